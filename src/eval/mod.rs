//! Scores translations against references, as sacreBLEU does (Post 2018), and tests differences.
//!
//! BLEU (Papineni and others 2002) is the geometric mean of the precisions of word n-grams up to
//! length 4, times a penalty for output that is too short. chrF (Popović 2015) is an F-score over
//! character n-grams. [`paired_bootstrap`] (Koehn 2004) asks whether a difference between two
//! systems could be chance.
//!
//! A corpus's score is not the mean of its sentences' scores. Each sentence gives [`Counts`], the
//! counts are summed, and the score is taken once. Below, the second sentence has no 4-gram and
//! would score 0 alone, yet the corpus is perfect. Tuning and the bootstrap rely on those sums to
//! rescore a corpus quickly.
//!
//! ```
//! use pleach::eval::{Counts, Preparation, References};
//!
//! let outputs = ["the dog barks loudly", "it rains"].map(String::from);
//! let references = References::new(&outputs.clone().map(|text| vec![text]), Preparation::default());
//! let evaluation = references.evaluate(&outputs);
//! assert_eq!(evaluation.bleu[1].score(), 0.0);
//! assert_eq!(evaluation.total_bleu().score(), 100.0);
//! ```

mod bleu;
mod bootstrap;
mod chrf;
mod ngrams;
pub mod spelling;
mod tokens;

pub use bleu::{BleuCounts, BleuReference};
pub use bootstrap::{RESAMPLES, paired_bootstrap};
pub use chrf::ChrfCounts;
pub use tokens::{Preparation, Tokenizer};

use crate::syntax::token::unescape;

/// What a metric counts in a sentence. A corpus's counts are the sum of its sentences'.
pub trait Counts: Copy + Default + std::ops::AddAssign {
    /// From 0 to 100.
    fn score(&self) -> f64;
}

/// The counts of a corpus.
pub fn total<C: Counts>(sentences: impl IntoIterator<Item = C>) -> C {
    sentences.into_iter().fold(C::default(), |mut sum, counts| {
        sum += counts;
        sum
    })
}

/// The references of a corpus, ready to score any number of outputs.
#[derive(Clone)]
pub struct References {
    preparation: Preparation,
    /// For each sentence, its references in the chosen case.
    texts: Vec<Vec<String>>,
    bleu: Vec<BleuReference>,
}

impl References {
    /// `sentences` holds, for each sentence, its one or more references.
    pub fn new(sentences: &[Vec<String>], preparation: Preparation) -> Self {
        let each = |prepare: &dyn Fn(&str) -> String| -> Vec<Vec<String>> {
            sentences.iter().map(|texts| texts.iter().map(|t| prepare(t)).collect()).collect()
        };
        let tokenised = each(&|text| preparation.tokenised(text));
        Self {
            preparation,
            texts: each(&|text| preparation.cased(text)),
            bleu: tokenised.iter().map(|texts| BleuReference::new(texts)).collect(),
        }
    }

    /// References for scoring a decoder's output, which is unescaped even if the references have
    /// Moses's escapes.
    pub fn for_decoder(sentences: &[Vec<String>]) -> Self {
        let plain = |texts: &Vec<String>| texts.iter().map(|text| unescape(text).into()).collect();
        Self::new(&sentences.iter().map(plain).collect::<Vec<_>>(), Preparation::default())
    }

    pub fn texts(&self, sentence: usize) -> &[String] {
        &self.texts[sentence]
    }

    pub fn bleu(&self, sentence: usize, output: &str) -> BleuCounts {
        self.bleu[sentence].counts(&self.preparation.tokenised(output))
    }

    pub fn chrf(&self, sentence: usize, output: &str) -> ChrfCounts {
        ChrfCounts::new(&self.preparation.cased(output), &self.texts[sentence])
    }

    /// The counts of `outputs`, which has one line for each sentence.
    pub fn evaluate(&self, outputs: &[String]) -> Evaluation {
        let lines = || outputs.iter().enumerate();
        Evaluation {
            bleu: lines().map(|(sentence, output)| self.bleu(sentence, output)).collect(),
            chrf: lines().map(|(sentence, output)| self.chrf(sentence, output)).collect(),
        }
    }
}

/// The counts of one output, sentence by sentence.
#[derive(Clone, Debug)]
pub struct Evaluation {
    pub bleu: Vec<BleuCounts>,
    pub chrf: Vec<ChrfCounts>,
}

impl Evaluation {
    pub fn total_bleu(&self) -> BleuCounts {
        total(self.bleu.iter().copied())
    }

    pub fn total_chrf(&self) -> ChrfCounts {
        total(self.chrf.iter().copied())
    }
}
