//! What the phrase table lacks. On a real model, that is the commonest reason why a translation loses.

use std::ops::Range;

use super::target::Target;
use crate::feature::SourceSentence;
use crate::model::PhraseTable;
use crate::search::Choice;
use crate::settings::{Settings, SpanRule};
use crate::syntax::token::unescape;
use crate::syntax::{Span, all_spans};

/// An entry this many times less likely than its span's best probably comes of a wrong alignment.
const JUNK_RATIO: f64 = 100.0;

#[derive(Debug, Default)]
pub struct TableGaps {
    /// The source words that have no entry of their own.
    pub unknown: Vec<usize>,
    /// Of the target's words, the one that the table is least ready to give.
    pub junk: Option<JunkEntry>,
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

/// An entry that gives a part of the target.
#[derive(Clone, Copy)]
struct Giver {
    span: Span,
    entry: u32,
    /// The entry of the same span that the table rates highest.
    likeliest: u32,
    log_ratio: f64,
}

impl TableGaps {
    /// Looks at the whole table, whatever the table limit, the span rule, and the pins and bans.
    pub fn find(source: &SourceSentence, settings: &Settings, target: &Target) -> Self {
        let is_unknown = |&word: &usize| entries(source, Span::word(word)).is_empty();
        let unknown: Vec<usize> = (0..source.len()).filter(is_unknown).collect();
        if settings.grammar.needs_chart() {
            // A word that only a junk entry gives may come well from a rule with a gap.
            return Self { unknown, junk: None };
        }
        let longest = settings.max_span.unwrap_or(SpanRule::All.default_max_span());
        let is_copied = |at: usize| unknown.iter().any(|&word| target.has(at, &source.forms[word]));

        let givers = best_givers(source, longest, target).into_iter().enumerate();
        let worst = givers
            .filter_map(|(at, giver)| Some((at, giver?)))
            .filter(|&(at, giver)| giver.log_ratio >= libm::log(JUNK_RATIO) && !is_copied(at))
            .max_by(|(_, a), (_, b)| a.log_ratio.total_cmp(&b.log_ratio));
        let table = source.table();
        let text = |entry: u32| target_words(table, entry).collect::<Vec<_>>().join(" ");
        let junk = worst.map(|(target_word, giver)| JunkEntry {
            target_word,
            entry: Choice { span: giver.span, text: text(giver.entry) },
            ratio: libm::exp(giver.log_ratio),
            usual: text(giver.likeliest),
        });
        Self { unknown, junk }
    }
}

/// For each target word, the entry that gives the word and is nearest to its span's best.
fn best_givers(source: &SourceSentence, longest: usize, target: &Target) -> Vec<Option<Giver>> {
    let table = source.table();
    let mut givers: Vec<Option<Giver>> = vec![None; target.words.len()];
    for span in all_spans(source.len(), longest) {
        let by_score = |&a: &u32, &b: &u32| table_score(table, a).total_cmp(&table_score(table, b));
        let Some(likeliest) = entries(source, span).max_by(by_score) else { continue };
        for entry in entries(source, span) {
            let log_ratio = table_score(table, likeliest) - table_score(table, entry);
            let starts =
                (0..givers.len()).filter(|&at| target.has_from(at, target_words(table, entry)));
            for at in starts.flat_map(|start| start..start + table.target(entry).len()) {
                if givers[at].is_none_or(|rival| log_ratio < rival.log_ratio) {
                    givers[at] = Some(Giver { span, entry, likeliest, log_ratio });
                }
            }
        }
    }
    givers
}

fn entries(source: &SourceSentence, span: Span) -> Range<u32> {
    let table = source.table();
    let is_known = |form: &str| table.source_vocabulary().get(form).is_some();
    let forms = source.forms[span.words()].iter();
    table.lookup(forms.map(|form| if is_known(form) { form.into() } else { unescape(form) }))
}

fn target_words(table: &PhraseTable, entry: u32) -> impl Iterator<Item = &str> {
    table.target(entry).iter().map(|&word| table.target_vocabulary().word(word))
}

/// The mean log of an entry's scores, which does not depend on the weights.
fn table_score(table: &PhraseTable, entry: u32) -> f64 {
    let logs = table.scores(entry);
    logs.iter().copied().map(f64::from).sum::<f64>() / logs.len().max(1) as f64
}
