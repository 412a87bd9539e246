//! The data keys that a file declares, and the data that elements have under them.

use foldhash::{HashMap, HashSet};
use roxmltree::Node;

use super::xml::{self, children, is_named};
use crate::ReadError;

/// The names of the keys that may give a node's middle and size.
const BOX: [&str; 4] = ["x", "y", "width", "height"];

/// GraphML's types of numbers, and the `integer` of some writers. A key without a type holds text.
const NUMBER_TYPES: [&str; 5] = ["int", "integer", "long", "float", "double"];

pub(super) struct Keys<'a, 'b> {
    /// By id, the name in lower case.
    names: HashMap<&'a str, String>,
    /// By name and kind of owner, the element that holds the default.
    defaults: HashMap<(String, &'a str), Node<'a, 'b>>,
    /// The ids of the keys that are named like a part of a box, but hold something else, as a `height` of `tall` shows.
    own_data: HashSet<&'a str>,
}

impl<'a, 'b> Keys<'a, 'b> {
    pub(super) fn new(top: Node<'a, 'b>) -> Self {
        let mut keys = Self { names: HashMap::default(), defaults: HashMap::default(), own_data: HashSet::default() };
        let mut numeric = HashSet::default();
        for key in children(top, "key") {
            let id = key.attribute("id").unwrap_or_default();
            let name = key.attribute("attr.name").unwrap_or(id).to_lowercase();
            let owner = key.attribute("for").unwrap_or("all");
            keys.defaults.extend(children(key, "default").map(|default| ((name.clone(), owner), default)));
            keys.names.insert(id, name);
            match key.attribute("attr.type").unwrap_or_default().trim().to_ascii_lowercase().as_str() {
                "boolean" => _ = keys.own_data.insert(id),
                kind if NUMBER_TYPES.contains(&kind) => _ = numeric.insert(id),
                _ => {}
            }
        }
        for datum in top.descendants().filter(|&element| is_named(element, "data") || is_named(element, "default")) {
            let id = key_of(datum);
            let is_text = |text: String| xml::finite(&text).is_none();
            if BOX.contains(&keys.name(id)) && !numeric.contains(id) && stated(datum).is_some_and(is_text) {
                keys.own_data.insert(id);
            }
        }
        keys
    }

    /// The element that gives `owner` its datum of that `name`.
    pub(super) fn find(&self, owner: Node<'a, 'b>, name: &str) -> Option<Node<'a, 'b>> {
        let default = |kind| self.defaults.get(&(name.into(), kind)).copied();
        let own = children(owner, "data").find(|&data| self.name(key_of(data)) == name);
        own.or_else(|| default(owner.tag_name().name())).or_else(|| default("all"))
    }

    /// The `x`, `y`, `width` and `height` of `node`.
    pub(super) fn box_of(&self, node: Node<'a, 'b>) -> [Result<Option<f64>, ReadError>; 4] {
        BOX.map(|name| {
            let datum = self.find(node, name).filter(|&datum| !self.own_data.contains(key_of(datum)));
            datum.map_or(Ok(None), |datum| xml::number(datum, name, stated(datum).as_deref()))
        })
    }

    fn name<'s>(&'s self, id: &'s str) -> &'s str {
        self.names.get(id).map_or(id, String::as_str)
    }
}

/// The id of the key of a `<data>` or a `<default>`.
fn key_of<'a>(datum: Node<'a, '_>) -> &'a str {
    let id = if is_named(datum, "data") {
        datum.attribute("key")
    } else {
        datum.parent().and_then(|key| key.attribute("id"))
    };
    id.unwrap_or_default()
}

/// For a missing value, yEd writes nothing and igraph writes `NaN`.
fn stated(datum: Node<'_, '_>) -> Option<String> {
    Some(xml::text(datum)).filter(|text| !matches!(text.as_str(), "" | "NaN"))
}
