//! Bags of n-grams, as sorted lists of numbers.

use std::cmp::Ordering;

/// The n-grams of `symbols`, each packed into 128 bits. That holds 4 word numbers, or 6 characters.
pub fn bag(symbols: &[u32], order: usize) -> Vec<u128> {
    let bits = (128 / order).min(32);
    let pack = |ngram: &[u32]| ngram.iter().fold(0, |all, &one| all << bits | u128::from(one));
    let mut ngrams: Vec<u128> = symbols.windows(order).map(pack).collect();
    ngrams.sort_unstable();
    ngrams
}

/// The intersection of two bags: each n-gram with the smaller of its two counts.
pub fn common<'a>(one: &'a [u128], other: &'a [u128]) -> impl Iterator<Item = u128> + 'a {
    let (mut at_one, mut at_other) = (0, 0);
    std::iter::from_fn(move || {
        loop {
            let ngram = *one.get(at_one)?;
            let order = ngram.cmp(other.get(at_other)?);
            at_one += usize::from(order != Ordering::Greater);
            at_other += usize::from(order != Ordering::Less);
            if order == Ordering::Equal {
                return Some(ngram);
            }
        }
    })
}

/// The union of two bags: each n-gram with the greater of its two counts.
pub fn union(one: &[u128], other: &[u128]) -> Vec<u128> {
    let mut shared = common(one, other).peekable();
    let only_other = other.iter().filter(|ngram| shared.next_if_eq(ngram).is_none());
    let mut ngrams: Vec<u128> = one.iter().chain(only_other).copied().collect();
    ngrams.sort_unstable();
    ngrams
}
