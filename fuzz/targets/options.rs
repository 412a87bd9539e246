//! Lines of `key=value`, given beside a file and on every kind of element in it.

#![no_main]

use serde_json::{Map, json};
use tierline::formats::{Defaults, Format};

libfuzzer_sys::fuzz_target!(|lines: &str| {
    let (mut defaults, mut options) = (Defaults::new(), Map::new());
    for (key, value) in lines.lines().filter_map(|line| line.split_once('=')) {
        // An unknown algorithm is refused.
        let _ = defaults.set(key, value);
        options.insert(key.into(), value.into());
    }
    defaults.layout_options();
    let file = json!({
        "layoutOptions": options,
        "children": [
            { "id": "a", "layoutOptions": options, "ports": [{ "id": "p", "layoutOptions": options }] },
            { "id": "b", "properties": options, "children": [{ "id": "c" }] },
        ],
        "edges": [{
            "source": "p", "target": "c", "layoutOptions": options,
            "labels": [{ "text": "x", "layoutOptions": options }],
        }],
    });
    tierline_fuzz::check(file.to_string().as_bytes(), Format::Elk, &defaults);
});
