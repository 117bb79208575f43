//! An unpruned, interpolated, modified Kneser-Ney language model (Chen and Goodman 1998), as
//! KenLM's `lmplz` estimates it.
//!
//! Smoothing takes a *discount* off each n-gram's count, and shares the freed probability out by
//! the model of the next lower order. "Modified" means three discounts for each order: for counts
//! of 1, of 2, and of 3 or more.
//!
//! The lower orders matter only where the longer context is new, so they must not use plain counts.
//! *Francisco* is frequent, but only after *San*, and is a poor guess after any other word. Below
//! the top order, an n-gram's count is therefore the number of distinct words that precede it:
//!
//! ```
//! use pleach::format::Lines;
//! use pleach::train::{Corpus, KneserNey};
//!
//! let text = "san francisco\n".repeat(5) + "a city\nthe city\n";
//! let mut corpus = Corpus::new(true);
//! corpus.read(Lines::from_str("source", &text), Lines::from_str("target", &text))?;
//! let mut arpa = Vec::new();
//! KneserNey::estimate(corpus.target(), 2).write(&mut arpa).unwrap();
//!
//! let model = pleach::format::arpa::read(&mut Lines::new("model", &arpa[..])?)?;
//! let unigram = |word| model.score(model.empty(), model.word(word)).0;
//! assert!(unigram("city") > unigram("francisco"));
//! # Ok::<(), pleach::Error>(())
//! ```

use std::io::{self, Write};

use super::Side;
use super::discounts::Discounts;
use super::line::{LineWriter, escaped};
use super::ngram_index::NgramIndex;
use crate::Error;

/// The estimated n-grams of a text.
pub struct KneserNey {
    spellings: Vec<String>,
    /// The sentences, each between `<s>` and `</s>`.
    text: Vec<u32>,
    /// By their number in [`NgramIndex`].
    grams: Vec<Gram>,
    /// The numbers of the unigrams, of the bigrams, and so on.
    orders: Vec<Vec<u32>>,
    unknown: f64,
    warning: Option<Error>,
}

#[derive(Clone, Copy, Default)]
struct Gram {
    /// Where the n-gram first occurs in the text.
    start: u32,
    /// Occurrences at the top order and after `<s>`; otherwise, distinct words before it.
    count: u32,
    probability: f32,
    /// The probability left for shorter contexts; 1 if no word follows.
    back_off: f32,
}

impl KneserNey {
    /// The side must have a sentence, and `order` must be at least 1.
    pub fn estimate(side: &Side, order: usize) -> Self {
        let mut spellings = escaped(side.spellings());
        let (begin, end) = (spellings.len() as u32, spellings.len() as u32 + 1);
        spellings.extend(["<s>", "</s>"].map(String::from));
        let (mut text, mut sentences) = (Vec::new(), Vec::new());
        for words in (0..side.len()).map(|index| side.words(index)).filter(|w| !w.is_empty()) {
            sentences.push(text.len()..text.len() + words.len() + 2);
            text.extend([begin].iter().chain(words).chain(&[end]));
        }
        let ngram_index = NgramIndex::new(&text, sentences.into_iter(), &spellings, order);
        let grams = vec![Gram { back_off: 1.0, ..Gram::default() }; ngram_index.count()];
        let orders = vec![Vec::new(); order];
        let mut model = Self { spellings, text, grams, orders, unknown: 0.0, warning: None };
        model.count(&ngram_index, begin);
        // Sentences may all be shorter than the order asked for.
        model.orders.retain(|numbers| !numbers.is_empty());
        model.interpolate(&ngram_index);
        model
    }

    /// A warning, if the text was too small to estimate discounts from.
    pub fn warning(&self) -> Option<&Error> {
        self.warning.as_ref()
    }

