//! The reachable translation that is fewest word edits from a target, by a beam search whose
//! hypotheses each carry a row of the edit-distance table.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::Derivation;
use super::target::Target;
use crate::feature::Score;
use crate::hash::HashSet;
use crate::search::cube::estimate_span;
use crate::search::{OptionId, Path, RecombinationState, SearchSpace};
use crate::syntax::{Span, WordSet};

/// The beam is as wide as this much work allows, within these bounds.
const WORK: usize = 30_000;
const WIDTHS: [usize; 2] = [2, 400];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Nearest {
    #[serde(flatten)]
    pub derivation: Derivation,
    /// Words to insert, delete or replace to make the translation the target.
    pub edits: usize,
}

#[derive(Clone)]
struct Partial {
    state: RecombinationState,
    score: Score,
    path: Path,
    /// By prefix of the target: the edits between that prefix and the words so far.
    edits: Vec<u16>,
}

/// An extension that waits for its column to close.
struct Candidate {
    /// The edits that the best way to finish is estimated to need.
    estimated_edits: f32,
    /// The extension's estimated model score, which breaks ties.
    estimated_score: Score,
    edits: Vec<u16>,
    from: (usize, usize),
    option: OptionId,
}

/// What the options can give of the target.
struct Supply {
    /// By option and word: the positions at which the target has that word. `None` for an option
    /// that gives no target word and is as long as a better one that gives none either.
    words: Vec<Option<Vec<Vec<bool>>>>,
    /// By target word: the spans that can give the word.
    givers: Vec<Vec<Span>>,
    /// By source word: its share of the foreign words in the cleanest option that covers it.
    waste: Vec<f32>,
}

/// `best` is the decoder's own translation, which is reachable if nothing nearer is found.
pub fn find(space: &mut SearchSpace, target: &Target, best: &Derivation) -> Nearest {
    let (length, supply) = (space.source().len(), Supply::new(space, target));
    let width = (WORK / (length * target.words.len()).max(1)).clamp(WIDTHS[0], WIDTHS[1]);
    let first_row: Vec<u16> = (0..=target.words.len() as u16).collect();
    let mut waiting: Vec<Vec<Candidate>> = (0..=length).map(|_| Vec::new()).collect();
    let parses = 0..space.source().parse_count();
    let start = |parse: usize| {
        let (start, path) = (space.start(parse), Path { parse, options: Vec::new() });
        Partial { state: start.state, score: start.gain, path, edits: first_row.clone() }
    };
    let mut columns: Vec<Vec<Partial>> = vec![parses.map(start).collect()];
    for words in 0..length {
        for (index, partial) in columns[words].iter().enumerate() {
            for next in space.valid_next_spans(partial.state) {
                let covered = space.coverage(next.to).covered();
                let span_estimate = estimate_span(space, partial.state.coverage, &next);
                let ahead = supply.edits_ahead(covered);
                let queue = &mut waiting[words + next.span().len()];
                for option in next.options() {
                    let Some(phrase) = &supply.words[option.0 as usize] else { continue };
                    let edits =
                        phrase.iter().fold(partial.edits.clone(), |row, word| advance(row, word));
                    let estimated_edits =
                        edits.iter().zip(&ahead).map(|(&so_far, more)| f32::from(so_far) + more);
                    let estimated_edits = estimated_edits.fold(f32::INFINITY, f32::min);
                    let estimated_score =
                        partial.score + span_estimate + space.options()[option].estimate;
                    queue.push(Candidate {
                        estimated_edits,
                        estimated_score,
                        edits,
                        from: (words, index),
                        option,
                    });
                }
                if queue.len() > 40 * width {
                    queue.sort_by(Candidate::order);
                    queue.truncate(10 * width);
                }
            }
        }
        let column = close(space, std::mem::take(&mut waiting[words + 1]), &columns, width);
        columns.push(column);
    }
    let distance = |row: &[u16]| usize::from(row[target.words.len()]);
    let own_edits = edits_between(&best.translation.words, target);
    let finished = columns[length]
        .iter()
        .map(|partial| (distance(&partial.edits), partial.score, &partial.path));
    let (edits, _, path) =
        finished.fold((own_edits, best.translation.score, &best.path), |so_far, other| {
            if (other.0, so_far.1) < (so_far.0, other.1) { other } else { so_far }
        });
    Nearest { derivation: Derivation::along(path.clone(), space), edits }
}

