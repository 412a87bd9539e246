//! What node placement is given: the distances to keep, and where edges may meet their nodes.

pub(crate) mod bare_ends;
pub(crate) mod groups;
mod lanes;
pub(crate) mod separation;
pub(crate) mod stray_wires;

use tierline_nesting::Run;
use tierline_stages::{Error, Layered, Observer, Order, Ordered, Phase, Placement, check_phase};

use crate::labels::edge_labels::LabelDummies;
use crate::labels::node_boxes::NodeBoxes;
use crate::normalization::Mapping;

/// Has the strategy place the run, and asks again where the result shows that a group needs other gaps.
pub(crate) fn place(
    run: &Run<'_>,
    mapping: &Mapping,
    (graph, order): (Layered, Order),
    boxes: &NodeBoxes,
    dummies: &LabelDummies,
    observer: &dyn Observer,
) -> Result<(Ordered, Placement), Error> {
    let placer = run.strategies.placer(&run.level.options);
    let ask = |ordered: &Ordered| {
        let placement = placer.try_place(ordered, observer)?;
        check_phase(Phase::Placement, ordered.check(&placement)).map(|()| placement)
    };
    let mut ordered = separation::build(run, mapping, graph, order, boxes, dummies);
    let mut placement = ask(&ordered)?;
    if let Some(stray_wires::Rearranged { graph, order, loose_links }) =
        stray_wires::rearrange(run, mapping, &ordered, &placement)
    {
        ordered = separation::build(run, mapping, graph, order, boxes, dummies);
        ordered.loosen(&loose_links);
        placement = ask(&ordered)?;
    }
    if let Some(gaps) = groups::further_gaps(&ordered, mapping, &placement) {
        ordered.add_gaps(gaps);
        placement = ask(&ordered)?;
    }
    groups::tighten_borders(&ordered, &mut placement);
    Ok((ordered, placement))
}
