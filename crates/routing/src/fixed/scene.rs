//! A spatial index of all obstacles, routes and labels so far: a uniform grid of square tiles, each of which lists the
//! items that affect it.

use std::cell::Cell;
use std::collections::BTreeMap;

use tierline_graph::Side;
use tierline_stages::fixed::{Field, ObstacleKind, Strand};
use tierline_stages::{Area, Buckets, PIXEL, Spot, Unit};

use super::leeway::Leeway;
use super::penalties::{LABEL_CLEARANCE, STUB};
use super::view;
use crate::segment::{between, distance};

/// A tile holds about this many items where they are evenly spread. Smaller tiles would split beams more often.
const ITEMS_PER_TILE: f64 = 1.0;

/// A slanted segment is indexed as pieces of about this length, whose bounding boxes cover far less than its own.
const PIECE: Unit = 30 * PIXEL;

/// A bound on those pieces, so that a very long segment stays cheap to add and remove.
const MAX_PIECES: Unit = 64;

/// A wire or line is expected to have this many segments, when the size of the tiles is chosen.
const SEGMENTS_PER_STRAND: usize = 3;

/// The number of tiles is bounded by a base and so many per item, so that memory stays linear.
const BASE_TILES: f64 = 4096.0;
const TILES_PER_ITEM: f64 = 4.0;

/// Looking at this many items takes about as long as a step of a search.
const ITEMS_PER_WORK: u64 = 10;

/// Added to the size that tiles are chosen by, so that none is much smaller than a spacing.
const BASE_PITCH: Unit = 16 * PIXEL;

#[derive(Clone, Copy)]
pub(super) struct Item {
    /// The area beyond which it adds to no wire's cost.
    pub reach: Area,
    pub area: Area,
    /// The wire that it is part of. Without one it cannot move.
    pub wire: Option<u32>,
    pub kind: ItemKind,
}

#[derive(Clone, Copy)]
pub(super) enum ItemKind {
    /// By its index in the field.
    Obstacle(u32),
    /// A horizontal or vertical segment, the one at `index` of its wire. `is_inner` if it has a bend at both ends,
    /// which makes its spacing a rule and not just a preference.
    Straight {
        net: u32,
        /// The number of its wire or line.
        strand: u32,
        axis: u8,
        index: u32,
        spacing: Unit,
        is_inner: bool,
    },
    /// A piece of a slanted segment, along one diagonal of its area.
    Slanted {
        net: u32,
        /// Whether it runs from the top left to the bottom right.
        falls: bool,
    },
    Tag {
        net: u32,
    },
}

impl Item {
    /// The ends of a straight segment, or of a piece of a slanted one.
    pub(super) fn segment(&self) -> [Spot; 2] {
        let Area { min, max } = self.area;
        match self.kind {
            ItemKind::Slanted { falls: false, .. } => [Spot::new(min.x, max.y), Spot::new(max.x, min.y)],
            _ => [min, max],
        }
    }
}

/// A wire as it is drawn. It has no points while it is not in the index.
#[derive(Clone, Default)]
pub(super) struct Drawn {
    pub points: Vec<Spot>,
    pub tags: Vec<Area>,
    /// The cost of its labels' distances from their best places.
    pub displacement: Unit,
}

impl Drawn {
    /// Each end that is horizontal or vertical, with the heading that leads away from it.
    fn tips(&self) -> impl Iterator<Item = (usize, Side)> + use<> {
        let first = self.points.first_chunk().and_then(|&[tip, next]| view::heading(tip, next));
        let last = self.points.last_chunk().and_then(|&[next, tip]| view::heading(tip, next));
        [first, last].into_iter().enumerate().filter_map(|(end, heading)| Some((end, heading?)))
    }
}

pub(super) struct Scene<'a> {
    pub field: &'a Field,
    pub drawn: Vec<Drawn>,
    /// By joint: the wires and fixed lines that end at it, and by which of their ends. Lines are numbered after wires.
    pub at_joint: Buckets<(u32, u8)>,
    /// By wire, and then by line.
    pub leeways: Vec<Leeway>,
    /// For the nodes that wires end at: how many tips of wires lead away with each heading.
    tips: Vec<[u32; 4]>,
    /// By wire: where its source and target are counted in `tips`.
    tip_nodes: Vec<[usize; 2]>,
    bounds: Area,
    /// The side of a tile is two to this power.
    shift: u32,
    columns: usize,
    tiles: Vec<Vec<Item>>,
    /// How many items were looked at to visit or remove some.
    looked_at: Cell<u64>,
}

