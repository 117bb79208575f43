//! How a model's languages are written, as text: a header with a version, and then JSON that a
//! user may edit, say to add an abbreviation or a name.

use std::io::{self, Write};

use super::{Lines, header};
use crate::parse::Orthography;
use crate::{Error, Result};

pub const HEADER: &str = "pleach-orthography";
const VERSION: u32 = 1;

pub fn read(lines: &mut Lines) -> Result<Orthography> {
    header::read(lines, HEADER, VERSION)?;
    let header_line = lines.number();
    serde_json::from_str(&lines.rest()?).map_err(|error| {
        // The JSON's own lines are counted from after the header.
        let text = error.to_string();
        let problem = text.rsplit_once(" at line ").map_or(&*text, |(problem, _)| problem);
        Error::new(format!("the JSON is wrong: {problem}"), "mend it, or train the model again")
            .in_file(lines.name())
            .at_line(header_line + error.line())
    })
}

pub fn write(orthography: &Orthography, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{HEADER} {VERSION}\n{}", serde_json::to_string_pretty(orthography)?)
}
