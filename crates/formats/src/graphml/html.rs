//! Makes plain text of a label in HTML. yEd takes any tag soup, so nothing here is an error.

use html_escape::decode_html_entities;

/// The elements that stand on lines of their own.
const BLOCKS: [&str; 15] =
    ["center", "dd", "div", "dt", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "li", "p", "table", "tr"];

/// The elements whose content is not shown.
const HIDDEN: [&str; 3] = ["script", "style", "title"];

/// The text that yEd shows for `label`, which is HTML if it opens with `<html`.
pub(super) fn shown_text(label: String) -> String {
    let is_html = label.get(.."<html".len()).is_some_and(|start| start.eq_ignore_ascii_case("<html"));
    if is_html { plain_text(&label) } else { label }
}

/// The text of `html`, with its line breaks.
pub(super) fn plain_text(mut html: &str) -> String {
    let (mut lines, mut line, mut is_hidden) = (Vec::new(), String::new(), false);
    while !html.is_empty() {
        let (text, markup) = html.split_at(markup_start(html));
        line += if is_hidden { "" } else { text };
        let close = if markup.starts_with("<!--") { "-->" } else { ">" };
        let (tag, rest) = markup.split_once(close).unwrap_or((markup, ""));
        let is_end = tag.starts_with("</");
        let mut words = tag.trim_start_matches(['<', '/']).split(|next: char| !next.is_ascii_alphanumeric());
        let name = words.next().unwrap_or_default().to_ascii_lowercase();
        if name == "br" || BLOCKS.contains(&name.as_str()) {
            let ended = std::mem::take(&mut line);
            lines.extend((name == "br" || !ended.trim_ascii().is_empty()).then_some(ended));
        }
        match name.as_str() {
            "li" if !is_end => line += "• ",
            "td" | "th" => line += " ",
            name if HIDDEN.contains(&name) => is_hidden = !is_end,
            _ => {}
        }
        html = rest;
    }
    lines.push(line);
    let lines = lines.iter().map(|line| line.split_ascii_whitespace().collect::<Vec<_>>().join(" "));
    decode_html_entities(lines.collect::<Vec<_>>().join("\n").trim_ascii()).into()
}

/// Where the next tag or comment opens, or else the end. The `<` of `a < b` opens none.
fn markup_start(html: &str) -> usize {
    let opens = |pair: &[u8]| pair[0] == b'<' && (pair[1].is_ascii_alphabetic() || matches!(pair[1], b'/' | b'!'));
    html.as_bytes().windows(2).position(opens).unwrap_or(html.len())
}
