//! `tierline_server` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::{Debug, Display};
use std::net::SocketAddr;
use std::time::Duration;
use tierline_server::{Editor, Error, Reply, Server, Settings};
use super::Plain;

functions! { mod tierline_server:
    fn script_lines(script: &[u8]) -> Result<Vec<String>, Error>;
}

implements! { Editor: Send }
functions! { Editor:
    fn connect(address: &str, token: Option<&str>) -> Result<Editor, Error>;
    fn open(database: &str) -> Result<Editor, Error>;
    fn prepare(this: &mut Editor, line: &str) -> Result<Reply, Error>;
    fn send(this: &mut Editor, line: &str) -> Result<Reply, Error>;
}

implements! { Error: Clone + Debug + PartialEq + Eq + Display + std::error::Error + Plain }
implements! { Error: From<tierline::Error> + From<tierline::dynamic::EditError> + From<tierline::formats::ReadError> }
functions! { Error:
    fn code(this: &Error) -> &'static str;
    fn line(this: &Error) -> Option<usize>;
}

implements! { Reply: Clone + Debug + Default + PartialEq + Eq + Plain }
functions! { Reply:
    fn version(this: &Reply) -> Option<u64>;
    fn data(this: &Reply) -> &[String];
    fn warnings(this: &Reply) -> &[String];
}

implements! { Server: Send + Sync }
functions! { Server:
    fn bind(settings: &Settings) -> Result<Server, Error>;
    fn http_address(this: &Server) -> SocketAddr;
    fn tcp_address(this: &Server) -> SocketAddr;
    fn run(this: Server) -> Result<(), Error>;
}

implements! { Settings: Clone + Plain }
functions! { Settings:
    fn new(http: &str, tcp: &str, database: &str) -> Settings;
    fn token(this: Settings, token: &str) -> Settings;
    fn layout_time(this: Settings, layout_time: Duration) -> Settings;
}
