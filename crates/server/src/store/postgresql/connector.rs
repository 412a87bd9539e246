//! The servers that an address names, and the attempts to connect to one of them.

use std::hash::{BuildHasher, RandomState};
use std::net::IpAddr;
use std::path::Path;
use std::time::Duration;

use tokio_postgres::Config;
use tokio_postgres::config::{LoadBalanceHosts, SslMode};

use super::password_file::PasswordFile;
use super::tls::Tls;
use super::{Client, Parameters};
use crate::error::{Code, Result};
use crate::store::database::CONNECT_TIME;

const DEFAULT_PORT: u16 = 5432;

/// Where Linux distributions put the server's socket, and where PostgreSQL itself does.
const SOCKET_FOLDERS: [&str; 2] = ["/var/run/postgresql", "/tmp"];

pub(in crate::store) struct Connector {
    pub(super) targets: Vec<Target>,
    tls: Tls,
    time: Duration,
    password_file_fault: Option<String>,
}

/// One of the servers.
pub(super) struct Target {
    pub(super) config: Config,
    /// How messages name it.
    place: String,
    is_socket: bool,
}

struct Host<'a> {
    name: &'a str,
    address: Option<IpAddr>,
    port: u16,
}

impl Connector {
    pub(in crate::store) fn new(parameters: &Parameters) -> Result<Self> {
        let (mut shared, password) = (parameters.driver_config()?, parameters.bytes("password"));
        let user = parameters.text("user").map_or_else(|| whoami::username().ok(), |user| Some(user.into()));
        let user = user.ok_or_else(|| parameters.refusal("user", "is needed, as this process's user has no name"))?;
        let database = parameters.text("dbname").unwrap_or(&user);
        shared.user(&user).dbname(database);
        let file = if password.is_some() { PasswordFile::default() } else { PasswordFile::read(parameters)? };
        let mut targets = Vec::new();
        for (number, Host { name, address, port }) in (1..).zip(hosts(parameters)?) {
            let mut config = shared.clone();
            config.host(name).port(port);
            if let Some(address) = address {
                config.hostaddr(address);
            }
            let listed_as = if name == default_host() { "localhost" } else { name };
            let listed = file.find([listed_as, &port.to_string(), database, &user]);
            if let Some(password) = password.or(listed.as_deref().map(str::as_bytes)) {
                config.password(password);
            }
            let place = match parameters.may_show("host") && parameters.may_show("port") {
                true => format!("{name}, port {port}"),
                false => format!("host {number}"),
            };
            targets.push(Target { config, place, is_socket: address.is_none() && name.starts_with('/') });
        }
        let tls = Tls::new(parameters, targets.iter().any(|target| !target.is_socket))?;
        Ok(Self { targets, tls, time: connect_time(parameters)?, password_file_fault: file.fault })
    }

    /// Tries each server in each way that `sslmode` allows.
    pub(in crate::store) fn connect(&self) -> Result<Client> {
        let (mut targets, mut faults) = (self.targets.iter().collect::<Vec<_>>(), Vec::new());
        if targets[0].config.get_load_balance_hosts() == LoadBalanceHosts::Random {
            let random = RandomState::new();
            targets.sort_by_key(|target| random.hash_one(&target.place));
        }
        for Target { config, place, is_socket } in targets {
            // As in libpq: a socket never leaves the machine, and servers offer no TLS on it.
            let modes = if *is_socket { &[SslMode::Disable] } else { self.tls.attempts() };
            for &mode in modes {
                let failure = match Client::connect(config.clone().ssl_mode(mode), self.tls.connector(), self.time) {
                    Ok(client) => return Ok(client),
                    Err(failure) => failure,
                };
                let fault = format!("PostgreSQL at {place}: {}", failure.reason);
                if !faults.contains(&fault) {
                    faults.push(fault);
                }
                if !failure.is_refusal {
                    break;
                }
            }
        }
        faults.extend(self.password_file_fault.clone());
        Err(Code::Unavailable.because(faults.join("; ")))
    }
}

/// One host or more.
fn hosts(parameters: &Parameters) -> Result<Vec<Host<'_>>> {
    let [names, addresses, ports] = ["host", "hostaddr", "port"].map(|key| parameters.list(key));
    let count = names.len().max(addresses.len()).max(1);
    if !names.is_empty() && !addresses.is_empty() && names.len() != addresses.len() {
        return Err(parameters.refusal("hostaddr", "must have as many entries as host"));
    }
    if ports.len() > 1 && ports.len() != count {
        return Err(parameters.refusal("port", "must have one entry, or one for each host"));
    }
    let host = |index: usize| {
        let entries = [names.get(index), addresses.get(index), ports.get(index).or(ports.first())];
        let [name, address, port] = entries.map(|entry| entry.copied().filter(|entry| !entry.is_empty()));
        let name = name.or(address).unwrap_or(default_host());
        let address = address.map(str::parse).transpose();
        let port = port.map_or(Some(DEFAULT_PORT), |port| port.parse().ok().filter(|&port| port > 0));
        Ok(Host {
            name,
            address: address.map_err(|_| parameters.refusal("hostaddr", "must be an IP address"))?,
            port: port.ok_or_else(|| parameters.refusal("port", "must be a number from 1 to 65535"))?,
        })
    };
    (0..count).map(host).collect()
}

fn default_host() -> &'static str {
    SOCKET_FOLDERS.into_iter().find(|folder| cfg!(unix) && Path::new(folder).is_dir()).unwrap_or("localhost")
}

fn connect_time(parameters: &Parameters) -> Result<Duration> {
    match parameters.text("connect_timeout").map(str::parse::<i64>) {
        None => Ok(CONNECT_TIME),
        Some(Ok(..=0)) => Ok(Duration::MAX),
        Some(Ok(seconds)) => Ok(Duration::from_secs(seconds.unsigned_abs())),
        Some(Err(_)) => Err(parameters.refusal("connect_timeout", "must be a whole number of seconds")),
    }
}
