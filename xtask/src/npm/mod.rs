//! The `npm` task: builds the WebAssembly modules, bundles them with their JavaScript, and packs the tarballs.

mod notices;
mod pack;

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::Result;
use crate::workspace::{self, NPM, execute};

const TARGET: &str = "wasm32-unknown-unknown";
const MODULES: [&str; 2] = ["layered", "full"];

/// Each makes the modules smaller. The places of panics would add 16 KB, and the folders of the machine that built
/// them; the command line gives the same panic with its place.
const SIZE_FLAGS: &str = "-Ctarget-feature=+simd128 -Clink-arg=--compress-relocations -Zlocation-detail=none";

/// Keeps functions with large stack frames from being inlined. V8 optimises a whole function once any loop in it is hot,
/// and LLVM would otherwise merge a phase into one function of up to 50 KB. This halves the time of the first hundred
/// layouts on two cores, and costs later ones up to a tenth.
const START_FLAGS: &str = "-Cllvm-args=-inline-max-stacksize=64";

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
    let (root, target) = (workspace::root(), workspace::target()?);
    let (sources, out) = (root.join("crates/wasm/npm"), target.join("npm"));

    // First, because it is quick and shows that Node is there.
    execute(Command::new(NPM).args(["ci", "--ignore-scripts", "--no-audit", "--no-fund"]).current_dir(&sources))?;
    compile(&target).map_err(|error| format!("{error}; if the target is missing: rustup target add {TARGET}"))?;
    fs::create_dir_all(&out)?;
    for name in MODULES {
        let module = fs::read(target.join(TARGET).join(format!("wasm/examples/{name}.wasm")))?;
        fs::write(out.join(format!("{name}.lzma")), pack::pack(&module)?)?;
    }
    fs::write(out.join("notices.txt"), notices::collect()?)?;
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

fn compile(target: &Path) -> Result {
    let mut cargo = workspace::cargo();
    cargo.args(["build", "--package", "tierline-wasm", "--examples", "--profile", "wasm", "--target", TARGET]);
    // A stable compiler takes `-Z` flags only so.
    cargo.env("RUSTC_BOOTSTRAP", "1").env("RUSTFLAGS", format!("{SIZE_FLAGS} {START_FLAGS}"));
    cargo.env_remove("CARGO_ENCODED_RUSTFLAGS");
    execute(cargo.env("CARGO_TARGET_DIR", target))
}
