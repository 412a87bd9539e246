//! The types of option values, and their spellings.

use tierline_graph::{Algorithm, Insets, LayoutOptions, MAX_LENGTH, Point, Spacing};

use super::keys::{self, Found};
use super::spec::Setter;
use crate::blanks::is_blank;
use crate::json;

#[derive(Clone, Copy, Debug)]
pub(super) enum Type {
    Flag,
    /// A number within bounds.
    Number(f64, f64),
    /// A whole number within bounds.
    Integer(i32, i32),
    /// One of these, which stand in the order of ELK's ordinals.
    Choice(&'static [Choice]),
    /// Any of the first names. The second are known, but have no effect.
    Set(&'static [&'static str], &'static [&'static str]),
    /// Two numbers, neither below the bound.
    Vector(f64),
    Insets,
    /// Spacing options with their values.
    Spacings,
    /// Lists of ids.
    Lists,
    /// Two or more points.
    Points,
    /// The name of an algorithm that moves nodes.
    Algorithm,
    Text,
}

#[derive(Debug)]
pub(super) struct Choice {
    pub(super) name: &'static str,
    /// The choice that is taken in place of this one, with a warning.
    pub(super) stand_in: Option<&'static str>,
}

#[derive(Clone, Debug)]
pub(super) enum Value {
    Flag(bool),
    Number(f64),
    Choice(&'static str),
    /// One bit per name of the set.
    Set(u16),
    Vector(Point),
    Insets(Insets),
    Spacing(Box<Spacing>),
    Lists(Vec<Vec<String>>),
    Points(Vec<Point>),
    Text(String),
}

/// A value, and how it falls short of what was asked.
type Parsed = (Value, Option<String>);

impl Type {
    /// Reads `text`, which is the content of a JSON string or the spelling of any other JSON value.
    pub(super) fn parse(self, text: &str) -> Option<Parsed> {
        let value = match self {
            Self::Flag => Value::Flag(flag(text)?),
            Self::Number(low, high) => Value::Number(number(text, low, high)?),
            Self::Integer(low, high) => {
                Value::Number(number(text, low.into(), high.into()).filter(|value| value.fract() == 0.0)?)
            }
            Self::Choice(choices) => return choice(text, choices),
            Self::Set(names, inert) => return set(text, names, inert),
            Self::Vector(low) => Value::Vector(vector(text, low)?),
            Self::Insets => Value::Insets(insets(text)?),
            Self::Spacings => return spacings(text),
            Self::Lists => Value::Lists(lists(text)?),
            Self::Points => Value::Points(points(text)?),
            Self::Algorithm => {
                super::table::algorithm(text).filter(|&it| it != Algorithm::Route).map(|_| Value::Text(text.into()))?
            }
            Self::Text => Value::Text(text.into()),
        };
        Some((value, None))
    }

    /// The values of the type, in words.
    pub(super) fn describe(self) -> String {
        match self {
            Self::Flag => "true or false".into(),
            Self::Number(low, high) => format!("a number from {low} to {high}"),
            Self::Integer(i32::MIN, i32::MAX) => "a whole number".into(),
            Self::Integer(low, i32::MAX) => format!("a whole number from {low}"),
            Self::Integer(low, high) => format!("a whole number from {low} to {high}"),
            Self::Choice(choices) => {
                format!("one of {}", choices.iter().map(|choice| choice.name).collect::<Vec<_>>().join(", "))
            }
            Self::Set(names, _) => format!("any of {}", names.join(", ")),
            Self::Vector(_) => "a pair like (30, 20)".into(),
            Self::Insets => "distances like [top=5,left=5,bottom=5,right=5]".into(),
            Self::Spacings => "spacings like spacing.nodeNode: 40 :: spacing.portPort: 5".into(),
            Self::Lists => "lists of ids like \"b c; d e\"".into(),
            Self::Points => "points like (0, 10; 40, 10)".into(),
            Self::Algorithm => "the name of an algorithm".into(),
            Self::Text => "text".into(),
        }
    }
}

/// The words and numbers of a compound value, whichever brackets and separators stand between them.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_separator =
        |c| is_blank(c) || matches!(c, '\0'..=' ' | ',' | ';' | ':' | '=' | '"' | '(' | ')' | '[' | ']' | '{' | '}');
    text.split(is_separator).filter(|word| !word.is_empty())
}

fn position(names: &[&str], word: &str) -> Option<usize> {
    names.iter().position(|name| name.eq_ignore_ascii_case(word))
}

fn flag(text: &str) -> Option<bool> {
    position(&["false", "true", "0", "1"], text).map(|index| index % 2 == 1)
}

fn number(text: &str, low: f64, high: f64) -> Option<f64> {
    text.parse().ok().filter(|value| (low..=high).contains(value))
}

fn choice(text: &str, choices: &[Choice]) -> Option<Parsed> {
    let named = choices.iter().find(|choice| choice.name.eq_ignore_ascii_case(text));
    let Choice { name, stand_in } = named.or_else(|| choices.get(text.parse::<usize>().ok()?))?;
    Some((Value::Choice(stand_in.unwrap_or(name)), stand_in.map(|other| format!("{name} is taken as {other}"))))
}

