//! The `npm` task: builds the WebAssembly modules, bundles them with their JavaScript, and packs the tarballs.

mod notices;
mod pack;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::Result;

const TARGET: &str = "wasm32-unknown-unknown";
const MODULES: [&str; 2] = ["layered", "full"];
const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

/// Each makes the modules smaller. The places of panics would add 16 KB, and the folders of the machine that built
/// them; the command line gives the same panic with its place.
const RUSTFLAGS: &str = "-Ctarget-feature=+simd128 -Clink-arg=--compress-relocations -Zlocation-detail=none";

struct Package {
    name: &'static str,
    /// Lays out the files of the package in `folder`.
    script: &'static str,
    folder: &'static str,
}

const PACKAGES: [Package; 2] = [
    Package { name: "tierline", script: "build.js", folder: "package" },
    Package { name: "tierline-dagre", script: "build-dagre.js", folder: "dagre" },
];

pub(crate) fn run() -> Result {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().ok_or("xtask is not in a workspace")?;
    let target = env::var_os("CARGO_TARGET_DIR").map_or_else(|| root.join("target"), PathBuf::from);
    let target = std::path::absolute(target)?;
    let (sources, out) = (root.join("crates/wasm/npm"), target.join("npm"));

    // First, because it is quick and shows that Node is there.
    execute(Command::new(NPM).args(["ci", "--ignore-scripts", "--no-audit", "--no-fund"]).current_dir(&sources))?;
    compile(root, &target).map_err(|error| format!("{error}; if the target is missing: rustup target add {TARGET}"))?;
    fs::create_dir_all(&out)?;
    for name in MODULES {
        let module = fs::read(target.join(TARGET).join(format!("wasm/examples/{name}.wasm")))?;
        fs::write(out.join(format!("{name}.lzma")), pack::pack(&module)?)?;
    }
    fs::write(out.join("notices.txt"), notices::collect(root)?)?;
    let version = env!("CARGO_PKG_VERSION");
    for Package { name, script, folder } in PACKAGES {
        let folder = out.join(folder);
        execute(Command::new("node").arg(sources.join(script)).arg(version).args([&out, &folder]))?;
        execute(
            Command::new(NPM).args(["pack", "--loglevel=error", "--pack-destination"]).arg(&out).current_dir(&folder),
        )?;
        println!("wrote {}", out.join(format!("{name}-{version}.tgz")).display());
    }
    Ok(())
}

fn compile(root: &Path, target: &Path) -> Result {
    let mut cargo = cargo(root);
    cargo.args(["build", "--package", "tierline-wasm", "--examples", "--profile", "wasm", "--target", TARGET]);
    // A stable compiler takes `-Z` flags only so.
    cargo.env("RUSTC_BOOTSTRAP", "1").env("RUSTFLAGS", RUSTFLAGS).env_remove("CARGO_ENCODED_RUSTFLAGS");
    execute(cargo.env("CARGO_TARGET_DIR", target))
}

fn cargo(root: &Path) -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.current_dir(root);
    cargo
}

fn execute(command: &mut Command) -> Result {
    let program = command.get_program().display().to_string();
    let status = command.status().map_err(|error| format!("cannot run {program}: {error}"))?;
    if status.success() { Ok(()) } else { Err(format!("{program} failed ({status})").into()) }
}
