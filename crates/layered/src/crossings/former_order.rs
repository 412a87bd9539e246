//! The order of an earlier drawing, with what is new fitted in. A node that was inserted into an edge takes that edge's
//! place, and a new branch goes beside the one that is written before it. Linear, apart from new branches of one fork.

use tierline_nesting::{Guide, Run};
use tierline_stages::{Area, Buckets, Unit};

use crate::layering::forks::ends_in_flow;

/// How far a new branch is from its sibling. It is less than any two known heights differ.
const BESIDE: f64 = 0.001;

struct Heights<'a> {
    run: &'a Run<'a>,
    members: Vec<Option<f64>>,
    parts: Vec<Option<f64>>,
    /// By member: the forward parts that leave it, and those that reach it, in the written order.
    sides: [Buckets<usize>; 2],
}

/// The middle of each member across the flow, and the height of each part.
pub(super) fn heights(run: &Run<'_>, guide: &Guide) -> (Vec<f64>, Vec<f64>) {
    let (count, ends) = (run.members.len(), |part: usize| ends_in_flow(run, run.part(part)));
    let middle = |area: Area| Unit::midpoint(area.min.y, area.max.y) as f64;
    let members = run.members.iter().enumerate().map(|(at, &node)| guide.area(node, run.flow).filter(|_| at > 0));
    let height = |part: usize| guide.height(run.plan.route_of(run.part(part)).edge, run.flow).map(|y| y as f64);
    let forward = (0..run.parts.len()).filter(|&part| !run.part(part).reversed && !ends(part).contains(&0));
    let mut heights = Heights {
        run,
        members: members.map(|area| area.map(middle)).collect(),
        parts: (0..run.parts.len()).map(height).collect(),
        sides: [0, 1].map(|end| Buckets::new(count, forward.clone().map(|part| (ends(part)[end], part)))),
    };
    let is_new: Vec<bool> = heights.members.iter().map(Option::is_none).collect();
    heights.spread_to_new_members();
    let below = heights.members.iter().flatten().copied().fold(0.0, f64::max) + 1.0;
    let members: Vec<f64> = heights.members.iter().map(|height| height.unwrap_or(below)).collect();
    let part = |part: usize| {
        let [a, b] = ends(part).map(|member| (member > 0).then(|| members[member]));
        let between = f64::midpoint(a.or(b).unwrap_or(below), b.or(a).unwrap_or(below));
        // A new edge between known nodes starts out between their heights. If those are equal, it goes beside its
        // sibling.
        let beside = || heights.beside_sibling(part, 0).filter(|_| a == b);
        // An edge to a new node starts out at that node's height.
        let branch =
            || ends(part).into_iter().rev().find(|&member| member > 0 && is_new[member]).map(|member| members[member]);
        heights.parts[part].or_else(branch).or_else(beside).unwrap_or(between + BESIDE)
    };
    let parts = (0..run.parts.len()).map(part).collect();
    (members, parts)
}

impl Heights<'_> {
    fn ends(&self, part: usize) -> [usize; 2] {
        ends_in_flow(self.run, self.run.part(part))
    }

    /// Gives heights to the new members, from the known ones outward.
    fn spread_to_new_members(&mut self) {
        let (run, count) = (self.run, self.members.len());
        let pairs = (0..run.parts.len()).map(|part| self.ends(part));
        let pairs = pairs.chain((1..count).map(|child| [child, run.parent_of(child)]));
        let pairs: Vec<[usize; 2]> = pairs.filter(|pair| !pair.contains(&0)).collect();
        let neighbors = Buckets::new(count, pairs.iter().flat_map(|&[a, b]| [(a, b), (b, a)]));
        let mut reached: Vec<usize> = (0..count).filter(|&member| self.members[member].is_some()).collect();
        let mut next = 0;
        while let Some(&member) = reached.get(next) {
            for &other in &neighbors[member] {
                if self.members[other].is_none() {
                    let known = neighbors[other].iter().filter_map(|&neighbor| self.members[neighbor]);
                    let mean = known.clone().sum::<f64>() / known.count() as f64;
                    self.members[other] = Some(self.height_as_branch(other).unwrap_or(mean));
                    reached.push(other);
                }
            }
            next += 1;
        }
    }

    /// The height of a new `member` that continues a chain, or is a branch of a fork or join.
    fn height_as_branch(&self, member: usize) -> Option<f64> {
        let only = |end: usize| match self.sides[end][member] {
            [part] => Some(part),
            _ => None,
        };
        let in_line = |end: usize| {
            let far = self.ends(only(end)?)[1 - end];
            self.members[far].filter(|_| self.sides[1 - end][far].len() == 1)
        };
        let beside = |end: usize| self.beside_sibling(only(1 - end)?, end);
        in_line(0).or_else(|| in_line(1)).or_else(|| beside(0)).or_else(|| beside(1))
    }

    /// The height next to the nearest written part that shares the `end` of `part`, on the side away from the others.
    fn beside_sibling(&self, part: usize, end: usize) -> Option<f64> {
        let siblings = &self.sides[end][self.ends(part)[end]];
        let place = siblings.binary_search(&part).ok()?;
        let height = |&sibling: &usize| {
            let far = self.ends(sibling)[1 - end];
            let is_branch = self.sides[1 - end][far].len() == 1;
            if is_branch { self.members[far] } else { self.parts[sibling] }
        };
        let (earlier, later) =
            (siblings[..place].iter().rev().find_map(height), siblings[place + 1..].iter().find_map(height));
        match (earlier, later) {
            (Some(earlier), Some(later)) => Some(f64::midpoint(earlier, later)),
            (Some(_), None) => siblings[..place].iter().filter_map(height).reduce(f64::max).map(|last| last + BESIDE),
            (None, _) => siblings[place + 1..].iter().filter_map(height).reduce(f64::min).map(|first| first - BESIDE),
        }
    }
}
