//! The offset model's score of a whole translation, from the toy's counts.

use std::collections::BTreeMap;

use pleach::settings::{LabelMixture, OffsetRule};

use super::{Oracle, Piece};

impl<'a> Oracle<'a> {
    pub fn offsets(&self, pieces: &[Piece<'a>]) -> f64 {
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
