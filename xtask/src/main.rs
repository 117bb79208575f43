//! `cargo xtask`: the jobs that Cargo alone does not do.

#[cfg(target_os = "linux")]
mod bench;
mod browser;
mod debian;
mod dist;
mod folders;
mod package;
mod ready;
mod release;
mod serve;
mod shell;
mod site;
mod wasm;

use std::env;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result, bail, ensure};
use shell::{cargo, run};
use wasm::Profile;

const USAGE: &str = "\
cargo xtask serve [--port N] [--release]   build the page and serve it on this machine
cargo xtask test [--release]               run every test; --release, on the page as it ships
cargo xtask browser [--release] [NAME...]  run the browser tests, or those whose files are named
cargo xtask npm [--release]                test the npm package
cargo xtask test-install [--release]       install the crate elsewhere and try it; --release, by --git too
cargo xtask pictures                       take the manual's pictures of the page
cargo xtask build [--release]              build the page into target/site
cargo xtask site DIR                       build the page as it ships into a new folder
cargo xtask package                        make a crate that carries the built page
cargo xtask dist                           write the site, its archive and the npm package to dist/
cargo xtask bench [--docs] [PART...]       measure speed and memory, as docs/speed.md says

With --install-browsers, a task first installs Debian's Chromium and Firefox if they are missing.
`serve` and `dist` get Atis and train the page's real models on it, unless PLEACH_READY=no.";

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
    let mut take_flag = |flag: &str| words.extract_if(.., |word| word == flag).count() > 0;
    let profile = if take_flag("--release") { Profile::Release } else { Profile::Development };
    if take_flag("--install-browsers") {
        browser::install_missing()?;
    }
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    match words[..] {
        ["serve"] => serve::serve(&site::build(profile)?, None),
        ["serve", "--port", port] => {
            let port = port.parse().with_context(|| format!("`{port}` is not a port number"))?;
            serve::serve(&site::build(profile)?, Some(port))
        }
        ["test"] => {
            let packages = ["--package", "pleach", "--package", "pleach-watch"];
            run(cargo().args(["test", "--no-fail-fast"]).args(packages))?;
            run(cargo().args(["test", "--package", "xtask", "--profile", "xtask"]))?;
            // The tests have just built the program. Building it alone would compile it again.
            let program = browser::program_path();
            browser::test_page(&program, profile, &[])?;
            browser::test_npm_package(&program, profile)
        }
        ["browser", ref names @ ..] => {
            browser::test_page(&browser::build_program()?, profile, names)
        }
        ["npm"] => browser::test_npm_package(&browser::build_program()?, profile),
        ["test-install"] => package::test_installs(profile),
        ["pictures"] => browser::take_pictures(profile),
        ["build"] => site::build(profile).map(drop),
        ["site", folder] => {
            ensure!(!Path::new(folder).exists(), "{folder} exists already; name a new folder");
            site::build_into(Path::new(folder), Profile::Release)
        }
        ["package"] => package::build_crate(Profile::Release).map(drop),
        ["dist"] => dist::build(),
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
