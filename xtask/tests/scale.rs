//! Runs the `scale` task on tiny graphs.

use std::process::Command;

#[test]
fn scale_prints_a_row_for_each_case() {
    let arguments = ["scale", "--family", "tree", "--sizes", "5,50", "--effort", "fast"];
    let output = Command::new(env!("CARGO_BIN_EXE_xtask")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let table = String::from_utf8(output.stdout).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().skip(2).map(|row| row.split('|').map(str::trim).collect()).collect();
    assert_eq!(rows.iter().map(|row| &row[1..4]).collect::<Vec<_>>(), [["tree", "5", "4"], ["tree", "50", "49"]]);
    assert_eq!(rows[1][6].parse::<f64>().is_ok(), cfg!(target_os = "linux"), "{table}");
}
