//! Builds the static site: the WebAssembly programs, their bindings, the style sheet and the
//! static files.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::{fs, io, thread};

use anyhow::{Context, Result};
use flate2::{Compression, write::GzEncoder};

use crate::folders::{clear, file_name, files, root, target};
use crate::release;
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
    add_wide_sample(site)?;
    release::stamp(site)
}

/// The page fetches these files when a sentence is first typed. Few hosts would compress them.
fn add_wide_sample(site: &Path) -> Result<()> {
    let sample = files(&root().join("samples/everyday"))?;
    for file in sample.iter().filter(|file| file_name(file).starts_with("wide.")) {
        let copy = File::create(site.join(file_name(file) + ".gz"))?;
        let mut encoder = GzEncoder::new(copy, Compression::default());
        io::copy(&mut File::open(file)?, &mut encoder)?;
        encoder.finish()?;
    }
    Ok(())
}
