//! Lays out the groups from the innermost to the root.

use tierline_graph::{Drawing, Graph, NodeId, Rect, Size};
use tierline_stages::{Area, Error, Observer, Phase, Spot, Strategies, map_in_order, polled, unit};

use crate::arranged;
use crate::assemble::{Fragments, PlacedFragment, assemble};
use crate::fragment::Fragment;
use crate::guide::Guide;
use crate::method::Algorithms;
use crate::plan::{Level, Plan, Scope};
use crate::pools::Pools;
use crate::run::{Interiors, Outcome, Run};
use crate::{frame, packing};

/// Below this many nodes, handing the unconnected parts of a group to other threads costs more than it saves.
const PARALLEL_NODES: usize = 500;

/// Lays out a valid `graph`, each group with its algorithm.
pub fn lay_out_groups<'a>(
    graph: &'a Graph,
    guide: Option<&'a Guide>,
    algorithms: Algorithms<'a>,
    strategies: &'a dyn Strategies,
    observer: &dyn Observer,
) -> Result<Drawing, Error> {
    let ((pools, dissolved), mut cramped) = (Pools::new(graph, algorithms), Vec::new());
    loop {
        let plan =
            Plan::new(dissolved.as_ref().unwrap_or(graph), &pools, guide, algorithms, &cramped, strategies, observer)?;
        match follow(&plan, strategies, observer)? {
            Attempt::Drawn(drawing) => return Ok(drawing),
            // Those groups are drawn by the layered algorithm in the next round. That always has room, so the loop
            // ends.
            Attempt::Cramped(groups) => cramped.extend(groups),
        }
    }
}

enum Attempt {
    Drawn(Drawing),
    /// These groups are better left to the layered algorithm, which makes room for every edge.
    Cramped(Vec<NodeId>),
}

fn follow(plan: &Plan<'_>, strategies: &dyn Strategies, observer: &dyn Observer) -> Result<Attempt, Error> {
    let levels = plan.levels.all();
    let (packs, sizes) = (vec![None; levels.len()], vec![Size::default(); levels.len()]);
    let contents = vec![Rect::default(); levels.len()];
    let interiors = Interiors { packs, sizes, contents, gates: vec![None; plan.endpoints.all.len()] };
    let mut driver =
        Driver { plan, strategies, observer, interiors, placed: Fragments::default(), cramped: Vec::new() };
    for level in levels.iter().rev() {
        driver.pack_loose_parts(level)?;
        if !plan.open[level.group.index()] {
            driver.close(level)?;
        }
        plan.labels.verdict()?;
    }
    if !driver.cramped.is_empty() {
        return Ok(Attempt::Cramped(driver.cramped));
    }
    let drawing =
        polled(observer, Phase::Routing, |goes_on| assemble(plan, &driver.interiors, driver.placed, goes_on))?;
    plan.labels.verdict().map(|()| Attempt::Drawn(drawing))
}

struct Driver<'a> {
    plan: &'a Plan<'a>,
    strategies: &'a dyn Strategies,
    observer: &'a dyn Observer,

    interiors: Interiors,
    placed: Fragments,
    cramped: Vec<NodeId>,
}

