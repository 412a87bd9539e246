//! Applies the options of a file, and the defaults, to the elements of its graph.

use std::ops::Range;

use foldhash::{HashMap, HashMapExt, HashSet};
use tierline_graph::{Algorithm, Constraint, EdgeId, Graph, LabelId, Lanes, NodeId, PortId};

use super::keys::{self, Found};
use super::setting::{self, Outcome, Setting};
use super::shortfalls::Shortfalls;
use super::spec::{HIERARCHY_HANDLING, Mark, Relation, Setter, Spec, Target};
use super::{Defaults, table};
use crate::warnings::{Warnings, shorten};
use crate::{ReadError, json};

/// Finding the option nearest to an unknown key takes long, so only this many keys of a file are checked for a slip.
const MAX_UNKNOWN_KEYS: usize = 200;

/// An element that options are stated on.
#[derive(Clone, Copy)]
pub(crate) enum Subject {
    /// The root, or a node with a list of children.
    Group(NodeId),
    Leaf(NodeId),
    Port(PortId),
    Edge(EdgeId),
    Label(LabelId),
}

impl Subject {
    fn is(self, target: Target) -> bool {
        match self {
            Self::Group(_) => matches!(target, Target::Parent | Target::Node),
            Self::Leaf(_) => target == Target::Node,
            Self::Port(_) => target == Target::Port,
            Self::Edge(_) => target == Target::Edge,
            Self::Label(_) => target == Target::Label,
        }
    }

    fn takes(self, spec: &Spec) -> bool {
        spec.rule.setters.iter().any(|setter| self.is(setter.target()))
    }

    fn describe(self, graph: &Graph) -> String {
        match self {
            Self::Group(node) | Self::Leaf(node) => graph.describe(node),
            Self::Port(port) => graph.describe(port),
            Self::Edge(edge) => graph.describe(edge),
            Self::Label(label) => format!("a label of {}", graph.describe(graph[label].owner())),
        }
    }
}

/// The JSON text of the members of an element that hold options.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct OptionObjects<'a> {
    /// Options mixed with the user's data.
    pub(crate) properties: Option<&'a str>,
    /// Options only. They outrank the properties.
    pub(crate) options: Option<&'a str>,
    /// The value of `spacing.individual`.
    pub(crate) spacings: Option<&'a str>,
}

/// Configures the elements of one file. Parents must come before their children.
pub(crate) struct Configurator<'a> {
    defaults: &'a [Setting],
    warnings: &'a mut Warnings,
    /// Most elements repeat the options of an earlier one to the letter, so each text is parsed once per kind.
    parsed: HashMap<(std::mem::Discriminant<Subject>, OptionObjects<'a>), Range<usize>>,
    settings: Vec<Setting>,
    deferred: Deferred,
    shortfalls: Shortfalls,
    unknown_keys: HashSet<String>,
    /// The groups that are laid out together with those inside them, as ELK's INCLUDE_CHILDREN has it.
    including: HashSet<NodeId>,
}

/// An option about the file, with the name of its value if that is a choice.
pub(crate) struct Marked {
    pub(crate) subject: Subject,
    pub(crate) mark: Mark,
    pub(crate) choice: &'static str,
    spec: &'static Spec,
}

/// The settings that are no typed option of their element.
#[derive(Default)]
struct Deferred {
    relations: Vec<StatedRelation>,
    algorithms: Vec<String>,
    marks: Vec<Marked>,
}

/// An option that names other nodes, which may not have been read yet.
struct StatedRelation {
    /// The node that states it.
    node: NodeId,
    relation: Relation,
    setting: Setting,
}

impl<'a> Configurator<'a> {
    pub(crate) fn new(defaults: &'a Defaults, warnings: &'a mut Warnings) -> Self {
        let (parsed, settings, deferred) = (HashMap::new(), Vec::new(), Deferred::default());
        let (shortfalls, unknown_keys, including) = Default::default();
        Self { defaults: &defaults.settings, warnings, parsed, settings, deferred, shortfalls, unknown_keys, including }
    }

