//! Sizes the rows and columns of an HTML table, and places its cells.

use std::ops::Range;

use tierline_graph::{Align, Point, Rect, Size, Style};

use super::frame::{Frame, corners};
use super::markup::Element;
use super::{Block, Sources};
use crate::dot::cells::{Cells, aligned};

/// The most columns that a table has, and the most rows that a cell spans. It bounds the work for each cell.
const MAX_SPAN: usize = 1000;
/// Graphviz's default for `cellspacing` and `cellpadding`.
const GAP: f64 = 2.0;

pub(super) struct Table {
    pub(super) size: Size,
    frame: Frame,
    spacing: f64,
    /// The least widths of the columns and heights of the rows.
    tracks: [Vec<f64>; 2],
    cells: Vec<Cell>,
}

struct Cell {
    /// Its columns and rows.
    spans: [Range<usize>; 2],
    size: Size,
    frame: Frame,
    /// From its edge to its content.
    inset: f64,
    /// `None` for a content as wide as the cell.
    horizontal: Option<Align>,
    vertical: Align,
    /// Whether a rule runs to its left, and above it.
    ruled: [bool; 2],
    content: Block,
}

impl Table {
    pub(super) fn new(table: &Element, style: &Style, sources: Sources<'_>) -> Result<Self, String> {
        let (frame, spacing) = (Frame::new(table, 1.0, None), table.number("cellspacing").unwrap_or(GAP));
        let rows = parts(table, "tr", "hr")?;
        let [columns_ruled, rows_ruled] = ["columns", "rows"].map(|name| table.get(name) == Some("*"));
        let cell_border = table.number("cellborder").unwrap_or(frame.border);
        let padding = table.number("cellpadding").unwrap_or(GAP);
        // For each column, the first row that no cell from above reaches into.
        let (mut free_from, mut cells) = (Vec::new(), Vec::new());
        for (row, &(row_element, rule_above)) in rows.iter().enumerate() {
            let mut column = 0;
            for (element, rule_before) in parts(row_element, "td", "vr")? {
                column += free_from[column..].iter().take_while(|&&free| free > row).count();
                let [across, down] = ["colspan", "rowspan"].map(|name| element.number(name).unwrap_or(1.0).max(1.0));
                let spans = [column..column + across as usize, row..rows.len().min(row + down as usize)];
                if spans[0].end.max(spans[1].len()) > MAX_SPAN {
                    return Err(format!(
                        "a table has more than {MAX_SPAN} columns or spanned rows, which is the limit"
                    ));
                }
                let ruled = [column > 0 && (columns_ruled || rule_before), row > 0 && (rows_ruled || rule_above)];
                column = spans[0].end;
                free_from.resize(free_from.len().max(column), 0);
                free_from[spans[0].clone()].fill(spans[1].end);
                let (frame, content) = (
                    Frame::new(element, cell_border, Some(&frame)),
                    Block::new(element, &element.restyle(style), sources)?,
                );
                let inset = frame.border + element.number("cellpadding").unwrap_or(padding);
                let size =
                    frame.size(Rect::at(Point::default(), content.size()).grown(inset).size(), content.may_shrink());
                let fills_width = element.get("align").is_some_and(|align| align.eq_ignore_ascii_case("text"));
                let horizontal = (!fills_width).then(|| element.align("align").unwrap_or(Align::Center));
                let vertical = element.align("valign").unwrap_or(Align::Center);
                cells.push(Cell { spans, size, frame, inset, horizontal, vertical, ruled, content });
            }
        }
        let tracks = [tracks(&cells, 0, free_from.len(), spacing), tracks(&cells, 1, rows.len(), spacing)];
        let [width, height] = tracks.each_ref().map(|tracks| extent(tracks, spacing) + 2.0 * (spacing + frame.border));
        let size = frame.size(Size::new(width, height), cells.iter().all(|cell| cell.content.may_shrink()));
        Ok(Self { size, frame, spacing, tracks, cells })
    }

    pub(super) fn place(&self, rect: Rect, cells: &mut Cells) {
        self.frame.place(rect, cells);
        let inner = rect.grown(-self.frame.border - self.spacing);
        let (xs, ys) = (self.starts(0, inner.x, inner.width), self.starts(1, inner.y, inner.height));
        for cell in &self.cells {
            let [columns, rows] = &cell.spans;
            let (x, y) = (xs[columns.start], ys[rows.start]);
            let rect = Rect::new(x, y, xs[columns.end] - x - self.spacing, ys[rows.end] - y - self.spacing);
            if rect.width < 0.0 || rect.height < 0.0 {
                continue;
            }
            cell.frame.place(rect, cells);
            let [top_left, top_right, _, bottom_left] = corners(rect.grown(self.spacing / 2.0));
            cells.rules.extend(cell.ruled[0].then_some([top_left, bottom_left]));
            cells.rules.extend(cell.ruled[1].then_some([top_left, top_right]));
            let room = rect.grown(-cell.inset);
            let size = match (&cell.content, cell.horizontal) {
                (Block::Table(_), _) => room.size(),
                (Block::Image(picture, scale), _) => picture.size_in(room.size(), scale),
                (Block::Text(text), None) => Size::new(room.width, text.size.height),
                (Block::Text(text), Some(_)) => text.size,
            };
            cell.content.place(aligned(size, room, [cell.horizontal.unwrap_or(Align::Start), cell.vertical]), cells);
        }
    }

    /// Where each track starts and where one more would, with spare room shared equally.
    fn starts(&self, axis: usize, start: f64, length: f64) -> Vec<f64> {
        let tracks = &self.tracks[axis];
        let spare = (length - extent(tracks, self.spacing)) / tracks.len() as f64;
        let mut starts = vec![start];
        for (index, track) in tracks.iter().enumerate() {
            starts.push(starts[index] + track + spare + self.spacing);
        }
        starts
    }
}

/// The rows of a table or the cells of a row, each with whether a `rule` element comes before it.
fn parts<'a>(parent: &'a Element, part: &str, rule: &str) -> Result<Vec<(&'a Element, bool)>, String> {
    let (mut parts, mut ruled) = (Vec::new(), false);
    for child in parent.children() {
        if child.name == part {
            parts.push((child, ruled));
        } else if child.name != rule {
            return Err(format!("`<{}>` cannot stand directly in `<{}>`", child.name, parent.name));
        }
        ruled = child.name == rule;
    }
    Ok(parts)
}

/// Widens the tracks of each cell until it fits, cells with short spans first.
fn tracks(cells: &[Cell], axis: usize, count: usize, spacing: f64) -> Vec<f64> {
    let (mut tracks, mut cells) = (vec![0.0; count], Vec::from_iter(cells));
    cells.sort_by_key(|cell| cell.spans[axis].len());
    for cell in cells {
        let spanned = &mut tracks[cell.spans[axis].clone()];
        let lack = [cell.size.width, cell.size.height][axis] - extent(spanned, spacing);
        let share = lack.max(0.0) / spanned.len() as f64;
        for track in spanned.iter_mut() {
            *track += share;
        }
    }
    tracks
}

fn extent(tracks: &[f64], spacing: f64) -> f64 {
    tracks.iter().sum::<f64>() + spacing * tracks.len().saturating_sub(1) as f64
}
