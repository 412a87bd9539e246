//! The label of a record, in a node that fits it and in one that does not.

#![no_main]

use tierline::formats::{Defaults, Format};

libfuzzer_sys::fuzz_target!(|label: &str| {
    let label = label.replace('"', "\\\"");
    let file = format!("digraph {{ node [shape=record label=\"{label}\"] b [fixedsize=true] a:p -> b:q:s }}");
    tierline_fuzz::check(file.as_bytes(), Format::Dot, &Defaults::new());
});
