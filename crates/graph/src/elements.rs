//! The elements of a graph, and the ids that refer to them.
//!
//! Names are inline and options are shared, so that copying a graph, as each edit of a document does, allocates little.

use std::sync::Arc;

use smallvec::SmallVec;
use smol_str::SmolStr;

use crate::style::PLAIN;
use crate::{EdgeOptions, LabelOptions, LayoutOptions, NodeOptions, Point, PortOptions, Size, Style};

macro_rules! id {
    ($name:ident, $what:literal) => {
        #[doc = concat!("Refers to ", $what, " of the graph that issued it.")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// How many elements of this kind were added before this one.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The id whose [`index`](Self::index) is `index`.
            #[inline]
            pub const fn from_index(index: usize) -> Self {
                Self(index as u32)
            }
        }
    };
}

id!(NodeId, "a node");
id!(PortId, "a port");
id!(EdgeId, "an edge");
id!(LabelId, "a label");

/// What an edge starts or ends at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum End {
    /// Anywhere on a node's border.
    Node(NodeId),
    /// A port. Edges that share one are drawn as a single branching line.
    Port(PortId),
}

/// What a label names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Owner {
    /// A node.
    Node(NodeId),
    /// A port.
    Port(PortId),
    /// An edge.
    Edge(EdgeId),
}

macro_rules! from_id {
    ($($id:ident => $target:ident::$variant:ident),*) => {$(
        impl From<$id> for $target {
            fn from(id: $id) -> Self {
                Self::$variant(id)
            }
        }
    )*};
}

from_id!(NodeId => End::Node, PortId => End::Port, NodeId => Owner::Node, PortId => Owner::Port, EdgeId => Owner::Edge);

/// A rule over nodes that have the same parent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Constraint {
    /// The nodes share a layer. Edges between them are allowed.
    SameLayer(Vec<NodeId>),
    /// Those of the nodes that share a layer stand in this order: top to bottom, or left to right in a vertical layout.
    Order(Vec<NodeId>),
}

impl Constraint {
    /// The nodes that the rule is about.
    pub fn nodes(&self) -> &[NodeId] {
        let (Self::SameLayer(nodes) | Self::Order(nodes)) = self;
        nodes
    }
}

macro_rules! options_field {
    ($options:ident) => {
        /// The element's options.
        #[inline]
        pub fn options(&self) -> &$options {
            self.options.as_deref().unwrap_or(&$options::UNSET)
        }

        /// The element's options, for setting.
        pub fn options_mut(&mut self) -> &mut $options {
            Arc::make_mut(self.options.get_or_insert_default())
        }
    };
}

macro_rules! style_field {
    () => {
        /// How the element looks.
        pub fn style(&self) -> &Style {
            self.style.as_deref().unwrap_or(&PLAIN)
        }

        /// How the element looks, for setting.
        pub fn style_mut(&mut self) -> &mut Style {
            Arc::make_mut(self.style.get_or_insert_default())
        }
    };
}

macro_rules! name_and_labels {
    () => {
        /// The name that errors, warnings and files know the element by.
        #[inline]
        pub fn name(&self) -> &str {
            &self.name
        }

        /// The element's labels, in the order they were added.
        #[inline]
        pub fn labels(&self) -> &[LabelId] {
            &self.labels
        }
    };
}

macro_rules! size_and_position {
    ($position:literal) => {
        /// The size as given.
        #[inline]
        pub fn size(&self) -> Size {
            self.size
        }

        /// Changes the given size.
        pub fn set_size(&mut self, size: impl Into<Size>) -> &mut Self {
            self.size = size.into();
            self
        }

        #[doc = $position]
        pub fn position(&self) -> Option<Point> {
            self.position
        }

        /// Sets the given [`position`](Self::position).
        pub fn set_position(&mut self, position: impl Into<Point>) -> &mut Self {
            self.position = Some(position.into());
            self
        }
    };
}

/// A box. One with children is a group, and grows to hold them.
#[derive(Clone, Debug, Default)]
pub struct Node {
    pub(crate) name: SmolStr,
    pub(crate) parent: Option<NodeId>,
    pub(crate) depth: u32,
    pub(crate) size: Size,
    pub(crate) position: Option<Point>,
    pub(crate) children: Vec<NodeId>,
    pub(crate) ports: SmallVec<[PortId; 4]>,
    pub(crate) labels: SmallVec<[LabelId; 2]>,
    pub(crate) options: Option<Arc<NodeOptions>>,
    pub(crate) layout: Option<Arc<LayoutOptions>>,
    pub(crate) style: Option<Arc<Style>>,
}

impl Node {
    name_and_labels!();
    size_and_position!(
        "The given top left corner, relative to the parent. Pins and the interactive strategies read it."
    );
    options_field!(NodeOptions);
    style_field!();

    /// Renames the node.
    pub fn set_name(&mut self, name: impl Into<String>) -> &mut Self {
        self.name = name.into().into();
        self
    }

