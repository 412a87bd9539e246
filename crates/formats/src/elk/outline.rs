//! What a scan leaves: the compact text, and where the elements and their fields are in it.

use tierline_graph::{NodeId, Owner};

/// A range of the compact text. Inputs are limited in size, so 32 bits suffice.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Span {
    pub(super) fn of(self, text: &str) -> &str {
        &text[self.start as usize..self.end as usize]
    }

    pub(super) fn is_empty(self) -> bool {
        self.start == self.end
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Node,
    Port,
    Edge,
    Label,
}

impl Kind {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Node => "node",
            Self::Port => "port",
            Self::Edge => "edge",
            Self::Label => "label",
        }
    }
}

macro_rules! fields {
    ($($field:ident = $key:literal,)*) => {
        /// The members of an element that Tierline reads.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Field {
            $($field,)*
        }

        impl Field {
            const KEYS: &[&str] = &[$($key,)*];

            pub(super) fn from_key(key: &str) -> Option<Self> {
                match key {
                    $($key => Some(Self::$field),)*
                    _ => None,
                }
            }

            pub(super) fn key(self) -> &'static str {
                Self::KEYS[self as usize]
            }
        }
    };
}

fields! {
    X = "x",
    Y = "y",
    Width = "width",
    Height = "height",
    Id = "id",
    Text = "text",
    LayoutOptions = "layoutOptions",
    Properties = "properties",
    IndividualSpacings = "individualSpacings",
    Sources = "sources",
    Targets = "targets",
    Source = "source",
    Target = "target",
    SourcePort = "sourcePort",
    TargetPort = "targetPort",
    Sections = "sections",
    JunctionPoints = "junctionPoints",
    Container = "container",
    Outline = "tierline.outline",
}

impl Field {
    /// The fields of a box, each at the index `field as usize`.
    pub(super) const BOX: [Self; 4] = [Self::X, Self::Y, Self::Width, Self::Height];

    /// Whether the field is part of an edge's route, which a layout replaces as a whole.
    pub(super) fn is_route(self) -> bool {
        matches!(self, Self::Sections | Self::JunctionPoints | Self::Container)
    }
}

/// One node, port, edge or label.
#[derive(Clone, Debug)]
pub(super) struct Element {
    /// The element in whose list this one stands. The root stands in its own.
    pub(super) holder: Owner,
    /// Whether there is a list of children, even an empty one.
    pub(super) is_group: bool,
    /// Empty for a field that is absent or null.
    pub(super) fields: [Span; Field::KEYS.len()],
}

impl Element {
    pub(super) fn new(holder: Owner) -> Self {
        Self { holder, is_group: false, fields: Default::default() }
    }

    /// The node that holds a node, a port or an edge.
    pub(super) fn parent(&self) -> NodeId {
        match self.holder {
            Owner::Node(node) => node,
            Owner::Port(_) | Owner::Edge(_) => NodeId::from_index(0),
        }
    }
}

/// A place in the compact text where output differs from input.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    /// The text that the slot replaces.
    pub(super) span: Span,
    pub(super) kind: Kind,
    /// The element's index among those of its kind.
    pub(super) index: u32,
    pub(super) content: Content,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Content {
    /// The value of one of [`Field::BOX`].
    Value(Field),
    /// The end of a box: bit `field as usize` is set for each of [`Field::BOX`] that it had.
    EndOfBox(u8),
    /// The end of an edge, where its route goes.
    EndOfEdge,
    /// A member of an earlier route, with its comma.
    Stale,
}

/// A scanned file. An element's index in its list is its index in the graph.
#[derive(Debug, Default)]
pub(super) struct Outline {
    pub(super) text: String,
    /// In the order of the text.
    pub(super) slots: Vec<Slot>,
    elements: [Vec<Element>; 4],
    /// The holder of the first label that is no object.
    pub(super) odd_label: Option<Owner>,
    /// By kind: the indices that the elements had which were taken out.
    pub(super) left_out: [Vec<u32>; 4],
}

impl Outline {
    pub(super) fn elements(&self, kind: Kind) -> &[Element] {
        &self.elements[kind as usize]
    }

    pub(super) fn elements_mut(&mut self, kind: Kind) -> &mut Vec<Element> {
        &mut self.elements[kind as usize]
    }

    /// The JSON text of a field that is present and not null.
    pub(super) fn get(&self, element: &Element, field: Field) -> Option<&str> {
        let span = element.fields[field as usize];
        (!span.is_empty()).then(|| span.of(&self.text))
    }
}
