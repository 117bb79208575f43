//! The rules of a grammar that one sentence's chart has.

use super::Entries;
use crate::Result;
use crate::feature::Rule;
use crate::model::{PhraseTable, Symbol, WordId};
use crate::search::chart::{Bundle, Category, ChartSpace};
use crate::search::{Decoder, PinsAndBans};
use crate::syntax::Sentence;

/// Pins and bans only take rules out of a chart, so the chart without any has all that can be used.
pub(super) fn kept_rules(decoder: &Decoder, sentence: &Sentence) -> Result<Entries> {
    let space = ChartSpace::new(decoder, sentence, &PinsAndBans::default())?;
    let words = space.source().word_ids();
    let mut kept = Entries::new();
    for bundle in space.cells().flat_map(|cell| space[cell].bundles()).map(|id| &space[id]) {
        let rules = bundle.options().filter_map(|option| match space[option].rule {
            Rule::Entry(rule) => Some(rule),
            _ => None,
        });
        kept.extend(rules.map(|rule| (rule, source_side(&space, bundle, &words))));
    }
    Ok(kept)
}

fn source_side(space: &ChartSpace, bundle: &Bundle, words: &[Option<WordId>]) -> Vec<WordId> {
    let symbol = |word: usize| match bundle.placement.gap_of(word) {
        None => words[word],
        Some(gap) => match space[bundle.gaps()[gap]].category {
            Category::Label(label) => space.source().rules().source_gap(label),
            Category::Glue | Category::Goal => None,
        },
    };
    bundle.placement.symbol_starts().filter_map(symbol).collect()
}

/// The runs of words in a rule's target side. Each meets the language model as a phrase would.
pub(super) fn target_runs(sides: &PhraseTable, rule: u32) -> impl Iterator<Item = &[WordId]> {
    sides.target(rule).split(|&word| matches!(Symbol::of(word), Symbol::Gap(_)))
}
