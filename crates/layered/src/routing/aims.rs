//! Lets splines without ports aim at the middle of their nodes.

use tierline_nesting::Run;
use tierline_stages::{Aim, Unit, literal};

use crate::labels::node_boxes::NodeBoxes;
use crate::normalization::Mapping;
use crate::routing::bodies::Ends;

/// By pin, as far as any has an aim.
pub(crate) fn collect(
    run: &Run<'_>,
    mapping: &Mapping,
    boxes: &NodeBoxes,
    ends: &Ends,
    lines: &[Unit],
) -> Vec<Option<Aim>> {
    let mut aims = vec![None; if boxes.aimed.is_empty() { 0 } else { mapping.endpoints.len() }];
    for &(pin, member) in &boxes.aimed {
        let (node_box, ([body, _], reference), top) = (&boxes.all[member], ends[member], lines[mapping.blocks[member]]);
        let has_port_wires = !node_box.port_wires.is_empty() || !run.graph[run.members[member]].ports().is_empty();
        let above = if node_box.bounds.min.y < 0 || has_port_wires { top + node_box.size.y / 8 } else { Unit::MIN };
        let below = if node_box.bounds.max.y > node_box.size.y || has_port_wires {
            top + node_box.size.y * 7 / 8
        } else {
            Unit::MAX
        };
        aims[pin] =
            Some(literal::Aim { body, offset: node_box.size.x / 2 - reference, heights: [above, below] }.into());
    }
    aims
}
