//! libpq's connection parameters, from an address or else from variables. Each is either used or refused.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fmt::Display;
use std::path::PathBuf;

use crate::error::{Code, Error, Result};
use Kind::{Choice, Driver, DriverChoice, List, Secret, Text, Unsupported};

/// What a parameter takes, and who reads it.
#[derive(Clone, Copy)]
enum Kind {
    Text,
    /// Any bytes.
    Secret,
    /// An entry for each host. Stating it again adds entries.
    List,
    Choice(&'static [&'static str]),
    /// The driver reads and checks it.
    Driver,
    DriverChoice(&'static [&'static str]),
    Unsupported,
}

struct Key {
    name: &'static str,
    variable: Option<&'static str>,
    kind: Kind,
}

const fn key(name: &'static str, variable: Option<&'static str>, kind: Kind) -> Key {
    Key { name, variable, kind }
}

const KEYS: &[Key] = &[
    key("host", Some("PGHOST"), List),
    key("hostaddr", Some("PGHOSTADDR"), List),
    key("port", Some("PGPORT"), List),
    key("dbname", Some("PGDATABASE"), Text),
    key("user", Some("PGUSER"), Text),
    key("password", Some("PGPASSWORD"), Secret),
    key("passfile", Some("PGPASSFILE"), Text),
    key("connect_timeout", Some("PGCONNECT_TIMEOUT"), Text),
    key("sslmode", Some("PGSSLMODE"), Choice(&["disable", "allow", "prefer", "require", "verify-ca", "verify-full"])),
    key("sslrootcert", Some("PGSSLROOTCERT"), Text),
    key("sslcert", Some("PGSSLCERT"), Text),
    key("sslkey", Some("PGSSLKEY"), Text),
    key("sslnegotiation", Some("PGSSLNEGOTIATION"), DriverChoice(&["postgres", "direct"])),
    key("channel_binding", Some("PGCHANNELBINDING"), DriverChoice(&["disable", "prefer", "require"])),
    key("target_session_attrs", Some("PGTARGETSESSIONATTRS"), DriverChoice(&["any", "read-write", "read-only"])),
    key("load_balance_hosts", Some("PGLOADBALANCEHOSTS"), DriverChoice(&["disable", "random"])),
    key("options", Some("PGOPTIONS"), Driver),
    key("application_name", Some("PGAPPNAME"), Driver),
    key("tcp_user_timeout", None, Driver),
    key("keepalives", None, Driver),
    key("keepalives_idle", None, Driver),
    key("keepalives_interval", None, Driver),
    key("keepalives_count", None, Driver),
    key("keepalives_retries", None, Driver),
    // Only the values that describe what Tierline does anyway.
    key("client_encoding", None, Choice(&["UTF8", "utf8", "UTF-8", "utf-8"])),
    key("gssencmode", Some("PGGSSENCMODE"), Choice(&["disable", "prefer"])),
    key("sslsni", Some("PGSSLSNI"), Choice(&["1"])),
    key("sslcompression", None, Choice(&["0"])),
    // Their variables are refused too where they choose the server, or make a connection stricter.
    key("service", Some("PGSERVICE"), Unsupported),
    key("require_auth", Some("PGREQUIREAUTH"), Unsupported),
    key("requirepeer", Some("PGREQUIREPEER"), Unsupported),
    key("requiressl", Some("PGREQUIRESSL"), Unsupported),
    key("sslcertmode", Some("PGSSLCERTMODE"), Unsupported),
    key("sslcrl", Some("PGSSLCRL"), Unsupported),
    key("sslcrldir", Some("PGSSLCRLDIR"), Unsupported),
    key("ssl_min_protocol_version", Some("PGSSLMINPROTOCOLVERSION"), Unsupported),
    key("ssl_max_protocol_version", Some("PGSSLMAXPROTOCOLVERSION"), Unsupported),
    key("sslpassword", None, Unsupported),
    key("fallback_application_name", None, Unsupported),
    key("krbsrvname", None, Unsupported),
    key("gsslib", None, Unsupported),
    key("gssdelegation", None, Unsupported),
    key("replication", None, Unsupported),
];

pub(super) fn is_libpq_key(name: &str) -> bool {
    KEYS.iter().any(|key| key.name == name)
}

pub(super) fn states_password(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    text.contains("password=") || text.contains("pwd=")
}

#[derive(Default)]
pub(in crate::store) struct Parameters {
    values: BTreeMap<&'static str, Value>,
    /// Whether what is read from now on may be the rest of a password that lacks its quotes or escapes.
    hides_text: bool,
    /// The folder under which libpq's default files are.
    home: Option<PathBuf>,
}

struct Value {
    bytes: Vec<u8>,
    /// Unless it is from the address.
    variable: Option<&'static str>,
    is_hidden: bool,
}

