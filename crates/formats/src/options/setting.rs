//! Makes a setting from a key and a value, or says why not.

use super::keys::{self, Found};
use super::spec::{Spec, Support};
use super::table;
use super::value::{Type, Value};
use crate::warnings::{Warnings, shorten};

/// An option with a value that has an effect.
#[derive(Clone, Debug)]
pub(super) struct Setting {
    pub(super) spec: &'static Spec,
    pub(super) value: Value,
}

/// The option that `key` names, or a warning.
pub(super) fn known(key: &str, warnings: &mut Warnings) -> Option<&'static Spec> {
    let found = keys::find(key);
    if let Found::Option(spec) = found {
        return Some(spec);
    }
    let id = keys::without_prefix(key);
    warnings.once(id, || {
        let shown = shorten(key);
        if matches!(found, Found::Ambiguous) {
            let names: Vec<_> = keys::candidates(key).map(Spec::name).collect();
            format!("option {shown} is ambiguous and ignored; it could be {}", names.join(", "))
        } else if table::is_of_another_algorithm(id) {
            format!("option {shown} is ignored: it belongs to an algorithm that Tierline lacks")
        } else {
            let nearest = keys::nearest(key).map(Spec::name).unwrap_or_default();
            format!("unknown option {shown} is ignored; the nearest known one is {nearest}")
        }
    });
    None
}

/// Parses a value of `spec`, and warns of whatever in it has no effect. `place` words where it was stated.
pub(super) fn parse(
    spec: &'static Spec,
    text: &str,
    place: &dyn Fn() -> String,
    warnings: &mut Warnings,
) -> Option<Setting> {
    let text = text.trim();
    // An empty set is a value; any other empty text states nothing.
    if text.is_empty() && !matches!(spec.rule.value, Type::Set(..)) {
        return None;
    }
    if let Support::Ignored(harmless) = spec.support {
        if !harmless.iter().any(|value| is_same(value, text)) {
            warnings.once(spec.id, || format!("option {} is ignored. {}", spec.name(), spec.about));
        }
        return None;
    }
    let Some((value, shortfall)) = spec.rule.value.parse(text) else {
        warnings.once(spec.id, || {
            let (name, expected) = (spec.name(), spec.rule.value.describe());
            format!("option {name}{} is ignored: \"{}\" is not {expected}", place(), shorten(text))
        });
        return None;
    };
    if let Some(shortfall) = shortfall {
        warnings.once(spec.id, || format!("option {}: {}", spec.name(), shorten(&shortfall)));
    }
    Some(Setting { spec, value })
}

fn is_same(known: &str, text: &str) -> bool {
    let text = text.trim_matches(['[', ']']);
    known.eq_ignore_ascii_case(text) || known.parse::<f64>().is_ok_and(|number| text.parse() == Ok(number))
}
