//! Finds the page's own files.

use std::env;
use std::path::{Path, PathBuf};

use pleach::{Error, Result};

use super::http::{Body, Site};
use crate::cli::files;

/// Each file's route and bytes, or the reason why `build.rs` put no page inside this program.
static EMBEDDED: Result<&[(&str, &[u8])], &str> = include!(concat!(env!("OUT_DIR"), "/page.rs"));

const HOW_TO_GET_A_PAGE: &str = "in a checkout, run `cargo xtask build` and give \
    `--page target/site`, or install again with `cargo install --locked --path .`";

/// Adds the page in `folder`; with none, the page inside this program or the one built beside it.
pub fn add(site: &mut Site, folder: Option<&Path>) -> Result<()> {
    match (folder, EMBEDDED) {
        (Some(folder), _) => add_folder(site, folder),
        (None, Ok(files)) => {
            for &(route, bytes) in files {
                site.routes.insert(route.to_owned(), Body::Bytes(bytes.into()));
            }
            Ok(())
        }
        (None, Err(reason)) => {
            let problem = format!("this pleach has no page: {reason}");
            add_folder(site, &built_beside().ok_or(Error::new(problem, HOW_TO_GET_A_PAGE))?)
        }
    }
}

/// For `target/debug/pleach`, the `target/site` that `cargo xtask build` makes. A folder of that
/// name without the page's program is somebody else's site.
fn built_beside() -> Option<PathBuf> {
    let site = env::current_exe().ok()?.parent()?.with_file_name("site");
    site.join("app_bg.wasm").is_file().then_some(site)
}

fn add_folder(site: &mut Site, folder: &Path) -> Result<()> {
    let refuse = |problem: String| {
        Error::new(problem, "name the folder that `cargo xtask dist` makes")
            .in_file(&files::name(folder))
    };
    if !folder.join("index.html").is_file() {
        return Err(refuse("there is no index.html here".to_owned()));
    }
    site.add_folder(folder, "").map_err(|error| refuse(format!("it cannot be read: {error}")))
}