impl<'a> Scene<'a> {
    pub(super) fn new(field: &'a Field) -> Self {
        let bounds = field.wires.iter().map(|wire| wire.bounds).reduce(Area::union).unwrap_or_default();
        let shift = pitch(field, bounds).ilog2();
        let [columns, rows] = [bounds.size().x, bounds.size().y].map(|length| (length >> shift) as usize + 1);
        let strands = field.wires.iter().map(|wire| wire.strand).chain(field.lines.iter().map(|line| line.strand));
        let ends = (0..)
            .zip(strands)
            .flat_map(|(id, strand)| [0, 1].map(|end| (strand.joints[end] as usize, (id, end as u8))));
        let at_joint = Buckets::new(ends.clone().map(|end| end.0 + 1).max().unwrap_or(0), ends);
        let (drawn, tiles) = (vec![Drawn::default(); field.wires.len()], vec![Vec::new(); columns * rows]);
        let (leeways, mut numbers) = (Leeway::all(field, &at_joint), BTreeMap::new());
        let mut number = |node| {
            let next = numbers.len();
            *numbers.entry(node).or_insert(next)
        };
        let tip_nodes = field.wires.iter().map(|wire| wire.ends.each_ref().map(|end| number(end.node))).collect();
        let tips = vec![[0; 4]; numbers.len()];
        let mut scene = Self {
            field,
            drawn,
            at_joint,
            leeways,
            tips,
            tip_nodes,
            bounds,
            shift,
            columns,
            tiles,
            looked_at: Cell::new(0),
        };
        for (index, obstacle) in (0..).zip(&field.obstacles) {
            let area = obstacle.area;
            let reach = match obstacle.kind {
                ObstacleKind::Node { wish, berth, loop_berth, .. } => wish.union(area.grown(berth.max(loop_berth))),
                ObstacleKind::Port(_) => area.grown(STUB),
                _ => area.grown(LABEL_CLEARANCE),
            };
            scene.insert(Item { reach, area, wire: None, kind: ItemKind::Obstacle(index) });
        }
        for (number, line) in (field.wires.len() as u32..).zip(&field.lines) {
            for item in segments(line.strand, number, &line.points, None) {
                scene.insert(item);
            }
        }
        scene
    }

    pub(super) fn put(&mut self, wire: usize, drawn: Drawn) {
        for item in items(self.field, wire, &drawn) {
            self.insert(item);
        }
        for (end, heading) in drawn.tips() {
            self.tips[self.tip_nodes[wire][end]][heading as usize] += 1;
        }
        self.drawn[wire] = drawn;
    }

    pub(super) fn take(&mut self, wire: usize) -> Drawn {
        let drawn = std::mem::take(&mut self.drawn[wire]);
        for item in items(self.field, wire, &drawn) {
            for tile in self.tiles_of(item.reach) {
                *self.looked_at.get_mut() += self.tiles[tile].len() as u64;
                self.tiles[tile].retain(|other| other.wire != item.wire);
            }
        }
        for (end, heading) in drawn.tips() {
            self.tips[self.tip_nodes[wire][end]][heading as usize] -= 1;
        }
        drawn
    }

    /// How many other wires leave the node at `end` of `wire` along `heading`.
    pub(super) fn other_tips(&self, wire: usize, end: usize, heading: Side) -> Unit {
        let is_own = self.drawn[wire].tips().any(|tip| tip == (end, heading));
        Unit::from(self.tips[self.tip_nodes[wire][end]][heading as usize] - u32::from(is_own))
    }

    /// The points of a wire, or of a fixed line if `strand` is beyond the wires.
    pub(super) fn points(&self, strand: usize) -> &[Spot] {
        self.drawn
            .get(strand)
            .map_or_else(|| &self.field.lines[strand - self.drawn.len()].points, |drawn| &drawn.points)
    }

    /// Visits each item that affects `area`, once.
    pub(super) fn visit(&self, area: Area, mut visit: impl FnMut(&Item)) {
        for tile in self.tiles_of(area) {
            self.looked_at.update(|count| count + self.tiles[tile].len() as u64);
            for item in self.tiles[tile].iter().filter(|item| item.reach.is_near(area, 1)) {
                if self.tile_at(item.reach.nearest(area.min)) == tile {
                    visit(item);
                }
            }
        }
    }

    /// The obstacle that is the container of `wire`, and the part of it that is clear of its border.
    pub(super) fn interior(&self, wire: usize) -> Option<(u32, Area)> {
        let wire = &self.field.wires[wire];
        self.tile(wire.bounds.center()).1.iter().find_map(|item| {
            let ItemKind::Obstacle(index) = item.kind else { return None };
            let ObstacleKind::Node { node, berth, .. } = self.field.obstacles[index as usize].kind else { return None };
            let has_interior = item.area.size().x.min(item.area.size().y) > 2 * berth;
            (node == wire.containers[0] && has_interior).then(|| (index, item.area.grown(-berth)))
        })
    }

