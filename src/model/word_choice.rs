//! Which target words a source word gives where it stands in the tree: a logistic model for each
//! pair of words, which sees the source word's governor, dependents, sisters and neighbours.
//!
//! Stored models hold the hashes of the features, so a template's number never changes its meaning.

use std::collections::BTreeMap;

use super::sparse::{SparseFeature, SparseWeights, mix};
use crate::hash::word_hash as hash;
use crate::syntax::{Tree, Word};

/// The log odds of a target word that is not among its source word's candidates.
pub const UNLISTED_LOG_ODDS: f64 = -5.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct WordChoiceModel {
    /// For each source word, the target words that were most often aligned to that word, commonest
    /// first.
    pub candidates: BTreeMap<String, Vec<String>>,
    pub weights: SparseWeights,
}

impl WordChoiceModel {
    /// A source word's candidates; none for a word that training never saw.
    pub fn candidates_of(&self, form: &str) -> &[String] {
        self.candidates.get(form).map_or(&[], Vec::as_slice)
    }

    pub fn log_odds(&self, context: &WordContext, target: &str) -> f64 {
        self.weights.sum(context.features(target))
    }

    /// The smallest model that scores a sentence as this one does, for the target words that
    /// `can_occur`.
    #[must_use]
    pub fn restricted_to(
        &self,
        forms: &[String],
        contexts: &[WordContext],
        can_occur: impl Fn(&str) -> bool,
    ) -> Self {
        let listed = |form: &String| Some((form.clone(), self.candidates.get(form)?.clone()));
        let used = forms.iter().zip(contexts).flat_map(|(form, context)| {
            let targets = self.candidates_of(form).iter().filter(|target| can_occur(target));
            targets.flat_map(|target| context.features(target))
        });
        Self {
            candidates: forms.iter().filter_map(listed).collect(),
            weights: self.weights.restricted_to(used),
        }
    }
}

/// The hashed conditions that hold of one source word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WordContext(Vec<u64>);

impl WordContext {
    /// The context of each word. `forms` are as the model spells them, and `tree` is lifted.
    pub fn all(forms: &[impl AsRef<str>], words: &[Word], tree: &Tree) -> Vec<Self> {
        let form: Vec<u64> = forms.iter().map(|form| hash(form.as_ref())).collect();
        let lemma = |(word, &form): (&Word, &u64)| {
            if word.lemma.is_empty() { form } else { hash(&word.lemma) }
        };
        let lemma: Vec<u64> = words.iter().zip(&form).map(lemma).collect();
        let morphology: Vec<u64> = words.iter().map(|word| hash(&word.morphology)).collect();
        let label: Vec<u64> = tree.labels().iter().map(|label| hash(label)).collect();
        let of = |word: usize| {
            let mut conditions = Vec::new();
            let mut add = |template: u64, values: &[u64]| {
                conditions.push(values.iter().fold(mix(template), |all, &one| mix(all ^ one)));
            };
            let before = word.checked_sub(1).map_or(0, |before| form[before]);
            let after = form.get(word + 1).copied().unwrap_or(0);
            let governor = tree.governor(word).map_or(0, |governor| lemma[governor]);
            let root = tree.lineage(word).last().map_or(0, |root| form[root]);
            add(1, &[]);
            add(2, &[form[word]]);
            add(3, &[form[word], before]);
            add(4, &[form[word], after]);
            add(5, &[before]);
            add(6, &[after]);
            add(7, &[lemma[word]]);
            add(8, &[morphology[word], hash(&words[word].tag)]);
            add(9, &[label[word]]);
            add(10, &[label[word], form[word]]);
            add(11, &[label[word], morphology[word], governor]);
            add(12, &[lemma[word], governor]);
            add(13, &[root]);
            add(14, &[lemma[word], root]);
            for other in (0..form.len()).filter(|&other| other != word) {
                if tree.governor(other) == Some(word) {
                    add(15, &[form[other]]);
                    add(16, &[lemma[word], lemma[other]]);
                    add(17, &[label[other], morphology[other]]);
                } else if tree.governor(other) == tree.governor(word) {
                    add(18, &[form[other]]);
                    add(19, &[morphology[word], morphology[other]]);
                }
            }
            Self(conditions)
        };
        (0..form.len()).map(of).collect()
    }

    /// Each condition, joined with a target word.
    pub fn features(&self, target: &str) -> impl Iterator<Item = SparseFeature> + use<'_> {
        let target = mix(hash(target));
        self.0.iter().map(move |condition| SparseFeature(condition.wrapping_add(target) as u32))
    }
}

/// The source word that a target word is charged to, given `links` as (source, target). That is the
/// target word's first aligned word. An unaligned target word borrows the owner of the next aligned
/// target word, or else of the previous one.
#[inline]
pub fn owner(links: impl Iterator<Item = (usize, usize)>, target: usize) -> Option<usize> {
    let distance =
        |&(source, linked): &(usize, usize)| (linked < target, linked.abs_diff(target), source);
    links.min_by_key(distance).map(|(source, _)| source)
}
