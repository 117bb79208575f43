//! What each neighbouring method does to the open sentence.

mod filter;
mod orders;
mod prior;
mod projection;
mod spans;

use std::rc::Rc;

use pleach::limits::SENTENCE_WORDS;
use pleach::model::Parts;
use pleach::settings::Settings;
use pleach::syntax::{Sentence, Tree};
use pleach::train::parse_links;
use pleach::{Error, Result};
use serde::{Deserialize, Serialize};

use super::{Diagram, Sheet};
use crate::backend::{Backend, Request};
use crate::document::{Examine, Topic};
pub use prior::AlignSample;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Study {
    pub topic: Topic,
    pub diagrams: Vec<Rc<Diagram>>,
    pub figures: Rc<Sheet>,
    /// The translation, links and rules that were used.
    pub pair: [String; 2],
    pub rules: String,
    /// The names of the switches whose files this model lacks.
    pub lacking: Vec<String>,
}

/// A sentence as it was given, with a translation.
struct Case<'a> {
    sentence: &'a Sentence,
    tree: &'a Tree,
    target: Vec<String>,
    links: Vec<(usize, usize)>,
    parts: &'a Parts,
    settings: Settings,
}

impl Request for Examine {
    const NAME: &'static str = "examine";
    type Response = Study;

    fn respond(self, backend: &mut Backend) -> Result<Study> {
        let run = backend.run()?;
        let (_, best) = run.winner()?;
        let (given, decoder) =
            (run.inspector.sentence.restored(), run.inspector.search.space().decoder());
        let parse = given.parses.get(best.parse).ok_or_else(|| {
            Error::new("this sentence has no tree", "choose an example, or open a CoNLL-U file")
        })?;
        let (parts, settings) = (decoder.model().parts(), decoder.settings().clone());
        let (target, links) = (best.words, best.alignment);
        let mut case = Case { sentence: &given, tree: &parse.tree, target, links, parts, settings };
        let is_typed = self.pair.is_some();
        if let Some(pair) = self.pair.filter(|_| self.topic != Topic::Spans) {
            case.take_pair(&pair)?;
        }
        if case.target.len() > SENTENCE_WORDS {
            let problem = format!("the translation passes the limit of {SENTENCE_WORDS} words");
            return Err(Error::new(problem, "shorten it"));
        }
        let (diagrams, figures) = match self.topic {
            Topic::Spans | Topic::Prior => spans::study(&case),
            Topic::DependencyLms => projection::study(&case),
            Topic::Preordering => orders::preordering(&mut case, self.rules)?,
            Topic::Oracles => orders::oracles(&case),
            Topic::Filter => filter::study(&mut case, is_typed),
        };
        let links: Vec<String> = case.links.iter().map(|(s, t)| format!("{s}-{t}")).collect();
        let needs = [
            ("dependency-lm", parts.dependency_lm.is_none()),
            ("offsets", parts.offsets.is_none()),
            ("pair-order", parts.pair_order.is_none()),
        ];
        Ok(Study {
            topic: self.topic,
            diagrams: diagrams.into_iter().map(Rc::new).collect(),
            figures: Rc::new(figures),
            pair: [case.target.join(" "), links.join(" ")],
            rules: case.settings.preorder_rules,
            lacking: needs.iter().filter(|need| need.1).map(|need| need.0.to_owned()).collect(),
        })
    }
}

impl Case<'_> {
    fn take_pair(&mut self, [target, links]: &[String; 2]) -> Result<()> {
        self.target = target.split_whitespace().map(str::to_owned).collect();
        let lengths = (self.sentence.words.len(), self.target.len().min(SENTENCE_WORDS));
        self.links = parse_links(links, lengths)?.pairs().collect();
        Ok(())
    }

    /// The sentence under its tree, linked to the translation.
    fn diagram(&self, title: &str) -> Diagram {
        Diagram::new(title, self.sentence, Some(self.tree)).linked_to(&self.target, &self.links)
    }
}
