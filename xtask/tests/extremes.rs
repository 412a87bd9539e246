//! Runs the `extremes` and `validity` tasks on tiny graphs.

use std::process::{Command, Output};

fn xtask(line: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_xtask")).args(line.split(' ')).output().unwrap()
}

#[test]
fn extremes_prints_a_full_row_for_each_case() {
    let output = xtask("extremes --shape star --sizes 3,6 --algorithm layered --edges splines");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let table = String::from_utf8(output.stdout).unwrap();
    assert_eq!(table.lines().map(|row| row.matches('|').count()).collect::<Vec<_>>(), [13; 4], "{table}");
    assert!(table.ends_with("| 0 crossings, 0 warnings |\n"), "{table}");
}

#[test]
fn a_case_that_runs_out_of_time_fails_the_task() {
    let output = xtask("extremes --shape loops --sizes 100000 --algorithm layered --edges orthogonal --seconds 0");
    assert!(!output.status.success());
    assert!(String::from_utf8(output.stdout).unwrap().contains("FAILED: out of time"));
}

#[test]
fn validity_counts_its_graphs() {
    assert_eq!(String::from_utf8(xtask("validity --graphs 20").stdout).unwrap(), "0 of 20 graphs failed\n");
}