impl Parameters {
    /// Takes a parameter of the address.
    pub(super) fn state(&mut self, name: &str, value: Vec<u8>) -> Result<()> {
        match KEYS.iter().find(|key| key.name == name) {
            Some(key) => self.set(key, value, None),
            None if self.hides_text => Err(Code::Invalid.because(
                "the address has an unknown parameter after what may be its password; check quotes and escapes",
            )),
            None => Err(Code::Invalid.because(format!("the address has the unknown parameter {name:?}"))),
        }
    }

    pub(super) fn hide_text(&mut self) {
        self.hides_text = true;
    }

    /// Fills in from the variables what the address leaves open.
    pub(in crate::store) fn with_variables(mut self, read: impl Fn(&str) -> Option<OsString>) -> Result<Self> {
        for key in KEYS {
            let value = key.variable.and_then(&read).filter(|value| !value.is_empty());
            if let Some(value) = value.filter(|_| !self.values.contains_key(key.name)) {
                self.set(key, value.into_encoded_bytes(), key.variable)?;
            }
        }
        self.home = read(if cfg!(windows) { "APPDATA" } else { "HOME" }).map(PathBuf::from);
        Ok(self)
    }

    fn set(&mut self, key: &Key, mut bytes: Vec<u8>, variable: Option<&'static str>) -> Result<()> {
        if let (List, Some(earlier)) = (key.kind, self.values.get(key.name)) {
            bytes = [&earlier.bytes[..], b",", &bytes].concat();
        }
        let fault = match (key.kind, str::from_utf8(&bytes)) {
            (Unsupported, _) => Some("is not supported".into()),
            (Secret, _) => None,
            (_, Err(_)) => Some("is not UTF-8".into()),
            // The server would quote it in its refusal.
            (_, Ok(text)) if states_password(text) => {
                Some("runs on into a password; parameters are parted by spaces, or in a URL by ? and then &".into())
            }
            (Choice(choices) | DriverChoice(choices), Ok(text)) if !choices.contains(&text) => {
                Some(format!("must be one of {}", choices.join(", ")))
            }
            _ => None,
        };
        self.values.insert(key.name, Value { bytes, variable, is_hidden: self.hides_text && variable.is_none() });
        fault.map_or(Ok(()), |fault| Err(self.refusal(key.name, fault)))
    }

    /// An empty value stands for the default.
    pub(super) fn bytes(&self, name: &str) -> Option<&[u8]> {
        self.values.get(name).map(|value| &value.bytes[..]).filter(|bytes| !bytes.is_empty())
    }

    pub(super) fn text(&self, name: &str) -> Option<&str> {
        self.bytes(name).and_then(|bytes| str::from_utf8(bytes).ok())
    }

    pub(super) fn list(&self, name: &str) -> Vec<&str> {
        self.text(name).map_or(Vec::new(), |text| text.split(',').map(str::trim).collect())
    }

    pub(super) fn is_in_address(&self, name: &str) -> bool {
        self.bytes(name).is_some() && self.values[name].variable.is_none()
    }

    /// Whether messages may quote the value.
    pub(super) fn may_show(&self, name: &str) -> bool {
        self.values.get(name).is_none_or(|value| !value.is_hidden)
    }

    /// Where libpq looks for a file, given its place under the home folder on Unix and under `APPDATA` on Windows.
    pub(super) fn default_file(&self, unix: &str, windows: &str) -> Option<PathBuf> {
        Some(self.home.as_ref()?.join(if cfg!(windows) { windows } else { unix }))
    }

    /// An error that names the parameter, or the variable that gave it.
    pub(super) fn refusal(&self, name: &str, fault: impl Display) -> Error {
        Code::Invalid.because(match self.values.get(name).and_then(|value| value.variable) {
            Some(variable) => format!("the variable {variable} {fault}"),
            None => format!("the parameter {name} {fault}"),
        })
    }

    /// The settings that the driver reads by itself.
    pub(super) fn driver_config(&self) -> Result<tokio_postgres::Config> {
        let mut all = String::new();
        for key in KEYS.iter().filter(|key| matches!(key.kind, Driver | DriverChoice(_))) {
            let Some(value) = self.text(key.name) else { continue };
            let name = if key.name == "keepalives_count" { "keepalives_retries" } else { key.name };
            let pair = format!("{name}='{}' ", value.replace('\\', r"\\").replace('\'', r"\'"));
            // Choices are checked already, and any text will do, so only a number can be wrong.
            pair.parse::<tokio_postgres::Config>().map_err(|_| self.refusal(key.name, "must be a whole number"))?;
            all += &pair;
        }
        Ok(all.parse()?)
    }
}
