//! A random layout.

use tierline_graph::Point;
use tierline_stages::{Arrangement, Children, Error, Hold, LayoutAlgorithm, Observer, Phase, Random, polled};

use crate::boxes::Boxes;

/// The drawing has this many times the area of its boxes.
const ROOMINESS: f64 = 4.0;

/// Scatters the children by the random seed over an area of the wanted aspect ratio, and removes their overlaps.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scatter;

impl LayoutAlgorithm for Scatter {
    fn name(&self) -> &str {
        "random"
    }

    fn takes_unconnected_parts(&self) -> bool {
        true
    }

    fn arrange(&self, children: &Children<'_>, observer: &dyn Observer) -> Result<Arrangement, Error> {
        let (mut boxes, mut random) = (Boxes::new(children), Random::new(children.options.random_seed().into()));
        let (area, ratio) =
            ((0..boxes.count()).map(|index| boxes.area(index)).sum::<f64>(), children.options.aspect_ratio());
        let height = (ROOMINESS * area / ratio).sqrt();
        for (middle, child) in boxes.middles.iter_mut().zip(&children.boxes) {
            let [x, y] =
                [ratio * height, height].map(|length| length * random.below(1 << 20) as f64 / f64::from(1 << 20));
            if child.hold < Hold::Firm {
                *middle = Point::new(x, y);
            }
        }
        polled(observer, Phase::Arrangement, |goes_on| boxes.separate(goes_on))?;
        Ok(boxes.arrangement(children))
    }
}
