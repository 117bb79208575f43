//! Rule extraction and scoring (Chiang 2007; Williams et al. 2016, section 2.2), with the results of
//! Moses's training script.
//!
//! A rule is a phrase pair from which up to two smaller phrase pairs are cut out. Each cut leaves a
//! gap on both sides. A long pair gives dozens of rules and a short pair few, so each pair has a
//! count of 1, which its rules share evenly. The four scores are those of a phrase pair.
//!
//! For string-to-dependency (Shen, Xu and Weischedel 2010, section 5.2), the target side of the pair
//! and of each cut must be a well-formed piece of the target's tree, and the rule keeps its heads.
//!
//! ```
//! use pleach::format::Lines;
//! use pleach::model::Grammar;
//! use pleach::train::{self, Corpus, Rules, Sequential};
//!
//! let mut corpus = Corpus::new(true);
//! corpus.read(Lines::from_str("tr", "o adamı gördü"), Lines::from_str("en", "saw that man"))?;
//! let links = [train::parse_links("0-1 1-2 2-0", (3, 3))?];
//!
//! let mut table = Vec::new();
//! Rules::extract(&corpus, &links, Grammar::Hiero, &Sequential).write(0, &mut table).unwrap();
//! let rule = "[X][X] gördü [X] ||| saw [X][X] [X] ||| 1 1 1 1 ||| 0-1 1-0 ||| 0.5 0.5 0.5";
//! assert!(String::from_utf8(table).unwrap().contains(rule));
//! # Ok::<(), pleach::Error>(())
//! ```

mod extract;
mod input_filter;
mod sides;
mod structure;
mod table;

use self::extract::{RuleSpans, rules_of};
use self::input_filter::InputFilter;
use self::sides::{LinkMatrix, SourceSide, TargetSide};
use super::executor::ProgressMeter;
use super::phrases::word_weights;
use super::{Alignment, Corpus, Executor, TrainedFile};
use crate::hash::{HashMap, Interner};
use crate::model::Grammar;

/// Every rule of an aligned corpus, with its counts.
pub struct Rules<'a> {
    corpus: &'a Corpus,
    sources: Interner<SourceSide>,
    targets: Interner<TargetSide>,
    /// The count of each target side, with any source side.
    target_counts: Vec<f64>,
    /// Sorted.
    aligned: Vec<(AlignedRule, Evidence)>,
}

/// A rule with one of the word alignments that it was seen with.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct AlignedRule {
    /// The two sides' numbers.
    source: u32,
    target: u32,
    /// Whether two gaps change places.
    swaps: bool,
    links: LinkMatrix,
}

#[derive(Clone, Copy)]
struct Evidence {
    count: f64,
    /// Of the source words, and of the target words.
    lexical_weights: [f64; 2],
}

impl<'a> Rules<'a> {
    /// `alignments` go pair for pair with the corpus, and stay inside its sentences. Only pairs with
    /// a target tree give rules of [`Grammar::Dependency`].
    pub fn extract(
        corpus: &'a Corpus,
        alignments: &[Alignment],
        grammar: Grammar,
        executor: &dyn Executor,
    ) -> Self {
        let (source, target) = (corpus.source(), corpus.target());
        let weights = [
            word_weights(source, target, alignments, |link| (link.source(), link.target())),
            word_weights(target, source, alignments, |link| (link.target(), link.source())),
        ];
        let filter = InputFilter::new(corpus, alignments, grammar);
        let steps = alignments.len() * if filter.is_some() { 2 } else { 1 };
        let meter = ProgressMeter::new(executor, TrainedFile::of_rules(grammar), steps);
        // Visits the rules that the filter keeps, or those that it drops.
        let for_each_rule = |kept: bool, visit: &mut dyn FnMut(usize, &RuleSpans, f64)| {
            for (pair, alignment) in alignments.iter().enumerate() {
                let runs = filter.as_ref().map(|filter| filter.runs_of(source.words(pair)));
                rules_of(corpus, pair, alignment, grammar, |rule, count| {
                    if runs.as_ref().is_none_or(|runs| runs.may_apply(rule)) == kept {
                        visit(pair, rule, count);
                    }
                });
                meter.advance(1);
            }
        };
        let target_side = |pair: usize, rule: &RuleSpans| {
            let tree = target.tree(pair).filter(|_| grammar == Grammar::Dependency);
            TargetSide::new(rule, target.words(pair), tree)
        };

        let (mut sources, mut targets) = (Interner::default(), Interner::default());
        let mut target_counts = Vec::new();
        let mut aligned: HashMap<AlignedRule, Evidence> = HashMap::default();
        for_each_rule(true, &mut |pair, rule, count| {
            let key = AlignedRule {
                source: sources.insert_full(SourceSide::new(rule, source.words(pair))).0 as u32,
                target: targets.insert_full(target_side(pair, rule)).0 as u32,
                swaps: rule.swaps(),
                links: LinkMatrix::new(rule, &alignments[pair]),
            };
            let first_evidence = || {
                let lexical_weights = [
                    rule.source().product(&weights[0][source.range(pair)]),
                    rule.target().product(&weights[1][target.range(pair)]),
                ];
                Evidence { count: 0.0, lexical_weights }
            };
            aligned.entry(key).or_insert_with(first_evidence).count += count;
            target_counts.resize(targets.len(), 0.0);
            target_counts[key.target as usize] += count;
        });
        if filter.is_some() {
            // p(f|e) must still count the other source sides of each target side.
            for_each_rule(false, &mut |pair, rule, count| {
                if let Some(known) = targets.get_index_of(&target_side(pair, rule)) {
                    target_counts[known] += count;
                }
            });
        }
        let mut aligned: Vec<_> = aligned.into_iter().collect();
        aligned.sort_unstable_by_key(|&(rule, _)| rule);
        Self { corpus, sources, targets, target_counts, aligned }
    }

    pub fn is_empty(&self) -> bool {
        self.aligned.is_empty()
    }
}
