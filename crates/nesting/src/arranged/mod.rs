//! A run of an algorithm that only arranges boxes, with all that is done for it before and after.

mod children;
mod gates;
mod given_routes;
mod open_routes;
mod plain_graph;

use tierline_stages::{Area, Arrangement, Error, Observer, Phase, Spot, check_phase, unit};

use self::children::Boxes;
pub use self::plain_graph::arrange_as_graph;
use crate::fragment::Fragment;
use crate::run::{Outcome, Run, begin};

/// The room for routes around the content of a framed run, in edge spacings. The first that suffices is taken.
const MARGIN_TRACKS: [i64; 4] = [1, 4, 16, 64];

pub(crate) fn draw(run: &Run<'_>, observer: &dyn Observer) -> Result<Outcome, Error> {
    let mut boxes = Boxes::new(run);
    let (children, parts) = boxes.children(run);

    begin(observer, Phase::Arrangement)?;
    let algorithm = run.plan.choices[run.plan.levels.index(run.scope.group)].algorithm;
    let arrangement =
        if children.boxes.is_empty() { Arrangement::default() } else { algorithm.arrange(&children, observer)? };
    check_phase(Phase::Arrangement, children.check(&arrangement))?;
    let mut fragment = boxes.place(run, arrangement.positions());

    begin(observer, Phase::Routing)?;
    given_routes::draw(run, &boxes, &parts, &arrangement, &mut fragment);
    let mut outcome = route_the_rest(run, &boxes, fragment, observer)?;
    let origin = outcome.fragment.bounds.min;
    outcome.fragment.transform(|spot| spot - origin);
    for (_, at) in &mut outcome.gates {
        *at = *at - origin;
    }
    Ok(outcome)
}

/// Draws the parts that `fragment` lacks, in the least margin around it in which they find room.
fn route_the_rest(run: &Run<'_>, boxes: &Boxes, fragment: Fragment, observer: &dyn Observer) -> Result<Outcome, Error> {
    let (clearance, padding) = (run.level.clearance, run.level.options.padding());
    let track = clearance.edge_edge.max(clearance.edge_edge_between_layers).max(clearance.edge_node);
    let [before, after] =
        [(padding.left, padding.top), (padding.right, padding.bottom)].map(|(x, y)| Spot::new(unit(x), unit(y)));
    let padded = Area { min: fragment.bounds.min - before, max: fragment.bounds.max + after };
    // Without a border, room that no route takes is given back.
    let margins = if run.scope.framed { &MARGIN_TRACKS[..] } else { &MARGIN_TRACKS[MARGIN_TRACKS.len() - 1..] };
    let mut outcome = Outcome { fragment: Fragment::default(), gates: Vec::new() };
    for &tracks in margins {
        let mut canvas = padded.grown(tracks * track);
        outcome.gates = if run.scope.framed { gates::place(run, boxes, &mut canvas) } else { Vec::new() };
        outcome.fragment = fragment.clone();
        let is_valid = open_routes::draw(run, boxes, canvas, &outcome.gates, &mut outcome.fragment, observer)?;
        outcome.fragment.bounds = if run.scope.framed { canvas } else { outcome.fragment.around_edges() };
        if is_valid {
            break;
        }
    }
    Ok(outcome)
}
