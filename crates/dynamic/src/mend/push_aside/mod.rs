//! Makes room by pushing things aside along one axis, each pushing on what is in its way. The method is that of the
//! circuit editor Magic (Scott and Ousterhout 1984). It takes O(n log n) for the n items in its window, if each faces
//! only a few others.
//!
//! Nothing passes anything that it faces, and no distance shrinks below the spacing or below what it was. Lines along
//! the axis just stretch. So a valid drawing stays valid, and keeps its crossings and bends.

mod apply;
mod items;
mod window;

use std::cell::Cell;
use std::collections::{BinaryHeap, HashMap};
use std::rc::Rc;

use items::{Item, Items, Kind};
use tierline_graph::NodeId;
use tierline_pipeline::Buckets;
pub(super) use window::Window;

use super::mender::Mender;
use crate::frame::{EPSILON, Frame, Pair, rounded};

/// If a push goes past the origin, the whole drawing shifts. That costs this share of moving each node separately.
const SHIFT_SHARE: f64 = 0.1;

/// Finds pushes along one axis in one direction. Positions are multiplied by `sign`, so that every push increases them.
pub(super) struct Pusher {
    items: Items,
    sign: f64,
    /// The items by where they start, in buckets that are `pitch` wide from the position `first` on.
    cells: Buckets<u32>,
    first: f64,
    pitch: f64,
    reach: f64,
    /// Whether a push has failed that a larger window might allow.
    is_confined: Cell<bool>,
}

/// How far each class of items moves, and what that costs.
#[derive(Clone, Default)]
pub(super) struct Push {
    distances: HashMap<u32, f64>,
    pub cost: f64,
}

impl Push {
    pub(super) fn is_empty(&self) -> bool {
        self.distances.is_empty()
    }
}

/// A box to be cleared, from `line` on along the axis. `core` holds its nodes, and `whole` also their ports and labels.
pub(super) struct Opening {
    pub line: f64,
    pub core: Frame,
    pub whole: Frame,
    /// The distances that it keeps from nodes and from lines.
    pub gaps: [Pair; 2],
}

impl Pusher {
    /// The first push that `attempt` finds, near `area` or else anywhere, with its pusher.
    pub(super) fn find(
        mender: &Mender<'_>,
        (axis, sign): (usize, f64),
        area: Frame,
        attempt: impl Fn(&Self) -> Option<Push>,
    ) -> Option<(Self, Push)> {
        for frame in [Window::near(area), Frame::EVERYWHERE] {
            let pusher = Self::new(mender, axis, sign, Window::new(mender, frame));
            match attempt(&pusher) {
                Some(push) => return Some((pusher, push)),
                None if pusher.is_confined.get() => {}
                None => break,
            }
        }
        None
    }

