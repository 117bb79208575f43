//! Compiles programs to WebAssembly, with rustup's compiler where it has or can add the target,
//! and else with Debian's.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use wasm_bindgen_cli_support::Bindgen;

use crate::debian;
use crate::folders::{file_name, files, root, target};
use crate::shell::{self, output, run};

const WASM: &str = "wasm32-unknown-unknown";
const DEBIAN_RUST: [&str; 3] = ["rustc-web", "cargo-web", "rust-web-src"];

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    /// Quick to build.
    Development,
    /// Small and fast, as Pleach ships.
    Release,
}

/// Compiles the programs that Cargo's flags `selection` name, and returns their folder.
pub fn compile(selection: &[&str], profile: Profile) -> Result<PathBuf> {
    let wants_debian = env::var_os("PLEACH_WASM").is_some_and(|route| route == "debian");
    let (mut cargo, folder) = if !wants_debian && (has_target() || add_target()) {
        (shell::cargo(), target())
    } else {
        let folder = target().join("debian");
        let cure = format!("no compiler for WebAssembly; run `rustup target add {WASM}`");
        (debian_cargo(&folder.join("rust")).context(cure)?, folder)
    };
    let profile = if profile == Profile::Release { "web" } else { "web-dev" };
    cargo.args(["build", "--target", WASM, "--profile", profile, "--target-dir"]).arg(&folder);
    run(cargo.args(selection))?;
    Ok(folder.join(WASM).join(profile))
}

/// Writes `NAME.js` and `NAME_bg.wasm` into `folder`, for the compiled program `NAME.wasm`.
pub fn bind(program: &Path, profile: Profile, folder: &Path) -> Result<()> {
    Bindgen::new()
        .input_path(program)
        .web(true)?
        .typescript(false)
        // Every caller says where the WebAssembly is, so no bundler need guess.
        .omit_default_module_path(true)
        .remove_producers_section(true)
        .remove_name_section(profile == Profile::Release)
        .generate(folder)
        .with_context(|| format!("cannot make bindings for {}", program.display()))
}

/// Where the user's compiler looks for a standard library, given these flags.
fn library_folder(flags: &[&str]) -> Result<PathBuf> {
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    output(rustc.args(["--print", "target-libdir"]).args(flags)).map(PathBuf::from)
}

fn has_target() -> bool {
    library_folder(&["--target", WASM]).is_ok_and(|folder| folder.is_dir())
}

fn add_target() -> bool {
    // `build.rs` sets this: building a crate must not change the user's toolchain.
    if env::var_os("PLEACH_INSTALL").is_some_and(|allowed| allowed == "no") {
        return false;
    }
    eprintln!("Adding Rust's {WASM} target with rustup");
    run(Command::new("rustup").args(["target", "add", WASM])).is_ok() && has_target()
}

/// Debian's Rust has no standard library for WebAssembly, but it has the source to build one.
/// Installing its packages could remove the user's own Rust, so they are unpacked into `unpacked`.
fn debian_cargo(unpacked: &Path) -> Result<Command> {
    let linker = library_folder(&[])?.with_file_name("bin").join("rust-lld");
    ensure!(linker.is_file(), "Debian's Rust needs rustup's linker, rust-lld, which is missing");
    let is_installed = DEBIAN_RUST.into_iter().all(debian::is_installed);
    if !is_installed && !unpacked.exists() {
        // rustc looks for its libraries beside itself, so an installed part of Rust is of no use.
        let is_rust = |package: &str| package.contains("rust") || package.contains("cargo");
        let skip = |package: &str| !is_rust(package) && debian::is_installed(package);
        debian::unpack(&DEBIAN_RUST, skip, unpacked)?;
    }
    let programs = if is_installed { Path::new("/") } else { unpacked }.join("usr/bin");
    let mut cargo = Command::new(programs.join("cargo"));
    if !is_installed {
        cargo.env("LD_LIBRARY_PATH", env::join_paths(shared_library_folders(unpacked))?);
    }
    cargo
        .current_dir(root())
        .arg("-Zbuild-std=std,panic_abort")
        .env("RUSTC", programs.join("rustc"))
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
    Ok(cargo)
}

/// Debian names these after the platform, as in `usr/lib/x86_64-linux-gnu`.
fn shared_library_folders(unpacked: &Path) -> Vec<PathBuf> {
    let folders = ["usr/lib", "lib"].map(|lib| files(&unpacked.join(lib)).unwrap_or_default());
    folders.into_iter().flatten().filter(|folder| file_name(folder).contains("-linux-")).collect()
}
