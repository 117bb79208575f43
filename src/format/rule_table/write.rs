//! Writes rules in Moses's notation, with probabilities.

use std::io::{self, Write};

use super::HeadsProperty;
use crate::format::pair_line;
use crate::model::{RuleTable, Symbol, WordId};
use crate::syntax::token::escape;

pub fn write(table: &RuleTable, out: &mut impl Write) -> io::Result<()> {
    table.sides().sources().try_for_each(|(source, mut rules)| {
        rules.try_for_each(|rule| write_rule(table, &source, rule, out))
    })
}

/// Writes one rule, whose source side is `source`.
pub fn write_rule(
    table: &RuleTable,
    source: &[WordId],
    rule: u32,
    out: &mut impl Write,
) -> io::Result<()> {
    let sides = table.sides();
    let (mut source_tokens, mut gap_positions) = (Vec::new(), Vec::new());
    for (position, &word) in source.iter().enumerate() {
        source_tokens.push(match table.gap_label(word) {
            Some(label) => {
                gap_positions.push(position);
                format!("[X][{}]", table.label_name(label))
            }
            None => escape(sides.source_vocabulary().word(word)).into_owned(),
        });
    }
    let (mut target_tokens, mut links) = (Vec::new(), sides.alignment(rule).to_vec());
    for (position, &word) in sides.target(rule).iter().enumerate() {
        target_tokens.push(match Symbol::of(word) {
            Symbol::Gap(gap) => {
                let link = [gap_positions[gap] as u8, position as u8];
                let later = links.iter().position(|other| *other > link);
                links.insert(later.unwrap_or(links.len()), link);
                source_tokens[gap_positions[gap]].clone()
            }
            _ => escape(sides.target_vocabulary().word(word)).into_owned(),
        });
    }
    source_tokens.push("[X]".to_owned());
    target_tokens.push(format!("[{}]", table.label_name(table.label(rule))));
    pair_line::write(&source_tokens.join(" "), &target_tokens.join(" "), sides.scores(rule), out)?;
    if !links.is_empty() || table.has_heads() {
        write!(out, " |||")?;
    }
    links.iter().try_for_each(|[from, to]| write!(out, " {from}-{to}"))?;
    if table.has_heads() {
        // Moses's properties follow its counts and its sparse features.
        write!(out, " ||| ||| ||| {}", HeadsProperty(table.heads(rule)))?;
    }
    writeln!(out)
}
