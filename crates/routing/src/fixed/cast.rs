//! Sends a front of parallel lines ahead within one tile, and splits it where the lines meet different things.

use tierline_graph::Side;
use tierline_pipeline::Unit;

use super::board::Board;
use super::marks::{Mark, Rule, Traveler};
use super::view::{Strip, spot};

/// Lines that pay the same at their start, and then meet nothing new up to their end.
#[derive(Clone, Copy)]
pub(super) struct Ray {
    pub strip: Strip,
    pub price: Unit,
    /// What they pay on top if they have a bend at both ends.
    pub spacing_price: Unit,
}

#[derive(Default)]
pub(super) struct Caster {
    pub rays: Vec<Ray>,
    /// The most that a fault with another wire costs, which could move away.
    pub rival_price: Unit,
    /// How many items and marks were looked at.
    pub work: u64,
    marks: Vec<Mark>,
    cuts: Vec<Unit>,
    pieces: Vec<(Ray, Option<Rule>)>,
}

impl Caster {
    /// Fills `rays` for the lines that start at `front.from`. If they `are_new` there, they pay for all that they start
    /// in; otherwise only for what begins there.
    pub(super) fn cast(
        &mut self,
        board: &Board<'_>,
        traveler: Traveler<'_>,
        heading: Side,
        front: Strip,
        are_new: bool,
    ) {
        self.rays.clear();
        let bounds = Strip::of(heading, traveler.wire.bounds);
        let (mut low, high) = (front.low.max(bounds.low), front.high.min(bounds.high));
        while low <= high && (bounds.from..=bounds.to).contains(&front.from) {
            let (area, items) = board.tile(spot(heading, front.from, low));
            let tile = Strip::of(heading, area);
            let mut strip = Strip { from: front.from, to: tile.to.min(bounds.to), low, high: high.min(tile.high) };
            let swept = strip.area(heading);
            self.marks.clear();
            for item in items.iter().filter(|item| item.reach.is_near(swept, 1)) {
                traveler.marks(item, heading, &mut |mut mark| {
                    let Strip { from, low, high, .. } = mark.strip;
                    if !mark.strip.meets(strip) || low > high || (from < strip.from && !are_new) {
                        return;
                    }
                    if from > strip.from && low <= strip.low && strip.high <= high {
                        strip.to = from - 1;
                        return;
                    }
                    if item.wire.is_some() && matches!(mark.rule, Rule::Must | Rule::Spacing) {
                        mark.price = mark.price.min(self.rival_price);
                    }
                    self.marks.push(mark);
                });
            }
            self.work += (4 + items.len() / 4 + self.marks.len() * (1 + self.marks.len() / 32)) as u64;
            self.split(strip);
            low = strip.high + 1;
        }
    }

    fn split(&mut self, strip: Strip) {
        self.marks.retain(|mark| mark.strip.from <= strip.to);
        if self.marks.is_empty() {
            return self.rays.push(Ray { strip, price: 0, spacing_price: 0 });
        }
        self.cuts.clear();
        self.cuts.extend([strip.low, strip.high + 1]);
        let ends = self.marks.iter().flat_map(|mark| [mark.strip.low, mark.strip.high + 1]);
        self.cuts.extend(ends.filter(|&cut| strip.low < cut && cut <= strip.high));
        self.cuts.sort_unstable();
        self.cuts.dedup();
        self.pieces.clear();
        let ray =
            |cut: &[Unit]| Ray { strip: Strip { low: cut[0], high: cut[1] - 1, ..strip }, price: 0, spacing_price: 0 };
        self.pieces.extend(self.cuts.windows(2).map(|cut| (ray(cut), None)));
        for mark in &self.marks {
            let first = self.cuts.partition_point(|&cut| cut < mark.strip.low);
            for (ray, crossed) in
                self.pieces[first..].iter_mut().take_while(|piece| piece.0.strip.low <= mark.strip.high)
            {
                match mark.rule {
                    _ if mark.strip.from > strip.from => ray.strip.to = ray.strip.to.min(mark.strip.from - 1),
                    Rule::Spacing => ray.spacing_price += mark.price,
                    // The wires of a net that run together are crossed as one.
                    Rule::Crossing(_) if crossed.replace(mark.rule) == Some(mark.rule) => {}
                    _ => ray.price += mark.price,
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
