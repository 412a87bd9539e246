//! Versions, and editors who compete for the next one.

use serde_json::json;

use super::round_trip::dump;
use super::{Database, create, edit};
use crate::service::Step;
use crate::store::schema::TABLES;

const CHAIN: &str = "digraph { splines=ortho; a -> b -> c -> d -> e -> f; a -> g; subgraph cluster_x { e; f } }";

pub(super) fn a_version_stores_only_what_changed(database: &Database) {
    let service = database.service();
    let graph = create(&service, "g", CHAIN);
    let started = |version| TABLES.map(|table| database.count(&format!("{} WHERE since = {version}", table.name)));
    assert_eq!(started(1), [9, 6, 0, 9, 6]);

    edit(&service, graph, None, "hold b 1").unwrap();
    assert_eq!(started(2), [1, 0, 0, 0, 0]);

    // All later elements get other indices, and none a new row.
    let changes = edit(&service, graph, None, "set tierline.incremental MEND\nremove node c").unwrap().changes;
    assert_eq!(started(3)[..3], [1, 0, 0], "only the root has changed, by its option");
    assert_eq!(changes["nodes"], json!({ "added": [], "removed": ["c"], "changed": [] }));
    assert_eq!([database.count("nodes WHERE until = 3"), database.count("edges WHERE until = 3")], [2, 2]);
}

pub(super) fn a_rejected_batch_leaves_no_trace(database: &Database) {
    let service = database.service();
    let graph = create(&service, "g", CHAIN);
    let error = edit(&service, graph, None, "node new\n\nedge new -> nowhere").unwrap_err();
    assert_eq!((error.line(), error.to_string()), (Some(3), r#"there is no node or port "nowhere""#.into()));
    assert_eq!(edit(&service, graph, Some(1), "node new").unwrap().number, 2);
    assert_eq!(service.create("g", b"", None, &Default::default()).unwrap_err().code(), "exists");
}

pub(super) fn reverting_brings_back_an_old_version(database: &Database) {
    let service = database.service();
    let graph = create(&service, "g", CHAIN);
    let scripts = [
        "constrain order b g",
        "remove node b",
        "move c into cluster_x",
        "collapse cluster_x",
        "remove node g\nnode z",
    ];
    for script in scripts {
        edit(&service, graph, None, script).unwrap();
    }
    let stored = |version| {
        let service = database.service();
        dump(service.snapshot(service.find("g").unwrap(), Some(version)).unwrap().document())
    };
    for version in [2, 6, 1, 5, 3, 4] {
        assert_eq!(stored(service.advance(graph, None, Step::Revert(version)).unwrap().number), stored(version));
        let next = edit(&service, graph, None, "node more\nedge a -> more").unwrap().number;
        assert_eq!(stored(next), dump(service.snapshot(service.find("g").unwrap(), None).unwrap().document()));
    }
    assert_eq!(service.advance(graph, None, Step::Revert(99)).unwrap_err().code(), "not-found");
}

pub(super) fn an_edge_and_a_node_with_one_id_stay_apart(database: &Database) {
    let graph = create(&database.service(), "g", "");
    // Each step has a new service, which must read the rows.
    let stored = || {
        let service = database.service();
        let snapshot = service.snapshot(service.find("g").unwrap(), None).unwrap();
        let model = snapshot.document().model();
        let nodes = model.nodes().skip(1).map(|node| (model[node].name(), model[node].labels()));
        let edges = model.edges().map(|edge| (model[edge].name(), model[edge].labels()));
        nodes.chain(edges).map(|(id, labels)| format!("{id}={}", model[labels[0]].text())).collect::<Vec<_>>().join(" ")
    };
    let steps = [
        ("node a\nnode b\nedge b -> b id a label loop", "a=a b=b a=loop"),
        ("label edge a E", "a=a b=b a=E"),
        ("label node a N", "a=N b=b a=E"),
        ("remove node a", "b=b a=E"),
        ("node a\nmove b into a\ncollapse a", "a=a b=b a=E"),
        ("remove edge a", "a=a b=b"),
    ];
    for (script, expected) in steps {
        edit(&database.service(), graph, None, script).unwrap();
        assert_eq!(stored(), expected, "{script}");
    }
    for (version, (_, expected)) in (2..).zip(steps) {
        database.service().advance(graph, None, Step::Revert(version)).unwrap();
        assert_eq!(stored(), expected, "revert {version}");
    }
}

pub(super) fn editors_on_two_services_lose_nothing(database: &Database) {
    let services = [database.service(), database.service()];
    let graph = create(&services[0], "g", "");
    let mut versions: Vec<i64> = std::thread::scope(|scope| {
        let editor = |number: usize| {
            let service = &services[number % 2];
            let add = move |step| edit(service, graph, None, &format!("node n{number}-{step}")).unwrap().number;
            scope.spawn(move || (0..8).map(add).collect::<Vec<_>>())
        };
        [0, 1, 2, 3].map(editor).into_iter().flat_map(|editor| editor.join().unwrap()).collect()
    });
    versions.sort_unstable();
    assert_eq!(versions, (2..=33).collect::<Vec<_>>());
    for service in services {
        assert_eq!(service.snapshot(service.find("g").unwrap(), None).unwrap().document().model().nodes().len(), 33);
    }
}

pub(super) fn one_of_those_who_state_a_version_wins(database: &Database) {
    let services = [database.service(), database.service()];
    let graph = create(&services[0], "g", CHAIN);
    let mut outcomes = std::thread::scope(|scope| {
        let services = &services;
        let editor = |number: usize| {
            scope.spawn(move || edit(&services[number % 2], graph, Some(1), &format!("node n{number}")))
        };
        [0, 1, 2, 3].map(editor).map(|editor| editor.join().unwrap().map_or_else(|error| error.code(), |_| "ok"))
    });
    outcomes.sort_unstable();
    assert_eq!(outcomes, ["conflict", "conflict", "conflict", "ok"]);
}

pub(super) fn deleting_leaves_no_rows_and_no_stale_cache(database: &Database) {
    let (first, second) = (database.service(), database.service());
    let old = create(&first, "g", CHAIN);
    second.delete("g").unwrap();
    assert_eq!((TABLES.map(|table| database.count(table.name)), database.count("snapshots")), ([0; 5], 0));
    create(&second, "g", "digraph { only }");
    assert_eq!(edit(&first, old, None, "node x").unwrap_err().code(), "not-found");
    assert_eq!(first.snapshot(first.find("g").unwrap(), None).unwrap().document().model().nodes().len(), 2);
}
