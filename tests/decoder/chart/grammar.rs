//! Small random grammars as plain lists, which both the decoder and the oracle are built from.

use std::sync::Arc;

use pleach::model::dependency_lm::{DependencyLm, TreeNgram, TreeTable, TreeToken};
use pleach::model::{
    Glue, Head, LanguageModelBuilder, Model, NewRule, Parts, RuleTable, RuleTableBuilder,
};
use pleach::settings::Settings;
use pleach::{Decoder, Scratch, Sentence, Translation};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::toy::Toy;

pub const LABELS: [&str; 3] = ["X", "Y", "Z"];
const TARGETS: [&str; 3] = ["x", "y", "z"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Item {
    Word(&'static str),
    /// In the source, a place in [`LABELS`]. In the target, the number of a source gap.
    Gap(usize),
}

#[derive(Clone, Debug)]
pub struct ToyRule {
    pub label: usize,
    pub source: Vec<Item>,
    pub target: Vec<Item>,
    pub heads: Vec<Head>,
    pub log: f32,
}

#[derive(Clone, Debug)]
pub struct ToyGrammar {
    pub words: Vec<&'static str>,
    pub rules: Vec<ToyRule>,
    pub glue: Glue,
    /// Words, log10 and back-off.
    pub ngrams: Vec<(String, f32, f32)>,
    pub order: usize,
    pub dependency_lm: DependencyLm,
    /// The words, with random parses, and the models that read those.
    pub parsed: Toy,
}

impl ToyGrammar {
    /// The rules give the first `labels` labels.
    pub fn random(seed: u64, length: usize, labels: usize) -> Self {
        let (rng, parsed) = (&mut Pcg32::seed_from_u64(seed), Toy::random(seed, length));
        let forms = parsed.sentence.model_forms(false);
        let spelling = |form: &String| ["A", "B", "C", "D", "E"].into_iter().find(|w| w == form);
        let words: Vec<&str> = forms.iter().filter_map(spelling).collect();
        let mut rules = Vec::new();
        for source in (1..=length).flat_map(|width| words.windows(width)) {
            for _ in 0..*[0, 1, 1, 2].choose(rng).unwrap() {
                rules.push(random_rule(rng, source, labels));
            }
        }
        for label in 1..labels {
            // Only an earlier label leads to a later one, so there is no cycle.
            let source = vec![Item::Gap(rng.random_range(0..label))];
            rules.push(with_random_target(rng, label, source));
        }
        let top = (labels > 1).then(|| (LABELS[labels - 1].to_owned(), 0.5)).into_iter().collect();
        let glue = Glue { start: -0.25, join: rng.random_range(-1.0..1.0), end: 0.125, top };
        let order = 1 + seed as usize % 4;
        let (ngrams, dependency_lm) = (random_ngrams(rng, order), random_dependency_lm(rng));
        Self { words, rules, glue, ngrams, order, dependency_lm, parsed }
    }

    pub fn sentence(&self) -> &Sentence {
        &self.parsed.sentence
    }

    pub fn decoder(&self, settings: &Settings) -> Decoder {
        let mut language = LanguageModelBuilder::default();
        language.ensure_order(self.order);
        for (ngram, log10, backoff) in &self.ngrams {
            language.add_text(ngram, *log10, *backoff);
        }
        let table = Arc::new(self.table());
        let parts = Parts {
            rules: Some(table.clone()),
            dependency_rules: Some(table),
            glue: Some(Arc::new(self.glue.clone())),
            language: Some(Arc::new(language.finish())),
            dependency_lm: Some(Arc::new(self.dependency_lm.clone())),
            pair_order: Some(Arc::new(self.parsed.pair_order.clone())),
            ..Parts::default()
        };
        Decoder::new(Arc::new(Model::new(parts)), settings.clone()).unwrap()
    }

    pub fn translate(&self, settings: &Settings, n_best: usize) -> Vec<Translation> {
        self.decoder(settings).translate(self.sentence(), n_best, &mut Scratch::default()).unwrap()
    }

    fn table(&self) -> RuleTable {
        let mut table = RuleTableBuilder::new(1);
        let labels = LABELS.map(|name| table.label(name));
        for ToyRule { label, source, target, heads, log } in &self.rules {
            let source = source.iter().map(|&item| match item {
                Item::Word(word) => table.source_word(word),
                Item::Gap(label) => table.source_gap(labels[label]),
            });
            let source = &source.collect::<Vec<_>>();
            let target = target.iter().map(|&item| match item {
                Item::Word(word) => table.target_word(word),
                Item::Gap(gap) => RuleTableBuilder::target_gap(gap),
            });
            let target = &target.collect::<Vec<_>>();
            let (label, logs) = (labels[*label], &[*log]);
            table.add(NewRule { label, source, target, logs, links: &[], heads });
        }
        table.finish().unwrap()
    }
}

/// A rule that fits `words`, with up to three gaps, which may be neighbours.
fn random_rule(rng: &mut Pcg32, words: &[&'static str], labels: usize) -> ToyRule {
    let (mut source, mut position, mut gaps) = (Vec::new(), 0, 0);
    while position < words.len() {
        if words.len() > 1 && gaps < 3 && rng.random_bool(0.45) {
            source.push(Item::Gap(rng.random_range(0..labels)));
            position += rng.random_range(1..=(words.len() - position).min(words.len() - 1));
            gaps += 1;
        } else {
            source.push(Item::Word(words[position]));
            position += 1;
        }
    }
    let label = rng.random_range(0..labels);
    with_random_target(rng, label, source)
}

fn with_random_target(rng: &mut Pcg32, label: usize, source: Vec<Item>) -> ToyRule {
    let gaps = source.iter().filter(|item| matches!(item, Item::Gap(_))).count();
    let mut target: Vec<Item> = (0..gaps).map(Item::Gap).collect();
    for _ in 0..rng.random_range(usize::from(gaps == 0)..3) {
        target.push(Item::Word(TARGETS.choose(rng).unwrap()));
    }
    target.shuffle(rng);
    let mut heads = vec![Head::Root; target.len()];
    match [Head::ToLeft, Head::ToRight].choose(rng).filter(|_| rng.random_bool(0.3)) {
        Some(&floating) if target.len() > 1 => {
            let (first, rest) = (rng.random_range(1..target.len()), target.len());
            attach(rng, 0..first, floating, &mut heads);
            attach(rng, first..rest, floating, &mut heads);
        }
        _ => attach(rng, 0..target.len(), Head::Root, &mut heads),
    }
    ToyRule { label, source, target, heads, log: -2.0 * rng.random::<f32>() }
}

/// Makes `symbols` a random projective tree under `head`.
fn attach(rng: &mut Pcg32, symbols: std::ops::Range<usize>, head: Head, heads: &mut [Head]) {
    let root = rng.random_range(symbols.clone());
    heads[root] = head;
    for mut side in [symbols.start..root, root + 1..symbols.end] {
        while !side.is_empty() {
            let end = rng.random_range(side.clone()) + 1;
            attach(rng, side.start..end, Head::Symbol(root as u8), heads);
            side.start = end;
        }
    }
}

/// Every n-gram's prefix is listed. Its suffix is too in half the models; the others are as if pruned.
fn random_ngrams(rng: &mut Pcg32, order: usize) -> Vec<(String, f32, f32)> {
    let has_every_suffix = rng.random_bool(0.5);
    let mut ngrams: Vec<String> =
        ["<s>", "</s>", "<unk>"].iter().chain(&TARGETS).map(|word| word.to_string()).collect();
    let mut next = 0;
    while let Some(context) = ngrams.get(next).cloned() {
        next += 1;
        if context.ends_with("</s>") || context.split(' ').count() == order {
            continue;
        }
        for word in TARGETS.iter().chain(&["</s>"]) {
            let ngram = format!("{context} {word}");
            let suffix = ngram.split_once(' ').unwrap().1.to_owned();
            if rng.random_bool(0.6) && (!has_every_suffix || ngrams.contains(&suffix)) {
                ngrams.push(ngram);
            }
        }
    }
    let with_scores = |ngram: String| {
        let is_context = ngram.split(' ').count() < order && !ngram.ends_with("</s>");
        let backoff = if is_context && rng.random_bool(0.8) { -rng.random::<f32>() } else { 0.0 };
        (ngram, -2.0 * rng.random::<f32>(), backoff)
    };
    ngrams.into_iter().map(with_scores).collect()
}

fn random_dependency_lm(rng: &mut Pcg32) -> DependencyLm {
    let mut model = DependencyLm::default();
    let words = TARGETS.map(TreeToken::Word);
    let sisters = [TreeToken::Absent, TreeToken::Start].into_iter().chain(words);
    let contexts = sisters.flat_map(|sister| words.map(|head| [sister, head]));
    for context in contexts.chain([[TreeToken::Absent; 2]]) {
        for table in [TreeTable::Root, TreeTable::Left, TreeTable::Right] {
            for word in words.into_iter().chain([TreeToken::Other]) {
                if rng.random_bool(0.7) {
                    model.add(TreeNgram { table, context, word }, -2.0 * rng.random::<f32>());
                }
            }
        }
    }
    model
}
