//! How an element looks. Layout reads the [`Shape`], and whether a label has a fill; the rest is for renderers and
//! writers.

use std::sync::Arc;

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

/// The outline of a node. It is stretched to fill the node's box.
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
        (share.is_finite() && share >= -1e-9).then(|| from.toward(toward, share))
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
    /// An arc across the edge, open toward the node.
    Curve,
    /// An arc across the edge, open toward the line.
    InvertedCurve,
}

/// Which halves of an arrowhead are drawn, as seen along the edge toward the node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Halves {
    /// All of it.
    #[default]
    Both,
    /// What lies left of the line.
    Left,
    /// What lies right of the line.
    Right,
}

/// The kind of typeface of a label.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FontFamily {
    /// Like Helvetica and Arial.
    #[default]
    Sans,
    /// Like Times.
    Serif,
    /// Like Courier.
    Monospace,
}

/// A picture with all its data. Clones share their storage.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Image(Arc<str>);

impl Image {
    /// The picture in a `data:` URI of a PNG, JPEG, GIF, WebP or SVG in Base64. `None` for any other text.
    pub fn from_data_uri(uri: &str) -> Option<Self> {
        let (kind, data) = uri.strip_prefix("data:image/")?.split_once(";base64,")?;
        let is_base64 = data.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/=".contains(&byte));
        (["png", "jpeg", "gif", "webp", "svg+xml"].contains(&kind) && is_base64).then(|| Self(uri.into()))
    }

    /// Its `data:` URI.
    pub fn data_uri(&self) -> &str {
        &self.0
    }
}

/// A box that is drawn at a fixed place within a node or a label, with what its style has of fill, outline and image.
#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    rect: Rect,
    text: String,
    style: Style,
}

impl Piece {
    /// A piece at `rect`, measured from the top left corner of its owner. Its `text` may be empty.
    pub fn new(rect: Rect, text: impl Into<String>, style: Style) -> Self {
        Self { rect, text: text.into(), style }
    }

    /// Its box.
    pub fn rect(&self) -> Rect {
        self.rect
    }

    /// Its text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its look, as that of a label. Pieces within it are not drawn.
    pub fn style(&self) -> &Style {
        &self.style
    }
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
    /// What is drawn within a node behind its labels, or in place of a label's text, from back to front.
    pieces, set_pieces: Vec<Piece> = Vec::new();
    /// The picture that fills the box of a piece or of a label.
    image, set_image: Option<Image> = None;
    /// Whether a node without labels shows its name.
    shows_name, set_shows_name: bool = true;
    /// The colour inside a node, or behind a label. On the root, that of the canvas.
    fill, set_fill: Option<Color> = None;
    /// How the fill passes into a second colour. It has no effect without a fill.
    gradient, set_gradient: Option<Gradient> = None;
    /// Colours that follow each other, each with its share of 1: the stripes of a box from the left, the wedges of an
    /// ellipse, or the stretches of an edge. They take the place of the fill, or of an edge's colour.
    stripes, set_stripes: Vec<(Color, f64)> = Vec::new();
    /// The colours of several lines that run side by side in place of an edge's one.
    strands, set_strands: Vec<Color> = Vec::new();
    /// The colour of an outline or an edge.
    stroke, set_stroke: Option<Color> = None;
    /// The width of an outline or an edge. A node's label has an outline only if it states this.
    stroke_width, set_stroke_width: Option<f64> = None;
    /// The pattern of an outline or an edge.
    dashes, set_dashes: Dashes = Dashes::Solid;
    /// The marks at the source and at the target of an edge.
    arrows, set_arrows: [Arrow; 2] = [Arrow::None, Arrow::Triangle];
    /// For the source and the target: several marks in a row, from the node outward. A row that is not empty replaces
    /// that end's mark in `arrows`.
    arrow_rows, set_arrow_rows: [Vec<(Arrow, Halves)>; 2] = [Vec::new(), Vec::new()];
    /// How many times their usual size those marks are.
    arrow_scale, set_arrow_scale: f64 = 1.0;
    /// Whether the element takes its room but is not drawn.
    hidden, set_hidden: bool = false;
    /// The colour of a label's text.
    text_color, set_text_color: Option<Color> = None;
    /// The size of a label's font. With `None`, the text is fitted to the label's box.
    font_size, set_font_size: Option<f64> = None;
    /// The typeface of a label.
    font_family, set_font_family: FontFamily = FontFamily::Sans;
    /// Whether a label's text is bold.
    bold, set_bold: bool = false;
    /// Whether a label's text is slanted.
    italic, set_italic: bool = false;
    /// Whether a line runs under a label's text.
    underline, set_underline: bool = false;
    /// Whether a line runs through it.
    strike, set_strike: bool = false;
    /// Whether a line runs above it.
    overline, set_overline: bool = false;
    /// How the lines of a label are set within its box.
    text_align, set_text_align: Align = Align::Center;
    /// How each line in turn is set, for a label whose lines differ in that. Further lines follow `text_align`.
    line_aligns, set_line_aligns: Vec<Align> = Vec::new();
    /// On the root, the size that a larger picture is scaled down to fit. Coordinates are not affected.
    picture_size, set_picture_size: Option<Size> = None;
    /// Whether a smaller picture is also scaled up to fit `picture_size`.
    picture_grows, set_picture_grows: bool = false;
    /// On the root, the room left and right of the drawing in a picture, and that above and below it.
    picture_margin, set_picture_margin: Option<Size> = None;
    /// On the root, whether a picture is turned by a quarter, counterclockwise.
    picture_rotated, set_picture_rotated: bool = false;
    /// On the root, the resolution of a PNG in pixels per inch, where an inch is 72 units.
    picture_resolution, set_picture_resolution: Option<f64> = None;
    /// Where the element links to. A renderer emits only links that are safe to follow.
    link, set_link: Option<String> = None;
    /// The window or frame that the link opens in.
    link_target, set_link_target: Option<String> = None;
    /// What shows when the pointer rests on the element.
    tooltip, set_tooltip: Option<String> = None;
    /// Further classes for style sheets, separated by spaces.
    class, set_class: Option<String> = None;
    /// The `id` of the element in an SVG, in place of one that is made from its name.
    id, set_id: Option<String> = None;
    /// What Graphviz would call the element, where that is not its name.
    title, set_title: Option<String> = None;
}

impl Style {
    /// The link, if following it cannot run a script: a relative one, or one with a scheme of the web or of mail.
    pub fn safe_link(&self) -> Option<&str> {
        let link = self.link.as_deref()?.trim();
        let scheme = link.split(['/', '?', '#']).next()?.split_once(':').map(|(scheme, _)| scheme);
        let is_safe =
            |scheme: &str| ["http", "https", "ftp", "mailto"].iter().any(|safe| scheme.eq_ignore_ascii_case(safe));
        (!link.is_empty() && scheme.is_none_or(is_safe)).then_some(link)
    }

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
