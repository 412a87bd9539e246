//! TLS and passwords, against the servers and certificates that `.ci/postgres` makes.

use std::path::PathBuf;

use tempfile::TempDir;

use crate::{SERVE, Server, tierline};

const OK: &str = "";
const NO_TLS: &str = "server does not support TLS";
const UNTRUSTED: &str = "the server's certificate is not vouched for by";
const WRONG_NAME: &str = "the server's certificate is not for the host";

fn certificates() -> PathBuf {
    std::env::var_os("TIERLINE_TEST_CLUSTERS").expect("TIERLINE_TEST_CLUSTERS holds a folder").into()
}

fn port(cluster: &str) -> String {
    std::fs::read_to_string(certificates().join(format!("{cluster}.port"))).unwrap().trim().into()
}

/// Opens the database on `cluster` as the user `either`, unless `parameters` say otherwise. The error must contain
/// `expected`, or there must be none.
#[track_caller]
fn check_with(home: &TempDir, cluster: &str, parameters: &str, variables: &[(&str, &str)], expected: &str) {
    let address = format!("hostaddr=127.0.0.1 port={} dbname=postgres user=either {parameters}", port(cluster));
    let mut command = tierline(home, "edit --database");
    command.arg(address).current_dir(certificates()).env("PGHOST", "localhost").env("PGPASSWORD", "secret@1");
    let output = command.envs(variables.iter().copied()).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    let is_expected = output.status.success() == (expected == OK) && message.contains(expected);
    assert!(is_expected && !message.contains("secret"), "{cluster} {parameters}: {message}");
}

#[track_caller]
fn check(cluster: &str, parameters: &str, expected: &str) {
    check_with(&TempDir::new().unwrap(), cluster, parameters, &[], expected);
}

#[test]
#[ignore = "needs PostgreSQL; .ci/server runs it"]
fn postgres_is_reached_as_each_sslmode_says() {
    // For a server without TLS, and for users who are let in only with it and only without.
    let modes = [
        ("disable", [OK, "no encryption", OK]),
        ("allow", [OK, OK, OK]),
        ("prefer", [OK, OK, OK]),
        ("require", [NO_TLS, OK, "SSL encryption"]),
        ("verify-ca sslrootcert=ca.crt", [NO_TLS, OK, "SSL encryption"]),
        ("verify-full sslrootcert=ca.crt", [NO_TLS, OK, "SSL encryption"]),
    ];
    for (mode, [plain, encrypted, unencrypted]) in modes {
        check("plain", &format!("sslmode={mode}"), plain);
        check("signed", &format!("sslmode={mode} user=encrypted"), encrypted);
        check("signed", &format!("sslmode={mode} user=unencrypted"), unencrypted);
    }
    // Channel binding needs TLS, so it shows that the default tries that.
    check("signed", "channel_binding=require", OK);
    check("plain", "channel_binding=require", "did not use channel binding");
    check_with(&TempDir::new().unwrap(), "plain", "", &[("PGSSLMODE", "require")], NO_TLS);
}

#[test]
#[ignore = "needs PostgreSQL; .ci/server runs it"]
fn postgres_certificates_are_checked() {
    for mode in ["require", "verify-ca", "verify-full"] {
        check("signed", &format!("sslmode={mode} sslrootcert=other.crt"), UNTRUSTED);
        let expected = if mode == "verify-full" { WRONG_NAME } else { OK };
        // The second is the common name, which does not count beside alternative names.
        for host in ["wrong.test", "signed", "127.0.0.1"] {
            check("signed", &format!("sslmode={mode} sslrootcert=ca.crt host={host}"), expected);
        }
    }
    check("signed", "sslmode=prefer sslrootcert=other.crt user=encrypted", UNTRUSTED);
    check("self-signed", "sslmode=verify-full sslrootcert=self-signed.crt", OK);
    check("self-signed", "sslmode=verify-full sslrootcert=self-signed.crt host=wrong.test", WRONG_NAME);
    check("self-signed", "sslmode=verify-ca sslrootcert=ca.crt", UNTRUSTED);
    check("expired", "sslmode=require", OK);
    check("expired", "sslmode=verify-ca sslrootcert=ca.crt", "is valid only from");
    check("expired", "sslmode=verify-ca sslrootcert=expired.crt", "is valid only from");
}

#[test]
#[ignore = "needs PostgreSQL; .ci/server runs it"]
fn postgres_roots_come_from_the_system_or_the_default_file() {
    let home = TempDir::new().unwrap();
    let folder = home.path().join(".postgresql");
    std::fs::create_dir(&folder).unwrap();
    check_with(&home, "signed", "sslrootcert=system", &[("SSL_CERT_FILE", "ca.crt")], OK);
    check_with(&home, "signed", "sslrootcert=system", &[("SSL_CERT_FILE", "other.crt")], UNTRUSTED);
    check_with(&home, "signed", "sslrootcert=system host=wrong.test", &[("SSL_CERT_FILE", "ca.crt")], WRONG_NAME);
    check_with(&home, "signed", "sslmode=verify-full", &[("PGSSLROOTCERT", "ca.crt")], OK);
    check_with(&home, "signed", "sslmode=verify-full", &[], "needs certificates to trust");
    for (root, mode, expected) in [("ca.crt", "verify-full", OK), ("other.crt", "require", UNTRUSTED)] {
        std::fs::copy(certificates().join(root), folder.join("root.crt")).unwrap();
        check_with(&home, "signed", &format!("sslmode={mode}"), &[], expected);
    }
}

#[test]
#[ignore = "needs PostgreSQL; .ci/server runs it"]
fn postgres_takes_passwords_and_client_certificates() {
    let home = TempDir::new().unwrap();
    check("signed", "password=secret@2", "password authentication failed");
    check_with(&home, "signed", "password=secret@1", &[("PGPASSWORD", "secret@2")], OK);
    check_with(&home, "signed", "", &[("PGPASSWORD", "")], "the server wants a password");
    check_with(&home, "signed", "", &[("PGPASSWORD", ""), ("PGPASSFILE", "passwords")], OK);
    check("signed", "user=certified sslcert=certified.crt sslkey=certified.key", OK);
    check("signed", "user=certified", "requires a valid client certificate");
    check("signed", "user=certified sslcert=certified.crt sslkey=other.key", "it is not the key of certified.crt");
}

#[test]
#[ignore = "needs PostgreSQL; .ci/server runs it"]
fn postgres_serves_graphs_over_tls_from_the_first_host_that_will_do() {
    let (folder, root) = (TempDir::new().unwrap(), certificates().join("ca.crt"));
    let hosts = format!("localhost:{},localhost:{}", port("plain"), port("signed"));
    let query = format!("hostaddr=127.0.0.1,127.0.0.1&sslmode=verify-full&sslrootcert={}", root.display());
    let url = format!("postgres://encrypted:secret%401@{hosts}/postgres?{query}");
    let server = Server::run(tierline(&folder, SERVE).env("TIERLINE_DATABASE", url));
    assert_eq!(server.converse("create tls\nnode a\ndelete tls\n"), "ok 1\nok 2\nok\n");
}
