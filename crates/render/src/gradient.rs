//! Defines the gradients that fills refer to.

use std::collections::HashSet;
use std::fmt::{self, Display, Formatter, Write};

use tierline_graph::{Color, Gradient, Graph, Piece, Style};

use crate::color::{Hex, mix, opacity};
use crate::xml::Number;

/// A gradient with its first colour. It displays as an id that encodes all its values, so that equal ids on one page
/// mean equal gradients.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Blend(Color, Gradient);

impl Blend {
    pub(crate) fn of(style: &Style) -> Option<Self> {
        Some(Self((*style.fill())?, (*style.gradient())?))
    }

    /// The opaque colour in the middle, where text is, when the gradient is laid over `base`.
    pub(crate) fn middle(self, base: Color) -> Color {
        let Self(start, gradient) = self;
        let share = match (gradient.angle(), gradient.split()) {
            (None, _) => 0.0,
            (_, Some(split)) => 1.0 - split.round(),
            _ => 0.5,
        };
        mix(mix(base, start, 1.0), mix(base, gradient.end(), 1.0), share)
    }

    fn degrees(self) -> Option<f64> {
        self.1.angle().map(|angle| angle.round().rem_euclid(360.0))
    }

    fn define(self, out: &mut String) -> fmt::Result {
        let Self(start, gradient) = self;
        let kind = if let Some(degrees) = self.degrees() {
            let (sin, cos) = degrees.to_radians().sin_cos();
            let [x1, y1, x2, y2] = [-cos, sin, cos, -sin].map(|step| Number(0.5 + step / 2.0));
            write!(out, r#"<linearGradient id="{self}" x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}">"#)?;
            "linear"
        } else {
            write!(out, r#"<radialGradient id="{self}">"#)?;
            "radial"
        };
        for (color, offset) in [(start, 0.0), (gradient.end(), 1.0)] {
            let [red, green, blue, _] = color.channels();
            let (offset, solid) = (Number(gradient.split().unwrap_or(offset)), Hex(Color::new(red, green, blue, 255)));
            write!(out, r#"<stop offset="{offset}" stop-color="{solid}" stop-opacity="{}"/>"#, Number(opacity(color)))?;
        }
        writeln!(out, "</{kind}Gradient>")
    }
}

impl Display for Blend {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let [start, end] = [self.0, self.1.end()].map(|color| u32::from_be_bytes(color.channels()));
        write!(out, "gradient-{start:08x}-{end:08x}")?;
        self.degrees().map_or(Ok(()), |degrees| write!(out, "-{}", Number(degrees)))?;
        self.1.split().map_or(Ok(()), |split| write!(out, "-at-{}", Number((100.0 * split).round())))
    }
}

/// Writes each gradient of `graph` once.
pub(crate) fn define_all(out: &mut String, graph: &Graph) -> fmt::Result {
    let styles = graph.nodes().map(|node| graph[node].style()).chain(graph.labels().map(|label| graph[label].style()));
    let styles = styles.flat_map(|style| style.pieces().iter().map(Piece::style).chain([style]));
    let mut ids = HashSet::new();
    styles.filter_map(Blend::of).filter(|blend| ids.insert(blend.to_string())).try_for_each(|blend| blend.define(out))
}
