//! What the offset and label files share: rows of names that end in a count.

use super::quote::quote;
use super::{Lines, number};
use crate::syntax::token;
use crate::{Error, Result};

/// Sums of counts must stay finite.
const LARGEST: f64 = 1e15;

/// Visits each row's leading fields and its count. `visit` says whether the fields have the
/// `shape`.
pub fn for_each(
    lines: &mut Lines,
    shape: &str,
    mut visit: impl FnMut(&[&str], f64) -> Result<bool>,
) -> Result<()> {
    let (mut first_dotted, mut has_whole, mut has_fraction) = (None, false, false);
    while lines.advance_to_row()? {
        let line = lines.current().trim_ascii();
        let fields: Vec<&str> = line.split_ascii_whitespace().collect();
        let Some((last, leading)) = fields.split_last() else { continue };
        let misshapen = || {
            let cure = "part the fields with tabs or spaces, or start a title with `#`";
            lines.error(format!("{} is not `{shape}`", quote(line)), cure)
        };
        number::parse(last).ok_or_else(misshapen)?;
        let count = number::count(last).filter(|&count| count <= LARGEST).ok_or_else(|| {
            let cure = format!("give a number from 0 to {LARGEST:e}, with no thousands separator");
            Error::new(format!("the count is {}", quote(last)), cure)
        });
        if !count.and_then(|count| visit(leading, count)).map_err(|error| lines.locate(error))? {
            return Err(misshapen());
        }
        if number::may_be_thousands(last, '.') {
            first_dotted.get_or_insert((lines.number(), quote(last)));
        } else if last.contains(['.', ',']) {
            has_fraction = true;
        } else {
            has_whole = true;
        }
    }
    if let Some((line, count)) = first_dotted.filter(|_| has_whole && !has_fraction) {
        let problem =
            format!("the count {count} is read as a decimal, though the others are whole");
        lines.warn_at(line, problem, "if the point parts thousands, leave it out");
    }
    Ok(())
}

/// A word or label as one field. A lone `*` would mean any word, and a leading `#` a comment.
pub fn escape(name: &str) -> String {
    let field = token::escape(name).replace(' ', "&#32;");
    match field.strip_prefix('#') {
        Some(rest) => format!("&#35;{rest}"),
        None if field == "*" => "&#42;".to_owned(),
        None => field,
    }
}