fn set(text: &str, names: &[&str], inert: &[&str]) -> Option<Parsed> {
    let (mut bits, mut shortfall) = (0, None);
    for word in words(text) {
        match position(names, word).or_else(|| word.parse().ok().filter(|&ordinal| ordinal < names.len())) {
            Some(index) => bits |= 1 << index,
            None => shortfall = Some(format!("{} is ignored", inert[position(inert, word)?])),
        }
    }
    Some((Value::Set(bits), shortfall))
}

fn vector(text: &str, low: f64) -> Option<Point> {
    let (x, y) = match words(text).take(5).collect::<Vec<_>>()[..] {
        [x, y] | ["x", x, "y", y] | ["y", y, "x", x] => (x, y),
        _ => return None,
    };
    Some(Point::new(number(x, low, MAX_LENGTH)?, number(y, low, MAX_LENGTH)?))
}

fn points(text: &str) -> Option<Vec<Point>> {
    let words = words(text).filter(|word| !matches!(*word, "x" | "y"));
    let numbers: Vec<f64> = words.map(|word| number(word, -MAX_LENGTH, MAX_LENGTH)).collect::<Option<_>>()?;
    let (pairs, rest) = numbers.as_chunks();
    (pairs.len() > 1 && rest.is_empty()).then(|| pairs.iter().map(|&[x, y]| Point::new(x, y)).collect())
}

/// A side that is not named gets 0, as in ELK.
fn insets(text: &str) -> Option<Insets> {
    if let Some(distance) = number(text, 0.0, MAX_LENGTH) {
        return Some(Insets::uniform(distance));
    }
    let (mut words, mut sides) = (words(text), [0.0; 4]);
    while let Some(side) = words.next() {
        sides[position(&["top", "right", "bottom", "left"], side)?] = number(words.next()?, 0.0, MAX_LENGTH)?;
    }
    let [top, right, bottom, left] = sides;
    Some(Insets { top, right, bottom, left })
}

fn spacings(text: &str) -> Option<Parsed> {
    let entries = json::members(text).or_else(|| {
        let entries = text.split("::").flat_map(|part| part.split(';')).filter(|entry| words(entry).next().is_some());
        entries.map(|entry| entry.split_once(':').map(|(key, value)| (key.into(), value.trim()))).collect()
    })?;
    let (mut layout, mut shortfall) = (LayoutOptions::default(), None);
    for (key, value) in entries {
        let key = key.trim_matches(|next| next == ',' || is_blank(next));
        if set_spacing(&mut layout, key, json::text(value).trim()).is_none() {
            shortfall = Some(format!("the entry for {key} is ignored"));
        }
    }
    Some((Value::Spacing(Box::new(layout.spacing())), shortfall))
}

fn set_spacing(layout: &mut LayoutOptions, key: &str, text: &str) -> Option<()> {
    let Found::Option(spec) = keys::find(key) else { return None };
    let (true, [Setter::Layout(set)]) = (spec.id.contains("spacing."), spec.rule.setters) else { return None };
    set(layout, &spec.rule.value.parse(text)?.0);
    Some(())
}

fn lists(text: &str) -> Option<Vec<Vec<String>>> {
    if !text.starts_with('[') {
        let ids = |list: &str| list.split([' ', ',', '\t', '\n']).filter(|id| !id.is_empty()).map(Into::into).collect();
        return Some(text.split(';').map(ids).collect());
    }
    let ids = |list: &[&str]| list.iter().map(|id| json::is_name(id).then(|| json::text(id).into())).collect();
    let outer = json::items(text)?;
    match ids(&outer) {
        Some(only) => Some(vec![only]),
        None => outer.iter().map(|list| ids(&json::items(list)?)).collect(),
    }
}

/// A setter knows the type of its option, so each of these meets only its own variant.
impl Value {
    pub(super) fn flag(&self) -> bool {
        matches!(self, Self::Flag(true))
    }

    pub(super) fn number(&self) -> f64 {
        if let Self::Number(number) = *self { number } else { 0.0 }
    }

    pub(super) fn is(&self, choice: &str) -> bool {
        matches!(*self, Self::Choice(name) if name == choice)
    }

    pub(super) fn choice(&self) -> &'static str {
        if let Self::Choice(name) = *self { name } else { "" }
    }

    /// For each name of a set, whether it is in.
    pub(super) fn members<const N: usize>(&self) -> [bool; N] {
        std::array::from_fn(|index| matches!(self, Self::Set(bits) if bits >> index & 1 == 1))
    }

    pub(super) fn vector(&self) -> Point {
        if let Self::Vector(point) = *self { point } else { Point::default() }
    }

    pub(super) fn insets(&self) -> Insets {
        if let Self::Insets(insets) = *self { insets } else { Insets::default() }
    }

    pub(super) fn spacing(&self) -> Spacing {
        if let Self::Spacing(spacing) = self { **spacing } else { Spacing::default() }
    }

    pub(super) fn lists(&self) -> &[Vec<String>] {
        if let Self::Lists(lists) = self { lists } else { &[] }
    }

    pub(super) fn points(&self) -> &[Point] {
        if let Self::Points(points) = self { points } else { &[] }
    }

    pub(super) fn text(&self) -> &str {
        if let Self::Text(text) = self { text } else { "" }
    }
}
