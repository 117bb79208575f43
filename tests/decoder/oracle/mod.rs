//! Brute force. It lists every way to cut, order and translate a sentence, and scores each whole
//! translation from its word positions, straight from the definitions.

mod offsets;
mod scores;
mod spans;

use std::ops::Range;

use pleach::feature::parse_probability;
use pleach::settings::{Settings, SpanRule};
use pleach::syntax::{Constituents, Tree};

use crate::toy::{Entry, Toy};
pub use scores::ngram_log10;
pub use spans::{fixed_head, is_floating};

/// `None` copies the word through.
type Piece<'a> = (Range<usize>, Option<&'a Entry>);

pub struct Derivation {
    pub text: String,
    pub score: f64,
}

/// Every derivation that the settings allow, best first.
pub fn derivations(toy: &Toy, settings: &Settings) -> Vec<Derivation> {
    let mut all = Vec::new();
    let parses = if settings.needs_tree() { toy.sentence.parses.len() } else { 1 };
    for parse in &toy.sentence.parses[..parses] {
        let oracle = Oracle { toy, settings, tree: parse.tree.lifted() };
        oracle.enumerate(&oracle.pieces(), &mut Vec::new(), &mut |pieces| {
            if oracle.is_allowed(pieces) {
                let prior = if settings.needs_tree() { parse.log_probability } else { 0.0 };
                let score =
                    oracle.score(pieces) + oracle.weigh(parse_probability::WEIGHT.name, &[prior]);
                all.push(Derivation { text: oracle.words(pieces).join(" "), score });
            }
        });
    }
    all.sort_by(|a, b| b.score.total_cmp(&a.score));
    all
}

struct Oracle<'a> {
    toy: &'a Toy,
    settings: &'a Settings,
    tree: Tree,
}

impl<'a> Oracle<'a> {
    fn pieces(&self) -> Vec<Piece<'a>> {
        let forms = self.toy.sentence.model_forms(false);
        let drawn = self.settings.admitted_spans(&Constituents::new(&self.tree));
        let mut pieces = Vec::new();
        for span in
            (0..forms.len()).flat_map(|start| (start + 1..=forms.len()).map(move |end| start..end))
        {
            let is_admitted = match self.settings.spans {
                SpanRule::All => true,
                SpanRule::Licensed => fixed_head(&self.tree, &span).is_some(),
                SpanRule::WellFormed => {
                    fixed_head(&self.tree, &span).is_some() || is_floating(&self.tree, &span)
                }
                SpanRule::Random => drawn.iter().any(|drawn| drawn.words() == span),
            };
            if is_admitted && span.len() <= self.settings.longest_span() {
                let source = forms[span.clone()].join(" ");
                let entries: Vec<&Entry> =
                    self.toy.entries.iter().filter(|e| e.source == source).collect();
                pieces.extend(entries.iter().map(|&entry| (span.clone(), Some(entry))));
                pieces.extend((entries.is_empty() && span.len() == 1).then_some((span, None)));
            }
        }
        pieces
    }

    fn enumerate(
        &self,
        all: &[Piece<'a>],
        so_far: &mut Vec<Piece<'a>>,
        visit: &mut impl FnMut(&[Piece<'a>]),
    ) {
        if so_far.iter().map(|(span, _)| span.len()).sum::<usize>() == self.tree.len() {
            return visit(so_far);
        }
        for piece in all {
            if so_far.iter().all(|(used, _)| used.end <= piece.0.start || piece.0.end <= used.start)
            {
                so_far.push(piece.clone());
                self.enumerate(all, so_far, visit);
                so_far.pop();
            }
        }
    }

    fn jumps(pieces: &[Piece]) -> Vec<usize> {
        let ends = [0].into_iter().chain(pieces.iter().map(|(span, _)| span.end));
        ends.zip(pieces).map(|(end, (span, _))| end.abs_diff(span.start)).collect()
    }

    /// Which phrase translates `word`.
    fn turn(pieces: &[Piece], word: usize) -> usize {
        pieces.iter().position(|(span, _)| span.contains(&word)).unwrap()
    }

    /// The first and last phrases that translate any of `head`'s subtree.
    fn turns(&self, pieces: &[Piece], head: usize) -> (usize, usize) {
        let turns = (0..self.tree.len())
            .filter(|&w| self.tree.dominates(head, w))
            .map(|w| Self::turn(pieces, w));
        turns.fold((usize::MAX, 0), |(first, last), turn| (first.min(turn), last.max(turn)))
    }

    /// Phrases with a foreign word that come between the first and last phrases of some subtree.
    fn interruptions(&self, pieces: &[Piece]) -> usize {
        let interrupts = |turn: usize, head: usize| {
            let (first, last) = self.turns(pieces, head);
            first < turn
                && turn < last
                && pieces[turn].0.clone().any(|w| !self.tree.dominates(head, w))
        };
        (0..pieces.len())
            .filter(|&turn| (0..self.tree.len()).any(|head| interrupts(turn, head)))
            .count()
    }

    fn is_allowed(&self, pieces: &[Piece]) -> bool {
        let limit = self.settings.distortion_limit.unwrap_or(usize::MAX);
        let stays_near_gap = |(turn, (span, _)): (usize, &Piece)| {
            let gap = pieces[turn..].iter().map(|(later, _)| later.start).min().unwrap();
            span.start == gap || span.end - gap <= limit
        };
        Self::jumps(pieces).iter().all(|&jump| jump <= limit)
            && pieces.iter().enumerate().all(stays_near_gap)
            && !(self.settings.contiguous && self.interruptions(pieces) > 0)
    }

    fn words(&self, pieces: &[Piece<'a>]) -> Vec<&'a str> {
        let text = |(span, entry): &Piece<'a>| {
            entry.map_or(&self.toy.sentence.words[span.start].form, |e| &e.target)
        };
        pieces.iter().flat_map(|piece| text(piece).split_whitespace()).collect()
    }
}
