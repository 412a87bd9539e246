//! Sorting that adds little code to a WebAssembly module.
//!
//! The standard library's sorts take about 6 KB for each closure, which for the layered phases would make a third of
//! the module. There, all callers share one instance that sorts indices. Elsewhere these are the standard sorts.

use std::cmp::Ordering;

/// Up to this length, insertion is as fast as anything.
const SHORT: usize = 20;

const IS_SHARED: bool = cfg!(target_family = "wasm");

/// The sorts of a slice. The unstable ones give the same result on every platform only if no two different items tie.
pub trait LeanSort<T> {
    /// Like [`slice::sort_by`].
    fn lean_sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);
    /// Like [`slice::sort_by_key`].
    fn lean_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
    /// Like [`slice::sort_unstable`].
    fn lean_sort_unstable(&mut self)
    where
        T: Ord;
    /// Like [`slice::sort_unstable_by_key`].
    fn lean_sort_unstable_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> LeanSort<T> for [T] {
    #[inline]
    fn lean_sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering) {
        if IS_SHARED { shared_sort(self, compare) } else { self.sort_by(compare) }
    }

    #[inline]
    fn lean_sort_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        if IS_SHARED { shared_sort(self, |a, b| key(a).cmp(&key(b))) } else { self.sort_by_key(key) }
    }

    #[inline]
    fn lean_sort_unstable(&mut self)
    where
        T: Ord,
    {
        if IS_SHARED { shared_sort(self, T::cmp) } else { self.sort_unstable() }
    }

    #[inline]
    fn lean_sort_unstable_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if IS_SHARED { self.lean_sort_by_key(key) } else { self.sort_unstable_by_key(key) }
    }
}

/// A stable sort.
fn shared_sort<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    if items.len() > SHORT {
        let sources = sorted_indices(items.len(), &mut |a, b| compare(&items[a], &items[b]));
        return permute(sources, &mut |a, b| items.swap(a, b));
    }
    for mut at in 1..items.len() {
        while at > 0 && compare(&items[at], &items[at - 1]).is_lt() {
            items.swap(at - 1, at);
            at -= 1;
        }
    }
}

#[inline(never)]
fn sorted_indices(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Brings the item at `sources[place]` to each place, cycle by cycle.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shared_sort_is_the_stable_one() {
        for count in 0..4 * SHORT {
            let mut items: Vec<(usize, usize)> = (0..count).map(|index| (index * index * count % 13, index)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            shared_sort(&mut items, |a, b| a.0.cmp(&b.0));
            assert_eq!(items, expected);
        }
    }
}
