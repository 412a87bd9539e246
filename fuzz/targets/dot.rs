//! Whole DOT files.

#![no_main]

use tierline::formats::{Defaults, Format};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    Format::detect(file);
    tierline_fuzz::check(file, Format::Dot, &Defaults::new());
});
