//! Lays out the groups from the innermost to the root.

use tierline_graph::{Algorithm, Drawing, Graph, NodeId, Rect, Size};

use crate::assemble::{Piece, Pieces, assemble};
use crate::plan::{Level, Plan, Scope};
use crate::run::{Interiors, Outcome, Run};
use crate::sheet::Sheet;
use crate::units::{Area, Spot, unit};
use crate::{Error, Guide, Observer, Phase, Strategies, frame, map_in_order, pack, progress};

/// Below this many nodes, handing the unconnected parts of a group to other threads costs more than it saves.
const PARALLEL_NODES: usize = 500;

/// Lays out `graph` with the phases that `strategies` chooses.
///
/// # Errors
/// If the graph is invalid or too large, its constraints contradict each other, a strategy is missing or breaks its
/// postcondition, or `observer` cancels.
pub fn layout(graph: &Graph, strategies: &dyn Strategies, observer: &dyn Observer) -> Result<Drawing, Error> {
    drive(graph, None, strategies, observer)
}

/// Like [`layout`], but with the layered algorithm alone, so that a program need not link the others. `strategies` is
/// asked for none of their phases.
///
/// # Errors
/// Those of [`layout`], and [`Error::NotLayered`] if a parent asks for another algorithm.
pub fn layout_layered(graph: &Graph, strategies: &dyn Strategies, observer: &dyn Observer) -> Result<Drawing, Error> {
    start(graph, observer)?;
    let is_other = |&node: &NodeId| {
        (node == graph.root() || !graph[node].children().is_empty())
            && graph[node].layout().algorithm() != Algorithm::Layered
    };
    if let Some(node) = graph.nodes().find(is_other) {
        return Err(Error::NotLayered(format!("{} asks for another algorithm", graph.describe(node))));
    }
    run_groups(graph, None, strategies, observer, |run, observer| run.lay_out_in_layers(observer))
}

/// Like [`layout`], with each phase told what `guide` knows. The parts of a group are not packed anew.
///
/// # Errors
/// Those of [`layout`].
///
/// # Panics
/// If `guide` was made for another graph.
pub fn layout_guided(
    graph: &Graph,
    guide: &Guide,
    strategies: &dyn Strategies,
    observer: &dyn Observer,
) -> Result<Drawing, Error> {
    assert!(guide.fits(graph), "the guide was made for another graph");
    drive(graph, Some(guide), strategies, observer)
}

fn drive(
    graph: &Graph,
    guide: Option<&Guide>,
    strategies: &dyn Strategies,
    observer: &dyn Observer,
) -> Result<Drawing, Error> {
    start(graph, observer)?;
    if graph.options().algorithm() == Algorithm::Route {
        return crate::fixed::alone::layout(graph, strategies, observer);
    }
    run_groups(graph, guide, strategies, observer, |run, observer| run.lay_out(observer))
}

fn start(graph: &Graph, observer: &dyn Observer) -> Result<(), Error> {
    graph.validate()?;
    progress::report(observer, Phase::Cycles, 0.0)
}

/// Carries out one run.
type Runner = fn(&Run<'_>, &dyn Observer) -> Result<Outcome, Error>;

fn run_groups(
    graph: &Graph,
    guide: Option<&Guide>,
    strategies: &dyn Strategies,
    observer: &dyn Observer,
    runner: Runner,
) -> Result<Drawing, Error> {
    let plan = Plan::new(graph, guide, strategies)?;
    let levels = plan.levels.all();
    let (packs, sizes) = (vec![None; levels.len()], vec![Size::default(); levels.len()]);
    let contents = vec![Rect::default(); levels.len()];
    let interiors = Interiors { packs, sizes, contents, gates: vec![None; plan.sockets.all.len()] };
    let mut driver = Driver { plan: &plan, strategies, observer, runner, interiors, pieces: Pieces::default() };
    for level in levels.iter().rev() {
        driver.pack_loose_parts(level)?;
        if !plan.open[level.group.index()] {
            driver.close(level)?;
        }
    }
    Ok(assemble(&plan, strategies.label_placer(), &driver.interiors, driver.pieces))
}

struct Driver<'a> {
    plan: &'a Plan<'a>,
    strategies: &'a dyn Strategies,
    observer: &'a dyn Observer,
    runner: Runner,
    interiors: Interiors,
    pieces: Pieces,
}

impl Driver<'_> {
    fn run(&self, scope: Scope) -> Result<Outcome, Error> {
        (self.runner)(&Run::new(self.plan, self.strategies, &self.interiors, scope), self.observer)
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
        let sizes: Vec<Spot> = outcomes.iter().map(|outcome| outcome.sheet.bounds.size()).collect();
        let (gap, options) = (unit(level.spacing.component_component()), &level.options);
        let (corners, size) = pack::pack(&sizes, gap, options.aspect_ratio(), options.components_in_model_order());
        self.interiors.packs[self.plan.levels.index(level.group)] = Some(size);
        let pieces = outcomes.into_iter().zip(corners);
        self.pieces.sheets.extend(pieces.map(|(outcome, offset)| Piece {
            group: level.group,
            is_packed: true,
            offset,
            sheet: outcome.sheet,
        }));
        Ok(())
    }

    /// Finishes a closed group, so that it is an ordinary node from here on.
    fn close(&mut self, level: &Level) -> Result<(), Error> {
        let (group, index) = (level.group, self.plan.levels.index(level.group));
        let framed = self.scopes(group, true).next();
        let (content, sheet, gates) = if let Some(scope) = framed {
            let outcome = self.run(scope)?;
            (outcome.sheet.bounds.size(), outcome.sheet, outcome.gates)
        } else {
            let (padding, pack) = (level.options.padding(), self.interiors.packs[index].unwrap_or_default());
            let (before, after) = (
                Spot::new(unit(padding.left), unit(padding.top)),
                Spot::new(unit(padding.right), unit(padding.bottom)),
            );
            let sheet = Sheet { packs: vec![(group, Area::at(before, pack))], ..Sheet::default() };
            (before + pack + after, sheet, Vec::new())
        };
        let frame = frame::enclose(self.plan, self.strategies.label_placer(), group, content, &gates);
        self.interiors.sizes[index] = frame.size;
        self.interiors.contents[index] = Rect::at(frame.origin.to_point(), content.to_size());
        self.pieces.sheets.push(Piece { group, is_packed: false, offset: frame.origin, sheet });
        for (id, along, lead) in frame.gates {
            self.interiors.gates[id] = Some(along);
            self.pieces.leads.insert(id, lead);
        }
        Ok(())
    }
}
