//! A run of an algorithm that only arranges boxes, with all that is done for it before and after.
//!
//! The members become `boxes`, which the algorithm gets as `children`. Edges then take the routes that it gave, or else
//! direct ones, or else those of the general router. If any lacks room, all is done again with wider spacings.

mod boxes;
mod children;
mod detours;
mod direct_routes;
mod edge_labels;
mod gates;
mod given_routes;
mod open_routes;
mod plain_graph;
mod spreading;

use tierline_graph::{Algorithm, EdgeRouting, LayoutOptions, Size};
use tierline_stages::{
    Area, Arrangement, Children, Error, Hold, LayoutAlgorithm, Observer, Phase, Spot, check_phase, polled, unit,
};

use self::boxes::Boxes;
pub(crate) use self::children::is_held;
pub use self::plain_graph::arrange_as_graph;
use crate::fragment::Fragment;
use crate::ids::PartId;
use crate::labels::label_block::LabelBlock;
use crate::run::{Outcome, Run, begin};

/// The room for routes around the content of a framed run, in edge spacings. The first that suffices is taken.
const MARGIN_TRACKS: [i64; 3] = [1, 4, 16];

/// The same without a border, where room that no route takes is given back.
const OPEN_MARGIN_TRACKS: i64 = 64;

/// What each further attempt adds to the spacing between nodes, in edge spacings and in sizes of the largest label.
const WIDENINGS: [f64; 9] = [0.4, 1.0, 0.7, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0];
const WIDENING_TRACKS: f64 = 3.0;

/// A run with more parts than this takes only every other widening, and the least margin.
const MOST_PARTS_OF_SMALL_RUN: usize = 1000;

/// Once the general router has had more parts than this in one attempt, only one more attempt is made, with the
/// widening at `LAST_SLOW_WIDENING`. In a dense graph each takes seconds.
const MANY_ROUTED_PARTS: usize = 80;
const LAST_SLOW_WIDENING: usize = 3;

/// Positions that differ by less than this are the same.
const SAME: f64 = 0.01;

/// Which routes an attempt may replace, besides widening the spacings.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Freedom {
    None,
    /// Edges whose labels find no room are left to the general router.
    CrampedRoutes,
    /// The algorithm's own routes are dropped too, and random choices differ.
    AllRoutes,
}

pub(crate) fn draw(run: &Run<'_>, observer: &dyn Observer) -> Result<Outcome, Error> {
    let labels = (0..run.parts.len()).filter_map(|index| LabelBlock::all(run, run.part(index)));
    let label = labels.map(|block| block.size.to_size()).fold(0.0, |most, size| size.width.max(size.height).max(most));
    let step = label + WIDENING_TRACKS * run.level.spacing.edge_edge().max(run.level.spacing.edge_node()).max(2.0);
    let (is_small, may_move) = (run.parts.len() <= MOST_PARTS_OF_SMALL_RUN, !algorithm(run).keeps_coordinates());
    let (freedom, mut is_slow) = (if is_small && may_move { Freedom::None } else { Freedom::CrampedRoutes }, false);
    let mut best = attempt(run, &widened(run, 0.0), freedom, &mut is_slow, observer)?;
    for (index, widening) in WIDENINGS.into_iter().enumerate().filter(|_| may_move) {
        if best.fragment.warnings.is_empty() || (is_slow && index > LAST_SLOW_WIDENING) {
            break;
        }
        if (index % 2 == 0 && !is_small) || (is_slow && index < LAST_SLOW_WIDENING) {
            continue;
        }
        let mut options = widened(run, widening * step);
        let freedom = [Freedom::None, Freedom::CrampedRoutes].get(index).copied().unwrap_or(Freedom::AllRoutes);
        if freedom == Freedom::AllRoutes {
            options.set_random_seed(options.random_seed().wrapping_add(index as u32));
        }
        let outcome = match attempt(run, &options, freedom, &mut is_slow, observer) {
            Err(Error::TooDense(_)) => break,
            outcome => outcome?,
        };
        if outcome.fragment.warnings.len() < best.fragment.warnings.len() {
            best = outcome;
        }
    }
    Ok(best)
}

/// Whether the arrangement may be scaled up, or given up for a layered one, if `run` lacks room. Positions that the
/// user gave, and the user's own algorithm, count for more than room.
pub(crate) fn may_be_overruled(run: &Run<'_>) -> bool {
    let stated = Some(run.level.options.algorithm()).filter(|stated| stated.only_arranges());
    let stated = stated.map(|stated| if stated == Algorithm::Force { Algorithm::Stress } else { stated });
    stated.is_some_and(|stated| stated.name() == algorithm(run).name())
        && !algorithm(run).keeps_coordinates()
        && !run.graph[run.scope.group].children().iter().any(|&node| is_held(run.graph, node))
}

