//! The `load` task: times the edits of many clients on a running `tierline serve`, and weighs what it stores.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpStream, ToSocketAddrs};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use tierline::formats::elk;
use tierline::pipeline::Random;
use tierline::{Drawing, EdgeId, Graph, NodeId};
use tierline_samples::Family;

use crate::Result;
use crate::workspace::execute;

/// Each client times this many fresh layouts.
const LAYOUTS: usize = 3;

/// The server closes a connection that is idle for twice as long.
const KEEP_ALIVE: Duration = Duration::from_secs(5);

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The `tierline` command to start
    #[arg(long, default_value = "target/release/tierline")]
    binary: PathBuf,

    /// Only the families whose name holds this text
    #[arg(long, default_value = "")]
    family: String,

    #[arg(long, default_value_t = 3000)]
    nodes: usize,

    #[arg(long, default_value_t = 20)]
    clients: usize,

    /// The single edits in each round, over all clients
    #[arg(long, default_value_t = 1000)]
    edits: usize,
}

pub(crate) fn run(arguments: &Arguments) -> Result {
    println!(
        "| Family | Sending | Layout | Edit | Ninth decile | Edit / layout | Space / first version |\n{}|",
        "| --- ".repeat(7)
    );
    for family in Family::ALL.into_iter().filter(|family| family.name().contains(&arguments.family)) {
        let graph = family.generate(arguments.nodes, 1);
        for (at_once, name) in [(1, "in turn"), (arguments.clients, "all at once")] {
            let folder = std::env::temp_dir().join(format!("tierline-load-{}", std::process::id()));
            std::fs::create_dir(&folder)?;
            let row = measure(arguments, &graph, at_once, &folder.join("load.db"));
            std::fs::remove_dir_all(folder)?;
            println!("| {} | {name} | {} |", family.name(), row?);
        }
    }
    Ok(())
}

/// One round on a new database. Any error that the server answers with ends the task.
fn measure(arguments: &Arguments, graph: &Graph, at_once: usize, database: &Path) -> Result<String> {
    let file = elk::write(graph, &Drawing::new(graph));
    Client::new(&Server::start(arguments, database)?.address)?.send("PUT /graphs/load", &file)?;
    let first = settled_size(arguments, database)?;

    let server = Server::start(arguments, database)?;
    let mut clients = (0..arguments.clients).map(|_| Client::new(&server.address)).collect::<Result<Vec<_>>>()?;
    let layouts = time(&mut clients, at_once, "POST /layout", &vec![file; LAYOUTS * arguments.clients])?;
    let edits = time(&mut clients, at_once, "POST /graphs/load/edits", &edits(graph, arguments.edits))?;
    drop(server);

    let space = settled_size(arguments, database)? as f64 / first as f64;
    let (layout, edit, decile) = (layouts[layouts.len() / 2], edits[edits.len() / 2], edits[edits.len() * 9 / 10]);
    let [layout, edit, decile] = [layout, edit, decile].map(|time| 1000.0 * time.as_secs_f64());
    Ok(format!("{layout:.0} ms | {edit:.1} ms | {decile:.1} ms | {:.2} | {space:.1}", edit / layout))
}

/// By turns a new node with an edge from an old one, an edge that skips a node, the removal of an edge, and that of a
/// leaf. Each is valid in whichever order they arrive: odd nodes are only ever removed, and never used.
fn edits(graph: &Graph, count: usize) -> Vec<String> {
    let mut random = Random::new(1);
    let ends = |edge: EdgeId| [graph[edge].sources()[0], graph[edge].targets()[0]].map(|end| graph.node_of(end));
    let is_doomed = |node: NodeId| node.index() % 2 == 1 && graph[node].children().is_empty();
    let mut doomed: Vec<_> = graph.nodes().filter(|&node| is_doomed(node)).collect();
    let lasting: Vec<_> = graph.edges().filter(|&edge| !ends(edge).into_iter().any(is_doomed)).collect();
    let mut removable = lasting.clone();
    let edit = |step| {
        let [from, to] = ends(lasting[random.below(lasting.len())]);
        let onward =
            graph.edges().map(ends).find(|next| next[0] == to && !is_doomed(next[1])).map_or(to, |next| next[1]);
        let group = graph[from].parent().filter(|&parent| parent != graph.root());
        let within = group.map(|group| format!("in {:?}", graph[group].name())).unwrap_or_default();
        let [from, onward] = [from, onward].map(|node| graph[node].name());
        match step % 4 {
            0 => format!("node added{step} size 30 30 {within}\nedge {from:?} -> added{step}"),
            2 if !removable.is_empty() => {
                format!("remove edge {:?}", graph[removable.swap_remove(random.below(removable.len()))].name())
            }
            3 if !doomed.is_empty() => {
                format!("remove node {:?}", graph[doomed.swap_remove(random.below(doomed.len()))].name())
            }
            _ => format!("edge {from:?} -> {onward:?}"),
        }
    };
    (0..count).map(edit).collect()
}