    /// A pusher that moves nothing out of `window`, or near its border.
    pub(super) fn new(mender: &Mender<'_>, axis: usize, sign: f64, window: Rc<Window>) -> Self {
        let items = Items::new(mender, axis, window);
        let starts = items.all.iter().map(|item| item.frame.range(axis, sign)[0]);
        let (first, last) = starts.clone().fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)));
        let (count, reach) = (items.all.len() / 4 + 1, items.widest_gap);
        let pitch = ((last - first) / count as f64).max(1.0);
        let cells = Buckets::new(count + 1, starts.zip(0..).map(|(at, item)| (((at - first) / pitch) as usize, item)));
        Self { items, sign, cells, first, pitch, reach, is_confined: Cell::new(false) }
    }

    fn range(&self, item: &Item) -> Pair {
        item.frame.range(self.items.axis, self.sign)
    }

    /// The items that start from `from` on, and no further than `to`.
    fn ahead(&self, from: f64, to: f64) -> impl Iterator<Item = &Item> {
        let cell = |at: f64| (((at - self.first) / self.pitch) as usize).min(self.cells.keys() - 1);
        let items = (cell(from - EPSILON)..=cell(to)).flat_map(|cell| &self.cells[cell]);
        items.map(|&item| &self.items.all[item as usize]).filter(move |item| self.range(item)[0] >= from - EPSILON)
    }

    /// The items of other classes that `item` would come too near to within `distance`, each with the room before that.
    fn facing(&self, item: &Item, distance: f64) -> impl Iterator<Item = (u32, f64)> {
        let (end, across) = (self.range(item)[1], 1 - self.items.axis);
        // Most of what is ahead is far off to the side.
        let [low, high] =
            [item.frame.min[across] - self.items.widest_across, item.frame.max[across] + self.items.widest_across];
        let is_near = move |other: &&Item| other.frame.min[across] < high && low < other.frame.max[across];
        self.ahead(end, end + distance + self.reach).filter(is_near).filter_map(move |other| {
            let gaps = item.gaps_to(other);
            let is_level = other.frame.min[across] < item.frame.max[across] + gaps[across] - EPSILON
                && item.frame.min[across] < other.frame.max[across] + gaps[across] - EPSILON;
            let gap = self.inner_gap(Some(item), Some(other)).unwrap_or(gaps[self.items.axis]);
            (is_level && other.class != item.class).then(|| (other.class, (self.range(other)[0] - end - gap).max(0.0)))
        })
    }

    /// The group's padding, if `behind` is the side at which a group starts or `ahead` is the side at which one ends.
    fn inner_gap(&self, behind: Option<&Item>, ahead: Option<&Item>) -> Option<f64> {
        let padding = |item: Option<&Item>, sign: f64| match item?.kind {
            Kind::Side { outward, padding } if outward == sign => Some(padding),
            _ => None,
        };
        padding(behind, -self.sign).or(padding(ahead, self.sign))
    }

    /// Moves each class of `seeds` by at least its distance, and all that is in their way, the greatest distance first.
    /// `None` if that moves a pinned node or a `held` class, or costs more than `budget`.
    fn push(&self, seeds: Vec<(u32, f64)>, held: &[u32], budget: f64) -> Option<Push> {
        // Positive floats sort like their bits.
        let entry = |(class, distance): (u32, f64)| (distance > EPSILON).then(|| (rounded(distance).to_bits(), class));
        let mut pending: BinaryHeap<(u64, u32)> = seeds.into_iter().filter_map(entry).collect();
        let (mut push, mut overflow) = (Push::default(), 0.0_f64);
        while let Some((distance, class)) = pending.pop().map(|(bits, class)| (f64::from_bits(bits), class)) {
            if push.distances.contains_key(&class) {
                continue;
            }
            push.distances.insert(class, distance);
            push.cost += distance * self.items.prices[class as usize];
            if self.items.is_outside(class) {
                self.is_confined.set(true);
                return None;
            }
            if push.cost > budget || push.cost.is_infinite() || held.contains(&class) {
                return None;
            }
            for item in self.items.of_class(class) {
                let window = self.items.window.frame;
                if window.union(item.frame.grown([distance + self.reach; 2])) != window {
                    self.is_confined.set(true);
                    return None;
                }
                pending.extend(self.facing(item, distance).filter_map(|(class, room)| entry((class, distance - room))));
                if self.sign < 0.0 {
                    let margin = if item.kind == Kind::Line { 0.0 } else { self.items.margin };
                    overflow = overflow.max(margin - (item.frame.min[self.items.axis] - distance));
                }
            }
        }
        if overflow > EPSILON {
            push.cost += overflow * SHIFT_SHARE * self.items.shift_price;
        }
        (push.cost <= budget && push.cost.is_finite()).then_some(push)
    }

    /// Moves `node` by `distance`, while `held` stays.
    pub(super) fn push_node(&self, node: NodeId, distance: f64, held: NodeId, budget: f64) -> Option<Push> {
        let held = [false, true].map(|is_max| self.items.class_of(held, is_max));
        self.push(vec![(self.items.class_of(node, self.sign < 0.0), distance)], &held, budget)
    }

    /// Moves the side at which `group` ends outward, while the other stays.
    pub(super) fn widen(&self, group: NodeId, distance: f64) -> Option<Push> {
        let [start, end] = [self.sign < 0.0, self.sign > 0.0].map(|is_max| self.items.class_of(group, is_max));
        self.push(vec![(end, distance)], &[start], f64::MAX)
    }

    /// Moves the side at which `group` starts inward, as far as that moves nothing else.
    pub(super) fn narrow(&self, group: NodeId, most: f64) -> Push {
        let class = self.items.class_of(group, self.sign < 0.0);
        let room = self
            .items
            .of_class(class)
            .flat_map(|item| self.facing(item, most))
            .fold(most, |least, (_, room)| least.min(room));
        let is_alone =
            self.items.nodes_in(class) == 1 && self.items.prices[class as usize].is_finite() && room > EPSILON;
        Push { distances: is_alone.then_some((class, rounded(room))).into_iter().collect(), cost: 0.0 }
    }

    /// Moves all that is inside `within` and lies beyond `gap` toward the origin by `distance`, while the nodes before
    /// the gap stay. The pusher must be one that lowers coordinates.
    pub(super) fn close_up(&self, within: Frame, [start, end]: Pair, distance: f64) -> Option<Push> {
        let (axis, inside) = (self.items.axis, within.grown([-2.0 * EPSILON; 2]));
        let is_inside = |item: &Item| inside.union(item.frame) == inside;
        let beyond = self.items.all.iter().filter(|item| is_inside(item) && item.frame.min[axis] >= end - EPSILON);
        let push = self.push(beyond.map(|item| (item.class, distance)).collect(), &[], f64::MAX)?;
        let must_stay =
            |item: &&Item| item.kind != Kind::Line && (!is_inside(item) || item.frame.max[axis] <= start + EPSILON);
        self.items.all.iter().filter(must_stay).all(|item| !push.distances.contains_key(&item.class)).then_some(push)
    }

    /// Clears the way for a box. Returns the push, and how far along the axis the box must move to fit.
    pub(super) fn open(&self, opening: &Opening, budget: f64) -> Option<(Push, f64)> {
        let (axis, across, line) = (self.items.axis, 1 - self.items.axis, self.sign * opening.line);
        // For an item level with the box: the part of the box that it keeps its distance from, and that distance.
        let limits = |item: &Item| {
            let is_solid = matches!(item.kind, Kind::Node | Kind::Side { .. });
            let parts = [(opening.whole, opening.gaps[1]), (opening.core, opening.gaps[usize::from(!is_solid)])];
            let frame = item.frame;
            parts.into_iter().filter(move |(part, gaps)| {
                frame.min[across] < part.max[across] + gaps[across] - EPSILON
                    && part.min[across] < frame.max[across] + gaps[across] - EPSILON
            })
        };
        // The class of each item behind the line, and how far the box must move to be clear of it.
        let behind = self.items.all.iter().filter(|item| self.range(item)[1] <= line).flat_map(|item| {
            limits(item).map(move |(part, gaps)| {
                let gap = self.inner_gap(Some(item), None).unwrap_or(gaps[axis]);
                (item.class, self.range(item)[1] + gap - part.range(axis, self.sign)[0])
            })
        });
        let step = behind.clone().fold(0.0, |step, (_, least)| least.max(step));
        let end = opening.whole.range(axis, self.sign)[1] + step;
        let seeds = self.ahead(line + 2.0 * EPSILON, end + self.reach).flat_map(|item| {
            limits(item).map(move |(part, gaps)| {
                let gap = self.inner_gap(None, Some(item)).unwrap_or(gaps[axis]);
                (item.class, part.range(axis, self.sign)[1] + step + gap - self.range(item)[0])
            })
        });
        // An edge that must stay straight can also move items behind the line, so those are checked again afterwards.
        let push = self.push(seeds.collect(), &[], budget)?;
        let is_clear = behind
            .into_iter()
            .all(|(class, least)| least + push.distances.get(&class).unwrap_or(&0.0) <= step + EPSILON);
        is_clear.then_some((push, self.sign * step))
    }
}
