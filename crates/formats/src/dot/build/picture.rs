//! The attributes of the graph that shape the picture as a whole: its size, margin, resolution, turn and ratio.

use tierline_graph::{Size, Style};

use super::values::{Element, number};
use super::{Builder, INCH};

/// Graphviz's default for `pad`, in points.
const PAD: f64 = 4.0;

/// The most inches of margin.
const MAX_MARGIN: f64 = 1e4;

impl Builder<'_> {
    pub(super) fn frame_picture(&mut self, graph: Element<'_>, look: &mut Style) {
        if let Some((size, grows)) = self.parsed(graph, "size", picture_size) {
            look.set_picture_size(size)
                .set_picture_grows(grows || graph.is("ratio", "fill") || graph.is("ratio", "expand"));
        }
        let [pad, margin] = ["pad", "margin"]
            .map(|key| self.pair(graph, key).map(|pair| pair.map(|inches| inches.min(MAX_MARGIN) * INCH)));
        if pad.or(margin).is_some() {
            let [pad, margin] = [pad.unwrap_or([PAD; 2]), margin.unwrap_or_default()];
            look.set_picture_margin(Size::new(pad[0] + margin[0], pad[1] + margin[1]));
        }
        let resolution = self.number(graph, "dpi").or_else(|| self.number(graph, "resolution"));
        look.set_picture_resolution(resolution.filter(|&pixels| pixels > 0.0));
        let turned = self.parsed(graph, "rotate", |text| number(text).filter(|&it| it == 0.0 || it == 90.0));
        let is_landscape = graph.text("orientation").is_some_and(|text| text.starts_with(['l', 'L']));
        let is_landscape = is_landscape || self.flag(graph, "landscape") == Some(true);
        look.set_picture_rotated(turned.map_or(is_landscape, |degrees| degrees == 90.0));
    }

    /// Has the drawing stretched to the height over width that `ratio` states, or that of `size` if it is `fill`.
    pub(super) fn set_ratio(&mut self, graph: Element<'_>) {
        let style = self.graph[self.graph.root()].style();
        let (page, is_rotated) = (*style.picture_size(), *style.picture_rotated());
        let ratio = self.parsed(graph, "ratio", |text| match text {
            "fill" => {
                Some(page.map(|page| if is_rotated { page.width / page.height } else { page.height / page.width }))
            }
            // The drawing is as compact as it gets, and has one page.
            "compress" | "expand" | "auto" => Some(None),
            _ => number(text).filter(|&ratio| ratio > 0.0).map(Some),
        });
        if let Some(ratio) = ratio.flatten() {
            self.graph.options_mut().set_aspect_ratio((1.0 / ratio).clamp(1e-2, 1e2)).set_stretch(true);
        }
    }
}

/// The value of `size` in points, and whether a `!` asks for a smaller picture to grow.
fn picture_size(text: &str) -> Option<(Size, bool)> {
    let lengths = text.trim_end_matches('!');
    let (width, height) = lengths.split_once(',').unwrap_or((lengths, lengths));
    let [width, height] = [width, height].map(|inches| number(inches).filter(|&inches| inches > 0.0));
    Some((Size::new(width? * INCH, height? * INCH), lengths != text))
}
