//! A document as the fragment of an address, without its `#`.

use pleach::Result;
use pleach::format::link;

use crate::document::Document;

pub fn write(document: &Document) -> Result<String> {
    link::write(document)
}

pub fn read(fragment: &str) -> Result<Document> {
    link::read(fragment)
}
