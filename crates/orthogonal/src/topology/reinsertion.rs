//! Lowers the crossings by taking out a vertex with its links and putting it into the best face (star insertion:
//! Chimani, Gutwenger, Mutzel and Wolf; as a local search: Clancy, Haythorpe and Newcombe). Linear per link moved.

use super::NONE;
use super::links::Links;
use super::plane::Plane;
use super::router::Router;

/// The search ends after this many rounds over all vertices without a gain. Moves that gain nothing still change the
/// embedding, and so open the way for others.
const PATIENCE: usize = 2;

/// The work of taking out and laying one link, in darts that the router looks at in the same time.
const LINK_WORK: usize = 40;

/// Improves `plane` until nothing helps, or the router's work reaches `limit`.
pub(super) fn improve(plane: &mut Plane, links: &Links, router: &mut Router, limit: usize) {
    let mut vertices: Vec<usize> = (0..links.stars.keys()).filter(|&vertex| !links.stars[vertex].is_empty()).collect();
    let (mut best, mut gains, mut idle) = (plane.clone(), Gains::default(), 0);
    while idle < PATIENCE {
        idle += 1;
        router.random.shuffle(&mut vertices);
        for &vertex in &vertices {
            if plane.crossings == 0 || router.work >= limit {
                return;
            }
            move_star(plane, links, router, &mut gains, vertex);
            if plane.crossings == best.crossings {
                continue;
            }
            router.work += plane.dart_bound() / 8;
            if plane.crossings < best.crossings {
                (best, idle) = (plane.clone(), 0);
            } else {
                plane.clone_from(&best);
            }
        }
    }
}

/// How near each face is to the neighbours of a vertex.
#[derive(Default)]
struct Gains {
    /// By dart: the sum, and a tip from which its face was reached.
    sums: Vec<(usize, usize)>,
    touched: Vec<usize>,
}

fn move_star(plane: &mut Plane, links: &Links, router: &mut Router, gains: &mut Gains, vertex: usize) {
    let mut far: smallvec::SmallVec<[usize; 8]> = links.stars[vertex].iter().map(|&tip| links.ends[tip].mate).collect();
    let before = plane.crossings;
    router.work += LINK_WORK * far.len();
    router.random.shuffle(&mut far);
    far.iter().for_each(|&tip| plane.remove(links, tip));
    if far.len() > 2 || far.len() == 2 && !links.is_gate(vertex) {
        // No neighbour of a face that is as good as the old one is farther than all old crossings together.
        let limit = before - plane.crossings;
        gains.sums.resize(gains.sums.len().max(plane.dart_bound()), (0, NONE));
        for &tip in &far {
            router.flood(plane, links, tip, limit, |dart, cost| {
                if gains.sums[dart].0 == 0 {
                    gains.touched.push(dart);
                }
                gains.sums[dart] = (gains.sums[dart].0 + limit + 1 - cost, tip);
            });
        }
        let turn = router.random.below(gains.touched.len());
        gains.touched.rotate_left(turn);
        if let Some(&dart) = gains.touched.iter().max_by_key(|&&dart| gains.sums[dart].0) {
            router.insert(plane, links, gains.sums[dart].1, Some(dart));
        }
        gains.touched.drain(..).for_each(|dart| gains.sums[dart].0 = 0);
    }
    for tip in far {
        if plane.dart(tip) == NONE {
            router.insert(plane, links, tip, None);
        }
    }
}
