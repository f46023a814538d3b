//! A progress bar on the last line of a terminal.
//!
//! It is not `indicatif`, whose estimate needs the system's maths library. Loading that would add a
//! twentieth to every run on a small shader.

use std::io::Write;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// With its counts, a bar of this many cells fits a narrow terminal.
const CELLS: usize = 24;
const PAUSE_BETWEEN_DRAWS: Duration = Duration::from_millis(50);

/// It is drawn on standard error, and leaves no trace once it is dropped.
pub(crate) struct Progress {
    total: usize,
    started: Instant,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    done: usize,
    drawn_at: Option<Instant>,
    shown: String,
}

impl Progress {
    pub(crate) fn new(total: usize) -> Self {
        Self { total, started: Instant::now(), state: Mutex::default() }
    }

    /// Counts a step, on any thread.
    pub(crate) fn advance(&self) {
        let mut state = self.lock();
        state.done += 1;
        if state.drawn_at.is_none_or(|at| at.elapsed() >= PAUSE_BETWEEN_DRAWS) {
            state.drawn_at = Some(Instant::now());
            let line = line(state.done, self.total, self.started.elapsed());
            state.show(line);
        }
    }

    /// Takes the bar off the screen while `write` runs.
    pub(crate) fn suspend<R>(&self, write: impl FnOnce() -> R) -> R {
        let mut state = self.lock();
        let line = state.show(String::new());
        let result = write();
        state.show(line);
        result
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.lock().show(String::new());
    }
}

impl State {
    /// Puts `line` in the place of the one that is shown, and returns that.
    fn show(&mut self, line: String) -> String {
        let width = self.shown.chars().count();
        let _ = std::io::stderr().write_all(format!("\r{line:width$}\r").as_bytes());
        std::mem::replace(&mut self.shown, line)
    }
}

/// `done` is at least one.
fn line(done: usize, total: usize, elapsed: Duration) -> String {
    let total = total.max(done);
    let filled = "█".repeat(done * CELLS / total);
    let left = match elapsed.as_millis() * (total - done) as u128 / done as u128 {
        milliseconds @ ..100_000 => format!("{}s", milliseconds.div_ceil(1000)),
        milliseconds => format!("{}m", milliseconds.div_ceil(60_000)),
    };
    format!("{filled:░<CELLS$} {done}/{total}, {left} left")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_shows_the_share_done_and_the_time_left() {
        let after = |seconds| line(1, 4, Duration::from_secs(seconds));
        assert_eq!(after(2), "██████░░░░░░░░░░░░░░░░░░ 1/4, 6s left");
        assert_eq!(after(50), "██████░░░░░░░░░░░░░░░░░░ 1/4, 3m left");
        assert_eq!(line(3, 3, Duration::ZERO), "████████████████████████ 3/3, 0s left");
    }
}
