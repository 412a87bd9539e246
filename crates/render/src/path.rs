//! Builds the data of SVG paths.

use std::fmt::{self, Write};

use tierline_graph::Point;

use crate::xml::Number;

/// The value of a path's `d`.
#[derive(Default)]
pub(crate) struct Path(Vec<Step>);

enum Step {
    Command(&'static str),
    /// A place, with whether another comes just before it.
    To(Point, bool),
    Radii(Point),
}

impl Path {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds one command with its points.
    pub(crate) fn add(&mut self, command: &'static str, points: &[Point]) -> &mut Self {
        self.0.push(Step::Command(command));
        self.0.extend(points.iter().enumerate().map(|(index, &point)| Step::To(point, index > 0)));
        self
    }

    /// Adds half an ellipse with these radii.
    pub(crate) fn arc(&mut self, radii: Point, clockwise: bool, to: Point) -> &mut Self {
        self.0.extend([Step::Command("A"), Step::Radii(radii)]);
        self.add(if clockwise { " 0 0 1 " } else { " 0 0 0 " }, &[to])
    }

    /// Adds a line through `points`, with its bends rounded by up to `radius`.
    pub(crate) fn line(&mut self, points: &[Point], radius: f64) -> &mut Self {
        if let [first, .., last] = *points {
            self.add("M", &[first]);
            for bend in points.windows(3) {
                self.corner("L", [bend[0], bend[1], bend[2]], radius);
            }
            self.add("L", &[last]);
        }
        self
    }

    /// Adds a closed outline, with its corners rounded by up to `radius`.
    pub(crate) fn polygon(&mut self, corners: &[Point], radius: f64) -> &mut Self {
        for index in 0..corners.len() {
            let bend = [corners.len() - 1, 0, 1].map(|step| corners[(index + step) % corners.len()]);
            self.corner(if index == 0 { "M" } else { "L" }, bend, radius);
        }
        if corners.is_empty() { self } else { self.add("z", &[]) }
    }

    fn corner(&mut self, command: &'static str, [before, corner, after]: [Point; 3], radius: f64) {
        let (back, ahead) = (before.distance(corner), corner.distance(after));
        let radius = radius.min(back / 2.0).min(ahead / 2.0);
        if radius > 0.0 {
            self.add(command, &[corner.toward(before, radius / back)]);
            self.add("Q", &[corner, corner.toward(after, radius / ahead)]);
        } else {
            self.add(command, &[corner]);
        }
    }

    /// Writes the data, moved by `shift`, with a `comma` between the coordinates of a point.
    pub(crate) fn write(&self, out: &mut String, shift: Point, comma: char) -> fmt::Result {
        self.0.iter().try_for_each(|step| {
            let (point, follows) = match *step {
                Step::Command(command) => return out.write_str(command),
                Step::To(point, follows) => (point + shift, follows),
                Step::Radii(radii) => (radii, false),
            };
            write!(out, "{}{}{comma}{}", if follows { " " } else { "" }, Number(point.x), Number(point.y))
        })
    }
}
