//! The page's figures, which a script measures in Chromium.

use anyhow::Result;

use super::process::finish;
use super::setup::{Bench, CZECH};
use crate::wasm::Profile;
use crate::{browser, site};

const SCRIPT: &str = "tests/browser/bench.js";

/// The script prints Markdown.
pub fn measure(bench: &Bench) -> Result<String> {
    let mut node = browser::node(&bench.program)?;
    node.env("PLEACH_SITE", site::build(Profile::Release)?);
    node.env("PLEACH_PACKED_CZECH", bench.packed(&bench.ini(&CZECH))?);
    Ok(finish(node.arg(SCRIPT))?.output)
}
