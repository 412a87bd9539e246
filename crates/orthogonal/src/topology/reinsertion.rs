//! Lowers the crossings by taking out a vertex with its links and putting it into the best face (star insertion:
//! Chimani, Gutwenger, Mutzel and Wolf; as a local search: Clancy, Haythorpe and Newcombe). Linear per link moved.

use super::NONE;
use super::insertion::Inserter;
use super::links::Links;
use super::plane::Plane;

/// The work of removing and inserting one link, in darts that an insertion looks at in the same time.
const LINK_WORK: usize = 40;
/// Copying this many darts takes as long as looking at one in a search.
const COPIED_DARTS_PER_WORK: usize = 8;

/// This much work takes a few milliseconds.
const WORK_PER_POLL: usize = 200_000;

/// Improves `plane` until nothing helps, or the work of `inserter` reaches `limit`, or `goes_on` says no to the share
/// of it that is used.
pub(super) fn improve(
    plane: &mut Plane,
    links: &Links,
    inserter: &mut Inserter,
    limit: usize,
    goes_on: &dyn Fn(f64) -> bool,
) {
    let mut vertices: Vec<usize> =
        (0..links.incident.keys()).filter(|&vertex| !links.incident[vertex].is_empty()).collect();
    let (mut best, mut gains, mut has_gained) = (plane.clone(), Gains::default(), true);
    let mut next_poll = inserter.work + WORK_PER_POLL;
    while std::mem::take(&mut has_gained) {
        inserter.random.shuffle(&mut vertices);
        for &vertex in &vertices {
            if plane.crossings == 0 || inserter.work >= limit {
                return;
            }
            if inserter.work >= next_poll {
                if !goes_on(inserter.work as f64 / limit as f64) {
                    return;
                }
                next_poll = inserter.work + WORK_PER_POLL;
            }
            // A vertex without crossings gains nothing. With several links it may still open the way for others.
            if !plane.is_crossed(links, vertex) && (links.incident[vertex].len() <= 2 || inserter.random.below(2) == 0)
            {
                continue;
            }
            move_star(plane, links, inserter, &mut gains, vertex);
            if plane.crossings == best.crossings {
                continue;
            }
            inserter.work += plane.dart_bound() / COPIED_DARTS_PER_WORK;
            if plane.crossings < best.crossings {
                best.clone_from(plane);
                has_gained = true;
            } else {
                plane.clone_from(&best);
            }
        }
    }
}

/// How near each face is to the neighbours of a vertex.
#[derive(Default)]
struct Gains {
    /// By dart: that of its face.
    sums: Vec<Gain>,
    touched: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Gain {
    /// Summed over the neighbours.
    nearness: usize,
    /// That of a neighbour that reached the face.
    tip: usize,
}

/// Removes all links of `vertex`, puts it into the face that is nearest to its neighbours, and inserts them again.
fn move_star(plane: &mut Plane, links: &Links, inserter: &mut Inserter, gains: &mut Gains, vertex: usize) {
    let mut far: smallvec::SmallVec<[usize; 8]> =
        links.incident[vertex].iter().map(|&tip| links.ends[tip].mate).collect();
    let before = plane.crossings;
    inserter.work += LINK_WORK * far.len();
    inserter.random.shuffle(&mut far);
    for &tip in &far {
        plane.remove(links, tip);
    }
    if far.len() > 2 || far.len() == 2 && !links.is_gate(vertex) {
        // A face can only be as good as the old one if it is no farther from any neighbour than the number of crossings
        // just removed.
        let limit = before - plane.crossings;
        gains.sums.resize(gains.sums.len().max(plane.dart_bound()), Gain { nearness: 0, tip: NONE });
        for &tip in &far {
            inserter.visit_faces(plane, links, tip, limit, |dart, cost| {
                if gains.sums[dart].nearness == 0 {
                    gains.touched.push(dart);
                }
                gains.sums[dart] = Gain { nearness: gains.sums[dart].nearness + limit + 1 - cost, tip };
            });
        }
        let turn = inserter.random.below(gains.touched.len());
        gains.touched.rotate_left(turn);
        if let Some(&dart) = gains.touched.iter().max_by_key(|&&dart| gains.sums[dart].nearness) {
            inserter.insert(plane, links, gains.sums[dart].tip, Some(dart));
        }
        for dart in gains.touched.drain(..) {
            gains.sums[dart].nearness = 0;
        }
    }
    for tip in far {
        if plane.dart(tip) == NONE {
            inserter.insert(plane, links, tip, None);
        }
    }
}
