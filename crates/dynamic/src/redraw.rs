//! Chooses how to get from an earlier drawing to the next: by mending it, by a guided layout, or afresh.

use tierline_graph::{Algorithm, Drawing, EdgeId, Graph, IncrementalStrategy, NodeId, Point, Rect};
use tierline_pipeline::{Error, Guide};

use crate::excerpt::translate;
use crate::frame::{Frame, rounded};
use crate::levels::{Levels, has_border, is_pinned};
use crate::matching::Matching;
use crate::mend::{self, Mended, Persistence, Trust};
use crate::{Drafter, Guidance};

/// From this weight of stability on, a whole new layout never makes up for its movement, and is not tried.
const MEND_ONLY_STABILITY: f64 = 0.75;

/// Lays out `graph` with its pinned nodes in their places, and close to the `previous` drawing of an earlier graph.
///
/// Nodes, ports and edges are matched by name. An unchanged graph gives an unchanged drawing, unless its
/// [stability](tierline_graph::LayoutOptions::stability) is 0.
///
/// # Errors
/// Those of the `drafter`.
///
/// # Panics
/// If the previous drawing is not one of the graph beside it.
pub fn draw(graph: &Graph, previous: Option<(&Graph, &Drawing)>, drafter: &dyn Drafter) -> Result<Drawing, Error> {
    match previous {
        Some((old, drawing)) => redraw(&Matching::new(graph, old, drawing), Trust::Nothing, drafter),
        None if graph.nodes().all(|node| !graph[node].options().pinned()) => drafter.run_phases(graph, None),
        None => Ok(Job::new(graph, drafter, Trust::Nothing)?.fresh()?.drawing),
    }
}

pub(crate) fn redraw(matching: &Matching<'_>, trust: Trust, drafter: &dyn Drafter) -> Result<Drawing, Error> {
    let (job, options) = (Job::new(matching.graph, drafter, trust)?, matching.graph.options());
    let is_usable = matching.is_usable() && (trust != Trust::Nothing || !matching.runs_another_way(&job.levels));
    if options.stability() == 0.0 || job.is_routed() || !is_usable {
        let mut drawing = job.fresh()?.drawing;
        if options.stability() > 0.0 && !job.is_routed() && trust == Trust::Nothing {
            drawing
                .warn("the previous drawing is not followed: it shares no node, direction or algorithm with this one");
        }
        return Ok(drawing);
    }
    let persistence =
        if options.incremental_strategy() == IncrementalStrategy::Mend { Persistence::Try } else { Persistence::Keep };
    let mended = mend::mend(matching, &job.levels, drafter, trust, persistence)?;
    // Pinned nodes may force flaws, which are then no reason to change a drawing that nothing else has changed.
    let is_forced = job.levels.all().iter().any(|level| level.has_pinned_nodes)
        && matching.graph.constraints().len() <= matching.old.graph.constraints().len()
        && trust != Trust::Own;
    let is_final = |mended: &Mended| match mended.is_untouched {
        true => mended.flaws == 0 || is_forced,
        false => mended.flaws == 0 && options.stability() >= MEND_ONLY_STABILITY,
    };
    let mut candidates = match mended {
        Some(mended) if is_final(&mended) => return Ok(job.warned(mended).drawing),
        mended => Vec::from_iter(mended.map(|mended| job.warned(mended))),
    };
    candidates.push(job.guided(matching)?);
    if options.stability() < MEND_ONLY_STABILITY && persistence == Persistence::Try {
        candidates.push(job.fresh()?);
    }
    Ok(best(matching, drafter, candidates))
}

/// Mai's objective: of the drawings with the fewest flaws, that with the least weighted sum of movement and clutter,
/// each as a share of what the last one has.
fn best(matching: &Matching<'_>, drafter: &dyn Drafter, mut candidates: Vec<Mended>) -> Drawing {
    let fewest = candidates.iter().map(|candidate| candidate.flaws).min().unwrap_or(0);
    candidates.retain(|candidate| candidate.flaws == fewest);
    let measure = |drawing: &Drawing| [movement(matching, drawing), drafter.clutter(matching.graph, drawing)];
    let mut index = 0;
    if candidates.len() > 1 {
        let figures: Vec<[f64; 2]> = candidates.iter().map(|candidate| measure(&candidate.drawing)).collect();
        let (weight, [movement, clutter]) = (matching.graph.options().stability(), figures[figures.len() - 1]);
        let cost =
            |at: usize| weight * figures[at][0] / (movement + 1.0) + (1.0 - weight) * figures[at][1] / (clutter + 1.0);
        index = (0..figures.len()).min_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(0);
    }
    candidates.swap_remove(index).drawing
}

fn movement(matching: &Matching<'_>, drawing: &Drawing) -> f64 {
    let steps = steps(matching, drawing).map(|(node, step)| (node, step.distance(Point::default())));
    steps.map(|(node, distance)| distance * mend::inertia(matching.graph, node)).sum()
}

/// How far each node that has a former place would have to move to get back there.
fn steps(matching: &Matching<'_>, drawing: &Drawing) -> impl Iterator<Item = (NodeId, Point)> {
    let step = |node: NodeId| Some((node, matching.former[node.index()]?.origin() - drawing.node(node).origin()));
    matching.graph.nodes().skip(1).filter_map(step)
}

