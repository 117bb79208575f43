//! From words to dependency trees: a tagger, a lemmatiser and a parser, learnt from a treebank.
//!
//! Hunter and Resnik's decoder starts from a parser's trees, and can search several parses of a
//! sentence at once, each with its log probability (their section 4.1.3). A [`Parser`] makes those
//! parses in four steps.
//!
//! 1. The [`Tagger`] gives each word its part of speech and its morphology.
//! 2. The [`Lemmatiser`] rewrites each word's ending.
//! 3. Every [`Factor`] that a tree could have, such as an arc or a pair of siblings, gets a score
//!    from its features. [`eisner`]'s algorithm finds the K trees whose factors have the highest
//!    sum, and the sum over all trees, which makes each score a log probability.
//! 4. A classifier labels the arcs of each tree.
//!
//! The search is exact, and covers the projective trees: those whose arcs do not cross. The parser
//! learns from any other tree by lifting it first, as the decoder does with the trees it is given.
//!
//! A parser takes words. [`Orthography`] makes words of text as people write it.
//!
//! ```
//! use pleach::format::{Lines, sentences};
//! use pleach::parse::Parser;
//! use pleach::syntax::Sentence;
//!
//! let treebank = "\
//! 1 the   the  DET  _ _ 2 det   _ _
//! 2 dog   dog  NOUN _ _ 3 nsubj _ _
//! 3 barks bark VERB _ _ 0 root  _ _
//!
//! 1 birds bird NOUN _ _ 2 nsubj _ _
//! 2 sing  sing VERB _ _ 0 root  _ _
//! ";
//! let treebank = sentences::read(Lines::from_str("treebank", treebank))?;
//! let parser = Parser::train(&treebank).expect("the treebank has trees");
//!
//! let parsed = parser.parse(&Sentence::from_text("the birds sing"), 2)?;
//! assert_eq!((&*parsed.words[1].tag, &*parsed.words[1].lemma), ("NOUN", "bird"));
//! let [best, second] = &parsed.parses[..] else { panic!("two parses were asked for") };
//! assert_eq!(best.tree.heads(), [2, 3, 0]);
//! assert_eq!(best.tree.labels(), ["det", "nsubj", "root"]);
//! assert!(second.log_probability < best.log_probability && best.log_probability < 0.0);
//! # Ok::<(), pleach::Error>(())
//! ```

mod classifier;
pub mod eisner;
mod factor;
mod factor_features;
mod labeller;
mod lemmatiser;
mod orthography;
mod tag_dictionary;
mod tagger;
mod token;
mod tree_model;
mod weights;

pub use classifier::Classifier;
pub use factor::{Direction, Factor, FactorTable};
pub use lemmatiser::{LemmaRule, Lemmatiser};
pub use orthography::{Casing, CasingCounts, Orthography, Tokenised, Tokeniser, WrittenTokens};
pub use tag_dictionary::TagDictionary;
pub use tagger::Tagger;
pub use weights::WeightTable;

use crate::syntax::{Parse, Sentence, Tree};
use crate::{Result, limits};
use token::Tokens;
use tree_model::TrainingTree;

/// All that is learnt from a treebank. A parser never changes, so threads can share it.
#[derive(Clone, Debug, PartialEq)]
pub struct Parser {
    pub tagger: Tagger,
    pub lemmatiser: Lemmatiser,
    /// The weights of the factors' features.
    pub factors: WeightTable,
    pub labeller: Classifier,
}

impl Parser {
    /// Learns from each sentence's first tree. `None` if no sentence has a tree.
    pub fn train<'a>(treebank: impl IntoIterator<Item = &'a Sentence>) -> Option<Self> {
        let is_usable = |one: &&Sentence| !one.words.is_empty() && one.check(true).is_ok();
        let treebank: Vec<&Sentence> = treebank.into_iter().filter(is_usable).collect();
        if treebank.is_empty() {
            return None;
        }
        let (tagger, lemmatiser) = (Tagger::train(&treebank), Lemmatiser::train(&treebank));
        let prepare = |sentence: &&Sentence| TrainingTree {
            tokens: Tokens::new(&sentence.words),
            tree: reachable(&sentence.parses[0].tree),
        };
        let trees: Vec<TrainingTree> = treebank.iter().map(prepare).collect();
        let (factors, labeller) = (tree_model::train(&trees), labeller::train(&trees));
        Some(Self { tagger, lemmatiser, factors, labeller })
    }

    /// The sentence with tags, lemmas and its `count` likeliest trees, best first. Only the forms
    /// of the given words are read. A short sentence may have fewer trees, and an empty one has
    /// none.
    pub fn parse(&self, sentence: &Sentence, count: usize) -> Result<Sentence> {
        let mut parsed = sentence.words_alone();
        parsed.check(false)?;
        if parsed.words.is_empty() {
            return Ok(parsed);
        }
        self.tagger.tag(&mut parsed.words);
        for word in &mut parsed.words {
            word.lemma = self.lemmatiser.lemma(word);
        }
        let tokens = Tokens::new(&parsed.words);
        let scores = tree_model::factor_scores(&self.factors, &tokens);
        let total = eisner::log_partition(&scores);
        for found in eisner::best_trees(&scores, count.clamp(1, limits::PARSES)) {
            let labels = labeller::labels(&self.labeller, &tokens, &found.governors);
            let tree = Tree::new(found.governors, labels).expect("the search makes only trees");
            let log_probability = f64::from(found.score - total).min(0.0);
            parsed.parses.push(Parse { tree, log_probability });
        }
        Ok(parsed)
    }
}

/// The nearest tree that the search can make: any later root hangs from the first, and crossing
/// arcs are lifted.
fn reachable(tree: &Tree) -> Tree {
    let root = tree.governors().iter().position(Option::is_none);
    let governor = |word: usize| tree.governor(word).or(root.filter(|&root| root != word));
    let governors = (0..tree.len()).map(governor).collect();
    Tree::new(governors, tree.labels().to_vec()).expect("joining roots makes no cycle").lifted()
}
