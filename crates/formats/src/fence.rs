//! Finds the graph in text that was copied from Markdown together with the fence of its code block.

/// The shortest fences, after <https://spec.commonmark.org/0.31.2/#fenced-code-blocks>.
pub(crate) const FENCES: [&str; 2] = ["```", "~~~"];

/// The content of a code block.
pub(crate) struct Block {
    /// Led by empty lines, so that each line has the number that it has in the file.
    pub(crate) text: String,
    /// Names the block if there is other text around it.
    pub(crate) warning: Option<String>,
}

/// The first code block, if it opens before any graph does. A fence within a graph or a comment is part of those.
pub(crate) fn first_block(text: &str) -> Option<Block> {
    let head = &text[..text.find(['{', '<']).unwrap_or(text.len())];
    let is_before = |line: &&str| !line.contains("/*") && fence_of(line).is_none();
    let (before, block) = text.split_at(lines(head).take_while(is_before).map(str::len).sum());
    let fence = fence_of(lines(&head[before.len()..]).next()?)?;
    let rest = after_language(block.split_once(fence)?.1);
    let closes = |line: &str| fence_of(line).is_some_and(|found| found.starts_with(fence) && found == trim(line));
    let length: usize = lines(rest).take_while(|line| !closes(line)).map(str::len).sum();
    let (content, after) = match lines(&rest[length..]).next() {
        Some(closing) => (&rest[..length], &rest[length + closing.len()..]),
        // The closing fence may be missing, or stand right after the graph.
        None => (rest.trim_end().strip_suffix(fence).unwrap_or(rest), ""),
    };
    let line = before.matches('\n').count() + 1;
    let warning = (!trim(before).is_empty() || !trim(after).is_empty())
        .then(|| format!("only the Markdown code block that opens on line {line} is read"));
    Some(Block { text: "\n".repeat(line - 1) + content, warning })
}

/// What follows an opening fence, without the name of a language such as `dot` or `{dot}`. In a chat, the graph may
/// start on the same line.
fn after_language(rest: &str) -> &str {
    let line = rest.split(['\n', '\r']).next().unwrap_or_default();
    let is_in_braces = trim(line).starts_with('{') && trim(line).ends_with('}') && !line.contains(':');
    if is_in_braces || !line.contains(['{', '<']) { &rest[line.len()..] } else { rest.trim_start_matches("json") }
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(['\n', '\r'])
}

fn trim(text: &str) -> &str {
    text.trim_matches(crate::blanks::is_blank)
}

/// The run of backticks or tildes that `line` opens with, if it is long enough for a fence.
fn fence_of(line: &str) -> Option<&str> {
    let line = trim(line);
    let mark = FENCES.iter().find(|fence| line.starts_with(**fence))?.chars().next()?;
    Some(&line[..line.len() - line.trim_start_matches(mark).len()])
}
