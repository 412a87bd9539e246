//! Judges a server's certificate as libpq does.
//!
//! That differs from the web's rules in ways on which the recipes in PostgreSQL's manual rely: a certificate may be its
//! own root, may name its host only as its common name, and may be of X.509 version 1.

use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::client::{verify_server_cert_signed_by_trust_anchor, verify_server_name};
use rustls::crypto::{WebPkiSupportedAlgorithms, verify_tls13_signature_with_raw_key};
use rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use rustls::server::ParsedCertificate;
use rustls::{CertificateError, DigitallySignedStruct, Error, RootCertStore, SignatureScheme};
use x509_cert::der::oid::db::rfc4519::COMMON_NAME;
use x509_cert::der::{Decode, Encode};
use x509_cert::ext::pkix::SubjectAltName;
use x509_cert::ext::pkix::name::GeneralName;
use x509_cert::{Certificate, TbsCertificate, Version};

use crate::error::{Code, Result};

/// The certificates that are trusted.
#[derive(Debug)]
pub(super) struct Roots {
    /// How messages name them.
    source: String,
    certificates: Vec<CertificateDer<'static>>,
    store: RootCertStore,
}

impl Roots {
    pub(super) fn new(source: String, certificates: Vec<CertificateDer<'static>>) -> Result<Self> {
        let mut store = RootCertStore::empty();
        store.add_parsable_certificates(certificates.iter().cloned());
        if store.is_empty() {
            return Err(Code::Invalid.because(format!("there is nothing usable as sslrootcert in {source}")));
        }
        Ok(Self { source, certificates, store })
    }
}

#[derive(Debug)]
pub(super) struct Verifier {
    /// Without any, every certificate will do.
    pub(super) roots: Option<Roots>,
    pub(super) checks_name: bool,
    pub(super) algorithms: WebPkiSupportedAlgorithms,
}

impl ServerCertVerifier for Verifier {
    fn verify_server_cert(
        &self,
        certificate: &CertificateDer,
        intermediates: &[CertificateDer],
        host: &ServerName,
        _: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, Error> {
        let Some(roots) = &self.roots else { return Ok(ServerCertVerified::assertion()) };
        let (content, source) = (content(certificate)?, &roots.source);
        let refuse = |fault: &str| Err(Error::General(format!("the server's certificate {fault}")));
        let [start, end] = [content.validity.not_before, content.validity.not_after];
        if !(start.to_unix_duration().as_secs()..=end.to_unix_duration().as_secs()).contains(&now.as_secs()) {
            return refuse(&format!("is valid only from {start} to {end}"));
        }
        if !roots.certificates.contains(certificate) {
            if content.version != Version::V3 {
                return refuse(
                    "is older than X.509 version 3; issue it with a subjectAltName, or give it as sslrootcert",
                );
            }
            let (parsed, all) = (ParsedCertificate::try_from(certificate)?, self.algorithms.all);
            if let Err(error) =
                verify_server_cert_signed_by_trust_anchor(&parsed, &roots.store, intermediates, now, all)
            {
                return refuse(&format!("is not vouched for by {source} ({error})"));
            }
        }
        if self.checks_name && !names_host(certificate, &content, host) {
            return refuse(&format!("is not for the host {}", host.to_str()));
        }
        Ok(ServerCertVerified::assertion())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signed: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        let key = content(certificate)?.subject_public_key_info.subject_public_key;
        let schemes = self.algorithms.mapping.iter().filter(|(scheme, _)| *scheme == signed.scheme);
        let mut algorithms = schemes.flat_map(|(_, algorithms)| algorithms.iter());
        match algorithms
            .any(|algorithm| algorithm.verify_signature(key.raw_bytes(), message, signed.signature()).is_ok())
        {
            true => Ok(HandshakeSignatureValid::assertion()),
            false => Err(CertificateError::BadSignature.into()),
        }
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signed: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        let key = content(certificate)?.subject_public_key_info.to_der().map_err(|_| CertificateError::BadEncoding)?;
        verify_tls13_signature_with_raw_key(message, &key.into(), signed, &self.algorithms)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.algorithms.supported_schemes()
    }
}

fn content(certificate: &CertificateDer) -> Result<TbsCertificate, CertificateError> {
    Certificate::from_der(certificate).map(|parsed| parsed.tbs_certificate).map_err(|_| CertificateError::BadEncoding)
}

/// The common name counts only if there is no alternative name of the host's kind.
fn names_host(certificate: &CertificateDer, content: &TbsCertificate, host: &ServerName) -> bool {
    if ParsedCertificate::try_from(certificate).is_ok_and(|parsed| verify_server_name(&parsed, host).is_ok()) {
        return true;
    }
    let Ok(alternatives) = content.get::<SubjectAltName>() else { return false };
    let is_same_kind = |name: &GeneralName| {
        matches!(
            (name, host),
            (GeneralName::DnsName(_), ServerName::DnsName(_)) | (GeneralName::IpAddress(_), ServerName::IpAddress(_))
        )
    };
    if alternatives.is_some_and(|(_, names)| names.0.iter().any(is_same_kind)) {
        return false;
    }
    let common = content.subject.0.iter().flat_map(|part| part.0.iter()).find(|part| part.oid == COMMON_NAME);
    common.and_then(|name| str::from_utf8(name.value.value()).ok()).is_some_and(|name| covers(name, host))
}

/// A leading `*.` stands for one label of a host's name.
fn covers(name: &str, host: &ServerName) -> bool {
    let text = host.to_str();
    match (name.strip_prefix("*."), text.split_once('.'), host) {
        (Some(domain), Some((_, own)), ServerName::DnsName(_)) => domain.eq_ignore_ascii_case(own),
        _ => name.eq_ignore_ascii_case(&text),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_star_stands_for_one_label_of_a_name() {
        let covers = |name, host: &str| covers(name, &host.try_into().unwrap());
        assert!(covers("*.a.test", "db.A.test") && covers("DB.test", "db.test") && covers("127.0.0.1", "127.0.0.1"));
        assert!(!covers("*.a.test", "a.test") && !covers("*.a.test", "x.db.a.test") && !covers("*.0.0.1", "127.0.0.1"));
    }
}
