//! Reads the attributes of one element as typed values, with a warning for each that cannot be used.

use tierline_graph::{Color, Gradient};

use super::Builder;
use crate::blanks::is_blank;
use crate::dot::colors;
use crate::dot::model::{Attributes, Value};
use crate::warnings::shorten;

/// The attributes of an element, and what messages call it.
#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    pub(super) kind: &'static str,
    pub(super) name: &'a str,
    pub(super) attributes: &'a Attributes,
}

impl<'a> Element<'a> {
    /// The value of `key`. An empty one stands for the default.
    pub(super) fn value(self, key: &str) -> Option<&'a Value> {
        self.attributes.get(key).filter(|value| !value.text.is_empty())
    }

    pub(super) fn text(self, key: &str) -> Option<&'a str> {
        self.value(key).map(|value| value.text.trim_matches(is_blank))
    }

    pub(super) fn is(self, key: &str, word: &str) -> bool {
        self.text(key).is_some_and(|text| text.eq_ignore_ascii_case(word))
    }

    pub(super) fn describe(self) -> String {
        if self.name.is_empty() {
            format!("the {}", self.kind)
        } else {
            format!("{} \"{}\"", self.kind, shorten(self.name))
        }
    }
}

impl Builder<'_> {
    /// Warns, once for each attribute and value, that `value` has a `problem`.
    pub(super) fn complain(&mut self, element: Element<'_>, key: &str, value: &str, problem: &str) {
        let subject = format!("{key}=\"{}\"", shorten(value));
        self.warnings.once(&subject, || format!("{subject} of {} {problem}", element.describe()));
    }

    /// What `parse` makes of the lower-case value of `key`.
    pub(super) fn parsed<T>(
        &mut self,
        element: Element<'_>,
        key: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Option<T> {
        let text = element.text(key)?;
        let value = parse(&text.to_ascii_lowercase());
        if value.is_none() {
            self.complain(element, key, text, "is not supported, and is ignored");
        }
        value
    }

    pub(super) fn number(&mut self, element: Element<'_>, key: &str) -> Option<f64> {
        self.parsed(element, key, number)
    }

    /// A number, raised to `least`.
    pub(super) fn at_least(&mut self, element: Element<'_>, key: &str, least: f64) -> Option<f64> {
        self.number(element, key).map(|value| value.max(least))
    }

    /// One length for both axes, or two with a comma between them.
    pub(super) fn pair(&mut self, element: Element<'_>, key: &str) -> Option<[f64; 2]> {
        self.parsed(element, key, |text| {
            let (x, y) = text.split_once(',').unwrap_or((text, text));
            Some([number(x)?.max(0.0), number(y)?.max(0.0)])
        })
    }

    pub(super) fn flag(&mut self, element: Element<'_>, key: &str) -> Option<bool> {
        self.parsed(element, key, flag)
    }

    /// A colour, or the first of a list.
    pub(super) fn color(&mut self, element: Element<'_>, key: &str) -> Option<Color> {
        if element.text(key)?.contains(':') {
            self.warnings.once("colour list", || {
                format!("{key} of {} is a list of colours, of which only the first is drawn", element.describe())
            });
        }
        self.first_color(element, key)
    }

    /// The colours of a list, each with its share.
    pub(super) fn colors(&mut self, element: Element<'_>, key: &str) -> Vec<(Color, f64)> {
        let Some(list) = element.text(key) else { return Vec::new() };
        colors::weighted(list, element.text("colorscheme")).unwrap_or_else(|| {
            self.complain(element, key, list, "has an unknown colour, and only its first is drawn");
            Vec::new()
        })
    }

    /// The colour of a fill, and the gradient that a list of two makes of it.
    pub(super) fn filling(&mut self, element: Element<'_>, key: &str) -> Option<(Color, Option<Gradient>)> {
        let is_radial = element.text("style").is_some_and(|words| words.to_ascii_lowercase().contains("radial"));
        let angle = self.number(element, "gradientangle").unwrap_or(0.0);
        if is_radial && angle != 0.0 {
            self.warnings.once("radial angle", || {
                format!("gradientangle of {} is ignored: a radial fill starts in the middle", element.describe())
            });
        }
        let angle = (!is_radial).then_some(angle);
        let gradient = colors::gradient(element.text(key)?, element.text("colorscheme"), angle);
        let first = if gradient.is_some() { self.first_color(element, key) } else { self.color(element, key) };
        Some((first?, gradient))
    }

    pub(super) fn first_color(&mut self, element: Element<'_>, key: &str) -> Option<Color> {
        let text = element.text(key)?;
        let first = text.split([':', ';']).find(|part| !part.is_empty())?;
        let color = colors::color(first, element.text("colorscheme"));
        if color.is_none() {
            self.complain(element, key, first, "is no known colour, and is ignored");
        }
        color
    }
}

/// The number that `text` starts with: Graphviz takes `12pt` for 12.
pub(super) fn number(text: &str) -> Option<f64> {
    let digits = text.trim().trim_end_matches(|letter: char| letter.is_ascii_alphabetic() || letter == ' ');
    digits.parse().ok().filter(|value: &f64| value.is_finite())
}

pub(super) fn flag(text: &str) -> Option<bool> {
    match text {
        "true" | "yes" => Some(true),
        "false" | "no" => Some(false),
        _ => text.parse::<i64>().ok().map(|value| value != 0),
    }
}
