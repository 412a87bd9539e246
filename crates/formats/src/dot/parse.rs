//! Parses DOT by recursive descent, after the grammar at <https://graphviz.org/doc/info/lang.html>.

use std::borrow::Cow;
use std::mem;

use foldhash::HashSet;

use super::charset;
use super::lexer::{Kind, Lexer, Token};
use super::model::{Attributes, Model, Presets, Value};
use super::respace::{Respaced, respace};
use super::scopes::{Mention, Operand, Scopes, Target};
use crate::ReadError;
use crate::source::Source;
use crate::warnings::shorten;

/// How deeply subgraphs may nest. It bounds the recursion.
const MAX_NESTING: usize = 200;
/// How many different attribute names a graph may use. It bounds the lists that are searched and inherited.
const MAX_ATTRIBUTE_NAMES: usize = 500;
/// How much of a token an error quotes.
const QUOTED_CHARACTERS: usize = 30;

/// Reads the first graph of a file, and gives the warnings about its text.
pub(crate) fn parse(bytes: &[u8], presets: &Presets) -> Result<(Model, Vec<String>), ReadError> {
    let Source { text, mut warnings, .. } = charset::decode(bytes)?;
    let (model, more) = match respace(&text) {
        Some(respaced) => parse_either(&text, &respaced, presets)?,
        None => parse_text(&text, presets)?,
    };
    warnings.extend(more);
    Ok((model, warnings))
}

/// Parses text with unusual spaces outside its strings. They are read as spaces or, with a warning, as letters: the
/// likelier way first, and the other if that fails.
fn parse_either(text: &str, respaced: &Respaced, presets: &Presets) -> Result<(Model, Vec<String>), ReadError> {
    let as_letters = || {
        let (model, mut warnings) = parse_text(text, presets).ok()?;
        let (name, line) = (shorten(&respaced.first.0), line_at(text, respaced.first.1));
        warnings.push(format!("line {line}: {name} is read as one name; put it in quotes if it is one"));
        Some((model, warnings))
    };
    if respaced.is_certain {
        parse_text(&respaced.text, presets).or_else(|error| as_letters().ok_or(error))
    } else {
        as_letters().map_or_else(|| parse_text(&respaced.text, presets), Ok)
    }
}

fn parse_text(text: &str, presets: &Presets) -> Result<(Model, Vec<String>), ReadError> {
    let (mut lexer, mut warnings) = (Lexer::new(text), Vec::new());
    let token = lexer.next()?;
    let mut parser = Parser { lexer, token, scopes: Scopes::default(), names: HashSet::default() };
    parser.graph(presets)?;
    let line = |offset: usize| line_at(text, offset);
    if let Some(offset) = parser.lexer.run_on_number {
        let advice = "put it in quotes if it is one name";
        warnings.push(format!("line {}: a number runs into other text and was split from it; {advice}", line(offset)));
    }
    match parser.token.kind {
        Kind::End => {}
        Kind::Strict | Kind::Graph | Kind::Digraph => {
            warnings.push(format!("line {}: another graph begins; only the first is read", line(parser.token.start)));
        }
        _ => return Err(parser.expected("nothing after the graph's closing `}`")),
    }
    Ok((parser.scopes.model, warnings))
}

fn line_at(text: &str, offset: usize) -> usize {
    text[..offset].matches('\n').count() + 1
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The next token, not yet consumed.
    token: Token<'a>,
    scopes: Scopes<'a>,
    names: HashSet<Cow<'a, str>>,
}

impl<'a> Parser<'a> {
    fn graph(&mut self, presets: &Presets) -> Result<(), ReadError> {
        let strict = self.take(Kind::Strict)?;
        let directed = self.take(Kind::Digraph)?;
        if !directed && !self.take(Kind::Graph)? {
            return Err(self.expected("`graph` or `digraph`"));
        }
        let name = self.optional_id()?.unwrap_or_default();
        self.scopes = Scopes::new(name.into(), directed, strict);
        self.scopes.assign(Target::Graph, &presets.graph);
        self.scopes.assign(Target::Nodes, &presets.node);
        self.scopes.assign(Target::Edges, &presets.edge);
        self.body(0)?;
        self.take(Kind::Mark(b';')).map(drop)
    }

