//! Runs the `eval` and `experiment` tasks on a few small graphs.

use std::fs;
use std::path::Path;
use std::process::Command;

/// The standard output of a task that succeeds, or else its standard error.
fn xtask(folder: &Path, line: &str) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_xtask")).current_dir(folder).args(line.split(' ')).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    if output.status.success() { Ok(stdout) } else { Err(stderr) }
}

#[test]
fn a_folder_is_reported_with_its_failures_and_its_names_as_text() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("=a&b.dot"), "digraph { a -> {b c} -> d }").unwrap();
    fs::write(folder.path().join("broken.json"), r#"{"id":"g","edges":[{"id":"<script>","source":"a","target":"b"}]}"#)
        .unwrap();
    let table =
        xtask(folder.path(), "eval . --out out --config usual --config wide:spacing.nodeNode=200;direction=DOWN")
            .unwrap();
    let wide: Vec<&str> = table.lines().last().unwrap().split('|').map(str::trim).collect();
    assert_eq!(wide[1..5], ["wide", "1", "1", "0"]);
    assert!(wide[8].parse::<f64>().unwrap() > 1.5, "{table}");

    let [csv, html] =
        ["results.csv", "report.html"].map(|name| fs::read_to_string(folder.path().join("out").join(name)).unwrap());
    assert_eq!(csv.lines().count(), 5);
    assert!(csv.lines().nth(1).unwrap().starts_with("'=a&b.dot,usual,4,4,0,0,"), "{csv}");
    let [heading, row] = [0, 1].map(|line| csv.lines().nth(line).unwrap().split(',').collect::<Vec<_>>());
    let count = |name: &str| row[heading.iter().position(|&cell| cell == name).unwrap()].parse::<usize>().unwrap();
    assert!(count("lopsided_fork") <= count("blemishes") && count("hollow_group") == 0, "{csv}");
    assert!(table.contains("| Blemishes | Spotless |") && html.contains("<td>hollow-group</td><td>0</td><td>0</td>"));
    assert!(html.contains("=a&amp;b.dot") && html.contains("&lt;script&gt;") && !html.contains("<script"));
    assert_eq!((html.matches("<img ").count(), html.matches("http").count()), (2, 0));
}

#[test]
fn generated_graphs_depend_on_the_seed_alone() {
    let folder = tempfile::tempdir().unwrap();
    let figures = |seed: u32| {
        xtask(folder.path(), &format!("eval --count 4 --seed {seed} --config only --out .")).unwrap();
        let csv = fs::read_to_string(folder.path().join("results.csv")).unwrap();
        csv.lines().map(|line| line.split(',').skip(2).take(8).collect::<String>()).collect::<Vec<_>>()
    };
    assert!(figures(1) == figures(1) && figures(1) != figures(2));
}

#[test]
fn what_would_spoil_a_comparison_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    for (line, reason) in [
        ("eval --config a:elk.directon=DOWN", "elk.direction"),
        ("eval --config a --config a", "two configurations"),
        ("eval .", "holds no graph files"),
        ("eval --peer dagre --modules .", "dagre"),
        ("eval --headline --config a", "cannot be used with"),
        ("eval --headline missing", "cannot read missing"),
        ("experiment labels .", "takes no files"),
    ] {
        assert!(xtask(folder.path(), line).unwrap_err().contains(reason), "{line}");
    }
}

#[test]
fn every_experiment_prints_a_table_of_numbers() {
    for (name, rows) in
        [("placement", 2), ("labels", 3), ("sweep", 5), ("nesting", 6), ("orthogonal", 8), ("incremental", 12)]
    {
        let table = xtask(Path::new("."), &format!("experiment {name} --count 1")).unwrap();
        assert!(table.lines().count() == rows + 2 && !table.contains("NaN"), "{name}:\n{table}");
    }
}