    /// The work of all visits and removals, in the units of a search.
    pub(super) fn work(&self) -> u64 {
        self.looked_at.get() / ITEMS_PER_WORK
    }

    pub(super) fn pitch(&self) -> Unit {
        1 << self.shift
    }

    pub(super) fn tile_count(&self) -> usize {
        self.tiles.len()
    }

    pub(super) fn tile_at(&self, spot: Spot) -> usize {
        let [column, row] = self.cell(spot);
        row * self.columns + column
    }

    /// The area and the items of the tile that holds `spot`.
    pub(super) fn tile(&self, spot: Spot) -> (Area, &[Item]) {
        let [column, row] = self.cell(spot);
        let corner = self.bounds.min + Spot::new((column as Unit) << self.shift, (row as Unit) << self.shift);
        (Area::at(corner, Spot::new(self.pitch() - 1, self.pitch() - 1)), &self.tiles[row * self.columns + column])
    }

    fn cell(&self, spot: Spot) -> [usize; 2] {
        let offset = self.bounds.nearest(spot) - self.bounds.min;
        [(offset.x >> self.shift) as usize, (offset.y >> self.shift) as usize]
    }

    fn tiles_of(&self, area: Area) -> impl Iterator<Item = usize> + use<> {
        let ([left, top], [right, bottom], columns) = (self.cell(area.min), self.cell(area.max), self.columns);
        (top..bottom + 1).flat_map(move |row| row * columns + left..row * columns + right + 1)
    }

    fn insert(&mut self, item: Item) {
        if item.reach.is_near(self.bounds, 1) {
            for tile in self.tiles_of(item.reach) {
                self.tiles[tile].push(item);
            }
        }
    }
}

/// Twice the least side that a tile should have. The side is this, rounded down to a power of two.
fn pitch(field: &Field, bounds: Area) -> Unit {
    let measure = |area: Area| area.size().x as f64 * area.size().y as f64;
    let used = field.wires.iter().map(|wire| measure(wire.bounds)).sum::<f64>().min(measure(bounds));
    let items = (field.obstacles.len() + SEGMENTS_PER_STRAND * (field.lines.len() + field.wires.len())).max(1) as f64;
    // Wires whose bounds lie far apart, or are long and thin, must not make many more tiles than there are items.
    let most_tiles = BASE_TILES + TILES_PER_ITEM * items;
    let least = (measure(bounds) / most_tiles).sqrt().max(bounds.size().x.max(bounds.size().y) as f64 / most_tiles);
    (2.0 * (used * ITEMS_PER_TILE / items).sqrt().max(least)) as Unit + BASE_PITCH
}

fn items<'a>(field: &Field, wire: usize, drawn: &'a Drawn) -> impl Iterator<Item = Item> + use<'a> {
    let (strand, number, wire) = (field.wires[wire].strand, wire as u32, Some(wire as u32));
    let tag = move |&area: &Area| Item {
        reach: area.grown(LABEL_CLEARANCE),
        area,
        wire,
        kind: ItemKind::Tag { net: strand.net },
    };
    segments(strand, number, &drawn.points, wire).chain(drawn.tags.iter().map(tag))
}

fn segments(strand: Strand, number: u32, points: &[Spot], wire: Option<u32>) -> impl Iterator<Item = Item> {
    points.windows(2).enumerate().flat_map(move |(index, pair)| {
        let (heading, net) = (view::heading(pair[0], pair[1]), strand.net);
        let pieces =
            if heading.is_some() { 1 } else { ((distance(pair[0], pair[1]) + PIECE - 1) / PIECE).min(MAX_PIECES) };
        (0..pieces).map(move |piece| {
            let [a, b] = [piece, piece + 1].map(|part| between(pair[0], pair[1], part, pieces));
            let area = Area::spanning(a, b);
            let Some(axis) = heading.map(view::axis) else {
                let kind = ItemKind::Slanted { net, falls: (a.x < b.x) == (a.y < b.y) };
                return Item { reach: area.grown(LABEL_CLEARANCE), area, wire, kind };
            };
            let (spacing, is_inner) =
                (strand.spacing[axis], !strand.is_slanted && index > 0 && index + 2 < points.len());
            let kind =
                ItemKind::Straight { net, strand: number, axis: axis as u8, index: index as u32, spacing, is_inner };
            Item { reach: area.grown(spacing.max(LABEL_CLEARANCE)), area, wire, kind }
        })
    })
}
