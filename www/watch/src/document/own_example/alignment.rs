//! Finds each word's gloss in the wanted translation.

use std::ops::Range;

use pleach::limits::SENTENCE_WORDS;
use pleach::syntax::{Sentence, Tree, lower_case};

use super::OwnExample;
use crate::document::{loose_parse, reword};

/// The letters from the start that a gloss must share with an inflected word: `chase`, `chased`.
const SHORTEST_STEM: usize = 3;
/// English is the usual target, and these are its words that most often have no source word.
const ARTICLES: [&str; 3] = ["the", "a", "an"];

/// A sentence pair, with a tree over the source and a run of target words for each source word.
#[derive(Clone, Debug, PartialEq)]
pub struct AlignedExample {
    pub source: Vec<String>,
    /// Lifted, as the decoder lifts it.
    pub tree: Tree,
    /// The words of each source word's gloss; empty if the user gave none.
    pub glosses: Vec<Vec<String>>,
    /// The number of glosses beyond the last word.
    pub spare_glosses: usize,
    pub target: Vec<String>,
    /// Where each source word's translation stands in the target. The runs do not overlap.
    pub places: Vec<Option<Range<usize>>>,
    /// In each run, the word that the gloss was found at.
    pub anchors: Vec<Option<usize>>,
}

impl AlignedExample {
    pub fn new(sentence: &Sentence, example: &OwnExample) -> Self {
        let mut source = sentence.model_forms(false);
        source.truncate(SENTENCE_WORDS);
        let tree = sentence.tree().filter(|tree| tree.len() == source.len());
        let tree = tree.map_or_else(|| loose_parse(source.len()).tree, Tree::lifted);
        let (glosses, spare_glosses) = glosses_by_word(&source, &example.glosses);
        let mut target = reword(&Sentence::default(), &example.translation).model_forms(false);
        target.truncate(SENTENCE_WORDS);
        let (places, anchors) = (vec![None; source.len()], vec![None; source.len()]);
        let mut aligned = Self { source, tree, glosses, spare_glosses, target, places, anchors };

        aligned.place_glosses(|gloss, word| gloss == word);
        aligned.place_glosses(share_stem);
        aligned.pair_leftovers();
        aligned.absorb_free_words();
        aligned
    }

    /// Places each gloss that is left, as far as `is_like` finds the gloss among the free words. A
    /// gloss with fewer candidates goes first, so that `the` can go beside its noun.
    fn place_glosses(&mut self, is_like: fn(&str, &str) -> bool) {
        loop {
            let unplaced = (0..self.source.len()).filter(|&word| self.places[word].is_none());
            let candidates = unplaced.map(|word| (word, self.candidates(word, is_like)));
            let found = candidates.filter(|(_, runs)| !runs.is_empty());
            let urgency = |(word, runs): &(usize, Vec<Range<usize>>)| {
                (self.namesakes(*word).max(runs.len()), self.least_distance(*word, runs))
            };
            let Some((word, runs)) = found.min_by_key(urgency) else { return };
            let nearest = runs.into_iter().min_by_key(|run| self.distance(word, run));
            self.place(word, nearest.expect("the word has a candidate"));
        }
    }

    fn candidates(&self, word: usize, is_like: fn(&str, &str) -> bool) -> Vec<Range<usize>> {
        let gloss = &self.glosses[word];
        if gloss.is_empty() {
            return Vec::new();
        }
        let fits = |(at, part): (usize, &String)| {
            self.is_free(at) && is_like(&lower_case(part), &lower_case(&self.target[at]))
        };
        let starts = 0..(self.target.len() + 1).saturating_sub(gloss.len());
        let runs = starts.map(|start| start..start + gloss.len());
        runs.filter(|run| run.clone().zip(gloss).all(fits)).collect()
    }

    /// The number of words that have this word's gloss.
    fn namesakes(&self, word: usize) -> usize {
        self.glosses.iter().filter(|gloss| **gloss == self.glosses[word]).count()
    }

    /// How far a run is from the translation of the word's governor, or else of its nearest
    /// dependent. A run before the governor wins a tie, as articles stand there in English.
    fn distance(&self, word: usize, run: &Range<usize>) -> usize {
        let to = |other: usize| {
            let anchor = self.anchors[other]?;
            Some(2 * anchor.abs_diff(run.start) + usize::from(run.start > anchor))
        };
        let to_dependent = || self.tree.dependents(word).filter_map(to).min();
        self.tree.governor(word).and_then(to).or_else(to_dependent).unwrap_or(usize::MAX)
    }

    fn least_distance(&self, word: usize, runs: &[Range<usize>]) -> Option<usize> {
        runs.iter().map(|run| self.distance(word, run)).min()
    }

    /// Gives the glosses that are still left the free words in order, as `see` takes `saw`. If the
    /// numbers differ, even without articles, the pairing would be a guess, and none is made.
    fn pair_leftovers(&mut self) {
        let is_left = |&word: &usize| self.places[word].is_none() && !self.glosses[word].is_empty();
        let words: Vec<usize> = (0..self.source.len()).filter(is_left).collect();
        let mut free: Vec<usize> = (0..self.target.len()).filter(|&at| self.is_free(at)).collect();
        if words.len() < free.len() {
            free.retain(|&at| !ARTICLES.contains(&&*lower_case(&self.target[at])));
        }
        if words.len() == free.len() {
            for (word, at) in words.into_iter().zip(free) {
                self.place(word, at..at + 1);
            }
        }
    }

    /// A target word that no gloss has, such as an article, joins the run after it. After the last
    /// run, a word joins that run.
    fn absorb_free_words(&mut self) {
        let mut runs: Vec<&mut Range<usize>> = self.places.iter_mut().flatten().collect();
        runs.sort_by_key(|run| run.start);
        let mut end = 0;
        for run in &mut runs {
            run.start = std::mem::replace(&mut end, run.end);
        }
        if let Some(last) = runs.last_mut() {
            last.end = self.target.len();
        }
    }

    fn place(&mut self, word: usize, run: Range<usize>) {
        self.anchors[word] = Some(run.end - 1);
        self.places[word] = Some(run);
    }

    fn is_free(&self, at: usize) -> bool {
        !self.places.iter().flatten().any(|run| run.contains(&at))
    }
}

/// Each word's gloss, and the number of glosses to spare. Punctuation is its own gloss.
fn glosses_by_word(source: &[String], text: &str) -> (Vec<Vec<String>>, usize) {
    let is_mark = |character: char| ".,!?;:…،؟。".contains(character);
    let given = text.split_whitespace().map(|gloss| gloss.trim_matches(is_mark));
    let mut given = given.filter(|gloss| !gloss.is_empty());
    let mut glosses = Vec::new();
    for word in source {
        let gloss = if word.chars().all(is_mark) { word } else { given.next().unwrap_or_default() };
        glosses.push(gloss.split('_').filter(|part| !part.is_empty()).map(String::from).collect());
    }
    (glosses, given.count())
}

fn share_stem(gloss: &str, word: &str) -> bool {
    let shared = gloss.chars().zip(word.chars()).take_while(|(one, other)| one == other).count();
    gloss == word || (shared >= SHORTEST_STEM && shared + 1 >= gloss.chars().count())
}
