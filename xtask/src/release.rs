//! Marks every file of a built site with one release, so that no browser mixes two.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use anyhow::{Result, ensure};

use crate::folders::{file_name, files};

/// Its address must never change, or browsers would keep the old one too.
const SERVICE_WORKER: &str = "service-worker.js";

/// The release is a hash of the site's contents.
pub fn stamp(site: &Path) -> Result<()> {
    let mut names: Vec<String> = files(site)?.iter().map(|file| file_name(file)).collect();
    names.retain(|name| name != SERVICE_WORKER);
    let mut hasher = DefaultHasher::new();
    for name in &names {
        fs::read(site.join(name))?.hash(&mut hasher);
    }
    let release = format!("{:016x}", hasher.finish());

    for name in &names {
        let file = site.join(name);
        match name.rsplit('.').next() {
            Some("html" | "js") => fs::write(
                &file,
                with_versioned_addresses(fs::read_to_string(&file)?, &names, &release),
            )?,
            Some("wasm") => {
                fs::write(&file, [fs::read(&file)?, custom_section("release", &release)].concat())?
            }
            _ => {}
        }
    }

    const BLANK: &str = r#"{ id: "", files: [] }"#;
    let script = fs::read_to_string(site.join(SERVICE_WORKER))?;
    ensure!(script.contains(BLANK), "the service worker has no `{BLANK}` to fill in");
    let filled = format!(r#"{{ id: "{release}", files: {names:?} }}"#);
    Ok(fs::write(site.join(SERVICE_WORKER), script.replace(BLANK, &filled))?)
}

/// Turns each quoted `app.js` into `app.js?release=…`, so that a cache cannot answer with an older file.
fn with_versioned_addresses(mut text: String, names: &[String], release: &str) -> String {
    for name in
        names.iter().filter(|name| [".js", ".css", ".wasm"].iter().any(|end| name.ends_with(end)))
    {
        for (before, after) in [("\"", "\""), ("from \"./", "\""), ("from './", "'")] {
            text = text.replace(
                &format!("{before}{name}{after}"),
                &format!("{before}{name}?release={release}{after}"),
            );
        }
    }
    text
}

/// A section that WebAssembly ignores and `programs.js` reads. Both texts together must be shorter
/// than 127 bytes, for each length to fit one byte.
fn custom_section(name: &str, content: &str) -> Vec<u8> {
    let lengths = [0, (1 + name.len() + content.len()) as u8, name.len() as u8];
    [&lengths, name.as_bytes(), content.as_bytes()].concat()
}
