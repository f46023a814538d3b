//! Runs SPIR-V on lavapipe, Mesa's Vulkan driver for the CPU.
//!
//! The driver lives in `gpu-worker` processes, so a crash or a hang fails one job alone.

mod job;
pub mod protocol;

use std::path::PathBuf;
use std::time::Duration;

pub use job::*;
use protocol::{Output, Request};

use crate::worker::Workers;

/// The driver. Threads share one `Gpu`, and each job that is running has a process to itself.
pub struct Gpu {
    /// How long a job may take before its process is ended.
    pub timeout: Duration,
    workers: Workers,
}

impl Gpu {
    /// Takes `env!("CARGO_BIN_EXE_gpu-worker")`. No process starts before the first job.
    pub fn new(program: impl Into<PathBuf>) -> Self {
        Self {
            timeout: Duration::from_secs(120),
            workers: Workers::new("the driver", program.into()),
        }
    }

    /// Runs a compute shader, and reads back its storage buffers and storage images.
    pub fn dispatch(&self, job: Dispatch) -> Result<Buffers, String> {
        self.run(Request::Dispatch(job)).map(|output| output.buffers)
    }

    /// Draws triangles, and reads back the target and the storage resources.
    pub fn draw(&self, job: Draw) -> Result<Frame, String> {
        let Output { buffers, target } = self.run(Request::Draw(job))?;
        let channels: Vec<_> = crate::to_words(&target).into_iter().map(f32::from_bits).collect();
        Ok(Frame { pixels: channels.as_chunks().0.to_vec(), buffers })
    }

    fn run(&self, request: Request) -> Result<Output, String> {
        self.workers.run(request, self.timeout)
    }
}
