//! The shortest path through a corridor, by the funnel of Lee and Preparata (1984). Linear.

use std::collections::VecDeque;

use tierline_stages::{Spot, Unit};

use crate::segment::turn;

/// A vertical stretch that a line must pass.
#[derive(Clone, Copy)]
pub(crate) struct Portal {
    x: Unit,
    top: Unit,
    bottom: Unit,
}

impl Portal {
    pub(crate) fn new(x: Unit, top: Unit, bottom: Unit) -> Self {
        Self { x, top, bottom }
    }
}

/// The shortest line through `portals`, which run left to right; the first and the last are points.
pub(crate) fn shortest_path(portals: &[Portal]) -> Vec<Spot> {
    let start = Spot::new(portals[0].x, portals[0].top);
    // The line so far ends in the apex. From there run the upper and the lower side of the funnel.
    let (mut line, mut sides) = (vec![start], [VecDeque::<Spot>::new(), VecDeque::new()]);
    for (side, point) in
        portals[1..].iter().flat_map(|&Portal { x, top, bottom }| [(0, Spot::new(x, top)), (1, Spot::new(x, bottom))])
    {
        // The upper side bends only upward, around what hangs down; the lower side the other way.
        let sign = if side == 0 { -1 } else { 1 };
        while let Some(&last) = sides[side].back() {
            let before = sides[side].iter().nth_back(1).copied().unwrap_or(line[line.len() - 1]);
            if turn([before, last], point) == sign {
                break;
            }
            sides[side].pop_back();
        }
        while let Some(&first) = sides[1 - side].front().filter(|_| sides[side].is_empty()) {
            if turn([line[line.len() - 1], first], point) != -sign {
                break;
            }
            line.push(first);
            sides[1 - side].pop_front();
        }
        sides[side].push_back(point);
    }
    line.extend(&sides[0]);
    line.dedup();
    if line.len() == 1 {
        line.push(start);
    }
    line
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_bends_only_where_the_corridor_makes_it() {
        let open =
            [(0, 0, 0), (10, -50, 50), (20, -50, 50), (30, 9, 9)].map(|(x, top, bottom)| Portal::new(x, top, bottom));
        assert_eq!(shortest_path(&open), [Spot::new(0, 0), Spot::new(30, 9)]);
        let winding = [(0, 0, 0), (10, 20, 50), (20, 20, 50), (30, -50, -5), (40, 0, 0)]
            .map(|(x, top, bottom)| Portal::new(x, top, bottom));
        assert_eq!(
            shortest_path(&winding),
            [(0, 0), (10, 20), (20, 20), (30, -5), (40, 0)].map(|(x, y)| Spot::new(x, y))
        );
    }
}
