//! Small containers that all phases use.

use std::ops::{Index, IndexMut};

/// A list of values for each of a fixed number of keys, in one flat array of fewer than 2³² values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Buckets<T> {
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T> Default for Buckets<T> {
    fn default() -> Self {
        Self { starts: Vec::new(), values: Vec::new() }
    }
}

impl<T: Copy> Buckets<T> {
    /// Sorts `entries` by their keys, which are below `keys`. Values of one key keep their order.
    pub fn new(keys: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0_u32; keys + 2];
        entries.clone().for_each(|(key, _)| starts[key + 2] += 1);
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut values =
            entries.clone().next().map_or(Vec::new(), |(_, filler)| vec![filler; starts[keys + 1] as usize]);
        entries.for_each(|(key, value)| {
            values[starts[key + 1] as usize] = value;
            starts[key + 1] += 1;
        });
        starts.pop();
        Self { starts, values }
    }

    /// No keys yet, with room for `keys` of them and as many values.
    pub fn with_capacity(keys: usize) -> Self {
        Self { starts: Vec::with_capacity(keys + 1), values: Vec::with_capacity(keys) }
    }

    /// Adds a key, with `values` as its list.
    pub fn push(&mut self, values: impl IntoIterator<Item = T>) {
        if self.starts.is_empty() {
            self.starts.push(0);
        }
        self.values.extend(values);
        self.starts.push(self.values.len() as u32);
    }

    /// The number of keys.
    pub fn keys(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }

    /// All values, by key.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// All values, by key, without the keys.
    pub fn into_values(self) -> Vec<T> {
        self.values
    }

    /// All values, by key, for changing in place.
    pub fn values_mut(&mut self) -> &mut [T] {
        &mut self.values
    }

    /// The list of each key in turn.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator + Clone {
        (0..self.keys()).map(|key| &self[key])
    }
}

impl<T> Index<usize> for Buckets<T> {
    type Output = [T];
    #[inline]
    fn index(&self, key: usize) -> &[T] {
        &self.values[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}

impl<T> IndexMut<usize> for Buckets<T> {
    #[inline]
    fn index_mut(&mut self, key: usize) -> &mut [T] {
        &mut self.values[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}

/// Disjoint sets of indices. The least member of a set stands for it.
#[derive(Clone, Debug)]
pub struct UnionFind {
    parent: Vec<u32>,
}

impl UnionFind {
    /// The indices below `count`, each in a set of its own.
    pub fn new(count: usize) -> Self {
        Self { parent: (0..count as u32).collect() }
    }

    /// The least member of the set that holds `index`.
    #[inline]
    pub fn find(&mut self, mut index: usize) -> usize {
        while self.parent[index] as usize != index {
            self.parent[index] = self.parent[self.parent[index] as usize];
            index = self.parent[index] as usize;
        }
        index
    }

    /// Joins the sets of `a` and `b`, and returns whether they were different.
    #[inline]
    pub fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parent[a.max(b)] = a.min(b) as u32;
        a != b
    }

    /// Numbers the sets by their least members. Returns the number of each index's set, and the count of sets.
    pub fn number(mut self) -> (Vec<u32>, usize) {
        let mut count = 0;
        for index in 0..self.parent.len() {
            // A parent precedes its child, so it already holds its number.
            let parent = self.parent[index] as usize;
            self.parent[index] = if parent == index { count } else { self.parent[parent] };
            count += u32::from(parent == index);
        }
        (self.parent, count as usize)
    }
}

/// A seeded source of random numbers (SplitMix64) that gives the same sequence on every platform.
#[derive(Clone, Debug)]
pub struct Random(u64);

impl Random {
    /// The sequence for `seed`.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// The next 64 random bits.
    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    /// A number below `bound`, which is at most 2³².
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        (((self.bits() >> 32) * bound as u64) >> 32) as usize
    }

    /// Puts `items` into a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for index in (1..items.len()).rev() {
            items.swap(index, self.below(index + 1));
        }
    }
}
