//! The store's tests. Each runs on SQLite, and on the PostgreSQL at `TIERLINE_TEST_POSTGRES`.

mod claims;
mod history;
mod round_trip;
mod schema;

use std::sync::atomic::{AtomicUsize, Ordering};

use super::database::Row;
use super::location::Location;
use crate::error::Result;
use crate::language::Batch;
use crate::limits::LAYOUT_TIME;
use crate::service::{Service, Step};

macro_rules! on_both {
    ($($module:ident::$test:ident,)*) => {
        mod sqlite {$(
            #[test]
            fn $test() {
                let folder = tempfile::tempdir().unwrap();
                super::$module::$test(&super::Database(folder.path().join("test.db").to_str().unwrap().into()));
            }
        )*}

        mod postgres {$(
            #[test]
            #[ignore = "needs PostgreSQL; .ci/server runs it"]
            fn $test() {
                super::in_new_schema(super::$module::$test);
            }
        )*}
    };
}

on_both! {
    round_trip::generated_graphs_come_back_after_every_edit,
    round_trip::files_come_back,
    round_trip::every_option_comes_back,
    round_trip::any_text_comes_back,
    history::a_version_stores_only_what_changed,
    history::a_rejected_batch_leaves_no_trace,
    history::reverting_brings_back_an_old_version,
    history::an_edge_and_a_node_with_one_id_stay_apart,
    history::editors_on_two_services_lose_nothing,
    history::one_of_those_who_state_a_version_wins,
    history::deleting_leaves_no_rows_and_no_stale_cache,
    claims::a_slow_writer_loses_only_once_and_locks_nothing,
    claims::a_layout_that_began_before_a_claim_yields_to_it,
    claims::a_writer_that_fails_gives_up_its_claim,
    schema::a_database_of_the_first_schema_opens,
    schema::every_version_of_the_first_schema_is_read_whole,
    schema::a_database_of_the_first_schema_takes_lanes,
    schema::the_first_schema_is_migrated_and_then_holds_what_the_second_added,
    schema::a_newer_schema_is_refused_untouched,
    schema::services_may_start_together,
    schema::a_failed_write_is_rolled_back,
}

struct Database(String);

impl Database {
    fn service(&self) -> Service {
        Service::open(&self.0, LAYOUT_TIME).unwrap()
    }

    fn query(&self, sql: &str) -> Vec<Row> {
        Location::parse(&self.0).unwrap().open().unwrap().query(sql, &[]).unwrap()
    }

    fn count(&self, rows: &str) -> i64 {
        self.query(&format!("SELECT count(*) FROM {rows}"))[0][0].integer().unwrap()
    }
}

fn in_new_schema(test: fn(&Database)) {
    static COUNTER: AtomicUsize = AtomicUsize::new(0);
    let server = Database(std::env::var("TIERLINE_TEST_POSTGRES").expect("TIERLINE_TEST_POSTGRES holds a URL"));
    let schema = format!("test_{}_{}", std::process::id(), COUNTER.fetch_add(1, Ordering::Relaxed));
    server.query(&format!("CREATE SCHEMA {schema}"));
    let separator = if server.0.contains('?') { '&' } else { '?' };
    test(&Database(format!("{}{separator}options=-csearch_path%3D{schema}", server.0)));
    server.query(&format!("DROP SCHEMA {schema} CASCADE"));
}

fn create(service: &Service, name: &str, file: &str) -> i64 {
    service.create(name, file.as_bytes(), None, &Default::default()).unwrap();
    service.find(name).unwrap().graph
}

fn edit(service: &Service, graph: i64, base: Option<i64>, script: &str) -> Result<super::Version> {
    service.advance(graph, base, Step::Edit(&Batch::read(script.as_bytes())?))
}
