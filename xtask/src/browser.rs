//! Runs the browser tests, after getting what they need.

use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, ensure};

use crate::{
    build, cargo, root,
    site::{
        Profile, files,
        shell::{find_on_path, install_packages, run},
    },
    target,
};

struct Browser {
    /// Names its program, to us and to the tests.
    variable: &'static str,
    programs: &'static [&'static str],
    packages: &'static [&'static str],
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
    packages: &["chromium", "fonts-dejavu-core"],
};

const FIREFOX: Browser = Browser {
    variable: "PLEACH_FIREFOX",
    programs: &[
        "firefox-esr",
        "firefox",
        "/Applications/Firefox.app/Contents/MacOS/firefox",
        r"C:\Program Files\Mozilla Firefox\firefox",
    ],
    packages: &["firefox-esr"],
};

impl Browser {
    fn find(&self) -> Option<PathBuf> {
        let named = env::var_os(self.variable).map(PathBuf::from);
        named.or_else(|| self.programs.iter().find_map(|program| find_on_path(program)))
    }

    fn find_or_install(&self) -> Result<PathBuf> {
        let cure = || format!("install {}, or name it in {}", self.programs[0], self.variable);
        if self.find().is_none() {
            install_packages(self.packages, "for the browser tests").with_context(cure)?;
        }
        self.find().with_context(cure)
    }
}

/// Runs the tests whose file names contain one of `names`, or all of them.
pub fn test(profile: Profile, names: &[&str]) -> Result<()> {
    let mut tests = files(&root().join("tests/browser"))?;
    tests.retain(|path| {
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        file.ends_with(".test.js") && (names.is_empty() || names.iter().any(|n| file.contains(n)))
    });
    ensure!(!tests.is_empty(), "no file in tests/browser is named {}", names.join(" or "));

    let mut node = node(&build(profile)?, &build_program()?)?;
    if profile == Profile::Release {
        node.env("PLEACH_RELEASE", "yes");
    }
    match FIREFOX.find_or_install() {
        Ok(firefox) => drop(node.env(FIREFOX.variable, firefox)),
        Err(error) => eprintln!("The Firefox test will be skipped: {error:#}"),
    }
    run(node.args(["--test", "--test-concurrency=2", "--test-reporter=spec"]).args(tests))
}

/// Installs the npm package in an empty project, and tests it there.
pub fn test_package(package: &Path) -> Result<()> {
    let mut node = siteless_node(&build_program()?)?;
    run(node.env("PLEACH_PACKAGE", package).args([
        "--test",
        "--test-reporter=spec",
        "npm/test/installed.test.js",
    ]))
}

/// The command line, which the tests compare with.
pub fn build_program() -> Result<PathBuf> {
    run(cargo().args(["build", "--package", "pleach"]))?;
    Ok(target().join("debug").join(format!("pleach{}", env::consts::EXE_SUFFIX)))
}

pub fn take_pictures(profile: Profile) -> Result<()> {
    run(node(&build(profile)?, &build_program()?)?.arg("tests/browser/pictures.js"))
}

/// Node, ready to run a script that drives `site` in Chromium and runs the command line `program`.
pub fn node(site: &Path, program: &Path) -> Result<Command> {
    let mut node = siteless_node(program)?;
    node.env("PLEACH_SITE", site);
    Ok(node)
}

fn siteless_node(program: &Path) -> Result<Command> {
    let node = find_on_path("node").context("these tests need Node.js 20 or later")?;
    install_node_packages()?;
    let mut node = Command::new(node);
    node.current_dir(root()).env("PLEACH_BIN", program);
    node.env(CHROMIUM.variable, CHROMIUM.find_or_install()?);
    Ok(node)
}

fn install_node_packages() -> Result<()> {
    let changed = |file: &str| root().join(file).metadata().and_then(|data| data.modified()).ok();
    if changed("node_modules/.package-lock.json") < changed("package-lock.json") {
        let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
        run(npm.current_dir(root()).args(["ci", "--no-audit", "--no-fund"]))?;
    }
    Ok(())
}
