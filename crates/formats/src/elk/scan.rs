//! The single pass of serde_json over the input, which yields an [`Outline`].
//!
//! The visitors recurse once per level of groups, which is limited; serde_json skips other values without recursion.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, Expected, MapAccess, SeqAccess, Unexpected, Visitor};
use serde_json::value::RawValue;
use tierline_graph::{EdgeId, MAX_DEPTH, NodeId, Owner, PortId};

use super::outline::{Content, Element, Field, Kind, Outline, Slot, Span};
use crate::{ReadError, json};

/// A low estimate of the input's bytes per slot, so that the list seldom grows.
const BYTES_PER_SLOT: usize = 24;

pub(super) fn scan(source: &str) -> Result<Outline, ReadError> {
    if source.trim_start().is_empty() {
        return Err(ReadError::after(b"", "the input is empty"));
    }
    let mut outline = Outline::default();
    outline.text.reserve(source.len());
    outline.slots.reserve(source.len() / BYTES_PER_SLOT);
    let mut parser = serde_json::Deserializer::from_str(source);
    parser.disable_recursion_limit();
    let root = Place { kind: Kind::Node, holder: NodeId::from_index(0).into(), depth: 0 };
    let scanned = Object(&mut outline, root).deserialize(&mut parser).and_then(|()| parser.end());
    scanned.map(|()| outline).map_err(|error| ReadError::in_json(&error, source))
}

/// Where in the graph an element stands.
#[derive(Clone, Copy)]
struct Place {
    kind: Kind,
    holder: Owner,
    depth: usize,
}

impl Place {
    /// The place of the items under `key`, if the element with `index` has such a list.
    fn of_list(self, index: usize, key: &str) -> Option<Self> {
        let node = NodeId::from_index(index).into();
        let (kind, holder) = match (self.kind, key) {
            (Kind::Node, "children") => (Kind::Node, node),
            (Kind::Node, "ports") => (Kind::Port, node),
            (Kind::Node, "edges") => (Kind::Edge, node),
            (Kind::Node, "labels") => (Kind::Label, node),
            (Kind::Port, "labels") => (Kind::Label, PortId::from_index(index).into()),
            (Kind::Edge, "labels") => (Kind::Label, EdgeId::from_index(index).into()),
            _ => return None,
        };
        Some(Self { kind, holder, depth: self.depth + 1 })
    }
}

/// Scans one element. Every member is copied with a comma after it, and the last comma becomes the closing brace.
struct Object<'a>(&'a mut Outline, Place);

impl<'de> DeserializeSeed<'de> for Object<'_> {
    type Value = ();
    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        if self.1.kind == Kind::Label { parser.deserialize_any(self) } else { parser.deserialize_map(self) }
    }
}

/// Copies a value that stands in the place of a label, or of a list of them. elkjs passes over those.
fn copy_odd_label<E: de::Error>(
    outline: &mut Outline,
    place: Place,
    text: &str,
    kind: Unexpected<'_>,
    wanted: &dyn Expected,
) -> Result<(), E> {
    if place.kind != Kind::Label {
        return Err(E::invalid_type(kind, wanted));
    }
    match kind {
        Unexpected::Str(_) => json::push_string(&mut outline.text, text),
        _ => outline.text.push_str(text),
    }
    outline.odd_label.get_or_insert(place.holder);
    Ok(())
}

impl<'de> Visitor<'de> for Object<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.1 {
            Place { depth: 0, .. } => formatter.write_str("a graph, which is a JSON object"),
            Place { kind, .. } => write!(formatter, "an object for each {}", kind.name()),
        }
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        copy_odd_label(self.0, self.1, text, Unexpected::Str(text), &"an object")
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        copy_odd_label(self.0, self.1, "null", Unexpected::Unit, &"an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let Self(outline, place) = self;
        if place.kind == Kind::Node && place.depth > MAX_DEPTH {
            let message = format!("a node is nested more than {MAX_DEPTH} levels deep, which is the limit");
            return Err(de::Error::custom(message));
        }
        let mut open = Open::new(outline, place);
        let mut has_list = [false; 4];
        while let Some(raw_key) = map.next_key::<&RawValue>()? {
            let (key, start) = (json::text(raw_key.get()), outline.end());
            outline.text.push_str(raw_key.get());
            outline.text.push(':');
            if let Some(items) = place.of_list(open.index, &key) {
                if std::mem::replace(&mut has_list[items.kind as usize], true) {
                    return Err(de::Error::custom(format_args!("\"{key}\" occurs twice in one object")));
                }
                map.next_value_seed(List(outline, items))?;
                outline.text.push(',');
            } else {
                open.member(outline, Field::from_key(&key), start, map.next_value::<&RawValue>()?.get());
            }
        }
        open.close(outline, has_list[Kind::Node as usize]);
        Ok(())
    }
}

