//! Estimates distances in the dual graph from each face's distances to a few landmark faces (after Goldberg and
//! Harrelson).
//!
//! The distances are measured anew whenever the plane graph has grown by a fixed share, which takes linear time in all.

use std::collections::VecDeque;

use super::plane::Plane;

/// Enough landmarks to tell places in a plane apart from every direction.
const LANDMARKS: usize = 6;

/// The graph may grow by one part in this many before the distances are too stale to steer by.
const GROWTH: usize = 2;

const UNKNOWN: u16 = u16::MAX;

#[derive(Default)]
pub(super) struct Landmarks {
    /// By dart: the distances of the face on its left from the landmarks.
    places: Vec<[u16; LANDMARKS]>,
    /// The number of darts when the distances were last measured.
    measured_darts: usize,
}

impl Landmarks {
    /// Covers the darts that `plane` has gained. Until the next measurement, each copies an older dart of its face.
    pub(super) fn update(&mut self, plane: &Plane) {
        let known = self.places.len();
        if plane.dart_bound() > self.measured_darts + self.measured_darts / GROWTH {
            return self.measure(plane);
        }
        for dart in known..plane.dart_bound() {
            let older = plane.face(dart).find(|&other| other < dart).unwrap_or(dart - 1);
            self.places.push(self.places[older]);
        }
    }

    /// About how many crossings lie between the faces of two darts.
    pub(super) fn distance(&self, one: usize, other: usize) -> usize {
        let gaps = self.places[one].iter().zip(&self.places[other]).map(|(one, &other)| one.abs_diff(other));
        2 * gaps.map(usize::from).sum::<usize>() / LANDMARKS
    }

    /// Measures all distances by breadth-first searches. Each landmark is the face farthest from those before.
    fn measure(&mut self, plane: &Plane) {
        self.measured_darts = plane.dart_bound();
        self.places = vec![[UNKNOWN; LANDMARKS]; self.measured_darts];
        for landmark in 0..LANDMARKS {
            let start = plane.darts().max_by_key(|&dart| self.places[dart].into_iter().min());
            let mut queue: VecDeque<(usize, u16)> = start.map(|dart| (dart, 0)).into_iter().collect();
            while let Some((entry, distance)) = queue.pop_front() {
                if self.places[entry][landmark] == UNKNOWN {
                    for dart in plane.face(entry) {
                        self.places[dart][landmark] = distance;
                        if self.places[dart ^ 1][landmark] == UNKNOWN {
                            queue.push_back((dart ^ 1, (distance + 1).min(UNKNOWN - 1)));
                        }
                    }
                }
            }
        }
    }
}
