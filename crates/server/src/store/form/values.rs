//! The stored form of numbers, geometry, colours and shapes.

use std::fmt::Write;

use serde_json::{Value, json};
use tierline::{Align, Color, Gradient, Image, Insets, NodeLabelPlacement, Piece, Point, Rect, Shape, Size, Style};

use super::Stored;

/// Each number in the shortest text that reads back as the same, with spaces between them.
pub(super) fn join(numbers: impl IntoIterator<Item = f64>) -> String {
    let mut text = String::new();
    for number in numbers {
        // Writing to a string cannot fail.
        let _ = write!(text, "{}{number}", if text.is_empty() { "" } else { " " });
    }
    text
}

/// The numbers of `text` in groups of `N`.
pub(super) fn split<const N: usize>(text: &str) -> Option<Vec<[f64; N]>> {
    let numbers: Vec<f64> = text.split_ascii_whitespace().map(|word| word.parse().ok()).collect::<Option<_>>()?;
    let (groups, rest) = numbers.as_chunks();
    rest.is_empty().then(|| groups.to_vec())
}

macro_rules! as_numbers {
    ($($kind:ident { $($field:ident),* })*) => {$(
        impl Stored for $kind {
            fn write(&self) -> Option<Value> {
                Some(join([$(self.$field),*]).into())
            }

            fn read(value: &Value) -> Option<Self> {
                let [[$($field),*]] = split(value.as_str()?)?[..] else { return None };
                Some(Self { $($field),* })
            }
        }
    )*};
}

as_numbers!(Point { x, y } Size { width, height } Rect { x, y, width, height } Insets { top, right, bottom, left });

macro_rules! as_json {
    ($($kind:ty),*) => {$(
        impl Stored for $kind {
            fn write(&self) -> Option<Value> {
                Some(json!(self))
            }

            fn read(value: &Value) -> Option<Self> {
                serde_json::from_value(value.clone()).ok()
            }
        }
    )*};
}

as_json!(bool, u8, u32, i32, i64, usize, String);

impl Stored for f64 {
    fn write(&self) -> Option<Value> {
        Some(self.to_string().into())
    }

    fn read(value: &Value) -> Option<Self> {
        value.as_str()?.parse().ok()
    }
}

impl<T: Stored> Stored for Option<T> {
    fn write(&self) -> Option<Value> {
        self.as_ref().map_or(Some(Value::Null), T::write)
    }

    fn read(value: &Value) -> Option<Self> {
        if value.is_null() { Some(None) } else { T::read(value).map(Some) }
    }
}

impl<T: Stored> Stored for Vec<T> {
    fn write(&self) -> Option<Value> {
        self.iter().map(T::write).collect()
    }

    fn read(value: &Value) -> Option<Self> {
        value.as_array()?.iter().map(T::read).collect()
    }
}

impl<T: Stored, const N: usize> Stored for [T; N] {
    fn write(&self) -> Option<Value> {
        self.iter().map(T::write).collect()
    }

    fn read(value: &Value) -> Option<Self> {
        Vec::read(value)?.try_into().ok()
    }
}

impl<A: Stored, B: Stored> Stored for (A, B) {
    fn write(&self) -> Option<Value> {
        Some(json!([self.0.write()?, self.1.write()?]))
    }

    fn read(value: &Value) -> Option<Self> {
        Some((A::read(&value[0])?, B::read(&value[1])?))
    }
}

impl Stored for Image {
    fn write(&self) -> Option<Value> {
        Some(self.data_uri().into())
    }

    fn read(value: &Value) -> Option<Self> {
        Self::from_data_uri(value.as_str()?)
    }
}

impl Stored for Piece {
    fn write(&self) -> Option<Value> {
        Some(json!({ "box": self.rect().write()?, "text": self.text(), "style": self.style().write()? }))
    }

    fn read(value: &Value) -> Option<Self> {
        Some(Self::new(Rect::read(&value["box"])?, value["text"].as_str()?, Style::read(&value["style"])?))
    }
}

impl Stored for Color {
    fn write(&self) -> Option<Value> {
        Some(format!("#{:08x}", u32::from_be_bytes(self.channels())).into())
    }

    fn read(value: &Value) -> Option<Self> {
        let [red, green, blue, alpha] = u32::from_str_radix(value.as_str()?.strip_prefix('#')?, 16).ok()?.to_be_bytes();
        Some(Self::new(red, green, blue, alpha))
    }
}

impl Stored for Gradient {
    fn write(&self) -> Option<Value> {
        Some(json!({ "end": self.end().write()?, "angle": self.angle().write()?, "split": self.split().write()? }))
    }

    fn read(value: &Value) -> Option<Self> {
        let end = Color::read(&value["end"])?;
        let gradient = Option::read(&value["angle"])?.map_or(Self::radial(end), |angle| Self::linear(end, angle));
        Some(Option::read(&value["split"])?.map_or(gradient, |share| gradient.split_at(share)))
    }
}

const SHAPES: [(&str, Shape); 7] = [
    ("rectangle", Shape::Rectangle),
    ("ellipse", Shape::Ellipse),
    ("cylinder", Shape::Cylinder),
    ("note", Shape::Note),
    ("folder", Shape::Folder),
    ("cube", Shape::Cube),
    ("component", Shape::Component),
];

/// A name, or the corners of a polygon.
impl Stored for Shape {
    fn write(&self) -> Option<Value> {
        match self {
            Self::Polygon(corners) => corners.write(),
            _ => SHAPES.into_iter().find(|(_, shape)| shape == self).map(|(name, _)| name.into()),
        }
    }

    fn read(value: &Value) -> Option<Self> {
        let named = SHAPES.into_iter().find(|(name, _)| value == name).map(|(_, shape)| shape);
        named.or_else(|| Vec::read(value).map(Self::Polygon))
    }
}

type Placing = fn(Align, Align) -> NodeLabelPlacement;

const PLACINGS: [(&str, Placing); 3] = [
    ("inside", NodeLabelPlacement::inside),
    ("outside", NodeLabelPlacement::outside),
    ("beside", NodeLabelPlacement::beside),
];

impl Stored for NodeLabelPlacement {
    fn write(&self) -> Option<Value> {
        let (horizontal, vertical) = (self.horizontal(), self.vertical());
        let (name, _) = PLACINGS.into_iter().find(|(_, place)| place(horizontal, vertical) == *self)?;
        Some(json!([name, horizontal.write()?, vertical.write()?]))
    }

    fn read(value: &Value) -> Option<Self> {
        let (_, place) = PLACINGS.into_iter().find(|(name, _)| value[0] == *name)?;
        Some(place(Align::read(&value[1])?, Align::read(&value[2])?))
    }
}
