//! What pair order and the soft constraints made of each phrase.

use pleach::feature::{Note, Term};

use crate::data::{Breach, PairDecision, Snapshot};

/// `steps` holds the terms of each of the snapshot's phrases.
pub fn add_order(snapshot: &mut Snapshot, steps: &[Vec<Term>]) {
    for (phrase, terms) in steps.iter().enumerate() {
        for term in terms {
            match term.note {
                Note::PairOrder { left, right, kept, .. } => {
                    let (first, second) = if kept { (left, right) } else { (right, left) };
                    let probability = libm::exp(term.value);
                    snapshot.decisions.push(PairDecision { first, second, probability, phrase });
                }
                Note::UnlicensedSpan { .. } => {
                    snapshot.breaches.push(Breach { phrase, subtree: None })
                }
                Note::Interruption { ref heads } => {
                    let breach = |&head: &usize| Breach { phrase, subtree: Some(head) };
                    snapshot.breaches.extend(heads.iter().map(breach));
                }
                _ => {}
            }
        }
    }
}
