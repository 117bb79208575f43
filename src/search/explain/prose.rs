//! A verdict in plain words.

use super::loss::WIDEST_STACK;
use super::table_gaps::{JunkEntry, TableGaps};
use super::{Explanation, Fate, Loss, Remedy, Verdict};
use crate::search::space::list;
use crate::search::{Blocked, Choice, PinsAndBans, SearchSpace};
use crate::syntax::Span;

pub fn summary(
    explanation: &Explanation,
    space: &SearchSpace,
    pins_and_bans: &PinsAndBans,
) -> String {
    let (forms, phrases) = (&space.source().forms, &explanation.phrases);
    let source = |span: Span| quoted(&forms[span.words()].join(" "));
    let pair = |Choice { span, text }: &Choice| format!("{} → {}", source(*span), quoted(text));
    let reason = |span, blocked| {
        space.reason(explanation.parse, span, blocked, |word| forms[word].clone()).0
    };
    let score = explanation.forced.as_ref().map_or(0.0, |forced| forced.translation.score);
    let margin = (score - explanation.best.translation.score).abs();
    let mut summary = match &explanation.verdict {
        Verdict::Best => "This is the decoder's own translation.".to_owned(),
        Verdict::NoPhrase { missing, unmatched } => {
            let restricted =
                if pins_and_bans.is_empty() { "" } else { " Pins and bans are in force." };
            no_phrase(missing, &explanation.target, unmatched, forms) + restricted
        }
        Verdict::TableLimit { cut } => {
            let ranked = cut
                .iter()
                .map(|cut| format!("{} (number {})", pair(&phrases[cut.phrase]), cut.rank));
            let (limit, needed) =
                (space.decoder().settings().table_limit, cut.iter().map(|cut| cut.rank).max());
            format!(
                "The table limit of {limit} cut {}. A limit of {} makes this translation reachable.",
                list(ranked),
                needed.unwrap_or(limit)
            )
        }
        Verdict::Unlicensed { spans } => {
            let longest = space.decoder().settings().longest_span();
            let refused = spans.iter().map(|&span| {
                let blocked = if span.len() > longest {
                    Blocked::TooLong { longest }
                } else {
                    Blocked::NotAdmitted
                };
                format!(" It needs {} as one phrase, but {}.", source(span), reason(span, blocked))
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
        Verdict::Pruned { loss, remedy } => {
            let cure = match loss.fate {
                Fate::Unlisted => "A larger `rerank` may let it win.".to_owned(),
                _ => cure(remedy.as_ref(), &explanation.target.join(" ")),
            };
            format!(
                "It scores {margin:.3} better than the winner, but {}. {cure}",
                lost(loss, phrases)
            )
        }
        Verdict::Outscored { differences } => {
            let losses = differences.iter().filter(|one| one.target < one.best).take(3);
            let losses =
                losses.map(|one| format!("{} ({:.3})", one.feature, one.target - one.best));
            if margin < super::ROUNDING {
                "It scores the same as the winner, which the search found first.".to_owned()
            } else {
                format!(
                    "The model prefers the winner by {margin:.3}. It loses most on {}.",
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
pub fn table_gaps(explanation: &Explanation, space: &SearchSpace, gaps: &TableGaps) -> String {
    let forms = &space.source().forms;
    let unknown = list(gaps.unknown.iter().map(|&word| quoted(&forms[word])));
    let mut text = match gaps.unknown.len() {
        0 => String::new(),
        1 => format!(
            " {unknown} is unknown: the phrase table has no entry for that word alone, so the decoder can only copy it."
        ),
        _ => format!(
            " {unknown} are unknown: the phrase table has no entry for those words alone, so the decoder can only copy them."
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
    missing: &[usize],
    target: &[String],
    unmatched: &[usize],
    source: &[String],
) -> String {
    let words = |positions: &[usize], words: &[String]| {
        list(positions.iter().map(|&at| quoted(&words[at])))
    };
    let gives = (!missing.is_empty())
        .then(|| format!("No phrase of this sentence gives {}.", words(missing, target)));
    let takes = (!unmatched.is_empty())
        .then(|| format!("Nothing in the target translates {}.", words(unmatched, source)));
    match (gives, takes) {
        (Some(gives), Some(takes)) => format!("{gives} {takes}"),
        (Some(one), None) | (None, Some(one)) => one,
        (None, None) => {
            "Each word has a phrase, but no set of them translates every source word just once."
                .to_owned()
        }
    }
}

fn lost(loss: &Loss, phrases: &[Choice]) -> String {
    let texts: Vec<&str> =
        phrases[..loss.phrases].iter().map(|phrase| phrase.text.as_str()).collect();
    let prefix = if texts.is_empty() { "its parse".to_owned() } else { quoted(&texts.join(" ")) };
    match loss.fate {
        Fate::Histogram => format!("{prefix} was pruned from a full stack"),
        Fate::Threshold => {
            format!("{prefix} was pruned for falling too far below its stack's best")
        }
        Fate::Untried => format!("cube pruning never tried {prefix}"),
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
