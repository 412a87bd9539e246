//! Reconciles the colours that a graph states with the theme, so that everything stays readable.

use std::fmt::{self, Display, Formatter, Write};

use tierline_graph::{Color, Dashes, Drawing, EdgeId, Graph, LabelId, Lanes, NodeId, Owner, Point, Rect, Style};

use crate::color::{CLEAR, Hex, contrast, mix, opacity, rgb};
use crate::gradient::Blend;
use crate::sheet::Dialect;
use crate::theme::{DARK, LIGHT, Palette, Theme, shade};
use crate::xml::Number;

/// The contrast below which the theme's text, and the theme's lines, give way to those of the other theme.
const TEXT_CONTRAST: f64 = 4.5;
const LINE_CONTRAST: f64 = 2.0;
/// The share of a stated stroke in the fill that goes with it.
const TINT: f64 = 0.1;
/// The share of black in the outline that goes with a stated fill.
const SHADOW: f64 = 0.5;

/// Where an element departs from the style sheet. It is displayed as a `style` attribute, or as nothing.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Paint {
    pub(crate) fill: Option<Color>,
    /// Takes the place of `fill`.
    pub(crate) blend: Option<Blend>,
    pub(crate) stroke: Option<Color>,
    pub(crate) width: Option<f64>,
    pub(crate) dashes: Dashes,
}

impl Paint {
    pub(crate) fn filled(fill: Option<Color>) -> Self {
        Self { fill, ..Self::default() }
    }

    /// The fill that `style` states.
    pub(crate) fn inside(style: &Style) -> Self {
        Self { blend: Blend::of(style), ..Self::filled(*style.fill()) }
    }

    /// The opaque colour that shows behind text when this fill is laid over `base`.
    fn over(self, base: Color) -> Color {
        self.blend.map_or_else(|| mix(base, self.fill.unwrap_or(CLEAR), 1.0), |blend| blend.middle(base))
    }

    fn stroked(style: &Style, stroke: Option<Color>) -> Self {
        let width = style.stroke_width().map(|width| width.max(0.0));
        Self { stroke, width, dashes: *style.dashes(), ..Self::default() }
    }

