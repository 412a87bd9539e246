//! Solves a PACE 2024 instance of one-sided crossing minimisation, and prints the free layer's order.
//!
//!     cargo run --release -p tierline-crossings --example two_layer -- FILE.gr
//!
//! A file has the header `p ocr FIXED FREE EDGES` and then an edge a line. Vertices are numbered from 1, the fixed
//! layer first, and lines that begin with `c` are comments. If the header ends with a cutwidth, an ordering of all
//! vertices, one a line, precedes the edges; it is not needed here.

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;
use std::{env, fs};

/// Far beyond any PACE instance, and keeps a mistyped header from exhausting memory.
const MAX_VERTICES: u32 = 100_000_000;

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: two_layer FILE.gr");
        return ExitCode::from(2);
    };
    let text = fs::read(path).map_err(|error| error.to_string());
    let outcome = text.and_then(|bytes| solve(&String::from_utf8_lossy(&bytes))).and_then(|order| print(&order));
    outcome
        .inspect_err(|error| eprintln!("error: {}: {error}", path.display()))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn print(text: &str) -> Result<(), String> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(format!("cannot print the order: {error}")),
        _ => Ok(()),
    }
}

/// The text of the solution, for the text of an instance.
pub(crate) fn solve(text: &str) -> Result<String, String> {
    let (header, edges) = parse(text)?;
    let order = tierline_crossings::order_free_layer(header.fixed, header.free, &edges);
    Ok(order.map_err(|error| error.to_string())?.iter().map(|free| format!("{}\n", header.fixed + free + 1)).collect())
}

fn parse(text: &str) -> Result<(Header, Vec<(u32, u32)>), String> {
    let lines = text.trim_start_matches('\u{FEFF}').lines().map(str::trim).zip(1_usize..);
    let mut lines = lines.filter(|(line, _)| !line.is_empty() && !line.starts_with('c'));
    let at = |number| move |error| format!("line {number}: {error}");
    let (line, header_number) = lines.next().ok_or("the header \"p ocr FIXED FREE EDGES\" is missing")?;
    let header = Header::parse(line).map_err(at(header_number))?;
    let ordering = if header.has_cutwidth { header.fixed + header.free } else { 0 };
    for (line, number) in lines.by_ref().take(ordering as usize) {
        header.check_ordering_entry(line).map_err(at(number))?;
    }
    let edges = lines.map(|(line, number)| header.edge(line).map_err(at(number))).collect::<Result<Vec<_>, _>>()?;
    if edges.len() != header.edges as usize {
        let error = format!("the header announces {} edges, but the file has {}", header.edges, edges.len());
        return Err(at(header_number)(error));
    }
    Ok((header, edges))
}

struct Header {
    fixed: u32,
    free: u32,
    edges: u32,
    has_cutwidth: bool,
}

impl Header {
    fn parse(line: &str) -> Result<Self, String> {
        let words: Vec<&str> = line.split_whitespace().collect();
        let (["p", "ocr", fixed, free, edges, cutwidth @ ..], ..=6) = (&words[..], words.len()) else {
            return Err("expected the header \"p ocr FIXED FREE EDGES\"".into());
        };
        let (fixed, free, edges) = (number(fixed)?, number(free)?, number(edges)?);
        if fixed.saturating_add(free) > MAX_VERTICES {
            return Err(format!("there are more than {MAX_VERTICES} vertices"));
        }
        let has_cutwidth = cutwidth.first().copied().map(number).transpose()?.is_some();
        Ok(Self { fixed, free, edges, has_cutwidth })
    }

    fn check_ordering_entry(&self, line: &str) -> Result<(), String> {
        if line.contains(char::is_whitespace) {
            return Err("expected one vertex of the cutwidth ordering".into());
        }
        self.vertex(line).map(drop)
    }

    /// An edge, with each end numbered from 0 within its layer.
    fn edge(&self, line: &str) -> Result<(u32, u32), String> {
        let mut words = line.split_whitespace();
        let (Some(a), Some(b), None) = (words.next(), words.next(), words.next()) else {
            return Err("expected an edge of two vertices".into());
        };
        let (a, b) = (self.vertex(a)?, self.vertex(b)?);
        if (a <= self.fixed) == (b <= self.fixed) {
            return Err(format!("vertices {a} and {b} are in the same layer"));
        }
        Ok((a.min(b) - 1, a.max(b) - self.fixed - 1))
    }

    fn vertex(&self, word: &str) -> Result<u32, String> {
        let (vertex, last) = (number(word)?, self.fixed + self.free);
        if (1..=last).contains(&vertex) {
            Ok(vertex)
        } else {
            Err(format!("vertex {vertex} is not within 1 to {last}"))
        }
    }
}

fn number(word: &str) -> Result<u32, String> {
    word.parse().map_err(|_| format!("{word:?} is not a whole number from 0 to {}", u32::MAX))
}

#[test]
fn runs() {
    assert_eq!(solve("p ocr 2 2 2\n1 4\n2 3\n").unwrap(), "4\n3\n");
}
