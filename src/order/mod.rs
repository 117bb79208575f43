//! Orders of a sentence's words: those that pre-ordering chooses, and the best that an alignment
//! allows. An order lists the sentence's positions, in their new sequence.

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
