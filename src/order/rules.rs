//! Pre-ordering by rules that a person types (after Singh and Bandyopadhyay).
//!
//! ```text
//! # Under a verb: the subject, the verb, its objects, and then all the rest.
//! VERB|AUX: nsubj < head < obj|iobj < *
//! ```

use super::blocks::arrange;
use super::pairwise::cheapest_order;
use crate::syntax::{Tree, Word};
use crate::{Error, Result, limits};

/// Rules that give a tree with Universal Dependencies labels roughly the order of English.
pub const ENGLISH_RULES: &str = include_str!("../../samples/rules/english.txt");

const HEAD: &str = "head";
const REST: &str = "*";
const EXAMPLE: &str = "write a chain such as `VERB: nsubj < head < obj|iobj`";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PreorderRules(Vec<Rule>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Rule {
    /// The tags of the heads that the rule applies to; none means all.
    tags: Vec<String>,
    /// Each name with its place in the chain.
    places: Vec<(String, usize)>,
}

impl PreorderRules {
    /// An error has the line within `text`.
    pub fn parse(text: &str) -> Result<Self> {
        let mut rules = Vec::new();
        for (number, line) in (1..).zip(text.lines()) {
            let line = line.split('#').next().unwrap_or_default().trim();
            if rules.len() == limits::RULES && !line.is_empty() {
                let problem = format!("there are more rules than the limit of {}", limits::RULES);
                return Err(Error::new(problem, "join some with `|`").at_line(number));
            } else if !line.is_empty() {
                rules.push(Rule::parse(line).map_err(|error| error.at_line(number))?);
            }
        }
        Ok(Self(rules))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The first rule that gives two blocks different places decides which block comes first. If
    /// decisions run in a circle, as few decisions as possible are broken.
    pub(super) fn order(&self, words: &[Word], tree: &Tree) -> Vec<usize> {
        arrange(tree, |head, blocks| {
            let Some(head) = head else { return (0..blocks.len()).collect() };
            let label = |word: usize| (word != head).then(|| tree.label(word));
            let places: Vec<Vec<Option<usize>>> = (self.0.iter())
                .filter(|rule| rule.tags.is_empty() || rule.tags.contains(&words[head].tag))
                .map(|rule| blocks.iter().map(|block| rule.place(label(block.word))).collect())
                .collect();
            let is_broken = |first: usize, second: usize| {
                let mut placed = places.iter().filter_map(|rule| rule[first].zip(rule[second]));
                placed.find(|(a, b)| a != b).is_some_and(|(a, b)| a > b)
            };
            cheapest_order(blocks.len(), |first, second| is_broken(first, second).into()).order
        })
    }
}

impl Rule {
    fn parse(line: &str) -> Result<Self> {
        // A label may have a colon too, but no space after the colon.
        let (tags, chain) = match line.split_once(": ").or_else(|| line.split_once(":\t")) {
            Some((tags, chain)) => (names(tags)?, chain),
            None => (Vec::new(), line),
        };
        if !chain.contains('<') {
            return Err(Error::new("the rule has no `<`, so it orders nothing", EXAMPLE));
        }
        let mut places: Vec<(String, usize)> = Vec::new();
        for (place, link) in chain.split('<').enumerate() {
            for name in names(link)? {
                if places.iter().any(|(known, _)| *known == name) {
                    let problem = format!("the rule names `{}` twice", name.escape_debug());
                    return Err(Error::new(problem, "give it one place"));
                }
                places.push((name, place));
            }
        }
        let is_tag = |start: &str| !start.is_empty() && start.chars().all(char::is_uppercase);
        if tags.is_empty() && places[0].0.split_once(':').is_some_and(|(start, _)| is_tag(start)) {
            return Err(Error::new("a tag runs into the label after it", "put a space after `:`"));
        }
        Ok(Self { tags: tags.into_iter().filter(|tag| tag != REST).collect(), places })
    }

    /// The place of a dependent with this label, or with none, of the head. `nmod` stands for
    /// `nmod:poss` too, unless the rule names `nmod:poss` itself.
    fn place(&self, label: Option<&str>) -> Option<usize> {
        let named = |name: &str| Some(self.places.iter().find(|(own, _)| own == name)?.1);
        let own = match label {
            None => named(HEAD),
            Some(label) => named(label).or_else(|| named(label.split_once(':')?.0)),
        };
        own.or_else(|| named(REST))
    }
}

/// The alternatives in `a|b`.
fn names(text: &str) -> Result<Vec<String>> {
    let check = |name: &str| {
        let odd = name.chars().find(|&c| c.is_whitespace() || c.is_control() || "<>,;".contains(c));
        let problem = match odd {
            None if !name.is_empty() => return Ok(name.to_owned()),
            None => "a name is missing beside a `<`, `|` or `:`".to_owned(),
            Some(' ' | '\t') => "two names have no `<` or `|` between them".to_owned(),
            Some(odd) => format!("a name cannot have `{}` in it", odd.escape_debug()),
        };
        Err(Error::new(problem, EXAMPLE))
    };
    text.split('|').map(str::trim).map(check).collect()
}
