//! Compiles the jobs that arrive on stdin with DXC, and answers each on stdout.

use std::io;

use hassle_rs::{Dxc, HassleError};
use umber_tests::dxc::{Compiled, Job, library};
use umber_tests::gpu::protocol::{receive, send};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let dxc = Dxc::new(Some(library()))?;
    loop {
        let job = match receive(&mut io::stdin()) {
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => return Ok(()),
            job => job?,
        };
        send(&mut io::stdout(), &compile(&dxc, &job).map_err(|error| error.to_string()))?;
    }
}

fn compile(dxc: &Dxc, job: &Job) -> Result<Compiled, HassleError> {
    let (compiler, library) = (dxc.create_compiler()?, dxc.create_library()?);
    let source = library.create_blob_with_encoding_from_str(&job.hlsl)?;
    let arguments: Vec<&str> = job.arguments.iter().map(String::as_str).collect();
    match compiler.compile(&source, "shader.hlsl", &job.entry, &job.profile, &arguments, None, &[])
    {
        Ok(result) => Ok(Ok(result.get_result()?.to_vec())),
        Err((result, _)) => {
            Ok(Err(library.get_blob_as_string(&result.get_error_buffer()?.into())?))
        }
    }
}
