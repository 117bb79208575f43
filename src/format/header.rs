//! The first line of our own text models: the kind of file, and its version.

use super::Lines;
use crate::Result;

/// Reads `kind N`, after any blank lines and comments, and refuses an `N` above `newest`.
pub fn read(lines: &mut Lines, kind: &str, newest: u32) -> Result<()> {
    let row = if lines.advance_to_row()? { lines.current().trim_ascii() } else { "" };
    match row.strip_prefix(kind).and_then(|rest| rest.trim_ascii().parse::<u32>().ok()) {
        Some(version) if version <= newest => Ok(()),
        Some(version) => Err(lines.error(
            format!("this is {kind} version {version}, and this release reads {newest}"),
            "update Pleach, or train the model again",
        )),
        None => Err(lines.error(
            format!("the file does not start with `{kind} {newest}`"),
            "check that it is the right file, or add that line",
        )),
    }
}
