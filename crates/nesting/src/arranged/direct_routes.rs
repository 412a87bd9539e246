//! Draws parts that need not be orthogonal as straight lines, with [detours](super::detours) round the boxes in their
//! way. Parallel ones are set apart, and no two lines run on top of each other. What finds no such route stays open.

use std::collections::{HashMap, HashSet};

use tierline_graph::{EdgeRouting, Point};
use tierline_stages::{Area, GoesOn, LeanSort, Spot, Unit};

use super::boxes::{Boxes, is_anchored};
use super::detours::{End, Field};
use crate::fragment::Fragment;
use crate::ids::{EndpointId, PartId};
use crate::labels::label_block::LabelBlock;
use crate::run::Run;

/// How many detours a part tries. From the second half on, bare ends leave by a side.
const ATTEMPTS: u32 = 8;

/// Multiples of this, less their whole part, are spread evenly.
const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;

/// If the straight lines meet more boxes than this in all, plus `MOST_HITS_PER_PART` for each part, the drawing is too
/// tangled for detours to help. Only lines that meet very few boxes then get one.
const MOST_HITS: usize = 100_000;
const MOST_HITS_PER_PART: usize = 6;

/// The general router is left at most this many parts.
const MOST_OPEN_PARTS: usize = 200;

/// A run is *dense* if its parts exceed both this number and `MOST_PARTS_PER_MEMBER` for each member, or if one member
/// has more than `MOST_ENDS_AT_ONE_MEMBER`. The general router would take seconds among so many slanted lines. So
/// there, a part that finds no detour tries `ARCHES` routes with one bend.
const MOST_PARTS_OF_SPARSE_RUN: usize = 80;
const MOST_PARTS_PER_MEMBER: usize = 3;
const MOST_ENDS_AT_ONE_MEMBER: usize = 200;
const ARCHES: u32 = 24;

/// The bend of such a route lies at most this share of the line's length aside.
const HIGHEST_ARCH: f64 = 0.25;

/// Parallel lines that would be closer than this bend apart instead.
const LEAST_PITCH: f64 = 4.0;

/// To make room for labels, a line bends aside by at most this share of its length.
const SHARPEST_BEND: f64 = 0.5;

/// Horizontal and vertical segments are listed in cells of this length, and are on top of each other within the width.
const CELL_LENGTH: f64 = 256.0;
const CELL_WIDTH: f64 = 1.0;

/// The ends of bent lines are listed in cells of this size.
const TIP_CELL: Unit = 3;

/// The stretches that horizontal and vertical segments take, by axis and cell, each with the ends of its part.
type Runs = HashMap<(bool, i64, i64), Vec<([f64; 2], [EndpointId; 2])>>;

struct Router<'a> {
    run: &'a Run<'a>,
    boxes: &'a Boxes,
    field: Field<'a>,
    /// By terminal of the group.
    gates: Vec<Point>,
    /// By member: how many parts end at it.
    degrees: Vec<u32>,
    runs: Runs,
    /// Every segment so far, with the ends of its part.
    segments: HashMap<[Spot; 2], [EndpointId; 2]>,
    /// The cells in which bent lines meet nodes that have room for all their ends.
    tips: HashSet<Spot>,
    detours: u32,
    is_dense: bool,
}

pub(super) fn draw(
    run: &Run<'_>,
    boxes: &Boxes,
    canvas: Area,
    gates: &[(EndpointId, Spot)],
    fragment: &mut Fragment,
    goes_on: GoesOn<'_>,
) {
    let mut drawn: Vec<PartId> = fragment.paths.iter().map(|path| path.0).collect();
    drawn.lean_sort_unstable();
    let mut open: Vec<usize> =
        (0..run.parts.len()).filter(|&at| drawn.binary_search(&run.parts[at]).is_err()).collect();
    if open.is_empty() || run.level.options.edge_routing() == EdgeRouting::Orthogonal {
        return;
    }
    let mut router = Router::new(run, boxes, canvas, gates, fragment);
    let members = |index: usize| {
        let [one, other] = run.part(index).endpoints.map(|id| run.member_at(id));
        [one.min(other), one.max(other)]
    };
    open.lean_sort_by_key(|&index| members(index));
    let (is_tangle, mut left) = (router.is_tangle(&open), Vec::new());
    // With more left than this, the attempt is sure to be discarded.
    let hopeless = if super::may_be_overruled(run) { most_open_parts(run) } else { usize::MAX };
    for parallel in open.chunk_by(|&a, &b| members(a) == members(b)).take_while(|_| goes_on()) {
        for (place, &index) in parallel.iter().enumerate() {
            match (left.len() <= hopeless).then(|| router.route(index, place, parallel, is_tangle)).flatten() {
                Some(line) => fragment.add_path(run.parts[index], line.into_iter().map(Spot::of_point)),
                None => left.push(index),
            }
        }
    }
    if left.len() > most_open_parts(run) {
        for &index in &left {
            fragment.add_path(run.parts[index], router.field.cut_off(router.ends(index)).map(Spot::of_point));
        }
        let (count, group) = (left.len(), run.graph.describe(run.scope.group));
        fragment
            .warnings
            .push(format!("{count} edges run straight through nodes, because {group} is too dense to lead them round"));
    }
}

