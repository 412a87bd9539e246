//! Reads the names of arrowheads: <https://graphviz.org/doc/info/arrows.html>.

use tierline_graph::{Arrow, Halves};

/// The most marks in a row.
const MAX_MARKS: usize = 4;

/// Each shape, filled and open.
const SHAPES: [(&str, Arrow, Arrow); 11] = [
    ("normal", Arrow::Triangle, Arrow::OpenTriangle),
    ("none", Arrow::None, Arrow::None),
    ("inv", Arrow::Inverted, Arrow::OpenInverted),
    ("vee", Arrow::Vee, Arrow::Vee),
    ("dot", Arrow::Dot, Arrow::OpenDot),
    ("diamond", Arrow::Diamond, Arrow::OpenDiamond),
    ("box", Arrow::Box, Arrow::OpenBox),
    ("tee", Arrow::Tee, Arrow::Tee),
    ("crow", Arrow::Crow, Arrow::Crow),
    ("curve", Arrow::Curve, Arrow::Curve),
    ("icurve", Arrow::InvertedCurve, Arrow::InvertedCurve),
];

/// Older names. Of two that overlap, the longer comes first.
const SYNONYMS: [(&str, &str); 5] =
    [("invempty", "oinv"), ("empty", "onormal"), ("ediamond", "odiamond"), ("halfopen", "lvee"), ("open", "vee")];

/// The marks that a lower-case `name` stands for, from the node outward.
pub(super) fn parse(name: &str) -> Option<Vec<(Arrow, Halves)>> {
    let (mut rest, mut marks) = (name, Vec::new());
    while !rest.is_empty() && marks.len() < MAX_MARKS {
        let synonym = SYNONYMS.iter().find_map(|(old, new)| Some((first_mark(new)?.0, rest.strip_prefix(old)?)));
        let (mark, after) = synonym.or_else(|| first_mark(rest))?;
        marks.push(mark);
        rest = after;
    }
    (rest.is_empty() && !marks.is_empty()).then_some(marks)
}

fn first_mark(name: &str) -> Option<((Arrow, Halves), &str)> {
    let (is_open, name) = name.strip_prefix('o').map_or((false, name), |rest| (true, rest));
    let half = |(letter, halves): (char, Halves)| Some((halves, name.strip_prefix(letter)?));
    let (halves, name) =
        [('l', Halves::Left), ('r', Halves::Right)].into_iter().find_map(half).unwrap_or((Halves::Both, name));
    SHAPES.iter().find_map(|&(shape, filled, open)| {
        Some(((if is_open { open } else { filled }, halves), name.strip_prefix(shape)?))
    })
}
