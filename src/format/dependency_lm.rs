//! The dependency language models as text: a header with a version, then on each line a table, up
//! to two words of context, a word, and a log10 probability.
//!
//! ```text
//! pleach-dependency-lm 1
//! left will find boy -0.3
//! left will find * -0.5
//! ```
//!
//! `*` gives the context's back-off weight, or with no context, the probability of an unseen word.

use std::io::{self, Write};

use super::quote::quote;
use super::{Lines, counts, header, number};
use crate::Result;
use crate::model::dependency_lm::{DependencyLm, TreeNgram, TreeTable, TreeToken};
use crate::model::packing::is_bounded;
use crate::syntax::token::unescape;

pub(super) const HEADER: &str = "pleach-dependency-lm";
const VERSION: u32 = 1;

const MARKERS: [(&str, TreeToken<&str>); 3] =
    [("<s>", TreeToken::Start), ("</s>", TreeToken::End), ("*", TreeToken::Other)];

pub fn read(lines: &mut Lines) -> Result<DependencyLm> {
    header::read(lines, HEADER, VERSION)?;
    let mut model = DependencyLm::default();
    while lines.advance_to_row()? {
        let line = lines.current().trim_ascii();

        let fields: Vec<&str> = line.split_ascii_whitespace().collect();
        let misshapen = || {
            let problem = format!("{} is not `table [context] word log10`", quote(line));
            lines.error(problem, "write, say, `left will find boy -0.3`")
        };
        let [table, ref tokens @ .., log10] = fields[..] else { return Err(misshapen()) };
        let log10 =
            number::parse_f32(log10).filter(|&log| is_bounded(log)).ok_or_else(misshapen)?;
        let table =
            TreeTable::ALL.into_iter().find(|own| own.name() == table).ok_or_else(|| {
                let cure =
                    format!("choose one of {}", TreeTable::ALL.map(TreeTable::name).join(", "));
                lines.error(format!("there is no table {}", quote(table)), cure)
            })?;
        let words: Vec<_> = tokens.iter().map(|field| unescape(field)).collect();
        let token = |at: usize| {
            let marker = MARKERS.iter().find(|(spelling, _)| *spelling == tokens[at]);
            marker.map_or(TreeToken::Word(&*words[at]), |&(_, marker)| marker)
        };
        let (context, word) = match tokens.len() {
            1 => ([TreeToken::Absent; 2], token(0)),
            2 => ([TreeToken::Absent, token(0)], token(1)),
            3 => ([token(0), token(1)], token(2)),
            _ => return Err(misshapen()),
        };
        if context.contains(&TreeToken::Other) {
            let cure = "leave it out for a shorter context, or write `&#42;` for a real asterisk";
            return Err(lines.error("a context has `*` in it", cure));
        }
        if log10 > 0.0 && word != TreeToken::Other {
            let problem = format!("{log10} is not the logarithm of a probability");
            return Err(lines.error(problem, "give log10, which is 0 or less"));
        }
        model.add(TreeNgram { table, context, word }, log10);
    }
    Ok(model)
}

pub fn write(model: &DependencyLm, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{HEADER} {VERSION}")?;
    for (gram, log10) in model.entries() {
        let mut line = gram.table.name().to_owned();
        for token in gram.context.into_iter().chain([gram.word]) {
            if let TreeToken::Word(word) = token {
                line.extend([" ", &counts::escape(word)]);
            } else if let Some((spelling, _)) = MARKERS.iter().find(|(_, own)| *own == token) {
                line.extend([" ", spelling]);
            }
        }
        writeln!(out, "{line} {log10}")?;
    }
    Ok(())
}
