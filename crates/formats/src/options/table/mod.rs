//! The option table: every option that Tierline knows, with its type, its effect and its description.

use tierline_graph::{Algorithm, MAX_LENGTH};

use super::keys;
use super::spec::{Rule, Setter, Spec, Support};
use super::value::Type;
use crate::ReadError;

/// A rule with one setter, whose body sees the element's `options` and the `value`.
macro_rules! rule {
    ($type:expr, $target:ident, |$options:ident, $value:ident| $body:expr) => {
        Rule { value: $type, setters: &[Setter::$target(|$options, $value| _ = $body)] }
    };
}

macro_rules! flag {
    ($target:ident.$set:ident) => {
        rule!(Type::Flag, $target, |options, value| options.$set(value.flag()))
    };
}

/// A rule for a whole number from `$low` that is stored unsigned.
macro_rules! count {
    ($target:ident.$set:ident, $low:literal) => {
        rule!(Type::Integer($low, i32::MAX), $target, |options, value| options.$set(value.number() as u32))
    };
}

/// A rule for an enumeration, whose names stand in the order of ELK's ordinals.
///
/// `NAME => value` passes the value to the setter, `NAME ~ OTHER` is taken as another name with a warning, and a bare
/// `NAME` leaves the option unset.
macro_rules! choice {
    ($($target:ident.$set:ident)|+, $choices:tt) => {
        Rule { value: choice!(@type $choices), setters: &[$(choice!(@setter $target $set $choices)),+] }
    };
    (@type { $($name:ident $(~ $other:ident)? $(=> $value:expr)?),* $(,)? }) => {
        Type::Choice(&[$(
            $crate::options::value::Choice { name: stringify!($name), stand_in: choice!(@stand_in $($other)?) }
        ),*])
    };
    (@stand_in) => { None };
    (@stand_in $other:ident) => { Some(stringify!($other)) };
    (@setter $target:ident $set:ident { $($name:ident $(~ $other:ident)? $(=> $value:expr)?),* $(,)? }) => {
        Setter::$target(|options, value| {
            $($(if value.is(stringify!($name)) {
                options.$set($value);
            })?)*
        })
    };
}

mod algorithms;
mod elements;
mod general;
mod ignored;
mod needs;
mod phases;
mod spacing;

/// The table, under the headings of the reference.
pub(super) static SECTIONS: [(&str, &[Spec]); 14] = [
    ("General", general::GENERAL),
    ("Groups", general::GROUPS),
    ("Staying still", general::STABILITY),
    ("Cycles and layers", phases::LAYERS),
    ("Order within layers", phases::ORDER),
    ("Placement", phases::PLACEMENT),
    ("Edges", phases::EDGES),
    ("Spacing", spacing::SPACING),
    ("Nodes and ports", elements::NODES_AND_PORTS),
    ("Labels", elements::LABELS),
    ("ELK JSON", general::FILES),
    ("Ignored", ignored::IGNORED),
    ("Trees, stress, packings and overlap removal", algorithms::ALGORITHMS),
    ("Ignored options of those algorithms", ignored::IGNORED_BY_OTHERS),
];

/// From this section on, an ending that an option shares with one of an earlier section means the earlier option.
pub(super) const FIRST_YIELDING_SECTION: usize = 12;

pub(super) const ALGORITHM_NAMES: [&str; Algorithm::ALL.len()] = {
    let (mut names, mut index) = ([""; Algorithm::ALL.len()], 0);
    while index < names.len() {
        names[index] = Algorithm::ALL[index].name();
        index += 1;
    }
    names
};

const LENGTH: Type = Type::Number(0.0, MAX_LENGTH);
const INTEGER: Type = Type::Integer(i32::MIN, i32::MAX);

pub(super) fn all() -> impl Iterator<Item = &'static Spec> {
    SECTIONS.iter().flat_map(|(_, specs)| *specs)
}

pub(super) fn algorithm(name: &str) -> Option<Algorithm> {
    let name = name.to_ascii_lowercase();
    Algorithm::ALL.iter().copied().find(|known| known.name().eq_ignore_ascii_case(keys::without_prefix(&name)))
}

pub(super) fn check_algorithm(name: &str) -> Result<(), ReadError> {
    if algorithm(name).is_some() {
        return Ok(());
    }
    Err(ReadError::UnknownAlgorithm { name: name.into(), available: &ALGORITHM_NAMES })
}

const fn honoured(id: &'static str, default: &'static str, about: &'static str, rule: Rule) -> Spec {
    Spec { id, support: Support::Honoured, default, rule, about, needs: &[] }
}

const fn mapped(id: &'static str, default: &'static str, about: &'static str, rule: Rule) -> Spec {
    Spec { id, support: Support::Mapped, default, rule, about, needs: &[] }
}

const fn only(value: Type, setters: &'static [Setter]) -> Rule {
    Rule { value, setters }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::keys::Found;
    use crate::options::spec::Need;

    #[test]
    fn each_option_is_found_under_its_name() {
        for spec in all() {
            assert!(
                matches!(keys::find(&spec.name()), Found::Option(found) if std::ptr::eq(found, spec)),
                "{}",
                spec.id
            );
            assert_eq!(spec.is_ignored(), spec.rule.setters.is_empty(), "{}", spec.id);
        }
    }

    #[test]
    fn each_option_that_another_needs_is_in_the_table() {
        for need in all().flat_map(|spec| spec.needs) {
            assert!(!matches!(*need, Need::With(id) if all().all(|spec| spec.id != id)), "{need:?}");
        }
    }

    #[test]
    fn each_stand_in_is_a_choice_that_needs_none() {
        for spec in all() {
            let Type::Choice(choices) = spec.rule.value else { continue };
            for name in choices.iter().filter_map(|choice| choice.stand_in) {
                assert!(choices.iter().any(|choice| choice.name == name && choice.stand_in.is_none()), "{}", spec.id);
            }
        }
    }
}
