//! The notation in which yFiles 3 and yEd Live write objects.
//!
//! A property is an attribute, or a child such as `<y:Label.Text>`. Its value may refer to an object in
//! `<y:SharedData>` or name a constant, either in braces or as an element.

use foldhash::HashMap;
use roxmltree::Node;

use super::xml::{self, children, is_named};

#[derive(Clone)]
pub(super) enum Value<'a, 'b> {
    Text(String),
    /// A constant, with the name of its class: `VoidLabelStyle.Instance`.
    Constant(&'a str),
    Object(Node<'a, 'b>),
    Null,
}

impl<'a, 'b> Value<'a, 'b> {
    pub(super) fn object(&self) -> Option<Node<'a, 'b>> {
        if let Self::Object(object) = *self { Some(object) } else { None }
    }

    /// A text, the last word of a constant, or the content of an object such as `<sys:String>`.
    pub(super) fn text(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Constant(name) => name.rsplit('.').next().unwrap_or_default().into(),
            Self::Object(object) => xml::text(*object),
            Self::Null => String::new(),
        }
    }

    /// Whether this is a style that draws nothing.
    pub(super) fn is_void(&self) -> bool {
        matches!(self, Self::Constant(name) if name.to_ascii_lowercase().contains("void"))
    }
}

/// The shared objects of a file, by key.
pub(super) struct Resources<'a, 'b>(HashMap<&'a str, Node<'a, 'b>>);

impl<'a, 'b> Resources<'a, 'b> {
    pub(super) fn new(top: Node<'a, 'b>) -> Self {
        let holders = children(top, "graph").chain([top]).flat_map(|holder| children(holder, "data"));
        let shared = holders.flat_map(|data| children(data, "SharedData")).flat_map(|shared| shared.children());
        Self(shared.filter_map(|object| Some((attribute(object, "Key")?, object))).collect())
    }

    /// `None` if `object` does not state the property, or if that refers to nothing.
    pub(super) fn property(&self, object: Node<'a, 'b>, name: &str) -> Option<Value<'a, 'b>> {
        let Some(text) = attribute(object, name) else {
            let has_name = |(_, last): (&str, &str)| last.eq_ignore_ascii_case(name);
            let holder = object.children().find(|child| child.tag_name().name().rsplit_once('.').is_some_and(has_name));
            return self.content(holder?);
        };
        match extension(text) {
            Some(("GraphMLReference", key)) => self.0.get(key).copied().map(Value::Object),
            Some(("Static", name)) => Some(Value::Constant(unprefixed(name))),
            Some(("Null", _)) => Some(Value::Null),
            // An empty pair of braces escapes a text that opens with one.
            _ => Some(Value::Text(text.strip_prefix("{}").unwrap_or(text).into())),
        }
    }

    /// The value within a datum or a property's element.
    pub(super) fn content(&self, holder: Node<'a, 'b>) -> Option<Value<'a, 'b>> {
        match holder.first_element_child() {
            Some(element) => self.resolve(element),
            None => Some(Value::Text(xml::text(holder))),
        }
    }

    pub(super) fn resolve(&self, element: Node<'a, 'b>) -> Option<Value<'a, 'b>> {
        Some(match element.tag_name().name() {
            "GraphMLReference" => Value::Object(*self.0.get(attribute(element, "ResourceKey")?)?),
            "Static" => Value::Constant(unprefixed(attribute(element, "Member")?)),
            "Null" => Value::Null,
            _ => Value::Object(element),
        })
    }

    /// The first element within `top` that refers to a key that no shared object has, and that key.
    pub(super) fn first_dangling(&self, top: Node<'a, 'b>) -> Option<(Node<'a, 'b>, &'a str)> {
        top.descendants().find_map(|element| {
            let own = is_named(element, "GraphMLReference").then(|| attribute(element, "ResourceKey")).flatten();
            let extensions = element.attributes().filter_map(|attribute| extension(attribute.value()));
            let mut keys = extensions.filter_map(|(kind, key)| (kind == "GraphMLReference").then_some(key)).chain(own);
            Some((element, keys.find(|key| !self.0.contains_key(key))?))
        })
    }
}

/// The editions of yFiles differ in the case of a property's first letter.
fn attribute<'a>(object: Node<'a, '_>, name: &str) -> Option<&'a str> {
    object.attributes().find(|attribute| attribute.name().eq_ignore_ascii_case(name)).map(|attribute| attribute.value())
}

/// The kind and the argument of a value such as `{y:GraphMLReference 4}`.
fn extension(text: &str) -> Option<(&str, &str)> {
    let inner = text.strip_prefix('{')?.strip_suffix('}')?;
    let (kind, argument) = inner.split_once(' ').unwrap_or((inner, ""));
    Some((kind.split_once(':')?.1, argument.rsplit('=').next()?.trim()))
}

fn unprefixed(name: &str) -> &str {
    name.split_once(':').map_or(name, |(_, rest)| rest)
}
