//! What addresses, variables and files come to. Nothing here connects to a database.

use std::time::Duration;

use tokio_postgres::Config;
use tokio_postgres::config::Host;

use super::{Connector, read_keywords, read_url};
use crate::error::Result;

fn connector(address: &str, variables: &[(&str, &str)]) -> Result<Connector> {
    let stated = address.strip_prefix("postgres://").map_or_else(|| read_keywords(address), read_url)?;
    let read = |name: &str| variables.iter().find(|(other, _)| *other == name).map(|(_, value)| value.into());
    Connector::new(&stated.with_variables(read)?)
}

/// `USER|PASSWORD|HOST|PORT|DATABASE` for each server.
fn summary(address: &str, variables: &[(&str, &str)]) -> String {
    let line = |config: &Config| {
        let host = match &config.get_hosts()[0] {
            Host::Tcp(name) => name.clone(),
            #[cfg(unix)]
            Host::Unix(path) => path.display().to_string(),
        };
        let (password, port) = (config.get_password().unwrap_or_default().escape_ascii(), config.get_ports()[0]);
        format!("{}|{password}|{host}|{port}|{}", config.get_user().unwrap(), config.get_dbname().unwrap())
    };
    let targets = connector(address, variables).unwrap().targets;
    targets.iter().map(|target| line(&target.config)).collect::<Vec<_>>().join(" ")
}

#[test]
fn both_forms_of_an_address_are_read() {
    let cases = [
        ("postgres://me:p%40%FF@h:7/d%20b", r"me|p@\xff|h|7|d b"),
        ("postgres://me:a/b?c@d@h", "me|a/b?c@d|h|5432|me"),
        ("postgres://h/d?user=me@work&password=a@b&port=7", "me@work|a@b|h|7|d"),
        ("postgres://me@[::1]:7,h/d", "me||::1|7|d me||h|5432|d"),
        ("postgres://me@/d?host=/run/a&host=b", "me||/run/a|5432|d me||b|5432|d"),
        ("postgres://me@%2Frun%2Fa/d?", "me||/run/a|5432|d"),
        (r" host = h  user=me password='a \\b' dbname=d\ b ", r"me|a \\b|h|5432|d b"),
        ("hostaddr=127.0.0.1 user=me port=''", "me||127.0.0.1|5432|me"),
    ];
    for (address, expected) in cases {
        assert_eq!(summary(address, &[]), expected, "{address}");
    }
}

#[test]
fn variables_fill_in_what_the_address_leaves_open() {
    let variables = [("PGHOST", "vh"), ("PGPORT", "9"), ("PGUSER", "vu"), ("PGPASSWORD", "vp"), ("PGDATABASE", "vd")];
    assert_eq!(summary("postgres://", &variables), "vu|vp|vh|9|vd");
    assert_eq!(summary("postgres://me@h/d", &variables), "me|vp|h|9|d");
    assert_eq!(summary("password=p port=7", &variables), "vu|p|vh|7|vd");
}

#[test]
fn the_driver_gets_its_parameters() {
    let address = r"host=h user=me keepalives_count=4 tcp_user_timeout=500 options='-c a=\'\\\''";
    let config = &connector(address, &[("PGAPPNAME", "app")]).unwrap().targets[0].config;
    assert_eq!((config.get_options(), config.get_application_name()), (Some(r"-c a='\'"), Some("app")));
    assert_eq!(config.get_keepalives_retries(), Some(4));
    assert_eq!(config.get_tcp_user_timeout(), Some(&Duration::from_millis(500)));
}

