//! What can be done with stored graphs, whichever protocol asks. Every method blocks.
//!
//! The database alone decides which version is the latest. Each request asks it, and the cache only saves loading that
//! version. So any number of processes can share a database.

use std::sync::Arc;
use std::time::Duration;

use parking_lot::{FairMutex, Mutex};
use tierline::dynamic::Document;
use tierline::formats::{self, Defaults, Format};
use tierline::render::Font;
use tierline::{Engine, Graph};
use tokio::sync::broadcast;

use crate::admission::Admission;
use crate::error::{Code, Result};
use crate::language::Batch;
use crate::limits;
use crate::store::{self, Draft, Head, Snapshot, Store, Tables, Version};
use crate::workers::Workers;

/// The graphs whose latest versions are kept in memory, besides those in use.
const CACHED_GRAPHS: usize = 32;

/// A listener that falls further behind looks into the database, as it would anyway.
const BUFFERED_NOTICES: usize = 64;

pub(crate) struct Service {
    pub(crate) store: Store,
    pub(crate) workers: Workers,
    pub(crate) admission: Admission,
    /// By graph, the most recently used last.
    slots: Mutex<Vec<(i64, Arc<Slot>)>>,
    /// Tells of each graph that this process has changed.
    pub(crate) notices: broadcast::Sender<i64>,
}

#[derive(Default)]
struct Slot {
    /// The editors of one graph take turns in the order in which they came.
    editing: FairMutex<()>,
    latest: Mutex<Option<(i64, Arc<Snapshot>)>>,
}

/// What makes the next version.
#[derive(Clone, Copy)]
pub(crate) enum Step<'a> {
    Edit(&'a Batch),
    Revert(i64),
}

/// What a new version is made from.
struct Basis {
    head: Head,
    /// The latest version.
    before: Arc<Snapshot>,
    /// The version that the step starts from: the latest, or the one that it reverts to.
    source: Arc<Snapshot>,
}

impl Service {
    pub(crate) fn open(database: &str, layout_time: Duration) -> Result<Self> {
        let shown = store::shown(database);
        let store =
            Store::open(database).map_err(|error| error.code.because(format!("cannot open {shown}: {error}")))?;
        let notices = broadcast::Sender::new(BUFFERED_NOTICES);
        Ok(Self {
            store,
            admission: Admission::new(),
            workers: Workers::new(layout_time),
            slots: Mutex::default(),
            notices,
        })
    }

    pub(crate) fn read<T>(&self, query: impl FnOnce(&mut Tables) -> Result<T>) -> Result<T> {
        self.store.read(query)
    }

    pub(crate) fn find(&self, name: &str) -> Result<Head> {
        check_name(name)?;
        self.read(|tables| tables.find(name))
    }