    pub(crate) fn configure(
        &mut self,
        graph: &mut Graph,
        subject: Subject,
        objects: OptionObjects<'a>,
    ) -> Result<(), ReadError> {
        let range = self.settings_of(graph, subject, objects)?;
        let own = &self.settings[range];
        let is_root = matches!(subject, Subject::Group(node) if node == graph.root());
        for default in self.defaults {
            let Some(&setter) = default.spec.rule.setters.first() else { continue };
            // Two kinds of default hold for the root alone: one that lists children by id, and `tierline.lanes`, which
            // would otherwise make every lane a pool.
            let is_meant = is_root || !(matches!(setter, Setter::Relation(_)) || default.spec.id == "tierline.lanes");
            if is_meant && subject.is(setter.target()) && own.iter().all(|own| own.spec.id != default.spec.id) {
                apply(graph, subject, setter, default, &mut self.deferred);
            }
        }
        for setting in own {
            for &setter in setting.spec.rule.setters {
                apply(graph, subject, setter, setting, &mut self.deferred);
            }
            if is_root && is_lost_on_root(setting) {
                self.warnings.once(setting.spec.id, || {
                    format!("option {} has no effect on the root: nodes do not inherit it", setting.spec.name())
                });
            }
        }
        if let Subject::Group(group) = subject {
            let stated = own.iter().rev().chain(self.defaults).find(|setting| setting.spec.id == HIERARCHY_HANDLING);
            let is = |name: &str| stated.is_some_and(|setting| setting.value.text().eq_ignore_ascii_case(name));
            let parent =
                graph[group].parent().filter(|parent| self.including.contains(parent) && !is("SEPARATE_CHILDREN"));
            if parent.is_some() || is("INCLUDE_CHILDREN") {
                self.including.insert(group);
            }
            hand_down_algorithm(graph, parent, group);
        }
        Ok(())
    }

    /// The options about the file itself, which only the reader of ELK JSON follows.
    pub(crate) fn take_marks(&mut self) -> Vec<Marked> {
        std::mem::take(&mut self.deferred.marks)
    }

    /// Refuses a graph in which some parent asks for an algorithm that Tierline lacks.
    pub(crate) fn check_algorithms(&self) -> Result<(), ReadError> {
        self.deferred.algorithms.iter().try_for_each(|name| table::check_algorithm(name))
    }

    /// Adds what waits for the whole graph: constraints, and some warnings. `find` gives the node that has an id.
    pub(crate) fn finish(self, graph: &mut Graph, find: impl Fn(&str) -> Option<NodeId>) {
        self.shortfalls.report(graph, self.warnings);
        for Marked { spec, .. } in self.deferred.marks {
            self.warnings.once(spec.id, || format!("option {} has an effect only on input in ELK JSON", spec.name()));
        }
        let lanes = if self.deferred.relations.is_empty() { Lanes::default() } else { Lanes::new(graph) };
        for StatedRelation { node, relation, setting: Setting { spec, value } } in self.deferred.relations {
            let is_on_parent = matches!(relation, Relation::SameLayer | Relation::Order);
            let (parent, relative) =
                if is_on_parent { (Some(node), "child") } else { (graph[node].parent(), "sibling") };
            let mut member = |id: &str| {
                let is_inside = |other: NodeId| {
                    graph[other].parent() == parent
                        || (relation == Relation::SameLayer && lanes.host(graph, other) == parent)
                };
                let found = find(id).filter(|&other| other != node && is_inside(other));
                if found.is_none() {
                    let (name, id, node) = (spec.name(), shorten(id), graph.describe(node));
                    self.warnings.once(spec.id, || {
                        format!("option {name}: \"{id}\" is no {relative} of {node}, and is left out")
                    });
                }
                found
            };
            let lists: Vec<Vec<NodeId>> = match relation {
                Relation::Before => member(value.text()).map(|other| vec![node, other]).into_iter().collect(),
                Relation::After => member(value.text()).map(|other| vec![other, node]).into_iter().collect(),
                _ => value.lists().iter().map(|ids| ids.iter().filter_map(|id| member(id)).collect()).collect(),
            };
            for nodes in lists.into_iter().filter(|nodes| nodes.len() > 1) {
                if relation != Relation::Order {
                    graph.add_constraint(Constraint::SameLayer(nodes.clone()));
                }
                if relation != Relation::SameLayer {
                    graph.add_constraint(Constraint::Order(nodes));
                }
            }
        }
    }

    fn settings_of(
        &mut self,
        graph: &Graph,
        subject: Subject,
        objects: OptionObjects<'a>,
    ) -> Result<Range<usize>, ReadError> {
        if objects == OptionObjects::default() {
            return Ok(0..0);
        }
        let key = (std::mem::discriminant(&subject), objects);
        if let Some(range) = self.parsed.get(&key) {
            return Ok(range.clone());
        }
        let start = self.settings.len();
        for (key, value) in members(graph, subject, "properties", objects.properties)? {
            if !is_user_data(&key, subject) {
                self.add_setting(graph, subject, &key, value);
            }
        }
        for (key, value) in members(graph, subject, "layoutOptions", objects.options)? {
            self.add_setting(graph, subject, &key, value);
        }
        if let Some(spacings) = objects.spacings {
            self.add_setting(graph, subject, "spacing.individual", spacings);
        }
        self.parsed.insert(key, start..self.settings.len());
        Ok(start..self.settings.len())
    }

