//! The stored name of each value that an option or a style chooses among.

use serde_json::Value;

use super::Stored;

macro_rules! names {
    ($($kind:ident { $($variant:ident = $name:literal),* })*) => {$(
        impl Stored for tierline::$kind {
            fn write(&self) -> Option<Value> {
                [$((Self::$variant, $name)),*].into_iter().find(|(value, _)| value == self).map(|(_, name)| name.into())
            }

            fn read(value: &Value) -> Option<Self> {
                match value.as_str()? {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    )*};
}

names! {
    Algorithm {
        Layered = "layered", Orthogonal = "orthogonal", Route = "route", Tree = "tree", Radial = "radial",
        Stress = "stress", Force = "force", RectPacking = "rect-packing", Box = "box", Disco = "disco", Fixed = "fixed",
        Random = "random", OverlapRemoval = "overlap-removal", Compaction = "compaction"
    }
    Dimension { Both = "both", X = "x", Y = "y" }
    Topology { Planarization = "planarization", Drawing = "drawing" }
    LaneOrder { Model = "model", FewestCrossings = "fewest-crossings" }
    IncrementalStrategy { Auto = "auto", Tidy = "tidy", Mend = "mend", Relayout = "relayout", Mai = "mai" }
    Direction { Right = "right", Down = "down", Left = "left", Up = "up" }
    Effort { Fast = "fast", Default = "default", Best = "best" }
    CycleStrategy {
        Greedy = "greedy", GreedyModelOrder = "greedy-model-order", DepthFirst = "depth-first",
        ModelOrder = "model-order", Interactive = "interactive"
    }
    LayeringStrategy {
        NetworkSimplex = "network-simplex", LongestPath = "longest-path", LongestPathSource = "longest-path-source",
        CoffmanGraham = "coffman-graham", Interactive = "interactive"
    }
    CrossingStrategy { Barycenter = "barycenter", Median = "median", Interactive = "interactive", None = "none" }
    Refinement { Sifting = "sifting", GreedySwitch = "greedy-switch", Off = "off" }
    ModelOrder { None = "none", Nodes = "nodes", Edges = "edges" }
    PlacementStrategy {
        Straightening = "straightening", BrandesKoepf = "brandes-koepf", LinearSegments = "linear-segments",
        NetworkSimplex = "network-simplex", Simple = "simple"
    }
    FixedAlignment {
        Smallest = "smallest", LeftUp = "left-up", LeftDown = "left-down", RightUp = "right-up",
        RightDown = "right-down", Balanced = "balanced"
    }
    EdgeRouting { Orthogonal = "orthogonal", Polyline = "polyline", Splines = "splines" }
    Compaction { EdgeLength = "edge-length", Left = "left", Right = "right", Columns = "columns" }
    Nesting { Auto = "auto", Global = "global", Local = "local" }
    LabelSideSelection {
        AlwaysUp = "always-up", AlwaysDown = "always-down", DirectionUp = "direction-up",
        DirectionDown = "direction-down", SmartUp = "smart-up", SmartDown = "smart-down"
    }
    CenterLabelLayer { Median = "median", Tail = "tail", Head = "head", Widest = "widest" }
    Align { Start = "start", Center = "center", End = "end" }
    LayerConstraint {
        None = "none", First = "first", FirstSeparate = "first-separate", Last = "last", LastSeparate = "last-separate"
    }
    PortConstraints {
        Free = "free", FixedSide = "fixed-side", FixedOrder = "fixed-order", FixedRatio = "fixed-ratio",
        FixedPosition = "fixed-position"
    }
    PortAlignment {
        Distributed = "distributed", Justified = "justified", Begin = "begin", Center = "center", End = "end"
    }
    PortLabelPlacement { Outside = "outside", Inside = "inside", Fixed = "fixed" }
    SelfLoopDistribution { North = "north", NorthSouth = "north-south", Equally = "equally" }
    SelfLoopOrdering { Stacked = "stacked", ReverseStacked = "reverse-stacked", Sequenced = "sequenced" }
    EdgeLabelPlacement { Tail = "tail", Center = "center", Head = "head" }
    Dashes { Solid = "solid", Dashed = "dashed", Dotted = "dotted" }
    Arrow {
        None = "none", Triangle = "triangle", OpenTriangle = "open-triangle", Inverted = "inverted",
        OpenInverted = "open-inverted", Vee = "vee", Dot = "dot", OpenDot = "open-dot", Diamond = "diamond",
        OpenDiamond = "open-diamond", Box = "box", OpenBox = "open-box", Tee = "tee", Crow = "crow",
        Curve = "curve", InvertedCurve = "inverted-curve"
    }
    Halves { Both = "both", Left = "left", Right = "right" }
    FontFamily { Sans = "sans", Serif = "serif", Monospace = "monospace" }
    Side { North = "north", East = "east", South = "south", West = "west" }
}
