//! One `gpu-worker` process, as the test that owns it sees it.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use super::protocol::{Reply, Request, receive, send};

/// A running process, which is ended on drop.
pub(super) struct Worker {
    child: Child,
    /// The process's stderr, which tells why it crashed.
    log: File,
}

impl Worker {
    pub(super) fn start(program: &Path) -> Self {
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
    pub(super) fn run(&mut self, request: Request, timeout: Duration) -> Reply {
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
            Err(RecvTimeoutError::Timeout) => {
                Err(format!("the driver timed out after {timeout:?}"))
            }
            Err(RecvTimeoutError::Disconnected) => {
                let cause = self.cause_of_crash().unwrap_or_else(|error| error.to_string());
                Err(format!("the driver crashed: {cause}"))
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