/// An element whose closing brace has not been reached.
struct Open {
    kind: Kind,
    index: usize,
    first_slot: usize,
    box_fields: u8,
}

impl Open {
    fn new(outline: &mut Outline, place: Place) -> Self {
        let index = outline.elements(place.kind).len();
        outline.elements_mut(place.kind).push(Element::new(place.holder));
        outline.text.push('{');
        Self { kind: place.kind, index, first_slot: outline.slots.len(), box_fields: 0 }
    }

    /// Copies and notes the value of a member whose key begins at `key_start`.
    fn member(&mut self, outline: &mut Outline, field: Option<Field>, key_start: u32, raw: &str) {
        let start = outline.end();
        json::push_compact(&mut outline.text, raw);
        let span = Span { start, end: outline.end() };
        outline.text.push(',');
        let Some(field) = field else { return };
        let noted = if raw == "null" { Span::default() } else { span };
        outline.elements_mut(self.kind)[self.index].fields[field as usize] = noted;
        if self.kind != Kind::Edge && Field::BOX.contains(&field) {
            self.box_fields |= 1 << field as u8;
            self.add_slot(outline, span, Content::Value(field));
        } else if self.kind == Kind::Edge && field.is_route() {
            self.add_slot(outline, Span { start: key_start, end: outline.end() }, Content::Stale);
        }
    }

    fn close(self, outline: &mut Outline, is_group: bool) {
        let end = outline.end();
        if self.kind == Kind::Edge {
            // An edge's last comma stays, since it may belong to a member of an earlier route that is dropped. The new
            // route follows it.
            self.add_slot(outline, Span { start: end, end }, Content::EndOfEdge);
            return outline.text.push('}');
        }
        outline.drop_comma();
        let (end, element) = (outline.end(), &outline.elements(self.kind)[self.index]);
        if self.kind == Kind::Label && matches!(outline.get(element, Field::Text), None | Some("\"\"")) {
            outline.elements_mut(Kind::Label).pop();
            outline.slots.truncate(self.first_slot);
        } else {
            outline.elements_mut(self.kind)[self.index].is_group = is_group;
            self.add_slot(outline, Span { start: end, end }, Content::EndOfBox(self.box_fields));
        }
        outline.text.push('}');
    }

    fn add_slot(&self, outline: &mut Outline, span: Span, content: Content) {
        outline.slots.push(Slot { span, kind: self.kind, index: self.index as u32, content });
    }
}

/// Scans a list of elements, or a null in its place.
struct List<'a>(&'a mut Outline, Place);

impl<'de> DeserializeSeed<'de> for List<'_> {
    type Value = ();
    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for List<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "an array of {}s", self.1.kind.name())
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        self.0.text.push_str("null");
        Ok(())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        let wanted = format!("an array of {}s", self.1.kind.name());
        copy_odd_label(self.0, self.1, text, Unexpected::Str(text), &wanted.as_str())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let Self(outline, place) = self;
        outline.text.push('[');
        while items.next_element_seed(Object(outline, place))?.is_some() {
            outline.text.push(',');
        }
        outline.drop_comma();
        outline.text.push(']');
        Ok(())
    }
}

impl Outline {
    fn end(&self) -> u32 {
        self.text.len() as u32
    }

    fn drop_comma(&mut self) {
        if self.text.ends_with(',') {
            self.text.pop();
        }
    }
}
