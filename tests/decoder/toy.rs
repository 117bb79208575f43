//! Small models as plain lists, which both the decoder and the oracle are built from.

use std::sync::Arc;

use pleach::model::pair_order::{PairFeatures, PairOrderModel, related_pairs};
use pleach::model::{
    LabelModel, LanguageModelBuilder, Model, OffsetCounts, OffsetModel, Parts, PhraseTableBuilder,
    ReorderingTable,
};
use pleach::settings::Settings;
use pleach::syntax::{Parse, Sentence, Tree};
use pleach::{Decoder, Scratch, Translation};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

#[derive(Clone, Debug)]
pub struct Entry {
    pub source: String,
    pub target: String,
    pub scores: [f64; 2],
    pub links: Vec<[u8; 2]>,
    pub orientations: [f32; 6],
}

#[derive(Clone, Debug, Default)]
pub struct Toy {
    pub sentence: Sentence,
    pub entries: Vec<Entry>,
    /// Words, log10 and back-off.
    pub ngrams: Vec<(String, f32, f32)>,
    /// Label, governor, dependent, offset and count.
    pub offsets: Vec<(&'static str, &'static str, &'static str, i32, f64)>,
    pub labels: Vec<(&'static str, &'static str, f64)>,
    pub pair_order: PairOrderModel,
}

const TARGETS: [&str; 4] = ["w", "x", "y", "z"];

pub fn entry(source: &str, target: &str, probability: f64, links: &[[u8; 2]]) -> Entry {
    let (source, target) = (source.to_owned(), target.to_owned());
    Entry {
        source,
        target,
        scores: [probability, 1.0],
        links: links.to_vec(),
        orientations: [0.0; 6],
    }
}

pub fn tree(heads: &[usize], labels: &str) -> Tree {
    let labels = labels.split(' ').cycle().take(heads.len()).map(str::to_owned).collect();
    Tree::new(heads.iter().map(|head| head.checked_sub(1)).collect(), labels).unwrap()
}

/// Often non-projective, and now and then with several roots.
pub fn random_tree(rng: &mut Pcg32, length: usize) -> Tree {
    let mut order: Vec<usize> = (0..length).collect();
    order.shuffle(rng);
    let mut governors = vec![None; length];
    for placed in 1..length {
        governors[order[placed]] =
            order[..placed].choose(rng).copied().filter(|_| rng.random_bool(0.93));
    }
    let labels = (0..length).map(|_| ["p", "q", "unseen"].choose(rng).unwrap().to_string());
    Tree::new(governors, labels.collect()).unwrap()
}

impl Toy {
    pub fn random(seed: u64, length: usize) -> Self {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let forms: Vec<&str> =
            (0..length).map(|_| *["A", "B", "C", "D", "E"].choose(rng).unwrap()).collect();
        let mut toy = Self { sentence: Sentence::from_text(&forms.join(" ")), ..Self::default() };
        for _ in 0..if seed.is_multiple_of(4) { 2 } else { 1 } {
            let (tree, log_probability) = (random_tree(rng, length), -rng.random::<f64>());
            for (left, right, _) in related_pairs(&tree.lifted()) {
                for input in PairFeatures::new(&toy.sentence.words, &tree.lifted()).of(left, right)
                {
                    toy.pair_order.weights.add(input, rng.random_range(-0.3..0.3));
                }
            }
            toy.sentence.parses.push(Parse { tree, log_probability });
        }
        for width in 1..=length.min(5) {
            for source in forms.windows(width) {
                for _ in 0..*if width == 1 { &[0, 1, 1, 2, 2] } else { &[0, 0, 1, 1, 2] }
                    .choose(rng)
                    .unwrap()
                {
                    toy.add_random_entry(rng, source);
                }
            }
        }
        toy.add_random_ngrams(rng);
        for label in ["s", "t"] {
            for _ in 0..30 {
                let [governor, dependent] = [(); 2].map(|()| *TARGETS.choose(rng).unwrap());
                let offset = *[-6, -3, -2, -1, 1, 2, 5].choose(rng).unwrap();
                toy.offsets.push((
                    label,
                    governor,
                    dependent,
                    offset,
                    rng.random_range(1..50).into(),
                ));
            }
            toy.labels
                .extend(["p", "q"].map(|source| (source, label, rng.random_range(1..9).into())));
        }
        toy
    }

