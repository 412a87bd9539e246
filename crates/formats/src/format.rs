//! The formats that are read, and how to tell them apart.

use std::fmt;
use std::path::Path;

use serde::de::{Deserializer, IgnoredAny, MapAccess, Visitor};

use crate::blanks::is_blank;
use crate::jsonc;
use crate::source::Source;

/// A format of graph files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Graphviz's language.
    Dot,
    /// GraphML, also as yEd writes it.
    GraphMl,
    /// The JSON of Cytoscape and Cytoscape.js.
    Cytoscape,
    /// The JSON of ELK and elkjs.
    Elk,
}

impl Format {
    /// The format that a file's extension stands for, in any case. `None` where only the content can tell, as with
    /// `.json` and `.jsonc`.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        match path.as_ref().extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "dot" | "gv" => Some(Self::Dot),
            "graphml" | "xml" => Some(Self::GraphMl),
            "cyjs" => Some(Self::Cytoscape),
            "elkj" => Some(Self::Elk),
            _ => None,
        }
    }

    /// The format that the content looks like. What looks like none is taken for ELK JSON.
    pub fn detect(bytes: &[u8]) -> Self {
        let Ok(Source { text, .. }) = Source::new(bytes) else { return Self::Elk };
        let text = after_comments(&text);
        let opens_with = |word: &str| text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
        match text.as_bytes().first() {
            Some(b'<') => Self::GraphMl,
            Some(b'[') if text.contains("\"data\"") => Self::Cytoscape,
            Some(b'{') => of_object(text).or_else(|| of_object(&jsonc::blank_extras(text)?)).unwrap_or(Self::Elk),
            _ if ["strict", "graph", "digraph"].into_iter().any(opens_with) => Self::Dot,
            _ => Self::Elk,
        }
    }
}

/// `text` from its first token on. The comments are those of DOT, which include those of JSON.
fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(is_blank);
        let (rest, end) = match text.as_bytes() {
            [b'/', b'*', ..] => (&text[2..], "*/"),
            [b'/', b'/', ..] | [b'#', ..] => (text, "\n"),
            _ => return text,
        };
        text = rest.split_once(end).map_or("", |(_, after)| after);
    }
}

/// Reads the keys of an object up to `children`. `None` if the text is malformed before any key tells.
fn of_object(text: &str) -> Option<Format> {
    struct Keys<'a>(&'a mut Option<Format>);
    impl<'de> Visitor<'de> for Keys<'_> {
        type Value = ();
        fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
            formatter.write_str("an object")
        }
        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
            let mut format = Format::Elk;
            while let Some(key) = map.next_key::<String>()? {
                match key.as_str() {
                    // ELK JSON may hold any other key as the user's data.
                    "children" => {
                        format = Format::Elk;
                        break;
                    }
                    "elements" | "nodes" => format = Format::Cytoscape,
                    _ => {}
                }
                *self.0 = Some(format).filter(|&format| format == Format::Cytoscape);
                map.next_value::<IgnoredAny>()?;
            }
            *self.0 = Some(format);
            Ok(())
        }
    }
    let mut format = None;
    // Stopping within the object is an error to the parser.
    let _ = serde_json::Deserializer::from_str(text).deserialize_map(Keys(&mut format));
    format
}