/// The options of the run, with `extra` added to the spacings between nodes.
fn widened(run: &Run<'_>, extra: f64) -> LayoutOptions {
    let (mut options, spacing) = (run.level.options.clone(), &run.level.spacing);
    // The general router lets the last segment of a route come close to other nodes. A route that goes on into a group
    // must keep the spacing there, so the nodes need room for that.
    let goes_on = |index: usize| run.part(index).endpoints.iter().any(|&id| run.plan.endpoints.all[id].inner);
    let is_held_apart = options.edge_routing() == EdgeRouting::Orthogonal && (0..run.parts.len()).any(goes_on);
    // The self-loops of neighbours may lie at the borders of their boxes.
    let mut looped = run.members[1..].iter().filter(|&&node| !run.plan.endpoints.loops_and_comments(node).is_empty());
    let between_loops =
        if looped.nth(1).is_some() { spacing.edge_edge().max(spacing.edge_edge_between_layers()) } else { 0.0 };
    let least = between_loops.max(if is_held_apart { 2.0 * spacing.edge_node() } else { 0.0 });
    options
        .spacing_mut()
        .set_node_node(spacing.node_node().max(least) + extra)
        .set_node_node_between_layers(spacing.node_node_between_layers().max(least) + extra)
        .set_component_component(spacing.component_component().max(least) + extra);
    options
}

fn algorithm<'a>(run: &Run<'a>) -> &'a dyn LayoutAlgorithm {
    run.plan.choices[run.plan.levels.index(run.scope.group)].algorithm
}

/// The boxes at their places, and what else the algorithm has said.
struct Arranged {
    boxes: Boxes,
    arrangement: Arrangement,
    /// By edge of the arrangement: the part that it stands for.
    parts: Vec<usize>,
    seed: u32,
}

/// Draws `run` once, and notes that it `is_slow` if the general router has had many parts.
fn attempt(
    run: &Run<'_>,
    options: &LayoutOptions,
    freedom: Freedom,
    is_slow: &mut bool,
    observer: &dyn Observer,
) -> Result<Outcome, Error> {
    let mut boxes = polled(observer, Phase::Labels, |goes_on| Boxes::new(run, None, goes_on))?;
    let (mut children, parts) = children::of(run, options, &boxes);
    let mut arrangement = arrange(run, &children, observer)?;
    if let Some(aims) = boxes.aims_of_ports(run, &arrangement) {
        let facing = polled(observer, Phase::Labels, |goes_on| Boxes::new(run, Some(aims), goes_on))?;
        children = children::again(run, &children, &arrangement, &facing);
        (boxes, arrangement) = (facing, arrange(run, &children, observer)?);
    }
    if options.edge_routing() != EdgeRouting::Orthogonal && may_be_overruled(run) {
        arrangement = spreading::spread(&children, &arrangement).unwrap_or(arrangement);
    }
    polled(observer, Phase::Labels, |goes_on| boxes.enlarge(run, &arrangement, goes_on))?;
    boxes.gap = options.spacing().node_node().min(options.spacing().node_node_between_layers());
    let mut fragment = boxes.place(run, &arrangement);
    fragment.keeps_origin = keeps_origin(run, &children, &arrangement, fragment.bounds);
    if algorithm(run).keeps_coordinates() {
        children::warn_of_positions(run, &children, &mut fragment);
    }

    begin(observer, Phase::Routing)?;
    let arranged = Arranged { boxes, arrangement, parts, seed: options.random_seed() };
    if freedom < Freedom::AllRoutes {
        polled(observer, Phase::Routing, |goes_on| given_routes::draw(run, &arranged, &mut fragment, goes_on))?;
    }
    let mut outcome = route_the_rest(run, &arranged, fragment, freedom, is_slow, observer)?;
    let origin = outcome.fragment.bounds.min;
    outcome.fragment.transform(|spot| spot - origin);
    for (_, at) in &mut outcome.gates {
        *at = *at - origin;
    }
    Ok(outcome)
}

fn arrange(run: &Run<'_>, children: &Children<'_>, observer: &dyn Observer) -> Result<Arrangement, Error> {
    begin(observer, Phase::Arrangement)?;
    let arrangement =
        if children.boxes.is_empty() { Arrangement::default() } else { algorithm(run).arrange(children, observer)? };
    check_phase(Phase::Arrangement, children.check(&arrangement))?;
    Ok(arrangement)
}

