//! Builds the static site: the WebAssembly programs, their bindings, the style sheet and the
//! static files.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{fs, thread};

use anyhow::{Context, Result, ensure};

use crate::folders::{clear, file_name, files, root, target};
use crate::wasm::{self, Profile};

pub const PACKAGE: &str = "pleach-www";
pub const PROGRAMS: [&str; 2] = ["app", "worker"];

/// Builds the site into `target/site`, and returns that folder.
pub fn build(profile: Profile) -> Result<PathBuf> {
    let site = target().join("site");
    build_into(&site, profile)?;
    Ok(site)
}

/// Replaces whatever the folder `site` holds.
pub fn build_into(site: &Path, profile: Profile) -> Result<()> {
    let compiled = wasm::compile(&["--package", PACKAGE], profile)?;
    clear(site)?;
    let bind = |name: &str| wasm::bind(&compiled.join(name).with_extension("wasm"), profile, site);
    thread::scope(|scope| {
        let threads = PROGRAMS.map(|name| scope.spawn(|| bind(name)));
        threads.into_iter().try_for_each(|thread| thread.join().expect("wasm-bindgen panicked"))
    })?;

    let sheets: Result<String, _> =
        files(&root().join("www/styles"))?.iter().map(fs::read_to_string).collect();
    fs::write(site.join("style.css"), sheets?)?;
    for file in files(&root().join("www/static"))?.into_iter().chain([root().join("index.html")]) {
        fs::copy(&file, site.join(file_name(&file)))
            .with_context(|| format!("cannot copy {}", file.display()))?;
    }
    stamp_service_worker(site)
}

/// Tells the service worker which files make up this release, and a hash of their contents.
fn stamp_service_worker(site: &Path) -> Result<()> {
    const BLANK: &str = r#"{ id: "", files: [] }"#;
    let script = site.join("service-worker.js");
    let (mut hasher, mut names) = (DefaultHasher::new(), Vec::new());
    for file in files(site)?.into_iter().filter(|file| *file != script) {
        fs::read(&file)?.hash(&mut hasher);
        names.push(file_name(&file));
    }
    let text = fs::read_to_string(&script)?;
    ensure!(text.contains(BLANK), "the service worker has no `{BLANK}` to fill in");
    let release = format!(r#"{{ id: "{:x}", files: {names:?} }}"#, hasher.finish());
    Ok(fs::write(script, text.replace(BLANK, &release))?)
}
