//! Trains the class model. Classes come from the exchange algorithm: each word in turn moves to
//! the class that makes the text likeliest under a class bigram model.

use std::cmp::Reverse;
use std::io::{self, Write};

use super::{KneserNey, Side};
use crate::format;

const CLASSES: usize = 50;
/// The ends of a sentence are one more word, with one more class to itself.
const WIDTH: usize = CLASSES + 1;
const SWEEPS: usize = 5;
/// A text of more words than this gets a shorter context. A large text's word model gains little
/// from classes, and nearly every long sequence of classes would occur.
const SMALL_TEXT: usize = 200_000;

/// Writes the class model of a text, which must have a sentence.
pub fn write(side: &Side, mut out: &mut dyn Write) -> io::Result<()> {
    let classes = cluster(side);
    let names: Vec<String> = (0..CLASSES).map(|class| class.to_string()).collect();
    let named = side.spellings().iter().zip(&classes).map(|(word, &class)| (word, &names[class]));
    format::classes::write_classes(named, &mut out)?;
    let order = if side.text().len() <= SMALL_TEXT { 6 } else { 4 };
    // So few symbols often defeat the estimate of discounts, which is nothing to warn of.
    KneserNey::estimate(&side.respelt(|word| &names[classes[word as usize]]), order).write(out)
}

/// The class of each of the side's words.
pub fn cluster(side: &Side) -> Vec<usize> {
    let words = neighbours(side);
    let edge = words.len() - 1;
    let mut by_count: Vec<usize> = (0..edge).collect();
    by_count.sort_by_key(|&word| Reverse(words[word].count));
    let mut classes = vec![CLASSES; words.len()];
    by_count.iter().enumerate().for_each(|(rank, &word)| classes[word] = rank.min(CLASSES - 1));

    let mut counts = Counts::new();
    for (word, &class) in words.iter().zip(&classes) {
        counts.single[class] += word.count;
        counts.pairs[class][class] += word.repeats;
        word.after.iter().for_each(|&(next, count)| counts.pairs[class][classes[next]] += count);
    }
    for _ in 0..SWEEPS {
        for &number in &by_count {
            let word = words[number].by_class(&classes);
            counts.shift(&word, classes[number], -1);
            let gains = (0..CLASSES).map(|class| (counts.gain(&word, class), class));
            classes[number] =
                gains.max_by(|one, other| one.0.total_cmp(&other.0)).map_or(0, |best| best.1);
            counts.shift(&word, classes[number], 1);
        }
    }
    classes.truncate(edge);
    classes
}

/// How often a word occurs, follows itself, and has each other word (or class) beside it.
#[derive(Clone, Default)]
struct Neighbours {
    count: i64,
    repeats: i64,
    before: Vec<(usize, i64)>,
    after: Vec<(usize, i64)>,
}

fn neighbours(side: &Side) -> Vec<Neighbours> {
    let edge = side.spellings().len() as u32;
    let mut bigrams = Vec::new();
    for sentence in (0..side.len()).map(|index| side.words(index)).filter(|words| !words.is_empty())
    {
        let words = || sentence.iter().copied();
        bigrams.extend([edge].into_iter().chain(words()).zip(words().chain([edge])));
    }
    bigrams.sort_unstable();
    let mut words = vec![Neighbours::default(); edge as usize + 1];
    for run in bigrams.chunk_by(|one, other| one == other) {
        let (first, second, count) = (run[0].0 as usize, run[0].1 as usize, run.len() as i64);
        words[first].count += count;
        if first == second {
            words[first].repeats = count;
        } else {
            words[first].after.push((second, count));
            words[second].before.push((first, count));
        }
    }
    words
}

impl Neighbours {
    fn by_class(&self, classes: &[usize]) -> Self {
        let pool = |words: &[(usize, i64)]| {
            let mut counts = [0; WIDTH];
            words.iter().for_each(|&(word, count)| counts[classes[word]] += count);
            counts.into_iter().enumerate().filter(|&(_, count)| count > 0).collect()
        };
        Self { before: pool(&self.before), after: pool(&self.after), ..*self }
    }
}

/// Classes and pairs of classes in the text.
struct Counts {
    single: [i64; WIDTH],
    pairs: [[i64; WIDTH]; WIDTH],
    /// n ln n, for small n.
    table: Vec<f64>,
}

impl Counts {
    fn new() -> Self {
        let table = (0..1 << 16).map(n_log_n).collect();
        Self { single: [0; WIDTH], pairs: [[0; WIDTH]; WIDTH], table }
    }

    /// Puts a word into a class, or with a `sign` of -1 takes it out.
    fn shift(&mut self, word: &Neighbours, class: usize, sign: i64) {
        self.single[class] += sign * word.count;
        self.pairs[class][class] += sign * word.repeats;
        word.before.iter().for_each(|&(other, count)| self.pairs[other][class] += sign * count);
        word.after.iter().for_each(|&(other, count)| self.pairs[class][other] += sign * count);
    }

    /// What the log likelihood gains if a word that is in no class joins `class`.
    fn gain(&self, word: &Neighbours, class: usize) -> f64 {
        let term = |n: i64| self.table.get(n as usize).copied().unwrap_or_else(|| n_log_n(n));
        let rise = |from: i64, by: i64| term(from + by) - term(from);
        let (mut gain, mut within) = (-2.0 * rise(self.single[class], word.count), word.repeats);
        let before =
            word.before.iter().map(|&(other, count)| (other, self.pairs[other][class], count));
        let after =
            word.after.iter().map(|&(other, count)| (other, self.pairs[class][other], count));
        for (other, known, count) in before.chain(after) {
            if other == class {
                within += count;
            } else {
                gain += rise(known, count);
            }
        }
        gain + rise(self.pairs[class][class], within)
    }
}

fn n_log_n(n: i64) -> f64 {
    if n == 0 { 0.0 } else { n as f64 * libm::log(n as f64) }
}
