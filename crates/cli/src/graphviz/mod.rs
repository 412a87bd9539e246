//! The `dot` command, which is also what the program does when it is called by the name of a Graphviz engine.

mod arguments;

use std::ffi::{OsStr, OsString};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use tierline::Drawing;
use tierline::formats::Defaults;
use tierline::formats::graphviz::{Engine, File};
use tierline::render::{Dialect, Font, Renderer};

use self::arguments::{Arguments, Format, Output, Task, USAGE};
use crate::files::{Destination, Source};
use crate::report::{self, Problem};
use crate::runner::isolate;

/// The release whose behaviour callers can count on. Some of them choose their input by it.
const GRAPHVIZ_VERSION: &str = "2.43.0";

pub(crate) fn engine_of(program: &OsStr) -> Option<Engine> {
    Engine::from_name(Path::new(program).file_stem()?.to_str()?)
}

/// As in Graphviz, every failure has status 1.
pub(crate) fn run(engine: Engine, words: impl IntoIterator<Item = OsString>) -> u8 {
    let say = |line: &str| _ = io::stderr().write_all(report::line(line).as_bytes());
    let succeeded = match arguments::parse(engine, words) {
        Ok(Task::Draw(arguments)) => draw_all(&arguments),
        Ok(Task::Help) => Destination::Stdout.write(USAGE.as_bytes()).is_ok(),
        Ok(Task::Version) => {
            let name = Engine::ALL.iter().find(|known| known.1 == engine).map_or("dot", |known| known.0);
            say(&format!("{name} - graphviz version {GRAPHVIZ_VERSION} (Tierline {})", env!("CARGO_PKG_VERSION")));
            true
        }
        Err(message) => {
            say(&message);
            false
        }
    };
    u8::from(!succeeded)
}

/// Goes on after a bad file. Returns whether there was none.
fn draw_all(arguments: &Arguments) -> bool {
    let mut sources: Vec<Source> = arguments.files.iter().map(|file| Source::new(file)).collect();
    sources.extend(arguments.files.is_empty().then_some(Source::Stdin));
    // A file that `-o` names takes the results of all sources, one after the other.
    let mut gathered: Vec<(PathBuf, Vec<u8>)> = Vec::new();
    let mut outcomes = Vec::new();
    for source in &sources {
        let outcome = isolate(source, || draw(source, arguments)).and_then(|results| {
            for (output, bytes) in arguments.outputs.iter().zip(results) {
                match &output.file {
                    _ if arguments.names_outputs => Destination::File(name_after(source, output)).write(&bytes)?,
                    None => Destination::Stdout.write(&bytes)?,
                    Some(file) => match gathered.iter_mut().find(|entry| entry.0 == *file) {
                        Some(entry) => entry.1.extend(bytes),
                        None => gathered.push((file.clone(), bytes)),
                    },
                }
            }
            Ok(())
        });
        outcomes.push(outcome);
    }
    outcomes.extend(gathered.into_iter().map(|(file, bytes)| Ok(Destination::File(file).write(&bytes)?)));
    outcomes.into_iter().filter_map(Result::err).inspect(Problem::report).count() == 0
}

fn name_after(source: &Source, output: &Output) -> PathBuf {
    let mut name = if let Source::File(path) = source { path.as_os_str().to_owned() } else { "noname.gv".into() };
    name.push(format!(".{}", output.extension));
    name.into()
}

/// The bytes of each output, from one layout.
fn draw(source: &Source, arguments: &Arguments) -> Result<Vec<Vec<u8>>, Problem> {
    let is_shown = |output: &Output| matches!(output.format, Format::Png | Format::Pdf) && output.file.is_none();
    if !arguments.names_outputs && arguments.outputs.iter().any(is_shown) && io::stdout().is_terminal() {
        return Err(String::from("a terminal cannot show a PNG or a PDF; use -o FILE or a pipe").into());
    }
    let warn = |messages: &[String]| report::warnings(source, if arguments.quiet { &[] } else { messages });
    let file = File::read(&source.read()?, &arguments.request, &source.with_images(&Defaults::new()), &Font)
        .map_err(|error| Problem::unreadable(source, &error))?;
    warn(file.warnings());
    let drawing = tierline::layout(file.graph()).map_err(|error| format!("{source}: {error}"))?;
    warn(drawing.warnings());
    let encoded = arguments.outputs.iter().map(|output| encode(output.format, &file, &drawing));
    Ok(encoded.collect::<Result<_, _>>().map_err(|error| format!("{source}: {error}"))?)
}

fn encode(format: Format, file: &File, drawing: &Drawing) -> Result<Vec<u8>, Box<dyn std::error::Error>> {
    let (renderer, graph) = (Renderer::new().dialect(Dialect::Graphviz), file.graph());
    Ok(match format {
        Format::Cmapx => renderer.image_map(graph, drawing).into(),
        Format::Dot => file.write_dot(drawing).into(),
        Format::Json => file.write_json(drawing).into(),
        Format::Pdf => renderer.pdf(graph, drawing)?,
        Format::Plain => file.write_plain(drawing).into(),
        Format::Png => renderer.png(graph, drawing)?,
        Format::Svg => renderer.svg(graph, drawing).into(),
    })
}
