//! Judges a drawing from its coordinates alone: [`check`] lists the rules it breaks, [`measure`] says how readable
//! it is, and [`blemishes()`] lists what looks careless. The crate shares no code with the layout engine, and serves
//! for any engine's drawings.
//!
//! Edges that share a port form one *net*, as do the routes of one edge and edges that are merged at a node. The
//! lines of a net may run together, and never count as crossing each other.
//!
//! ```
//! use tierline_graph::{Drawing, Graph, Point, Rect};
//! use tierline_metrics::{check, measure};
//!
//! let mut graph = Graph::new();
//! let [a, b] = ["a", "b"].map(|name| graph.add_node(graph.root(), name, (30.0, 30.0)));
//! let edge = graph.add_edge("e", a, b);
//!
//! let mut drawing = Drawing::new(&graph);
//! drawing.set_node(graph.root(), Rect::new(0.0, 0.0, 94.0, 54.0));
//! drawing.set_node(a, Rect::new(12.0, 12.0, 30.0, 30.0));
//! drawing.set_node(b, Rect::new(52.0, 12.0, 30.0, 30.0));
//! drawing.set_routes(edge, [[Point::new(42.0, 27.0), Point::new(52.0, 27.0)]]);
//!
//! assert_eq!(check(&graph, &drawing)[0].to_string(), r#"node "a" stands too close to node "b""#);
//! assert_eq!(measure(&graph, &drawing).length(), 10.0);
//! ```

mod blemishes;
mod check;
mod crossings;
mod fault;
mod figures;
mod geometry;
mod index;
mod runs;
mod scene;
mod sets;
mod sweep;

pub use blemishes::{Blemish, BlemishKind, blemishes};
pub use check::check;
pub use fault::{Fault, FaultKind, MAX_FAULTS_PER_KIND};
pub use figures::{Figures, measure};