    /// Writes it as presentation attributes, in place of `style`.
    pub(crate) fn write_attributes(self, out: &mut String) -> fmt::Result {
        for (name, color) in [("fill", self.fill), ("stroke", self.stroke)] {
            match (self.blend, color.map(Color::channels)) {
                (Some(blend), _) if name == "fill" => write!(out, r#" fill="url(#{blend})""#)?,
                (_, None) => {}
                (_, Some([0, 0, 0, 255])) => write!(out, r#" {name}="black""#)?,
                (_, Some([255, 255, 255, 255])) => write!(out, r#" {name}="white""#)?,
                (_, Some([red, green, blue, alpha @ 1..=254])) => {
                    let (solid, opacity) = (Color::new(red, green, blue, 255), Number(f64::from(alpha) / 255.0));
                    write!(out, r#" {name}="{}" {name}-opacity="{opacity}""#, Hex(solid))?;
                }
                _ => write!(out, r#" {name}="{}""#, Hex(color.unwrap_or(CLEAR)))?,
            }
        }
        self.width.map_or(Ok(()), |width| write!(out, r#" stroke-width="{}""#, Number(width)))?;
        match self.dashes {
            Dashes::Dashed => out.write_str(r#" stroke-dasharray="5,2""#),
            Dashes::Dotted => out.write_str(r#" stroke-dasharray="1,5""#),
            _ => Ok(()),
        }
    }
}

impl Display for Paint {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if *self == Self::default() {
            return Ok(());
        }
        out.write_str(r#" style=""#)?;
        match self.blend {
            Some(blend) => write!(out, "fill:url(#{blend});")?,
            None => self.fill.map_or(Ok(()), |fill| write!(out, "fill:{};", Hex(fill)))?,
        }
        self.stroke.map_or(Ok(()), |stroke| write!(out, "stroke:{};", Hex(stroke)))?;
        self.width.map_or(Ok(()), |width| write!(out, "stroke-width:{};", Number(width)))?;
        let unit = self.width.unwrap_or(1.0).max(1.0);
        match self.dashes {
            Dashes::Dashed => write!(out, "stroke-dasharray:{} {};", Number(3.0 + 2.0 * unit), Number(2.0 + unit))?,
            Dashes::Dotted => write!(out, "stroke-dasharray:0.5 {};stroke-linecap:round;", Number(1.0 + 2.0 * unit))?,
            _ => {}
        }
        out.write_str("\"")
    }
}

/// The paints of a drawing's elements in one theme.
pub(crate) struct Paints<'a> {
    graph: &'a Graph,
    drawing: &'a Drawing,
    theme: Theme,
    /// Whether the stated colours hold as they are, and no others are added.
    is_literal: bool,
    /// The opaque colour that shows inside each node.
    inside: Vec<Color>,
    /// The filled labels without text on each node, such as the backgrounds of a table's cells, from back to front.
    patches: Vec<Vec<(Rect, Paint)>>,
}

impl<'a> Paints<'a> {
    pub(crate) fn new(graph: &'a Graph, drawing: &'a Drawing, lanes: &Lanes, theme: Theme, dialect: Dialect) -> Self {
        let is_literal = dialect == Dialect::Graphviz;
        let theme = if is_literal { Theme::Light } else { theme };
        let palette = theme.palette();
        let patch = |&id: &LabelId| {
            let style = graph[id].style();
            let is_patch = style.fill().is_some() && graph[id].text().is_empty() && !style.hidden();
            is_patch.then(|| (drawing.label(id), Paint::inside(style)))
        };
        let patches = graph.nodes().map(|node| graph[node].labels().iter().filter_map(patch).collect()).collect();
        let mut paints =
            Self { graph, drawing, theme, is_literal, inside: vec![palette.canvas; graph.nodes().len()], patches };
        // Parents come before their children.
        for id in graph.nodes() {
            let node = &graph[id];
            let fill = match node.parent() {
                None => node.style().fill().unwrap_or(CLEAR),
                Some(_) if *node.style().hidden() => CLEAR,
                Some(_) => paints.node(id).fill.unwrap_or(match node.children() {
                    _ if is_literal => CLEAR,
                    _ if lanes.has_header(id) => palette.canvas,
                    [] if node.options().comment() => palette.comment,
                    [] => palette.node,
                    _ => palette.group(shade(node.depth())),
                }),
            };
            let blend = Blend::of(node.style()).filter(|_| !node.style().hidden());
            paints.inside[id.index()] = Paint { blend, ..Paint::filled(Some(fill)) }.over(paints.color_around(id));
        }
        paints
    }

    pub(crate) fn node(&self, node: NodeId) -> Paint {
        let (style, around) = (self.graph[node].style(), self.color_around(node));
        if *style.outlines() == 0 {
            return Paint { fill: Some(style.fill().unwrap_or(CLEAR)), stroke: Some(CLEAR), ..Paint::inside(style) };
        }
        if self.is_literal {
            return Paint { fill: *style.fill(), blend: Blend::of(style), ..Paint::stroked(style, *style.stroke()) };
        }
        // An outline in the colour of the fill is meant to be invisible, so it is not made legible.
        let stated = style.stroke().filter(|&stroke| *style.fill() == Some(stroke) || self.is_legible(stroke, around));
        let shadow = style.fill().filter(|&fill| opacity(fill) > 0.0).map(|fill| mix(fill, rgb(0), SHADOW));
        let shadow = shadow.filter(|&shadow| contrast(shadow, around) >= LINE_CONTRAST);
        let tint = stated.filter(|&stroke| opacity(stroke) > 0.0 && self.graph[node].children().is_empty());
        let fill = style.fill().or(tint.map(|stroke| mix(self.theme.palette().canvas, stroke, TINT)));
        Paint { fill, blend: Blend::of(style), ..Paint::stroked(style, stated.or(shadow)) }
    }

    /// The paint of a node's rules and ports, whether or not it has an outline.
    pub(crate) fn rules(&self, node: NodeId) -> Paint {
        let style = self.graph[node].style();
        Paint::stroked(style, style.stroke().filter(|&stroke| self.is_legible(stroke, self.inside[node.index()])))
    }

    /// The paint of the outline of a label or a piece within `node`, such as the border of a table's cell.
    pub(crate) fn frame(&self, node: NodeId, style: &Style) -> Paint {
        let stated = style.stroke().filter(|&stroke| self.is_legible(stroke, self.inside[node.index()]));
        Paint::stroked(style, stated.or(self.rules(node).stroke))
    }

    pub(crate) fn edge(&self, edge: EdgeId) -> Paint {
        let style = self.graph[edge].style();
        let route = self.drawing.routes(edge).next().unwrap_or_default();
        let behind = self.behind_edge(edge, route.get(route.len() / 2).copied().unwrap_or_default());
        let stated = style.stroke().filter(|&stroke| self.is_legible(stroke, behind));
        Paint::stroked(style, stated.or_else(|| self.contrasting(behind, LINE_CONTRAST, |palette| palette.edge)))
    }

    /// The colour of a label's text, where it is not the style sheet's.
    pub(crate) fn text(&self, id: LabelId, at: Point) -> Option<Color> {
        let label = &self.graph[id];
        let behind = Paint::inside(label.style()).over(self.behind_label(id, at));
        let is_caption = !matches!(label.owner(), Owner::Node(_));
        let stated = label.style().text_color().filter(|&color| self.is_legible(color, behind));
        stated.or_else(|| {
            self.contrasting(behind, TEXT_CONTRAST, |palette| if is_caption { palette.caption } else { palette.text })
        })
    }

    /// The same for a piece of a label, on top of the `fills` of other pieces.
    pub(crate) fn piece_text(&self, id: LabelId, style: &Style, at: Point, fills: &[Paint]) -> Option<Color> {
        let behind = fills.iter().fold(self.behind_label(id, at), |base, fill| fill.over(base));
        let stated = style.text_color().filter(|&color| self.is_legible(color, behind));
        stated.or_else(|| self.contrasting(behind, TEXT_CONTRAST, |palette| palette.text))
    }

    /// The colour of the name in a node, where it is not the style sheet's.
    pub(crate) fn name(&self, node: NodeId) -> Option<Color> {
        self.contrasting(self.inside[node.index()], TEXT_CONTRAST, |palette| palette.text)
    }

    /// The colour that hides an edge behind its inline label, where it is not the style sheet's.
    pub(crate) fn backing(&self, label: LabelId, at: Point) -> Option<Color> {
        Some(self.behind_label(label, at)).filter(|&color| color != self.theme.palette().canvas)
    }

    /// Files state their colours for white paper, so only the dark theme overrules those that would vanish.
    fn is_legible(&self, color: Color, behind: Color) -> bool {
        let is_dark = contrast(behind, LIGHT.canvas) > contrast(behind, DARK.canvas);
        self.theme == Theme::Light || opacity(color) == 0.0 || !is_dark || contrast(color, behind) >= LINE_CONTRAST
    }

    /// The other theme's colour for a role, if this theme's is too faint on `behind` and the other's is better.
    fn contrasting(&self, behind: Color, least: f64, role: impl Fn(&Palette) -> Color) -> Option<Color> {
        let own = contrast(role(self.theme.palette()), behind);
        let other = role(if self.theme == Theme::Light { &DARK } else { &LIGHT });
        (!self.is_literal && own < least && contrast(other, behind) > own).then_some(other)
    }

    fn color_around(&self, node: NodeId) -> Color {
        self.graph[node].parent().map_or(self.theme.palette().canvas, |parent| self.inside[parent.index()])
    }

    fn behind_label(&self, label: LabelId, at: Point) -> Color {
        match self.graph[label].owner() {
            Owner::Node(node) => {
                let patches = self.patches[node.index()].iter().filter(|&&(rect, _)| holds(rect, at));
                patches.fold(self.inside[self.innermost_at(node, at).index()], |base, &(_, fill)| fill.over(base))
            }
            Owner::Port(port) => self.inside[self.innermost_at(self.graph[port].node(), at).index()],
            Owner::Edge(edge) => self.behind_edge(edge, at),
        }
    }

    fn behind_edge(&self, edge: EdgeId, at: Point) -> Color {
        let ends = self.graph[edge].sources().iter().chain(self.graph[edge].targets());
        let groups = ends.map(|&end| self.graph.node_of(end)).map(|node| match self.graph[node].children() {
            [] => self.graph[node].parent().unwrap_or(node),
            _ => node,
        });
        let holder = groups.map(|group| self.innermost_at(group, at)).max_by_key(|&group| self.graph[group].depth());
        self.inside[holder.unwrap_or(self.graph.root()).index()]
    }

    /// The innermost of `node` and its ancestors that holds `at`.
    fn innermost_at(&self, node: NodeId, at: Point) -> NodeId {
        let mut outward = std::iter::successors(Some(node), |&node| self.graph[node].parent());
        outward.find(|&node| holds(self.drawing.node(node), at)).unwrap_or(self.graph.root())
    }
}

pub(crate) fn holds(rect: Rect, at: Point) -> bool {
    rect.x < at.x && at.x < rect.right() && rect.y < at.y && at.y < rect.bottom()
}
