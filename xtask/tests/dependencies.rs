//! The rules on which crate may depend on which, as docs/architecture.md states them.

use std::collections::BTreeSet;
use std::process::Command;

use serde_json::Value;

const PHASES: &str = "cycles layering crossings labels placement routing orthogonal trees stress packing";

/// The crates of this workspace that `name` may depend on, without their prefix.
fn allowed(name: &str) -> String {
    match name {
        "graph" | "flow" => String::new(),
        "stages" | "metrics" | "formats" | "render" => "graph".into(),
        "nesting" | "mds" => "graph stages".into(),
        "layered" | "tsm" => "graph stages nesting".into(),
        "pipeline" => "graph stages nesting layered tsm".into(),
        "dynamic" => "graph pipeline".into(),
        "tierline" => format!("graph pipeline dynamic metrics formats render {PHASES}"),
        "server" | "wasm" => "tierline".into(),
        "python" => "tierline cli".into(),
        "cli" => "tierline server".into(),
        _ if PHASES.split(' ').any(|phase| phase == name) => "graph stages flow mds".into(),
        _ => panic!("{name} is a new crate; give it a rule here and in docs/architecture.md"),
    }
}

fn cargo(arguments: &str) -> String {
    let output = Command::new(env!("CARGO"))
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .args(arguments.split(' '))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn each_crate_depends_only_on_those_that_it_may() {
    let metadata: Value = serde_json::from_str(&cargo("metadata --no-deps --format-version 1 --offline")).unwrap();
    let short = |package: &Value| package["name"].as_str().unwrap().trim_start_matches("tierline-").to_owned();
    let is_product =
        |package: &&Value| package["manifest_path"].as_str().unwrap().rsplit(['/', '\\']).nth(2) == Some("crates");
    let packages: Vec<&Value> = metadata["packages"].as_array().unwrap().iter().filter(is_product).collect();
    assert!(packages.len() > 12);
    for package in packages {
        let own = package["dependencies"].as_array().unwrap().iter();
        for used in own.filter(|used| used["path"].is_string() && used["kind"] != "dev").map(short) {
            assert!(
                allowed(&short(package)).split(' ').any(|name| name == used),
                "{} depends on {used}",
                short(package)
            );
        }
    }
}

#[test]
fn the_library_alone_brings_no_server_database_or_font() {
    let tree = cargo("tree --package tierline --edges normal,build --prefix none --format {p} --offline");
    let foreign: BTreeSet<&str> =
        tree.lines().filter_map(|line| line.split(' ').next()).filter(|name| !name.starts_with("tierline")).collect();
    let is_for_macros = |name: &&str| ["thiserror-impl", "syn", "quote", "proc-macro2", "unicode-ident"].contains(name);
    assert_eq!(
        // `wide` brings `safe_arch` on x86 only.
        Vec::from_iter(foreign.into_iter().filter(|name| !is_for_macros(name) && *name != "safe_arch")),
        ["bytemuck", "equivalent", "hashbrown", "indexmap", "libm", "smallvec", "smol_str", "thiserror", "wide"]
    );
    assert!(!tree.contains("tierline-render") && !tree.contains("tierline-formats"));
}

#[test]
fn the_contracts_that_every_phase_compiles_stay_small() {
    const MOST_LINES: usize = 4000;
    let mut pending = vec![std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates/stages/src")];
    let mut lines = 0;
    while let Some(path) = pending.pop() {
        match std::fs::read_dir(&path) {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => lines += std::fs::read_to_string(&path).unwrap().lines().count(),
        }
    }
    assert!((1000..=MOST_LINES).contains(&lines), "the contracts have {lines} lines");
}
