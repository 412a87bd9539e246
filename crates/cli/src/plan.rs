//! Decides from the arguments what is read and where it goes, before any work is done.

use std::collections::HashMap;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::ValueEnum;

use crate::arguments::{LayoutArguments, OutputFormat};
use crate::files::{Destination, Source};

/// One graph to lay out.
pub(crate) struct Job<'a> {
    pub(crate) source: Source<'a>,
    pub(crate) destination: Destination,
    pub(crate) format: OutputFormat,
}

/// The jobs that the arguments ask for, or what is wrong with the arguments.
pub(crate) fn jobs(arguments: &LayoutArguments) -> Result<Vec<Job<'_>>, String> {
    if arguments.previous.iter().chain(&arguments.files).filter(|&path| path == Path::new("-")).count() > 1 {
        return Err("standard input can be read only once".into());
    }
    match (&arguments.out_dir, &arguments.files[..]) {
        (Some(folder), files) => batch(files, folder, arguments.to.unwrap_or(OutputFormat::Json)),
        (None, [file]) => Ok(vec![single(file, arguments.output.as_deref(), arguments.to)?]),
        (None, _) => Err("several files need --out-dir DIR".into()),
    }
}

fn single<'a>(file: &'a Path, output: Option<&Path>, to: Option<OutputFormat>) -> Result<Job<'a>, String> {
    let output = output.filter(|&path| path != Path::new("-"));
    let format = match (to, output.and_then(Path::extension)) {
        (Some(format), _) => format,
        (None, None) => OutputFormat::Json,
        (None, Some(extension)) => OutputFormat::from_str(&extension.to_string_lossy(), true).map_err(|_| {
            format!(
                "cannot write .{} files; use .json, .dot, .svg, .png or .pdf, or name a format with --to",
                extension.display()
            )
        })?,
    };
    if matches!(format, OutputFormat::Png | OutputFormat::Pdf) && output.is_none() && io::stdout().is_terminal() {
        return Err(format!("a terminal cannot show a {}; use -o FILE or a pipe", format.extension().to_uppercase()));
    }
    let destination = output.map_or(Destination::Stdout, |path| Destination::File(path.into()));
    Ok(Job { source: Source::new(file), destination, format })
}

fn batch<'a>(files: &'a [PathBuf], folder: &Path, format: OutputFormat) -> Result<Vec<Job<'a>>, String> {
    let mut writers = HashMap::with_capacity(files.len());
    let job = |file: &'a PathBuf| {
        let source = Source::new(file);
        let (Source::File(_), Some(stem)) = (&source, file.file_stem()) else {
            return Err(format!("--out-dir names each result after its file, and {source} has no file name"));
        };
        let mut name = stem.to_owned();
        name.extend([".".as_ref(), std::ffi::OsStr::new(format.extension())]);
        let path = folder.join(&name);
        if cfg!(any(windows, target_os = "macos")) {
            // Their file systems take names that differ in case for one.
            name.make_ascii_lowercase();
        }
        // DOT is written anew, without the comments and the structure of its source.
        if format == OutputFormat::Dot && is_same_file(file, &path) {
            return Err(format!("{source} would be replaced by its drawing; choose another --out-dir"));
        }
        match writers.insert(name, file) {
            Some(other) => Err(format!("{} and {source} would both be written to {}", other.display(), path.display())),
            None => Ok(Job { source, destination: Destination::File(path), format }),
        }
    };
    files.iter().map(job).collect()
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}
