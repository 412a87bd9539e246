//! The `docs` task: keeps the generated files under `docs/` in step with the code.

use std::fs;
use std::path::Path;

use tierline::formats;

use crate::{Result, gallery, workspace};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Write nothing, and fail if a file is stale
    #[arg(long)]
    check: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result {
    let root = workspace::root();
    let mut files = gallery::files(root)?;
    files.push(("docs/options.md".into(), formats::options_markdown()));
    refresh(root, &files, arguments.check)
}

/// Writes those of `files` whose content differs, or under `check` fails if there are any.
fn refresh(root: &Path, files: &[(String, String)], check: bool) -> Result {
    // Git may have checked the files out with CRLF.
    let read = |name| fs::read_to_string(root.join(name)).map(|old| old.replace("\r\n", "\n"));
    let stale: Vec<_> = files.iter().filter(|(name, new)| !read(name).is_ok_and(|old| old == *new)).collect();
    if check && !stale.is_empty() {
        let names: Vec<&str> = stale.iter().map(|(name, _)| name.as_str()).collect();
        return Err(format!("stale: {}; run `cargo xtask docs`", names.join(", ")).into());
    }
    for (name, content) in stale {
        let path = root.join(name);
        let written = fs::create_dir_all(path.parent().unwrap_or(root)).and_then(|()| fs::write(&path, content));
        written.map_err(|error| format!("cannot write {name}: {error}"))?;
        println!("wrote {name}");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_check_names_stale_files_and_writes_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let (root, files) =
            (folder.path(), [("fresh.md".into(), "a\n".into()), ("images/stale.svg".into(), "b\n".into())]);
        fs::write(root.join("fresh.md"), "a\r\n").unwrap();
        let error = refresh(root, &files, true).unwrap_err();
        assert_eq!(error.to_string(), "stale: images/stale.svg; run `cargo xtask docs`");
        assert!(!root.join("images").exists());
        refresh(root, &files, false).unwrap();
        assert!(refresh(root, &files, true).is_ok());
    }
}
