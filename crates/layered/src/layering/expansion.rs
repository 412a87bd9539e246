//! Merges the solutions of all layering problems of a run into one numbering of layers.

use crate::crossings::lane_order::initial_ranks;
use crate::layering::Layers;
use crate::layering::problem::{Problem, Vertices};

impl Problem<'_> {
    pub(crate) fn expand(&self, solutions: &[Vec<u32>], stairs: Vec<Option<usize>>) -> Layers {
        let (run, count) = (self.run, self.run.members.len());
        // For each problem, how many layers each of its layers is split into; later, where each of them starts.
        let mut starts: Vec<Vec<u32>> =
            solutions.iter().map(|layers| vec![1; layers.iter().max().map_or(0, |&last| last as usize + 2)]).collect();
        let layer = |container: usize, vertex: u32| solutions[self.dag_of[container]][vertex as usize] as usize;
        let nested = (1..count).filter(|&member| !self.is_global && run.is_bordered(member));
        for member in nested.clone().rev() {
            let Vertices { entry, exit } = self.inside[member];
            let length: u32 = starts[self.dag_of[member]][layer(member, entry)..=layer(member, exit)].iter().sum();
            let parent = run.parent_of(member);
            let width = &mut starts[self.dag_of[parent]][layer(parent, self.outside[member].entry)];
            *width = length.max(*width);
        }
        let accumulate = |widths: &mut [u32], first: u32| {
            widths.iter_mut().fold(first, |start, width| start + std::mem::replace(width, start));
        };
        accumulate(&mut starts[0], 0);
        let range = |starts: &[Vec<u32>], container: usize, vertices: Vertices| {
            let starts = &starts[self.dag_of[container]];
            (starts[layer(container, vertices.entry)], starts[layer(container, vertices.exit) + 1] - 1)
        };
        for member in nested {
            let (first, _) = range(&starts, run.parent_of(member), self.outside[member]);
            accumulate(&mut starts[self.dag_of[member]][layer(member, self.inside[member].entry)..], first);
        }
        let of_member = (0..count).map(|member| match member {
            0 if run.scope.framed => range(&starts, 0, self.inside[0]),
            0 => (0, 0),
            _ => range(&starts, run.parent_of(member), self.outside[member]),
        });
        let of_stem =
            self.stems.iter().map(|(&id, &vertex)| (id, range(&starts, 0, Vertices { entry: vertex, exit: vertex })));
        Layers {
            is_global: self.is_global,
            of_member: of_member.collect(),
            of_stem: of_stem.collect(),
            stairs,
            lane_ranks: initial_ranks(run),
            spreads_wires: true,
        }
    }
}