/// The median of each coordinate.
pub(crate) fn median(steps: impl Iterator<Item = Point>) -> Point {
    let (mut xs, mut ys): (Vec<f64>, Vec<f64>) = steps.map(|step| (step.x, step.y)).unzip();
    let [x, y] = [&mut xs, &mut ys].map(|values| match values.len() {
        0 => 0.0,
        count => *values.select_nth_unstable_by(count / 2, f64::total_cmp).1,
    });
    Point::new(x, y)
}

struct Job<'a> {
    graph: &'a Graph,
    drafter: &'a dyn Drafter,
    levels: Levels,
    /// What the phases would warn of, had they run.
    warnings: Vec<String>,
}

impl<'a> Job<'a> {
    fn new(graph: &'a Graph, drafter: &'a dyn Drafter, trust: Trust) -> Result<Self, Error> {
        let levels = Levels::new(graph);
        // A document checks each edit as it is made, which leaves only what rules say of the graph as a whole.
        let has_rules = !graph.constraints().is_empty()
            || levels.all().iter().any(|level| level.has_layer_rules || level.flow.is_none());
        let mut warnings = if has_rules || trust != Trust::Valid { tierline_pipeline::vet(graph)? } else { Vec::new() };
        if levels.all().iter().any(|level| level.options.stability() != graph.options().stability()) {
            warnings.push("the stability of a group has no effect; only that of the root counts".into());
        }
        Ok(Self { graph, drafter, warnings, levels })
    }

    /// Whether the user has placed nodes that only want routes.
    fn is_routed(&self) -> bool {
        self.levels.all().iter().any(|level| level.options.algorithm() == Algorithm::Route)
    }

    fn warned(&self, mut mended: Mended) -> Mended {
        for warning in &self.warnings {
            mended.drawing.warn(warning);
        }
        mended
    }

    /// The root's pinned children, each with the box that it must have.
    fn pinned_children(&self) -> Vec<(NodeId, Rect)> {
        let graph = self.graph;
        let pinned = graph[graph.root()].children().iter().filter(|&&child| is_pinned(graph, child));
        pinned.filter_map(|&node| Some((node, Rect::at(graph[node].position()?, graph[node].size())))).collect()
    }

    /// A layout without an earlier drawing. If a plain layout has the pinned nodes in the right places relative to each
    /// other, it is only shifted. Otherwise one guided by them is tried too, and the better is taken.
    fn fresh(&self) -> Result<Mended, Error> {
        let (pinned, mut guide) = (self.pinned_children(), Guide::new(self.graph));
        let lay_out = |guide: Option<(&Guide, Guidance)>| {
            let drawing = self.drafter.run_phases(self.graph, guide)?;
            let offset = median(pinned.iter().map(|&(node, rect)| rect.origin() - drawing.node(node).origin()));
            self.with_pinned_nodes_placed(drawing, offset)
        };
        let plain = lay_out(None)?;
        if pinned.len() < 2 || self.is_routed() || plain.is_untouched {
            return Ok(plain);
        }
        for &(node, rect) in &pinned {
            guide.set_node(node, rect, 1.0);
        }
        guide.keep_order();
        let guided = lay_out(Some((&guide, Guidance::Pins)))?;
        let cost = |mended: &Mended| (mended.flaws, self.drafter.clutter(self.graph, &mended.drawing));
        Ok(if cost(&guided) < cost(&plain) { guided } else { plain })
    }

    fn guided(&self, matching: &Matching<'_>) -> Result<Mended, Error> {
        let graph = self.graph;
        let mut guide =
            matching.guide(graph, &graph.nodes().collect::<Vec<_>>(), &graph.edges().collect::<Vec<EdgeId>>());
        for node in matching.nodes_that_lost_edges() {
            guide.set_changed(node);
        }
        for (node, rect) in self.pinned_children() {
            guide.set_node(node, rect, 1.0);
        }
        if graph.options().incremental_strategy() != IncrementalStrategy::Mai {
            guide.keep_order();
        }
        let drawing = self.drafter.run_phases(graph, Some((&guide, Guidance::Previous)))?;
        let offset = median(steps(matching, &drawing).map(|(_, step)| step));
        self.with_pinned_nodes_placed(drawing, offset)
    }

    /// Moves the content of `drawing` by as much of `offset` as keeps it at positive coordinates, and then each pinned
    /// node to its place.
    fn with_pinned_nodes_placed(&self, mut drawing: Drawing, offset: Point) -> Result<Mended, Error> {
        let (graph, offset) = (self.graph, Point::new(rounded(offset.x.max(0.0)), rounded(offset.y.max(0.0))));
        if offset != Point::default() && !has_border(graph, graph.root()) && !self.is_routed() {
            let root = Frame::from(drawing.node(graph.root()));
            translate(graph, &mut drawing, graph.nodes(), graph.edges(), offset);
            drawing.set_node(graph.root(), root.union(drawing.node(graph.root()).into()).into());
        }
        if self.is_routed() || graph.nodes().all(|node| !graph[node].options().pinned()) {
            return Ok(Mended { drawing, flaws: 0, is_untouched: false });
        }
        let matching = Matching::new(graph, graph, &drawing);
        let mended = mend::mend(&matching, &self.levels, self.drafter, Trust::Nothing, Persistence::Insist)?;
        Ok(mended
            .map_or(Mended { drawing: drawing.clone(), flaws: 0, is_untouched: false }, |mended| self.warned(mended)))
    }
}
