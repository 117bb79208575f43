//! The class model as text: a header with a version, a word and its class a line, and then an ARPA
//! model over the classes.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::{Lines, arpa, header};
use crate::Result;
use crate::model::ClassModel;
use crate::syntax::token::{escape, unescape};

pub const HEADER: &str = "pleach-classes";
const VERSION: u32 = 1;

pub fn read(lines: &mut Lines) -> Result<ClassModel> {
    header::read(lines, HEADER, VERSION)?;
    let mut classes = BTreeMap::new();
    while lines.advance()? {
        match lines.current().split_ascii_whitespace().collect::<Vec<_>>()[..] {
            [] => {}
            [word, class] => _ = classes.insert(unescape(word).into(), unescape(class).into()),
            [mark] if mark.eq_ignore_ascii_case("\\data\\") => {
                lines.put_back();
                return Ok(ClassModel { classes, language: arpa::read(lines)?.into() });
            }
            _ => {
                return Err(
                    lines.error("the line is not a word and its class", "write `monday 12`")
                );
            }
        }
    }
    Err(lines.error("no `\\data\\` follows the classes", "check that the file was saved whole"))
}

/// Writes all that comes before the ARPA model.
pub fn write_classes(
    mut classes: impl Iterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    out: &mut impl Write,
) -> io::Result<()> {
    writeln!(out, "{HEADER} {VERSION}")?;
    classes.try_for_each(|(word, class)| {
        writeln!(out, "{} {}", escape(word.as_ref()), escape(class.as_ref()))
    })?;
    writeln!(out)
}
