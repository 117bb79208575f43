//! Well-formed spans, by their definitions.

use std::ops::Range;

use pleach::syntax::Tree;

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
