//! What is handed out: the site, an archive of it, and the npm package.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::{Compression, write::GzEncoder};

use crate::folders::{clear, file_name, files, root, target};
use crate::wasm::{self, Profile};
use crate::{ready, site};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const LICENSES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

/// Replaces the folder `dist`.
pub fn build() -> Result<()> {
    let dist = root().join("dist");
    site::build_into(&dist, Profile::Release)?;
    if ready::is_wanted() {
        ready::add(&dist)?;
    }
    add_licenses(&dist)?;
    archive(&dist, "pleach", &dist.join(format!("pleach-site-{VERSION}.tar.gz")))?;
    npm_package(&dist, Profile::Release)?;
    eprintln!("The site is in {}", dist.display());
    Ok(())
}

/// Writes into `folder` the file that `npm pack` would, and returns its path.
pub fn npm_package(folder: &Path, profile: Profile) -> Result<PathBuf> {
    // Naming the page's package too gives the dependencies the same features, so they are reused.
    let selection = ["--package", site::PACKAGE, "--package", "pleach-npm", "--bin", "decoder"];
    let compiled = wasm::compile(&selection, profile)?;
    let package = target().join("npm");
    clear(&package)?;
    wasm::bind(&compiled.join("decoder.wasm"), profile, &package)?;
    let inline = BASE64_STANDARD.encode(fs::read(package.join("decoder_bg.wasm"))?);
    fs::write(package.join("decoder_bg.base64.js"), format!("export default \"{inline}\";\n"))?;
    for source in files(&root().join("npm/package"))? {
        let text = fs::read_to_string(&source)?;
        let text = text.replace(r#""version": "0.0.0""#, &format!(r#""version": "{VERSION}""#));
        fs::write(package.join(file_name(&source)), text)?;
    }
    add_licenses(&package)?;
    let path = folder.join(format!("pleach-{VERSION}.tgz"));
    archive(&package, "package", &path)?;
    Ok(path)
}

fn add_licenses(folder: &Path) -> Result<()> {
    for name in LICENSES {
        fs::copy(root().join(name), folder.join(name))?;
    }
    Ok(())
}

/// Packs the contents of `folder` into a top folder named `top`, with no dates or owners.
fn archive(folder: &Path, top: &str, path: &Path) -> Result<()> {
    let entries = files(folder)?;
    let file = File::create(path).with_context(|| format!("cannot create {}", path.display()))?;
    let mut tar = tar::Builder::new(GzEncoder::new(file, Compression::best()));
    tar.mode(tar::HeaderMode::Deterministic);
    for entry in entries {
        let name = Path::new(top).join(file_name(&entry));
        if entry.is_dir() {
            tar.append_dir_all(name, &entry)?;
        } else {
            tar.append_path_with_name(&entry, name)?;
        }
    }
    tar.into_inner()?.finish()?;
    Ok(())
}
