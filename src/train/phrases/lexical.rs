//! Lexical weights (Koehn, Och and Marcu 2003).

use crate::hash::HashMap;
use crate::train::{Alignment, Link, Side};

/// For each word of `side`'s text, the word's mean probability given each linked word, or given no
/// word. A phrase pair holds all the links of its words, so the pair's lexical weight is the
/// product of its words' weights. `ends` gives a link's positions in `side` and in `other`.
pub fn word_weights(
    side: &Side,
    other: &Side,
    alignments: &[Alignment],
    ends: impl Fn(Link) -> (usize, usize),
) -> Vec<f32> {
    let nothing = other.spellings().len() as u32;
    // Visits (position in the text, linked word), once for each link or lack of one.
    let for_each_link = |visit: &mut dyn FnMut(usize, u32)| {
        for (sentence, alignment) in alignments.iter().enumerate() {
            let range = side.range(sentence);
            let mut unaligned = vec![true; range.len()];
            for (here, there) in alignment.links().iter().map(|&link| ends(link)) {
                unaligned[here] = false;
                visit(range.start + here, other.words(sentence)[there]);
            }
            range.zip(unaligned).filter(|word| word.1).for_each(|word| visit(word.0, nothing));
        }
    };
    let mut together: HashMap<(u32, u32), u32> = HashMap::default();
    let mut totals = vec![0_u32; nothing as usize + 1];
    for_each_link(&mut |position, given| {
        *together.entry((side.text()[position], given)).or_default() += 1;
        totals[given as usize] += 1;
    });
    // A given word's total also counts that word's unaligned occurrences.
    for (sentence, alignment) in alignments.iter().enumerate() {
        let mut unaligned = vec![true; other.words(sentence).len()];
        alignment.links().iter().for_each(|&link| unaligned[ends(link).1] = false);
        for (&word, unaligned) in other.words(sentence).iter().zip(unaligned) {
            totals[word as usize] += u32::from(unaligned);
        }
    }
    let mut sums = vec![(0.0, 0.0); side.text().len()];
    for_each_link(&mut |position, given| {
        let count = together[&(side.text()[position], given)];
        sums[position].0 += seven_places(f64::from(count) / f64::from(totals[given as usize]));
        sums[position].1 += 1.0;
    });
    sums.into_iter().map(|(sum, links): (f64, f64)| (sum / links) as f32).collect()
}

/// Moses passes word probabilities through a file with seven decimal places, which shows in the
/// sixth digit of its tables.
fn seven_places(probability: f64) -> f64 {
    (probability * 1e7).round_ties_even().max(1.0) / 1e7
}
