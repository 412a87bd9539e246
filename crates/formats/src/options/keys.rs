//! Finds the option that a key stands for.

use std::sync::LazyLock;

use foldhash::{HashMap, HashMapExt};

use super::spec::{OWN_PREFIX, Spec};
use super::table;
use crate::blanks::is_blank;
use crate::spelling::is_misspelling;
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

/// The first words of the ids of those of ELK's algorithms that elkjs lacks too.
const OTHER_ALGORITHMS: &str = "graphviz libavoid topdownpacking vertiflex";

#[derive(Clone, Copy)]
pub(super) enum Found {
    Option(&'static Spec),
    /// The ending of several ids.
    Ambiguous,
    Unknown,
}

static BY_SUFFIX: LazyLock<HashMap<&str, Found>> = LazyLock::new(|| {
    let mut found = HashMap::with_capacity(3 * table::all().count());
    let (earlier, later) = table::SECTIONS.split_at(table::FIRST_YIELDING_SECTION);
    for sections in [later, earlier] {
        let mut own = HashMap::new();
        for spec in sections.iter().flat_map(|(_, specs)| *specs) {
            for suffix in suffixes(spec.id).skip(1) {
                own.entry(suffix).and_modify(|other| *other = Found::Ambiguous).or_insert(Found::Option(spec));
            }
        }
        found.extend(own);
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
    ELK_PREFIXES.iter().chain(&[OWN_PREFIX]).any(|prefix| key.starts_with(prefix))
}

pub(super) fn without_prefix(key: &str) -> &str {
    let key = key.trim_matches(is_blank);
    ELK_PREFIXES.iter().find_map(|prefix| key.strip_prefix(prefix)).unwrap_or(key)
}

/// The options that an ambiguous key could mean.
pub(super) fn candidates(key: &str) -> impl Iterator<Item = &'static Spec> {
    let key = without_prefix(key);
    table::all().filter(move |spec| suffixes(spec.id).any(|suffix| suffix == key))
}

/// The option that is most like an unknown key, and whether the key is likely to mean that one.
pub(super) fn nearest(key: &str) -> Option<(&'static Spec, bool)> {
    let (is_own, has_prefix) = (key.starts_with(OWN_PREFIX), has_prefix(key));
    let key = shorten(without_prefix(key)).to_lowercase();
    let distance = |spec: &Spec| {
        let id = spec.id.to_lowercase();
        let misspelled = suffixes(&id).map(|suffix| strsim::osa_distance(&key, suffix)).min();
        // The right name after a wrong path, as in `layered.spacing.nodeNode`, counts as one typing error. That does
        // not hold for a plain last word such as `size`, which may be the user's own key.
        let last = spec.id.rsplit('.').next().filter(|last| has_prefix && last.contains(char::is_uppercase));
        let names_it = |suffix: &str| suffix == id || last.is_some_and(|last| last.eq_ignore_ascii_case(suffix));
        let misplaced = suffixes(&key).skip(1).any(names_it).then_some(1);
        misspelled.into_iter().chain(misplaced).min().unwrap_or(usize::MAX)
    };
    let candidates = table::all().filter(|spec| spec.is_own() || !is_own);
    let (spec, slips) = candidates.map(|spec| (spec, distance(spec))).min_by_key(|&(_, slips)| slips)?;
    Some((spec, is_own || (is_misspelling(&key, slips) && !is_of_another_algorithm(&key))))
}

/// Whether a key is one that only those algorithms read.
pub(super) fn is_of_another_algorithm(key: &str) -> bool {
    let first = without_prefix(key).split_once('.').map_or("", |(first, _)| first);
    OTHER_ALGORITHMS.split(' ').any(|word| word.eq_ignore_ascii_case(first))
}

/// `id` and all of its dotted endings.
fn suffixes(id: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(id), |rest| Some(rest.split_once('.')?.1))
}
