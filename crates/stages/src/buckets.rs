//! Lists by key in one flat array, the form of most tables in the phases.

use std::ops::{Index, IndexMut, Range};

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

    /// Lists each value under all keys of its range, which ends at `keys` or before.
    #[doc(hidden)]
    pub fn from_ranges(keys: usize, entries: impl Iterator<Item = (T, Range<usize>)> + Clone) -> Self {
        // First the differences between the lengths of consecutive lists, then the place of each list's next value.
        let mut starts = vec![0_u32; keys + 2];
        for (_, range) in entries.clone() {
            starts[range.start + 1] = starts[range.start + 1].wrapping_add(1);
            starts[range.end + 1] = starts[range.end + 1].wrapping_sub(1);
        }
        starts.pop();
        let (mut length, mut count) = (0_u32, 0);
        for start in &mut starts[1..] {
            length = length.wrapping_add(std::mem::replace(start, count));
            count += length;
        }
        let mut values = entries.clone().next().map_or(Vec::new(), |(filler, _)| vec![filler; count as usize]);
        for (value, range) in entries {
            for next in &mut starts[range.start + 1..range.end + 1] {
                values[*next as usize] = value;
                *next += 1;
            }
        }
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
    #[doc(hidden)]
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
