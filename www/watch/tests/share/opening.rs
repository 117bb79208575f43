//! Whatever bytes come as a link, saved work or a trace, the outcome is a message or a run that can
//! be shown. `fuzz/` runs these checks too.

use std::io::{Read, Write};

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD as BASE64};
use flate2::{Compression, write::ZlibEncoder};
use pleach::format::Lines;
use pleach_watch::share::{Portable, link, work};
use pleach_watch::{At, Backend, Document, FileHandle, Host, Request, Seek, Unit};

pub fn read_work(bytes: &[u8]) -> pleach::Result<Document> {
    work::read(&mut Lines::new("work.json", bytes)?)
}

pub fn link_of(json: &[u8]) -> String {
    let mut deflater = ZlibEncoder::new(Vec::new(), Compression::fast());
    deflater.write_all(json).unwrap();
    format!("v1.{}", BASE64.encode(deflater.finish().unwrap()))
}

/// Returns whether the link could be shown.
pub fn check_link(bytes: &[u8]) -> bool {
    link::read(&String::from_utf8_lossy(bytes)).and_then(show).is_ok()
}

/// Damage to a link's own text seldom gets past its checksum, so this damages what a link holds.
pub fn check_link_contents(json: &[u8]) -> bool {
    check_link(link_of(json).as_bytes())
}

/// Returns whether the saved work or trace could be shown.
pub fn check_work(bytes: &[u8]) -> bool {
    read_work(bytes).and_then(show).is_ok()
}

struct NoFiles;

impl Host for NoFiles {
    fn open(&self, _: &FileHandle) -> Option<Box<dyn Read>> {
        None
    }
}

fn show(document: Document) -> pleach::Result<()> {
    let mut backend = Backend::new(NoFiles);
    let Document { setup, step, selection, breakpoints, .. } = document;
    assert!(backend.open(&setup).run?.best.score.is_finite());
    At { step, selection, stack: None }.respond(&mut backend)?;
    Seek { from: step, unit: Unit::Breakpoint, forward: true, breakpoints }
        .respond(&mut backend)?;
    Portable(setup).respond(&mut backend).map(drop)
}
