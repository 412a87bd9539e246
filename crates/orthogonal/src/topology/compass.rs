//! Rough coordinates for faces: their distances in the dual from a few landmarks (after Goldberg and Harrelson).
//!
//! They are measured anew whenever the plane graph has grown by a fixed share, which is linear in all.

use std::collections::VecDeque;

use super::plane::Plane;

/// Enough to tell places in a plane apart from every direction.
const LANDMARKS: usize = 6;

/// The graph may grow by one part in this many before the distances are too stale to steer by.
const GROWTH: usize = 2;

const UNKNOWN: u16 = u16::MAX;

#[derive(Default)]
pub(super) struct Compass {
    /// By dart: the coordinates of the face on its left.
    places: Vec<[u16; LANDMARKS]>,
    /// The number of darts at the last survey.
    surveyed: usize,
}

impl Compass {
    /// Catches up with the links that `plane` has gained.
    pub(super) fn update(&mut self, plane: &Plane) {
        let known = self.places.len();
        if plane.dart_bound() > self.surveyed + self.surveyed / GROWTH {
            return self.survey(plane);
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

    /// Each landmark is the face farthest from those before.
    fn survey(&mut self, plane: &Plane) {
        self.surveyed = plane.dart_bound();
        self.places = vec![[UNKNOWN; LANDMARKS]; self.surveyed];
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
