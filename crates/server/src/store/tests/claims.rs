//! Writers in different processes, for which services stand here, take turns and hold no lock meanwhile.

use std::time::{Duration, Instant};

use super::{Database, create, edit};
use crate::error::{Code, Result};
use crate::service::Service;
use crate::store::location::Location;
use crate::store::{Draft, Head};

/// Only keeps a broken test from hanging.
const PATIENCE: Duration = Duration::from_secs(60);

fn wait_until(condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE);
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// A version of the graph `g` that equals the latest.
fn unchanged(service: &Service) -> Result<(Head, Draft, ())> {
    let head = service.find("g")?;
    let snapshot = service.snapshot(head, None)?;
    Ok((head, Draft::new(Some(&snapshot), &snapshot, "slow")?, ()))
}

pub(super) fn a_slow_writer_loses_only_once_and_locks_nothing(database: &Database) {
    let (slow, quick) = (database.service(), database.service());
    let (graph, other) = (create(&slow, "g", ""), create(&slow, "other", ""));
    std::thread::scope(|scope| {
        let (mut layouts, mut rival) = (0, None);
        let lay_out = || {
            let draft = unchanged(&slow);
            layouts += 1;
            if layouts == 1 {
                edit(&quick, graph, None, "node first")?;
                return draft;
            }
            // This would wait for a write lock, on the file or on the graph's row.
            Location::parse(&database.0)?.open()?.script("UPDATE graphs SET version = version")?;
            edit(&quick, other, None, "node elsewhere")?;
            rival = Some(scope.spawn(|| edit(&quick, graph, None, "node second")));
            wait_until(|| database.count("tierline_claims") == 2);
            // However long the layout takes, both claims are kept up.
            let renewals = || database.query("SELECT renewed FROM tierline_claims ORDER BY id");
            let before = renewals();
            wait_until(|| renewals().iter().zip(&before).all(|(now, before)| now != before));
            draft
        };
        let (version, ()) = slow.store.append_in_turn(graph, lay_out).unwrap();
        assert_eq!((layouts, version.number, rival.unwrap().join().unwrap().unwrap().number), (2, 3, 4));
    });
    assert_eq!(database.count("tierline_claims"), 0);
}

pub(super) fn a_layout_that_began_before_a_claim_yields_to_it(database: &Database) {
    let service = database.service();
    let graph = create(&service, "g", "");
    std::thread::scope(|scope| {
        let mut layouts = 0;
        let lay_out = || {
            layouts += 1;
            if layouts == 1 {
                let claim = service.store.write(|tables| tables.claim(graph))?;
                scope.spawn(move || {
                    wait_until(|| database.count("tierline_claims") == 2);
                    // What remains of a process that was killed, once its time is up.
                    database.query(&format!("UPDATE tierline_claims SET renewed = 0 WHERE id = {claim}"));
                });
            }
            unchanged(&service)
        };
        let (version, ()) = service.store.append_in_turn(graph, lay_out).unwrap();
        assert_eq!((layouts, version.number), (2, 2));
    });
}

pub(super) fn a_writer_that_fails_gives_up_its_claim(database: &Database) {
    let (first, second) = (database.service(), database.service());
    let graph = create(&first, "g", "");
    let mut has_lost = false;
    let outcome = first.store.append_in_turn(graph, || match std::mem::replace(&mut has_lost, true) {
        false => unchanged(&first).and_then(|draft| edit(&second, graph, None, "node a").and(Ok(draft))),
        true => Err(Code::TooSlow.because("cancelled")),
    });
    assert_eq!((outcome.unwrap_err().code(), database.count("tierline_claims")), ("too-slow", 0));
}
