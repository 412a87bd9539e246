//! The scanner of ELK JSON, through the readers of graphs and of drawings, and the writers.

#![no_main]

use tierline::formats::{Defaults, Format};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    Format::detect(file);
    tierline_fuzz::check(file, Format::Elk, &Defaults::new());
    tierline_fuzz::check_drawing(file);
});
