//! Minimum-cost flow by the primal-dual method of Ford and Fulkerson.
//!
//! Each phase finds shortest paths from all surpluses at once, in O(m log n), and then saturates every path of zero
//! reduced cost. There is at most one phase for each unit of flow, and with small costs there are only a few in all.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A problem with fewer arcs is solved within milliseconds.
const POLLED_ARCS: usize = 2000;

/// A minimum-cost flow problem, and its solution so far.
///
/// Supplies may change after solving. The next solution then starts from the last, which is much quicker.
///
/// ```
/// use tierline_flow::Transport;
///
/// let mut transport = Transport::new(2);
/// let (cheap, dear) = (transport.add_arc(0, 1, 2, 1), transport.add_arc(0, 1, 9, 5));
/// transport.add_supply(0, 3);
/// transport.add_supply(1, -3);
/// assert_eq!(transport.solve(), Some(7));
/// assert_eq!([transport.flow(cheap), transport.flow(dear)], [2, 1]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Transport {
    arcs: Vec<Arc>,
    /// By node: the supply that is not yet sent, or if negative the demand that is not yet met.
    surplus: Vec<i64>,
    /// By node. No residual arc with capacity left has a negative reduced cost.
    potentials: Vec<i64>,
    /// Both directions of all arcs, sorted by the node that they leave.
    residuals: Vec<Residual>,
    /// By node, and one more: where its residuals start.
    starts: Vec<usize>,
    /// By arc, as of the last solution: its backward residual arc, whose capacity is the flow.
    backward: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Arc {
    ends: [u32; 2],
    capacity: u32,
    cost: u32,
}

#[derive(Clone, Copy, Debug, Default)]
struct Residual {
    head: u32,
    twin: u32,
    capacity: u32,
    cost: i64,
}

impl Transport {
    /// A problem with this many nodes, and no arcs or supplies.
    pub fn new(nodes: usize) -> Self {
        Self { surplus: vec![0; nodes], ..Self::default() }
    }

    /// Adds a node and returns its number.
    pub fn add_node(&mut self) -> usize {
        self.surplus.push(0);
        self.surplus.len() - 1
    }

    /// Adds an arc that carries up to `capacity` units at `cost` each, and returns its number. The next solution
    /// starts afresh.
    pub fn add_arc(&mut self, tail: usize, head: usize, capacity: u32, cost: u32) -> usize {
        self.arcs.push(Arc { ends: [tail as u32, head as u32], capacity, cost });
        self.arcs.len() - 1
    }

    /// Lets `amount` more units leave `node` than enter it. A negative amount is a demand.
    ///
    /// # Panics
    /// If there is no such node.
    pub fn add_supply(&mut self, node: usize, amount: i64) {
        self.surplus[node] += amount;
    }

    /// The flow on `arc` in the last solution.
    pub fn flow(&self, arc: usize) -> u32 {
        self.backward.get(arc).map_or(0, |&at| self.residuals[at as usize].capacity)
    }

    /// Finds a cheapest flow that matches all supplies and demands, and returns its cost; or `None` if there is none.
    ///
    /// # Panics
    /// If an arc names a node that does not exist.
    pub fn solve(&mut self) -> Option<u64> {
        self.solve_while(&|| true)
    }

    /// Like [`solve`](Self::solve), but it asks `goes_on` between its passes over a large problem, and returns `None`
    /// if that says no.
    ///
    /// # Panics
    /// Like [`solve`](Self::solve).
    pub fn solve_while(&mut self, goes_on: &dyn Fn() -> bool) -> Option<u64> {
        if self.backward.len() != self.arcs.len() || self.potentials.len() != self.surplus.len() {
            self.restart();
        }
        while self.surplus.iter().any(|&surplus| surplus != 0) {
            if !self.raise_potentials() {
                return None;
            }
            while self.saturate_tight_paths() {
                if self.arcs.len() >= POLLED_ARCS && !goes_on() {
                    return None;
                }
            }
        }
        Some(self.arcs.iter().enumerate().map(|(at, arc)| u64::from(self.flow(at)) * u64::from(arc.cost)).sum())
    }

