//! The examples of release 0.1.0, without their assertions on coordinates. Frozen: these files must compile and pass
//! unchanged for ever.

#![allow(dead_code)]

mod assign_layers;
mod break_cycles;
mod dress_node;
mod order_layers;
mod own_heuristic;
mod place_nodes;
mod planarize;
mod route_links;
mod two_layer;
