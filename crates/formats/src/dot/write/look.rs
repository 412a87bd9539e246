//! Names styles, shapes, arrowheads and fonts as Graphviz does.

use tierline_graph::{Align, Arrow, Dashes, FontFamily, Halves, Label, Point, Shape, Style};

use super::list::{List, hex, number};

pub(super) const FONT: &str = "Helvetica";
/// The font size of a label that states none, unless its box is too low for it.
const FONT_SIZE: f64 = 12.0;
/// The height of a line as a multiple of the font size.
const LINE_HEIGHT: f64 = 1.2;

impl List {
    /// Adds what nodes, clusters and edges have in common. The fill shows only if `filled`.
    pub(super) fn look(&mut self, style: &Style, filled: bool) -> &mut Self {
        let words = [
            ("invis", *style.hidden()),
            ("filled", filled && style.fill().is_some()),
            ("radial", filled && is_radial(style)),
            ("rounded", *style.rounded()),
            ("dashed", *style.dashes() == Dashes::Dashed),
            ("dotted", *style.dashes() == Dashes::Dotted),
        ];
        let words: Vec<_> = words.into_iter().filter_map(|(word, applies)| applies.then_some(word)).collect();
        let optional = [
            ("style", (!words.is_empty()).then(|| words.join(","))),
            ("penwidth", style.stroke_width().map(number)),
            ("URL", style.safe_link().map(String::from)),
            ("target", style.link_target().clone()),
            ("id", style.id().clone()),
            ("tooltip", style.tooltip().as_deref().map(escaped)),
            ("class", style.class().clone()),
        ];
        for (name, value) in optional.into_iter().filter_map(|(name, value)| Some((name, value?))) {
            self.set(name, value);
        }
        if !style.strands().is_empty() {
            return self.set("color", style.strands().iter().copied().map(hex).collect::<Vec<_>>().join(":"));
        }
        self.color("color", *style.stroke()).fill("fillcolor", style)
    }

    pub(super) fn label(&mut self, name: &str, label: &Label) -> &mut Self {
        let mut text = String::new();
        for (index, line) in label.text().split('\n').enumerate() {
            let end = match label.style().line_align(index) {
                Align::Center => "\\n",
                Align::Start => "\\l",
                Align::End => "\\r",
            };
            text.extend([&escaped(line), end]);
        }
        self.set(name, text.strip_suffix("\\n").unwrap_or(&text))
    }

    /// Adds the fill of `style` as the attribute `name`, with its gradient.
    pub(super) fn fill(&mut self, name: &str, style: &Style) -> &mut Self {
        let (Some(start), Some(gradient)) = (*style.fill(), *style.gradient()) else {
            return self.color(name, *style.fill());
        };
        let weight = gradient.split().map(|share| format!(";{}", number(share))).unwrap_or_default();
        self.set(name, format!("{}{weight}:{}", hex(start), hex(gradient.end())));
        self.set("gradientangle", number(gradient.angle().unwrap_or(0.0)))
    }

    /// Adds the font of `label` under these three attribute names.
    pub(super) fn font(&mut self, [size, color, name]: [&str; 3], label: &Label) -> &mut Self {
        self.set(size, number(font_size(label))).color(color, *label.style().text_color());
        let font = font_name(label.style());
        if font == FONT { self } else { self.set(name, font) }
    }
}

fn is_radial(style: &Style) -> bool {
    style.fill().is_some() && style.gradient().is_some_and(|gradient| gradient.angle().is_none())
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('&', "&amp;")
}

pub(crate) fn font_size(label: &Label) -> f64 {
    let fitting = label.size().height / LINE_HEIGHT / label.text().split('\n').count() as f64;
    label.style().font_size().unwrap_or(if fitting > 0.0 { fitting.min(FONT_SIZE) } else { FONT_SIZE })
}

pub(crate) fn font_name(style: &Style) -> &'static str {
    let faces = match style.font_family() {
        FontFamily::Serif => ["Times-Roman", "Times-Bold", "Times-Italic", "Times-BoldItalic"],
        FontFamily::Monospace => ["Courier", "Courier-Bold", "Courier-Oblique", "Courier-BoldOblique"],
        _ => [FONT, "Helvetica-Bold", "Helvetica-Oblique", "Helvetica-BoldOblique"],
    };
    faces[usize::from(*style.bold()) + 2 * usize::from(*style.italic())]
}

pub(super) fn shape(shape: &Shape) -> &'static str {
    match shape {
        Shape::Ellipse => "ellipse",
        Shape::Polygon(corners) => polygon(corners),
        Shape::Cylinder => "cylinder",
        Shape::Note => "note",
        Shape::Folder => "folder",
        Shape::Cube => "box3d",
        Shape::Component => "component",
        _ => "box",
    }
}

/// DOT has no free polygons, so this picks the named one with as many corners and a like top and bottom.
fn polygon(corners: &[Point]) -> &'static str {
    let near = |a: f64, b: f64| (a - b).abs() < 0.01;
    let width_at = |y: f64| {
        let xs = corners.iter().filter(|corner| near(corner.y, y)).map(|corner| corner.x);
        xs.clone().fold(0.0, f64::max) - xs.fold(1.0, f64::min)
    };
    let (top, bottom) = (width_at(0.0), width_at(1.0));
    match corners.len() {
        3 if top > bottom => "invtriangle",
        3 => "triangle",
        4 if near(top + bottom, 0.0) => "diamond",
        4 if near(top + bottom, 2.0) => "box",
        4 if near(top, bottom) => "parallelogram",
        4 if top > bottom => "invtrapezium",
        4 => "trapezium",
        5 if top > bottom => "invhouse",
        5 if near(bottom, 1.0) => "house",
        5 => "pentagon",
        6 => "hexagon",
        7 => "septagon",
        8 => "octagon",
        10 => "star",
        _ => "ellipse",
    }
}

/// The name of the marks at the source (0) or the target (1).
pub(super) fn arrows(style: &Style, end: usize) -> String {
    let mark = |&(mark, halves): &(Arrow, Halves)| {
        let (name, half) =
            (arrow(mark), [(Halves::Left, "l"), (Halves::Right, "r")].into_iter().find(|it| it.0 == halves));
        let (open, shape) = name.split_at(usize::from(name.starts_with('o')));
        [open, half.map_or("", |half| half.1), shape].concat()
    };
    match &style.arrow_rows()[end][..] {
        [] => arrow(style.arrows()[end]).into(),
        row => row.iter().map(mark).collect(),
    }
}

fn arrow(arrow: Arrow) -> &'static str {
    match arrow {
        Arrow::None => "none",
        Arrow::OpenTriangle => "onormal",
        Arrow::Inverted => "inv",
        Arrow::OpenInverted => "oinv",
        Arrow::Vee => "vee",
        Arrow::Dot => "dot",
        Arrow::OpenDot => "odot",
        Arrow::Diamond => "diamond",
        Arrow::OpenDiamond => "odiamond",
        Arrow::Box => "box",
        Arrow::OpenBox => "obox",
        Arrow::Tee => "tee",
        Arrow::Crow => "crow",
        Arrow::Curve => "curve",
        Arrow::InvertedCurve => "icurve",
        _ => "normal",
    }
}