    fn add_random_entry(&mut self, rng: &mut Pcg32, source: &[&str]) {
        let target: Vec<&str> =
            (0..rng.random_range(1..4)).map(|_| *TARGETS.choose(rng).unwrap()).collect();
        let all_links =
            (0..source.len() as u8).flat_map(|f| (0..target.len() as u8).map(move |e| [f, e]));
        let entry = Entry {
            links: all_links.filter(|_| rng.random_bool(0.5)).collect(),
            source: source.join(" "),
            target: target.join(" "),
            scores: [(); 2].map(|()| rng.random_range(0.01..1.0)),
            // Few distinct values, so that phrases can share a state.
            orientations: [(); 6].map(|()| *[-0.25, -1.5].choose(rng).unwrap()),
        };
        if self.entries.iter().filter(|other| other.source == entry.source).count() < 2 {
            self.entries.push(entry);
        }
    }

    fn add_random_ngrams(&mut self, rng: &mut Pcg32) {
        let mut ngrams: Vec<String> =
            ["<s>", "</s>", "<unk>"].iter().chain(&TARGETS).map(|w| w.to_string()).collect();
        for context in ["<s>", "w", "x", "y", "<s> w", "w x", "x x", "y z"] {
            let next = TARGETS.iter().chain(&["</s>"]).filter(|_| rng.random_bool(0.5));
            ngrams.extend(next.map(|word| format!("{context} {word}")));
        }
        for ngram in ngrams {
            let is_context = ngram.split(' ').count() < 3 && !ngram.ends_with("</s>");
            let backoff = if is_context { -rng.random::<f32>() } else { 0.0 };
            self.ngrams.push((ngram, -2.0 * rng.random::<f32>(), backoff));
        }
    }

    pub fn model(&self) -> Arc<Model> {
        let mut builder = PhraseTableBuilder::new(2);
        for entry in &self.entries {
            builder.add_text(&entry.source, &entry.target, &entry.scores, &entry.links);
        }
        let phrases = builder.finish();
        let mut reordering = ReorderingTable::new(phrases.len());
        for entry in &self.entries {
            let twins = self.entries.iter().filter(|other| other.source == entry.source);
            for (number, twin) in phrases.lookup(entry.source.split(' ')).zip(twins) {
                reordering.set(number, twin.orientations);
            }
        }
        let mut language = LanguageModelBuilder::default();
        self.ngrams
            .iter()
            .for_each(|(ngram, log10, backoff)| language.add_text(ngram, *log10, *backoff));
        let (mut offsets, mut labels) = (OffsetCounts::default(), LabelModel::default());
        for &(label, governor, dependent, offset, count) in &self.offsets {
            offsets.add(label, Some(governor), Some(dependent), offset, count).unwrap();
        }
        self.labels.iter().for_each(|&(source, target, count)| labels.add(source, target, count));
        let mut parts = Parts { phrases: Arc::new(phrases), ..Parts::default() };
        parts.language = (!self.ngrams.is_empty()).then(|| Arc::new(language.finish()));
        parts.reordering = Some(Arc::new(reordering));
        parts.offsets = Some(Arc::new(OffsetModel::new(&offsets)));
        parts.labels = (!labels.is_empty()).then(|| Arc::new(labels));
        parts.pair_order = Some(Arc::new(self.pair_order.clone()));
        Arc::new(Model::new(parts))
    }

    pub fn decoder(&self, settings: &Settings) -> Decoder {
        Decoder::new(self.model(), settings.clone()).unwrap()
    }

    pub fn translate(&self, settings: &Settings, n_best: usize) -> Vec<Translation> {
        self.decoder(settings).translate(&self.sentence, n_best, &mut Scratch::default()).unwrap()
    }
}
