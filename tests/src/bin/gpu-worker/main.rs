//! Runs the jobs that arrive on stdin on a Vulkan driver, and answers each on stdout.
//!
//! Every Vulkan call is `unsafe`. Each handle is made and destroyed by one `Scope`, on one thread.
//! A shader or a job can still break the driver's rules, which is why this is a process of its own.

#![allow(unsafe_code)]

mod bindings;
mod device;
mod image;
mod pipeline;
mod scope;

use std::io;

use umber_tests::gpu::protocol::{Reply, Request, receive, send};

use device::Device;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> io::Result<()> {
    let device = Device::open().map_err(|error| {
        format!("cannot open lavapipe: {error}; install it with `tools/test --install`")
    });
    loop {
        let request = match receive(&mut io::stdin()) {
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => return Ok(()),
            request => request?,
        };
        let reply = device.as_ref().map_err(String::clone).and_then(|device| run(device, &request));
        send(&mut io::stdout(), &reply)?;
    }
}

fn run(device: &Device, request: &Request) -> Reply {
    let output = match request {
        Request::Dispatch(job) => pipeline::dispatch(device, job),
        Request::Draw(job) => pipeline::draw(device, job),
    };
    output.map_err(|error| format!("the job was refused: {error}"))
}
