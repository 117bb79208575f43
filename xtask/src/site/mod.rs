//! Builds the static site: WebAssembly, its bindings, the style sheet and the page's shell.

mod arrange;
pub mod shell;
mod toolchain;

use std::{
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use wasm_bindgen_cli_support::Bindgen;

/// The programs that meet large files, and the crates that are built for speed in them. All else
/// is built for size.
const FAST_PROGRAMS: &[&str] = &["worker", "decoder"];
const FAST_CRATES: &[&str] = &["pleach", "pleach-watch", "zlib-rs"];

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    /// Quick to rebuild.
    Development,
    /// Small and fast.
    Release,
}

/// Builds the checkout at `root` in the Cargo folder `target`, and replaces the folder `site`.
pub fn build(root: &Path, target: &Path, profile: Profile, site: &Path) -> Result<()> {
    let name =
        |source: &PathBuf| source.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let names: Vec<String> = files(&root.join("www/src/bin"))?.iter().map(name).collect();
    let programs: Vec<&str> = names.iter().map(String::as_str).collect();
    let built = compile(root, target, profile, &[], &programs)?;
    clear(site)?;
    for program in programs {
        bind(&built.join(program).with_extension("wasm"), site)?;
    }

    let sheets: Result<String, _> =
        files(&root.join("www/styles"))?.iter().map(fs::read_to_string).collect();
    fs::write(site.join("style.css"), sheets?)?;
    for file in files(&root.join("www/static"))?.into_iter().chain([root.join("index.html")]) {
        fs::copy(&file, site.join(file.file_name().unwrap_or_default()))
            .with_context(|| format!("cannot copy {}", file.display()))?;
    }
    stamp(site)
}

/// Tells the service worker which files make up this release, and a name that changes with them.
fn stamp(site: &Path) -> Result<()> {
    const BLANK: &str = r#"{ id: "", files: [] }"#;
    let script = site.join("service-worker.js");
    let (mut hasher, mut names) = (DefaultHasher::new(), Vec::new());
    for file in files(site)?.into_iter().filter(|file| *file != script) {
        fs::read(&file)?.hash(&mut hasher);
        names.push(file.file_name().unwrap_or_default().to_string_lossy().into_owned());
    }
    let text = fs::read_to_string(&script)?;
    ensure!(text.contains(BLANK), "the service worker has no `{BLANK}` to fill in");
    let release = format!(r#"{{ id: "{:x}", files: {names:?} }}"#, hasher.finish());
    Ok(fs::write(script, text.replace(BLANK, &release))?)
}

/// Compiles programs of the page or of the packages `others`, and returns their folder. Apart from
/// the page, those packages' dependencies would get other features, and be compiled again.
pub fn compile(
    root: &Path,
    target: &Path,
    profile: Profile,
    others: &[&str],
    programs: &[&str],
) -> Result<PathBuf> {
    let name = if profile == Profile::Release { "web" } else { "web-dev" };
    let is_fast = |program: &&str| profile == Profile::Release && FAST_PROGRAMS.contains(program);
    let (fast, small): (Vec<&str>, Vec<&str>) = programs.iter().copied().partition(is_fast);
    let mut built = PathBuf::new();
    for (programs, fast_crates) in [(small, &[][..]), (fast, FAST_CRATES)] {
        let (mut cargo, target) = toolchain::cargo_build(target)?;
        cargo.current_dir(root).args(["--package", "pleach-www", "--profile", name]);
        cargo.args(others.iter().flat_map(|package| ["--package", package]));
        cargo.args(programs.iter().flat_map(|program| ["--bin", program]));
        for fast in fast_crates {
            cargo.arg("--config").arg(format!("profile.web.package.{fast}.opt-level=3"));
        }
        if !programs.is_empty() {
            shell::run(&mut cargo)?;
        }
        built = target.join(toolchain::TARGET).join(name);
    }
    Ok(built)
}

/// Leaves an empty folder.
pub fn clear(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder).with_context(|| format!("cannot clear {}", folder.display()))?;
    }
    fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))
}

/// Writes `NAME.js` and `NAME_bg.wasm`.
pub fn bind(program: &Path, site: &Path) -> Result<()> {
    Bindgen::new()
        .input_path(program)
        .web(true)?
        .typescript(false)
        .omit_default_module_path(false)
        .remove_producers_section(true)
        .generate(site)
        .with_context(|| format!("cannot make bindings for {}", program.display()))?;
    if program.parent().is_some_and(|folder| folder.ends_with("web")) {
        let name = program.file_stem().unwrap_or_default().to_string_lossy();
        let bound = site.join(format!("{name}_bg.wasm"));
        fs::write(&bound, arrange::by_name(&fs::read(&bound)?)?)?;
    }
    Ok(())
}

/// What a folder holds, in order of name.
pub fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).with_context(|| format!("no {}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}
