//! The figures that are compared, and the few statistics on them.

use super::trial::Trial;

/// A number that a trial has, of which less is better.
pub(crate) struct Measure {
    pub name: &'static str,
    pub of: fn(&Trial) -> f64,
    /// Counts are often zero, so they are compared by their sums. Other figures are by the geometric mean of ratios.
    is_count: bool,
}

pub(crate) const CROSSINGS: Measure =
    Measure { name: "Crossings", of: |trial| trial.figures.crossings() as f64, is_count: true };
pub(crate) const BENDS: Measure = Measure { name: "Bends", of: |trial| trial.figures.bends() as f64, is_count: true };
pub(crate) const LENGTH: Measure = Measure { name: "Length", of: |trial| trial.figures.length(), is_count: false };
pub(crate) const AREA: Measure = Measure { name: "Area", of: |trial| trial.figures.area(), is_count: false };
pub(crate) const TIME: Measure = Measure { name: "Time", of: |trial| trial.milliseconds, is_count: false };
pub(crate) const MEASURES: [Measure; 5] = [CROSSINGS, BENDS, LENGTH, AREA, TIME];

impl Measure {
    /// The first of each pair over the second, which is the baseline. `None` if the baseline has nothing to divide by.
    pub(crate) fn ratio(&self, pairs: &[[&Trial; 2]]) -> Option<f64> {
        let values = pairs.iter().map(|pair| pair.map(self.of));
        let ratio = if self.is_count {
            values.clone().map(|pair| pair[0]).sum::<f64>() / values.map(|pair| pair[1]).sum::<f64>()
        } else {
            mean(values.filter(|pair| pair[0] > 0.0 && pair[1] > 0.0).map(|pair| (pair[0] / pair[1]).ln())).exp()
        };
        ratio.is_finite().then_some(ratio)
    }

    /// The change in percent within each pair whose baseline is not zero, sorted.
    pub(crate) fn changes(&self, pairs: &[[&Trial; 2]]) -> Vec<f64> {
        let values = pairs.iter().map(|pair| pair.map(self.of)).filter(|pair| pair[1] > 0.0);
        let mut changes: Vec<f64> = values.map(|[own, baseline]| 100.0 * (own - baseline) / baseline).collect();
        changes.sort_by(f64::total_cmp);
        changes
    }
}

/// Not a number if there are no values.
pub(crate) fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

/// The value at `share` of the way through `sorted`, between two if need be. Not a number if there are none.
pub(crate) fn quantile(sorted: &[f64], share: f64) -> f64 {
    let position = share * sorted.len().saturating_sub(1) as f64;
    let [low, high] =
        [position.floor(), position.ceil()].map(|index| sorted.get(index as usize).copied().unwrap_or(f64::NAN));
    low + (high - low) * position.fract()
}

/// Tukey's box: the lower whisker, the three quartiles and the upper whisker of `sorted`. A whisker is the last value
/// within one and a half boxes.
pub(crate) fn five_numbers(sorted: &[f64]) -> [f64; 5] {
    let [low, median, high] = [0.25, 0.5, 0.75].map(|share| quantile(sorted, share));
    let mut within = sorted.iter().copied().filter(|&value| (low - value).max(value - high) <= 1.5 * (high - low));
    let first = within.next().unwrap_or(low);
    [first.min(low), low, median, high, within.next_back().unwrap_or(first).max(high)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_box_has_quartiles_and_leaves_outliers_beyond_its_whiskers() {
        assert_eq!(five_numbers(&[-50.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 90.0]), [1.0, 2.0, 4.0, 6.0, 7.0]);
        assert_eq!(five_numbers(&[3.0]), [3.0; 5]);
        assert_eq!(quantile(&[0.0, 10.0], 0.25), 2.5);
    }
}
