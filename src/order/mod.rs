//! Orders of a source sentence's words, chosen without translating.
//!
//! An *order* lists the sentence's positions in their new sequence: `[2, 0, 1]` moves the last word
//! to the front. If every subtree must stay contiguous, choosing an order comes down to permuting
//! each head with its dependents (Hunter and Resnik 2009, section 3.1). A head has few dependents,
//! so the best permutation can be found exactly.
//!
//! *Pre-ordering* ([`Preorderer`]) permutes the source towards the target's order before training
//! and decoding, by offsets, by the pair-order model or by rules. A reordering *oracle* (Khalilov
//! and Sima'an 2010) looks at a word alignment, and finds the order with the fewest crossing links.
//! [`OrderComparison`] measures the pre-orderings against the oracles.
//!
//! ```
//! use pleach::format::{Lines, sentences};
//! use pleach::order::{PreorderRules, Preorderer, crossings};
//!
//! let turkish = r#"<sent numparses="1">
//!     <word id="1" govid="3" dep="nsubj">çocuk</word>
//!     <word id="2" govid="3" dep="obj">kitabı</word>
//!     <word id="3" govid="0" dep="root">okudu</word>
//! </sent>"#;
//! let sentence = &sentences::read(Lines::from_str("input", turkish))?[0];
//! let order = Preorderer::Rules(PreorderRules::parse("nsubj < head < obj")?).order(sentence);
//! assert_eq!(order, [0, 2, 1]);
//!
//! let links_to_child_read_book = [(0, 0), (1, 2), (2, 1)];
//! assert_eq!(crossings(&[0, 1, 2], &links_to_child_read_book), 1);
//! assert_eq!(crossings(&order, &links_to_child_read_book), 0);
//! # Ok::<(), pleach::Error>(())
//! ```

mod blocks;
mod offsets;
mod oracle;
mod pairwise;
mod preorder;
mod rules;
mod subsets;
mod summary;

pub use oracle::{OrderComparison, OrderMethod, ScoredOrder, crossed_links, crossings};
pub use preorder::Preorderer;
pub use rules::{ENGLISH_RULES, PreorderRules};
pub use summary::{MethodTotals, OracleSummary};
