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

mod elements;
mod general;
mod ignored;
mod phases;
mod spacing;

/// The table, under the headings of the reference.
pub(super) static SECTIONS: [(&str, &[Spec]); 11] = [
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
    ("Ignored", ignored::IGNORED),
];

const ALGORITHMS: &[&str] = &["layered", "orthogonal", "route"];

/// The first words of the ids that only ELK's other algorithms read.
const OTHER_ALGORITHMS: &str = "box compaction disco force graphviz mrtree overlapRemoval polyomino processingOrder radial rectpacking stress structure";

const LENGTH: Type = Type::Number(0.0, MAX_LENGTH);
const INTEGER: Type = Type::Integer(i32::MIN, i32::MAX);

pub(super) fn all() -> impl Iterator<Item = &'static Spec> {
    SECTIONS.iter().flat_map(|(_, specs)| *specs)
}

pub(super) fn algorithm(name: &str) -> Option<Algorithm> {
    let name = name.to_ascii_lowercase();
    let mut known = ALGORITHMS.iter().zip([Algorithm::Layered, Algorithm::Orthogonal, Algorithm::Route]);
    known.find(|(known, _)| **known == keys::without_prefix(&name)).map(|(_, algorithm)| algorithm)
}

pub(super) fn check_algorithm(name: &str) -> Result<(), ReadError> {
    if algorithm(name).is_some() {
        return Ok(());
    }
    Err(ReadError::UnknownAlgorithm { name: name.into(), available: ALGORITHMS })
}

pub(super) fn is_of_another_algorithm(id: &str) -> bool {
    id.split_once('.').is_some_and(|(first, _)| OTHER_ALGORITHMS.split(' ').any(|word| word == first))
}

const fn honoured(id: &'static str, default: &'static str, about: &'static str, rule: Rule) -> Spec {
    Spec { id, support: Support::Honoured, default, rule, about }
}

const fn mapped(id: &'static str, default: &'static str, about: &'static str, rule: Rule) -> Spec {
    Spec { id, support: Support::Mapped, default, rule, about }
}

const fn only(value: Type, setters: &'static [Setter]) -> Rule {
    Rule { value, setters }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::keys::Found;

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
    fn each_stand_in_is_a_choice_that_needs_none() {
        for spec in all() {
            let Type::Choice(choices) = spec.rule.value else { continue };
            for name in choices.iter().filter_map(|choice| choice.stand_in) {
                assert!(choices.iter().any(|choice| choice.name == name && choice.stand_in.is_none()), "{}", spec.id);
            }
        }
    }
}
