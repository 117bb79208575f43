//! The stack search of Hunter and Resnik's section 4, which is phrase-based beam search with a
//! tree to limit what may come next.
//!
//! The search starts from the empty hypothesis, one for each parse (section 4.1.3). It then takes
//! the stacks in order of the words that they cover. When a stack's turn comes, nothing more can
//! arrive in it, since every extension covers more words than the hypothesis that it extends. Each
//! hypothesis that has survived there is extended by every valid next span (section 4.1.2), in
//! every translation, and the results go to later stacks, which recombine and prune them (section
//! 4.3). The best hypothesis that covers every word is the translation.
//!
//! With no pruning the search is exact. Here a stack of one keeps only the best first phrase, and
//! so misses the best sentence:
//!
//! ```
//! let table = "eine ||| a ||| 0.6\neine ||| an ||| 0.4\nEule ||| owl ||| 1";
//! let lm = "\\data\\\nngram 1=5\nngram 2=1\n\n\\1-grams:\n\
//!           -1 <s>\n-1 </s>\n-1 a\n-1 an\n-2 owl\n\n\\2-grams:\n-0.1 an owl\n\n\\end\\\n";
//! let translate = |stack: &str| {
//!     let files = pleach::Builder::new().file("phrase-table", table).file("lm.arpa", lm);
//!     let (decoder, _) = files.set("search", "stack").set("stack", stack).build()?;
//!     let sentence = pleach::Sentence::from_text("eine Eule");
//!     Ok::<_, pleach::Error>(decoder.translate(&sentence, 1, &mut Default::default())?[0].text())
//! };
//! assert_eq!(translate("1")?, "a owl");
//! assert_eq!(translate("0")?, "an owl");
//! # Ok::<(), pleach::Error>(())
//! ```

use super::beam::Stacks;
use super::{Event, HypothesisId, Observer, SearchSpace};
use crate::Result;

/// Fills the stacks, up to those that cover the whole sentence.
pub fn search(
    space: &mut SearchSpace,
    stacks: &mut Stacks,
    observer: &mut impl Observer,
) -> Result<()> {
    stacks.add_empty_hypotheses(space, observer);
    for words in 0..space.source().len() {
        while let Some(survivors) = stacks.close_next(words, observer) {
            refuse_if_hopeless(space, stacks, &survivors)?;
            for hypothesis in survivors {
                observer.see(Event::Expanding { hypothesis });
                for next in space.valid_next_spans(stacks.lattice[hypothesis].state) {
                    for option in next.options() {
                        stacks.extend(space, hypothesis, &next, option, observer);
                    }
                }
                stacks.check_limits(space.size())?;
            }
        }
    }
    Ok(())
}

/// Refuses a search that would pass the search limit, before its time is spent. Stacks grow until
/// the middle of the sentence, so each stack up to there will need at least this one's extensions.
fn refuse_if_hopeless(
    space: &mut SearchSpace,
    stacks: &Stacks,
    survivors: &[HypothesisId],
) -> Result<()> {
    let mut extensions_to_come = 0;
    for &hypothesis in survivors {
        let state = stacks.lattice[hypothesis].state;
        let words = usize::from(space.coverage(state.coverage).words);
        let stacks_to_middle = (space.source().len() / 2).saturating_sub(words).max(1);
        extensions_to_come += space.count_extensions(state) as u64 * stacks_to_middle as u64;
        stacks.check_room_for(extensions_to_come)?;
    }
    Ok(())
}
