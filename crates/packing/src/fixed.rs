//! The layout that moves nothing.

use tierline_stages::{Arrangement, Children, Error, LayoutAlgorithm, Observer};

/// Leaves each child at its position, even where it overlaps another. One that has none goes to the origin.
#[derive(Clone, Copy, Debug, Default)]
pub struct Fixed;

impl LayoutAlgorithm for Fixed {
    fn name(&self) -> &str {
        "fixed"
    }

    fn takes_unconnected_parts(&self) -> bool {
        true
    }

    fn keeps_coordinates(&self) -> bool {
        true
    }

    fn arrange(&self, children: &Children<'_>, _: &dyn Observer) -> Result<Arrangement, Error> {
        Ok(Arrangement::new(children.boxes.iter().map(|child| child.position.unwrap_or_default()).collect()))
    }
}
