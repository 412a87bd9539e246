//! An HTML label of DOT, on a node and on an edge.

#![no_main]

use tierline::formats::{Defaults, Format};

libfuzzer_sys::fuzz_target!(|label: &str| {
    let file = format!("digraph {{ a [shape=plain label=<{label}>] a:p -> b [label=<{label}>] }}");
    tierline_fuzz::check(file.as_bytes(), Format::Dot, &Defaults::new());
});
