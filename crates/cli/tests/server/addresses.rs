//! Where the database's address comes from, and what becomes of a wrong one.

use tempfile::TempDir;

use crate::{SERVE, Server, tierline};

fn files(folder: &TempDir) -> Vec<String> {
    let names = folder.path().read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.filter(|name| !name.ends_with("-wal") && !name.ends_with("-shm")).collect()
}

#[test]
fn the_variable_names_the_database_unless_a_flag_does() {
    for (flag, file) in [("", "variable.db"), ("--database flag.db", "flag.db")] {
        let folder = TempDir::new().unwrap();
        let command = |arguments: String| {
            let mut command = tierline(&folder, &arguments);
            command.env("TIERLINE_DATABASE", "variable.db");
            command
        };
        let server = Server::run(&mut command(format!("{SERVE} {flag}")));
        server.converse("create g\n");
        for peer in [flag.into(), format!("--server {}", server.tcp)] {
            assert!(command(format!("edit --graph g {peer}")).output().unwrap().status.success(), "{peer}");
        }
        assert_eq!(files(&folder), [file]);
    }
}

#[test]
fn a_wrong_address_makes_no_file_and_shows_no_password() {
    let folder = TempDir::new().unwrap();
    let empty = folder.path().display();
    let cases = [
        (format!("host={empty} dbname=d user=me password=hunter2"), format!("PostgreSQL at {empty}, port 5432: ")),
        (format!("postgres://me:hunter2@/d?host={empty}"), format!("PostgreSQL at {empty}, port 5432: ")),
        ("mysql://me:hunter2@h/d".into(), "mysql:// is not supported; give the path of an SQLite file, or".into()),
        ("jdbc:postgresql://h/d?password=hunter2".into(), "jdbc:postgresql:// is not supported".into()),
        ("postgres:/me:hunter2@h/d".into(), "the address looks like a malformed URL".into()),
        ("Server=h;Password=hunter2".into(), r#"the address has the unknown parameter "Server""#.into()),
    ];
    for (address, reason) in cases {
        let output = tierline(&folder, SERVE).env("TIERLINE_DATABASE", &address).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.starts_with(&format!("error: cannot open the database: {reason}")), "{message}");
        assert!(!message.contains("hunter2") && files(&folder).is_empty(), "{message}");
    }
}

#[test]
fn help_and_usage_errors_show_no_password() {
    let (folder, url) = (TempDir::new().unwrap(), "postgres://me:hunter2@h/d");
    let misplaced = [format!("serve {url}"), format!("serve --databse={url}"), format!("edit --server {url}")];
    let others = ["serve --database dbname=d password=hunter2", "serve --help", "edit --help"].map(String::from);
    for arguments in misplaced.iter().chain(&others) {
        let output = tierline(&folder, arguments).env("TIERLINE_DATABASE", url).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(text.contains("--database") && !text.contains("hunter2"), "{arguments}: {text}");
    }
}

#[test]
fn a_file_that_exists_is_opened_whatever_its_name() {
    let folder = TempDir::new().unwrap();
    Server::start(&folder, "--database ./port=x").converse("create g\n");
    assert_eq!(Server::start(&folder, "--database port=x").converse("list\n"), "data g 1\nok\n");
}
