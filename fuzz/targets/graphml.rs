//! Whole GraphML files, with the HTML labels of yEd and the references of yFiles.

#![no_main]

use tierline::formats::{Defaults, Format};

libfuzzer_sys::fuzz_target!(|file: &[u8]| tierline_fuzz::check(file, Format::GraphMl, &Defaults::new()));
