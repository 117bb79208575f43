//! What pair order and the soft constraints made of each phrase.

use pleach::feature::{Mark, Term};

use crate::data::{Breach, PairDecision, Snapshot};

/// `steps` holds the terms of each of the snapshot's phrases.
pub fn add_order(snapshot: &mut Snapshot, steps: &[Vec<Term>]) {
    for (phrase, terms) in steps.iter().enumerate() {
        for term in terms {
            match term.note.mark {
                Some(Mark::PairOrder { first, second }) => {
                    let probability = libm::exp(term.value);
                    snapshot.decisions.push(PairDecision { first, second, probability, phrase });
                }
                Some(Mark::UnlicensedSpan) => {
                    snapshot.breaches.push(Breach { phrase, subtree: None })
                }
                Some(Mark::Interruption { ref heads }) => {
                    let breach = |&head: &usize| Breach { phrase, subtree: Some(head) };
                    snapshot.breaches.extend(heads.iter().map(breach));
                }
                _ => {}
            }
        }
    }
}