#[test]
fn what_cannot_be_used_is_refused_without_the_password() {
    let cases = [
        ("postgres://me:secret@h/d?sslmod=require", r#"the address has the unknown parameter "sslmod""#),
        ("postgres://me:secret@h/d?sslmode=on", "the parameter sslmode must be one of disable, allow,"),
        ("postgres://me:secret@h/d?sslcrl=a", "the parameter sslcrl is not supported"),
        ("postgres://me:secret/d", "the parameter port must be a number"),
        ("postgres://me:a@b?secret=c@h", "the address has an unknown parameter after"),
        ("postgres://h?password=a&secret", "parameter 2 of the URL has no ="),
        ("postgres://h/d&password=secret", "the parameter dbname runs on into a password"),
        ("postgres://me:secret@[::1/d", "an IPv6 host"),
        ("host=h;password=secret", "the parameter host runs on into a password"),
        ("password=a secret", "parameter 2 of the address has no ="),
        ("password=a secret=b", "the address has an unknown parameter after"),
        ("host=h password='secret", "parameter 2 of the address has a quote that is not closed"),
        ("host=a,b port=1,2,3", "the parameter port must have one entry"),
        ("host=a,b hostaddr=::1", "the parameter hostaddr must have as many"),
        ("hostaddr=h", "the parameter hostaddr must be an IP address"),
        ("host=h keepalives=yes", "the parameter keepalives must be a whole number"),
        ("host=h connect_timeout=1s", "the parameter connect_timeout must be a whole number"),
        ("host=h gssencmode=require", "the parameter gssencmode must be one of disable, prefer"),
        ("host=h sslmode=verify-ca", "the parameter sslmode needs certificates to trust"),
        ("host=h sslmode=require sslrootcert=system", "the parameter sslmode must be verify-full"),
        ("host=h sslmode=disable sslrootcert=a", "the parameter sslrootcert has no effect"),
        ("host=h sslmode=require sslrootcert=missing.crt", "cannot use missing.crt as sslrootcert: "),
        ("host=h sslrootcert=Cargo.toml", "cannot use Cargo.toml as sslrootcert: it holds no certificate"),
        ("host=h sslnegotiation=direct", "the parameter sslmode must be require or stricter"),
        ("host=h sslcert=a", "the parameter sslkey is needed for a"),
        ("host=h sslkey=a", "the parameter sslkey needs sslcert"),
        ("host=h passfile=missing", "the parameter passfile names missing: "),
    ];
    for (address, start) in cases {
        let message = connector(address, &[("PGUSER", "me")]).err().expect(address).to_string();
        assert!(message.starts_with(start) && !message.contains("secret"), "{address}: {message}");
    }
    let refusal = |variable| connector("host=h user=me", &[(variable, "x")]).err().unwrap().to_string();
    assert_eq!(refusal("PGSERVICE"), "the variable PGSERVICE is not supported");
    assert_eq!(refusal("PGPORT"), "the variable PGPORT must be a number from 1 to 65535");
}

#[cfg(unix)]
#[test]
fn a_private_password_file_gives_each_host_its_password() {
    use std::os::unix::fs::PermissionsExt;

    let home = tempfile::tempdir().unwrap();
    let (file, variables) = (home.path().join(".pgpass"), [("HOME", home.path().to_str().unwrap())]);
    std::fs::write(&file, "#a:*:*:*:no\na:1:*:*:no\na:5432:d:me:x\\:y\n*:*:*:me:z\n").unwrap();
    let with_mode = |mode, address| {
        std::fs::set_permissions(&file, PermissionsExt::from_mode(mode)).unwrap();
        summary(address, &variables)
    };
    assert_eq!(with_mode(0o600, "postgres://me@a,b/d"), "me|x:y|a|5432|d me|z|b|5432|d");
    assert_eq!(with_mode(0o600, "postgres://me:own@a/d"), "me|own|a|5432|d");
    assert_eq!(with_mode(0o644, "postgres://me@a/d"), "me||a|5432|d");
}

#[test]
fn a_server_that_never_answers_is_given_up() {
    let silent = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let port = silent.local_addr().unwrap().port();
    let error = connector(&format!("postgres://me@127.0.0.1:{port}?connect_timeout=1"), &[]).unwrap().connect().err();
    assert_eq!(error.unwrap().to_string(), format!("PostgreSQL at 127.0.0.1, port {port}: no answer within 1 s"));
}
