//! Runs the command among files that a test has made.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A folder to run the command in.
pub(crate) struct Folder(tempfile::TempDir);

pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Folder {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text.as_bytes()));
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, bytes: &[u8]) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub(crate) fn list(&self, name: &str) -> Vec<String> {
        let entries = walkdir::WalkDir::new(self.path(name))
            .sort_by_file_name()
            .into_iter()
            .map(Result::unwrap);
        let files = entries.filter(|entry| entry.file_type().is_file());
        files
            .map(|file| file.path().strip_prefix(self.path(name)).unwrap().display().to_string())
            .collect()
    }

    pub(crate) fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// Each file under `name`, with its contents.
    pub(crate) fn tree(&self, name: &str) -> Vec<(String, Vec<u8>)> {
        let with_contents = |file: String| (file.clone(), self.read(&format!("{name}/{file}")));
        self.list(name).into_iter().map(with_contents).collect()
    }

    /// A copy of a folder of the repository.
    pub(crate) fn copy_of(name: &str) -> Self {
        let (folder, original) = (Self::with(&[]), repository().join(name));
        let original = original.to_str().unwrap();
        let is_source = |(name, _): &(String, _)| !name.starts_with("build/");
        let files = folder.tree(original).into_iter().filter(is_source);
        files.for_each(|(name, bytes)| folder.write(&name, &bytes));
        folder
    }

    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_umber"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
    }

    /// Runs another program here, with `umber` on its path, and returns its standard output.
    pub(crate) fn run_tool(&self, program: &str, arguments: &[&str]) -> String {
        let ours = Path::new(env!("CARGO_BIN_EXE_umber")).parent().unwrap().to_owned();
        let others = std::env::var_os("PATH").unwrap();
        let path = std::env::join_paths([ours].into_iter().chain(std::env::split_paths(&others)));
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path()).env("PATH", path.unwrap());
        let output = command.output().expect("a tool is missing: run `tools/test --install`");
        assert!(output.status.success(), "{program} {arguments:?}: {output:?}");
        String::from_utf8_lossy(&output.stdout).into()
    }

    pub(crate) fn run(&self, arguments: &str) -> Run {
        self.run_with_input(arguments, "")
    }

    pub(crate) fn run_with_input(&self, arguments: &str, input: &str) -> Run {
        let mut child = self
            .command(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Run {
            status: output.status.code().unwrap(),
            out: text(&output.stdout),
            err: text(&output.stderr),
        }
    }

    /// The standard output of a run that must succeed.
    pub(crate) fn output(&self, arguments: &str) -> String {
        let run = self.run(arguments);
        assert_eq!(run.status, 0, "{arguments}: {}", run.err);
        run.out
    }
}
