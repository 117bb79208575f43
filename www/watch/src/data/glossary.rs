//! The terms that the page uses, each with the explanation that appears on hover or focus.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Concept {
    AndOrGraph,
    Cell,
    CubePruning,
    DependencyTree,
    DistortionLimit,
    Expansion,
    Feature,
    Frontier,
    FutureCost,
    Gap,
    Glue,
    HalfTranslated,
    Hypothesis,
    Licensed,
    Offset,
    Phrase,
    PopLimit,
    Pruning,
    Recombination,
    Rule,
    Score,
    Stack,
    Subtree,
    Total,
    UnfinishedSubtree,
    WellFormed,
    Winner,
}

impl Concept {
    pub fn meaning(self) -> &'static str {
        match self {
            Self::AndOrGraph => {
                "Every way to cut the sentence into phrases that respect its tree. The phrases \
                 that one word heads are alternatives: take this one or that one. The chosen \
                 phrase may leave out some dependents: cover this one and that one too."
            }
            Self::Cell => {
                "The stack of one span: the rival translations of just those words. The chart \
                 has a cell for each span that rules can translate."
            }
            Self::CubePruning => {
                "A faster search. It estimates the score of each possible extension, and makes \
                 only the most promising ones."
            }
            Self::DependencyTree => {
                "The grammar of the sentence. An arrow runs from a word, the head, to each word \
                 that depends on it. The label names the dependent's role, such as subject."
            }
            Self::DistortionLimit => {
                "The most words that the decoder may jump over between one phrase and the next."
            }
            Self::Expansion => {
                "To expand a hypothesis is to try every phrase that may come next. Each try makes \
                 a new, longer hypothesis."
            }
            Self::Feature => {
                "One measure of a translation, such as how fluent it is. The score is the sum of \
                 every feature's value times that feature's weight."
            }
            Self::Frontier => {
                "The combinations that are scored and still wait. The best of them is popped: it \
                 becomes a hypothesis, and the squares next in line after it are scored."
            }
            Self::Gap => {
                "A hole in a rule, with the same number on both sides. It stands for a shorter \
                 span, whose translation goes where the rule's target side has that number."
            }
            Self::Glue => {
                "The fallback that puts translated spans one after another, in the order of the \
                 sentence. So every sentence gets a translation, but only rules can reorder."
            }
            Self::FutureCost => {
                "An estimate of what the untranslated words will add to the score. Without it, a \
                 hypothesis that began with the easy words would look better than it is."
            }
            Self::HalfTranslated => {
                "A dependency is half-translated when one of its two words is in the translation \
                 and the other is still to come."
            }
            Self::Hypothesis => {
                "A partial translation: some words of the sentence, translated in some order. \
                 Hypotheses are numbered as they are made: h0, h1, h2…"
            }
            Self::Licensed => {
                "The tree licenses a span that is one word, its head, together with whole \
                 subtrees of that word's dependents."
            }
            Self::Offset => {
                "Where a dependent lands in the translation, counted in words from its head: −1 \
                 is just before the head, and +2 is two words after."
            }
            Self::Phrase => {
                "Neighbouring words that are translated in one piece, by an entry of the phrase \
                 table."
            }
            Self::PopLimit => {
                "The most combinations that one cell takes from its frontier. A higher limit is \
                 slower, and less likely to lose the best translation. 0 takes all."
            }
            Self::Pruning => {
                "Dropping the worst hypotheses of a stack, to save time. Pruning is a gamble: a \
                 dropped hypothesis might have led to the best translation."
            }
            Self::Recombination => {
                "When nothing that follows could score two hypotheses differently, the one that \
                 is behind can never catch up. Only the better one goes on, and nothing is lost."
            }
            Self::Rule => {
                "A phrase pair that may have gaps. “[1] SAW → saw [1]” translates SAW, and moves \
                 whatever came before it to after it."
            }
            Self::Score => {
                "How much the model likes the words translated so far: a weighted sum of \
                 features, mostly logarithms of probabilities. Higher is better, so −2 beats −5."
            }
            Self::Stack => {
                "The hypotheses that have translated equally many words, and so compete. Where \
                 offsets are scored, they have also completed equally many dependencies."
            }
            Self::Subtree => "A word, with all the words that depend on it, directly or not.",
            Self::Total => {
                "Score plus future cost: the final score that a hypothesis is expected to reach. \
                 A stack keeps the hypotheses with the highest totals."
            }
            Self::UnfinishedSubtree => {
                "The smallest subtree that is partly translated: the paper's minimal incomplete \
                 constituent. To translate a word outside it now would split it in two."
            }
            Self::WellFormed => {
                "Every piece of the translation must be one word with whole subtrees under it \
                 (fixed), or whole sister subtrees that await one head (floating). Only a fixed \
                 piece can take dependents, and a floating piece's head must come on the side \
                 where it is awaited."
            }
            Self::Winner => {
                "The decoder's output: the complete translation with the highest score. A star \
                 marks each hypothesis that the winner grew from."
            }
        }
    }
}
