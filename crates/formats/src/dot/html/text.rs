//! Sets the text of an HTML label in lines, each made of runs in one style.

use tierline_graph::{Align, Point, Rect, Size, Style, TextMeasure};

use super::markup::{Element, Item};
use crate::dot::cells::{Cells, PlacedText, aligned};

pub(super) struct Text {
    pub(super) size: Size,
    lines: Vec<Line>,
}

#[derive(Default)]
struct Line {
    runs: Vec<Run>,
    align: Option<Align>,
    size: Size,
}

struct Run {
    text: String,
    style: Style,
    /// Within the line.
    x: f64,
    size: Size,
}

impl Text {
    pub(super) fn new(parent: &Element, style: &Style, measure: &dyn TextMeasure) -> Result<Self, String> {
        let (mut lines, mut last) = (Vec::new(), Line::default());
        gather(parent, style, &mut lines, &mut last)?;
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
                let origin = Point::new(rect.x + run.x, rect.bottom() - run.size.height);
                let mut style = run.style.clone();
                style.set_text_align(align);
                cells.texts.push(PlacedText { rect: Rect::at(origin, run.size), text: run.text.clone(), style });
            }
            room.y += line.size.height;
        }
    }
}

/// Adds the text in `parent` to `line`, which moves to `lines` at each break.
fn gather(parent: &Element, style: &Style, lines: &mut Vec<Line>, line: &mut Line) -> Result<(), String> {
    for item in &parent.items {
        match item {
            Item::Text(text) => match line.runs.last_mut().filter(|run| run.style == *style) {
                Some(run) => run.text.push_str(text),
                None if text.is_empty() => {}
                None => line.runs.push(Run { text: text.clone(), style: style.clone(), x: 0.0, size: Size::default() }),
            },
            Item::Element(element) => match element.name.as_str() {
                "br" => lines.push(Line { align: element.align("align"), ..std::mem::take(line) }),
                name @ ("table" | "tr" | "td") => return Err(format!("`<{name}>` cannot stand within text")),
                _ => gather(element, &element.restyle(style), lines, line)?,
            },
        }
    }
    Ok(())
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
            self.size = Size::new(run.x + run.size.width + spaces(after), self.size.height.max(run.size.height));
            run.text = words.into();
        }
    }
}
