//! A collapsed Gibbs sampler for one direction of word alignment, after Östling and Tiedemann
//! (2016): each generated word is linked to one given word, or to none.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::UNLINKED;
use super::counts::{Fertilities, Jumps, Lexicon, Origin};
use super::dependency_prior::DependencyPrior;
use super::stems::StemmedSide;

/// Multiplies the weight of a link that the opposite direction has too.
const AGREEMENT: f32 = 20.0;
/// Multiplies the weight of a link if the opposite direction links the neighbouring word, since
/// several words may translate one.
const NEAR_AGREEMENT: f32 = 2.0;

/// Each model adds to the one before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum AlignmentModel {
    /// IBM model 1.
    Lexical,
    /// The hidden Markov model of Vogel, Ney and Tillmann.
    Jumps,
    Fertility,
}

pub(super) struct Sampler<'a> {
    given: &'a StemmedSide<'a>,
    generated: &'a StemmedSide<'a>,
    dependency_prior: bool,
    /// For each word of the generated text, a position in its given sentence.
    links: Vec<u8>,
    lexicon: Lexicon,
    jumps: Jumps,
    fertilities: Fertilities,
    random: Pcg64Mcg,
}

impl<'a> Sampler<'a> {
    /// Starts from random links.
    pub fn new(
        given: &'a StemmedSide<'a>,
        generated: &'a StemmedSide<'a>,
        dependency_prior: bool,
        seed: u64,
    ) -> Self {
        let mut sampler = Self {
            given,
            generated,
            dependency_prior,
            links: Vec::with_capacity(generated.stems.len()),
            // One more stem stands for no word.
            lexicon: Lexicon::new(given.stem_count() + 1, generated.stem_count()),
            jumps: Jumps::new(),
            fertilities: Fertilities::new(given.stem_count()),
            random: Pcg64Mcg::seed_from_u64(seed),
        };
        given.shared_stems(generated).for_each(|(here, there)| sampler.lexicon.add(here, there, 1));
        let mut fertilities = Vec::new();
        for sentence in 0..given.side.len() {
            let words = given.sentence(sentence);
            for &stem in generated.sentence(sentence) {
                let link = sampler.random.random_range(0..words.len() as u8);
                sampler.lexicon.add(words[usize::from(link)], stem, 1);
                sampler.links.push(link);
            }
            sampler.count_sentence(sentence, &mut fertilities, 1);
        }
        sampler
    }

    /// Frees the room that earlier, more scattered links took.
    pub fn shrink(&mut self) {
        self.lexicon.shrink();
    }

    pub fn links(&self) -> &[u8] {
        &self.links
    }

    /// Draws every link again, given all the others and those of the opposite direction.
    pub fn sweep(&mut self, model: AlignmentModel, opposite: &[u8]) {
        let mut scratch = Scratch::default();
        for sentence in 0..self.given.side.len() {
            self.count_sentence(sentence, &mut scratch.fertilities, -1);
            self.redraw(sentence, model, &opposite[self.given.side.range(sentence)], &mut scratch);
            self.count_sentence(sentence, &mut scratch.fertilities, 1);
        }
    }

    /// Adds or removes a sentence's jumps and fertilities, and leaves the sentence's fertilities in
    /// `fertilities`.
    fn count_sentence(&mut self, sentence: usize, fertilities: &mut Vec<usize>, change: i32) {
        let given = self.given.sentence(sentence);
        let links = &self.links[self.generated.side.range(sentence)];
        fertilities.clear();
        fertilities.resize(given.len() + 1, 0);
        links.iter().for_each(|&link| fertilities[given.len().min(link.into())] += 1);
        self.fertilities.count(given, fertilities, change);
        self.jumps.count(
            links,
            &self.generated.classes[self.generated.side.range(sentence)],
            given.len(),
            change,
        );
    }

    fn redraw(
        &mut self,
        sentence: usize,
        model: AlignmentModel,
        opposite: &[u8],
        scratch: &mut Scratch,
    ) {
        let Scratch { choices, fertilities, factors, weights } = scratch;
        let links = &mut self.links[self.generated.side.range(sentence)];
        let none = self.given.sentence(sentence).len();
        choices.clear();
        choices
            .extend(self.given.sentence(sentence).iter().chain(&[self.given.stem_count() as u32]));
        let factor = |lexicon: &Lexicon, choice: usize, fertility: usize| {
            lexicon.scale(choices[choice])
                * match model {
                    AlignmentModel::Fertility if choice < none => {
                        self.fertilities.odds(choices[choice], fertility)
                    }
                    _ => 1.0,
                }
        };
        factors.clear();
        factors.extend((0..=none).map(|choice| factor(&self.lexicon, choice, fertilities[choice])));

        let tree = self.dependency_prior.then(|| self.generated.side.tree(sentence)).flatten();
        let prior = tree
            .map(|generated| DependencyPrior { generated, given: self.given.side.tree(sentence) });

        let classes = &self.generated.classes[self.generated.side.range(sentence)];
        let mut from = Origin::default();
        for (word, &stem) in self.generated.sentence(sentence).iter().enumerate() {
            let old = none.min(links[word].into());
            self.lexicon.add(choices[old], stem, -1);
            fertilities[old] -= 1;
            factors[old] = factor(&self.lexicon, old, fertilities[old]);

            weights.clone_from(factors);
            self.lexicon.weigh(choices, stem, weights);
            if model >= AlignmentModel::Jumps {
                let next = links[word + 1..].iter().find(|&&link| link != UNLINKED);
                self.jumps.weigh(
                    from,
                    classes[word],
                    next.map_or(none, |&link| link.into()) + 1,
                    weights,
                );
                prior.inspect(|prior| prior.weigh(word, links, &mut weights[..none]));
            }
            for (weight, &link) in weights.iter_mut().zip(opposite) {
                *weight *= agreement(link, word as u8);
            }
            let new = draw(weights, self.random.random());

            self.lexicon.add(choices[new], stem, 1);
            fertilities[new] += 1;
            factors[new] = factor(&self.lexicon, new, fertilities[new]);
            (links[word], from) = if new == none {
                (UNLINKED, from)
            } else {
                (new as u8, Origin { class: classes[word], position: new + 1 })
            };
        }
    }
}

/// Each vector has an entry for every given word of a sentence, and a last one for no word.
#[derive(Default)]
struct Scratch {
    choices: Vec<u32>,
    fertilities: Vec<usize>,
    /// The part of a choice's weight that is the same for every generated word.
    factors: Vec<f32>,
    weights: Vec<f32>,
}

#[inline]
fn agreement(opposite: u8, word: u8) -> f32 {
    let near =
        if opposite.abs_diff(word) == 1 && opposite != UNLINKED { NEAR_AGREEMENT } else { 1.0 };
    if opposite == word { AGREEMENT } else { near }
}

/// The choice on which `uniform`, from 0 to 1, falls. The weights become running totals.
#[inline]
fn draw(weights: &mut [f32], uniform: f32) -> usize {
    let mut total = 0.0;
    for weight in weights.iter_mut() {
        total += *weight;
        *weight = total;
    }
    let mark = uniform * total;
    let mut choice = 0;
    for &reached in &weights[..weights.len() - 1] {
        choice += u32::from(reached <= mark);
    }
    choice as usize
}
