//! What the table says about one option.

use tierline_graph::{
    Algorithm, Edge, EdgeOptions, Graph, Label, LabelOptions, LayoutOptions, NodeOptions, PortOptions,
};

use super::value::{Type, Value};

/// The prefix of Tierline's own options, which is part of their ids.
pub(super) const OWN_PREFIX: &str = "tierline.";

/// The id of the option that can hand an algorithm down.
pub(super) const HIERARCHY_HANDLING: &str = "hierarchyHandling";

#[derive(Debug)]
pub(super) struct Spec {
    /// ELK's id without `org.eclipse.elk.`, or Tierline's own.
    pub(super) id: &'static str,
    pub(super) support: Support,
    /// The value that holds when none is given, for the reference.
    pub(super) default: &'static str,
    pub(super) rule: Rule,
    /// What the option does, or what Tierline does in its place.
    pub(super) about: &'static str,
    /// What Tierline does not follow of the option gets a warning only if all of these hold.
    pub(super) needs: &'static [Need],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Support {
    Honoured,
    /// Has the effect of a near equivalent.
    Mapped,
    /// Gets a warning, except for these values, which are ELK's default or what Tierline does anyway.
    Ignored(&'static [&'static str]),
}

/// A condition without which an option does nothing in ELK either. The texts are for the reference.
#[derive(Clone, Copy, Debug)]
pub(super) enum Need {
    /// ELK's drawing does not depend on the option, or only by the chances of its search.
    Never,
    /// The option is stated on this kind of element.
    On(Target),
    Graph(&'static str, fn(&Graph) -> bool),
    /// Holds for the options of some layered group.
    Group(&'static str, fn(&LayoutOptions) -> bool),
    /// Some group has this algorithm.
    Algorithm(Algorithm),
    /// The option with this id asks for something that Tierline does not follow either.
    With(&'static str),
}

/// How a value is parsed and where it goes.
#[derive(Debug)]
pub(super) struct Rule {
    pub(super) value: Type,
    /// One for each kind of element. A default, such as one from `--set`, uses only the first.
    pub(super) setters: &'static [Setter],
}

/// Stores a value for one kind of element.
#[derive(Clone, Copy, Debug)]
pub(super) enum Setter {
    /// Stated on a parent, for the layout of its children.
    Layout(fn(&mut LayoutOptions, &Value)),
    /// Stated on a parent, and stored on each child.
    Children(fn(&mut NodeOptions, &Value)),
    Node(fn(&mut NodeOptions, &Value)),
    Port(fn(&mut PortOptions, &Value)),
    Edge(fn(&mut EdgeOptions, &Value)),
    Label(fn(&mut LabelOptions, &Value)),
    /// Sets more of an edge or a label than its options.
    Line(fn(&mut Edge, &Value)),
    Text(fn(&mut Label, &Value)),
    /// Concerns the file and not the graph.
    Mark(Target, Mark),
    /// Names other nodes, and so becomes constraints once all nodes are known.
    Relation(Relation),
    /// Names the algorithm of a parent.
    Algorithm,
}

/// What an option says about an element of ELK JSON.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mark {
    LeftOut,
    ShapeCoordinates,
    EdgeCoordinates,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Relation {
    /// On a parent: lists of children that share a layer.
    SameLayer,
    /// On a parent: lists of children in order.
    Order,
    /// On a node: the sibling that comes after it in its layer.
    Before,
    /// On a node: the sibling that comes before it in its layer.
    After,
}

/// The kinds of element that an option can be stated on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Target {
    Parent,
    Node,
    Port,
    Edge,
    Label,
}

impl Target {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Parent => "parents",
            Self::Node => "nodes",
            Self::Port => "ports",
            Self::Edge => "edges",
            Self::Label => "labels",
        }
    }
}

impl Setter {
    pub(super) fn target(self) -> Target {
        match self {
            Self::Layout(_) | Self::Children(_) | Self::Algorithm => Target::Parent,
            Self::Relation(Relation::SameLayer | Relation::Order) => Target::Parent,
            Self::Node(_) | Self::Relation(Relation::Before | Relation::After) => Target::Node,
            Self::Port(_) => Target::Port,
            Self::Edge(_) | Self::Line(_) => Target::Edge,
            Self::Label(_) | Self::Text(_) => Target::Label,
            Self::Mark(target, _) => target,
        }
    }
}

impl Spec {
    pub(super) const fn warn_if(self, needs: &'static [Need]) -> Self {
        Self { needs, ..self }
    }

    /// The kind of element on which ELK follows the option and Tierline does not.
    pub(super) fn unfollowed_target(&self) -> Option<Target> {
        self.needs.iter().find_map(|need| if let Need::On(target) = *need { Some(target) } else { None })
    }

    pub(super) fn is_own(&self) -> bool {
        self.id.starts_with(OWN_PREFIX)
    }

    pub(super) fn is_ignored(&self) -> bool {
        matches!(self.support, Support::Ignored(_))
    }

    /// The key that messages and the reference use.
    pub(super) fn name(&self) -> String {
        format!("{}{}", if self.is_own() { "" } else { "elk." }, self.id)
    }

    /// The kinds of element that the option is for, in words.
    pub(super) fn targets(&self) -> String {
        self.rule.setters.iter().map(|setter| setter.target().name()).collect::<Vec<_>>().join(" and ")
    }
}
