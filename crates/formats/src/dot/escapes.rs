//! Resolves the escapes in a label: <https://graphviz.org/docs/attr-types/escString/>.

use tierline_graph::{Align, Style};

/// What the escapes `\G`, `\N`, `\E`, `\T`, `\H` and `\L` stand for.
#[derive(Clone, Copy, Default)]
pub(super) struct Names<'a> {
    pub(super) graph: &'a str,
    pub(super) node: &'a str,
    pub(super) edge: &'a str,
    pub(super) tail: &'a str,
    pub(super) head: &'a str,
    /// The text of the element's own label, once that is known.
    pub(super) label: Option<&'a str>,
}

/// `raw` with its escapes and entities resolved, and the alignment of each line, which the break at its end chooses.
pub(super) fn resolve(raw: &str, names: &Names<'_>) -> (String, Vec<Align>) {
    let (mut text, mut aligns, mut line) = (String::with_capacity(raw.len()), Vec::new(), String::new());
    let mut end_line = |line: &mut String, align: Align| {
        for part in html_escape::decode_html_entities(line).split('\n') {
            text.extend((!aligns.is_empty()).then_some('\n'));
            text.push_str(part);
            aligns.push(align);
        }
        line.clear();
    };
    let mut rest = raw.chars();
    while let Some(letter) = rest.next() {
        match letter {
            '\\' => match rest.next() {
                Some('G') => line.push_str(names.graph),
                Some('N') => line.push_str(names.node),
                Some('E') => line.push_str(names.edge),
                Some('T') => line.push_str(names.tail),
                Some('H') => line.push_str(names.head),
                Some('L') => line.push_str(names.label.unwrap_or("L")),
                Some('n') => end_line(&mut line, Align::Center),
                Some('l') => end_line(&mut line, Align::Start),
                Some('r') => end_line(&mut line, Align::End),
                other => line.extend(other),
            },
            '\n' => end_line(&mut line, Align::Center),
            '\r' => {}
            _ => line.push(letter),
        }
    }
    // A line break ends a line; it does not start one.
    if !line.is_empty() {
        end_line(&mut line, Align::Center);
    }
    (text, aligns)
}

/// The text of a label, and `font` with the alignment of its lines.
pub(super) fn styled(raw: &str, names: &Names<'_>, font: &Style) -> (String, Style) {
    let ((text, aligns), mut style) = (resolve(raw, names), font.clone());
    if aligns.iter().all(|&align| align == aligns[0]) {
        style.set_text_align(aligns.first().copied().unwrap_or(Align::Center));
    } else {
        style.set_line_aligns(aligns);
    }
    (text, style)
}

/// Whether all lines are centred. Others are set against the sides of their box, which must then fill its room.
pub(super) fn is_centered(style: &Style) -> bool {
    *style.text_align() == Align::Center && style.line_aligns().is_empty()
}

/// The label of a record with `\N` and `\G` resolved, so that the names divide no field.
pub(super) fn name_fields(raw: &str, names: &Names<'_>) -> String {
    let quoted = |name: &str| name.replace('\\', "\\\\");
    let quoted = |name| "{}|<>".chars().fold(quoted(name), |name, mark| name.replace(mark, &format!("\\{mark}")));
    let (mut text, mut rest) = (String::with_capacity(raw.len()), raw.chars());
    while let Some(letter) = rest.next() {
        match (letter == '\\').then(|| rest.next()).flatten() {
            Some('N') => text.push_str(&quoted(names.node)),
            Some('G') => text.push_str(&quoted(names.graph)),
            escaped => text.extend([letter].into_iter().chain(escaped)),
        }
    }
    text
}

/// The markup of an HTML label with the names resolved. Any other backslash there is a letter.
pub(super) fn name_markup(raw: &str, names: &Names<'_>) -> String {
    let (mut text, mut rest) = (String::with_capacity(raw.len()), raw.chars());
    while let Some(letter) = rest.next() {
        let name = match ((letter == '\\').then(|| rest.next()).flatten(), names.label) {
            (Some('G'), _) => names.graph,
            (Some('N'), _) if !names.node.is_empty() => names.node,
            (Some('E'), _) if !names.edge.is_empty() => names.edge,
            (Some('T'), _) if !names.edge.is_empty() => names.tail,
            (Some('H'), _) if !names.edge.is_empty() => names.head,
            (Some('L'), Some(label)) => label,
            (escaped, _) => {
                text.extend([letter].into_iter().chain(escaped));
                continue;
            }
        };
        let name = html_escape::encode_quoted_attribute(name);
        text.push_str(&name.replace('|', "&#124;").replace('{', "&#123;").replace('}', "&#125;"));
    }
    text
}
