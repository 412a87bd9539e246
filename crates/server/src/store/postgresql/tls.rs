//! What `sslmode` and the certificate files ask of a connection, with libpq's meanings.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustls::crypto::CryptoProvider;
use rustls::pki_types::pem::{self, PemObject};
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::sign::{CertifiedKey, SingleCertAndKey};
use rustls::{ClientConfig, InconsistentKeys};
use tokio_postgres::config::SslMode;
use tokio_postgres_rustls::MakeRustlsConnect;

use super::Parameters;
use super::certificate::{Roots, Verifier};
use crate::error::{Code, Result};

/// The name that servers insist on under `sslnegotiation=direct`.
const PROTOCOL: &[u8] = b"postgresql";

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Mode {
    Disable,
    Allow,
    Prefer,
    Require,
    VerifyCa,
    VerifyFull,
}

pub(super) struct Tls {
    mode: Mode,
    connector: MakeRustlsConnect,
}

impl Tls {
    /// No file is read unless TLS may be used, which it is only `over_tcp`.
    pub(super) fn new(parameters: &Parameters, over_tcp: bool) -> Result<Self> {
        #[allow(deprecated, reason = "ring has no post-quantum key exchange, but is far smaller to build than aws-lc")]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let mode = mode(parameters)?;
        let (roots, identity) = match over_tcp && mode != Mode::Disable {
            true => (roots(parameters, mode)?, identity(parameters, &provider)?),
            false => (None, None),
        };
        let algorithms = provider.signature_verification_algorithms;
        let verifier = Verifier { roots, checks_name: mode == Mode::VerifyFull, algorithms };
        let builder = ClientConfig::builder_with_provider(provider).with_safe_default_protocol_versions();
        let builder = builder.map_err(|error| Code::Internal.because(error))?;
        let builder = builder.dangerous().with_custom_certificate_verifier(Arc::new(verifier));
        let mut config = match identity {
            Some(identity) => builder.with_client_cert_resolver(Arc::new(SingleCertAndKey::from(identity))),
            None => builder.with_no_client_auth(),
        };
        config.alpn_protocols = vec![PROTOCOL.into()];
        Ok(Self { mode, connector: MakeRustlsConnect::new(config) })
    }

    /// With TLS or without, in the order to try.
    pub(super) fn attempts(&self) -> &'static [SslMode] {
        match self.mode {
            Mode::Disable => &[SslMode::Disable],
            Mode::Allow => &[SslMode::Disable, SslMode::Require],
            Mode::Prefer => &[SslMode::Require, SslMode::Disable],
            Mode::Require | Mode::VerifyCa | Mode::VerifyFull => &[SslMode::Require],
        }
    }

    pub(super) fn connector(&self) -> MakeRustlsConnect {
        self.connector.clone()
    }
}

fn mode(parameters: &Parameters) -> Result<Mode> {
    let trusts_system = parameters.text("sslrootcert") == Some("system");
    let mode = match parameters.text("sslmode") {
        Some("disable") => Mode::Disable,
        Some("allow") => Mode::Allow,
        Some("require") => Mode::Require,
        Some("verify-ca") => Mode::VerifyCa,
        Some("verify-full") => Mode::VerifyFull,
        None if trusts_system => Mode::VerifyFull,
        _ => Mode::Prefer,
    };
    let file = ["sslrootcert", "sslcert", "sslkey"].into_iter().find(|key| parameters.is_in_address(key));
    match file {
        // Anybody can get a certificate from a public authority, so it proves nothing without the name.
        _ if trusts_system && mode != Mode::VerifyFull => {
            Err(parameters.refusal("sslmode", "must be verify-full with sslrootcert=system"))
        }
        _ if mode < Mode::Require && parameters.text("sslnegotiation") == Some("direct") => {
            Err(parameters.refusal("sslmode", "must be require or stricter with sslnegotiation=direct"))
        }
        Some(key) if mode == Mode::Disable => Err(parameters.refusal(key, "has no effect with sslmode=disable")),
        _ => Ok(mode),
    }
}

/// The certificates to trust. Where there are any, they are used in every mode.
fn roots(parameters: &Parameters, mode: Mode) -> Result<Option<Roots>> {
    let (source, certificates) = match file(parameters, "sslrootcert", "root.crt") {
        Some(path) if path == Path::new("system") => {
            ("the system's certificates".into(), rustls_native_certs::load_native_certs().certs)
        }
        Some(path) => (path.display().to_string(), certificates(&path, "sslrootcert")?),
        None if mode < Mode::VerifyCa => return Ok(None),
        None => {
            let advice = "needs certificates to trust; give sslrootcert=FILE or sslrootcert=system, or put them in \
                          ~/.postgresql/root.crt";
            return Err(parameters.refusal("sslmode", advice));
        }
    };
    if let Some(path) = default_file(parameters, "root.crl") {
        return Err(Code::Invalid.because(format!("{}: revocation lists are not supported", path.display())));
    }
    Roots::new(source, certificates).map(Some)
}

/// The client's own certificate with its key.
fn identity(parameters: &Parameters, provider: &CryptoProvider) -> Result<Option<CertifiedKey>> {
    let files = (file(parameters, "sslcert", "postgresql.crt"), file(parameters, "sslkey", "postgresql.key"));
    let (certificate, key) = match files {
        (Some(certificate), Some(key)) => (certificate, key),
        (Some(path), None) => return Err(parameters.refusal("sslkey", format!("is needed for {}", path.display()))),
        (None, _) if parameters.text("sslkey").is_some() => return Err(parameters.refusal("sslkey", "needs sslcert")),
        (None, _) => return Ok(None),
    };
    let refusal = |fault: String| Code::Invalid.because(format!("cannot use {} as sslkey: {fault}", key.display()));
    let secret = PrivateKeyDer::from_pem_file(&key).map_err(|error| refusal(pem_fault(error, "unencrypted key")))?;
    let secret = provider.key_provider.load_private_key(secret).map_err(|error| refusal(error.to_string()))?;
    let identity = CertifiedKey::new(certificates(&certificate, "sslcert")?, secret);
    match identity.keys_match() {
        Err(rustls::Error::InconsistentKeys(InconsistentKeys::KeyMismatch)) => {
            Err(refusal(format!("it is not the key of {}", certificate.display())))
        }
        // All else about the certificate is for the server to judge.
        _ => Ok(Some(identity)),
    }
}

/// The file that `key` names, or else the default one if that exists.
fn file(parameters: &Parameters, key: &str, default: &str) -> Option<PathBuf> {
    parameters.text(key).map(Into::into).or_else(|| default_file(parameters, default))
}

fn default_file(parameters: &Parameters, name: &str) -> Option<PathBuf> {
    Some(parameters.default_file(".postgresql", "postgresql")?.join(name)).filter(|path| path.exists())
}

fn certificates(path: &Path, key: &str) -> Result<Vec<CertificateDer<'static>>> {
    let read = CertificateDer::pem_file_iter(path).and_then(Iterator::collect::<Result<Vec<_>, _>>);
    read.and_then(|all| if all.is_empty() { Err(pem::Error::NoItemsFound) } else { Ok(all) }).map_err(|error| {
        Code::Invalid.because(format!("cannot use {} as {key}: {}", path.display(), pem_fault(error, "certificate")))
    })
}

/// The parser's own messages may quote the file, which may be a key.
fn pem_fault(error: pem::Error, wanted: &str) -> String {
    match error {
        pem::Error::Io(error) => error.to_string(),
        _ => format!("it holds no {wanted} in PEM form"),
    }
}