    /// The group that holds the node; `None` for the root.
    #[inline]
    pub fn parent(&self) -> Option<NodeId> {
        self.parent
    }

    /// The number of ancestors: 0 for the root.
    pub fn depth(&self) -> usize {
        self.depth as usize
    }

    /// The nodes directly inside, in the order they were added.
    #[inline]
    pub fn children(&self) -> &[NodeId] {
        &self.children
    }

    /// The node's ports, in the order they were added.
    #[inline]
    pub fn ports(&self) -> &[PortId] {
        &self.ports
    }

    /// How the node's children are laid out.
    pub fn layout(&self) -> &LayoutOptions {
        self.layout.as_deref().unwrap_or(&LayoutOptions::UNSET)
    }

    /// How the node's children are laid out, for setting.
    pub fn layout_mut(&mut self) -> &mut LayoutOptions {
        Arc::make_mut(self.layout.get_or_insert_default())
    }
}

/// A place on a node's border where edges attach.
#[derive(Clone, Debug)]
pub struct Port {
    pub(crate) name: SmolStr,
    pub(crate) node: NodeId,
    pub(crate) size: Size,
    pub(crate) position: Option<Point>,
    pub(crate) labels: SmallVec<[LabelId; 2]>,
    pub(crate) options: PortOptions,
}

impl Port {
    name_and_labels!();
    size_and_position!("The given top left corner, relative to the node. Fixed positions and ratios read it.");

    /// The node that the port sits on.
    pub fn node(&self) -> NodeId {
        self.node
    }

    /// The port's options.
    #[inline]
    pub fn options(&self) -> &PortOptions {
        &self.options
    }

    /// The port's options, for setting.
    pub fn options_mut(&mut self) -> &mut PortOptions {
        &mut self.options
    }
}

/// A directed connection. It has at least one source and one target.
#[derive(Clone, Debug)]
pub struct Edge {
    pub(crate) name: SmolStr,
    pub(crate) sources: SmallVec<[End; 1]>,
    pub(crate) targets: SmallVec<[End; 1]>,
    pub(crate) labels: SmallVec<[LabelId; 2]>,
    pub(crate) options: Option<Arc<EdgeOptions>>,
    pub(crate) route: Option<Arc<[Point]>>,
    pub(crate) style: Option<Arc<Style>>,
}

impl Edge {
    name_and_labels!();
    options_field!(EdgeOptions);
    style_field!();

    /// Renames the edge.
    pub fn set_name(&mut self, name: impl Into<String>) -> &mut Self {
        self.name = name.into().into();
        self
    }

    /// Where the edge starts.
    #[inline]
    pub fn sources(&self) -> &[End] {
        &self.sources
    }

    /// Where the edge ends.
    #[inline]
    pub fn targets(&self) -> &[End] {
        &self.targets
    }

    /// Adds a further source.
    pub fn add_source(&mut self, source: impl Into<End>) -> &mut Self {
        self.sources.push(source.into());
        self
    }

    /// Adds a further target.
    pub fn add_target(&mut self, target: impl Into<End>) -> &mut Self {
        self.targets.push(target.into());
        self
    }

    /// The given route, if any, from the source and relative to the group that the edge runs in. Only
    /// [`Algorithm::Fixed`](crate::Algorithm::Fixed) keeps it, and only between two children of that group.
    pub fn route(&self) -> &[Point] {
        self.route.as_deref().unwrap_or_default()
    }

    /// Sets the given [`route`](Self::route). Fewer than two points remove it.
    pub fn set_route(&mut self, points: &[Point]) -> &mut Self {
        self.route = (points.len() > 1).then(|| points.into());
        self
    }

    /// The source and target of each line that draws the edge: the first source with every target, then every
    /// further source with the first target.
    #[inline]
    pub fn routes(&self) -> impl Iterator<Item = (End, End)> + '_ {
        let fan_out = self.targets.iter().map(|&target| (self.sources[0], target));
        fan_out.chain(self.sources[1..].iter().map(|&source| (source, self.targets[0])))
    }
}

/// A box of text that names a node, a port or an edge.
#[derive(Clone, Debug)]
pub struct Label {
    pub(crate) text: SmolStr,
    pub(crate) owner: Owner,
    pub(crate) size: Size,
    pub(crate) position: Option<Point>,
    pub(crate) options: LabelOptions,
    pub(crate) style: Option<Arc<Style>>,
}

impl Label {
    size_and_position!("The given top left corner, relative to its node or port. It holds when no placement is set.");

    style_field!();

    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Changes the text.
    pub fn set_text(&mut self, text: impl Into<String>) -> &mut Self {
        self.text = text.into().into();
        self
    }

    /// What the label names.
    pub fn owner(&self) -> Owner {
        self.owner
    }

    /// The label's options.
    #[inline]
    pub fn options(&self) -> &LabelOptions {
        &self.options
    }

    /// The label's options, for setting.
    pub fn options_mut(&mut self) -> &mut LabelOptions {
        &mut self.options
    }
}
