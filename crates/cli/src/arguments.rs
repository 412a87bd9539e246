//! The command line's grammar and help.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum, value_parser};
use tierline::formats::Format;
use tierline::render::Theme;

/// Lays out graphs with ports, labels and nested groups.
#[derive(Parser)]
#[command(name = "tierline", version)]
pub(crate) enum Command {
    /// Lay out graph files and write ELK JSON, DOT, SVG, PNG or PDF
    Layout(LayoutArguments),
    /// Stand in for Graphviz's dot, with its command line
    #[command(disable_help_flag = true)]
    Dot {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<std::ffi::OsString>,
    },
    /// Print the faults and figures of any engine's laid-out ELK JSON
    Check(CheckArguments),
    /// List the layout options and what Tierline does with each
    Options(OptionsArguments),
    /// Serve live layout with stored history, and a viewer for the browser
    Serve(ServeArguments),
    /// Edit stored graphs from a prompt or a script
    Edit(EditArguments),
}

pub(crate) const TCP_ADDRESS: &str = "127.0.0.1:7071";

#[derive(Args)]
pub(crate) struct LayoutArguments {
    /// The graph to lay out, or - for standard input; several need --out-dir
    #[arg(required = true, value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,

    /// Write to this .json, .dot, .svg, .png or .pdf file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    pub(crate) output: Option<PathBuf>,

    /// Write each result to DIR/<stem>.json, going on after a bad file
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    pub(crate) out_dir: Option<PathBuf>,

    /// Stay close to this earlier result, in ELK JSON; elements are matched by id
    #[arg(long, value_name = "OLD.json", conflicts_with = "out_dir")]
    pub(crate) previous: Option<PathBuf>,

    /// Say on standard error how that result was followed: unchanged, tidied, mended, guided or fresh
    #[arg(long, requires = "previous")]
    pub(crate) explain: bool,

    /// The format of the input [default: by its extension, or else its content]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub(crate) from: Option<InputFormat>,

    /// The format of the output, whatever its extension
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub(crate) to: Option<OutputFormat>,

    /// The colours of a picture
    #[arg(long, ignore_case = true, default_value = "light")]
    pub(crate) theme: ThemeName,

    /// Indent JSON output
    #[arg(long)]
    pub(crate) pretty: bool,

    #[command(flatten)]
    pub(crate) common: CommonArguments,
}

#[derive(Args)]
pub(crate) struct CheckArguments {
    /// The drawings to check, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,

    /// Print one JSON object per file, each on a line
    #[arg(long)]
    pub(crate) json: bool,

    /// List each blemish with its elements, besides counting them
    #[arg(long)]
    pub(crate) blemishes: bool,

    #[command(flatten)]
    pub(crate) common: CommonArguments,
}

/// What all commands that read graphs take.
#[derive(Args)]
pub(crate) struct CommonArguments {
    /// Set an option for every element that does not set it; see `tierline options`
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    pub(crate) set: Vec<(String, String)>,

    /// Print no warnings and show no progress
    #[arg(short, long)]
    pub(crate) quiet: bool,

    /// Use at most this many threads; results do not depend on it [default: one per core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
}

#[derive(Args)]
pub(crate) struct OptionsArguments {
    /// Show only the options whose name holds this text
    pub(crate) filter: Option<String>,

    /// Print the whole list as a Markdown page
    #[arg(long, conflicts_with = "filter")]
    pub(crate) markdown: bool,
}

#[derive(Args)]
pub(crate) struct ServeArguments {
    /// Where to serve HTTP and the viewer; port 0 takes any free one
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:7070")]
    pub(crate) http: String,

    /// Where to serve the editing language
    #[arg(long, value_name = "ADDR", default_value = TCP_ADDRESS)]
    pub(crate) tcp: String,

    /// An SQLite file, which is created if need be, or a PostgreSQL address: a postgres:// URL or 'host=H dbname=D'
    /// [default: the variable TIERLINE_DATABASE, or else tierline.db]
    #[arg(long, value_name = "PATH_OR_URL")]
    pub(crate) database: Option<String>,

    #[command(flatten)]
    pub(crate) token: TokenArgument,

    /// Cancel a layout that takes longer than this
    #[arg(long, value_name = "N", default_value_t = 60, value_parser = value_parser!(u32).range(1..))]
    pub(crate) layout_seconds: u32,
}

#[derive(Args)]
pub(crate) struct EditArguments {
    /// A file of edits, or - for standard input, which on a terminal is a prompt
    #[arg(default_value = "-")]
    pub(crate) script: PathBuf,

    /// Open this graph first
    #[arg(short, long, value_name = "NAME")]
    pub(crate) graph: Option<String>,

    /// The TCP address of the server [default: 127.0.0.1:7071]
    #[arg(long, value_name = "ADDR")]
    pub(crate) server: Option<String>,

    /// Work directly on this SQLite file or PostgreSQL address, without a server [default: the variable
    /// TIERLINE_DATABASE, unless --server or --token is given]
    #[arg(long, value_name = "PATH_OR_URL", conflicts_with_all = ["server", "token"])]
    pub(crate) database: Option<String>,

    #[command(flatten)]
    pub(crate) token: TokenArgument,

    /// Print only errors and what is asked for, and no versions or warnings
    #[arg(short, long)]
    pub(crate) quiet: bool,
}

#[derive(Args)]
pub(crate) struct TokenArgument {
    /// The server's secret, which any address but loopback needs [default: the variable TIERLINE_TOKEN]
    #[arg(long)]
    token: Option<String>,
}

impl TokenArgument {
    pub(crate) fn is_flag_given(&self) -> bool {
        self.token.is_some()
    }

    pub(crate) fn value(&self) -> Option<String> {
        let variable = || std::env::var_os("TIERLINE_TOKEN").filter(|token| !token.is_empty());
        self.token.clone().or_else(|| Some(variable()?.to_string_lossy().into()))
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum InputFormat {
    #[value(alias = "gv")]
    Dot,
    Graphml,
    #[value(alias = "cyjs")]
    Cytoscape,
    #[value(aliases = ["json", "elk-json"])]
    Elk,
}

impl From<InputFormat> for Format {
    fn from(format: InputFormat) -> Self {
        match format {
            InputFormat::Dot => Self::Dot,
            InputFormat::Graphml => Self::GraphMl,
            InputFormat::Cytoscape => Self::Cytoscape,
            InputFormat::Elk => Self::Elk,
        }
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum OutputFormat {
    #[value(aliases = ["elk", "elk-json"])]
    Json,
    #[value(alias = "gv")]
    Dot,
    Svg,
    Png,
    Pdf,
}

impl OutputFormat {
    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Dot => "dot",
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Pdf => "pdf",
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum ThemeName {
    Light,
    Dark,
}

impl From<ThemeName> for Theme {
    fn from(name: ThemeName) -> Self {
        match name {
            ThemeName::Light => Self::Light,
            ThemeName::Dark => Self::Dark,
        }
    }
}

fn key_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("expected KEY=VALUE, such as elk.direction=DOWN")?;
    Ok((key.into(), value.into()))
}
