//! The word-choice model as text: a header with a version, each source word with its candidates,
//! and the hash of each feature with its weight.
//!
//! ```text
//! pleach-word-choice 1
//! uçuşu => flight the flights
//! 03fa91c2 -0.12
//! ```

use std::io::{self, Write};

use super::{Lines, header, number};
use crate::Result;
use crate::model::{SparseFeature, word_choice::WordChoiceModel};
use crate::syntax::token::{escape, unescape};

pub const HEADER: &str = "pleach-word-choice";
const VERSION: u32 = 1;

pub fn read(lines: &mut Lines) -> Result<WordChoiceModel> {
    header::read(lines, HEADER, VERSION)?;
    let mut model = WordChoiceModel::default();
    while lines.advance()? {
        let mut fields = lines.current().split_ascii_whitespace();
        let (Some(first), second) = (fields.next(), fields.next().unwrap_or("")) else { continue };
        if second == "=>" {
            let candidates = model.candidates.entry(unescape(first).into()).or_default();
            candidates.extend(fields.map(|word| unescape(word).into()));
            continue;
        }
        let weight = number::parse_f32(second).filter(|weight| weight.abs() < 1e9);
        match (u32::from_str_radix(first, 16), weight, fields.next()) {
            (Ok(hash), Some(weight), None) => model.weights.add(SparseFeature(hash), weight),
            _ => {
                let problem = "the line is neither `word => candidates` nor a hash and its weight";
                return Err(lines.error(problem, "mend it, or train the model again"));
            }
        }
    }
    Ok(model)
}

pub fn write(model: &WordChoiceModel, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{HEADER} {VERSION}")?;
    for (source, candidates) in &model.candidates {
        write!(out, "{} =>", escape(source))?;
        candidates.iter().try_for_each(|word| write!(out, " {}", escape(word)))?;
        writeln!(out)?;
    }
    let mut entries = model.weights.entries().into_iter();
    entries.try_for_each(|(SparseFeature(hash), weight)| writeln!(out, "{hash:08x} {weight}"))
}
