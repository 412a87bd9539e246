//! Tests of the whole pipeline.

mod constellations;
mod edges;
mod engine;
mod groups;
mod labels;
mod layers;
mod order;
mod orthogonal;
mod placement;
mod properties;
mod route;
mod sketch;
mod snapshots;
