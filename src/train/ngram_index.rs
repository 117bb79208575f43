//! A number for each distinct n-gram of a text. Phrase extraction and the language model both count
//! by these numbers.

use std::ops::Range;

/// The n-grams of up to a given length that stay inside a sentence. The n-grams are numbered in
/// dictionary order, so an n-gram comes before its extensions.
pub(super) struct NgramIndex {
    longest: usize,
    /// For each position, the numbers of the n-grams of 1 to `longest` words that start there.
    numbers: Vec<u32>,
    count: usize,
}

const NONE: u32 = u32::MAX;

impl NgramIndex {
    /// `text` holds indexes into `spellings`; `sentences` are ranges of it.
    pub fn new(
        text: &[u32],
        sentences: impl Iterator<Item = Range<usize>>,
        spellings: &[impl AsRef<str>],
        longest: usize,
    ) -> Self {
        let ranks = ranks(spellings);
        let text: Vec<u32> = text.iter().map(|&word| ranks[word as usize]).collect();
        let mut starts: Vec<(u32, u32)> = Vec::with_capacity(text.len());
        for sentence in sentences {
            let end = sentence.end;
            starts.extend(sentence.map(|start| (start as u32, end.min(start + longest) as u32)));
        }
        let words = |&(start, end): &(u32, u32)| &text[start as usize..end as usize];
        starts.sort_unstable_by_key(words);

        let mut numbers = vec![NONE; text.len() * longest];
        let mut current = vec![NONE; longest];
        let mut count = 0;
        let mut previous: &[u32] = &[];
        for start in &starts {
            let run = words(start);
            let shared = run.iter().zip(previous).take_while(|(a, b)| a == b).count();
            for number in &mut current[shared..run.len()] {
                *number = count as u32;
                count += 1;
            }
            numbers[start.0 as usize * longest..][..run.len()]
                .copy_from_slice(&current[..run.len()]);
            previous = run;
        }
        Self { longest, numbers, count }
    }

    /// How many distinct n-grams there are.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The number of an n-gram that is short enough and inside a sentence.
    #[inline]
    pub fn number(&self, start: usize, length: usize) -> usize {
        self.numbers[start * self.longest + length - 1] as usize
    }

    /// The numbers of the n-grams that start at a position, shortest first.
    pub fn starting_at(&self, start: usize) -> impl Iterator<Item = usize> {
        let numbers = &self.numbers[start * self.longest..][..self.longest];
        numbers.iter().take_while(|&&number| number != NONE).map(|&number| number as usize)
    }
}

/// Each word's place in dictionary order.
fn ranks(spellings: &[impl AsRef<str>]) -> Vec<u32> {
    let mut order: Vec<usize> = (0..spellings.len()).collect();
    order.sort_by_key(|&word| spellings[word].as_ref());
    let mut ranks = vec![0; order.len()];
    for (rank, word) in order.into_iter().enumerate() {
        ranks[word] = rank as u32;
    }
    ranks
}
