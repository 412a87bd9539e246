//! The `serve` command.

use std::time::Duration;

use tierline_server::{Server, Settings};

use crate::arguments::ServeArguments;
use crate::database;
use crate::files::Destination;
use crate::report::Failure;

const DEFAULT_DATABASE: &str = "tierline.db";

pub(crate) fn run(arguments: &ServeArguments) -> Result<(), Failure> {
    let database = database::address(arguments.database.as_deref())?;
    let mut settings = Settings::new(&arguments.http, &arguments.tcp, database.as_deref().unwrap_or(DEFAULT_DATABASE))
        .layout_time(Duration::from_secs(arguments.layout_seconds.into()));
    if let Some(token) = arguments.token.value() {
        settings = settings.token(&token);
    }
    let failure = |error: tierline_server::Error| Failure::Run(error.to_string());
    let server = Server::bind(&settings).map_err(failure)?;
    let addresses =
        format!("viewer and HTTP: http://{}\nediting over TCP: {}\n", server.http_address(), server.tcp_address());
    Destination::Stdout.write(addresses.as_bytes()).map_err(Failure::Run)?;
    server.run().map_err(failure)
}
