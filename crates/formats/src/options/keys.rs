//! Finds the option that a key stands for.

use std::sync::LazyLock;

use foldhash::{HashMap, HashMapExt};

use super::spec::{OWN_PREFIX, Spec};
use super::table;
use crate::warnings::shorten;

/// What may stand before an ELK id. Of two that overlap, the longer comes first.
const ELK_PREFIXES: [&str; 5] =
    ["elk.", "org.eclipse.elk.", "eclipse.elk.", "de.cau.cs.kieler.klay.", "de.cau.cs.kieler."];

/// Names from before ELK was ELK, and their ids now.
const OLD_NAMES: [(&str, &str); 7] = [
    ("portSide", "port.side"),
    ("portIndex", "port.index"),
    ("portAnchor", "port.anchor"),
    ("nodeLabelPlacement", "nodeLabels.placement"),
    ("portLabelPlacement", "portLabels.placement"),
    ("edgeLabelPlacement", "edgeLabels.placement"),
    ("sizeConstraint", "nodeSize.constraints"),
];

#[derive(Clone, Copy)]
pub(super) enum Found {
    Option(&'static Spec),
    /// The ending of several ids.
    Ambiguous,
    Unknown,
}

static BY_SUFFIX: LazyLock<HashMap<&str, Found>> = LazyLock::new(|| {
    let mut found = HashMap::with_capacity(3 * table::all().count());
    for spec in table::all() {
        for suffix in suffixes(spec.id).skip(1) {
            found.entry(suffix).and_modify(|other| *other = Found::Ambiguous).or_insert(Found::Option(spec));
        }
    }
    // A whole id outranks the ending of another: `direction` is not `layered.priority.direction`.
    found.extend(table::all().map(|spec| (spec.id, Found::Option(spec))));
    for (old, id) in OLD_NAMES {
        found.insert(old, found.get(id).copied().unwrap_or(Found::Unknown));
    }
    found
});

pub(super) fn find(key: &str) -> Found {
    BY_SUFFIX.get(without_prefix(key)).copied().unwrap_or(Found::Unknown)
}

/// Whether the key says by itself that it is an option.
pub(super) fn has_prefix(key: &str) -> bool {
    key.starts_with(OWN_PREFIX) || without_prefix(key).len() < key.len()
}

pub(super) fn without_prefix(key: &str) -> &str {
    ELK_PREFIXES.iter().find_map(|prefix| key.strip_prefix(prefix)).unwrap_or(key)
}

/// The options that an ambiguous key could mean.
pub(super) fn candidates(key: &str) -> impl Iterator<Item = &'static Spec> {
    let key = without_prefix(key);
    table::all().filter(move |spec| suffixes(spec.id).any(|suffix| suffix == key))
}

/// The option with the least edit distance from an unknown key.
pub(super) fn nearest(key: &str) -> Option<&'static Spec> {
    let is_own = key.starts_with(OWN_PREFIX);
    let key = shorten(without_prefix(key)).to_lowercase();
    let parts = suffixes(&key).count();
    let distance = |spec: &Spec| {
        let id = spec.id.to_lowercase();
        let misspelled = suffixes(&id).map(|suffix| strsim::osa_distance(&key, suffix)).min();
        // The right id behind a wrong path, as in `layered.spacing.nodeNode`, counts as one slip.
        let misplaced = (parts > 1 && suffixes(&key).any(|suffix| suffix == id)).then_some(1);
        misspelled.into_iter().chain(misplaced).min()
    };
    table::all().filter(|spec| spec.is_own() || !is_own).min_by_key(|spec| distance(spec))
}

/// `id` and all of its dotted endings.
fn suffixes(id: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(id), |rest| Some(rest.split_once('.')?.1))
}
