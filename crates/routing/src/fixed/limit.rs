//! The limits beyond which routing alone refuses a field, since it would take minutes and show nothing.

use tierline_stages::fixed::{Field, Wire};
use tierline_stages::{Error, Random};

use crate::segment::crosses;

/// The crossings that any field may have, and how many more for each wire. A crossing takes about a third of a
/// millisecond.
const BASE_CROSSINGS: usize = 30_000;
const CROSSINGS_PER_WIRE: usize = 10;

/// Crossings are estimated from so many random pairs of wires, and so many more for each wire.
const BASE_SAMPLES: usize = 20_000;
const SAMPLES_PER_WIRE: usize = 40;

/// The steps that the first routes may take, and how many more for each wire. Ten million take about a second.
const BASE_WORK: f64 = 150e6;
const WORK_PER_WIRE: f64 = 30e3;

/// Fails if straight lines between the ends of the wires would cross too often.
pub(super) fn check_crossings(field: &Field) -> Result<(), Error> {
    let (wires, count) = (&field.wires, field.wires.len());
    let (most, pairs) = (BASE_CROSSINGS + CROSSINGS_PER_WIRE * count, count as f64 * count as f64 / 2.0);
    if pairs <= most as f64 {
        return Ok(());
    }
    let line = |wire: &Wire| wire.ends.each_ref().map(|end| end.doors[0].tips.center());
    let (samples, mut random) = (BASE_SAMPLES + SAMPLES_PER_WIRE * count, Random::new(0));
    let is_crossing = |_: &usize| {
        let [a, b] = [(); 2].map(|()| &wires[random.below(count)]);
        let is_adjacent = a.ends.iter().any(|end| b.ends.iter().any(|other| other.node == end.node));
        a.strand.net != b.strand.net && !is_adjacent && crosses(line(a), line(b))
    };
    let share = (0..samples).filter(is_crossing).count() as f64 / samples as f64;
    if share * pairs > most as f64 {
        Err(refusal(field, &format!("they would cross more than {most} times")))
    } else {
        Ok(())
    }
}

pub(super) fn most_work(field: &Field) -> f64 {
    BASE_WORK + WORK_PER_WIRE * field.wires.len() as f64
}

pub(super) fn too_much_work(field: &Field) -> Error {
    refusal(field, &format!("finding room for them would take more than {:.0} million steps", most_work(field) / 1e6))
}

fn refusal(field: &Field, reason: &str) -> Error {
    let count = field.wires.len();
    Error::TooDense(format!(
        "the {count} edges are too dense to be routed alone: {reason}, which is the limit. The layered algorithm can draw them"
    ))
}