/// The round trips of the `bodies`, sorted. The clients form `at_once` teams, in each of which they take turns.
fn time(clients: &mut [Client], at_once: usize, request: &str, bodies: &[String]) -> Result<Vec<Duration>> {
    let work = |(team, clients): (usize, &mut [Client])| {
        let own = bodies.iter().skip(team).step_by(at_once).enumerate();
        let trips = own.map(|(turn, body)| clients[turn % clients.len()].send(request, body));
        trips.collect::<Result<Vec<_>>>().map_err(|error| error.to_string())
    };
    let teams = std::thread::scope(|scope| {
        let teams = clients.chunks_mut(clients.len() / at_once).enumerate();
        let threads: Vec<_> = teams.map(|team| scope.spawn(move || work(team))).collect();
        threads
            .into_iter()
            .map(|thread| thread.join().unwrap_or(Err("a client panicked".into())))
            .collect::<std::result::Result<Vec<_>, _>>()
    });
    let mut trips = teams?.concat();
    trips.sort_unstable();
    Ok(trips)
}

/// The size of the file, once opening and closing it has moved SQLite's log in.
fn settled_size(arguments: &Arguments, database: &Path) -> Result<u64> {
    execute(Command::new(&arguments.binary).args(["edit", "--database"]).arg(database).stdin(Stdio::null()))?;
    let log = std::fs::metadata(database.with_extension("db-wal")).map_or(0, |log| log.len());
    Ok(std::fs::metadata(database)?.len() + log)
}

struct Server {
    process: Child,
    address: String,
}

impl Server {
    fn start(arguments: &Arguments, database: &Path) -> Result<Self> {
        let mut command = Command::new(&arguments.binary);
        command.args(["serve", "--http", "127.0.0.1:0", "--tcp", "127.0.0.1:0", "--database"]).arg(database);
        let started = command.env_remove("TIERLINE_TOKEN").stdout(Stdio::piped()).spawn();
        let mut process = started.map_err(|error| format!("cannot start {}: {error}", arguments.binary.display()))?;
        let mut line = String::new();
        BufReader::new(process.stdout.take().ok_or("the server has no output")?).read_line(&mut line)?;
        Ok(Self { process, address: line.trim().rsplit('/').next().unwrap_or_default().into() })
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

/// An HTTP client that keeps its connection.
struct Client {
    stream: BufReader<TcpStream>,
    address: SocketAddr,
    last_used: Instant,
}

impl Client {
    fn new(address: impl ToSocketAddrs) -> Result<Self> {
        let stream = TcpStream::connect(address)?;
        stream.set_nodelay(true)?;
        Ok(Self { address: stream.peer_addr()?, stream: BufReader::new(stream), last_used: Instant::now() })
    }

    /// Returns the time until the whole answer has been read.
    fn send(&mut self, request: &str, body: &str) -> Result<Duration> {
        if self.last_used.elapsed() > KEEP_ALIVE {
            *self = Self::new(self.address)?;
        }
        let message = format!("{request} HTTP/1.1\r\nhost: localhost\r\ncontent-length: {}\r\n\r\n{body}", body.len());
        let start = Instant::now();
        self.stream.get_mut().write_all(message.as_bytes())?;
        let head: Vec<_> =
            self.stream.by_ref().lines().map_while(|line| line.ok().filter(|line| !line.is_empty())).collect();
        let length =
            head.iter().find_map(|line| line.strip_prefix("content-length: ")).ok_or("the server did not answer")?;
        let mut answer = vec![0; length.parse()?];
        self.stream.read_exact(&mut answer)?;
        self.last_used = Instant::now();
        match head[0].starts_with("HTTP/1.1 2") {
            true => Ok(start.elapsed()),
            false => Err(format!("{request}: {}", String::from_utf8_lossy(&answer)).into()),
        }
    }
}
