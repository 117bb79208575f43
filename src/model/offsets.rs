//! The offset model: where the target language puts a dependent (Hunter and Resnik 2009, sections
//! 3.1 and 3.2.5).
//!
//! A dependency's *offset* is the distance in words from the governor to the nearest word of the
//! dependent's subtree. In *the guy saw the tall lady*, the subject's offset is -1, and the
//! object's is +1, although *lady* stands three words after *saw*. The model is a histogram of
//! offsets for each label, counted on a target treebank.
//!
//! The lexicalised model also conditions on the target words at the two ends. A condition with too
//! few observations backs off: from both words to the dependent alone, then to the governor alone,
//! then to the label alone (appendix C). Each count is therefore added to every condition that it
//! could back off to. One `subj|saw|guy` also counts for `subj|*|guy`, `subj|saw|*` and `subj|*|*`.

use std::collections::BTreeMap;

use super::Histogram;
use crate::{
    Error, Result,
    hash::{HashMap, Interner},
    limits,
};

type Row = (String, Option<String>, Option<String>, i32);

/// Counts of offsets, as they are trained and stored.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct OffsetCounts(BTreeMap<Row, f64>);

/// One line of an offsets file. A word of `None` is the paper's `*`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OffsetCount<'a> {
    pub label: &'a str,
    pub governor: Option<&'a str>,
    pub dependent: Option<&'a str>,
    pub offset: i32,
    pub count: f64,
}

impl OffsetCounts {
    pub fn add(
        &mut self,
        label: &str,
        governor: Option<&str>,
        dependent: Option<&str>,
        offset: i32,
        count: f64,
    ) -> Result<()> {
        if offset == 0 {
            let cure = "use -1 for the word just before the governor, and 1 for the word after";
            return Err(Error::new("an offset of 0 is the governor's own place", cure));
        }
        if offset.unsigned_abs() > limits::OFFSET {
            let problem = format!("the offset {offset} is past the limit of {}", limits::OFFSET);
            return Err(Error::new(problem, "check that the offset comes before the count"));
        }
        if !(0.0..=1e18).contains(&count) {
            let cure = "give the offset first, then how often it was seen";
            return Err(Error::new(format!("{count} cannot be a count"), cure));
        }
        if count >= f64::MIN_POSITIVE {
            let (governor, dependent) = (governor.map(str::to_owned), dependent.map(str::to_owned));
            *self.0.entry((label.to_owned(), governor, dependent, offset)).or_default() += count;
        }
        Ok(())
    }

    /// The counts, in order.
    pub fn iter(&self) -> impl Iterator<Item = OffsetCount<'_>> {
        self.0.iter().map(|((label, governor, dependent, offset), &count)| OffsetCount {
            label,
            governor: governor.as_deref(),
            dependent: dependent.as_deref(),
            offset: *offset,
            count,
        })
    }
}

/// A target word as the offset model knows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OffsetWord(u32);

/// A target label as the offset model knows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OffsetLabel(u32);

/// The words at the two ends of a dependency; `None` is `*`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ends {
    pub governor: Option<OffsetWord>,
    pub dependent: Option<OffsetWord>,
}

/// A histogram for every condition and for every condition that back-off can reach.
#[derive(Clone, Debug, Default)]
pub struct OffsetModel {
    counts: OffsetCounts,
    labels: Interner<String>,
    words: Interner<String>,
    histograms: HashMap<(OffsetLabel, Ends), Histogram>,
    /// For each word, the most observations under any one label: as governor, and as dependent.
    most_seen: Vec<[f64; 2]>,
}

impl OffsetModel {
    pub fn new(counts: &OffsetCounts) -> Self {
        let mut model = Self { counts: counts.clone(), ..Self::default() };
        let mut pooled: HashMap<(OffsetLabel, Ends), BTreeMap<i32, f64>> = HashMap::default();
        for row in counts.iter() {
            let label = OffsetLabel(intern(&mut model.labels, row.label));
            let mut word = |text: Option<&str>| Some(OffsetWord(intern(&mut model.words, text?)));
            let ends = Ends { governor: word(row.governor), dependent: word(row.dependent) };
            for condition in ends.back_offs() {
                let counts = pooled.entry((label, condition)).or_default();
                *counts.entry(row.offset).or_default() += row.count;
            }
        }
        model.most_seen = vec![[0.0; 2]; model.words.len()];
        for ((label, ends), seen) in pooled {
            let histogram = Histogram::new(seen.into_iter().collect());
            for (end, word) in [ends.governor, ends.dependent].into_iter().enumerate() {
                if let Some(OffsetWord(word)) = word {
                    let most = &mut model.most_seen[word as usize][end];
                    *most = most.max(histogram.observations());
                }
            }
            model.histograms.insert((label, ends), histogram);
        }
        model
    }

    /// The counts that the model was made from.
    pub fn counts(&self) -> &OffsetCounts {
        &self.counts
    }

    pub fn label(&self, label: &str) -> Option<OffsetLabel> {
        self.labels.get_index_of(label).map(|index| OffsetLabel(index as u32))
    }

    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.labels.iter().map(String::as_str)
    }

    pub fn word(&self, word: &str) -> Option<OffsetWord> {
        self.words.get_index_of(word).map(|index| OffsetWord(index as u32))
    }

    pub fn spelling(&self, word: OffsetWord) -> &str {
        &self.words[word.0 as usize]
    }

    /// `word` at each end where some condition on `word` reaches the threshold. At any other end
    /// `word` scores as `*` does, so a hypothesis can forget the word and recombine more often.
    pub fn informative_ends(&self, word: OffsetWord, threshold: u32) -> Ends {
        let [governor, dependent] = self.most_seen[word.0 as usize]
            .map(|observations| (observations >= f64::from(threshold)).then_some(word));
        Ends { governor, dependent }
    }

    /// The first condition in the order of back-off that has `threshold` observations.
    pub fn back_off(&self, label: OffsetLabel, ends: Ends, threshold: u32) -> (Ends, &Histogram) {
        let usable = |condition: Ends| {
            let histogram = self.histograms.get(&(label, condition))?;
            (histogram.observations() >= f64::from(threshold)).then_some((condition, histogram))
        };
        let label_alone = || (Ends::default(), &self.histograms[&(label, Ends::default())]);
        ends.back_offs().find_map(usable).unwrap_or_else(label_alone)
    }
}

impl Ends {
    /// Both words, the dependent alone, the governor alone, and neither (appendix C).
    fn back_offs(self) -> impl Iterator<Item = Self> {
        let Self { governor, dependent } = self;
        let both = governor.and(dependent).map(|_| self);
        let dependent = dependent.map(|_| Self { governor: None, dependent });
        let governor = governor.map(|_| Self { governor, dependent: None });
        [both, dependent, governor, Some(Self::default())].into_iter().flatten()
    }
}

fn intern(interner: &mut Interner<String>, text: &str) -> u32 {
    interner.get_index_of(text).unwrap_or_else(|| interner.insert_full(text.to_owned()).0) as u32
}
