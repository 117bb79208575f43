//! The plain stack search: a hypothesis that survives is extended in every valid way.

use super::{Event, HypothesisId, Observer, SearchSpace, stacks::Stacks};

pub fn expand<O: Observer>(
    space: &mut SearchSpace,
    stacks: &mut Stacks,
    hypothesis: HypothesisId,
    observer: &mut O,
) {
    observer.see(Event::Expanding { hypothesis });
    let state = stacks.lattice[hypothesis].state;
    for number in space.moves(state.coverage) {
        let next = *space.get_move(number);
        if space.reaches(state, &next) {
            for option in next.options() {
                stacks.extend(space, hypothesis, &next, option, observer);
            }
        }
    }
}

/// About how many extensions the whole search needs at least, judged by a stack that is about to
/// be expanded, so that a hopeless search is refused before its time is spent. Stacks grow until
/// the middle of the sentence. Counting stops once it is past `limit`.
pub fn foresee(
    space: &mut SearchSpace,
    stacks: &Stacks,
    survivors: &[HypothesisId],
    limit: u64,
) -> u64 {
    let mut extensions = stacks.work;
    for &hypothesis in survivors {
        let state = stacks.lattice[hypothesis].state;
        let words = usize::from(space.coverage(state.coverage).words);
        let columns_alike = (space.source().len() / 2).saturating_sub(words).max(1);
        let moves = space.moves(state.coverage).map(|number| space.get_move(number));
        let options: usize =
            moves.filter(|next| space.reaches(state, next)).map(|next| next.options().len()).sum();
        extensions += options as u64 * columns_alike as u64;
        if extensions > limit {
            break;
        }
    }
    extensions
}
