//! Brute force. It lists every way to cut, order and translate a sentence, and scores each whole
//! translation from its word positions, straight from the definitions.

use std::collections::BTreeMap;
use std::f64::consts::LN_10;
use std::ops::Range;

use pleach::feature::{
    distortion, language_model, lexical_reordering, offset, pair_order, parse_probability,
    penalties, soft_constraints, translation_model,
};
use pleach::settings::{LabelMixture, OffsetRule, Settings, SpanRule};
use pleach::syntax::{Constituents, Tree};

use crate::toy::{Entry, Toy};

/// `None` copies the word through.
type Piece<'a> = (Range<usize>, Option<&'a Entry>);

pub struct Derivation {
    pub text: String,
    pub score: f64,
}

/// Shen's definition: one word has its governor outside, and nothing outside hangs from the others.
pub fn fixed_head(tree: &Tree, span: &Range<usize>) -> Option<usize> {
    let is_inside = |word: Option<usize>| word.is_some_and(|word| span.contains(&word));
    let tops: Vec<usize> = span.clone().filter(|&word| !is_inside(tree.governor(word))).collect();
    let mut outside =
        (0..tree.len()).filter(|word| !span.contains(word)).map(|word| tree.governor(word));
    (tops.len() == 1 && outside.all(|g| !is_inside(g) || g == Some(tops[0]))).then(|| tops[0])
}