    /// Creates a graph from the bytes of a file, or an empty one from none. The version has the warnings of reading
    /// too.
    pub(crate) fn create(
        &self,
        name: &str,
        file: &[u8],
        format: Option<Format>,
        defaults: &Defaults,
    ) -> Result<Version> {
        check_name(name)?;
        let (snapshot, draft, warnings) = self.workers.run(|engine| {
            let (file, format) = if file.is_empty() { (&br#"{"id":"root"}"#[..], None) } else { (file, format) };
            let file = formats::Document::read(file, format, defaults, &Font)?;
            check_size(file.graph(), 0)?;
            let snapshot = Snapshot::first(Document::new(file.graph().clone(), engine)?);
            let draft = Draft::new(None, &snapshot, &format!("create {name}"))?;
            Ok((snapshot, draft, [defaults.warnings(), file.warnings()].concat()))
        })?;
        let (head, mut version) = self.store.write(|tables| {
            let head = tables.create(name)?;
            let version = tables.append(head, draft)?;
            Ok((head, version.ok_or_else(|| Code::Internal.because("the graph changed while it was created"))?))
        })?;
        self.slot(head.graph).remember(version.number, Arc::new(snapshot));
        version.warnings.splice(..0, warnings);
        Ok(version)
    }

    pub(crate) fn delete(&self, name: &str) -> Result<()> {
        check_name(name)?;
        let head = self.store.write(|tables| tables.delete(name))?;
        self.slots.lock().retain(|(graph, _)| *graph != head.graph);
        let _ = self.notices.send(head.graph);
        Ok(())
    }

    /// The given `version` of a graph, or else its latest.
    pub(crate) fn snapshot(&self, latest: Head, version: Option<i64>) -> Result<Arc<Snapshot>> {
        self.read(|tables| self.slot(latest.graph).snapshot(tables, latest, version.unwrap_or(latest.version)))
    }

    /// Makes a new version, and returns once that is durable. With a `base`, that must be the latest version.
    pub(crate) fn advance(&self, graph: i64, base: Option<i64>, step: Step) -> Result<Version> {
        let slot = self.slot(graph);
        let _turn = slot.editing.lock();
        let fetch = |tables: &mut Tables| {
            let head = tables.latest(graph)?;
            if let Some(base) = base.filter(|&base| base != head.version) {
                let latest = head.version;
                return Err(Code::Conflict.because(format!("the graph is at version {latest}, not at {base}")));
            }
            let before = slot.snapshot(tables, head, head.version)?;
            let source =
                if let Step::Revert(version) = step { slot.snapshot(tables, head, version)? } else { before.clone() };
            Ok(Basis { head, before, source })
        };
        let (mut version, after) = self.store.append_in_turn(graph, || {
            let Basis { head, before, source } = self.store.read_for_write(fetch)?;
            let (after, draft) = self.draft(&before, source, step)?;
            Ok((head, draft, after))
        })?;
        slot.remember(version.number, after);
        let _ = self.notices.send(graph);
        if let Step::Edit(batch) = step {
            version.warnings.splice(..0, batch.warnings().iter().cloned());
        }
        Ok(version)
    }

    /// The version after `before`: `source` as it is, or edited.
    fn draft(&self, before: &Snapshot, source: Arc<Snapshot>, step: Step) -> Result<(Arc<Snapshot>, Draft)> {
        self.workers.run(|engine| {
            let (after, edits) = match step {
                Step::Revert(version) => (source, format!("revert {version}")),
                Step::Edit(batch) => {
                    let document = edited(source.document(), batch, engine)?;
                    (Arc::new(source.followed_by(document)), batch.text().into())
                }
            };
            let draft = Draft::new(Some(before), &after, &edits)?;
            Ok((after, draft))
        })
    }

    fn slot(&self, graph: i64) -> Arc<Slot> {
        let mut slots = self.slots.lock();
        let known = slots.iter().position(|(other, _)| *other == graph);
        let slot = known.map_or_else(Arc::default, |index| slots.remove(index).1);
        while slots.len() >= CACHED_GRAPHS
            && let Some(idle) = slots.iter().position(|(_, slot)| Arc::strong_count(slot) == 1)
        {
            slots.remove(idle);
        }
        slots.push((graph, slot.clone()));
        slot
    }
}

impl Slot {
    fn snapshot(&self, tables: &mut Tables, latest: Head, version: i64) -> Result<Arc<Snapshot>> {
        if !(1..=latest.version).contains(&version) {
            let message = format!("there is no version {version}; the graph has 1 to {}", latest.version);
            return Err(Code::NotFound.because(message));
        }
        if let Some((_, snapshot)) = self.latest.lock().as_ref().filter(|(cached, _)| *cached == version) {
            return Ok(snapshot.clone());
        }
        let snapshot = Arc::new(tables.load(Head { version, ..latest })?);
        self.remember(version, snapshot.clone());
        Ok(snapshot)
    }

    fn remember(&self, version: i64, snapshot: Arc<Snapshot>) {
        let mut latest = self.latest.lock();
        if latest.as_ref().is_none_or(|(cached, _)| *cached < version) {
            *latest = Some((version, snapshot));
        }
    }
}

/// What `batch` makes of `document`, within the limits on size.
pub(crate) fn edited(document: &Document, batch: &Batch, engine: &Engine) -> Result<Document> {
    check_size(document.model(), batch.len())?;
    let edited = batch.apply(document, engine)?;
    check_size(edited.model(), 0)?;
    Ok(edited)
}

fn check_name(name: &str) -> Result<()> {
    let is_allowed = |character: char| character.is_alphanumeric() || "-_.".contains(character);
    let most = limits::NAME_CHARACTERS;
    if (1..=most).contains(&name.chars().count()) && name.chars().all(is_allowed) && !name.starts_with('.') {
        return Ok(());
    }
    Err(Code::Invalid
        .because(format!("a graph's name is 1 to {most} letters, digits, - and _, with dots after the first")))
}

/// Refuses a graph that is too large, or too large for a batch of that many `edits`.
fn check_size(graph: &Graph, edits: usize) -> Result<()> {
    let elements = graph.nodes().len() - 1 + graph.edges().len();
    if elements > limits::ELEMENTS {
        let message = format!("the graph has {elements} nodes and edges; the limit is {}", limits::ELEMENTS);
        return Err(Code::TooLarge.because(message));
    }
    match limits::BATCH_WORK.checked_div(elements) {
        Some(most) if edits > most => {
            Err(Code::TooLarge.because(format!("on a graph of this size, a batch holds at most {most} edits")))
        }
        _ => Ok(()),
    }
}
