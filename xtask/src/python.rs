//! The `python` task: builds the wheel as `pip install` does from a checkout.

use std::process::Command;

use crate::Result;
use crate::workspace::{self, execute};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Cargo's profile; `dev` builds sooner
    #[arg(long, default_value = "release")]
    profile: String,
    /// A Python with pip
    #[arg(long, default_value = if cfg!(windows) { "python" } else { "python3" })]
    python: String,
}

pub(crate) fn run(arguments: &Arguments) -> Result {
    let target = workspace::target()?;
    let wheels = target.join("wheels");
    // By itself pip would tag the wheel as fit for this machine only.
    let settings = format!("maturin.build-args=--compatibility pypi --profile {}", arguments.profile);
    let mut pip = Command::new(&arguments.python);
    pip.args(["-m", "pip", "wheel", "--no-deps", "--config-settings", &settings, "--wheel-dir"]);
    execute(pip.arg(&wheels).arg(workspace::root()).env("CARGO_TARGET_DIR", &target))?;
    println!("wrote the wheel to {}", wheels.display());
    Ok(())
}
