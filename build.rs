//! Puts the page inside the command line, for `pleach serve`.
//!
//! A crate from `cargo xtask package` carries the built page in `page/`. In a checkout, a release
//! build has `xtask` build the page. Any other build goes on without a page, and records why.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

const PAGE_SOURCES: [&str; 7] =
    ["Cargo.lock", "Cargo.toml", "index.html", "samples", "src", "www", "xtask"];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_FEATURE_CLI").is_none() {
        return Ok(());
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    let expression = match find_page(&env::current_dir()?, &out) {
        Ok(page) => format!("Ok(&[{}])", included_files(&page, "")?),
        Err(reason) => format!("Err({reason:?})"),
    };
    fs::write(out.join("page.rs"), expression)
}

/// The folder of the built page, or the reason why there is none.
fn find_page(root: &Path, out: &Path) -> Result<PathBuf, String> {
    if !root.join("xtask").is_dir() {
        let page = Some(root.join("page")).filter(|page| page.is_dir());
        return page.ok_or("its crate was not made by `cargo xtask package`".to_owned());
    }
    // Cargo's PROFILE calls every optimised profile "release", but each has a folder of its own.
    let is_release = env::var("PROFILE").is_ok_and(|profile| profile == "release")
        && out.iter().any(|folder| folder == "release");
    if !is_release || env::var_os("CLIPPY_ARGS").is_some() {
        return Err("only a release build has one".to_owned());
    }
    println!("cargo::rerun-if-env-changed=PLEACH_PAGE");
    if env::var_os("PLEACH_PAGE").is_some_and(|wanted| wanted == "no") {
        return Err("it was built with PLEACH_PAGE=no".to_owned());
    }
    let page = out.join("page");
    for source in PAGE_SOURCES {
        println!("cargo::rerun-if-changed={source}");
    }
    if let Err(cause) = build_page(root, out, &page) {
        println!("cargo::warning=`pleach serve` will have no page: {cause}");
        // A file that is missing counts as changed, so the next build tries again.
        println!("cargo::rerun-if-changed={}", page.join("index.html").display());
        return Err(format!("the page could not be built ({cause})"));
    }
    Ok(page)
}

fn build_page(root: &Path, out: &Path, page: &Path) -> io::Result<()> {
    if page.exists() {
        fs::remove_dir_all(page)?;
    }
    // Cargo locks one profile's folder at a time, so a checkout's own `target` can be shared.
    // `cargo install --git` gets a folder for each revision, which names its checkout.
    let revision = root.file_name().unwrap_or_default();
    let target = if out.starts_with(root) { root.join("target") } else { out.join(revision) };
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    // What Cargo says of this native build does not suit WebAssembly.
    for (name, _) in env::vars_os() {
        let text = name.to_string_lossy();
        let is_native = |prefix| text.starts_with(prefix);
        if ["CARGO_CFG_", "CARGO_FEATURE_", "CARGO_BUILD_TARGET"].into_iter().any(is_native)
            || text.ends_with("RUSTFLAGS")
        {
            cargo.env_remove(&name);
        }
    }
    cargo.env("CARGO_TARGET_DIR", target).env("PLEACH_INSTALL", "no");
    let output = cargo.args(["xtask", "site"]).arg(page).output()?;
    let log = String::from_utf8_lossy(&output.stderr);
    eprint!("{log}");
    let cause = log.lines().find(|line| line.starts_with("error")).or(log.lines().last());
    if output.status.success() { Ok(()) } else { Err(io::Error::other(cause.unwrap_or_default())) }
}

/// Rust source that gives `(route, bytes),` for every file under `folder`.
fn included_files(folder: &Path, prefix: &str) -> io::Result<String> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, route) = (entry.path(), format!("{prefix}/{}", entry.file_name().display()));
        entries.push(if path.is_dir() {
            included_files(&path, &route)?
        } else {
            format!("({route:?}, include_bytes!({path:?})),")
        });
    }
    entries.sort();
    Ok(entries.concat())
}