fn is_dense(run: &Run<'_>) -> bool {
    run.parts.len() > MOST_PARTS_OF_SPARSE_RUN.max(MOST_PARTS_PER_MEMBER * run.members.len())
        || run.leaves().any(|member| run.terminals_of(member).len() > MOST_ENDS_AT_ONE_MEMBER)
}

/// How many parts may be left to the general router. In a dense run more room is the quicker remedy.
pub(super) fn most_open_parts(run: &Run<'_>) -> usize {
    let is_slanted = run.level.options.edge_routing() != EdgeRouting::Orthogonal;
    let can_do_without = || super::may_be_overruled(run) || run.parts.len() > super::MOST_PARTS_OF_SMALL_RUN;
    if is_slanted && is_dense(run) && can_do_without() { 0 } else { MOST_OPEN_PARTS }
}

/// The sum of `count` over `edges`, from an even sample of them.
pub(super) fn estimate_sum(edges: &[usize], count: impl Fn(&usize) -> usize) -> f64 {
    const SAMPLE: usize = 1000;
    let sample = edges.iter().step_by(edges.len().div_ceil(SAMPLE).max(1));
    sample.clone().map(count).sum::<usize>() as f64 * edges.len() as f64 / sample.len().max(1) as f64
}

/// How many boxes the straight lines of so many `parts` may meet in all.
pub(super) fn most_hits(parts: usize) -> usize {
    MOST_HITS + MOST_HITS_PER_PART * parts
}

impl<'a> Router<'a> {
    fn new(
        run: &'a Run<'a>,
        boxes: &'a Boxes,
        canvas: Area,
        gates: &[(EndpointId, Spot)],
        fragment: &Fragment,
    ) -> Self {
        let field = Field::new(boxes, canvas.to_rect(), boxes.gap);
        let (mut places, mut degrees) = (vec![Point::default(); run.terminals_of(0).end], vec![0; run.members.len()]);
        for &(id, at) in gates {
            places[run.terminal_of(id)] = at.to_point();
        }
        for id in (0..run.parts.len()).flat_map(|index| run.part(index).endpoints) {
            degrees[run.member_at(id)] += 1;
        }
        let (runs, segments, tips) = Default::default();
        let mut router = Self {
            run,
            boxes,
            field,
            gates: places,
            degrees,
            runs,
            segments,
            tips,
            detours: 0,
            is_dense: is_dense(run),
        };
        for (id, range) in &fragment.paths {
            let line: Vec<Point> = fragment.points[range.clone()].iter().map(|spot| spot.to_point()).collect();
            router.claim(&line, run.plan.endpoints.parts[*id].endpoints, true);
        }
        router
    }

    fn ends(&self, index: usize) -> [End; 2] {
        let run = self.run;
        run.part(index).endpoints.map(|id| match (run.member_at(id), self.boxes.terminals[run.terminal_of(id)].side) {
            (0, side) => End { at: self.gates[run.terminal_of(id)], member: 0, side: Some(side.opposite()) },
            (member, side) if is_anchored(run, id) => {
                End { at: self.boxes.anchor(run, id).to_point(), member, side: Some(side) }
            }
            (member, _) => End { at: self.boxes.areas[member].to_rect().center(), member, side: None },
        })
    }

    /// How many boxes the straight line of a part meets, up to `most`. Many count twice.
    fn count_hits(&self, index: usize, most: usize) -> usize {
        let ends = self.ends(index);
        self.field.hits(&ends.map(|end| end.at), ends.map(|end| end.member)).take(most).count()
    }

