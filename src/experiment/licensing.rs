//! How much of a phrase table is left to a decoder that uses only licensed spans.

use serde::{Deserialize, Serialize};

use crate::model::PhraseTable;
use crate::settings::SpanRule;
use crate::syntax::{Constituents, Sentence, all_spans};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct KeptShare {
    pub kept: usize,
    pub all: usize,
}

/// Licensed spans against all spans, each up to its usual length, as in the paper's section 5.2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Licensing {
    pub spans: KeptShare,
    /// The table's entries for the spans.
    pub entries: KeptShare,
    /// The entries for two or more words. Single words, which have the most entries, are always
    /// licensed.
    pub longer_entries: KeptShare,
}

impl KeptShare {
    fn count(&mut self, count: usize, is_kept: bool) {
        self.all += count;
        self.kept += if is_kept { count } else { 0 };
    }

    pub fn percent(self) -> f64 {
        if self.all == 0 { 100.0 } else { 100.0 * self.kept as f64 / self.all as f64 }
    }
}

impl Licensing {
    /// Over the first parse of each sentence; `None` if no sentence has one.
    pub fn measure(table: &PhraseTable, sentences: &[Sentence], lowercase: bool) -> Option<Self> {
        let mut licensing = Self::default();
        for (sentence, tree) in sentences.iter().filter_map(|one| Some((one, one.tree()?))) {
            let (constituents, forms) = (Constituents::new(tree), sentence.model_forms(lowercase));
            for span in all_spans(forms.len(), SpanRule::All.default_max_span()) {
                let is_kept = span.len() <= SpanRule::Licensed.default_max_span()
                    && constituents.head(span).is_some();
                let entries = table.lookup(&forms[span.words()]).len();
                licensing.spans.count(1, is_kept);
                licensing.entries.count(entries, is_kept);
                licensing.longer_entries.count(if span.len() > 1 { entries } else { 0 }, is_kept);
            }
        }
        (licensing.spans.all > 0).then_some(licensing)
    }

    pub fn sentence(&self) -> String {
        format!(
            "Licensing keeps {:.1}% of the test set's spans, and {:.1}% of the table's entries \
             for them ({:.1}% of those for two or more words).",
            self.spans.percent(),
            self.entries.percent(),
            self.longer_entries.percent()
        )
    }
}