    /// Takes back all flow, and sorts the residuals.
    fn restart(&mut self) {
        let nodes = self.surplus.len();
        self.starts = vec![0; nodes + 1];
        for (at, arc) in self.arcs.iter().enumerate() {
            let flow = i64::from(self.flow(at));
            self.surplus[arc.ends[0] as usize] += flow;
            self.surplus[arc.ends[1] as usize] -= flow;
            for &end in &arc.ends {
                self.starts[end as usize + 1] += 1;
            }
        }
        for node in 0..nodes {
            self.starts[node + 1] += self.starts[node];
        }
        self.potentials = vec![0; nodes];
        self.residuals = vec![Residual::default(); 2 * self.arcs.len()];
        self.backward.clear();
        let mut free = self.starts.clone();
        for &Arc { ends, capacity, cost } in &self.arcs {
            let [forth, back] = ends.map(|end| {
                free[end as usize] += 1;
                free[end as usize] as u32 - 1
            });
            self.residuals[forth as usize] = Residual { head: ends[1], twin: back, capacity, cost: cost.into() };
            self.residuals[back as usize] =
                Residual { head: ends[0], twin: forth, capacity: 0, cost: -i64::from(cost) };
            self.backward.push(back);
        }
    }

    #[inline]
    fn reduced_cost(&self, tail: usize, residual: &Residual) -> i64 {
        residual.cost + self.potentials[tail] - self.potentials[residual.head as usize]
    }

    /// Dijkstra's search, which leaves a tight path from a surplus to each demand. False if one is out of reach, or
    /// there is none.
    fn raise_potentials(&mut self) -> bool {
        let mut distances: Vec<i64> =
            self.surplus.iter().map(|&surplus| if surplus > 0 { 0 } else { i64::MAX }).collect();
        let mut demands = self.surplus.iter().filter(|&&surplus| surplus < 0).count();
        // Nodes at the present distance bypass the heap.
        let mut level: Vec<usize> = (0..distances.len()).filter(|&node| distances[node] == 0).collect();
        let (mut heap, mut reach) = (BinaryHeap::new(), 0);
        if demands == 0 {
            return false;
        }
        while demands > 0 {
            let Some(node) = level.pop() else {
                let Some(Reverse((distance, node))) = heap.pop() else { return false };
                if distances[node] == distance {
                    reach = distance;
                    level.push(node);
                }
                continue;
            };
            demands -= usize::from(self.surplus[node] < 0);
            for residual in &self.residuals[self.starts[node]..self.starts[node + 1]] {
                let (head, distance) = (residual.head as usize, reach + self.reduced_cost(node, residual));
                if residual.capacity > 0 && distance < distances[head] {
                    distances[head] = distance;
                    if distance == reach { level.push(head) } else { heap.push(Reverse((distance, head))) }
                }
            }
        }
        for (potential, distance) in self.potentials.iter_mut().zip(distances) {
            *potential += distance.min(reach);
        }
        true
    }

    /// One depth-first sweep over the residuals of no reduced cost. Returns whether it moved any flow.
    fn saturate_tight_paths(&mut self) -> bool {
        let (mut cursors, mut on_path) = (self.starts.clone(), vec![false; self.surplus.len()]);
        let (mut path, mut moved) = (Vec::new(), false);
        for source in 0..self.surplus.len() {
            path.push(source);
            while let Some(&node) = path.last().filter(|_| self.surplus[source] > 0) {
                if self.surplus[node] < 0 {
                    self.augment(&path, &cursors);
                    for node in path.drain(1..) {
                        on_path[node] = false;
                    }
                    moved = true;
                    continue;
                }
                on_path[node] = true;
                let is_open = |residual: &Residual| {
                    let head = residual.head as usize;
                    residual.capacity > 0
                        && self.reduced_cost(node, residual) == 0
                        && !on_path[head]
                        && (cursors[head] < self.starts[head + 1] || self.surplus[head] < 0)
                };
                if let Some(skipped) = self.residuals[cursors[node]..self.starts[node + 1]].iter().position(is_open) {
                    cursors[node] += skipped;
                    path.push(self.residuals[cursors[node]].head as usize);
                } else {
                    cursors[node] = self.starts[node + 1];
                    on_path[node] = false;
                    path.pop();
                }
            }
            for node in path.drain(..) {
                on_path[node] = false;
            }
        }
        moved
    }

    /// Sends all that fits along `path`, which leaves each node by the residual at its cursor.
    fn augment(&mut self, path: &[usize], cursors: &[usize]) {
        let (source, sink) = (path[0], path[path.len() - 1]);
        let steps = path[..path.len() - 1].iter().map(|&node| cursors[node]);
        let wanted = self.surplus[source].min(-self.surplus[sink]);
        let amount = steps.clone().map(|at| i64::from(self.residuals[at].capacity)).fold(wanted, i64::min);
        for at in steps {
            let twin = self.residuals[at].twin as usize;
            self.residuals[at].capacity -= amount as u32;
            self.residuals[twin].capacity += amount as u32;
        }
        self.surplus[source] -= amount;
        self.surplus[sink] += amount;
    }
}
