//! The rules of one aligned sentence pair, within the default limits of Moses's `extract-rules`.

use super::structure::is_well_formed;
use crate::model::Grammar;
use crate::syntax::Span;
use crate::train::{Alignment, Corpus, SpanPair, extract};

/// Words on either side of the phrase pair that a rule is cut from.
pub const LONGEST_SPAN: usize = 10;
/// Words and gaps on a rule's source side.
pub const SOURCE_SYMBOLS: usize = 5;
/// Source words that a gap must stand for.
const SHORTEST_GAP: usize = 2;

/// Where a rule lies in its sentence pair.
#[derive(Clone, Copy)]
pub struct RuleSpans {
    whole: SpanPair,
    /// From left to right in the source.
    gaps: [Option<SpanPair>; 2],
}

/// One side of a [`RuleSpans`].
#[derive(Clone, Copy)]
pub struct GappedSpan {
    pub whole: Span,
    gaps: [Option<Span>; 2],
}

/// The words of a sentence that one symbol of a rule stands for.
#[derive(Clone, Copy)]
pub struct SymbolSpan {
    pub span: Span,
    pub is_gap: bool,
}

/// The phrase pairs that rules are cut from, and that are cut out of them.
pub fn initial_pairs(
    corpus: &Corpus,
    pair: usize,
    alignment: &Alignment,
    grammar: Grammar,
) -> Vec<SpanPair> {
    let mut pairs = extract(alignment, corpus.lengths(pair), LONGEST_SPAN);
    if grammar == Grammar::Dependency {
        let tree = corpus.target().tree(pair);
        pairs.retain(|pair| tree.is_some_and(|tree| is_well_formed(tree, pair.target)));
    }
    pairs
}

/// Gives `visit` each rule of a sentence pair, with its share of its phrase pair's count.
pub fn rules_of(
    corpus: &Corpus,
    pair: usize,
    alignment: &Alignment,
    grammar: Grammar,
    mut visit: impl FnMut(&RuleSpans, f64),
) {
    let pairs = initial_pairs(corpus, pair, alignment, grammar);
    // A gap takes its words' links with it, and at least one link must stay.
    let links_in = |pair: &SpanPair| {
        let before = |end: usize| alignment.links().partition_point(|link| link.source() < end);
        before(pair.source.end()) - before(pair.source.start())
    };
    let (mut inner, mut rules) = (Vec::new(), Vec::new());
    for &whole in &pairs {
        let links = links_in(&whole);
        // The pairs are sorted by where their source starts.
        let from = pairs.partition_point(|gap| gap.source.start() < whole.source.start());
        let near = pairs[from..].iter().take_while(|gap| gap.source.start() < whole.source.end());
        let fits = |gap: &&SpanPair| {
            gap.source.len() >= SHORTEST_GAP
                && whole.source.encloses(gap.source)
                && whole.target.encloses(gap.target)
        };
        inner.clear();
        inner.extend(near.filter(fits).map(|gap| (*gap, links_in(gap))));
        inner.retain(|&(_, taken)| taken < links);

        rules.clear();
        let mut add = |gaps: [Option<SpanPair>; 2]| {
            let saved: usize = gaps.iter().flatten().map(|gap| gap.source.len() - 1).sum();
            if whole.source.len() - saved <= SOURCE_SYMBOLS {
                rules.push(RuleSpans { whole, gaps });
            }
        };
        add([None, None]);
        for (place, &(first, taken)) in inner.iter().enumerate() {
            add([Some(first), None]);
            for &(second, also_taken) in &inner[place + 1..] {
                // Neighbouring source gaps could divide their words in any way.
                if first.source.end() < second.source.start()
                    && !first.target.overlaps(second.target)
                    && taken + also_taken < links
                {
                    add([Some(first), Some(second)]);
                }
            }
        }
        rules.iter().for_each(|rule| visit(rule, 1.0 / rules.len() as f64));
    }
}

impl RuleSpans {
    pub fn source(&self) -> GappedSpan {
        GappedSpan { whole: self.whole.source, gaps: self.gaps.map(|gap| Some(gap?.source)) }
    }

    pub fn target(&self) -> GappedSpan {
        GappedSpan { whole: self.whole.target, gaps: self.gaps.map(|gap| Some(gap?.target)) }
    }

    /// Whether two gaps change places.
    pub fn swaps(&self) -> bool {
        matches!(self.gaps, [Some(first), Some(second)] if second.target < first.target)
    }
}

impl GappedSpan {
    /// From left to right.
    #[inline]
    pub fn symbols(self) -> impl Iterator<Item = SymbolSpan> {
        let mut word = self.whole.start();
        std::iter::from_fn(move || {
            if word == self.whole.end() {
                return None;
            }
            let gap = self.gaps.into_iter().flatten().find(|gap| gap.start() == word);
            let span = gap.unwrap_or(Span::word(word));
            word = span.end();
            Some(SymbolSpan { span, is_gap: gap.is_some() })
        })
    }

    /// The position of the symbol that stands for a word of the span.
    #[inline]
    pub fn position_of(self, word: usize) -> usize {
        let saved = |gap: Span| word.clamp(gap.start(), gap.end() - 1) - gap.start();
        word - self.whole.start() - self.gaps.into_iter().flatten().map(saved).sum::<usize>()
    }

    #[inline]
    pub fn has_word(self, word: usize) -> bool {
        self.whole.contains(word) && !self.gaps.iter().flatten().any(|gap| gap.contains(word))
    }

    /// The product over the words outside the gaps, given a value for each word of the sentence.
    pub fn product(self, values: &[f32]) -> f64 {
        let words = self.whole.words().filter(|&word| self.has_word(word));
        words.map(|word| f64::from(values[word])).product()
    }
}
