//! Lifting, licensed spans and the and-or graph, on seeded random trees.

use std::collections::BTreeSet;

use pleach::settings::SpanRule;
use pleach::syntax::{
    AndOrGraph, Constituents, Span, Tree, TreeFault, TreeState, WordSet, all_spans,
};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::oracle::{fixed_head, is_floating};
use crate::toy::{random_tree, tree};

fn for_random_trees(mut check: impl FnMut(&mut Pcg32, Tree)) {
    for seed in 0..300 {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let tree = random_tree(rng, 1 + seed as usize % 14);
        check(rng, tree);
    }
}

fn is_projective(tree: &Tree) -> bool {
    (0..tree.len()).all(|head| {
        let words: Vec<usize> =
            (0..tree.len()).filter(|&word| tree.dominates(head, word)).collect();
        words.windows(2).all(|pair| pair[0] + 1 == pair[1])
    })
}

#[test]
fn a_word_is_lifted_to_the_lowest_ancestor_that_dominates_the_words_between() {
    // "A hearing is scheduled on the issue today": the phrase "on the issue" belongs to "hearing".
    let crossing = tree(&[2, 4, 4, 0, 7, 7, 2, 4], "dep");
    assert_eq!(crossing.lifted().heads(), [2, 4, 4, 0, 7, 7, 4, 4]);
    // An arc over another root lands on the virtual root.
    assert_eq!(tree(&[0, 0, 1], "dep").lifted().heads(), [0, 0, 0]);
}

#[test]
fn lifting_gives_a_projective_tree_and_leaves_one_alone() {
    let mut lifted_some = 0;
    for_random_trees(|_, tree| {
        let lifted = tree.lifted();
        assert!(is_projective(&lifted), "{tree:?}");
        assert_eq!(lifted == tree, is_projective(&tree));
        assert!(
            (0..tree.len())
                .all(|word| lifted.governor(word).is_none_or(|g| tree.dominates(g, word)))
        );
        lifted_some += usize::from(lifted != tree);
    });
    assert!(lifted_some > 100);
}

#[test]
fn a_cycle_is_named_by_its_words() {
    let fault = Tree::new(vec![Some(1), Some(2), Some(3), Some(1)], vec![String::new(); 4]);
    assert_eq!(fault, Err(TreeFault::Cycle { words: vec![1, 2, 3] }));
}

#[test]
fn the_graph_has_just_the_fixed_spans() {
    for_random_trees(|rng, tree| {
        let (constituents, longest) = (Constituents::new(&tree), rng.random_range(1..9));
        let graph = AndOrGraph::new(&constituents, longest);
        let mut found: Vec<(Span, usize)> =
            graph.phrases().iter().map(|p| (p.span, p.head)).collect();
        found.sort();
        let fixed = |span: Span| Some((span, fixed_head(&tree.lifted(), &span.words())?));
        assert_eq!(
            found,
            all_spans(tree.len(), longest).into_iter().filter_map(fixed).collect::<Vec<_>>()
        );
    });
}

#[test]
fn each_span_rule_admits_what_its_definition_says() {
    for_random_trees(|_, tree| {
        let (constituents, lifted) = (Constituents::new(&tree), tree.lifted());
        let admitted = |rule: SpanRule| rule.admitted(&constituents, 5, 1);
        let such_that = |rule: &dyn Fn(&Span) -> bool| {
            all_spans(tree.len(), 5).into_iter().filter(rule).collect::<Vec<_>>()
        };
        let is_fixed = |span: &Span| fixed_head(&lifted, &span.words()).is_some();
        assert_eq!(admitted(SpanRule::Licensed), such_that(&is_fixed));
        assert_eq!(
            admitted(SpanRule::WellFormed),
            such_that(&|span| is_fixed(span) || is_floating(&lifted, &span.words()))
        );
        let drawn: BTreeSet<Span> = admitted(SpanRule::Random).into_iter().collect();
        assert_eq!(drawn.len(), such_that(&is_fixed).len());
        assert!((0..tree.len()).all(|word| drawn.contains(&Span::word(word))));
    });
}

#[test]
fn the_upward_walk_agrees_with_the_minimal_incomplete_constituent() {
    for_random_trees(|rng, tree| {
        let constituents = Constituents::new(&tree);
        let graph = AndOrGraph::new(&constituents, 4);
        let (mut progress, mut last) = (TreeState::default(), None);
        loop {
            let deepest = progress.minimal_incomplete(&constituents);
            let within =
                deepest.map_or(Span::new(0, tree.len()), |head| constituents.subtree(head));
            let is_valid = |span: Span| within.encloses(span) && !progress.covered.meets(span);
            let valid: Vec<usize> =
                (0..graph.phrases().len()).filter(|&p| is_valid(graph.phrases()[p].span)).collect();
            assert_eq!(graph.walk(last, progress.covered).choices, valid);
            let Some(&next) = valid.choose(rng) else { break };
            (progress, last) =
                (progress.after(graph.phrases()[next].span, &constituents), Some(next));
            assert_eq!(progress, TreeState::of(progress.covered, &constituents));
        }
        assert_eq!(progress.covered.len(), tree.len());
    });
}

#[test]
fn word_sets_act_as_sets_across_their_blocks() {
    let rng = &mut Pcg32::seed_from_u64(1);
    for density in [0.0, 0.02, 0.5, 0.98, 1.0] {
        let plain: Vec<usize> = (0..255).filter(|_| rng.random_bool(density)).collect();
        let set: WordSet = plain.iter().copied().collect();
        assert_eq!(set.iter().collect::<Vec<_>>(), plain);
        assert_eq!((set.len(), set.last()), (plain.len(), plain.last().copied()));
        let in_gaps: Vec<usize> = set.gaps(255).flat_map(Span::words).collect();
        assert_eq!(in_gaps, (0..255).filter(|word| !plain.contains(word)).collect::<Vec<_>>());
        for span in all_spans(255, 70) {
            let inside = plain.iter().filter(|&&word| span.contains(word)).count();
            assert_eq!((set.meets(span), set.includes(span)), (inside > 0, inside == span.len()));
        }
    }
}