    fn is_tangle(&self, parts: &[usize]) -> bool {
        let most = most_hits(parts.len());
        let hits = |&index: &usize| self.count_hits(index, usize::MAX);
        parts.len().saturating_mul(self.boxes.bounds.len()) > most && estimate_sum(parts, hits) > most as f64
    }

    /// The line of part `index`, which is at `place` among the `parallel` parts between its two members.
    fn route(&mut self, index: usize, place: usize, parallel: &[usize], is_tangle: bool) -> Option<Vec<Point>> {
        if is_tangle && self.count_hits(index, MOST_HITS_PER_PART) == MOST_HITS_PER_PART {
            return None;
        }
        let (ends, middle) = self.set_apart(index, place, parallel);
        let endpoints = self.run.part(index).endpoints;
        for attempt in 0..ATTEMPTS {
            let variety = self.variety();
            let stretch = |ends: [End; 2]| match attempt {
                0 => self.field.straight(ends),
                _ => self.field.detour(ends, variety, 2 * attempt > ATTEMPTS),
            };
            let line = match middle.filter(|_| attempt < 2 || attempt % 2 == 0) {
                Some(middle) => {
                    stretch([ends[0], middle]).zip(stretch([middle, ends[1]])).map(|(a, b)| [a, b].concat())
                }
                None => stretch(ends),
            };
            self.detours += u32::from(attempt > 0);
            if let Some(line) = line.filter(|line| self.claim(line, endpoints, parallel.len() > 1)) {
                return Some(line);
            }
        }
        (0..if self.is_dense { ARCHES } else { 0 }).find_map(|attempt| {
            self.detours += 1;
            let line = self.field.arch(ends, HIGHEST_ARCH * f64::from(attempt + 1) / f64::from(ARCHES), self.variety());
            line.filter(|line| self.claim(line, endpoints, true))
        })
    }

    /// A number from 0 to 1 that differs from one detour to the next.
    fn variety(&self) -> f64 {
        (f64::from(self.detours) * GOLDEN_RATIO).fract()
    }

    /// The ends of a part, and a point to pass between them, so that it keeps its distance from the `parallel` ones.
    fn set_apart(&self, index: usize, place: usize, parallel: &[usize]) -> ([End; 2], Option<End>) {
        let (run, mut ends, others) = (self.run, self.ends(index), (parallel.len() - 1) as f64);
        if others == 0.0 || ends.iter().any(|end| end.member == 0) {
            return (ends, None);
        }
        let mut bodies = ends.map(|end| (end.member, self.boxes.areas[end.member].to_rect()));
        bodies.lean_sort_by_key(|body| body.0);
        let [from, to] = bodies.map(|body| body.1.center());
        let length = from.distance(to).max(1e-9);
        let normal = Point::new((from.y - to.y) / length, (to.x - from.x) / length);
        let aside = |pitch: f64| Point::default().toward(normal, pitch * (place as f64 - others / 2.0));
        // Only the labels of the first few are looked at, or many parallel parts would take quadratic time.
        let blocks = parallel.iter().take(16).filter_map(|&index| LabelBlock::all(run, run.part(index)));
        let blocks = blocks.filter(|block| {
            parallel.len() > 2 || block.labels.iter().any(|&label| run.graph[label].options().inline())
        });
        let across = |block: LabelBlock| {
            normal.x.abs() * block.size.to_size().width + normal.y.abs() * block.size.to_size().height
        };
        let (label, spacing) = (blocks.map(across).fold(0.0, f64::max), run.level.spacing.edge_edge().max(LEAST_PITCH));
        let narrowest = bodies.iter().map(|body| body.1.width.min(body.1.height)).fold(f64::MAX, f64::min);
        let pitch = spacing.min(0.6 * narrowest / others);
        if label == 0.0 && pitch >= LEAST_PITCH {
            for end in ends.iter_mut().filter(|end| end.side.is_none()) {
                end.at = end.at + aside(pitch);
            }
            return (ends, None);
        }
        let [start, stop] = self.field.cut_off(ends);
        let (middle, offset) = (start.toward(stop, 0.5), aside(spacing + label));
        let is_gentle = label == 0.0 || offset.distance(Point::default()) <= SHARPEST_BEND * start.distance(stop);
        let at = Some(middle + offset).filter(|&at| is_gentle && self.field.is_on_canvas(at));
        (ends, at.map(|at| End { at, member: 0, side: None }))
    }

