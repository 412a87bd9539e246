use tierline_graph::{Align, Color, Point, Rect, Size, Style};

use super::monospace;
use crate::dot::cells::{Cells, PlacedText};
use crate::dot::images::Images;
use crate::dot::model::Value;
use crate::dot::{html, records};

fn record(label: &str, horizontal: bool, min: (f64, f64)) -> Result<Cells, String> {
    let room = records::Room { least: min.into(), is_fixed: false, margin: Size::new(8.0, 4.0) };
    let (label, images) = (Value { text: label.into(), html: false }, &Images::default());
    records::lay_out(&label, horizontal, room, &Style::default(), html::Sources { measure: &monospace, images })
}

fn markup(label: &str) -> Result<Cells, String> {
    html::lay_out(
        label,
        Size::default(),
        &Style::default(),
        html::Sources { measure: &monospace, images: &Images::default() },
    )
}

fn texts(cells: &Cells) -> Vec<(&str, f64, f64)> {
    cells.texts.iter().map(|PlacedText { rect, text, .. }| (text.as_str(), rect.x, rect.y)).collect()
}

#[test]
fn braces_turn_a_record() {
    let cells = record("a | { <p> b | ccc }", true, (0.0, 0.0)).unwrap();
    assert_eq!(cells.size, Size::new(72.0, 56.0));
    assert_eq!(texts(&cells), [("a", 8.0, 18.0), ("b", 44.0, 4.0), ("ccc", 34.0, 32.0)]);
    assert_eq!(cells.ports, [("p".into(), Rect::new(26.0, 0.0, 46.0, 28.0))]);
    assert_eq!(cells.rules, [[(26.0, 0.0), (26.0, 56.0)], [(26.0, 28.0), (72.0, 28.0)]].map(|it| it.map(Point::from)));
}

#[test]
fn fields_share_spare_room_and_resolve_their_escapes() {
    let cells = record(r"\{\|  x\l | y\r", false, (100.0, 76.0)).unwrap();
    assert_eq!(texts(&cells), [("{| x", 8.0, 9.0), ("y", 8.0, 47.0)]);
    let PlacedText { rect, style, .. } = &cells.texts[1];
    assert_eq!((rect.right(), *style.text_align()), (92.0, Align::End));
}

#[test]
fn cells_span_rows_and_columns() {
    let cells = markup(
        r#"<TABLE border="0" cellborder='1' cellspacing="0" cellpadding="4">
             <tr><td rowspan="2" port="a" bgcolor="red">a</td><td colspan="2" port="b">bbbbb</td></tr> <!-- x -->
             <tr><td port="c">c</td><td><table border="0" cellspacing="0" cellpadding="0"><tr><td port="d">d</td></tr></table></td></tr>
           </table>"#,
    )
    .unwrap();
    let rects = [(0.0, 0.0, 20.0, 60.0), (20.0, 0.0, 60.0, 30.0), (20.0, 30.0, 30.0, 30.0), (55.0, 35.0, 20.0, 20.0)];
    let rects = rects.map(|(x, y, width, height)| Rect::new(x, y, width, height));
    assert_eq!(cells.ports, ["a", "b", "c", "d"].map(String::from).into_iter().zip(rects).collect::<Vec<_>>());
    let fills: Vec<_> = cells.boxes.iter().map(|(rect, style)| (*rect, *style.fill())).collect();
    assert_eq!(fills, [(rects[0], Some(Color::new(255, 0, 0, 255)))]);
    assert_eq!((cells.size, cells.rules.len()), (Size::new(80.0, 60.0), 16));
}

#[test]
fn borders_take_their_width_and_the_colour_of_their_table() {
    let cells = markup(r#"<table border="3" cellborder="1" color="red"><tr><td>a</td></tr></table>"#).unwrap();
    let borders: Vec<_> = cells.boxes.iter().map(|(rect, it)| (rect.x, *it.stroke_width(), *it.stroke())).collect();
    let red = Some(Color::new(255, 0, 0, 255));
    assert_eq!((borders, cells.rules.len()), (vec![(1.0, Some(3.0), red), (5.0, Some(1.0), red)], 0));
}

#[test]
fn text_is_set_in_runs_and_lines() {
    let cells =
        markup(r#"a <b>&lt;&eacute;</b><br/><font point-size="9" face="Times-Italic">c</font><BR ALIGN="right"><img src="x"/>"#).unwrap();
    assert_eq!(texts(&cells), [("a", 0.0, 0.0), ("<é", 20.0, 0.0), ("c", 30.0, 20.0)]);
    assert_eq!((*cells.texts[1].style.bold(), *cells.texts[2].style.font_size()), (true, Some(9.0)));
    assert_eq!((cells.size, *cells.texts[2].style.italic()), (Size::new(40.0, 40.0), true));
}

#[test]
fn faults_are_named() {
    let fields = |label: &str| record(label, true, (0.0, 0.0));
    for (result, expected) in [
        (fields("{a"), "no closing `}`"),
        (fields("a|b}"), "`}` is out of place in field 2"),
        (fields("<a"), "no closing `>`"),
        (fields(&"{".repeat(100_000)), "deeper than 100"),
        (markup("<b>a"), "`<b>` is never closed"),
        (markup("<b>a</i>"), "`</i>` does not close"),
        (markup("<table><td/></table>"), "`<td>` cannot stand directly in `<table>`"),
        (markup("<table><tr><td colspan='9999'/></tr></table>"), "more than 1000 columns"),
        (markup(&"<b>".repeat(100_000)), "deeper than 100"),
    ] {
        let error = result.unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}
