//! Runs the binary as a user would, each test in a folder of its own.

mod check;
mod dot;
mod layout;
#[cfg(target_os = "linux")]
mod process;

use std::fs;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

const GRAPH: &str = r#"{"id":"g","mine":1.50,
    "children":[{"id":"a","width":30,"height":30},{"id":"b","width":30,"height":30}],
    "edges":[{"id":"e","sources":["a"],"targets":["b"]}]}"#;

const DANGLING: &str = r#"{"id":"g","edges":[{"id":"e","source":"a","target":"b"}]}"#;

struct Folder(TempDir);

impl Folder {
    /// A folder with `good.json` and `bad.json`.
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("good.json", GRAPH);
        folder.write("bad.json", DANGLING);
        folder
    }

    fn write(&self, name: &str, content: &str) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn names(&self, within: &str) -> Vec<String> {
        let entries = fs::read_dir(self.0.path().join(within)).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tierline"));
        command.current_dir(&self.0).args(line.split(' '));
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// Runs a command line that must exit with `status`, and returns its standard output and error.
    fn run(&self, line: &str, status: i32) -> (String, String) {
        texts(self.command(line).output().unwrap(), status)
    }
}

fn texts(output: Output, status: i32) -> (String, String) {
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(status), "{stderr}");
    (String::from_utf8(output.stdout).unwrap(), stderr)
}
