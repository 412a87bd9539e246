//! Prints the option table, as a manual page, for a terminal and for programs.

use std::fmt::Write;

use super::spec::{Need, Spec, Support};
use super::table::{self, SECTIONS};
use super::value::Type;
use crate::json::push_string;

const INTRODUCTION: &str = "\
# Options

<!-- Generated from the option table in crates/formats. Do not edit. -->

Tierline reads the options of ELK Layered and some of its own. `tierline options` prints this list, and
[formats.md](formats.md#options) tells how keys and values may be spelled.

An option is *honoured* unless its description begins with \"Mapped\", in which case it has the effect of the near
equivalent described, or it stands under [Ignored](#ignored).

A *parent* is the root or a node with children. A group inherits the options for parents from the parent around it,
except spacings, padding, content alignment, partitioning, wrapping, lanes, the options that are stored on its children,
and the [algorithms that only arrange](algorithms.md) with their own options. Those algorithms also have defaults of
their own.
";

const IGNORED_INTRODUCTION: &str = "\
In a file, one of these gets a warning if it could have changed ELK's drawing: its value is neither ELK's default
nor what Tierline does anyway, and the conditions in the table hold. An `elk.layered.` option gets a warning only if
some group is layered.
";

/// The reference of all options as Markdown: the page `docs/options.md`.
pub fn options_markdown() -> String {
    let mut page = String::from(INTRODUCTION);
    for (title, specs) in SECTIONS {
        let _ = write!(page, "\n## {title}\n\n");
        if specs.iter().all(Spec::is_ignored) {
            page += IGNORED_INTRODUCTION;
            page += "\n| Option | No warning for | Warning | What Tierline does |\n| --- | --- | --- | --- |\n";
        } else {
            page += "| Option | For | Values | Default | Effect |\n| --- | --- | --- | --- | --- |\n";
        }
        for spec in specs {
            let cells = match spec.support {
                Support::Ignored(harmless) => vec![harmless.join(", "), conditions(spec), spec.about.into()],
                Support::Honoured => vec![spec.targets(), values(spec), spec.default.into(), effect(spec)],
                Support::Mapped => {
                    vec![spec.targets(), values(spec), spec.default.into(), format!("Mapped. {}", effect(spec))]
                }
            };
            let _ = writeln!(page, "| `{}` | {} |", spec.name(), cells.join(" | "));
        }
    }
    page
}

/// The reference as plain text, limited to the options whose name holds `filter` in any case.
pub fn options_text(filter: &str) -> String {
    let (mut text, filter) = (String::new(), filter.to_lowercase());
    for spec in table::all().filter(|spec| spec.name().to_lowercase().contains(&filter)) {
        let status = match spec.support {
            Support::Honoured => format!("honoured, for {}", spec.targets()),
            Support::Mapped => format!("mapped, for {}", spec.targets()),
            Support::Ignored(_) if matches!(spec.needs, [Need::Never]) => "ignored without a warning".into(),
            Support::Ignored([]) => "ignored with a warning".into(),
            Support::Ignored(harmless) => format!("ignored with a warning, unless {}", harmless.join(" or ")),
        };
        let _ = writeln!(text, "{} ({status})\n    {}", spec.name(), effect(spec).replace('`', ""));
        if !spec.is_ignored() {
            let _ = writeln!(text, "    Values: {}. Default: {}.", values(spec), spec.default);
        }
    }
    text
}

/// The options that have an effect, as the JSON array that elkjs's `knownLayoutOptions` gives.
pub fn options_json() -> String {
    let mut out = String::from("[");
    for spec in table::all().filter(|spec| !spec.is_ignored()) {
        let id = if spec.is_own() { spec.id.into() } else { format!("org.eclipse.elk.{}", spec.id) };
        let path = spec.id.strip_prefix("layered.").unwrap_or(spec.id);
        let group = path.rsplit_once('.').map_or("", |(group, _)| group);
        let (name, description, kind) = (spec.name(), effect(spec).replace('`', ""), elk_type(spec.rule.value));
        out += if out.len() > 1 { ",{" } else { "{" };
        for (key, value) in
            [("id", &*id), ("name", &name), ("description", &description), ("group", group), ("type", kind)]
        {
            let _ = write!(out, "\"{key}\":");
            push_string(&mut out, value);
            out.push(',');
        }
        let _ = write!(out, "\"targets\":[\"{}\"]}}", spec.targets().replace(" and ", "\",\"").to_ascii_uppercase());
    }
    out + "]"
}

fn elk_type(value: Type) -> &'static str {
    match value {
        Type::Flag => "BOOLEAN",
        Type::Number(..) => "DOUBLE",
        Type::Integer(..) => "INT",
        Type::Choice(_) => "ENUM",
        Type::Set(..) => "ENUMSET",
        Type::Vector(_) | Type::Insets | Type::Spacings | Type::Points => "OBJECT",
        Type::Lists | Type::Text | Type::Algorithm => "STRING",
    }
}

fn values(spec: &Spec) -> String {
    match spec.rule.value {
        Type::Number(0.0, tierline_graph::MAX_LENGTH) => "a length".into(),
        other => other.describe(),
    }
}

/// The description, followed by the values that get a warning.
fn effect(spec: &Spec) -> String {
    let shortfalls: Vec<String> = match spec.rule.value {
        Type::Choice(choices) => choices
            .iter()
            .filter_map(|choice| Some(format!("{} is taken as {}", choice.name, choice.stand_in?)))
            .collect(),
        Type::Set(_, inert) => inert.iter().map(|name| format!("{name} is ignored")).collect(),
        _ => Vec::new(),
    };
    if shortfalls.is_empty() {
        return spec.about.into();
    }
    let conditions = if spec.needs.is_empty() { String::new() } else { format!(" {}", conditions(spec)) };
    format!("{} With a warning{conditions}, {}.", spec.about, shortfalls.join(", "))
}

/// When a file gets a warning for what Tierline does not follow of the option.
fn conditions(spec: &Spec) -> String {
    let (mut phrases, mut facts) = (Vec::new(), Vec::new());
    for need in spec.needs {
        match *need {
            Need::Never => return "never".into(),
            Need::On(target) => phrases.push(format!("on {}", target.name())),
            Need::Algorithm(algorithm) => phrases.push(format!("under `{}`", algorithm.name())),
            Need::With(id) => phrases.push(format!("with `elk.{id}`")),
            Need::Graph(fact, _) | Need::Group(fact, _) => facts.push(fact),
        }
    }
    phrases.extend((!facts.is_empty()).then(|| format!("if {}", facts.join(" and "))));
    if phrases.is_empty() { "always".into() } else { phrases.join(", ") }
}
