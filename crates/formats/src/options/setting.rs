//! Makes a setting from a key and a value, or says why not.

use super::keys::{self, Found};
use super::spec::{Spec, Support};
use super::value::{Type, Value};
use crate::blanks::is_blank;
use crate::warnings::{Warnings, shorten};

/// An option with a value that has an effect.
#[derive(Clone, Debug)]
pub(super) struct Setting {
    pub(super) spec: &'static Spec,
    pub(super) value: Value,
}

/// Why a key names no option.
pub(super) struct Unknown {
    pub(super) message: String,
    /// Whether it is likely to mean one. Any other key is for another program or algorithm, and ELK passes over it too.
    pub(super) is_mistake: bool,
}

pub(super) fn unknown(key: &str) -> Unknown {
    let shown = shorten(key);
    let (message, is_mistake) = if matches!(keys::find(key), Found::Ambiguous) {
        let names: Vec<_> = keys::candidates(key).map(Spec::name).collect();
        (format!("option {shown} is ambiguous and ignored; it could be {}", names.join(", ")), true)
    } else if keys::is_of_another_algorithm(key) {
        (format!("option {shown} is ignored: it belongs to an algorithm that Tierline lacks"), false)
    } else {
        let (nearest, is_meant) =
            keys::nearest(key).map(|(spec, is_meant)| (spec.name(), is_meant)).unwrap_or_default();
        (format!("unknown option {shown} is ignored; the nearest known one is {nearest}"), is_meant)
    };
    Unknown { message, is_mistake }
}

/// What becomes of a value.
#[derive(Default)]
pub(super) struct Outcome {
    pub(super) setting: Option<Setting>,
    /// Words what ELK could follow in it and Tierline does not.
    pub(super) shortfall: Option<String>,
}

/// Parses a value of `spec`, and warns if it makes no sense. `place` words where it was stated.
pub(super) fn parse(spec: &'static Spec, text: &str, place: &dyn Fn() -> String, warnings: &mut Warnings) -> Outcome {
    let text = text.trim_matches(is_blank);
    // An empty set is a value; any other empty text states nothing.
    if text.is_empty() && !matches!(spec.rule.value, Type::Set(..)) {
        return Outcome::default();
    }
    if let Support::Ignored(harmless) = spec.support {
        let is_asked = !harmless.iter().any(|value| is_same(value, text));
        let shortfall = is_asked.then(|| format!("option {} is ignored. {}", spec.name(), spec.about));
        return Outcome { setting: None, shortfall };
    }
    let Some((value, shortfall)) = spec.rule.value.parse(text) else {
        warnings.once(spec.id, || {
            let (name, expected) = (spec.name(), spec.rule.value.describe());
            format!("option {name}{} is ignored: \"{}\" is not {expected}", place(), shorten(text))
        });
        return Outcome::default();
    };
    let shortfall = shortfall.map(|shortfall| format!("option {}: {}", spec.name(), shorten(&shortfall)));
    Outcome { setting: Some(Setting { spec, value }), shortfall }
}

fn is_same(known: &str, text: &str) -> bool {
    let text = text.trim_matches(['[', ']']);
    known.eq_ignore_ascii_case(text) || known.parse::<f64>().is_ok_and(|number| text.parse() == Ok(number))
}
