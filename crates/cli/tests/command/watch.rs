//! `--watch`.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::SHADER;
use crate::folder::Folder;

struct Watching {
    child: Child,
    lines: Receiver<String>,
}

impl Watching {
    fn new(folder: &Folder, arguments: &str) -> Self {
        let mut child = folder.command(arguments).stderr(Stdio::piped()).spawn().unwrap();
        let (stderr, (sender, lines)) = (BufReader::new(child.stderr.take().unwrap()), channel());
        std::thread::spawn(move || {
            stderr.lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Self { child, lines }
    }

    /// Waits for a line that starts with `start`. The limit only keeps a failure from hanging.
    #[track_caller]
    fn until(&self, start: &str) {
        let mut seen = Vec::new();
        while let Ok(line) = self.lines.recv_timeout(Duration::from_secs(60)) {
            if line.starts_with(start) {
                return;
            }
            seen.push(line);
        }
        panic!("no line starts with `{start}`: {seen:#?}");
    }
}

impl Drop for Watching {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

/// Saves a file in one step, so that the watcher never sees half of it.
fn save(folder: &Folder, name: &str, text: &str) {
    folder.write("saving", text.as_bytes());
    fs::rename(folder.path("saving"), folder.path(name)).unwrap();
}

#[test]
fn each_edit_rebuilds_what_it_touches() {
    let manifest = "version = 1\ntargets = ['wgsl']\nreflection = false
        shaders = [{ path = 'a.wesl', features.X = [false, true] }, { path = 'plain' }]";
    let folder = Folder::with(&[
        ("umber.toml", manifest),
        ("a.wesl", "@compute @workgroup_size(super::size::N) fn main() {}"),
        ("size.wgsl", "const N = 2;"),
        ("plain/b.wgsl", SHADER),
    ]);
    let watching = Watching::new(&folder, "--manifest umber.toml --watch");
    let has_size = |size: &str| folder.text("build/a.X-true.wgsl").contains(size);
    watching.until("3 variants: 3 passed");

    save(&folder, "size.wgsl", "const N = 33;");
    watching.until("2 variants: 2 passed, 0 skipped, 0 failed; 2 files written");
    assert!(has_size("(33"));

    fs::remove_file(folder.path("size.wgsl")).unwrap();
    watching.until("2 variants: 0 passed");
    save(&folder, "size.wesl", "const N = 44;");
    watching.until("2 variants: 2 passed");
    assert!(has_size("(44"));

    save(&folder, "plain/c.wgsl", SHADER);
    watching.until("1 variant: 1 passed");
    assert!(folder.path("build/c.wgsl").exists());

    save(&folder, "umber.toml", "version = 7");
    watching.until("error: the manifest has version 7");
    save(&folder, "umber.toml", &manifest.replace("'wgsl'", "'wgsl', 'msl'"));
    watching.until("4 variants: 4 passed, 0 skipped, 0 failed; 4 files written, 4 unchanged");
}

#[test]
fn plain_inputs_can_be_watched() {
    let folder = Folder::with(&[("a.wgsl", "fn")]);
    let watching = Watching::new(&folder, "a.wgsl -o a.spv --watch");
    watching.until("1 input: 0 passed");
    save(&folder, "a.wgsl", SHADER);
    watching.until("1 input: 1 passed, 0 skipped, 0 failed; 1 file written");
}
