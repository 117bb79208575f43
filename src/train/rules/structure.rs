//! The well-formed pieces of a target tree (Shen, Xu and Weischedel 2010, definitions 1 and 2).

use super::extract::GappedSpan;
use crate::limits::FLOATING_SISTERS;
use crate::model::Head;
use crate::syntax::{Span, Tree};

/// Whether a span is *fixed*, as one head with some of its whole subtrees is, or *floating*, as whole
/// subtrees of one outer head are.
pub fn is_well_formed(tree: &Tree, span: Span) -> bool {
    let roots: Vec<usize> = roots(tree, span).collect();
    let outer = (0..tree.len()).filter(|&word| !span.contains(word));
    let mut open = outer.filter_map(|word| tree.governor(word)).filter(|&head| span.contains(head));
    match roots[..] {
        [root] => open.all(|head| head == root),
        [first, ..] if roots.len() <= FLOATING_SISTERS && tree.governor(first).is_some() => {
            let are_sisters = roots.iter().all(|&root| tree.governor(root) == tree.governor(first));
            are_sisters && open.next().is_none()
        }
        _ => false,
    }
}

/// The head of each symbol of a target side, whose span and gaps are well-formed.
pub fn heads(tree: &Tree, side: GappedSpan) -> impl Iterator<Item = Head> {
    let is_floating = roots(tree, side.whole).nth(1).is_some();
    side.symbols().map(move |symbol| {
        // The roots of a floating gap all have the same head.
        match roots(tree, symbol.span).next().and_then(|root| tree.governor(root)) {
            Some(head) if side.whole.contains(head) => Head::Symbol(side.position_of(head) as u8),
            Some(head) if is_floating && head < side.whole.start() => Head::ToLeft,
            Some(_) if is_floating => Head::ToRight,
            _ => Head::Root,
        }
    })
}

/// The words of a span whose head is not in the span.
fn roots(tree: &Tree, span: Span) -> impl Iterator<Item = usize> {
    span.words().filter(move |&word| tree.governor(word).is_none_or(|head| !span.contains(head)))
}