/// Whether the drawing keeps the coordinates of the arrangement, and is not shifted to the origin. It does if the
/// algorithm asks for that, or if all fixed children are at their given positions and the rest lies inside the group.
fn keeps_origin(run: &Run<'_>, children: &Children<'_>, arrangement: &Arrangement, bounds: Area) -> bool {
    let mut fixed = children.boxes.iter().zip(arrangement.positions()).filter(|(child, _)| child.hold == Hold::Fixed);
    let least = Spot::of_point(children::least_corner(run));
    let is_inside = children.least_corner.is_some() || (bounds.min.x >= least.x && bounds.min.y >= least.y);
    (algorithm(run).keeps_coordinates() && !children.boxes.is_empty())
        || (is_inside
            && fixed.clone().next().is_some()
            && fixed.all(|(child, &at)| child.position.is_some_and(|given| given.distance(at) < SAME)))
}

/// Draws the parts that `fragment` lacks, in the least margin around it in which they find room.
fn route_the_rest(
    run: &Run<'_>,
    arranged: &Arranged,
    fragment: Fragment,
    freedom: Freedom,
    is_slow: &mut bool,
    observer: &dyn Observer,
) -> Result<Outcome, Error> {
    let (clearance, padding, boxes) = (run.level.clearance, run.level.options.padding(), &arranged.boxes);
    let track = clearance.edge_edge.max(clearance.edge_edge_between_layers).max(clearance.edge_node);
    let [before, after] =
        [(padding.left, padding.top), (padding.right, padding.bottom)].map(|(x, y)| Spot::new(unit(x), unit(y)));
    let padded = Area { min: fragment.bounds.min - before, max: fragment.bounds.max + after };
    let margins = match run.scope.framed {
        false => &[OPEN_MARGIN_TRACKS][..],
        true if algorithm(run).keeps_coordinates() || run.parts.len() > MOST_PARTS_OF_SMALL_RUN => &MARGIN_TRACKS[..1],
        true => &MARGIN_TRACKS[..if freedom < Freedom::AllRoutes { 2 } else { 3 }],
    };
    let mut best: Option<Outcome> = None;
    for &tracks in margins {
        let (mut canvas, mut drawn) = (padded.grown(tracks * track), fragment.clone());
        if fragment.keeps_origin {
            let max = if run.scope.framed { given_or(run, fragment.bounds.max, canvas.max) } else { canvas.max };
            canvas = Area { min: Spot::default(), max };
        }
        let gates =
            if run.scope.framed { gates::place(run, boxes, &mut canvas, fragment.keeps_origin) } else { Vec::new() };
        polled(observer, Phase::Routing, |goes_on| {
            direct_routes::draw(run, boxes, canvas, &gates, &mut drawn, goes_on)
        })?;
        let unlabelled = (drawn.edge_labels.len(), drawn.warnings.len());
        let place_labels = |drawn: &mut Fragment| {
            polled(observer, Phase::Labels, |goes_on| edge_labels::place(run, arranged, canvas, drawn, goes_on))
        };
        let cramped = place_labels(&mut drawn)?;
        if freedom > Freedom::None && (1..=direct_routes::most_open_parts(run)).contains(&cramped.len()) {
            let is_given =
                |id: PartId| algorithm(run).keeps_coordinates() && fragment.paths.iter().any(|path| path.0 == id);
            drawn.paths.retain(|path| !cramped.contains(&path.0) || is_given(path.0));
            drawn.edge_labels.truncate(unlabelled.0);
            drawn.warnings.truncate(unlabelled.1);
            place_labels(&mut drawn)?;
        }
        let routed = open_routes::draw(run, arranged, canvas, &gates, &mut drawn, observer)?;
        *is_slow |= routed > MANY_ROUTED_PARTS;
        drawn.bounds = if run.scope.framed { canvas } else { drawn.around_edges() };
        if drawn.keeps_origin && !run.scope.framed {
            drawn.bounds =
                Area { min: Spot::default(), max: given_or(run, drawn.bounds.max, drawn.bounds.max + after) - after };
        }
        let faults = drawn.warnings.len();
        if best.as_ref().is_none_or(|best| faults < best.fragment.warnings.len()) {
            best = Some(Outcome { fragment: drawn, gates });
        }
        if faults == fragment.warnings.len() {
            break;
        }
    }
    Ok(best.unwrap_or(Outcome { fragment, gates: Vec::new() }))
}

/// On each axis: the given size of a group whose children stay where they are, if that holds the `content`.
fn given_or(run: &Run<'_>, content: Spot, otherwise: Spot) -> Spot {
    let given = Spot::of_size(if algorithm(run).keeps_coordinates() {
        run.graph[run.scope.group].size()
    } else {
        Size::default()
    });
    let pick = |given: i64, content: i64, otherwise: i64| if given >= content.max(1) { given } else { otherwise };
    Spot::new(pick(given.x, content.x, otherwise.x), pick(given.y, content.y, otherwise.y))
}
