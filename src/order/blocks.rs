//! Orders that keep subtrees contiguous: a permutation of each head and its dependents.

use crate::syntax::Tree;

/// What moves as one: a head by itself, or a dependent with its whole subtree.
pub struct Block {
    /// The head, or the dependent.
    pub word: usize,
    pub words: Vec<usize>,
}

/// The order of a lifted tree's words. `permute` is given each head (`None` for the virtual root)
/// with its blocks in source order, and returns the blocks' numbers in their new order.
pub fn arrange(
    tree: &Tree,
    mut permute: impl FnMut(Option<usize>, &[Block]) -> Vec<usize>,
) -> Vec<usize> {
    arrange_under(tree, None, &mut permute)
}

fn arrange_under(
    tree: &Tree,
    head: Option<usize>,
    permute: &mut impl FnMut(Option<usize>, &[Block]) -> Vec<usize>,
) -> Vec<usize> {
    let mut blocks = Vec::new();
    for word in 0..tree.len() {
        if Some(word) == head {
            blocks.push(Block { word, words: vec![word] });
        } else if tree.governor(word) == head {
            blocks.push(Block { word, words: arrange_under(tree, Some(word), permute) });
        }
    }
    let order = if blocks.len() > 1 { permute(head, &blocks) } else { (0..blocks.len()).collect() };
    order.into_iter().flat_map(|block| &blocks[block].words).copied().collect()
}
