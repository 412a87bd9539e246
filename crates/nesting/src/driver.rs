//! Lays out the groups from the innermost to the root.

use tierline_graph::{Drawing, Graph, NodeId, Rect, Size};
use tierline_stages::{Area, Error, Observer, Spot, Strategies, map_in_order, unit};

use crate::assemble::{Fragments, PlacedFragment, assemble};
use crate::fragment::Fragment;
use crate::guide::Guide;
use crate::method::Algorithms;
use crate::plan::{Level, Plan, Scope};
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
    let plan = Plan::new(graph, guide, algorithms, strategies)?;
    let levels = plan.levels.all();
    let (packs, sizes) = (vec![None; levels.len()], vec![Size::default(); levels.len()]);
    let contents = vec![Rect::default(); levels.len()];
    let interiors = Interiors { packs, sizes, contents, gates: vec![None; plan.endpoints.all.len()] };
    let mut driver = Driver { plan: &plan, strategies, observer, interiors, placed: Fragments::default() };
    for level in levels.iter().rev() {
        driver.pack_loose_parts(level)?;
        if !plan.open[level.group.index()] {
            driver.close(level)?;
        }
        plan.labels.verdict()?;
    }
    let drawing = assemble(&plan, &driver.interiors, driver.placed);
    plan.labels.verdict().map(|()| drawing)
}

struct Driver<'a> {
    plan: &'a Plan<'a>,
    strategies: &'a dyn Strategies,
    observer: &'a dyn Observer,

    interiors: Interiors,
    placed: Fragments,
}

impl Driver<'_> {
    fn run(&self, scope: Scope) -> Result<Outcome, Error> {
        let run = Run::new(self.plan, self.strategies, &self.interiors, scope);
        (run.level.method.draw)(&run, self.observer)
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
        let sizes: Vec<Spot> = outcomes.iter().map(|outcome| outcome.fragment.bounds.size()).collect();
        let (gap, options) = (unit(level.spacing.component_component()), &level.options);
        let (corners, size) = match self.former_bounds(&scopes) {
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
    fn former_bounds(&self, scopes: &[Scope]) -> Option<Vec<Option<Area>>> {
        let (plan, guide) = (self.plan, self.plan.guide.filter(|guide| !guide.keeps_coordinates)?);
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
            (outcome.fragment.bounds.size(), outcome.fragment, outcome.gates)
        } else {
            let (padding, pack) = (level.options.padding(), self.interiors.packs[index].unwrap_or_default());
            let (before, after) = (
                Spot::new(unit(padding.left), unit(padding.top)),
                Spot::new(unit(padding.right), unit(padding.bottom)),
            );
            let fragment = Fragment { packs: vec![(group, Area::at(before, pack))], ..Fragment::default() };
            (before + pack + after, fragment, Vec::new())
        };
        let frame = frame::enclose(self.plan, group, content, &gates);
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
