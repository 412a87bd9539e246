//! Node placement: gives each block of an [`Ordered`](tierline_pipeline::Ordered) graph its vertical position.
//!
//! Every strategy ends by sliding free pins along their sides wherever that straightens a link.

mod brandes_koepf;
mod centering;
mod chains;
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
