//! How an element looks. Layout reads only the [`Shape`]; the rest is for renderers and writers.

use crate::{Align, Point, Rect, Size};

/// A colour in sRGB.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color([u8; 4]);

impl Color {
    /// The colour of these channels. An alpha of 255 is opaque.
    pub const fn new(red: u8, green: u8, blue: u8, alpha: u8) -> Self {
        Self([red, green, blue, alpha])
    }

    /// Red, green, blue and alpha.
    pub const fn channels(self) -> [u8; 4] {
        self.0
    }
}

/// How a fill passes from its own colour into a second one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gradient {
    end: Color,
    angle: Option<f64>,
    split: Option<f64>,
}

impl Gradient {
    /// Passes into `end` along a line, which at an `angle` of 0 degrees runs to the right and at 90 upward.
    pub const fn linear(end: Color, angle: f64) -> Self {
        Self { end, angle: Some(angle), split: None }
    }

    /// Passes into `end` from the middle outward.
    pub const fn radial(end: Color) -> Self {
        Self { end, angle: None, split: None }
    }

    /// Changes colour at once, after `share` of the way.
    #[must_use]
    pub const fn split_at(self, share: f64) -> Self {
        Self { split: Some(share.clamp(0.0, 1.0)), ..self }
    }

    /// The second colour.
    pub const fn end(self) -> Color {
        self.end
    }

    /// The direction in degrees, or `None` if the gradient is radial.
    pub const fn angle(self) -> Option<f64> {
        self.angle
    }

    /// The share of the way that the first colour takes, or `None` if the colours blend.
    pub const fn split(self) -> Option<f64> {
        self.split
    }
}

/// The outline of a node, which fills its box.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// The box itself.
    #[default]
    Rectangle,
    /// An ellipse or circle.
    Ellipse,
    /// The corners in turn, with the box running from 0, 0 to 1, 1. The middle of the box must be inside.
    Polygon(Vec<Point>),
    /// An upright cylinder.
    Cylinder,
    /// A sheet with a folded corner.
    Note,
    /// A box with a tab on top.
    Folder,
    /// A box with depth.
    Cube,
    /// A box with two lugs on the left.
    Component,
}

const BOX: [Point; 4] = [Point::new(0.0, 0.0), Point::new(1.0, 0.0), Point::new(1.0, 1.0), Point::new(0.0, 1.0)];

impl Shape {
    /// Where the line from `from` through `toward`, which is on or in `rect`, first meets the outline. `None` if it
    /// misses.
    pub fn entry(&self, rect: Rect, from: Point, toward: Point) -> Option<Point> {
        let unit = |point: Point| Point::new((point.x - rect.x) / rect.width, (point.y - rect.y) / rect.height);
        let (start, step) = (unit(from), unit(toward) - unit(from));
        let cross = |a: Point, b: Point| a.x * b.y - a.y * b.x;
        let share = match self {
            Self::Ellipse => {
                let offset = start - Point::new(0.5, 0.5);
                let (a, b) = (step.x * step.x + step.y * step.y, offset.x * step.x + offset.y * step.y);
                (-b - (b * b - a * (offset.x * offset.x + offset.y * offset.y - 0.25)).sqrt()) / a
            }
            _ => {
                let corners = if let Self::Polygon(corners) = self { corners } else { &BOX[..] };
                let hits = corners.iter().zip(corners.iter().cycle().skip(1)).filter_map(|(&a, &b)| {
                    let (along, share) =
                        (cross(a - start, step) / cross(step, b - a), cross(a - start, b - a) / cross(step, b - a));
                    ((-1e-9..=1.0 + 1e-9).contains(&along) && share >= -1e-9).then_some(share)
                });
                hits.reduce(f64::min)?
            }
        };
        (share.is_finite() && share >= -1e-9)
            .then(|| Point::new(from.x + share * (toward.x - from.x), from.y + share * (toward.y - from.y)))
    }
}

/// The pattern of a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dashes {
    /// Unbroken.
    #[default]
    Solid,
    /// Dashed.
    Dashed,
    /// Dotted.
    Dotted,
}

/// The mark at an end of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Arrow {
    /// No mark.
    None,
    /// A filled triangle.
    Triangle,
    /// A hollow triangle.
    OpenTriangle,
    /// A filled triangle that points back along the edge.
    Inverted,
    /// A hollow triangle that points back along the edge.
    OpenInverted,
    /// A notched arrowhead.
    Vee,
    /// A filled disc.
    Dot,
    /// A hollow disc.
    OpenDot,
    /// A filled diamond.
    Diamond,
    /// A hollow diamond.
    OpenDiamond,
    /// A filled square.
    Box,
    /// A hollow square.
    OpenBox,
    /// A bar across the edge.
    Tee,
    /// A crow's foot.
    Crow,
}

