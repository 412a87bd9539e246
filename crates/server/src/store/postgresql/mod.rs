//! Connects to PostgreSQL from the addresses, variables and files that its own client library, libpq, reads.
//!
//! No message here quotes an address: a malformed one may have its password anywhere.

mod address;
mod certificate;
mod client;
mod connector;
mod parameters;
mod password_file;
#[cfg(test)]
mod tests;
mod tls;

pub(super) use address::{has_keywords, read_keywords, read_url};
pub(super) use client::Client;
pub(super) use connector::Connector;
pub(super) use parameters::Parameters;
