//! Tests of the whole pipeline.

mod properties;
