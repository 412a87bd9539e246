//! Parses the SVG of a drawing with usvg, with the embedded fonts, for PNG and PDF.

use std::sync::{Arc, LazyLock};

use resvg::usvg::{self, fontdb};

use crate::font;

pub(crate) fn parse(svg: &str) -> Result<usvg::Tree, String> {
    let fontdb = Arc::clone(if font::covers(svg) { &EMBEDDED_FONTS } else { &ALL_FONTS });
    let mut options = usvg::Options { fontdb, font_family: "Liberation Sans".into(), ..usvg::Options::default() };
    // Rendering opens no files.
    options.image_href_resolver.resolve_string = Box::new(|_, _| None);
    usvg::Tree::from_str(svg, &options).map_err(|error| error.to_string())
}

macro_rules! files {
    ($($family:literal),*) => {
        [$(files!(@ $family: "Regular", "Bold", "Italic", "BoldItalic")),*]
    };
    (@ $family:literal: $($face:literal),*) => {
        [$(include_bytes!(concat!("../fonts/Liberation", $family, "-", $face, ".ttf"))),*]
    };
}

static FILES: [[&[u8]; 4]; 3] = files!("Sans", "Serif", "Mono");

static EMBEDDED_FONTS: LazyLock<Arc<fontdb::Database>> = LazyLock::new(|| {
    let mut fonts = fontdb::Database::new();
    for &file in FILES.as_flattened() {
        fonts.load_font_source(fontdb::Source::Binary(Arc::new(file)));
    }
    fonts.set_sans_serif_family("Liberation Sans");
    fonts.set_serif_family("Liberation Serif");
    fonts.set_monospace_family("Liberation Mono");
    Arc::new(fonts)
});

/// The embedded fonts come first, so they win over installed ones of the same name.
static ALL_FONTS: LazyLock<Arc<fontdb::Database>> = LazyLock::new(|| {
    let (mut fonts, mut system) = (fontdb::Database::clone(&EMBEDDED_FONTS), fontdb::Database::new());
    system.load_system_fonts();
    // The first font that has a missing character may set its whole line, so those most like the embedded one lead.
    let mut faces: Vec<_> = system.faces().collect();
    faces.sort_by_key(|&face| {
        let is_plain = face.style == fontdb::Style::Normal && face.weight == fontdb::Weight::NORMAL;
        (face.monospaced, !face.post_script_name.contains("Sans"), !is_plain, &face.post_script_name)
    });
    for face in faces {
        fonts.push_face_info(face.clone());
    }
    Arc::new(fonts)
});
