//! Why a span is blocked, in words.

use super::{Blocked, SearchSpace};
use crate::settings::SpanRule;
use crate::syntax::Span;

impl SearchSpace {
    /// A clause that says why, and the source words at fault. `word` spells a source word.
    pub fn reason(
        &self,
        parse: usize,
        span: Span,
        blocked: Blocked,
        word: impl Fn(usize) -> String,
    ) -> (String, Vec<usize>) {
        let jump_back = |gap: usize, limit: usize| {
            format!("the jump back to {} would pass the limit of {limit}", word(gap))
        };
        match blocked {
            Blocked::Covered { word: at } => (format!("{} is covered already", word(at)), vec![at]),
            Blocked::TooLong { longest: 1 } => ("a phrase has just one word".to_owned(), vec![]),
            Blocked::TooLong { longest } => {
                (format!("a phrase has at most {longest} words"), vec![])
            }
            Blocked::NotAdmitted => self.why_not_admitted(parse, span, word),
            Blocked::Splits { head } => {
                (format!("the subtree of {} must be finished first", word(head)), vec![head])
            }
            Blocked::Straddles { heads: [one, other] } => {
                let (first, second) = (word(one), word(other));
                (
                    format!("it would begin the subtrees of both {first} and {second}"),
                    vec![one, other],
                )
            }
            Blocked::Jump { length, limit } => {
                (format!("the jump to it is {length}, and the limit is {limit}"), vec![])
            }
            Blocked::LeavesGap { gap, limit } => (jump_back(gap, limit), vec![gap]),
            Blocked::DeadEnd { head, gap, limit } => (
                format!("after the subtree of {}, {}", word(head), jump_back(gap, limit)),
                vec![head, gap],
            ),
            Blocked::NoTranslation => ("it has no translation".to_owned(), vec![]),
            Blocked::Strands => {
                ("pins and bans would leave a word beside it untranslated".to_owned(), vec![])
            }
        }
    }

    fn why_not_admitted(
        &self,
        parse: usize,
        span: Span,
        word: impl Fn(usize) -> String,
    ) -> (String, Vec<usize>) {
        let constituents = &self.source.parses[parse].constituents;
        let tops: Vec<usize> = constituents.tops(span).collect();
        let left_out = span.words().filter(|inner| !tops.contains(inner)).find_map(|inner| {
            Some((inner, (constituents.dependents(inner) - span.into()).iter().next()?))
        });
        match (&tops[..], left_out) {
            _ if self.decoder().settings().spans == SpanRule::Random => {
                ("it was not drawn".to_owned(), vec![])
            }
            ([_, _, ..], _) => {
                let count = match tops.len() {
                    2 => "two".to_owned(),
                    3 => "three".to_owned(),
                    many => many.to_string(),
                };
                (format!("it has {count} heads, {}", list(tops.iter().map(|&top| word(top)))), tops)
            }
            (_, Some((inner, outside))) => (
                format!("it takes {} without its dependent {}", word(inner), word(outside)),
                vec![outside],
            ),
            _ => ("the span rule does not admit it".to_owned(), vec![]),
        }
    }
}

/// As in "a, b and c".
pub fn list(items: impl Iterator<Item = String>) -> String {
    let mut items: Vec<String> = items.collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}
