//! Serves the built site with the command line's server, which is compiled in here so that the
//! page need not wait for the command line to be built.

#[path = "../../src/cli/serve/http.rs"]
mod http;

use std::path::Path;
use std::thread;

use anyhow::{Context, Result};

use crate::ready;

/// The real models are made while the site is served, and appear in the page when they are done.
pub fn serve(folder: &Path, port: Option<u16>) -> Result<()> {
    let mut site = http::Site::default();
    site.add_folder(folder, "")?;
    // A route whose file is not there yet is answered with 404.
    for name in ready::file_names() {
        let file = folder.join("ready").join(&name);
        site.routes.insert(format!("/ready/{name}"), http::Body::File(file));
    }
    let server = http::listen(port).context("the port cannot be used; try another --port")?;
    if ready::is_wanted() {
        let folder = folder.to_owned();
        thread::spawn(move || {
            if let Err(error) = ready::add_once(&folder) {
                eprintln!("The page gets no real model: {error:#}");
            }
        });
    }
    Ok(http::serve(&server, site)?)
}
