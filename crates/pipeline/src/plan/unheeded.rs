//! Names what the user asked for that has no meaning in an orthogonal layout.

use tierline_graph::{Graph, LayoutOptions};

use super::{Levels, Rules};

pub(super) fn report(graph: &Graph, levels: &Levels, rules: &Rules, warnings: &mut Vec<String>) {
    let mut has_named_options = false;
    for level in levels.all().iter().filter(|level| level.is_orthogonal()) {
        if asks_beyond(&level.options, LayoutOptions::default()) && !std::mem::replace(&mut has_named_options, true) {
            let group = graph.describe(level.group);
            warnings.push(format!(
                "{group} is orthogonal, so its direction, wrapping and layered strategies have no effect"
            ));
        }
        let is_ruled = |child: &&_| rules.is_ruled(**child);
        warnings.extend(graph[level.group].children().iter().filter(is_ruled).map(|&child| {
            format!(
                "the layer, order or partition constraint on {} is not kept: an orthogonal layout has no layers",
                graph.describe(child)
            )
        }));
    }
}

/// Whether `options` ask the layered phases for anything but `plain` does. Effort and seed count in every algorithm.
pub(crate) fn asks_beyond(options: &LayoutOptions, mut plain: LayoutOptions) -> bool {
    plain.set_effort(options.effort()).set_thoroughness(options.thoroughness()).set_random_seed(options.random_seed());
    !options.runs_like(&plain) || options.wrapping()
}
