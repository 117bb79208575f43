//! A verdict in plain words.

use super::loss::WIDEST_STACK;
use super::table_gaps::{JunkEntry, TableGaps};
use super::{Explanation, Fate, Investigation, Remedy, Verdict};
use crate::feature::SourceSentence;
use crate::search::space::list;
use crate::search::{Blocked, Choice, SearchSpace};
use crate::syntax::Span;

/// `space` is `None` under a chart system.
pub fn summary(
    explanation: &Explanation,
    Investigation { decoder, pins_and_bans, .. }: &Investigation,
    sentence: &SourceSentence,
    space: Option<&SearchSpace>,
) -> String {
    let (forms, phrases) = (&sentence.forms, &explanation.phrases);
    let unit = if space.is_some() { "phrase" } else { "rule" };
    let source = |span: Span| quoted(&forms[span.words()].join(" "));
    let pair = |Choice { span, text }: &Choice| format!("{} → {}", source(*span), quoted(text));
    let reason = |span, blocked| match (space, blocked) {
        (Some(space), _) => {
            space.reason(explanation.parse, span, blocked, |word| forms[word].clone()).0
        }
        (None, Blocked::TooLong { longest }) => format!("max-span is {longest}"),
        (None, _) => "the setting `spans` does not admit that span".to_owned(),
    };
    let score = explanation.forced.as_ref().map_or(0.0, |forced| forced.translation.score);
    let margin = (score - explanation.best.translation.score).abs();
    let mut summary = match &explanation.verdict {
        Verdict::Best => "This is the decoder's own translation.".to_owned(),
        Verdict::NoPhrase { missing, unmatched } => {
            let restricted =
                if pins_and_bans.is_empty() { "" } else { " Pins and bans are in force." };
            no_phrase(unit, missing, &explanation.target, unmatched, forms) + restricted
        }
        Verdict::TableLimit { cut } => {
            let ranked = cut
                .iter()
                .map(|cut| format!("{} (number {})", pair(&phrases[cut.phrase]), cut.rank));
            let (limit, needed) =
                (decoder.settings().table_limit, cut.iter().map(|cut| cut.rank).max());
            format!(
                "The table limit of {limit} cut {}. A limit of {} makes this translation reachable.",
                list(ranked),
                needed.unwrap_or(limit)
            )
        }
        Verdict::Unlicensed { spans } => {
            let longest = decoder.settings().longest_span();
            let refused = spans.iter().map(|&span| {
                let blocked = if span.len() > longest {
                    Blocked::TooLong { longest }
                } else {
                    Blocked::NotAdmitted
                };
                format!(" It needs {} as one {unit}, but {}.", source(span), reason(span, blocked))
            });
            format!(
                "It uses a span that this system does not allow.{}",
                refused.collect::<String>()
            )
        }
        Verdict::OrderForbidden { phrase, blocked } => {
            let before: Vec<&str> =
                phrases[..*phrase].iter().map(|done| done.text.as_str()).collect();
            let place = if before.is_empty() {
                "first".to_owned()
            } else {
                format!("after {}", quoted(&before.join(" ")))
            };
            let why = reason(phrases[*phrase].span, *blocked);
            format!(
                "Its order is forbidden. {} cannot come {place}: {why}.",
                pair(&phrases[*phrase])
            )
        }
        Verdict::IllFormed { phrase } => format!(
            "Rules spell it, but {} cannot take what fills its gaps: the words would make no well-formed dependency structure.",
            pair(&phrases[*phrase])
        ),
        Verdict::Pruned { loss, remedy } => {
            let cure = match loss.fate {
                Fate::Unlisted => "A larger `rerank` may let it win.".to_owned(),
                _ => cure(remedy.as_ref(), &explanation.target.join(" ")),
            };
            let lost = match (space, phrases[..loss.phrases].last()) {
                (None, Some(rule)) if rule.span.len() == usize::from(loss.stack.words) => {
                    lost(loss.fate, &pair(rule))
                }
                (None, _) => {
                    let glued = source(Span::new(0, loss.stack.words.into()));
                    lost(loss.fate, &format!("its way of gluing {glued}"))
                }
                (Some(_), _) => lost(loss.fate, &prefix(&phrases[..loss.phrases])),
            };
            format!("It scores {} better than the winner, but {lost}. {cure}", difference(margin))
        }
        Verdict::Outscored { differences } => {
            let losses = differences.iter().filter(|one| one.target < one.best).take(3);
            let losses = losses
                .map(|one| format!("{} ({})", one.feature, difference(one.target - one.best)));
            if margin < super::ROUNDING {
                "It scores the same as the winner, which the search found first.".to_owned()
            } else {
                format!(
                    "The model prefers the winner by {}. This one loses most on {}.",
                    difference(margin),
                    list(losses)
                )
            }
        }
    };
    if !explanation.exhaustive {
        summary += " There were too many derivations to try them all, so a better one may exist.";
    }
    if explanation.forced.is_some() && explanation.marginal.is_none() {
        summary += " There are too many derivations to sum exactly.";
    }
    summary
}

