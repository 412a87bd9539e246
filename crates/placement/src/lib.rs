#![doc = include_str!("../README.md")]
#![doc = concat!("```\n", include_str!("../examples/place_nodes.rs"), "```")]

mod balancing;
mod brandes_koepf;
mod candidates;
mod centering;
mod chains;
mod forks;
mod linear_segments;
mod shortening;
mod simple;
mod simplex;
mod slide;
mod straightening;
mod system;

pub use brandes_koepf::BrandesKoepf;
pub use linear_segments::LinearSegments;
pub use simple::Simple;
pub use simplex::NetworkSimplex;
pub use straightening::Straightening;
