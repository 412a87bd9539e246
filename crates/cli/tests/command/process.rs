//! The threads of a running process, and what it shows on a terminal. Pipes hold the process still, not the clock.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::process::Stdio;

use rustix::pty::{self, OpenptFlags};
use serde_json::{Value, json};

use crate::{Folder, GRAPH};

/// The screen of a new pseudo-terminal, and its end for a program.
fn terminal() -> (File, Stdio) {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let screen = pty::openpt(flags).unwrap();
    pty::unlockpt(&screen).unwrap();
    let end = pty::ioctl_tiocgptpeer(&screen, flags).unwrap();
    (screen.into(), end.into())
}

/// Counts the threads of a layout that is done but for writing more than its pipe holds.
fn threads(flags: &str, stderr: Stdio) -> usize {
    let folder = Folder::new();
    // Enough unconnected parts for the engine to share them among threads.
    let nodes: Vec<Value> = (0..2000).map(|id| json!({ "id": id, "width": 9, "height": 9 })).collect();
    folder.write("large.json", &json!({ "id": "g", "children": nodes, "ballast": "x".repeat(2 << 20) }).to_string());
    let mut child = folder.command(&format!("layout large.json {flags}")).stderr(stderr).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let count = fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count();
    assert!(child.wait_with_output().unwrap().status.success());
    count
}

#[test]
fn the_thread_count_holds_within_one_graph() {
    assert_eq!(threads("--threads 1", Stdio::null()), 1);
    assert_eq!(threads("--threads 5", Stdio::null()), 5);
}

#[test]
fn a_quiet_run_has_no_thread_for_progress() {
    let (_screen, end) = terminal();
    assert_eq!(threads("--threads 1 -q", end), 1);
}

/// Runs a command line that reads standard input, withholding the graph until the terminal shows `awaited`.
fn shown_last(line: &str, awaited: &str) -> String {
    let (folder, (mut screen, end)) = (Folder::new(), terminal());
    let mut child = folder.command(line).env("TERM", "xterm").env_remove("NO_COLOR").stderr(end).spawn().unwrap();
    let (mut shown, mut byte) = (Vec::new(), [0]);
    while !shown.ends_with(awaited.as_bytes()) {
        screen.read_exact(&mut byte).unwrap();
        shown.extend(byte);
    }
    child.stdin.take().unwrap().write_all(GRAPH.as_bytes()).unwrap();
    // A terminal reports an error rather than its end when the program has gone.
    let _ = screen.read_to_end(&mut shown);
    child.wait().unwrap();
    String::from_utf8(shown).unwrap().rsplit_once("\x1b[2K").expect("the line is erased").1.into()
}

#[test]
fn a_slow_graph_shows_its_step_and_leaves_the_terminal_clean() {
    assert_eq!(shown_last("layout -", "reading"), "");
}

#[test]
fn a_slow_batch_shows_its_count_and_leaves_only_messages() {
    let last = shown_last("check --threads 1 good.json -", "/2 files");
    assert_eq!(last, "error: 2 of 2 files failed the check\r\n");
}