impl Driver<'_> {
    fn run(&self, scope: Scope) -> Result<Outcome, Error> {
        let run = Run::new(self.plan, self.strategies, &self.interiors, scope);
        (run.level.method.draw)(&run, self.observer)
    }

    fn note_if_cramped(&mut self, scope: Scope, outcome: &Outcome) {
        if !outcome.fragment.warnings.is_empty()
            && arranged::may_be_overruled(&Run::new(self.plan, self.strategies, &self.interiors, scope))
        {
            self.cramped.push(scope.group);
        }
    }

    fn scopes(&self, group: NodeId, framed: bool) -> impl Iterator<Item = Scope> {
        self.plan.scopes.by_group[group.index()].iter().copied().filter(move |scope| scope.framed == framed)
    }

    /// Lays out the parts of a group that no edge ties to its border, and packs them.
    fn pack_loose_parts(&mut self, level: &Level) -> Result<(), Error> {
        let scopes: Vec<Scope> = self.scopes(level.group, false).collect();
        if scopes.is_empty() {
            return Ok(());
        }
        let nodes: usize = scopes.iter().map(|scope| self.plan.scopes.members[scope.index].len()).sum();
        let run = |&scope: &Scope| self.run(scope);
        let outcomes =
            map_in_order(&scopes, nodes >= PARALLEL_NODES, run).into_iter().collect::<Result<Vec<_>, _>>()?;
        for (&scope, outcome) in scopes.iter().zip(&outcomes) {
            self.note_if_cramped(scope, outcome);
        }
        let sizes: Vec<Spot> = outcomes.iter().map(|outcome| outcome.fragment.bounds.size()).collect();
        let (gap, options) = (unit(level.spacing.component_component()), &level.options);
        let (corners, size) = match self.former_bounds(level, &scopes) {
            Some(former) => packing::repack(&sizes, &former, gap, options.aspect_ratio()),
            None => packing::pack(&sizes, gap, options.aspect_ratio(), options.components_in_model_order()),
        };
        self.interiors.packs[self.plan.levels.index(level.group)] = Some(size);
        let placed = outcomes.into_iter().zip(corners);
        self.placed.fragments.extend(placed.map(|(outcome, offset)| PlacedFragment {
            group: level.group,
            is_packed: true,
            offset,
            fragment: outcome.fragment,
        }));
        Ok(())
    }

    /// Where each of `scopes` was in the guide, if any was.
    fn former_bounds(&self, level: &Level, scopes: &[Scope]) -> Option<Vec<Option<Area>>> {
        let is_repacked = |guide: &&Guide| !guide.keeps_coordinates || level.options.algorithm().only_arranges();
        let (plan, guide) = (self.plan, self.plan.guide.filter(is_repacked)?);
        let bounds = |scope: &Scope| {
            let parts = plan.scopes.parts[scope.index].iter().map(|&id| &plan.endpoints.parts[id]);
            guide.bounds(&plan.scopes.members[scope.index][1..], parts.map(|part| plan.route_of(part).edge))
        };
        let former: Vec<Option<Area>> = scopes.iter().map(bounds).collect();
        former.iter().any(Option::is_some).then_some(former)
    }

    /// Finishes a closed group, so that it is an ordinary node from here on.
    fn close(&mut self, level: &Level) -> Result<(), Error> {
        let (group, index) = (level.group, self.plan.levels.index(level.group));
        let framed = self.scopes(group, true).next();
        let (content, fragment, gates) = if let Some(scope) = framed {
            let outcome = self.run(scope)?;
            self.note_if_cramped(scope, &outcome);
            (outcome.fragment.bounds.size(), outcome.fragment, outcome.gates)
        } else {
            let (padding, pack) = (level.options.padding(), self.interiors.packs[index].unwrap_or_default());
            let (before, after) = (
                Spot::new(unit(padding.left), unit(padding.top)),
                Spot::new(unit(padding.right), unit(padding.bottom)),
            );
            let last = self.placed.fragments.last();
            let keeps_origin = last.is_some_and(|last| last.group == group && last.fragment.keeps_origin);
            let before = if keeps_origin { Spot::default() } else { before };
            let fragment =
                Fragment { packs: vec![(group, Area::at(before, pack))], keeps_origin, ..Fragment::default() };
            (before + pack + after, fragment, Vec::new())
        };
        let frame = frame::enclose(self.plan, group, content, &gates, fragment.keeps_origin);
        self.interiors.sizes[index] = frame.size;
        self.interiors.contents[index] = Rect::at(frame.origin.to_point(), content.to_size());
        self.placed.fragments.push(PlacedFragment { group, is_packed: false, offset: frame.origin, fragment });
        for frame::FrameGate { id, along, lead } in frame.gates {
            self.interiors.gates[id] = Some(along);
            self.placed.leads.insert(id, lead);
        }
        Ok(())
    }
}
