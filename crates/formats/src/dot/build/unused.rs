//! Warns of the attributes that Tierline does not read, where `dot` would have drawn something else for them.
//!
//! The names, in lower case, and the defaults are those of <https://graphviz.org/doc/info/attrs.html>.

use super::values::{Element, flag, number};
use super::{Builder, clusters, edges, nodes};
use crate::spelling::is_misspelling;
use crate::warnings::shorten;

/// The attributes that every kind of element honours.
const COMMON: &[&str] = &[
    "class",
    "color",
    "colorscheme",
    "comment",
    "fontcolor",
    "fontname",
    "fontsize",
    "href",
    "id",
    "label",
    "penwidth",
    "style",
    "target",
    "tooltip",
    "url",
];

/// What Tierline and `dot` make of the attributes of one kind of element.
pub(super) struct Vocabulary {
    /// Besides the common ones.
    honoured: &'static [&'static str],
    /// Those that only `dot` follows, with `=` before a default that asks for nothing.
    unsupported: &'static str,
}

pub(super) const GRAPHS: Vocabulary = Vocabulary {
    honoured: clusters::KNOWN,
    unsupported: "forcelabels=true layers layerselect nojustify=false outputorder=breadthfirst pack=false packmode \
        quantum=0 sortv=0 stylesheet tbbalance viewport",
};

pub(super) const NODES: Vocabulary =
    Vocabulary { honoured: nodes::KNOWN, unsupported: "nojustify=false shapefile sortv=0" };

pub(super) const EDGES: Vocabulary = Vocabulary {
    honoured: edges::KNOWN,
    unsupported: "decorate=false fillcolor headclip=true labelfloat=false nojustify=false radius=0 tailclip=true",
};

/// Graphviz's attributes that it writes itself, that only tune its search and its placing of labels, or that do nothing
/// alone. They would pass for misspellings.
const IDLE: &str = "bb head_lp labelangle labeldistance layer layersep lheight lp lwidth mclimit nslimit nslimit1 \
    remincross searchsize tail_lp";

impl Vocabulary {
    /// Each name, with its default or else nothing.
    fn unsupported(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.unsupported.split(' ').map(|entry| entry.split_once('=').unwrap_or((entry, "")))
    }

    fn names(&self) -> impl Iterator<Item = &'static str> {
        COMMON.iter().chain(self.honoured).copied().chain(self.unsupported().map(|(name, _)| name))
    }

    /// The attribute that an unknown `key` is likely to mean. Any other key is the user's own data.
    fn meant_by(&self, key: &str) -> Option<&'static str> {
        let lengths_fit = |name: &&str| is_misspelling(key, name.len().abs_diff(key.len()));
        let slips = self.names().filter(lengths_fit).map(|name| (strsim::osa_distance(key, name), name));
        let (_, name) = slips.min().filter(|&(slips, _)| is_misspelling(key, slips))?;
        let mut known = [GRAPHS, NODES, EDGES].iter().flat_map(Self::names).chain(IDLE.split(' '));
        known.all(|known| known != key).then_some(name)
    }
}

impl Builder<'_> {
    pub(super) fn check_names(&mut self, element: Element<'_>, vocabulary: &Vocabulary) {
        for (key, value) in element.attributes.iter() {
            if value.text.is_empty() || COMMON.contains(&key) || vocabulary.honoured.contains(&key) {
                continue;
            }
            let subject = || format!("attribute {} of {}", shorten(key), element.describe());
            if let Some((_, default)) = vocabulary.unsupported().find(|&(name, _)| name == key) {
                if !is_default(&value.text, default) {
                    self.warnings.once(key, || format!("{} is not supported, and is ignored", subject()));
                }
            } else if self.unknown_names.insert((element.kind, key.into()))
                && let Some(name) = vocabulary.meant_by(key)
            {
                self.warnings
                    .once(key, || format!("unknown {} is ignored; the nearest known one is {name}", subject()));
            }
        }
    }
}

fn is_default(text: &str, default: &str) -> bool {
    let text = text.trim().to_ascii_lowercase();
    match default {
        "true" | "false" => flag(&text) == flag(default),
        _ => text == default || number(default).is_some_and(|default| number(&text) == Some(default)),
    }
}
