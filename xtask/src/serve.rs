//! Serves the built site with the command line's server, which is compiled in here so that the
//! command line itself need not be built.

#[path = "../../src/cli/serve/http.rs"]
mod http;

use std::path::Path;

use anyhow::{Context, Result};

pub fn serve(folder: &Path, port: Option<u16>) -> Result<()> {
    let mut site = http::Site::default();
    site.add_folder(folder, "")?;
    let server = http::listen(port).context("the port cannot be used; try another --port")?;
    Ok(http::serve(&server, site)?)
}
