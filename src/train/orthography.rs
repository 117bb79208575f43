//! How a corpus's two languages are written, which is what raw text must be fitted to.

use super::{Corpus, Side};
use crate::parse::{Orthography, Tokeniser};
use crate::syntax::Sentence;

impl Corpus {
    pub fn orthography(&self) -> Orthography {
        let (source, target) = (self.source().tokeniser(), self.target().tokeniser());
        Orthography { source, target, casing: self.target().capitals.casing() }
    }

    /// From here on, each sentence that is read without a tree is tokenised, by the conventions of
    /// the treebanks and the pairs so far.
    pub fn expect_raw_text(&mut self) {
        self.tokenisers = Some([self.source().tokeniser(), self.target().tokeniser()]);
    }
}

impl Side {
    fn tokeniser(&self) -> Tokeniser {
        fn forms(sentence: &Sentence) -> Vec<&str> {
            sentence.words.iter().map(|word| word.form.as_str()).collect()
        }
        let own = (0..self.len()).map(|sentence| self.forms(sentence));
        Tokeniser::learn(own.chain(self.treebank.iter().map(forms)), &self.written)
    }
}
