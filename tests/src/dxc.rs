//! Runs Microsoft's DXC, which `tools/test` installs in `target/tools` (or `UMBER_TOOLS`).
//!
//! The library lives in `dxc-worker` processes, so a crash or a hang fails one job alone.

use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::tools_folder;
use crate::worker::Workers;

const TIMEOUT: Duration = Duration::from_secs(180);

/// One entry point to compile.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    /// The source.
    pub hlsl: String,
    /// The entry point's name.
    pub entry: String,
    /// A stage and a shader model, as in `cs_6_0`.
    pub profile: String,
    /// Further arguments, as on DXC's command line.
    pub arguments: Vec<String>,
}

/// The object code, or DXC's messages.
pub type Compiled = Result<Vec<u8>, String>;

/// The compiler. Threads share one `Dxc`.
pub struct Dxc(Workers);

impl Dxc {
    /// Takes `env!("CARGO_BIN_EXE_dxc-worker")`. It panics if DXC is not installed, so that no test
    /// passes without it.
    pub fn new(program: impl Into<PathBuf>) -> Self {
        let library = library();
        assert!(
            library.is_file(),
            "there is no {library:?}; install it with `tools/test --install`"
        );
        Self(Workers::new("DXC", program.into()))
    }

    /// Compiles to DXIL that DXC has validated or, with `-spirv`, to SPIR-V.
    pub fn compile(&self, job: Job) -> Compiled {
        self.0.run::<Compiled>(job, TIMEOUT)?
    }
}

/// Where DXC's library is.
pub fn library() -> PathBuf {
    tools_folder().join(format!("compushady/backends/libdxcompiler_{}.so", std::env::consts::ARCH))
}
