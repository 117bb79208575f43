//! The automaton against the definition of back-off, and against KenLM's scores.

use std::collections::BTreeMap;

use pleach::format::arpa;
use pleach::model::{LanguageModel, LanguageModelBuilder, LmState, LmWord};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::{data, read, score_sentence, written};

/// N-grams with their log10 probability and back-off weight.
struct Naive {
    ngrams: BTreeMap<Vec<String>, (f32, f32)>,
    order: usize,
    words: Vec<String>,
}

impl Naive {
    /// N-grams drawn at random, so that many lack their context or their suffix.
    fn random(rng: &mut Pcg64) -> Self {
        let order = rng.random_range(1..=6);
        let size = [2, 3, 6, 60][rng.random_range(0..4)];
        let mut words: Vec<String> = (0..size).map(|word| format!("w{word}")).collect();
        words.extend(["<s>", "</s>", "<unk>"].map(String::from));
        let mut model = Self { ngrams: BTreeMap::new(), order, words };
        let mut ngrams: Vec<Vec<String>> = model.words.iter().map(|w| vec![w.clone()]).collect();
        for length in 2..=order {
            ngrams.extend((0..rng.random_range(0..20 * size)).map(|_| model.text(length, rng)));
        }
        for ngram in ngrams {
            let backoff = if rng.random_bool(0.5) { rng.random_range(-1.0..0.3) } else { 0.0 };
            model.ngrams.insert(ngram, (rng.random_range(-5.0..0.0), backoff));
        }
        model
    }

    /// The first words are the most likely, so that long n-grams recur.
    fn text(&self, length: usize, rng: &mut Pcg64) -> Vec<String> {
        let mut word = || {
            let among = if rng.random_bool(0.6) { 2 } else { self.words.len() };
            self.words[rng.random_range(0..among)].clone()
        };
        (0..length).map(|_| word()).collect()
    }

    fn score(&self, ngram: &[String]) -> f32 {
        let ngram = &ngram[ngram.len().saturating_sub(self.order)..];
        self.ngrams.get(ngram).map(|entry| entry.0).unwrap_or_else(|| {
            let backoff = self.ngrams.get(&ngram[..ngram.len() - 1]).map_or(0.0, |entry| entry.1);
            backoff + self.score(&ngram[1..])
        })
    }

    fn shortest_context<'a>(&self, history: &'a [String]) -> &'a [String] {
        let matters = |suffix: &&[String]| {
            let mut from_here = self.ngrams.range(suffix.to_vec()..);
            from_here
                .by_ref()
                .take_while(|(ngram, _)| ngram.starts_with(suffix))
                .any(|(ngram, entry)| ngram.len() > suffix.len() || entry.1 != 0.0)
        };
        let starts = history.len().saturating_sub(self.order - 1)..history.len();
        starts.map(|start| &history[start..]).find(matters).unwrap_or(&[])
    }

    fn build(&self, rng: &mut Pcg64) -> LanguageModel {
        let mut ngrams: Vec<_> = self.ngrams.iter().collect();
        ngrams.shuffle(rng);
        let mut builder = LanguageModelBuilder::default();
        builder.ensure_order(self.order);
        ngrams
            .iter()
            .for_each(|(words, entry)| builder.add_text(&words.join(" "), entry.0, entry.1));
        builder.finish()
    }
}

fn word(model: &LanguageModel, spelling: &str) -> LmWord {
    match spelling {
        "<s>" => LmWord::BEGIN,
        "</s>" => LmWord::END,
        _ => model.word(spelling),
    }
}

fn run(model: &LanguageModel, text: &[String]) -> Vec<(f32, LmState)> {
    let step = |state: &mut LmState, spelling: &String| {
        let outcome = model.score(*state, word(model, spelling));
        *state = outcome.1;
        Some(outcome)
    };
    text.iter().scan(model.empty(), step).collect()
}

#[test]
fn pruned_models_score_by_the_definition_with_minimal_states() {
    for seed in 0..150 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let naive = Naive::random(rng);
        let model = naive.build(rng);
        assert_eq!(model.order(), naive.order);
        let text = naive.text(400, rng);
        let (mut states, mut contexts) = (BTreeMap::new(), BTreeMap::new());
        for (place, (log10, state)) in run(&model, &text).into_iter().enumerate() {
            let history = &text[..=place];
            assert!((log10 - naive.score(history)).abs() < 1e-5, "seed {seed}, word {place}");
            let context = naive.shortest_context(history);
            assert_eq!(model.context_len(state), context.len(), "seed {seed}, word {place}");
            assert_eq!(*states.entry(context).or_insert(state), state);
            assert_eq!(*contexts.entry(state).or_insert(context), context);
        }
    }
}

#[test]
fn a_written_model_or_part_keeps_every_bit_of_its_scores_and_its_states() {
    for seed in 0..60 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let naive = Naive::random(rng);
        let model = naive.build(rng);
        let dropped = if seed % 2 == 0 { "w1" } else { "none" };
        let mut keep = |words: &[LmWord]| words.iter().all(|&w| model.spelling(w) != Some(dropped));
        let file = written(|out| arpa::write_part(&model, &mut keep, out));
        assert!(!file.split_ascii_whitespace().any(|field| field == dropped));
        let (part, warnings) = read(&file, arpa::read).unwrap();
        assert!(warnings.iter().all(|warning| warning.contains("log10 of a")), "{warnings:?}");
        let mut text = naive.text(400, rng);
        text.retain(|word| word != dropped);
        let trace = |model: &LanguageModel| -> Vec<(f32, usize)> {
            run(model, &text).iter().map(|step| (step.0, model.context_len(step.1))).collect()
        };
        assert_eq!(trace(&part), trace(&model), "seed {seed}");
    }
}

#[test]
fn the_references_score_as_in_kenlm() {
    let Some(mut lines) = data("moses-tr-en/lm.arpa.gz") else { return };
    let model = arpa::read(&mut lines).unwrap();
    assert_eq!(lines.take_warnings(), []);
    let [sentences, scores] = ["moses-tr-en/dev.en", "moses-tr-en/dev.en.log10"]
        .map(|name| data(name).unwrap().rest().unwrap());
    assert_eq!((sentences.lines().count(), scores.lines().count()), (572, 572));
    for (sentence, expected) in sentences.lines().zip(scores.lines()) {
        let score = score_sentence(&model, sentence.split(' '));
        assert!((score - expected.parse::<f64>().unwrap()).abs() < 0.001, "{sentence}: {score}");
    }
}

#[test]
fn a_context_s_gain_is_the_difference_that_it_makes() {
    for seed in 0..150 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let naive = Naive::random(rng);
        let model = naive.build(rng);
        for _ in 0..20 {
            let text = naive.text(9, rng);
            let (with, phrase) = (run(&model, &text), &text[5..]);
            let sum = |scores: &[(f32, LmState)]| scores.iter().map(|score| score.0).sum::<f32>();
            let gain = model.gain(with[4].1, phrase.iter().map(|spelling| word(&model, spelling)));
            assert!((gain - (sum(&with[5..]) - sum(&run(&model, phrase)))).abs() < 1e-4, "{seed}");
        }
    }
}
