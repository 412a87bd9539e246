//! Checks each kind of blemish, present and absent, on small drawings with given coordinates.

mod direction;
mod edges;
mod groups;
#[path = "../sketch/mod.rs"]
mod sketch;

use sketch::Sketch;
use tierline_graph::{Direction, Point, Rect};
use tierline_metrics::{BlemishKind, blemishes};

impl Sketch {
    /// The elements of each blemish of `kind`, separated by spaces.
    fn found(&self, kind: BlemishKind) -> Vec<String> {
        let all = blemishes(&self.graph, &self.drawing());
        all.iter().filter(|blemish| blemish.kind() == kind).map(|blemish| blemish.elements().join(" ")).collect()
    }

    /// Asserts the blemishes of `kind` in this drawing, which runs to the right, and in it turned to each direction.
    #[track_caller]
    fn has(&self, kind: BlemishKind, expected: &[&str]) {
        for direction in [Direction::Right, Direction::Down, Direction::Left, Direction::Up] {
            assert_eq!(self.turned(direction).found(kind), expected, "{kind} under {direction:?}");
        }
    }

    fn turned(&self, direction: Direction) -> Self {
        let point = |&Point { x, y }: &Point| match direction {
            Direction::Right => Point::new(x, y),
            Direction::Down => Point::new(y, x),
            Direction::Left => Point::new(1000.0 - x, y),
            Direction::Up => Point::new(y, 1000.0 - x),
        };
        let rect = |rect: &Rect| {
            let (a, b) = (point(&rect.origin()), point(&Point::new(rect.right(), rect.bottom())));
            Rect::new(a.x.min(b.x), a.y.min(b.y), (a.x - b.x).abs(), (a.y - b.y).abs())
        };
        let [nodes, ports, labels] = [&self.nodes, &self.ports, &self.labels].map(|all| all.iter().map(rect).collect());
        let lines = |lines: &Vec<Vec<Point>>| lines.iter().map(|line| line.iter().map(point).collect()).collect();
        let mut graph = self.graph.clone();
        graph.options_mut().set_direction(direction);
        Self { graph, nodes, ports, labels, routes: self.routes.iter().map(lines).collect() }
    }
}
