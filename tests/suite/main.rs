//! Tests of the whole pipeline.

mod arranged;
mod constellations;
mod documents;
mod edges;
mod edit_sequences;
mod engine;
mod everyday_edits;
mod groups;
mod labels;
mod layers;
mod limits;
mod looks;
mod order;
mod orthogonal;
mod own_algorithms;
mod placement;
mod properties;
mod ranks;
mod rerouting;
mod route;
mod sketch;
mod snapshots;
mod stability;
mod structures;
mod tutorial;
