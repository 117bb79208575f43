//! `cargo xtask`: the jobs that Cargo alone does not do.

#[cfg(target_os = "linux")]
mod bench;
mod browser;
mod dist;
mod ready;
mod serve;
mod site;

use std::{
    env,
    path::{Path, PathBuf},
    process::{Command, ExitCode},
};

use anyhow::{Context, Result, bail, ensure};
use site::{Profile, shell::run};

const USAGE: &str = "\
cargo xtask serve [--port N] [--release]   build the page and serve it on this machine
cargo xtask test [--release]               run every test; --release, on the page as it ships
cargo xtask browser [--release] [NAME...]  run the browser tests, or those whose files are named
cargo xtask pictures                       take the manual's pictures of the page
cargo xtask build [--release]              build the page into target/site
cargo xtask site DIR                       build the page as it ships into a new folder
cargo xtask npm [--release]                test the npm package
cargo xtask dist                           write the site, its archive and the npm package to dist/
cargo xtask bench [--docs] [PART...]       measure speed and memory, as docs/speed.md says";

fn main() -> ExitCode {
    match dispatch(env::args().skip(1).collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("xtask: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn dispatch(mut words: Vec<String>) -> Result<()> {
    let release = words.extract_if(.., |word| word == "--release").count() > 0;
    let profile = if release { Profile::Release } else { Profile::Development };
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    match words[..] {
        ["serve"] => serve::serve(&build(profile)?, None),
        ["serve", "--port", port] => {
            let port = port.parse().with_context(|| format!("`{port}` is not a port number"))?;
            serve::serve(&build(profile)?, Some(port))
        }
        ["test"] => {
            let packages = ["--package", "pleach", "--package", "pleach-watch"];
            run(cargo().args(["test", "--no-fail-fast"]).args(packages))?;
            browser::test(profile, &[])?;
            browser::test_package(&dist::npm_package(&target(), profile)?)
        }
        ["browser", ref names @ ..] => browser::test(profile, names),
        ["pictures"] => browser::take_pictures(profile),
        ["build"] => build(profile).map(drop),
        ["site", folder] => {
            ensure!(!Path::new(folder).exists(), "{folder} exists already; name a new folder");
            site::build(&root(), &target(), Profile::Release, Path::new(folder))
        }
        ["npm"] => browser::test_package(&dist::npm_package(&target(), profile)?),
        ["dist"] => dist(),
        #[cfg(target_os = "linux")]
        ["bench", ref parts @ ..] => bench::run(parts),
        #[cfg(not(target_os = "linux"))]
        ["bench", ..] => bail!("the benchmarks read other programs' CPU clocks, which needs Linux"),
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("there is no task `{}`; these are the tasks:\n{USAGE}", words.join(" ")),
    }
}

fn build(profile: Profile) -> Result<PathBuf> {
    let folder = target().join("site");
    site::build(&root(), &target(), profile, &folder)?;
    Ok(folder)
}

fn dist() -> Result<()> {
    let folder = root().join("dist");
    site::build(&root(), &target(), Profile::Release, &folder)?;
    ready::add(&folder)?;
    dist::add_archives(&folder)?;
    eprintln!("The site is in {}", folder.display());
    Ok(())
}

/// The top of the checkout.
fn root() -> PathBuf {
    // Asked at run time: where checkouts share a target folder, another may have built us.
    let xtask = env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    let xtask = Path::new(&xtask);
    xtask.parent().unwrap_or(xtask).to_owned()
}

fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

fn cargo() -> Command {
    let mut cargo = site::shell::cargo();
    cargo.current_dir(root());
    cargo
}
