//! Worker processes, as the test that owns them sees them. A crash or a hang fails one job alone.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::Mutex;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::gpu::protocol::{receive, send};

/// The processes of one program. Each job that is running has one to itself.
pub(crate) struct Workers {
    /// What messages call the program.
    name: &'static str,
    program: PathBuf,
    idle: Mutex<Vec<Worker>>,
}

impl Workers {
    /// No process starts before the first job.
    pub(crate) fn new(name: &'static str, program: PathBuf) -> Self {
        Self { name, program, idle: Mutex::default() }
    }

    /// Runs one job, which the program answers with a `Result<T, String>`.
    pub(crate) fn run<T: DeserializeOwned + Send + 'static>(
        &self,
        request: impl Serialize + Send + 'static,
        timeout: Duration,
    ) -> Result<T, String> {
        let idle = || self.idle.lock().expect("nothing panics while it holds the lock");
        let reused = idle().pop();
        let mut worker = reused.unwrap_or_else(|| Worker::start(&self.program));
        // A failure drops the worker, since its state is then unknown.
        let output = worker.run(self.name, request, timeout)?;
        idle().push(worker);
        Ok(output)
    }
}

/// A running process, which is ended on drop.
struct Worker {
    child: Child,
    /// The process's stderr, which tells why it crashed.
    log: File,
}

impl Worker {
    fn start(program: &Path) -> Self {
        let start = || -> io::Result<Self> {
            let log = tempfile::tempfile()?;
            let child = Command::new(program)
                // glibc then fills new memory with junk, so workgroup memory is not zero by luck.
                .env("MALLOC_PERTURB_", "165")
                // Mesa's device-selection layer would look for a display.
                .env("NODEVICE_SELECT", "1")
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .stderr(log.try_clone()?)
                .spawn()?;
            Ok(Self { child, log })
        };
        start().unwrap_or_else(|error| panic!("cannot start {}: {error}", program.display()))
    }

    /// Runs one job. After an error the worker is of no further use.
    fn run<T: DeserializeOwned + Send + 'static>(
        &mut self,
        name: &str,
        request: impl Serialize + Send + 'static,
        timeout: Duration,
    ) -> Result<T, String> {
        let mut stdin = self.child.stdin.take().expect("the last job succeeded");
        let mut stdout = self.child.stdout.take().expect("the last job succeeded");
        let (sender, receiver) = channel();
        // Pipes have no timeout, so another thread waits on them. Ending the process frees it.
        std::thread::spawn(move || {
            if let Ok(reply) = send(&mut stdin, &request).and_then(|()| receive(&mut stdout)) {
                let _ = sender.send((reply, stdin, stdout));
            }
        });
        match receiver.recv_timeout(timeout) {
            Ok((reply, stdin, stdout)) => {
                (self.child.stdin, self.child.stdout) = (Some(stdin), Some(stdout));
                reply
            }
            Err(RecvTimeoutError::Timeout) => Err(format!("{name} timed out after {timeout:?}")),
            Err(RecvTimeoutError::Disconnected) => {
                let cause = self.cause_of_crash().unwrap_or_else(|error| error.to_string());
                Err(format!("{name} crashed: {cause}"))
            }
        }
    }

    fn cause_of_crash(&mut self) -> io::Result<String> {
        const SHOWN_BYTES: usize = 600;
        let status = self.stop()?;
        let mut log = Vec::new();
        self.log.rewind()?;
        self.log.read_to_end(&mut log)?;
        let end = String::from_utf8_lossy(&log[log.len().saturating_sub(SHOWN_BYTES)..]);
        Ok(format!("{status}\n{}", end.trim()))
    }

    fn stop(&mut self) -> io::Result<ExitStatus> {
        self.child.kill()?;
        self.child.wait()
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        let _ = self.stop();
    }
}
