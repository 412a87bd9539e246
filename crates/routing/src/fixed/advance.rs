//! One step of the beam search: advances a range of parallel lines to the end of their tile, and splits the range where
//! its lines meet different penalties. Quadratic at worst in the penalties met.

use tierline_graph::Side;
use tierline_stages::{Area, Unit};

use super::penalties::{DirectedWire, Penalty, Rule};
use super::scene::{ItemKind, Scene};
use super::view::{Strip, spot};

/// The work charged for entering a tile, and how many of its items or pairs of penalties take one unit more. These make
/// a unit take about the same time in sparse and in crowded tiles.
const WORK_PER_TILE: usize = 4;
const ITEMS_PER_WORK: usize = 4;
const PAIRS_PER_WORK: usize = 32;

/// Parallel lines that pay the same at their start, and then meet no new penalty up to their end.
#[derive(Clone, Copy)]
pub(super) struct Ray {
    pub strip: Strip,
    pub price: Unit,
    /// What they pay on top if they have a bend at both ends.
    pub spacing_price: Unit,
}

#[derive(Default)]
pub(super) struct Advancer {
    pub rays: Vec<Ray>,
    /// A cap on the cost of a fault with another wire, since that wire could be routed again.
    pub rival_price: Unit,
    /// The obstacle that the wire runs in, and the part of it in which that has no penalties.
    pub interior: Option<(u32, Area)>,
    /// A measure of how many items and penalties were looked at.
    pub work: u64,
    penalties: Vec<Penalty>,
    cuts: Vec<Unit>,
    pieces: Vec<(Ray, Option<Rule>)>,
}

impl Advancer {
    /// Fills `rays` for the lines that start at `front.from`. If they `are_new` there, as after a bend, they pay for
    /// every penalty that they start in; otherwise only for those that begin there.
    pub(super) fn advance(
        &mut self,
        scene: &Scene<'_>,
        directed: DirectedWire<'_>,
        heading: Side,
        front: Strip,
        are_new: bool,
    ) {
        self.rays.clear();
        let bounds = Strip::of(heading, directed.wire.bounds);
        let (mut low, high) = (front.low.max(bounds.low), front.high.min(bounds.high));
        while low <= high && (bounds.from..=bounds.to).contains(&front.from) {
            let (area, items) = scene.tile(spot(heading, front.from, low));
            let tile = Strip::of(heading, area);
            let mut strip = Strip { from: front.from, to: tile.to.min(bounds.to), low, high: high.min(tile.high) };
            let swept = strip.area(heading);
            self.penalties.clear();
            let around = self.interior.filter(|(_, interior)| swept.within(*interior) == swept).map(|found| found.0);
            for item in items.iter().filter(|item| item.reach.is_near(swept, 1)) {
                if matches!(item.kind, ItemKind::Obstacle(index) if Some(index) == around) {
                    continue;
                }
                directed.penalties(item, heading, &mut |mut penalty| {
                    let Strip { from, low, high, .. } = penalty.strip;
                    if !penalty.strip.meets(strip) || low > high || (from < strip.from && !are_new) {
                        return;
                    }
                    if from > strip.from && low <= strip.low && strip.high <= high {
                        strip.to = from - 1;
                        return;
                    }
                    if item.wire.is_some() && matches!(penalty.rule, Rule::Hard | Rule::Spacing) {
                        penalty.price = penalty.price.min(self.rival_price);
                    }
                    self.penalties.push(penalty);
                });
            }
            self.work += (WORK_PER_TILE
                + items.len() / ITEMS_PER_WORK
                + self.penalties.len() * (1 + self.penalties.len() / PAIRS_PER_WORK)) as u64;
            self.split(strip);
            low = strip.high + 1;
        }
    }

    /// Cuts `strip` lengthwise at the edges of the penalties, prices each piece, and joins neighbours that come out
    /// alike.
    fn split(&mut self, strip: Strip) {
        self.penalties.retain(|penalty| penalty.strip.from <= strip.to);
        if self.penalties.is_empty() {
            return self.rays.push(Ray { strip, price: 0, spacing_price: 0 });
        }
        self.cuts.clear();
        self.cuts.extend([strip.low, strip.high + 1]);
        let ends = self.penalties.iter().flat_map(|penalty| [penalty.strip.low, penalty.strip.high + 1]);
        self.cuts.extend(ends.filter(|&cut| strip.low < cut && cut <= strip.high));
        self.cuts.sort_unstable();
        self.cuts.dedup();
        self.pieces.clear();
        let ray =
            |cut: &[Unit]| Ray { strip: Strip { low: cut[0], high: cut[1] - 1, ..strip }, price: 0, spacing_price: 0 };
        self.pieces.extend(self.cuts.windows(2).map(|cut| (ray(cut), None)));
        for penalty in &self.penalties {
            let first = self.cuts.partition_point(|&cut| cut < penalty.strip.low);
            for (ray, crossed) in
                self.pieces[first..].iter_mut().take_while(|piece| piece.0.strip.low <= penalty.strip.high)
            {
                match penalty.rule {
                    _ if penalty.strip.from > strip.from => ray.strip.to = ray.strip.to.min(penalty.strip.from - 1),
                    Rule::Spacing => ray.spacing_price += penalty.price,
                    // The wires of a net that run together are crossed as one.
                    Rule::Crossing(_) if crossed.replace(penalty.rule) == Some(penalty.rule) => {}
                    _ => ray.price += penalty.price,
                }
            }
        }
        let key = |ray: &Ray| (ray.strip.to, ray.price, ray.spacing_price);
        for alike in self.pieces.chunk_by(|a, b| key(&a.0) == key(&b.0)) {
            let (first, last) = (alike[0].0, alike[alike.len() - 1].0);
            self.rays.push(Ray { strip: Strip { high: last.strip.high, ..first.strip }, ..first });
        }
    }
}