macro_rules! style {
    ($($(#[$doc:meta])* $get:ident, $set:ident: $kind:ty = $default:expr;)*) => {
        /// The look of a node, an edge or a label. What is not stated is left to the renderer's theme.
        #[derive(Clone, Debug, PartialEq)]
        pub struct Style {
            $($get: $kind,)*
        }

        pub(crate) static PLAIN: Style = Style { $($get: $default,)* };

        impl Style {$(
            $(#[$doc])*
            pub fn $get(&self) -> &$kind {
                &self.$get
            }

            #[doc = concat!("Sets [`", stringify!($get), "`](Self::", stringify!($get), ").")]
            pub fn $set(&mut self, value: impl Into<$kind>) -> &mut Self {
                self.$get = value.into();
                self
            }
        )*}
    };
}

style! {
    /// The outline of a node without children. Edges without a port, or at a port without a size, end on it.
    shape, set_shape: Shape = Shape::Rectangle;
    /// How many outlines a node has, one within the other. With 0 it has none.
    outlines, set_outlines: u8 = 1;
    /// Whether the corners of a node are clearly rounded.
    rounded, set_rounded: bool = false;
    /// Lines within a node, such as those between the fields of a record, from its top left corner.
    rules, set_rules: Vec<[Point; 2]> = Vec::new();
    /// The colour inside a node, or behind a label. On the root, that of the canvas.
    fill, set_fill: Option<Color> = None;
    /// How the fill passes into a second colour. It has no effect without a fill.
    gradient, set_gradient: Option<Gradient> = None;
    /// The colour of an outline or an edge.
    stroke, set_stroke: Option<Color> = None;
    /// The width of an outline or an edge. A node's label has an outline only if it states this.
    stroke_width, set_stroke_width: Option<f64> = None;
    /// The pattern of an outline or an edge.
    dashes, set_dashes: Dashes = Dashes::Solid;
    /// The marks at the source and at the target of an edge.
    arrows, set_arrows: [Arrow; 2] = [Arrow::None, Arrow::Triangle];
    /// How many times their usual size those marks are.
    arrow_scale, set_arrow_scale: f64 = 1.0;
    /// Whether the element takes its room but is not drawn.
    hidden, set_hidden: bool = false;
    /// The colour of a label's text.
    text_color, set_text_color: Option<Color> = None;
    /// The size of a label's font. With `None`, the text is fitted to the label's box.
    font_size, set_font_size: Option<f64> = None;
    /// Whether a label's text is bold.
    bold, set_bold: bool = false;
    /// Whether a label's text is slanted.
    italic, set_italic: bool = false;
    /// How the lines of a label are set within its box.
    text_align, set_text_align: Align = Align::Center;
    /// How each line in turn is set, for a label whose lines differ in that. Further lines follow `text_align`.
    line_aligns, set_line_aligns: Vec<Align> = Vec::new();
    /// On the root, the size that a larger picture is scaled down to fit. Coordinates are not affected.
    picture_size, set_picture_size: Option<Size> = None;
    /// Whether a smaller picture is also scaled up to fit `picture_size`.
    picture_grows, set_picture_grows: bool = false;
    /// Where the element links to. A renderer emits only links that are safe to follow.
    link, set_link: Option<String> = None;
    /// What shows when the pointer rests on the element.
    tooltip, set_tooltip: Option<String> = None;
    /// Further classes for style sheets, separated by spaces.
    class, set_class: Option<String> = None;
}

impl Style {
    /// How the line of a label with this `index` is set.
    pub fn line_align(&self, index: usize) -> Align {
        self.line_aligns.get(index).copied().unwrap_or(self.text_align)
    }
}

impl Default for Style {
    fn default() -> Self {
        PLAIN.clone()
    }
}

/// Gives the size that text takes when it is drawn. Any closure of that form is one.
pub trait TextMeasure {
    /// The size of `text`, which may have several lines, in the font that `style` asks for.
    fn measure(&self, text: &str, style: &Style) -> Size;
}

impl<F: Fn(&str, &Style) -> Size> TextMeasure for F {
    fn measure(&self, text: &str, style: &Style) -> Size {
        self(text, style)
    }
}
