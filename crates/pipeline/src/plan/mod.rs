//! What is decided for the whole graph before anything is laid out: which edges point backward, which groups are
//! laid out on their own, and how the graph falls into *runs* of the phases.
//!
//! An *open* group is laid out in the same run as its surroundings. A *closed* one is laid out first, and is then
//! an ordinary node; an edge that crosses its border is cut there into *parts*.

mod abreast;
mod constraints;
mod levels;
mod nesting;
mod orientation;
mod parts;
mod routes;
mod scopes;
mod sides;
mod sweepiness;
mod unheeded;

pub(crate) use abreast::has_bare_long_sides;
pub(crate) use constraints::{Band, Rules};
pub(crate) use levels::{Level, Levels};
pub(crate) use parts::{Part, Sockets};
pub(crate) use routes::{Route, RouteKind, Routes, climb};
pub(crate) use scopes::{Scope, Scopes};
pub(crate) use sides::{facing, given_along, stated_side};
use tierline_graph::Graph;
pub(crate) use unheeded::asks_beyond;

use crate::index::SocketId;
use crate::units::{Unit, unit};
use crate::{Error, Guide, Strategies};

/// All that the runs read.
pub(crate) struct Plan<'a> {
    pub graph: &'a Graph,
    pub guide: Option<&'a Guide>,
    pub levels: Levels,
    pub rules: Rules,
    pub routes: Routes,
    /// By node: whether it is a group that is laid out with its surroundings.
    pub open: Vec<bool>,
    pub sockets: Sockets,
    pub scopes: Scopes,
    pub warnings: Vec<String>,
}

impl<'a> Plan<'a> {
    pub(crate) fn new(graph: &'a Graph, guide: Option<&'a Guide>, strategies: &dyn Strategies) -> Result<Self, Error> {
        let mut warnings = Vec::new();
        let mut levels = Levels::new(graph, &mut warnings);
        let mut routes = Routes::new(graph, &levels);
        let rules = Rules::new(graph, &mut levels, &routes)?;
        let ranks = orientation::orient(graph, guide, &levels, &rules, &mut routes, strategies)?;
        let mut components = nesting::Components::new(graph, guide, &levels, &rules, &routes);
        let open = nesting::choose_open_groups(graph, &levels, &rules, &routes, &components, &ranks);
        routes.release_loops(graph, &open);
        if abreast::all_take_stairs(graph, &levels, &components, &open, &routes) {
            orientation::orient_leaves(graph, guide, &levels, &mut routes, strategies)?;
        }
        unheeded::report(graph, &levels, &rules, &mut warnings);
        let mut sockets = Sockets::new(graph, &levels, &routes, &open);
        sides::settle(graph, &levels, &routes, &ranks, &mut sockets);
        components.tie_beside_stems(graph, &levels, &sockets);
        let scopes = Scopes::new(graph, &routes, &open, components, &sockets);
        Ok(Self { graph, guide, levels, rules, routes, open, sockets, scopes, warnings })
    }

    pub(crate) fn route_of(&self, part: &Part) -> &Route {
        &self.routes.all[part.route as usize]
    }

    /// How far a self-loop from a port to itself reaches along the side, rightward or downward; 0 if there is none.
    pub(crate) fn lasso_width(&self, id: SocketId) -> Unit {
        let node = self.sockets.all[id].node;
        let has_lasso = self.sockets.trimmings(node).iter().any(|&part| self.sockets.parts[part].sockets == [id; 2]);
        if has_lasso { unit(self.levels.spacing_for(self.graph, node).node_self_loop().max(1.0)) } else { 0 }
    }
}

/// Checks `graph` as a layout would, without laying it out, and returns what a layout would warn of beforehand.
///
/// # Errors
/// If the graph is invalid, or its constraints contradict each other.
pub fn vet(graph: &Graph) -> Result<Vec<String>, Error> {
    graph.validate()?;
    let mut warnings = Vec::new();
    let mut levels = Levels::new(graph, &mut warnings);
    let may_clash = |level: &Level| level.is_orthogonal() || level.options.partitioning();
    if !graph.constraints().is_empty() || levels.all().iter().any(may_clash) {
        let routes = Routes::new(graph, &levels);
        let rules = Rules::new(graph, &mut levels, &routes)?;
        unheeded::report(graph, &levels, &rules, &mut warnings);
    }
    Ok(warnings)
}
