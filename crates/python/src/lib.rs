//! `tierline._native`, the module behind the Python package. `package/tierline/_native.pyi` states its types.
#![cfg(feature = "extension")]

mod attributes;
mod drawn;
mod interruptible;
mod source;

use std::ffi::OsString;
use std::fmt::Display;

use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

pyo3::import_exception!(tierline._errors, Error);

fn error(cause: impl Display) -> PyErr {
    Error::new_err(cause.to_string())
}

#[pyfunction]
fn run_command(py: Python<'_>, words: Vec<OsString>) -> u8 {
    py.detach(|| tierline_cli::run(words))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::{drawn::Drawn, run_command, source::Source};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MAX_INPUT_BYTES: usize = tierline::formats::MAX_INPUT_BYTES;
}
