//! The phrase pairs that one sentence pair gives, and those that the extraction filter drops.

use pleach::train::{Alignment, FilterEffect, PhraseOptions, SpanPair, filter_effect};

use super::Case;
use crate::data::{Piece, counted};
use crate::prose;
use crate::teach::{Diagram, Line, Sheet, Tone};

/// At most this many dropped pairs are listed, and as many kept pairs.
const LISTED: usize = 100;

/// The filter acts only on unaligned words. So unless the user typed the links, one word's links
/// may be removed, to give the filter something to do.
pub(super) fn study(case: &mut Case, is_typed: bool) -> (Vec<Diagram>, Sheet) {
    let longest = PhraseOptions::default().max_length;
    let without = |word: Option<usize>| {
        let links = case.links.iter().copied().filter(|link| Some(link.0) != word);
        let links: Alignment = links.collect();
        (word, filter_effect(case.tree, case.target.len(), &links, longest))
    };
    let leaves = (0..case.tree.len()).filter(|&word| case.tree.dependents(word).next().is_none());
    let trials = [None].into_iter().chain(leaves.filter(|_| !is_typed).map(Some));
    let telling = trials.map(without).find(|(_, effect)| !effect.dropped.is_empty());
    let (unlinked, FilterEffect { kept, dropped, unaligned }) =
        telling.unwrap_or_else(|| without(None));
    case.links.retain(|link| Some(link.0) != unlinked);

    let key = [(Tone::Good, "kept"), (Tone::Bad, "dropped"), (Tone::Other, "unaligned")];
    let mut diagram = case.diagram("Phrases").keyed(&key);
    diagram.note = match unlinked {
        Some(word) => {
            format!("{} is left unlinked, as an example.", diagram.upper.words[word])
        }
        None if unaligned.is_empty() => {
            "Every source word has a link, so nothing is dropped.".to_owned()
        }
        None => counted(unaligned.len(), "unaligned word"),
    };
    diagram.upper.odd_words = unaligned;
    let mut lines = vec![Line::counts("Without the filter", &[kept.len() + dropped.len()]).sum()];
    for (title, tone, pairs) in [("Dropped", Tone::Bad, dropped), ("Kept", Tone::Good, kept)] {
        let listed = |&SpanPair { source, target }: &SpanPair| {
            let from = Piece::Source(source, diagram.upper.words[source.words()].join(" "));
            let to = Piece::Target(case.target[target.words()].join(" "));
            Line::new(prose![from, " → ", to], [String::new()])
        };
        lines.push(Line::counts(title, &[pairs.len()]).sum());
        lines.extend(pairs.iter().take(LISTED).map(listed));
        if pairs.len() > LISTED {
            lines.push(Line::counts("and others", &[pairs.len() - LISTED]));
        }
        diagram.bars.extend(pairs.iter().map(|pair| (pair.source, tone)));
    }
    diagram.bars.dedup();
    let help =
        "The pairs of a source span and a target span that training would take from these links.";
    (vec![diagram], Sheet::new(&["Phrase pairs", "Count"], lines).explaining("Phrase pairs", help))
}
