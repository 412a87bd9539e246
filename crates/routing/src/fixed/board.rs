//! Everything that is drawn so far, filed under the square tiles that it bears on.

use tierline_pipeline::fixed::{Field, ObstacleKind, Strand};
use tierline_pipeline::{Area, Buckets, PIXEL, Spot, Unit};

use super::marks::{LABEL_BERTH, STUB};
use super::view;
use crate::segment::{between, distance};

/// A tile holds about this many things, where they are evenly spread.
const THINGS_PER_TILE: f64 = 2.0;

/// A slanted segment is filed as pieces of about this length, but as no more than `MOST_PIECES`.
const PIECE: Unit = 30 * PIXEL;
const MOST_PIECES: Unit = 64;

#[derive(Clone, Copy)]
pub(super) struct Item {
    /// Beyond this it has no effect.
    pub reach: Area,
    pub area: Area,
    /// The wire that it is part of. Without one it cannot move.
    pub wire: Option<u32>,
    pub thing: Thing,
}

#[derive(Clone, Copy)]
pub(super) enum Thing {
    /// By its index in the field.
    Obstacle(u32),
    /// A horizontal or vertical segment. `is_inner` if its spacing binds.
    Run {
        net: u32,
        axis: u8,
        index: u32,
        spacing: Unit,
        is_inner: bool,
    },
    /// A piece of a slanted segment, along one diagonal of its area.
    Slant {
        net: u32,
        falls: bool,
    },
    Tag {
        net: u32,
    },
}

impl Item {
    /// The ends of a run or a slant.
    pub(super) fn segment(&self) -> [Spot; 2] {
        let Area { min, max } = self.area;
        match self.thing {
            Thing::Slant { falls: false, .. } => [Spot::new(min.x, max.y), Spot::new(max.x, min.y)],
            _ => [min, max],
        }
    }
}

/// A wire as it is drawn. Without points it is not on the board.
#[derive(Clone, Default)]
pub(super) struct Drawn {
    pub points: Vec<Spot>,
    pub tags: Vec<Area>,
    /// What it costs that the tags are not where they would best be.
    pub displacement: Unit,
}

pub(super) struct Board<'a> {
    pub field: &'a Field,
    pub drawn: Vec<Drawn>,
    /// For each joint, the strands that end at it and by which end. Lines are numbered after wires.
    pub at_joint: Buckets<(u32, u8)>,
    bounds: Area,
    /// The side of a tile is two to this power.
    shift: u32,
    columns: usize,
    tiles: Vec<Vec<Item>>,
}

impl<'a> Board<'a> {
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
        let mut board = Self { field, drawn, at_joint, bounds, shift, columns, tiles };
        for (index, obstacle) in (0..).zip(&field.obstacles) {
            let area = obstacle.area;
            let reach = match obstacle.kind {
                ObstacleKind::Node { wish, berth, loop_berth, .. } => wish.union(area.grown(berth.max(loop_berth))),
                ObstacleKind::Port(_) => area.grown(STUB),
                _ => area.grown(LABEL_BERTH),
            };
            board.file(Item { reach, area, wire: None, thing: Thing::Obstacle(index) });
        }
        for line in &field.lines {
            segments(line.strand, &line.points, None).for_each(|item| board.file(item));
        }
        board
    }

    pub(super) fn put(&mut self, wire: usize, drawn: Drawn) {
        items(self.field, wire, &drawn).for_each(|item| self.file(item));
        self.drawn[wire] = drawn;
    }

    pub(super) fn take(&mut self, wire: usize) -> Drawn {
        let drawn = std::mem::take(&mut self.drawn[wire]);
        for item in items(self.field, wire, &drawn) {
            self.tiles_of(item.reach).for_each(|tile| self.tiles[tile].retain(|other| other.wire != item.wire));
        }
        drawn
    }

    /// The points of a wire, or of a line if `strand` is beyond the wires.
    pub(super) fn points(&self, strand: usize) -> &[Spot] {
        self.drawn
            .get(strand)
            .map_or_else(|| &self.field.lines[strand - self.drawn.len()].points, |drawn| &drawn.points)
    }

    /// Visits each item that bears on `area`, once.
    pub(super) fn visit(&self, area: Area, mut visit: impl FnMut(&Item)) {
        for tile in self.tiles_of(area) {
            for item in self.tiles[tile].iter().filter(|item| item.reach.is_near(area, 1)) {
                if self.tile_at(item.reach.nearest(area.min)) == tile {
                    visit(item);
                }
            }
        }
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

    fn file(&mut self, item: Item) {
        if item.reach.is_near(self.bounds, 1) {
            self.tiles_of(item.reach).for_each(|tile| self.tiles[tile].push(item));
        }
    }
}

/// Twice the least side of a tile.
fn pitch(field: &Field, bounds: Area) -> Unit {
    let measure = |area: Area| area.size().x as f64 * area.size().y as f64;
    let used = field.wires.iter().map(|wire| measure(wire.bounds)).sum::<f64>().min(measure(bounds));
    let things = (field.obstacles.len() + 3 * (field.lines.len() + field.wires.len())).max(1) as f64;
    // Windows that lie far apart, or a long thin one, must not make many more tiles than there are things.
    let most_tiles = 4096.0 + 4.0 * things;
    let least = (measure(bounds) / most_tiles).sqrt().max(bounds.size().x.max(bounds.size().y) as f64 / most_tiles);
    (2.0 * (used * THINGS_PER_TILE / things).sqrt().max(least)) as Unit + 16 * PIXEL
}

fn items<'a>(field: &Field, wire: usize, drawn: &'a Drawn) -> impl Iterator<Item = Item> + use<'a> {
    let (strand, wire) = (field.wires[wire].strand, Some(wire as u32));
    let tag =
        move |&area: &Area| Item { reach: area.grown(LABEL_BERTH), area, wire, thing: Thing::Tag { net: strand.net } };
    segments(strand, &drawn.points, wire).chain(drawn.tags.iter().map(tag))
}

fn segments(strand: Strand, points: &[Spot], wire: Option<u32>) -> impl Iterator<Item = Item> {
    points.windows(2).enumerate().flat_map(move |(index, pair)| {
        let (heading, net) = (view::heading(pair[0], pair[1]), strand.net);
        let pieces =
            if heading.is_some() { 1 } else { ((distance(pair[0], pair[1]) + PIECE - 1) / PIECE).min(MOST_PIECES) };
        (0..pieces).map(move |piece| {
            let [a, b] = [piece, piece + 1].map(|part| between(pair[0], pair[1], part, pieces));
            let area = Area::spanning(a, b);
            let Some(axis) = heading.map(view::axis) else {
                let thing = Thing::Slant { net, falls: (a.x < b.x) == (a.y < b.y) };
                return Item { reach: area.grown(LABEL_BERTH), area, wire, thing };
            };
            let (spacing, is_inner) =
                (strand.spacing[axis], !strand.is_slanted && index > 0 && index + 2 < points.len());
            let thing = Thing::Run { net, axis: axis as u8, index: index as u32, spacing, is_inner };
            Item { reach: area.grown(spacing.max(LABEL_BERTH)), area, wire, thing }
        })
    })
}
