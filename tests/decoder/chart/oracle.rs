//! Brute force. It lists every derivation by matching each rule against each span, and scores the
//! whole string and the whole target tree from the definitions, with no state and no chart.

use std::f64::consts::LN_10;
use std::ops::Range;

use pleach::feature::{glue, language_model, penalties, target_tree, translation_model};
use pleach::model::Head;
use pleach::model::dependency_lm::sister_events;
use pleach::settings::Settings;
use pleach::syntax::Tree;

use super::grammar::{Item, LABELS, ToyGrammar, ToyRule};
use crate::oracle::ngram_log10;

pub struct Derivation {
    pub text: String,
    pub heads: Vec<Option<usize>>,
    pub score: f64,
    /// The dependency language model's unweighted value.
    pub tree_score: f64,
}

/// A translation of a span.
#[derive(Clone, Default)]
struct Piece {
    words: Vec<&'static str>,
    heads: Vec<Option<usize>>,
    /// The words that may still get a head, and where that head must be. `Head::Root` allows either side.
    roots: Vec<usize>,
    awaits: Option<Head>,
    /// The weighted scores of the rules.
    score: f64,
}

/// Every derivation, best first.
pub fn derivations(toy: &ToyGrammar, settings: &Settings) -> Vec<Derivation> {
    let oracle = Oracle { toy, settings, builds_tree: settings.switches[target_tree::SWITCH] };
    let length = toy.words.len();
    let mut wholes = oracle.glued(length);
    wholes.iter_mut().for_each(|whole| whole.score += oracle.glue_rule(toy.glue.end));
    for (name, score) in &toy.glue.top {
        let label = LABELS.iter().position(|label| label == name).unwrap();
        let topped = |top: Piece| Piece { score: top.score + oracle.glue_rule(*score), ..top };
        wholes.extend(oracle.pieces(0..length, label).into_iter().map(topped));
    }
    let mut all: Vec<Derivation> = wholes.into_iter().map(|whole| oracle.finish(whole)).collect();
    all.sort_by(|a, b| b.score.total_cmp(&a.score));
    all
}

struct Oracle<'a> {
    toy: &'a ToyGrammar,
    settings: &'a Settings,
    builds_tree: bool,
}

