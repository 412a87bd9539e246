//! The HTML report, which is one file and needs no script.

use std::fmt::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};

use super::samples::Sample;
use super::statistics::MEASURES;
use super::trial::PHASES;
use super::{Column, Table, charts, table};

pub(super) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub(super) fn html(samples: &[Sample], columns: &[Column]) -> Result<String, fmt::Error> {
    let mut out =
        String::from(r#"<!doctype html><html lang="en"><meta charset="utf-8"><title>Tierline evaluation</title>"#);
    write!(out, "<style>{}</style><h1>Tierline evaluation</h1><dl>", include_str!("report.css"))?;
    for column in columns {
        write!(out, "<dt>{}</dt><dd>{}</dd>", escape(&column.name), escape(&column.description))?;
    }
    out.write_str("</dl>")?;
    summary(&mut out, samples, columns)?;
    blemishes(&mut out, columns)?;
    times(&mut out, columns)?;
    if columns.len() > 1 {
        changes(&mut out, columns)?;
    }
    failures(&mut out, samples, columns)?;
    drawings(&mut out, samples, columns)?;
    Ok(out + "</html>\n")
}

fn summary(out: &mut String, samples: &[Sample], columns: &[Column]) -> fmt::Result {
    let (count, baseline) = (samples.len(), escape(&columns[0].name));
    write!(
        out,
        "<h2>Quality</h2><p>{count} graphs. Each figure is over that of <b>{baseline}</b>, on the graphs that both drew, "
    )?;
    out.write_str("so lower is better: of the sums for crossings and bends, and the geometric mean for the others. ")?;
    out.write_str("Blemishes are a plain count, and spotless is the share of drawings without any.</p>")?;
    write_table(out, &table::summary(columns))
}

fn blemishes(out: &mut String, columns: &[Column]) -> fmt::Result {
    out.write_str("<h2>Blemishes</h2><p>What is valid but looks careless, summed over the graphs that each drew.</p>")?;
    write_table(out, &table::blemishes(columns))
}

fn write_table(out: &mut String, table: &Table) -> fmt::Result {
    out.write_str("<table>")?;
    for (index, row) in table.iter().enumerate() {
        let tag = if index == 0 { "th" } else { "td" };
        out.write_str("<tr>")?;
        row.iter().try_for_each(|cell| write!(out, "<{tag}>{}</{tag}>", escape(cell)))?;
    }
    out.write_str("</table>")
}

fn times(out: &mut String, columns: &[Column]) -> fmt::Result {
    let sums = |column: &Column| {
        let phases = column.trials.iter().flatten().filter_map(|trial| trial.phases);
        phases.reduce(|sums, times| std::array::from_fn(|phase| sums[phase] + times[phase]))
    };
    let rows: Vec<_> =
        columns.iter().filter_map(|column| Some((column.name.as_str(), sums(column)?.to_vec()))).collect();
    if rows.is_empty() {
        return Ok(());
    }
    out.write_str(r#"<h2>Time per phase</h2><p>Summed over the graphs, on one thread, without reading files.</p><p class="legend">"#)?;
    for (index, (_, name)) in PHASES.iter().enumerate().filter(|(index, _)| rows.iter().any(|row| row.1[*index] > 0.0))
    {
        write!(out, r#"<span class="part{index}">{name}</span>"#)?;
    }
    out.write_str("</p>")?;
    charts::stacked_bars(out, &PHASES.map(|phase| phase.1), &rows)
}

fn changes(out: &mut String, columns: &[Column]) -> fmt::Result {
    write!(
        out,
        "<h2>Change against {}</h2><p>One value for each graph on which the baseline is not zero. ",
        escape(&columns[0].name)
    )?;
    out.write_str(
        r#"Left of the dark line is better. Outliers beyond the scale sit at its ends.</p><div class="plots">"#,
    )?;
    for measure in MEASURES {
        let rows =
            columns[1..].iter().map(|column| (column.name.as_str(), measure.changes(&column.against(&columns[0]))));
        write!(out, "<div><h3>{}</h3>", measure.name)?;
        charts::box_plot(out, measure.name, &rows.collect::<Vec<_>>())?;
        out.write_str("</div>")?;
    }
    out.write_str("</div>")
}

fn failures(out: &mut String, samples: &[Sample], columns: &[Column]) -> fmt::Result {
    let mut heading = Some("<h2>Failures</h2>");
    for column in columns {
        for (sample, error) in
            samples.iter().zip(&column.trials).filter_map(|(sample, trial)| Some((sample, trial.as_ref().err()?)))
        {
            let [graph, name, error] = [&sample.name, &column.name, error].map(|text| escape(text));
            write!(out, "{}<p><b>{graph}</b> under {name}: {error}</p>", heading.take().unwrap_or_default())?;
        }
    }
    Ok(())
}

/// Each picture is an image of its own, so that its ids and styles cannot meet those of another.
fn drawings(out: &mut String, samples: &[Sample], columns: &[Column]) -> fmt::Result {
    let mut heading = Some("<h2>Drawings</h2>");
    for (index, sample) in samples.iter().enumerate() {
        let trials = columns.iter().filter_map(|column| Some((&column.name, column.trials[index].as_ref().ok()?)));
        if trials.clone().all(|(_, trial)| trial.picture.is_none()) {
            continue;
        }
        write!(out, r#"{}<h3>{}</h3><div class="row">"#, heading.take().unwrap_or_default(), escape(&sample.name))?;
        for (name, trial) in trials {
            let Some(picture) = &trial.picture else { continue };
            let (name, image) = (escape(name), BASE64_STANDARD.encode(picture));
            let (crossings, bends) = (trial.figures.crossings(), trial.figures.bends());
            write!(out, "<figure><figcaption><b>{name}</b>: {crossings} crossings, {bends} bends, ")?;
            write!(out, "{} blemishes</figcaption>", trial.blemishes.len())?;
            write!(out, r#"<img alt="The drawing by {name}" src="data:image/svg+xml;base64,{image}"></figure>"#)?;
        }
        out.write_str("</div>")?;
    }
    Ok(())
}
