//! Sets the text of an HTML label in lines, each made of runs in one style.

use tierline_graph::{Align, Point, Rect, Size, Style, TextMeasure};

use super::markup::{Element, Item};
use crate::dot::cells::{Cells, PlacedText, aligned};

/// How far a superscript stands above the baseline, and a subscript below it, in font sizes of the text around them.
const RISE: f64 = 0.35;
const DROP: f64 = 0.2;
/// How much of a line's height lies below the baseline.
const DESCENT: f64 = 0.21;

#[derive(Default)]
pub(super) struct Text {
    pub(super) size: Size,
    lines: Vec<Line>,
}

#[derive(Default)]
struct Line {
    runs: Vec<Run>,
    align: Option<Align>,
    /// From its top.
    baseline: f64,
    size: Size,
}

struct Run {
    text: String,
    style: Style,
    /// Within the line.
    x: f64,
    /// How far its baseline is above that of the line.
    rise: f64,
    size: Size,
}

impl Text {
    pub(super) fn new(parent: &Element, style: &Style, measure: &dyn TextMeasure) -> Result<Self, String> {
        let (mut lines, mut last) = (Vec::new(), Line::default());
        gather(parent, style, 0.0, &mut lines, &mut last)?;
        if last.runs.iter().any(|run| lines.is_empty() || !run.text.trim().is_empty()) {
            lines.push(last);
        }
        let mut size = Size::default();
        for line in &mut lines {
            line.align = line.align.or(parent.align("balign"));
            line.measure(style, measure);
            size = Size::new(size.width.max(line.size.width), size.height + line.size.height);
        }
        Ok(Self { size, lines })
    }

    pub(super) fn place(&self, mut room: Rect, cells: &mut Cells) {
        for line in &self.lines {
            let align = line.align.unwrap_or(Align::Center);
            let rect = aligned(line.size, room, [align, Align::Start]);
            for run in line.runs.iter().filter(|run| !run.text.is_empty()) {
                let origin = Point::new(rect.x + run.x, rect.y + (line.baseline - run.ascent()));
                let mut style = run.style.clone();
                style.set_text_align(align);
                cells.texts.push(PlacedText { rect: Rect::at(origin, run.size), text: run.text.clone(), style });
            }
            room.y += line.size.height;
        }
    }
}

/// Adds the text in `parent` to `line`, which moves to `lines` at each break.
fn gather(parent: &Element, style: &Style, rise: f64, lines: &mut Vec<Line>, line: &mut Line) -> Result<(), String> {
    for item in &parent.items {
        match item {
            Item::Text(text) => match line.runs.last_mut().filter(|run| run.style == *style && run.rise == rise) {
                Some(run) => run.text.push_str(text),
                None if text.is_empty() => {}
                None => line.runs.push(Run {
                    text: text.clone(),
                    style: style.clone(),
                    x: 0.0,
                    rise,
                    size: Size::default(),
                }),
            },
            Item::Element(element) => match element.name.as_str() {
                "br" => lines.push(Line { align: element.align("align"), ..std::mem::take(line) }),
                name @ ("table" | "tr" | "td") => return Err(format!("`<{name}>` cannot stand within text")),
                name => {
                    let shift = [("sup", RISE), ("sub", -DROP)].iter().find(|it| it.0 == name).map_or(0.0, |it| it.1);
                    let rise = rise + shift * style.font_size().unwrap_or(0.0);
                    gather(element, &element.restyle(style), rise, lines, line)?;
                }
            },
        }
    }
    Ok(())
}

impl Run {
    /// From its top to the baseline of its line.
    fn ascent(&self) -> f64 {
        (1.0 - DESCENT) * self.size.height + self.rise
    }
}

impl Line {
    /// Turns the spaces around each run into distances, since a renderer may drop them.
    fn measure(&mut self, style: &Style, measure: &dyn TextMeasure) {
        if self.runs.is_empty() {
            self.size.height = measure.measure(" ", style).height;
        }
        for run in &mut self.runs {
            let width = |text| measure.measure(text, &run.style).width;
            let spaces = |count: usize| if count == 0 { 0.0 } else { count as f64 * (width("x x") - width("xx")) };
            let words = run.text.trim_matches(' ');
            let before = run.text.len() - run.text.trim_start_matches(' ').len();
            let after = run.text.len() - before - words.len();
            run.x = self.size.width + spaces(before);
            run.size = measure.measure(words, &run.style);
            self.size.width = run.x + run.size.width + spaces(after);
            run.text = words.into();
        }
        self.baseline = self.runs.iter().map(Run::ascent).fold(0.0, f64::max);
        let bottoms = self.runs.iter().map(|run| self.baseline - run.ascent() + run.size.height);
        self.size.height = bottoms.fold(self.size.height, f64::max);
    }
}
