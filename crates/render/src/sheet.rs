//! Spells figures in SVG, in either dialect.

use std::fmt::{self, Write};

use tierline_graph::{Image, Point, Rect};

use crate::color::{CLEAR, rgb};
use crate::paint::Paint;
use crate::path::Path;
use crate::xml::{Bounds, Number};

/// Whose conventions a picture follows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// A theme in a style sheet, with ids such as `node-pump`.
    #[default]
    Tierline,
    /// What programs that call Graphviz rely on: black on white whatever the theme, lengths in points, PNG at 96 pixels
    /// an inch, and an SVG with Graphviz's groups, titles, polygons and coordinates.
    Graphviz,
}

/// The side of the square in which an image is defined.
const IMAGE_SIDE: f64 = 100.0;

pub(crate) enum Figure {
    /// With the radius of its corners, if it states one.
    Box(Rect, Option<f64>),
    Ellipse(Rect),
    /// With the radius of its corners.
    Polygon(Vec<Point>, f64),
    Path(Path),
}

/// The text of an SVG document.
pub(crate) struct Sheet {
    pub(crate) out: String,
    pub(crate) dialect: Dialect,
    /// From the coordinates of the drawing to those that are written.
    pub(crate) shift: Point,
    images: std::collections::HashSet<u64>,
}

impl Sheet {
    pub(crate) fn new(dialect: Dialect, shift: Point) -> Self {
        Self { out: String::new(), dialect, shift, images: Default::default() }
    }

    /// Writes one element. Its `class` decides the colours that `paint` leaves open.
    pub(crate) fn draw(&mut self, class: &str, figure: Figure, paint: Paint) -> fmt::Result {
        match self.dialect {
            Dialect::Tierline => self.draw_with_class(class, figure, paint),
            Dialect::Graphviz => self.draw_with_attributes(figure, graphviz_colors(class, paint)),
        }
    }

    fn draw_with_class(&mut self, class: &str, figure: Figure, paint: Paint) -> fmt::Result {
        match figure {
            Figure::Box(rect, radius) => {
                write!(self.out, r#"<rect class="{class}"{}"#, Bounds(rect))?;
                radius.map_or(Ok(()), |radius| write!(self.out, r#" rx="{}""#, Number(radius)))?;
            }
            Figure::Ellipse(rect) => {
                write!(self.out, r#"<ellipse class="{class}""#)?;
                self.ellipse(rect)?;
            }
            Figure::Polygon(corners, radius) => return self.draw(class, rounded(&corners, radius), paint),
            Figure::Path(path) => {
                write!(self.out, r#"<path class="{class}" d=""#)?;
                path.write(&mut self.out, self.shift, ' ')?;
                self.out.push('"');
            }
        }
        write!(self.out, "{paint}/>")
    }

    fn draw_with_attributes(&mut self, figure: Figure, paint: Paint) -> fmt::Result {
        match figure {
            Figure::Box(Rect { x, y, width, height }, radius) => {
                let corners = [(x, y + height), (x, y), (x + width, y), (x + width, y + height)].map(Point::from);
                return self.draw_with_attributes(Figure::Polygon(corners.into(), radius.unwrap_or(0.0)), paint);
            }
            Figure::Ellipse(rect) => {
                self.out.push_str("<ellipse");
                paint.write_attributes(&mut self.out)?;
                self.ellipse(rect)?;
            }
            Figure::Polygon(corners, radius) if radius > 0.0 => {
                return self.draw_with_attributes(rounded(&corners, radius), paint);
            }
            Figure::Polygon(corners, _) => {
                let mut points = Path::default();
                points.add("", &[&corners[..], &corners[..corners.len().min(1)]].concat());
                self.with_points("polygon", "points", &points, paint)?;
            }
            Figure::Path(path) => self.with_points("path", "d", &path, paint)?,
        }
        self.out.write_str("/>\n")
    }

    fn with_points(&mut self, element: &str, attribute: &str, points: &Path, paint: Paint) -> fmt::Result {
        write!(self.out, "<{element}")?;
        paint.write_attributes(&mut self.out)?;
        write!(self.out, r#" {attribute}=""#)?;
        points.write(&mut self.out, self.shift, ',')?;
        self.out.write_char('"')
    }

    fn ellipse(&mut self, rect: Rect) -> fmt::Result {
        let middle = rect.center() + self.shift;
        let [x, y, across, down] = [middle.x, middle.y, rect.width / 2.0, rect.height / 2.0].map(Number);
        write!(self.out, r#" cx="{x}" cy="{y}" rx="{across}" ry="{down}""#)
    }

    /// Writes the data of an image only once. Its id is a hash of them, so that pictures can share a page.
    pub(crate) fn image(&mut self, image: &Image, rect: Rect) -> fmt::Result {
        let uri = image.data_uri();
        let id = uri
            .bytes()
            .fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
        if self.images.insert(id) {
            write!(self.out, r#"<defs><image id="image-{id:x}" width="{IMAGE_SIDE}" height="{IMAGE_SIDE}" "#)?;
            writeln!(self.out, r#"preserveAspectRatio="none" href="{uri}"/></defs>"#)?;
        }
        let (origin, [across, down]) =
            (rect.origin() + self.shift, [rect.width, rect.height].map(|side| side / IMAGE_SIDE));
        let [x, y] = [origin.x, origin.y].map(Number);
        writeln!(self.out, r##"<use href="#image-{id:x}" transform="matrix({across:.4} 0 0 {down:.4} {x} {y})"/>"##)
    }
}

fn rounded(corners: &[Point], radius: f64) -> Figure {
    let mut path = Path::default();
    path.polygon(corners, radius);
    Figure::Path(path)
}

/// `paint` with the colours that a style sheet would otherwise give to `class`.
fn graphviz_colors(class: &str, paint: Paint) -> Paint {
    let black = rgb(0);
    let (fill, stroke) = match class {
        "arrow" | "junction" => (black, paint.fill.unwrap_or(black)),
        "canvas" | "backing" => (rgb(0xffffff), CLEAR),
        _ => (CLEAR, black),
    };
    Paint { fill: paint.fill.or(Some(fill)), stroke: paint.stroke.or(Some(stroke)), ..paint }
}
