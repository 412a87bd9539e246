//! The graphs of an evaluation, as files, so that each configuration can read them with its own options.

use std::fs;
use std::path::{Path, PathBuf};

use tierline::formats::{Defaults, Document, Format, elk};
use tierline::render::Font;
use tierline::{Drawing, Graph};
use tierline_samples::Family;

use crate::Result;

/// The sizes of generated graphs, which are those that people draw.
const SIZES: [usize; 5] = [12, 20, 35, 60, 100];

pub(crate) struct Sample {
    pub name: String,
    pub bytes: Vec<u8>,
    pub format: Format,
}

impl Sample {
    pub(crate) fn graph(&self, defaults: &Defaults) -> std::result::Result<Graph, String> {
        let document =
            Document::read(&self.bytes, Some(self.format), defaults, &Font).map_err(|error| error.to_string())?;
        Ok(document.graph().clone())
    }
}

pub(crate) fn generated(count: u32, seed: u64) -> Vec<Sample> {
    let sample = |index: usize| {
        let (family, nodes) = (Family::ALL[index % Family::ALL.len()], SIZES[index / Family::ALL.len() % SIZES.len()]);
        let (seed, format) = (seed.wrapping_mul(1000).wrapping_add(index as u64), Format::Elk);
        let graph = family.generate(nodes, seed);
        Sample {
            name: format!("{family}-{nodes}-{seed}"),
            bytes: elk::write(&graph, &Drawing::new(&graph)).into_bytes(),
            format,
        }
    };
    (0..count as usize).map(sample).collect()
}

/// The files among `paths`, and those directly in its folders whose extension names a format.
pub(crate) fn read(paths: &[PathBuf]) -> Result<Vec<Sample>> {
    let about = |path: &Path, error: std::io::Error| format!("cannot read {}: {error}", path.display());
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let entries = fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut inside: Vec<PathBuf> = entries.map_err(|error| about(path, error))?;
        let is_json = |file: &Path| file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
        inside.retain(|file| file.is_file() && (is_json(file) || Format::from_path(file).is_some()));
        if inside.is_empty() {
            return Err(format!("{} holds no graph files", path.display()).into());
        }
        inside.sort();
        files.extend(inside);
    }
    let sample = |file: PathBuf| {
        let bytes = fs::read(&file).map_err(|error| about(&file, error))?;
        let name = if paths.len() == 1 { Path::new(file.file_name().unwrap_or_default()) } else { &file };
        let format = Format::from_path(&file).unwrap_or_else(|| Format::detect(&bytes));
        Ok(Sample { name: name.display().to_string(), bytes, format })
    };
    files.into_iter().map(sample).collect()
}