    /// Lists the segments of `line`, unless one would run on top of another part's. The lines at
    /// a node with more of them than its sides have room for may do that.
    fn claim(&mut self, line: &[Point], endpoints: [EndpointId; 2], is_parallel: bool) -> bool {
        let is_crowded = |id: &EndpointId| {
            let (member, size) = (self.run.member_at(*id), self.boxes.areas[self.run.member_at(*id)].to_rect().size());
            member > 0
                && !is_anchored(self.run, *id)
                && f64::from(self.degrees[member]) > size.width.min(size.height).max(20.0)
        };
        let hubs = endpoints.map(|id| Some(self.run.member_at(id)).filter(|_| is_crowded(&id)));
        let may_share = |ends: &[EndpointId; 2]| {
            ends.iter().any(|&id| endpoints.contains(&id) || hubs.contains(&Some(self.run.member_at(id))))
        };
        let mut stretches = Vec::new();
        for (pair, is_upright) in line.windows(2).flat_map(|pair| [(pair, false), (pair, true)]) {
            let [a, b] = [pair[0], pair[1]].map(|at| if is_upright { Point::new(at.y, at.x) } else { at });
            let range = [a.x.min(b.x), a.x.max(b.x)];
            if (a.y - b.y).abs() <= CELL_WIDTH && range[1] - range[0] > CELL_WIDTH {
                let cells = (range[0] / CELL_LENGTH).floor() as i64..=(range[1] / CELL_LENGTH).floor() as i64;
                stretches.extend(
                    cells.map(|cell| ((is_upright, (a.y.midpoint(b.y) / CELL_WIDTH).floor() as i64, cell), range)),
                );
            }
        }
        let is_taken = |&((axis, line, cell), [from, to]): &((bool, i64, i64), [f64; 2])| {
            let cells = (line - 1..=line + 1).filter_map(|line| self.runs.get(&(axis, line, cell)));
            cells
                .flatten()
                .any(|([start, stop], ends)| to.min(*stop) - from.max(*start) > CELL_WIDTH && !may_share(ends))
        };
        let keys =
            line.windows(2).map(|pair| [pair[0], pair[1]].map(Spot::of_point)).map(|[a, b]| [a.min(b), a.max(b)]);
        let mut same = keys.clone().filter(|[a, b]| a != b).filter_map(|key| self.segments.get(&key));
        // Bent lines that end in one point would become one curve there.
        let is_free = |&end: &usize| line.len() > 2 && hubs[end].is_none() && !is_anchored(self.run, endpoints[end]);
        let tips = (0..2).filter(is_free).map(|end| Spot::of_point(line[end * (line.len() - 1)]));
        let tips: Vec<Spot> = tips.map(|tip| Spot::new(tip.x / TIP_CELL, tip.y / TIP_CELL)).collect();
        let is_met = |&tip: &Spot| (0..9).any(|at| self.tips.contains(&(tip + Spot::new(at % 3 - 1, at / 3 - 1))));
        if stretches.iter().any(is_taken) || same.any(|ends| !may_share(ends)) || tips.iter().any(is_met) {
            return false;
        }
        self.tips.extend(tips);
        // A hub may have thousands of lines on top of each other. They are all recorded under the hub's endpoint alone.
        let member = |id: EndpointId| self.run.member_at(id);
        let hub = (0..2).filter(|&end| hubs[end].is_some()).map(|end| endpoints[end]).min_by_key(|&id| member(id));
        let owners = hub.map_or(endpoints, |hub| [hub; 2]);
        // Only lines between the same two nodes, or with bends, can be the same.
        for key in keys.filter(|_| is_parallel || line.len() > 2) {
            self.segments.entry(key).or_insert(owners);
        }
        for (cell, range) in stretches {
            let runs = self.runs.entry(cell).or_default();
            match runs.iter_mut().find(|(_, ends)| hub.is_some_and(|hub| ends.map(member) == [member(hub); 2])) {
                Some((pile, _)) => *pile = [pile[0].min(range[0]), pile[1].max(range[1])],
                None => runs.push((range, owners)),
            }
        }
        true
    }
}
