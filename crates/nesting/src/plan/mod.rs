//! What is decided for the whole graph before anything is laid out: which edges point backward, which groups are
//! laid out on their own, and how the graph falls into *runs* of the phases.
//!
//! An *open* group is laid out in the same run as its surroundings. A *closed* one is laid out first, and is then
//! an ordinary node; an edge that crosses its border is cut there into *parts*.

pub(crate) mod constraints;
pub(crate) mod fans;
pub(crate) mod ignored_options;
pub(crate) mod layer_sets;
pub(crate) mod levels;
pub(crate) mod open_groups;
pub(crate) mod parts;
pub(crate) mod routes;
pub(crate) mod scopes;
pub(crate) mod sides;
pub(crate) mod sketch;
pub(crate) mod stacks;
pub(crate) mod stairs;

use tierline_graph::{Graph, NodeId};
use tierline_stages::{Error, Observer, Strategies, Unit, unit};

use crate::cycles;
use crate::guide::Guide;
use crate::ids::EndpointId;
use crate::labels::checked::CheckedLabels;
use crate::method::{Algorithms, Choice};
use crate::plan::fans::Fans;
use crate::plan::sketch::Sketch;
use crate::plan::stacks::Stacks;
use crate::plan::stairs::Stairs;
use crate::pools::Pools;
pub(crate) use constraints::{Band, Rules};
pub(crate) use ignored_options::asks_beyond;
pub(crate) use levels::{Level, Levels};
pub(crate) use parts::{Endpoints, Part};
pub(crate) use routes::{Route, RouteKind, Routes, climb};
pub(crate) use scopes::{Scope, Scopes};
pub(crate) use sides::{facing, given_along, stated_side};

/// All that the runs read.
pub struct Plan<'a> {
    /// With its lanes dissolved.
    pub graph: &'a Graph,
    pub pools: &'a Pools<'a>,
    pub guide: Option<&'a Guide>,
    pub levels: Levels,
    /// By level.
    pub choices: Vec<Choice<'a>>,
    pub labels: CheckedLabels<'a>,
    pub rules: Rules,
    pub routes: Routes,
    pub stacks: Stacks,
    pub fans: Fans,
    /// By node: whether it is a group that is laid out with its surroundings.
    pub open: Vec<bool>,
    pub stairs: Stairs,
    pub sketch: Sketch,
    pub endpoints: Endpoints,
    pub scopes: Scopes,
    pub warnings: Vec<String>,
}

impl<'a> Plan<'a> {
    pub fn new<'b: 'a>(
        graph: &'a Graph,
        pools: &'a Pools<'a>,
        guide: Option<&'a Guide>,
        algorithms: Algorithms<'b>,
        cramped: &[NodeId],
        strategies: &'a dyn Strategies,
        observer: &dyn Observer,
    ) -> Result<Self, Error> {
        let mut warnings = pools.warnings.clone();
        let keeps_gates = strategies.keeps_gates();
        let (mut levels, choices) = Levels::new(graph, pools, algorithms, keeps_gates, cramped, &mut warnings);
        let mut routes = Routes::new(graph, pools, &levels);
        let mut rules = Rules::new(graph, &mut levels, &routes)?;
        let stacks = Stacks::new(graph, pools, &mut levels, &mut rules, &routes);
        let ranks = cycles::orient(graph, guide, &levels, &rules, &mut routes, strategies)?;
        let mut components = open_groups::Components::new(graph, guide, &levels, &choices, &rules, &routes);
        let open = open_groups::choose_open_groups(graph, &levels, &rules, &routes, &components, &ranks, keeps_gates);
        routes.release_loops(graph, &open);
        let mut stairs = Stairs::new(graph, &levels, (&rules, &stacks), &routes, &open, &mut components);
        let spans_groups = rules.join_across_groups(graph, &levels, &stairs, &mut warnings);
        if stairs.is_passable.contains(&true) {
            cycles::orient_across_groups(graph, guide, &levels, &rules, &stairs, &mut routes, strategies)?;
            if !spans_groups {
                stairs.order_groups(graph, &levels, &routes);
            }
        }
        ignored_options::report(graph, &levels, &choices, &rules, &mut warnings);
        let sketch = Sketch::new(graph, guide, (&levels, &choices), &routes, observer)?;
        let fans = Fans::new(graph, &levels, &rules, &routes, &components.leader, &ranks);
        let mut endpoints = Endpoints::new(graph, pools, &levels, &routes, &open, &sketch, (&stacks, &fans));
        sides::settle(graph, &levels, &routes, &ranks, &mut endpoints);
        components.tie_beside_stems(graph, &levels, &endpoints);
        let scopes = Scopes::new(graph, &routes, &open, components, &endpoints);
        let labels = CheckedLabels::new(strategies);
        Ok(Self {
            graph,
            pools,
            guide,
            levels,
            choices,
            labels,
            rules,
            routes,
            stacks,
            fans,
            open,
            stairs,
            sketch,
            endpoints,
            scopes,
            warnings,
        })
    }

    pub fn route_of(&self, part: &Part) -> &Route {
        &self.routes.all[part.route as usize]
    }

    /// How far a self-loop from a port to itself reaches along the side, rightward or downward; 0 if there is none.
    pub fn port_loop_width(&self, id: EndpointId) -> Unit {
        let node = self.endpoints.all[id].node;
        let has_port_loop =
            self.endpoints.loops_and_comments(node).iter().any(|&part| self.endpoints.parts[part].endpoints == [id; 2]);
        if has_port_loop { unit(self.levels.spacing_for(self.graph, node).node_self_loop().max(1.0)) } else { 0 }
    }
}

/// Checks `graph` as a layout would, without laying it out, and returns what a layout would warn of beforehand.
///
/// # Errors
/// If the graph is invalid, or its constraints contradict each other.
pub fn vet(graph: &Graph, algorithms: Algorithms<'_>) -> Result<Vec<String>, Error> {
    graph.validate()?;
    let (pools, dissolved) = Pools::new(graph, algorithms);
    let (graph, mut warnings) = (dissolved.as_ref().unwrap_or(graph), pools.warnings.clone());
    let (mut levels, choices) = Levels::new(graph, &pools, algorithms, true, &[], &mut warnings);
    let may_clash = |level: &Level| !level.method.has_layers || level.options.partitioning();
    if !graph.constraints().is_empty() || levels.all().iter().any(may_clash) {
        let routes = Routes::new(graph, &pools, &levels);
        let rules = Rules::new(graph, &mut levels, &routes)?;
        ignored_options::report(graph, &levels, &choices, &rules, &mut warnings);
    }
    Ok(warnings)
}
