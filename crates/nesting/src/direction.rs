//! The one transform between the drawing's orientation and the left-to-right *flow* in which phases work.

use tierline_graph::{Direction, Side};
use tierline_stages::{Area, Spot};

/// A reflection that takes flow coordinates to the drawing's, and back.
#[derive(Clone, Copy, Debug)]
pub struct Flow(pub Direction);

impl Flow {
    /// Whether the flow's x axis is the drawing's y axis.
    pub fn is_vertical(self) -> bool {
        matches!(self.0, Direction::Down | Direction::Up)
    }

    /// Whether the flow runs against the drawing's axis.
    pub fn is_mirrored(self) -> bool {
        matches!(self.0, Direction::Left | Direction::Up)
    }

    /// A size seen from the other orientation.
    pub fn size(self, size: Spot) -> Spot {
        if self.is_vertical() { Spot::new(size.y, size.x) } else { size }
    }

    /// Where `spot` lies in the drawing, within a box that is `length` long in the flow.
    pub fn to_drawing(self, spot: Spot, length: i64) -> Spot {
        self.size(if self.is_mirrored() { Spot::new(length - spot.x, spot.y) } else { spot })
    }

    /// The inverse of [`to_drawing`](Self::to_drawing).
    pub fn to_flow(self, spot: Spot, length: i64) -> Spot {
        let spot = self.size(spot);
        if self.is_mirrored() { Spot::new(length - spot.x, spot.y) } else { spot }
    }

    pub fn area_to_flow(self, area: Area, length: i64) -> Area {
        Area::spanning(self.to_flow(area.min, length), self.to_flow(area.max, length))
    }

    /// The drawing's name for a side of the flow.
    pub fn side_to_drawing(self, side: Side) -> Side {
        self.transpose(self.mirror(side))
    }

    /// The flow's name for a side of the drawing.
    pub fn side_to_flow(self, side: Side) -> Side {
        self.mirror(self.transpose(side))
    }

    fn mirror(self, side: Side) -> Side {
        if self.is_mirrored() && !side.is_horizontal() { side.opposite() } else { side }
    }

    fn transpose(self, side: Side) -> Side {
        if self.is_vertical() { Side::ALL[3 - side as usize] } else { side }
    }
}