impl Oracle<'_> {
    fn weigh(&self, feature: &str, value: f64) -> f64 {
        self.settings.weights.get(feature, 1).unwrap()[0] * value
    }

    fn glue_rule(&self, score: f32) -> f64 {
        self.weigh(glue::WEIGHT.name, score.into()) + self.weigh(penalties::PHRASE.name, 1.0)
    }

    fn pieces(&self, span: Range<usize>, label: usize) -> Vec<Piece> {
        let mut pieces = Vec::new();
        if span.len() > self.settings.longest_span() {
            return pieces;
        }
        for rule in self.toy.rules.iter().filter(|rule| rule.label == label) {
            for fillers in self.fillings(&rule.source, span.clone()) {
                pieces.extend(self.apply(rule, &fillers));
            }
        }
        let word = self.toy.words[span.start];
        let is_known = self.toy.rules.iter().any(|rule| rule.source == [Item::Word(word)]);
        if span.len() == 1 && label == 0 && !is_known {
            let score = self.weigh(penalties::UNKNOWN_WORD.name, -100.0)
                + self.weigh(penalties::PHRASE.name, 1.0);
            pieces.push(Piece { score, ..Piece::word(word) });
        }
        pieces
    }

    /// Every way to match `items` to `span`, as a translation for each gap.
    fn fillings(&self, items: &[Item], span: Range<usize>) -> Vec<Vec<Piece>> {
        let Range { start, end } = span;
        match items {
            [] if start == end => vec![Vec::new()],
            [Item::Word(word), rest @ ..] if start < end && self.toy.words[start] == *word => {
                self.fillings(rest, start + 1..end)
            }
            [Item::Gap(label), rest @ ..] => {
                let mut fillings = Vec::new();
                for middle in (start + 1..=end).filter(|middle| end - middle >= rest.len()) {
                    for others in self.fillings(rest, middle..end) {
                        let with = |first| [vec![first], others.clone()].concat();
                        fillings.extend(self.pieces(start..middle, *label).into_iter().map(with));
                    }
                }
                fillings
            }
            _ => Vec::new(),
        }
    }

    fn apply(&self, rule: &ToyRule, fillers: &[Piece]) -> Option<Piece> {
        let part = |&item: &Item| match item {
            Item::Word(word) => Piece::word(word),
            Item::Gap(gap) => fillers[gap].clone(),
        };
        let mut piece = self.join(rule.target.iter().map(part).collect(), &rule.heads)?;
        piece.score += self.weigh(translation_model::WEIGHT.name, rule.log.into())
            + self.weigh(penalties::PHRASE.name, 1.0);
        Some(piece)
    }

    /// Every way for glue to translate the first `end` words.
    fn glued(&self, end: usize) -> Vec<Piece> {
        if end == 0 {
            return vec![Piece { score: self.glue_rule(self.toy.glue.start), ..Piece::default() }];
        }
        let adjoinings = [[Head::Symbol(1), Head::Root], [Head::Root, Head::Symbol(0)]];
        let mut glued = Vec::new();
        for middle in 0..end {
            let prefixes = self.glued(middle);
            for next in (0..LABELS.len()).flat_map(|label| self.pieces(middle..end, label)) {
                for prefix in &prefixes {
                    let pair = || vec![prefix.clone(), next.clone()];
                    let given_up = Piece { roots: Vec::new(), ..prefix.clone() };
                    glued.push(Piece { awaits: next.awaits, ..given_up.then(&next) });
                    if self.builds_tree && middle > 0 {
                        glued
                            .extend(adjoinings.iter().filter_map(|heads| self.join(pair(), heads)));
                    }
                }
            }
        }
        glued.iter_mut().for_each(|piece| piece.score += self.glue_rule(self.toy.glue.join));
        glued
    }

    /// Puts `parts` in a row, and gives the roots of each the head that `heads` says. `None` if
    /// the result is not a well-formed dependency structure.
    fn join(&self, parts: Vec<Piece>, heads: &[Head]) -> Option<Piece> {
        let (mut whole, mut roots) = (Piece::default(), Vec::new());
        for part in &parts {
            whole = whole.then(part);
            roots.push(std::mem::take(&mut whole.roots));
        }
        if !self.builds_tree {
            return Some(whole);
        }
        for (position, (part, &head)) in parts.iter().zip(heads).enumerate() {
            let side = match head {
                Head::Symbol(head) if usize::from(head) < position => Head::ToLeft,
                Head::Symbol(_) => Head::ToRight,
                Head::Root => part.awaits?,
                floating => floating,
            };
            if ![Some(Head::Root), Some(side)].contains(&part.awaits) {
                return None;
            }
            if let Head::Symbol(head) = head {
                let head = usize::from(head);
                parts[head].awaits.filter(|&awaits| awaits == Head::Root)?;
                roots[position].iter().for_each(|&root| whole.heads[root] = Some(roots[head][0]));
            } else {
                whole.roots.extend(&roots[position]);
                whole.awaits = Some(side);
            }
        }
        (whole.roots.len() <= pleach::limits::FLOATING_SISTERS).then_some(whole)
    }

    fn finish(&self, Piece { words, heads, mut score, .. }: Piece) -> Derivation {
        let language = LN_10 * ngram_log10(&self.toy.ngrams, self.toy.order, &words);
        score += self.weigh(language_model::WEIGHT.name, language)
            + self.weigh(penalties::WORD.name, -(words.len() as f64 + 2.0));
        let text = words.join(" ");
        if !self.builds_tree {
            return Derivation { text, heads: Vec::new(), score, tree_score: 0.0 };
        }
        let model = &self.toy.dependency_lm;
        let tree = Tree::new(heads.clone(), vec![String::new(); words.len()]).unwrap();
        let events = sister_events(&tree).into_iter();
        let logs = events.map(|event| model.log10(event.map(|word| model.token(words[word]))));
        let tree_score = LN_10 * logs.sum::<f64>();
        let roots = heads.iter().filter(|head| head.is_none()).count();
        score += self.weigh(target_tree::WEIGHT.name, tree_score)
            + self.weigh(target_tree::ROOTS.name, -(roots as f64));
        Derivation { text, heads, score, tree_score }
    }
}

impl Piece {
    fn word(word: &'static str) -> Self {
        let (words, heads, roots) = (vec![word], vec![None], vec![0]);
        Self { words, heads, roots, awaits: Some(Head::Root), score: 0.0 }
    }

    fn then(mut self, next: &Self) -> Self {
        let shift = self.words.len();
        self.words.extend(&next.words);
        self.heads.extend(next.heads.iter().map(|head| head.map(|head| head + shift)));
        self.roots.extend(next.roots.iter().map(|root| root + shift));
        self.score += next.score;
        self
    }
}