    fn body(&mut self, depth: usize) -> Result<(), ReadError> {
        let start = self.token.start;
        if depth > MAX_NESTING {
            return Err(self
                .lexer
                .error(start, format!("subgraphs nest deeper than {MAX_NESTING}, which is the limit")));
        }
        self.require(b'{', "`{`")?;
        while !self.take(Kind::Mark(b'}'))? {
            if self.token.kind == Kind::End {
                return Err(self.lexer.error(start, "this `{` has no closing `}`"));
            }
            if !self.take(Kind::Mark(b';'))? {
                self.statement(depth)?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, depth: usize) -> Result<(), ReadError> {
        let start = self.token.start;
        let first = match self.token.kind {
            Kind::Graph => return self.defaults(Target::Graph),
            Kind::Node => return self.defaults(Target::Nodes),
            Kind::Edge => return self.defaults(Target::Edges),
            Kind::Subgraph | Kind::Mark(b'{') => self.subgraph(depth)?,
            _ => {
                let name = self.id("a statement or `}`")?;
                if self.token.kind == Kind::Mark(b'=') {
                    let mut attributes = Attributes::default();
                    self.assignment(name, &mut attributes)?;
                    self.scopes.assign(Target::Graph, &attributes);
                    return Ok(());
                }
                self.nodes(name)?
            }
        };
        let mut operands = vec![first];
        while self.edge_operator()? {
            operands.push(if matches!(self.token.kind, Kind::Subgraph | Kind::Mark(b'{')) {
                self.subgraph(depth)?
            } else {
                let name = self.id("a node or a subgraph")?;
                self.nodes(name)?
            });
        }
        let attributes = self.attributes()?;
        match &operands[..] {
            [Operand::Nodes(nodes)] => {
                for &(node, _) in nodes {
                    self.scopes.model.nodes[node].update(&attributes);
                }
            }
            // Graphviz, too, applies a list after a lone subgraph to nothing.
            [Operand::Subgraph(_)] => {}
            _ => self.scopes.connect(operands, &attributes).map_err(|message| self.lexer.error(start, message))?,
        }
        Ok(())
    }

    fn defaults(&mut self, target: Target) -> Result<(), ReadError> {
        let keyword = self.advance()?.text;
        if self.token.kind != Kind::Mark(b'[') {
            return Err(self.expected(&format!("`[` after the keyword `{keyword}`")));
        }
        let attributes = self.attributes()?;
        self.scopes.assign(target, &attributes);
        Ok(())
    }

    fn subgraph(&mut self, depth: usize) -> Result<Operand, ReadError> {
        let name = if self.take(Kind::Subgraph)? { self.optional_id()? } else { None };
        let subgraph = self.scopes.open(name);
        self.body(depth + 1)?;
        self.scopes.close();
        Ok(Operand::Subgraph(subgraph))
    }

    fn nodes(&mut self, first: Cow<'a, str>) -> Result<Operand, ReadError> {
        let mut nodes = vec![self.mention(first)?];
        while self.take(Kind::Mark(b','))? {
            let name = self.id("a node after `,`")?;
            nodes.push(self.mention(name)?);
        }
        Ok(Operand::Nodes(nodes))
    }

    fn mention(&mut self, name: Cow<'a, str>) -> Result<Mention, ReadError> {
        let node = self.scopes.node(name);
        if !self.take(Kind::Mark(b':'))? {
            return Ok((node, None));
        }
        let mut port = self.id("a port after `:`")?.into_owned();
        if self.take(Kind::Mark(b':'))? {
            port = port + ":" + &self.id("a compass point after `:`")?;
        }
        Ok((node, Some(port)))
    }

    fn edge_operator(&mut self) -> Result<bool, ReadError> {
        match (self.token.kind, self.scopes.model.directed) {
            (Kind::Arrow, true) | (Kind::Line, false) => self.advance().map(|_| true),
            (Kind::Arrow, false) => Err(self.expected("`--`, since this is a `graph` and not a `digraph`")),
            (Kind::Line, true) => Err(self.expected("`->`, since this is a `digraph`")),
            _ => Ok(false),
        }
    }

    fn attributes(&mut self) -> Result<Attributes, ReadError> {
        let mut attributes = Attributes::default();
        while self.take(Kind::Mark(b'['))? {
            while !self.take(Kind::Mark(b']'))? {
                let name = self.id("an attribute or `]`")?;
                self.assignment(name, &mut attributes)?;
                if matches!(self.token.kind, Kind::Mark(b',' | b';')) {
                    self.advance()?;
                }
            }
        }
        Ok(attributes)
    }

    fn assignment(&mut self, name: Cow<'a, str>, attributes: &mut Attributes) -> Result<(), ReadError> {
        if self.names.insert(name.clone()) && self.names.len() > MAX_ATTRIBUTE_NAMES {
            let message = format!("there are more than {MAX_ATTRIBUTE_NAMES} attribute names, which is the limit");
            return Err(self.lexer.error(self.token.start, message));
        }
        self.require(b'=', "`=` after the attribute's name")?;
        let html = self.token.kind == Kind::Html;
        attributes.set(&name, Value { text: self.id("a value after `=`")?.into(), html });
        Ok(())
    }

    fn id(&mut self, what: &str) -> Result<Cow<'a, str>, ReadError> {
        self.optional_id()?.ok_or_else(|| self.expected(what))
    }

    fn optional_id(&mut self) -> Result<Option<Cow<'a, str>>, ReadError> {
        if !matches!(self.token.kind, Kind::Bare | Kind::Quoted | Kind::Html) {
            return Ok(None);
        }
        let Token { kind, mut text, .. } = self.advance()?;
        while kind != Kind::Bare && self.take(Kind::Mark(b'+'))? {
            if !matches!(self.token.kind, Kind::Quoted | Kind::Html) {
                return Err(self.expected("a string in quotes after `+`"));
            }
            text.to_mut().push_str(&self.advance()?.text);
        }
        Ok(Some(text))
    }

    fn advance(&mut self) -> Result<Token<'a>, ReadError> {
        Ok(mem::replace(&mut self.token, self.lexer.next()?))
    }

    /// Consumes the next token if it is of this kind.
    fn take(&mut self, kind: Kind) -> Result<bool, ReadError> {
        if self.token.kind == kind { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn require(&mut self, mark: u8, what: &str) -> Result<(), ReadError> {
        if self.take(Kind::Mark(mark))? { Ok(()) } else { Err(self.expected(what)) }
    }

    fn expected(&self, what: &str) -> ReadError {
        let text: String = self.token.text.chars().take(QUOTED_CHARACTERS).flat_map(char::escape_debug).collect();
        let found = match self.token.kind {
            Kind::End => "the end of the file".into(),
            Kind::Quoted | Kind::Html => format!("the string \"{text}\""),
            Kind::Mark(b'-' | b'.' | b'/') => format!("`{text}`; a name that contains it needs quotes"),
            Kind::Mark(b'`') => "a backtick; if it is part of a Markdown fence, remove that".into(),
            Kind::Bare | Kind::Arrow | Kind::Line | Kind::Mark(_) => format!("`{text}`"),
            _ => format!("the keyword `{text}`"),
        };
        self.lexer.error(self.token.start, format!("expected {what}, found {found}"))
    }
}
