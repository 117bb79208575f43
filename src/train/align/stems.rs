//! A side of the corpus as one sampler sees it: whole words, or their first letters.

use crate::hash::HashMap;
use crate::train::Side;

/// Occurrences that a stem needs to get its own distribution of jumps, as articles and prepositions
/// do.
const CLASS_OCCURRENCES: usize = 100;

/// Words that begin alike share a stem, and so share their counts. Stems stand in for morphology in
/// any language that inflects at the end of a word; samplers of whole words serve other languages.
pub(super) struct StemmedSide<'a> {
    pub side: &'a Side,
    /// Parallel to [`Side::text`].
    pub stems: Vec<u32>,
    /// Parallel to the text too. Each of the commonest stems has a class of its own; the rest are
    /// 0.
    pub classes: Vec<u8>,
    numbers: HashMap<&'a str, u32>,
}

impl<'a> StemmedSide<'a> {
    /// Keeps `letters` characters of each word; 0 keeps all.
    pub fn new(side: &'a Side, letters: usize) -> Self {
        let mut numbers = HashMap::default();
        let stem_of: Vec<u32> = (side.spellings().iter())
            .map(|word| {
                let cut = word.char_indices().nth(letters).filter(|_| letters > 0);
                let next = numbers.len() as u32;
                *numbers.entry(cut.map_or(word.as_str(), |(end, _)| &word[..end])).or_insert(next)
            })
            .collect();
        let stems: Vec<u32> = side.text().iter().map(|&word| stem_of[word as usize]).collect();
        Self { side, classes: classes(&stems, numbers.len()), stems, numbers }
    }

    pub fn stem_count(&self) -> usize {
        self.numbers.len()
    }

    pub fn sentence(&self, index: usize) -> &[u32] {
        &self.stems[self.side.range(index)]
    }

    /// The stems that are spelt alike here and in `other`, such as names and numbers. The pairs
    /// come in no fixed order.
    pub fn shared_stems(&self, other: &Self) -> impl Iterator<Item = (u32, u32)> {
        self.numbers.iter().filter_map(|(stem, &here)| Some((here, *other.numbers.get(stem)?)))
    }
}

fn classes(stems: &[u32], stem_count: usize) -> Vec<u8> {
    let mut counts = vec![0_usize; stem_count];
    stems.iter().for_each(|&stem| counts[stem as usize] += 1);
    let mut common: Vec<usize> =
        (0..stem_count).filter(|&stem| counts[stem] >= CLASS_OCCURRENCES).collect();
    common.sort_by_key(|&stem| std::cmp::Reverse(counts[stem]));
    let mut class_of = vec![0; stem_count];
    common.into_iter().zip(1..=u8::MAX).for_each(|(stem, class)| class_of[stem] = class);
    stems.iter().map(|&stem| class_of[stem as usize]).collect()
}
