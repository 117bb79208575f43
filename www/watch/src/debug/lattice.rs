//! The part of the search lattice that lies on the best whole derivations.

use std::collections::{BTreeMap, BinaryHeap};

use pleach::search::HypothesisId;
use pleach::{Error, Result};
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::data::Token;
use crate::run::Run;

const MOST_ARCS: usize = 1000;

/// Asks for the best `arcs` arcs of the lattice, with any more arcs that join those to the start.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LatticeOf {
    pub arcs: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LatticePart {
    /// By words covered, and then best first.
    pub nodes: Vec<LatticeNode>,
    /// Whether this part holds every whole derivation.
    pub is_whole: bool,
}

/// Hypotheses that were recombined.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LatticeNode {
    pub words: usize,
    /// The winner first.
    pub arcs: Vec<LatticeArc>,
}

/// A hypothesis, as a way into its node.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LatticeArc {
    pub token: Token,
    /// The index of the node that the hypothesis extends.
    pub from: Option<usize>,
    pub target: String,
    /// The best score of all, less the score of the best whole derivation through this arc.
    pub regret: f64,
}

/// Each node's hypotheses with their regrets, keyed by the node's winner.
type Nodes = BTreeMap<HypothesisId, Vec<(HypothesisId, f64)>>;

impl Request for LatticeOf {
    const NAME: &'static str = "lattice";
    type Response = LatticePart;

    fn respond(self, backend: &mut Backend) -> Result<LatticePart> {
        let run = backend.run()?;
        if run.recording.is_walk_through() {
            return Err(Error::new(
                "a walk-through has no lattice",
                "choose its sentence to see the search's",
            ));
        }
        let (nodes, is_whole) = best_arcs(run, self.arcs.min(MOST_ARCS));
        let words = |id| usize::from(run.entry(id).stack.words);
        let mut winners: Vec<HypothesisId> = nodes.keys().copied().collect();
        winners.sort_by_key(|id| (words(*id), nodes[id][0].1.to_bits()));

        let space = run.inspector.search.space();
        let arc = |&(id, regret): &(HypothesisId, f64)| {
            let origin = run.entry(id).origin;
            let target = origin
                .map(|(_, option)| space.source().target_text(space.options()[option].phrase));
            LatticeArc {
                token: run.token(id, run.last_step()),
                from: origin.and_then(|(previous, _)| {
                    winners.iter().position(|&winner| winner == previous)
                }),
                target: target.unwrap_or_default(),
                regret,
            }
        };
        let node = |id: &HypothesisId| LatticeNode {
            words: words(*id),
            arcs: nodes[id].iter().map(arc).collect(),
        };
        Ok(LatticePart { nodes: winners.iter().map(node).collect(), is_whole })
    }
}

/// Dijkstra's algorithm from the end. A back-pointer costs nothing, and a recombined hypothesis
/// costs its distance from the winner.
fn best_arcs(run: &Run, wanted: usize) -> (Nodes, bool) {
    let (search, score) = (&run.inspector.search, |id| run.entry(id).score);
    // Floats have no `Ord`, but the bits of a non-negative float order as the float does. The bits
    // are inverted so that the heap gives the least regret first.
    let waiting = |regret: f64, id, winner| (!regret.abs().to_bits(), id, winner);
    let best = search.finished()[0];
    let mut queue: BinaryHeap<_> =
        search.finished().iter().map(|&id| waiting(score(best) - score(id), id, id)).collect();
    let (mut nodes, mut count) = (Nodes::new(), 0);
    while count < wanted.max(1)
        && let Some((bits, mut id, mut winner)) = queue.pop()
    {
        let regret = f64::from_bits(!bits);
        loop {
            nodes.entry(winner).or_default().push((id, regret));
            count += 1;
            if id == winner {
                let losers = search.lattice().losers(winner);
                queue
                    .extend(losers.map(|loser| {
                        waiting(regret + score(winner) - score(loser), loser, winner)
                    }));
            }
            match run.entry(id).origin {
                Some((previous, _)) if !nodes.contains_key(&previous) => {
                    (id, winner) = (previous, previous)
                }
                _ => break,
            }
        }
    }
    (nodes, queue.is_empty())
}