pub fn is_floating(tree: &Tree, span: &Range<usize>) -> bool {
    let is_inside = |word: Option<usize>| word.is_some_and(|word| span.contains(&word));
    let above: Vec<_> =
        span.clone().map(|word| tree.governor(word)).filter(|&g| !is_inside(g)).collect();
    let is_closed =
        (0..tree.len()).all(|word| span.contains(&word) || !is_inside(tree.governor(word)));
    above.len() > 1 && above.iter().all(|&governor| governor == above[0]) && is_closed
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

    fn weigh(&self, feature: &str, values: &[f64]) -> f64 {
        let weights = self.settings.weights.get(feature, values.len()).unwrap();
        weights.iter().zip(values).map(|(weight, value)| weight * value).sum()
    }

    fn score(&self, pieces: &[Piece<'a>]) -> f64 {
        let (settings, words) = (self.settings, self.words(pieces));
        let mut score = self.weigh(penalties::WORD.name, &[-(words.len() as f64)])
            + self.weigh(penalties::PHRASE.name, &[pieces.len() as f64]);
        for (_, entry) in pieces {
            score += match entry {
                Some(entry) => {
                    self.weigh(translation_model::WEIGHT.name, &entry.scores.map(f64::ln))
                }
                None => self.weigh(penalties::UNKNOWN_WORD.name, &[-100.0]),
            };
        }
        score += self.weigh(language_model::WEIGHT.name, &[self.language(&words)]);
        if settings.switches[distortion::SWITCH] {
            score += self.weigh(
                distortion::WEIGHT.name,
                &[-(Self::jumps(pieces).iter().sum::<usize>() as f64)],
            );
        }
        if settings.switches[lexical_reordering::SWITCH] {
            score += self.weigh(lexical_reordering::WEIGHT.name, &Self::orientations(pieces));
        }
        if settings.offsets != OffsetRule::Off {
            score += self.weigh(offset::WEIGHT.name, &[self.offsets(pieces)]);
        }
        if settings.switches[pair_order::SWITCH] {
            score += self.weigh(pair_order::WEIGHT.name, &self.pair_order(pieces));
        }
        if settings.switches[soft_constraints::SWITCH] {
            let unlicensed =
                pieces.iter().filter(|(span, _)| fixed_head(&self.tree, span).is_none());
            score +=
                self.weigh(soft_constraints::UNLICENSED_SPAN.name, &[-(unlicensed.count() as f64)]);
            score += self.weigh(
                soft_constraints::INTERRUPTION.name,
                &[-(self.interruptions(pieces) as f64)],
            );
        }
        score
    }

    fn language(&self, words: &[&str]) -> f64 {
        let find = |ngram: &[&str]| {
            self.toy.ngrams.iter().find(|(text, ..)| text.split(' ').eq(ngram.iter().copied()))
        };
        let known = words.iter().map(|&word| if find(&[word]).is_some() { word } else { "<unk>" });
        let text: Vec<&str> = ["<s>"].into_iter().chain(known).chain(["</s>"]).collect();
        let mut log10 = 0.0;
        for last in 1..text.len() {
            for first in last.saturating_sub(2)..=last {
                if let Some((_, probability, _)) = find(&text[first..=last]) {
                    log10 += f64::from(*probability);
                    break;
                }
                log10 += find(&text[first..last]).map_or(0.0, |&(.., backoff)| backoff.into());
            }
        }
        log10 * LN_10
    }

    fn orientations(pieces: &[Piece]) -> [f64; 6] {
        let mut values = [0.0; 6];
        for (turn, (span, entry)) in pieces.iter().enumerate() {
            let previous = turn.checked_sub(1).map(|turn| &pieces[turn]);
            let column = match previous {
                None if span.start == 0 => 0,
                Some((before, _)) if before.end == span.start => 0,
                Some((before, _)) if before.start == span.end => 1,
                _ => 2,
            };
            for (entry, column) in
                [(*entry, column), (previous.and_then(|piece| piece.1), 3 + column)]
            {
                values[column] += entry.map_or(0.0, |entry| entry.orientations[column].into());
            }
        }
        values
    }

    fn pair_order(&self, pieces: &[Piece]) -> [f64; 2] {
        let mut values = [0.0; 2];
        for pair in self.toy.pair_order.pairs(&self.toy.sentence.words, &self.tree) {
            let (left, right) = (Self::turn(pieces, pair.left), Self::turn(pieces, pair.right));
            let is_kept = left < right || left == right && pair.keep >= 0.5;
            values[pair.kind as usize] += if is_kept { pair.keep } else { 1.0 - pair.keep }.ln();
        }
        values
    }

    fn offsets(&self, pieces: &[Piece<'a>]) -> f64 {
        let words = self.words(pieces);
        let start = |turn: usize| self.words(&pieces[..turn]).len();
        let aligned = |word: usize| -> Vec<usize> {
            let turn = Self::turn(pieces, word);
            let (span, entry) = &pieces[turn];
            let links = entry.map_or(&[[0, 0]][..], |entry| &entry.links).iter();
            links
                .filter(|link| span.start + usize::from(link[0]) == word)
                .map(|link| start(turn) + usize::from(link[1]))
                .collect()
        };
        let conditions = |word: usize, is_known: bool| {
            let is_used = is_known && self.settings.offsets == OffsetRule::Lexical;
            let known: Vec<&str> =
                aligned(word).into_iter().filter(|_| is_used).map(|at| words[at]).collect();
            if known.is_empty() { vec!["*"] } else { known }
        };
        let mut sum = 0.0;
        for dependent in 0..self.tree.len() {
            let Some(governor) = self.tree.governor(dependent) else { continue };
            let (turn, (first, last)) =
                (Self::turn(pieces, governor), self.turns(pieces, dependent));
            if turn == first {
                continue;
            }
            let anchor = aligned(governor).into_iter().max().unwrap_or(start(turn + 1) - 1);
            let nearest = if turn < first { start(first) } else { start(last + 1) - 1 };
            let offset = nearest as i32 - anchor as i32;
            let mut best = self.settings.offset_floor;
            for governor in conditions(governor, true) {
                for word in conditions(dependent, Self::turn(pieces, dependent) <= turn.max(first))
                {
                    best =
                        best.max(self.mixture(self.tree.label(dependent), governor, word, offset));
                }
            }
            sum += best.ln();
        }
        sum
    }

    fn mixture(&self, label: &str, governor: &str, dependent: &str, offset: i32) -> f64 {
        let is_seen = self.toy.labels.iter().any(|row| row.0 == label);
        let mut shares: BTreeMap<&str, f64> = BTreeMap::new();
        for &(_, target, count) in self.toy.labels.iter().filter(|row| row.0 == label || !is_seen) {
            *shares.entry(target).or_default() += count;
        }
        let total: f64 = shares.values().sum();
        let parts = shares.iter().map(|(target, count)| {
            count / total * self.backed_off(target, governor, dependent, offset)
        });
        if self.settings.label_mixture == LabelMixture::Sum {
            parts.sum()
        } else {
            parts.fold(0.0, f64::max)
        }
    }

    fn backed_off(&self, label: &str, governor: &str, dependent: &str, offset: i32) -> f64 {
        // Offsets in a row with no 0 between them.
        let place = |offset: i32| if offset > 0 { offset - 1 } else { offset };
        for (g, d) in [
            (Some(governor), Some(dependent)),
            (None, Some(dependent)),
            (Some(governor), None),
            (None, None),
        ] {
            let mut seen: BTreeMap<i32, f64> = BTreeMap::new();
            for row in &self.toy.offsets {
                if row.0 == label && g.is_none_or(|g| g == row.1) && d.is_none_or(|d| d == row.2) {
                    *seen.entry(place(row.3)).or_default() += row.4;
                }
            }
            if seen.values().sum::<f64>() >= self.settings.lexical_threshold.into()
                || (g, d) == (None, None)
            {
                let count = |at: i32| match (seen.range(..=at).next_back(), seen.range(at..).next())
                {
                    (Some((a, x)), Some((b, y))) => {
                        x + (y - x) * f64::from(at - a) / f64::from((b - a).max(1))
                    }
                    _ => 0.0,
                };
                return count(place(offset)) / (-6..6).map(count).sum::<f64>();
            }
        }
        unreachable!()
    }
}
