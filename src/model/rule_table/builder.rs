//! Collects rules in any order, and checks that their unary rules make no cycle.

use std::collections::BTreeSet;

use super::symbols::RESERVED;
use super::{Head, Label, RuleTable, Symbol};
use crate::model::{PhraseTable, PhraseTableBuilder, Vocabulary, WordId};

/// Makes a [`RuleTable`].
#[derive(Clone, Debug)]
pub struct RuleTableBuilder {
    sides: PhraseTableBuilder,
    labels: Vocabulary,
    rule_labels: Vec<Label>,
    heads: Vec<Head>,
    /// Where each rule's heads start.
    head_starts: Vec<u32>,
}

/// A rule, in the words of one [`RuleTableBuilder`].
#[derive(Clone, Copy, Debug)]
pub struct NewRule<'a> {
    pub label: Label,
    /// Not empty, and with at most [`crate::limits::RULE_GAPS`] gaps.
    pub source: &'a [WordId],
    /// Has each gap of the source side once.
    pub target: &'a [WordId],
    /// A natural log for each column.
    pub logs: &'a [f32],
    /// As `[source, target]` positions of words.
    pub links: &'a [[u8; 2]],
    /// A fixed or a floating structure over `target`. Empty for all of a table's rules, or for none.
    pub heads: &'a [Head],
}

/// Labels that unary rules turn into one another without end: each into the next, and the last
/// into the first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnaryCycle(pub Vec<String>);

impl RuleTableBuilder {
    pub fn new(columns: usize) -> Self {
        let (mut sides, mut labels) = (PhraseTableBuilder::new(columns), Vocabulary::default());
        for spelling in RESERVED {
            sides.target_vocabulary.intern(spelling);
        }
        labels.intern("X");
        Self { sides, labels, rule_labels: Vec::new(), heads: Vec::new(), head_starts: Vec::new() }
    }

    /// Adds columns up to this number, in which the rules so far score 0.
    #[inline]
    pub fn widen(&mut self, columns: usize) {
        self.sides.widen(columns);
    }

    #[inline]
    pub fn label(&mut self, name: &str) -> Label {
        Label(self.labels.intern(name).0)
    }

    #[inline]
    pub fn source_word(&mut self, word: &str) -> WordId {
        self.sides.source_vocabulary.intern(word)
    }

    #[inline]
    pub fn target_word(&mut self, word: &str) -> WordId {
        self.sides.target_vocabulary.intern(word)
    }

    pub fn source_gap(&mut self, label: Label) -> WordId {
        self.sides.source_vocabulary.intern(&gap_spelling(self.labels.word(WordId(label.0))))
    }

    /// Where the translation of the source side's gap number `gap` goes, from 0 at the left.
    #[inline]
    pub fn target_gap(gap: usize) -> WordId {
        Symbol::Gap(gap).id()
    }

    pub fn add(&mut self, rule: NewRule) {
        self.sides.add(rule.source, rule.target, rule.logs, rule.links);
        self.rule_labels.push(rule.label);
        self.head_starts.push(self.heads.len() as u32);
        self.heads.extend_from_slice(rule.heads);
    }

    pub fn finish(mut self) -> Result<RuleTable, UnaryCycle> {
        let (sides, order) = self.sides.finish_with_order();
        self.head_starts.push(self.heads.len() as u32);
        let heads_of = |&added: &u32| {
            let added = added as usize;
            &self.heads[self.head_starts[added] as usize..self.head_starts[added + 1] as usize]
        };
        let heads = order.iter().flat_map(heads_of).copied().collect();
        let rule_labels = order.iter().map(|&added| self.rule_labels[added as usize]).collect();
        RuleTable::new(sides, self.labels, rule_labels, heads)
    }
}

fn gap_spelling(label: &str) -> String {
    format!(" {label}")
}

impl RuleTable {
    pub(super) fn new(
        sides: PhraseTable,
        labels: Vocabulary,
        rule_labels: Vec<Label>,
        heads: Vec<Head>,
    ) -> Result<Self, UnaryCycle> {
        let gap = |(_, name)| sides.source_vocabulary().get(&gap_spelling(name));
        let source_gaps = labels.iter().map(gap).collect();
        let unary_ranks = Vec::new();
        let table = Self { sides, labels, source_gaps, unary_ranks, rule_labels, heads };
        Ok(Self { unary_ranks: table.rank_labels()?, ..table })
    }

    /// A topological sort of the labels by the unary rules (Kahn's algorithm).
    fn rank_labels(&self) -> Result<Vec<u32>, UnaryCycle> {
        let count = self.labels.len();
        let mut gives = vec![BTreeSet::new(); count];
        let mut needs = vec![BTreeSet::new(); count];
        for (gap, given) in gives.iter_mut().enumerate() {
            let prefix = self.step_over_gap(self.sides.root(), Label(gap as u32));
            for rule in prefix.map_or(0..0, |prefix| self.sides.entries(prefix)) {
                given.insert(self.label(rule).0 as usize);
                needs[self.label(rule).0 as usize].insert(gap);
            }
        }
        let mut ready: Vec<usize> = (0..count).filter(|&label| needs[label].is_empty()).collect();
        let (mut ranks, mut ranked) = (vec![0; count], 0);
        while let Some(&label) = ready.get(ranked) {
            ranks[label] = ranked as u32;
            ranked += 1;
            for &given in &gives[label] {
                needs[given].remove(&label);
                ready.extend(needs[given].is_empty().then_some(given));
            }
        }
        match needs.iter().position(|needed| !needed.is_empty()) {
            None => Ok(ranks),
            Some(stuck) => Err(self.cycle_before(stuck, &needs)),
        }
    }

    /// Every label that is stuck needs another that is stuck, so a walk back must come round.
    fn cycle_before(&self, mut label: usize, needs: &[BTreeSet<usize>]) -> UnaryCycle {
        let mut walk = Vec::new();
        while !walk.contains(&label) {
            walk.push(label);
            label = needs[label].first().copied().unwrap_or(label);
        }
        let cycle = walk.into_iter().skip_while(|&passed| passed != label);
        let mut names: Vec<String> =
            cycle.map(|label| self.label_name(Label(label as u32)).to_owned()).collect();
        names.reverse();
        UnaryCycle(names)
    }
}
