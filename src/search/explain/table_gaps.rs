//! What the phrase table lacks. On a real model, that is the commonest reason why a translation loses.

use super::Investigation;
use super::target::Target;
use crate::Result;
use crate::search::{Choice, Decoder, OptionId, PinsAndBans, SearchSpace};
use crate::settings::{OffsetRule, Settings, SpanRule};
use crate::syntax::Span;

/// An entry this many times less likely than its span's best probably comes of a wrong alignment.
const JUNK_RATIO: f64 = 100.0;

#[derive(Debug, Default)]
pub struct TableGaps {
    /// The source words that have no entry of their own.
    pub unknown: Vec<usize>,
    pub junk: Vec<JunkEntry>,
}

/// The best entry that gives a target word, when every entry that gives the word is junk.
#[derive(Debug)]
pub struct JunkEntry {
    pub target_word: usize,
    pub entry: Choice,
    /// How many times likelier the span's best translation is, and that translation.
    pub ratio: f64,
    pub usual: String,
}

impl Investigation<'_> {
    /// Looks at the whole table, whatever the table limit, the span rule, and the pins and bans.
    pub fn find_table_gaps(&self, target: &Target) -> Result<TableGaps> {
        let own = self.decoder.settings();
        let settings = Settings {
            table_limit: 0,
            spans: SpanRule::All,
            offsets: OffsetRule::Off,
            ..own.clone()
        };
        let decoder = Decoder::new(self.decoder.model().clone(), settings)?;
        let space = SearchSpace::new(&decoder, self.sentence, &PinsAndBans::default())?;
        let phrase = |option: OptionId| space.options()[option].phrase;
        let is_unknown = |&word: &usize| {
            space.options().of(Span::word(word)).all(|option| phrase(option).entry.is_none())
        };
        let unknown = (0..space.source().len()).filter(is_unknown).collect();

        // For each target word, the option that gives the word and is nearest to its span's best.
        let mut givers: Vec<Option<(f64, OptionId)>> = vec![None; target.words.len()];
        for (start, options) in target.matches(&space).into_iter().enumerate() {
            for option in options {
                let log_ratio =
                    table_score(&space, likeliest(&space, option)) - table_score(&space, option);
                for giver in &mut givers[start..][..phrase(option).length.into()] {
                    if giver.is_none_or(|(least, _)| log_ratio < least) {
                        *giver = Some((log_ratio, option));
                    }
                }
            }
        }
        let text = |option: OptionId| space.source().target_text(phrase(option));
        let junk_entry = |(target_word, giver): (usize, Option<(f64, OptionId)>)| {
            let (log_ratio, option) = giver.filter(|giver| giver.0 >= libm::log(JUNK_RATIO))?;
            let entry = Choice { span: phrase(option).span, text: text(option) };
            Some(JunkEntry {
                target_word,
                entry,
                ratio: libm::exp(log_ratio),
                usual: text(likeliest(&space, option)),
            })
        };
        Ok(TableGaps {
            unknown,
            junk: givers.into_iter().enumerate().filter_map(junk_entry).collect(),
        })
    }
}

/// Of the options of the same span, the one that the table rates highest.
fn likeliest(space: &SearchSpace, option: OptionId) -> OptionId {
    let rivals = space.options().of(space.options()[option].phrase.span);
    rivals
        .max_by(|&a, &b| table_score(space, a).total_cmp(&table_score(space, b)))
        .unwrap_or(option)
}

/// The mean log of an entry's scores, which does not depend on the weights; 0 for a copied word.
fn table_score(space: &SearchSpace, option: OptionId) -> f64 {
    let Some(entry) = space.options()[option].phrase.entry else { return 0.0 };
    let logs = space.source().model.parts().phrases.scores(entry);
    logs.iter().copied().map(f64::from).sum::<f64>() / logs.len().max(1) as f64
}