/// Sentences on the unknown source words, and on a target word that only a junk entry gives.
pub fn table_gaps(explanation: &Explanation, source: &SourceSentence, gaps: &TableGaps) -> String {
    let forms = &source.forms;
    let table = if explanation.best.tree.is_some() { "rule table" } else { "phrase table" };
    let unknown = list(gaps.unknown.iter().map(|&word| quoted(&forms[word])));
    let mut text = match gaps.unknown.len() {
        0 => String::new(),
        1 => format!(
            " {unknown} is unknown: the {table} has no entry for that word alone, so the decoder can only copy it."
        ),
        _ => format!(
            " {unknown} are unknown: the {table} has no entry for those words alone, so the decoder can only copy them."
        ),
    };
    let has_lost = !matches!(explanation.verdict, Verdict::Best | Verdict::Pruned { .. });
    if let Some(JunkEntry { target_word, entry, ratio, usual }) =
        gaps.junk.as_ref().filter(|_| has_lost)
    {
        text += &format!(
            " Only a junk entry gives {}: the table rates {} → {} {ratio:.0} times less likely than {}.",
            quoted(&explanation.target[*target_word]),
            quoted(&forms[entry.span.words()].join(" ")),
            quoted(&entry.text),
            quoted(usual),
        );
    }
    text
}

fn no_phrase(
    unit: &str,
    missing: &[usize],
    target: &[String],
    unmatched: &[usize],
    source: &[String],
) -> String {
    let words = |positions: &[usize], words: &[String]| {
        list(positions.iter().map(|&at| quoted(&words[at])))
    };
    let gives = (!missing.is_empty())
        .then(|| format!("No {unit} of this sentence gives {}.", words(missing, target)));
    let takes = (!unmatched.is_empty())
        .then(|| format!("Nothing in the target translates {}.", words(unmatched, source)));
    match (gives, takes) {
        (Some(gives), Some(takes)) => format!("{gives} {takes}"),
        (Some(one), None) | (None, Some(one)) => one,
        (None, None) if unit == "rule" => {
            "Each word has a rule, but no derivation gives just these words in this order."
                .to_owned()
        }
        (None, None) => {
            "Each word has a phrase, but no set of them translates every source word just once."
                .to_owned()
        }
    }
}

fn prefix(phrases: &[Choice]) -> String {
    let texts: Vec<&str> = phrases.iter().map(|phrase| phrase.text.as_str()).collect();
    if texts.is_empty() { "its parse".to_owned() } else { quoted(&texts.join(" ")) }
}

fn lost(fate: Fate, part: &str) -> String {
    match fate {
        Fate::Histogram => format!("{part} was pruned from a full stack"),
        Fate::Threshold => {
            format!("{part} was pruned for falling too far below its stack's best")
        }
        Fate::Untried => format!("cube pruning never tried {part}"),
        Fate::Unlisted => "it is not among the translations that were reranked".to_owned(),
    }
}

fn cure(remedy: Option<&Remedy>, target: &str) -> String {
    let Some(Remedy { stack, without_beam, winner }) = remedy else {
        return format!("No stack of up to {WIDEST_STACK} keeps it.");
    };
    let beam = if *without_beam { ", with the beam off," } else { "" };
    let rival = if winner == target {
        String::new()
    } else {
        format!(", though {} then wins", quoted(winner))
    };
    format!("A stack of {stack}{beam} keeps it{rival}.")
}

fn quoted(text: &str) -> String {
    format!("“{text}”")
}

/// A difference of scores: two decimals, or more where two would show nothing.
fn difference(value: f64) -> String {
    if value.abs() < 0.005 { format!("{value:.4}") } else { format!("{value:.2}") }
}