    fn count(&mut self, ngram_index: &NgramIndex, begin: u32) {
        let top = self.orders.len();
        let mut seen = vec![false; ngram_index.count()];
        for (start, &first) in self.text.iter().enumerate() {
            for (length, number) in (1..).zip(ngram_index.starting_at(start)) {
                // `<s>` alone is never predicted.
                let keeps_raw_count = if first == begin { length > 1 } else { length == top };
                if keeps_raw_count {
                    self.grams[number].count += 1;
                }
                if !std::mem::replace(&mut seen[number], true) {
                    self.grams[number].start = start as u32;
                    self.orders[length - 1].push(number as u32);
                    if length > 1 {
                        self.grams[ngram_index.number(start + 1, length - 1)].count += 1;
                    }
                }
            }
        }
        self.orders.iter_mut().for_each(|numbers| numbers.sort_unstable());
    }

    fn interpolate(&mut self, ngram_index: &NgramIndex) {
        let mut fallback_orders = Vec::new();
        for (length, numbers) in (1..).zip(&self.orders) {
            let counts = numbers.iter().map(|&number| self.grams[number as usize].count);
            let discounts = Discounts::estimate(counts).unwrap_or_else(|| {
                fallback_orders.push(format!("{length}-grams"));
                Discounts::FALLBACK
            });
            let discount = |gram: &Gram| discounts.of(gram.count);
            // Unigrams end in a uniform choice among the words: less `<s>`, plus `<unk>`.
            let uniform = 1.0 / numbers.len() as f64;
            let contexts: Vec<(Option<usize>, usize)> = (numbers.iter())
                .map(|&number| {
                    let start = self.grams[number as usize].start as usize;
                    ((length > 1).then(|| ngram_index.number(start, length - 1)), number as usize)
                })
                .collect();
            for family in contexts.chunk_by(|a, b| a.0 == b.0) {
                let members = family.iter().map(|&(_, number)| &self.grams[number]);
                let total: f64 = members.clone().map(|gram| f64::from(gram.count)).sum();
                let back_off = members.map(discount).sum::<f64>() / total;
                match family[0].0 {
                    Some(context) => self.grams[context].back_off = back_off as f32,
                    None => self.unknown = back_off * uniform,
                }
                for &(context, number) in family {
                    let gram = self.grams[number];
                    let shorter = context.map_or(uniform, |_| {
                        let suffix = ngram_index.number(gram.start as usize + 1, length - 1);
                        self.grams[suffix].probability.into()
                    });
                    let own = (f64::from(gram.count) - discount(&gram)) / total;
                    self.grams[number].probability =
                        if gram.count == 0 { 1.0 } else { (own + back_off * shorter) as f32 };
                }
            }
        }
        self.warning = (!fallback_orders.is_empty()).then(|| {
            let problem = format!(
                "the target text is too small or too regular to estimate Kneser-Ney discounts for \
                 {}, so they fall back to 0.5, 1 and 1.5",
                fallback_orders.join(", ")
            );
            Error::new(problem, "the model works, and more text would improve it")
        });
    }

    /// Writes the model in the ARPA format.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        const DIGITS: usize = 7;
        let mut line = LineWriter::new(out);
        line.text("\\data\\\n");
        for (length, numbers) in (1..).zip(&self.orders) {
            let count = numbers.len() + usize::from(length == 1);
            line.text("ngram ").integer(length).text("=").integer(count).end_line()?;
        }
        for (length, numbers) in (1..).zip(&self.orders) {
            let has_back_off = length < self.orders.len();
            line.text("\n\\").integer(length).text("-grams:\n");
            if length == 1 {
                line.number(libm::log10(self.unknown), DIGITS).text("\t<unk>");
                line.text(if has_back_off { "\t0" } else { "" }).end_line()?;
            }
            for gram in numbers.iter().map(|&number| &self.grams[number as usize]) {
                line.number(libm::log10(gram.probability.into()), DIGITS).text("\t");
                line.words(&self.text[gram.start as usize..][..length], &self.spellings);
                if has_back_off {
                    line.text("\t").number(libm::log10(gram.back_off.into()), DIGITS);
                }
                line.end_line()?;
            }
        }
        line.text("\n\\end\\\n");
        line.finish()
    }
}
