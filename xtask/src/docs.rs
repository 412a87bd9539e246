//! The `docs` task: keeps the generated files under `docs/` in step with the code.

use std::fs;
use std::path::Path;

use tierline::formats::{self, Defaults, Document, Format};
use tierline::{metrics, render};

use crate::Result;

const EXAMPLE: &str = "docs/examples/pipeline.json";

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Write nothing, and fail if a file is stale
    #[arg(long)]
    check: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let picture = picture(&root.join(EXAMPLE)).map_err(|error| format!("{EXAMPLE}: {error}"))?;
    let files = [("docs/options.md", formats::options_markdown()), ("docs/images/example.svg", picture)];
    refresh(&root, &files, arguments.check)
}

/// The SVG of an example, which must be beyond reproach.
fn picture(example: &Path) -> Result<String> {
    let document = Document::read(&fs::read(example)?, Format::from_path(example), &Defaults::new(), &render::Font)?;
    let drawing = tierline::layout(document.graph())?;
    let faults = metrics::check(document.graph(), &drawing);
    let warnings = document.warnings().iter().chain(drawing.warnings()).cloned();
    match warnings.chain(faults.iter().map(ToString::to_string)).next() {
        Some(complaint) => Err(complaint.into()),
        None => Ok(render::svg(document.graph(), &drawing)),
    }
}

/// Writes those of `files` whose content differs, or under `check` fails if there are any.
fn refresh(root: &Path, files: &[(&str, String)], check: bool) -> Result {
    // Git may have checked the files out with CRLF.
    let read = |name| fs::read_to_string(root.join(name)).map(|old| old.replace("\r\n", "\n"));
    let stale: Vec<_> = files.iter().filter(|(name, new)| !read(name).is_ok_and(|old| old == *new)).collect();
    if check && !stale.is_empty() {
        let names: Vec<&str> = stale.iter().map(|(name, _)| *name).collect();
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
        let (root, files) = (folder.path(), [("fresh.md", "a\n".into()), ("images/stale.svg", "b\n".into())]);
        fs::write(root.join("fresh.md"), "a\r\n").unwrap();
        let error = refresh(root, &files, true).unwrap_err();
        assert_eq!(error.to_string(), "stale: images/stale.svg; run `cargo xtask docs`");
        assert!(!root.join("images").exists());
        refresh(root, &files, false).unwrap();
        assert!(refresh(root, &files, true).is_ok());
    }
}
