//! Runs the scripts that drive a browser: the tests of the page and of the npm package, and the
//! manual's pictures.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::folders::{file_name, files, root, target};
use crate::shell::{cargo, find_on_path, run};
use crate::wasm::Profile;
use crate::{debian, dist, site};

struct Browser {
    /// The environment variable that names the browser's program, to xtask and to the scripts.
    variable: &'static str,
    programs: &'static [&'static str],
    debian_packages: &'static [&'static str],
}

const CHROMIUM: Browser = Browser {
    variable: "PLEACH_CHROMIUM",
    programs: &[
        "chromium",
        "chromium-browser",
        "google-chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        r"C:\Program Files\Google\Chrome\Application\chrome",
    ],
    debian_packages: &["chromium", "fonts-dejavu-core"],
};

const FIREFOX: Browser = Browser {
    variable: "PLEACH_FIREFOX",
    programs: &[
        "firefox-esr",
        "firefox",
        "/Applications/Firefox.app/Contents/MacOS/firefox",
        r"C:\Program Files\Mozilla Firefox\firefox",
    ],
    debian_packages: &["firefox-esr"],
};

impl Browser {
    fn find(&self) -> Result<PathBuf> {
        let named = env::var_os(self.variable).map(PathBuf::from);
        let found = named.or_else(|| self.programs.iter().find_map(|name| find_on_path(name)));
        found.with_context(|| {
            format!(
                "{} is missing; install it, name it in {}, or on Debian add --install-browsers",
                self.programs[0], self.variable
            )
        })
    }
}

/// The only step of any task that changes the system, so it runs only under its own flag.
pub fn install_missing() -> Result<()> {
    if CHROMIUM.find().is_err() {
        debian::install(CHROMIUM.debian_packages)?;
    }
    // Only one test needs Firefox, and that test can be skipped.
    if FIREFOX.find().is_err()
        && let Err(error) = debian::install(FIREFOX.debian_packages)
    {
        eprintln!("Firefox was not installed: {error:#}");
    }
    Ok(())
}

/// Runs the tests whose file names contain one of `names`, or all tests if `names` is empty.
pub fn test_page(program: &Path, profile: Profile, names: &[&str]) -> Result<()> {
    let mut tests = files(&root().join("tests/browser"))?;
    tests.retain(|path| {
        let file = file_name(path);
        file.ends_with(".test.js") && (names.is_empty() || names.iter().any(|n| file.contains(n)))
    });
    ensure!(!tests.is_empty(), "no file in tests/browser is named {}", names.join(" or "));

    let mut node = node(program)?;
    node.env("PLEACH_SITE", site::build(profile)?);
    if profile == Profile::Release {
        node.env("PLEACH_RELEASE", "yes");
    }
    match FIREFOX.find() {
        Ok(firefox) => drop(node.env(FIREFOX.variable, firefox)),
        Err(error) => eprintln!("The Firefox test will be skipped: {error:#}"),
    }
    run(node.args(["--test", "--test-concurrency=2", "--test-reporter=spec"]).args(tests))
}

/// Installs the npm package in an empty project, and tests it there.
pub fn test_npm_package(program: &Path, profile: Profile) -> Result<()> {
    let mut node = node(program)?;
    node.env("PLEACH_PACKAGE", dist::npm_package(&target(), profile)?);
    install_node_packages(&root().join("npm/test"))?;
    let tests = ["npm/test/installed.test.js", "npm/test/bundlers.test.js"];
    run(node.args(["--test", "--test-concurrency=2", "--test-reporter=spec"]).args(tests))
}

pub fn take_pictures(profile: Profile) -> Result<()> {
    let mut node = node(&build_program()?)?;
    run(node.env("PLEACH_SITE", site::build(profile)?).arg("tests/browser/pictures.js"))
}

/// Builds the command line, whose output the tests compare with the page's.
pub fn build_program() -> Result<PathBuf> {
    run(cargo().args(["build", "--package", "pleach"]))?;
    Ok(program_path())
}

pub fn program_path() -> PathBuf {
    target().join("debug").join(format!("pleach{}", env::consts::EXE_SUFFIX))
}

/// Node, ready to run a script that drives Chromium and runs the command line `program`.
pub fn node(program: &Path) -> Result<Command> {
    let chromium = CHROMIUM.find()?;
    let mut node = Command::new(find_on_path("node").context("this needs Node.js 20 or later")?);
    install_node_packages(&root())?;
    node.current_dir(root()).env("PLEACH_BIN", program).env(CHROMIUM.variable, chromium);
    Ok(node)
}

fn install_node_packages(folder: &Path) -> Result<()> {
    let changed = |file: &str| folder.join(file).metadata().and_then(|data| data.modified()).ok();
    if changed("node_modules/.package-lock.json") < changed("package-lock.json") {
        let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
        run(npm.current_dir(folder).args(["ci", "--no-audit", "--no-fund"]))?;
    }
    Ok(())
}
