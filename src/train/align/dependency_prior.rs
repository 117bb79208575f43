//! Dependency-aware alignment, after Ma and Way (2010): a prior that favours links which keep
//! dependency-linked words together.
//!
//! A dependency is *kept together* when its two words are linked to one word of the other sentence,
//! or to the two words of a dependency there; where that sentence has no tree, two neighbours count
//! as a dependency. Each dependency kept together multiplies an alignment's prior by [`REWARD`].

use serde::Serialize;

use super::UNLINKED;
use crate::syntax::Tree;
use crate::train::{Alignment, Corpus};

const REWARD: f32 = 2.0;

/// The prior for one sentence pair in one direction.
#[derive(Clone, Copy)]
pub(super) struct DependencyPrior<'a> {
    pub generated: &'a Tree,
    pub given: Option<&'a Tree>,
}

impl DependencyPrior<'_> {
    /// Rewards each given word to which a link from `word` would keep dependencies together.
    pub fn weigh(self, word: usize, links: &[u8], weights: &mut [f32]) {
        let partners = self.generated.dependents(word).chain(self.generated.governor(word));
        for link in partners.map(|partner| links[partner]).filter(|&link| link != UNLINKED) {
            for (choice, weight) in weights.iter_mut().enumerate() {
                if are_together(self.given, choice, link.into()) {
                    *weight *= REWARD;
                }
            }
        }
    }
}

#[inline]
fn are_together(tree: Option<&Tree>, a: usize, b: usize) -> bool {
    match tree {
        Some(tree) => a == b || tree.governor(a) == Some(b) || tree.governor(b) == Some(a),
        None => a.abs_diff(b) <= 1,
    }
}

/// What the prior does to one sentence pair, for a picture.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct PriorEffect {
    pub source: Vec<String>,
    pub target: Vec<String>,
    pub source_tree: Option<Tree>,
    pub target_tree: Option<Tree>,
    pub without: Cohesion,
    pub with: Cohesion,
}

/// An alignment, and the dependencies that it keeps together, each named by its dependent.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Cohesion {
    pub links: Alignment,
    pub source_together: Vec<usize>,
    pub target_together: Vec<usize>,
}

/// Compares a pair's links from [`super::align`] without the prior and with it.
pub fn prior_effect(
    corpus: &Corpus,
    pair: usize,
    without: &Alignment,
    with: &Alignment,
) -> PriorEffect {
    let sides = [corpus.source(), corpus.target()];
    let trees = sides.map(|side| side.tree(pair));
    let cohesion = |links: &Alignment| {
        let mirrored = links.pairs().map(|(source, target)| (target, source)).collect();
        Cohesion {
            links: links.clone(),
            source_together: kept_together(trees[0], trees[1], links),
            target_together: kept_together(trees[1], trees[0], &mirrored),
        }
    };
    let [source, target] =
        sides.map(|side| side.forms(pair).into_iter().map(String::from).collect());
    let [source_tree, target_tree] = trees.map(Option::<&Tree>::cloned);
    PriorEffect {
        source,
        target,
        source_tree,
        target_tree,
        without: cohesion(without),
        with: cohesion(with),
    }
}

fn kept_together(tree: Option<&Tree>, other: Option<&Tree>, links: &Alignment) -> Vec<usize> {
    let governors = tree.map_or(&[][..], Tree::governors).iter().enumerate();
    let dependencies = governors.filter_map(|(dependent, &governor)| Some((dependent, governor?)));
    let kept = dependencies.filter(|&(dependent, governor)| {
        links.targets(dependent).any(|a| links.targets(governor).any(|b| are_together(other, a, b)))
    });
    kept.map(|(dependent, _)| dependent).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_dependency_kept_together_multiplies_the_weight() {
        let tree = |governors: &[Option<usize>]| {
            Tree::new(governors.to_vec(), vec![String::new(); governors.len()]).unwrap()
        };
        // The middle word governs the others, which are linked to given words 0 and 2.
        let (generated, links) = (tree(&[Some(1), None, Some(1)]), [0, UNLINKED, 2]);
        let weights = |given| {
            let mut weights = [1.0; 5];
            DependencyPrior { generated: &generated, given }.weigh(1, &links, &mut weights);
            weights
        };
        assert_eq!(weights(None), [REWARD, REWARD * REWARD, REWARD, REWARD, 1.0]);
        let given = tree(&[Some(4), Some(4), Some(4), Some(2), None]);
        assert_eq!(weights(Some(&given)), [REWARD, 1.0, REWARD, REWARD, REWARD * REWARD]);
    }
}
