//! The paper's sentences: `<sent numparses="2"><word id="1" govid="2:0" dep="subj:*">MAN</word>…`.
//!
//! Pleach adds optional attributes: `id` and `logprob` on a sentence, and `lemma`, `tag` and
//! `feats` on a word.

mod read;
mod write;

pub(super) use read::{is_recognised, read_sentence};
pub use write::write;