/// Words to insert, delete or replace to make `words` the target.
pub fn edits_between(words: &[String], target: &Target) -> usize {
    let first_row = (0..=target.words.len() as u16).collect();
    let row = words.iter().fold(first_row, |row, word| advance(row, &positions(target, word)));
    row[target.words.len()].into()
}

/// The most promising candidates, without those that merely repeat another's coverage and edits.
fn close(
    space: &mut SearchSpace,
    mut candidates: Vec<Candidate>,
    columns: &[Vec<Partial>],
    width: usize,
) -> Vec<Partial> {
    candidates.sort_by(Candidate::order);
    let mut seen = HashSet::default();
    let extend = |Candidate { edits, from: (words, index), option, .. }: Candidate| {
        let (from, span) = (&columns[words][index], space.options()[option].phrase.span);
        let next = space.check(from.state, span).ok()?;
        let end = space.decoder().settings().distortion_limit.map(|_| span.end());
        seen.insert((next.to, end, edits.clone())).then(|| {
            let (to, mut path) = (space.extend(from.state, &next, option), from.path.clone());
            path.options.push(option);
            Partial { state: to.state, score: from.score + to.gain, path, edits }
        })
    };
    candidates.into_iter().filter_map(extend).take(width).collect()
}

fn positions(target: &Target, word: &str) -> Vec<bool> {
    (0..target.words.len()).map(|position| target.has(position, word)).collect()
}

/// The next row of the edit-distance table, for a word that the target has where `is_same` says.
fn advance(mut row: Vec<u16>, is_same: &[bool]) -> Vec<u16> {
    let mut diagonal = row[0];
    row[0] = row[0].saturating_add(1);
    for (position, &is_same) in is_same.iter().enumerate() {
        let replaced = diagonal.saturating_add((!is_same).into());
        diagonal = row[position + 1];
        row[position + 1] = replaced.min(diagonal.min(row[position]).saturating_add(1));
    }
    row
}

impl Candidate {
    fn order(&self, other: &Self) -> Ordering {
        self.estimated_edits
            .total_cmp(&other.estimated_edits)
            .then(other.estimated_score.total_cmp(&self.estimated_score))
    }
}

impl Supply {
    fn new(space: &SearchSpace, target: &Target) -> Self {
        let (mut words, mut useless) = (Vec::new(), HashSet::default());
        let mut givers = vec![Vec::new(); target.words.len()];
        let mut waste = vec![f32::INFINITY; space.source().len()];
        for option in (0..space.options().len() as u32).map(OptionId) {
            let phrase = space.options()[option].phrase;
            let found: Vec<Vec<bool>> =
                space.source().target_words(phrase).map(|word| positions(target, word)).collect();
            for (position, givers) in givers.iter_mut().enumerate() {
                if found.iter().any(|word| word[position]) && givers.last() != Some(&phrase.span) {
                    givers.push(phrase.span);
                }
            }
            let foreign = found.iter().filter(|word| !word.contains(&true)).count();
            for least in &mut waste[phrase.span.words()] {
                *least = least.min(foreign as f32 / phrase.span.len() as f32);
            }
            words.push(
                (foreign < found.len() || useless.insert((phrase.span, foreign))).then_some(found),
            );
        }
        Self { words, givers, waste }
    }

    /// By prefix of the target: about the fewest edits that the rest will need. A foreign word and
    /// a word that nothing gives any longer make one replacement between them.
    fn edits_ahead(&self, covered: WordSet) -> Vec<f32> {
        let uncovered = self.waste.iter().enumerate().filter(|&(word, _)| !covered.contains(word));
        let (mut waste, mut remaining) = (0.0, 0);
        uncovered.for_each(|(_, share)| (waste, remaining) = (waste + share, remaining + 1));
        // Once the target is used up, every phrase still to come is waste.
        let mut ahead = vec![f32::max(waste, remaining as f32 / 2.0); self.givers.len() + 1];
        let mut lost = 0.0;
        for (position, givers) in self.givers.iter().enumerate().rev() {
            lost += f32::from(givers.iter().all(|&span| covered.meets(span)));
            let crowding = remaining as f32 / 2.0 - (self.givers.len() - position) as f32;
            ahead[position] = f32::max(lost, waste).max(crowding);
        }
        ahead
    }
}
