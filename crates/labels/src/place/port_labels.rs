//! Finds a spot for the labels of each port, with a bounded number of queries for each.

use tierline_graph::{Align, Side};
use tierline_stages::Attachment;

use super::Placer;
use crate::bounds::{Bounds, ends};
use crate::obstacles::Search;
use crate::{CLEARANCE, ports};

/// How many obstacles a port's label passes before it gives up. By then nobody could tell whose it is, and the
/// bound keeps a node with thousands of labels from taking quadratic time.
const MAX_OBSTACLES: usize = 12;

/// After this many labels of a side have found no spot near their port, the side is full and the rest are not searched
/// for.
const MAX_FAILURES: usize = 32;

/// What a step away from the node costs a port's label, in steps along the side. It is cheap because the label stays
/// by the port's line, and so remains plainly that port's.
const ALONG_LINE_COST: f64 = 0.25;

impl Placer<'_> {
    pub(super) fn put_fixed_port_labels(&mut self) {
        for attachment in self.attachments {
            for (label, rect) in ports::fixed_labels(self.scene, attachment) {
                self.put_at(label, rect.translated(ports::foot(attachment, self.size)));
            }
        }
    }

    /// Works in rounds of growing distance, so that a label that must move takes no other label's spot.
    pub(super) fn place_port_labels(&mut self) {
        let inside = ports::has_inside_labels(self.scene);
        let mut waiting = Vec::new();
        for (index, attachment) in self.attachments.iter().enumerate() {
            let Some(wanted) = self.wanted(attachment, inside) else { continue };
            match self.by_its_line(index, wanted, inside) {
                Some(spot) => self.put_port_block(attachment, spot),
                None => waiting.push(attachment),
            }
        }
        if inside {
            self.put_where_found(&mut waiting, Self::nearby_inside);
        }
        // A label that has found no room inside goes just outside its port, where it is still clear whose it is.
        self.put_where_found(&mut waiting, Self::nearby_outside);
        for attachment in waiting {
            if let Some(wanted) = self.wanted(attachment, false) {
                self.put_port_block(attachment, self.obstacles.past_everything(wanted, attachment.side));
            }
        }
    }

    /// Places and removes those of `waiting` for which `search` finds a spot.
    fn put_where_found(&mut self, waiting: &mut Vec<&Attachment>, search: fn(&Self, &Attachment) -> Option<Bounds>) {
        let mut failures = [0; 4];
        waiting.retain(|attachment| {
            let failures = &mut failures[attachment.side as usize];
            let spot = if *failures < MAX_FAILURES { search(self, attachment) } else { None };
            match spot {
                Some(spot) => self.put_port_block(attachment, spot),
                None => *failures += 1,
            }
            spot.is_none()
        });
    }

    fn wanted(&self, attachment: &Attachment, inside: bool) -> Option<Bounds> {
        Some(ports::wanted_block(self.scene, attachment, inside)?.translated(ports::foot(attachment, self.size)))
    }

    fn foot(&self, attachment: &Attachment) -> Bounds {
        Bounds::ORIGIN.translated(ports::foot(attachment, self.size))
    }

    /// Tries three spots for the labels of the attachment at `index`: the wanted one, the one centred on the port's
    /// line, and the one on the other side of that line. Returns the first that is free and reaches past no neighbour's
    /// line.
    fn by_its_line(&self, index: usize, wanted: Bounds, inside: bool) -> Option<Bounds> {
        let attachment = &self.attachments[index];
        let (side, foot, (start, end)) = (attachment.side, self.foot(attachment), ends(attachment.side));
        let mut limits = if inside || self.bands.is_some() { self.node() } else { Bounds::EVERYWHERE };
        for (neighbor, toward) in [(index.wrapping_sub(1), start), (index + 1, end)] {
            if let Some(neighbor) = self.attachments.get(neighbor).filter(|neighbor| neighbor.side == side) {
                limits[toward] = limits[toward].min(self.foot(neighbor)[toward]);
            }
        }
        let mirrored = wanted.reaching(start, foot[start] + wanted[end] - foot[end]);
        let spots = [wanted, wanted.aligned(side, Align::Center, foot), mirrored];
        spots.into_iter().find(|&spot| spot.is_between_ends(side, limits) && self.obstacles.is_free(spot))
    }

    /// A spot inside the node that still adjoins the port's line.
    fn nearby_inside(&self, attachment: &Attachment) -> Option<Bounds> {
        let (side, foot, wanted) = (attachment.side, self.foot(attachment), self.wanted(attachment, true)?);
        let (inward, (start, end)) = (side.opposite(), ends(side));
        let mut limits = self.node();
        if let Some(bands) = self.bands {
            limits[inward] = foot[inward] + bands.inside[side as usize];
        }
        for corner in [start, end] {
            limits[corner] = limits[corner].min(foot[corner] + CLEARANCE + wanted.span(end));
        }
        let near = self.search_from_line(attachment, wanted, Search::new(inward, limits));
        // A label too large for the node overflows it, as long as that harms nothing.
        near.or_else(|| self.obstacles.is_free(wanted).then_some(wanted))
    }

    /// The nearest spot outside the node; for a group, within its band if there is one.
    fn nearby_outside(&self, attachment: &Attachment) -> Option<Bounds> {
        let (side, wanted) = (attachment.side, self.wanted(attachment, false)?);
        let within = |limits| {
            self.search_from_line(
                attachment,
                wanted,
                Search { push_cost: ALONG_LINE_COST, ..Search::new(side, limits) },
            )
        };
        self.outer_band(side).and_then(within).or_else(|| within(Bounds::EVERYWHERE))
    }

    /// Starts centred on the line, so that both of its sides have the same chance.
    fn search_from_line(&self, attachment: &Attachment, wanted: Bounds, search: Search) -> Option<Bounds> {
        let centered = wanted.aligned(attachment.side, Align::Center, self.foot(attachment));
        self.obstacles.nearest_free(centered, Search { max_obstacles: MAX_OBSTACLES, ..search }).map(|found| found.spot)
    }

    /// Puts the port's labels at `spot`, flush on the side that faces the port.
    fn put_port_block(&mut self, attachment: &Attachment, spot: Bounds) {
        let foot = self.foot(attachment);
        let align = if spot[Side::West] <= foot[Side::West] {
            Align::Start
        } else if spot[Side::East] <= foot[Side::East] {
            Align::End
        } else {
            Align::Center
        };
        self.put_block(ports::movable_labels(self.scene, attachment), spot, align);
    }
}
