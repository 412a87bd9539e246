//! Why a request fails, in the terms that both protocols share.

use std::fmt;

/// Why a request was refused, or a server could not start. It reads as the reason alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(crate) code: Code,
    pub(crate) message: String,
    pub(crate) line: Option<usize>,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

macro_rules! codes {
    ($($code:ident = $name:literal, $status:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Code {
            $($code,)*
        }

        impl Code {
            /// The name in replies, and the HTTP status.
            pub(crate) fn spelling(self) -> (&'static str, u16) {
                match self {
                    $(Self::$code => ($name, $status),)*
                }
            }

            pub(crate) fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$code),)*
                    _ => None,
                }
            }
        }
    };
}

codes! {
    Invalid = "invalid", 400;
    Unauthorized = "unauthorized", 401;
    Forbidden = "forbidden", 403;
    NotFound = "not-found", 404;
    WrongMethod = "wrong-method", 405;
    Conflict = "conflict", 409;
    Exists = "exists", 409;
    TooLarge = "too-large", 413;
    TooSlow = "too-slow", 422;
    Internal = "internal", 500;
    Unavailable = "unavailable", 503;
}

impl Code {
    pub(crate) fn because(self, message: impl fmt::Display) -> Error {
        Error { code: self, message: message.to_string(), line: None }
    }
}

impl Error {
    /// The kind of error as the protocols name it, such as `invalid` or `conflict`.
    pub fn code(&self) -> &'static str {
        self.code.spelling().0
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// Blames `line`, unless a line is blamed already.
    pub(crate) fn at(self, line: usize) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<tierline::Error> for Error {
    fn from(error: tierline::Error) -> Self {
        match error {
            tierline::Error::TooLarge { .. } | tierline::Error::TooDense(_) => Code::TooLarge,
            tierline::Error::Postcondition { .. } => Code::Internal,
            _ => Code::Invalid,
        }
        .because(error)
    }
}

impl From<tierline::dynamic::EditError> for Error {
    fn from(error: tierline::dynamic::EditError) -> Self {
        error.layout().map_or_else(|| Code::Invalid.because(&error), |layout| layout.clone().into())
    }
}

impl From<tierline::formats::ReadError> for Error {
    fn from(error: tierline::formats::ReadError) -> Self {
        Code::Invalid.because(error)
    }
}
