//! A rule table in a packed model.

use std::io;

use super::symbols::RESERVED;
use super::{Head, Label, RuleTable, Symbol};
use crate::Result;
use crate::limits::RULE_GAPS;
use crate::model::packing::{Packer, Unpacker, damaged, require};
use crate::model::{PhraseTable, Vocabulary, WordId};

impl RuleTable {
    pub(crate) fn pack(&self, out: &mut Packer) -> io::Result<()> {
        self.sides.pack(out)?;
        self.labels.pack(out)?;
        out.array(&self.rule_labels.iter().map(|label| label.0).collect::<Vec<_>>())?;
        out.array(&self.heads.iter().map(|&head| head_bytes(head)).collect::<Vec<_>>())
    }

    pub(crate) fn unpack(from: &mut Unpacker) -> Result<Self> {
        let (sides, labels) = (PhraseTable::unpack(from)?, Vocabulary::unpack(from)?);
        let rule_labels: Vec<Label> = from.array()?.into_iter().map(Label).collect();
        let heads: Option<Vec<Head>> = from.array()?.into_iter().map(head_of).collect();
        let heads = heads.ok_or_else(|| damaged("a rule's head is of no known kind"))?;

        let reserved = sides.target_vocabulary().iter().map(|(_, word)| word).take(RESERVED.len());
        let are_labelled = labels.get("X") == Some(WordId(Label::X.0))
            && rule_labels.len() == sides.len()
            && rule_labels.iter().all(|label| (label.0 as usize) < labels.len());
        require(reserved.eq(RESERVED) && are_labelled, "its rules' labels do not fit together")?;
        let table = Self::new(sides, labels, rule_labels, heads)
            .map_err(|_| damaged("its unary rules make a cycle"))?;
        require(table.rules_are_sound(), "its rules do not fit together")?;
        Ok(table)
    }

    fn rules_are_sound(&self) -> bool {
        let mut is_gap = vec![false; self.sides.source_vocabulary().len()];
        self.source_gaps.iter().flatten().for_each(|gap| is_gap[gap.index()] = true);
        let is_gap = |word: &WordId| is_gap[word.index()];
        self.sides.sources().all(|(source, mut rules)| {
            let gap_count = source.iter().filter(|word| is_gap(word)).count();
            rules.all(|rule| {
                let target = self.sides.target(rule);
                let joins_words = |&[from, to]: &[u8; 2]| {
                    !is_gap(&source[usize::from(from)])
                        && matches!(Symbol::of(target[usize::from(to)]), Symbol::Word(_))
                };
                has_each_gap_once(target, gap_count)
                    && self.sides.alignment(rule).iter().all(joins_words)
                    && (!self.has_heads() || Head::check_structure(self.heads(rule)).is_ok())
            })
        })
    }
}

fn has_each_gap_once(target: &[WordId], gap_count: usize) -> bool {
    let mut counts = [0; RULE_GAPS];
    for &word in target {
        match Symbol::of(word) {
            Symbol::Word(_) => {}
            Symbol::Gap(gap) => counts[gap] += 1,
            Symbol::Begin | Symbol::End | Symbol::Copy => return false,
        }
    }
    gap_count <= RULE_GAPS && counts == std::array::from_fn(|gap| i32::from(gap < gap_count))
}

fn head_bytes(head: Head) -> [u8; 2] {
    match head {
        Head::Symbol(position) => [0, position],
        Head::Root => [1, 0],
        Head::ToLeft => [2, 0],
        Head::ToRight => [3, 0],
    }
}

fn head_of(bytes: [u8; 2]) -> Option<Head> {
    let heads = [Head::Symbol(bytes[1]), Head::Root, Head::ToLeft, Head::ToRight];
    heads.get(usize::from(bytes[0])).copied()
}
