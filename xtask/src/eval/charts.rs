//! Box plots and stacked bars, as SVG within the report.

use std::fmt::{self, Write};

use super::report::escape;
use super::statistics::five_numbers;

/// In pixels: the room for names, the plot beside it, and each row.
const NAMES: f64 = 110.0;
const WIDTH: f64 = 380.0;
const ROW: f64 = 28.0;

fn open(out: &mut String, rows: usize, title: &str) -> fmt::Result {
    let (width, height) = (NAMES + WIDTH + 70.0, ROW * (rows + 1) as f64);
    write!(out, r#"<svg viewBox="0 0 {width} {height}" width="{width}" role="img" aria-label="{}">"#, escape(title))
}

fn name(out: &mut String, row: usize, name: &str) -> fmt::Result {
    write!(
        out,
        r#"<text x="{}" y="{}" text-anchor="end">{}</text>"#,
        NAMES - 12.0,
        ROW * (row as f64 + 0.65),
        escape(name)
    )
}

/// One box for each of the `rows`, which hold a name and sorted changes in percent.
pub(super) fn box_plot(out: &mut String, title: &str, rows: &[(&str, Vec<f64>)]) -> fmt::Result {
    // The scale is that of the whiskers, so that one wild outlier does not flatten all boxes.
    let boxes = rows.iter().filter(|row| !row.1.is_empty()).map(|row| five_numbers(&row.1));
    let (low, high) =
        boxes.fold((-5.0_f64, 5.0_f64), |(low, high), numbers| (low.min(numbers[0]), high.max(numbers[4])));
    let step = (0..)
        .flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)))
        .find(|step| 6.0 * step >= high - low);
    let step = step.unwrap_or(1.0);
    let (first, last) = ((low / step).floor(), (high / step).ceil());
    let least = (first * step).max(-100.0);
    let x = |value: f64| NAMES + WIDTH * ((value - least) / (last * step - least)).clamp(0.0, 1.0);
    open(out, rows.len(), title)?;
    let floor = ROW * rows.len() as f64;
    for value in (first as i64..=last as i64).map(|tick| tick as f64 * step).filter(|&value| value >= least) {
        let (x, class) = (x(value), if value == 0.0 { "zero" } else { "grid" });
        write!(out, r#"<path class="{class}" d="M{x:.1} 0V{floor}"/>"#)?;
        write!(out, r#"<text class="tick" x="{x:.1}" y="{}" text-anchor="middle">{value}%</text>"#, floor + 16.0)?;
    }
    for (row, (label, changes)) in rows.iter().enumerate() {
        name(out, row, label)?;
        if changes.is_empty() {
            continue;
        }
        let (numbers, y) = (five_numbers(changes), ROW * (row as f64 + 0.5));
        let [start, lower, median, upper, end] = numbers.map(x);
        write!(out, r#"<g><title>median {:+.1}% of {} graphs</title>"#, numbers[2], changes.len())?;
        write!(out, r#"<path class="whisker" d="M{start:.1} {y}H{end:.1}m0 -5v10M{start:.1} {y}m0 -5v10"/>"#)?;
        write!(out, r#"<rect class="box" x="{lower:.1}" y="{}" width="{:.1}" height="16"/>"#, y - 8.0, upper - lower)?;
        write!(out, r#"<path class="median" d="M{median:.1} {y}m0 -9v18"/></g>"#)?;
        for &outlier in changes.iter().filter(|&&change| change < numbers[0] || change > numbers[4]) {
            write!(out, r#"<circle cx="{:.1}" cy="{y}" r="2.5"><title>{outlier:+.0}%</title></circle>"#, x(outlier))?;
        }
    }
    out.write_str("</svg>")
}

/// One bar for each of the `rows`, which hold a name and the milliseconds of each of the `parts`.
pub(super) fn stacked_bars(out: &mut String, parts: &[&str], rows: &[(&str, Vec<f64>)]) -> fmt::Result {
    let longest = rows.iter().map(|row| row.1.iter().sum::<f64>()).fold(f64::MIN_POSITIVE, f64::max);
    open(out, rows.len() - 1, "Time per phase")?;
    for (row, (label, times)) in rows.iter().enumerate() {
        name(out, row, label)?;
        let (mut x, y) = (NAMES, ROW * row as f64);
        for (index, (part, time)) in parts.iter().zip(times).enumerate() {
            let width = WIDTH * time / longest;
            write!(out, r#"<rect class="part{index}" x="{x:.1}" y="{}" width="{width:.1}" height="18">"#, y + 5.0)?;
            write!(out, "<title>{part}: {time:.1} ms</title></rect>")?;
            x += width;
        }
        write!(out, r#"<text x="{:.1}" y="{}">{:.1} ms</text>"#, x + 6.0, y + 0.65 * ROW, times.iter().sum::<f64>())?;
    }
    out.write_str("</svg>")
}
