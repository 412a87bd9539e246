//! Reads the sections that edges have already, where the fixed algorithm is to keep them.

use tierline_graph::{Algorithm, Point};

use super::build::Built;
use super::outline::{Field, Kind};
use crate::json;

impl Built<'_> {
    pub(super) fn read_given_routes(&mut self) {
        for (edge, element) in self.graph.edges().zip(self.outline.elements(Kind::Edge)) {
            let Some(sections) = self.outline.get(element, Field::Sections) else { continue };
            let is_kept = self.graph[self.graph.container(edge)].layout().algorithm() == Algorithm::Fixed;
            if is_kept && self.graph[edge].route().is_empty() && self.graph[edge].routes().count() == 1 {
                match line(sections) {
                    Some(points) => _ = self.graph[edge].set_route(&points),
                    None => self.warnings.once("sections", || {
                        format!("the sections of {} cannot be read, so it is routed anew", self.graph.describe(edge))
                    }),
                }
            }
        }
    }
}

fn line(sections: &str) -> Option<Vec<Point>> {
    let mut points = Vec::new();
    for section in json::items(sections)? {
        let bends = member(section, "bendPoints").and_then(json::items).unwrap_or_default();
        for point in [member(section, "startPoint")?].into_iter().chain(bends).chain([member(section, "endPoint")?]) {
            let [x, y] = ["x", "y"].map(|key| json::number(member(point, key)?).filter(|number| number.is_finite()));
            points.push(Point::new(x?, y?));
        }
    }
    Some(points)
}

fn member<'a>(object: &'a str, key: &str) -> Option<&'a str> {
    json::members(object)?.into_iter().find(|(name, _)| name == key).map(|(_, value)| value)
}
