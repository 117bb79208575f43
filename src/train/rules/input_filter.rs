//! Leaves out rules that cannot apply to given sentences. A corpus gives twenty times as many rules
//! as it has words, and a test set can use few of them.
//!
//! A rule stays if its runs of source words, between the gaps, all occur in one input sentence.
//! Rules of one word always stay, so that unknown words get the same stand-ins.

use std::sync::Arc;

use super::extract::{RuleSpans, SOURCE_SYMBOLS, initial_pairs};
use crate::feature::SourceSentence;
use crate::hash::HashMap;
use crate::model::{Grammar, Model, Parts, PhraseTableBuilder};
use crate::settings::Settings;
use crate::syntax::token::unescape;
use crate::train::{Alignment, Corpus};

/// The input sentences that have a run of words. Sentences share bits, which only keeps a few
/// rules too many.
type SentenceBits = u128;

pub struct InputFilter {
    /// By each run of the input, in the corpus's numbers.
    runs: HashMap<Vec<u32>, SentenceBits>,
}

/// The runs of one training sentence, by their start and their length less one.
pub struct SentenceRuns(Vec<[SentenceBits; SOURCE_SYMBOLS]>);

impl InputFilter {
    /// `None` unless the corpus names the sentences that its rules are for.
    pub fn new(corpus: &Corpus, alignments: &[Alignment], grammar: Grammar) -> Option<Self> {
        let inputs = corpus.rule_inputs()?;
        let known = Arc::new(known_words(corpus, alignments, grammar));
        let mut runs: HashMap<Vec<u32>, SentenceBits> = HashMap::default();
        for stand_ins in [false, true] {
            let settings =
                Settings { stand_ins, lowercase: corpus.lowercase(), ..Settings::default() };
            for (index, input) in inputs.iter().enumerate() {
                // The decoder would refuse this sentence too.
                let Ok(read) = SourceSentence::new(&known, &settings.for_features(), input) else {
                    continue;
                };
                let number = |form: &String| corpus.source().number_of(&unescape(form));
                let words: Vec<Option<u32>> = read.forms.iter().map(number).collect();
                let windows = (1..=SOURCE_SYMBOLS).flat_map(|length| words.windows(length));
                for run in windows.filter_map(|run| run.iter().copied().collect()) {
                    *runs.entry(run).or_default() |= 1 << (index % SentenceBits::BITS as usize);
                }
            }
        }
        Some(Self { runs })
    }

    pub fn runs_of(&self, words: &[u32]) -> SentenceRuns {
        let bits = |start: usize, last: usize| self.runs.get(words.get(start..=last)?).copied();
        let from = |start| std::array::from_fn(|more| bits(start, start + more).unwrap_or(0));
        SentenceRuns((0..words.len()).map(from).collect())
    }
}

impl SentenceRuns {
    pub fn may_apply(&self, rule: &RuleSpans) -> bool {
        let side = rule.source();
        let (mut shared, mut start) = (SentenceBits::MAX, side.whole.start());
        for symbol in side.symbols() {
            if symbol.is_gap {
                start = symbol.span.end();
            } else {
                shared &= self.0[start][symbol.span.start() - start];
            }
        }
        shared != 0 || side.whole.len() == 1
    }
}

/// A model that knows the words which will have a rule of their own.
fn known_words(corpus: &Corpus, alignments: &[Alignment], grammar: Grammar) -> Model {
    let source = corpus.source();
    let mut is_known = vec![false; source.spellings().len()];
    for (pair, alignment) in alignments.iter().enumerate() {
        let pairs = initial_pairs(corpus, pair, alignment, grammar).into_iter();
        for word in pairs.filter(|pair| pair.source.len() == 1).map(|pair| pair.source.start()) {
            is_known[source.words(pair)[word] as usize] = true;
        }
    }
    let mut table = PhraseTableBuilder::new(0);
    for (spelling, _) in source.spellings().iter().zip(is_known).filter(|word| word.1) {
        let word = table.source_vocabulary.intern(spelling);
        table.add(&[word], &[], &[], &[]);
    }
    Model::new(Parts { phrases: table.finish().into(), ..Parts::default() })
}
