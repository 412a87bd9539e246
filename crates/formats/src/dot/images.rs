//! Reads the images that a file names, if the caller allows that.

use std::cell::RefCell;
use std::io::Read;
use std::path::{Path, PathBuf};

use base64::Engine;
use foldhash::HashMap;
use imagesize::ImageType;
use svgtypes::{Length, LengthUnit, ViewBox};
use tierline_graph::{Image, Size};

use crate::warnings::{Warnings, shorten};

const MAX_BYTES: u64 = 16 << 20;
/// Of all images of a graph together.
const MAX_TOTAL_BYTES: u64 = 256 << 20;
/// Graphviz shows bitmaps at 96 pixels an inch.
const POINTS_PER_PIXEL: f64 = 0.75;
/// The longest side that is taken, in points.
const MAX_SIDE: f64 = 1e5;

#[derive(Clone)]
pub(crate) struct Picture {
    pub(crate) image: Image,
    pub(crate) size: Size,
}

impl Picture {
    /// Its size in `room`. It always shrinks to fit, and grows as the value of `imagescale` says.
    pub(crate) fn size_in(&self, room: Size, scale: &str) -> Size {
        let (across, down) = (room.width / self.size.width, room.height / self.size.height);
        let fitting = across.min(down).max(0.0);
        let (across, down) = match scale.to_ascii_lowercase().as_str() {
            "both" => (across, down),
            "width" => (across, down.min(1.0)),
            "height" => (across.min(1.0), down),
            "true" | "yes" | "1" => (fitting, fitting),
            _ => (fitting.min(1.0), fitting.min(1.0)),
        };
        Size::new(self.size.width * across.max(0.0), self.size.height * down.max(0.0))
    }
}

#[derive(Default)]
pub(crate) struct Images {
    /// Where relative names are looked for. With none, no file is opened.
    folders: Vec<PathBuf>,
    read: RefCell<Opened>,
}

#[derive(Default)]
struct Opened {
    by_name: HashMap<String, Option<Picture>>,
    bytes: u64,
    warnings: Warnings,
}

impl Images {
    /// `search_path` is the value of `imagepath`.
    pub(crate) fn new(folders: &[PathBuf], search_path: &str) -> Self {
        let within =
            std::env::split_paths(search_path).flat_map(|path| folders.iter().map(move |folder| folder.join(&path)));
        Self { folders: within.chain(folders.iter().cloned()).collect(), ..Self::default() }
    }

    /// The picture in the file `name`, or else `None` and a warning.
    pub(crate) fn get(&self, name: &str) -> Option<Picture> {
        if let Some(known) = self.read.borrow().by_name.get(name) {
            return known.clone();
        }
        let outcome = self.open(name, &mut self.read.borrow_mut().bytes);
        let picture = outcome.map_err(|reason| self.refuse(name, &reason)).ok();
        self.read.borrow_mut().by_name.insert(name.into(), picture.clone());
        picture
    }

    pub(crate) fn refuse(&self, name: &str, reason: &str) {
        self.read.borrow_mut().warnings.once(name, || format!("image \"{}\" is left out: {reason}", shorten(name)));
    }

    pub(crate) fn into_warnings(self) -> Vec<String> {
        self.read.into_inner().warnings.messages().to_vec()
    }

    fn open(&self, name: &str, total: &mut u64) -> Result<Picture, String> {
        if self.folders.is_empty() {
            return Err("images are not read here".into());
        }
        let mut paths = self.folders.iter().map(|folder| folder.join(name));
        let bytes = read_file(&paths.find(|path| path.is_file()).ok_or("there is no such local file")?)?;
        *total += bytes.len() as u64;
        if *total > MAX_TOTAL_BYTES {
            return Err(format!("all images together exceed {} MiB, which is the limit", MAX_TOTAL_BYTES >> 20));
        }
        let unknown = "it is no PNG, JPEG, GIF, WebP or SVG with a size";
        let (kind, size) = bitmap(&bytes).or_else(|| Some(("svg+xml", svg_size(&bytes)?))).ok_or(unknown)?;
        let uri = format!("data:image/{kind};base64,{}", base64::engine::general_purpose::STANDARD.encode(bytes));
        let is_sound = [size.width, size.height].iter().all(|side| *side > 0.0 && *side <= MAX_SIDE);
        Ok(Picture { image: Image::from_data_uri(&uri).filter(|_| is_sound).ok_or(unknown)?, size })
    }
}

fn read_file(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let file = std::fs::File::open(path);
    file.and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes)).map_err(|error| error.to_string())?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(format!("it exceeds {} MiB, which is the limit", MAX_BYTES >> 20));
    }
    Ok(bytes)
}

fn bitmap(bytes: &[u8]) -> Option<(&'static str, Size)> {
    let kind = match imagesize::image_type(bytes).ok()? {
        ImageType::Png => "png",
        ImageType::Jpeg => "jpeg",
        ImageType::Gif => "gif",
        ImageType::Webp => "webp",
        _ => return None,
    };
    let pixels = imagesize::blob_size(bytes).ok()?;
    Some((kind, Size::new(pixels.width as f64 * POINTS_PER_PIXEL, pixels.height as f64 * POINTS_PER_PIXEL)))
}

/// Reads only the first tag, so that the depth of the document does not matter.
fn svg_size(bytes: &[u8]) -> Option<Size> {
    let text = std::str::from_utf8(bytes).ok()?;
    let tag = text[text.find("<svg")?..].split_once('>')?.0.trim_end_matches('/').to_owned() + "/>";
    let document = roxmltree::Document::parse(&tag).ok()?;
    let svg = document.root_element();
    let side = |name: &str| {
        let Length { number, unit } = svg.attribute(name)?.parse().ok()?;
        let points = match unit {
            LengthUnit::None | LengthUnit::Px => POINTS_PER_PIXEL,
            LengthUnit::Pt => 1.0,
            LengthUnit::In => 72.0,
            LengthUnit::Cm => 72.0 / 2.54,
            LengthUnit::Mm => 72.0 / 25.4,
            _ => return None,
        };
        Some(number * points)
    };
    side("width").zip(side("height")).map(Size::from).or_else(|| {
        let view: ViewBox = svg.attribute("viewBox")?.parse().ok()?;
        Some(Size::new(view.w * POINTS_PER_PIXEL, view.h * POINTS_PER_PIXEL))
    })
}
