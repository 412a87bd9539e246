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
    "label",
    "penwidth",
    "style",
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
    unsupported: "dpi=96 forcelabels=true id landscape=false layers layerselect mclimit=1 newrank=false \
        nojustify=false nslimit nslimit1 orientation=portrait outputorder=breadthfirst pack=false packmode quantum=0 \
        ratio remincross=true resolution=96 rotate=0 searchsize=30 sortv=0 stylesheet target tbbalance viewport",
};

pub(super) const NODES: Vocabulary =
    Vocabulary { honoured: nodes::KNOWN, unsupported: "group id image nojustify=false shapefile sortv=0 target" };

pub(super) const EDGES: Vocabulary = Vocabulary {
    honoured: edges::KNOWN,
    unsupported: "decorate=false edgehref edgetarget edgetooltip edgeurl fillcolor headclip=true headhref headtarget \
        headtooltip headurl labelangle=-25 labeldistance=1 labelfloat=false labelhref labeltarget labeltooltip labelurl \
        nojustify=false radius=0 samehead sametail tailclip=true tailhref tailtarget tailtooltip tailurl target",
};

/// These place only a `headlabel` or a `taillabel`.
const FOR_END_LABELS: [&str; 2] = ["labelangle", "labeldistance"];

/// Graphviz's attributes that do nothing in `dot`, or nothing alone, and that would pass for misspellings.
const IDLE: [&str; 7] = ["head_lp", "imagepos", "layer", "layersep", "lheight", "lwidth", "tail_lp"];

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
        let mut known = [GRAPHS, NODES, EDGES].iter().flat_map(Self::names).chain(IDLE);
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
                let has_end_label = || element.value("headlabel").or(element.value("taillabel")).is_some();
                if !is_default(&value.text, default) && (!FOR_END_LABELS.contains(&key) || has_end_label()) {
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
