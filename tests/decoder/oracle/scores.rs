//! Each feature's score of a whole translation.

use std::f64::consts::LN_10;

use pleach::feature::{
    distortion, language_model, lexical_reordering, offset, pair_order, penalties,
    soft_constraints, translation_model,
};
use pleach::settings::OffsetRule;

use super::{Oracle, Piece, fixed_head};

impl<'a> Oracle<'a> {
    pub fn weigh(&self, feature: &str, values: &[f64]) -> f64 {
        let weights = self.settings.weights.get(feature, values.len()).unwrap();
        weights.iter().zip(values).map(|(weight, value)| weight * value).sum()
    }

    pub fn score(&self, pieces: &[Piece<'a>]) -> f64 {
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
        score += self.weigh(
            language_model::WEIGHT.name,
            &[LN_10 * ngram_log10(&self.toy.ngrams, 3, &words)],
        );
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
}

/// The log10 probability of a sentence under a back-off model, given as words, log10 and back-off.
pub fn ngram_log10(ngrams: &[(String, f32, f32)], order: usize, words: &[&str]) -> f64 {
    let find =
        |ngram: &[&str]| ngrams.iter().find(|(text, ..)| text.split(' ').eq(ngram.iter().copied()));
    let known = words.iter().map(|&word| if find(&[word]).is_some() { word } else { "<unk>" });
    let text: Vec<&str> = ["<s>"].into_iter().chain(known).chain(["</s>"]).collect();
    let mut log10 = 0.0;
    for last in 1..text.len() {
        for first in last.saturating_sub(order - 1)..=last {
            if let Some((_, probability, _)) = find(&text[first..=last]) {
                log10 += f64::from(*probability);
                break;
            }
            log10 += find(&text[first..last]).map_or(0.0, |&(.., backoff)| backoff.into());
        }
    }
    log10
}