    fn add_setting(&mut self, graph: &Graph, subject: Subject, key: &str, raw: &str) {
        if raw == "null" {
            return;
        }
        let Found::Option(spec) = keys::find(key) else { return self.check_spelling(key) };
        let place = || format!(" of {}", subject.describe(graph));
        let is_unfollowed_here = spec.unfollowed_target().map_or(spec.is_ignored(), |target| subject.is(target));
        if subject.takes(spec) || (spec.is_ignored() && is_unfollowed_here) {
            let Outcome { setting, shortfall } = setting::parse(spec, &json::text(raw), &place, self.warnings);
            self.settings.extend(setting);
            if let Some(shortfall) = shortfall {
                self.shortfalls.add(spec, shortfall);
            }
        } else if spec.is_own() || (is_unfollowed_here && json::text(raw) != spec.default) {
            self.shortfalls
                .add(spec, format!("option {}{} is ignored: it is for {}", spec.name(), place(), spec.targets()));
        }
    }

    fn check_spelling(&mut self, key: &str) {
        if self.unknown_keys.len() < MAX_UNKNOWN_KEYS && self.unknown_keys.insert(key.into()) {
            let unknown = setting::unknown(key);
            if unknown.is_mistake {
                self.warnings.once(keys::without_prefix(key), || unknown.message);
            }
        }
    }
}

/// Under `INCLUDE_CHILDREN`, gives a `group` that states no algorithm that of its `parent`, if that is a tree, radial,
/// stress or force layout.
fn hand_down_algorithm(graph: &mut Graph, parent: Option<NodeId>, group: NodeId) {
    let follows_edges = |algorithm: &Algorithm| {
        algorithm.is_force_directed() || matches!(algorithm, Algorithm::Tree | Algorithm::Radial)
    };
    if let Some(algorithm) = parent.map(|parent| graph[parent].layout().algorithm()).filter(follows_edges)
        && graph[group].layout().stated_algorithm().is_none()
    {
        graph[group].layout_mut().set_algorithm(algorithm);
    }
}

fn members<'a>(
    graph: &Graph,
    subject: Subject,
    key: &str,
    bag: Option<&'a str>,
) -> Result<json::Members<'a>, ReadError> {
    // PHP and Lua write an empty map as an empty array.
    let Some(raw) = bag.filter(|&raw| raw != "[]") else { return Ok(json::Members::new()) };
    json::members(raw).ok_or_else(|| ReadError::Field {
        element: subject.describe(graph),
        problem: format!("{key} is {}, but must be an object", shorten(raw)),
    })
}

/// Whether a key among the `properties` is the user's own. Short endings such as `name` or `order` often are.
fn is_user_data(key: &str, subject: Subject) -> bool {
    if keys::has_prefix(key) {
        return false;
    }
    let Found::Option(spec) = keys::find(key) else { return true };
    let is_last_word = key != spec.id && !key.contains('.');
    spec.is_own() || (is_last_word && !subject.takes(spec))
}

/// Whether a setting is one of Tierline's own options for nodes, and so deserves a warning on the root, where it has no
/// effect. ELK's options get none, since ELK ignores them there too.
fn is_lost_on_root(Setting { spec, value }: &Setting) -> bool {
    spec.is_own() && matches!(spec.rule.setters, [Setter::Node(_)]) && (value.flag() || value.number() > 0.0)
}

/// Runs a setter if it is one for this kind of element.
fn apply(graph: &mut Graph, subject: Subject, setter: Setter, setting: &Setting, deferred: &mut Deferred) {
    let value = &setting.value;
    match (setter, subject) {
        (Setter::Layout(set), Subject::Group(node)) => set(graph[node].layout_mut(), value),
        (Setter::Children(set), Subject::Group(node)) => {
            for child in graph[node].children().to_vec() {
                set(graph[child].options_mut(), value);
            }
        }
        (Setter::Node(set), Subject::Group(node) | Subject::Leaf(node)) => set(graph[node].options_mut(), value),
        (Setter::Port(set), Subject::Port(port)) => set(graph[port].options_mut(), value),
        (Setter::Edge(set), Subject::Edge(edge)) => set(graph[edge].options_mut(), value),
        (Setter::Label(set), Subject::Label(label)) => set(graph[label].options_mut(), value),
        (Setter::Line(set), Subject::Edge(edge)) => set(&mut graph[edge], value),
        (Setter::Text(set), Subject::Label(label)) => set(&mut graph[label], value),
        (Setter::Mark(target, mark), _) if subject.is(target) && (mark != Mark::LeftOut || value.flag()) => {
            deferred.marks.push(Marked { subject, mark, choice: value.choice(), spec: setting.spec });
        }
        (Setter::Relation(relation), Subject::Group(node) | Subject::Leaf(node)) => {
            deferred.relations.push(StatedRelation { node, relation, setting: setting.clone() });
        }
        (Setter::Algorithm, Subject::Group(node)) => match table::algorithm(value.text()) {
            Some(algorithm) => _ = graph[node].layout_mut().set_algorithm(algorithm),
            None => deferred.algorithms.push(value.text().into()),
        },
        _ => {}
    }
}
