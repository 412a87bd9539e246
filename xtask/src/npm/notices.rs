//! Collects the licences of the crates that are compiled into the WebAssembly modules.

use std::fs;
use std::path::Path;

use serde_json::Value;

use super::TARGET;
use crate::Result;
use crate::workspace::{cargo, pipe};

pub(super) fn collect() -> Result<String> {
    let ask =
        |arguments: &str| -> Result<String> { Ok(String::from_utf8(pipe(cargo().args(arguments.split(' ')), "")?)?) };
    let used =
        ask(&format!("tree --package tierline-wasm --target {TARGET} --edges normal,no-proc-macro --prefix none"))?;
    let metadata: Value =
        serde_json::from_str(&ask(&format!("metadata --format-version 1 --filter-platform {TARGET}"))?)?;
    let mut notices = String::new();
    for package in metadata["packages"].as_array().into_iter().flatten().filter(|package| !package["source"].is_null())
    {
        let [name, version, manifest] =
            ["name", "version", "manifest_path"].map(|key| package[key].as_str().unwrap_or_default());
        if used.lines().any(|line| line.split(' ').take(2).eq([name, &format!("v{version}")])) {
            notices += &licences(name, &Path::new(manifest).with_file_name(""))?;
        }
    }
    Ok(notices)
}

fn licences(name: &str, folder: &Path) -> Result<String> {
    let mut files: Vec<_> =
        fs::read_dir(folder)?.flatten().map(|entry| entry.file_name().display().to_string()).collect();
    files.retain(|file| file.to_ascii_uppercase().starts_with("LICEN") || file.starts_with("COPY"));
    files.sort();
    if files.is_empty() {
        return Err(format!("the crate {name} has no licence file").into());
    }
    files
        .iter()
        .map(|file| Ok(format!("==== {name}: {file}\n\n{}\n", fs::read_to_string(folder.join(file))?)))
        .collect()
}
