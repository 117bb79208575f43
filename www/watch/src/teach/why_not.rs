//! An [`explain`] verdict, in terms of the views.

use std::rc::Rc;

use pleach::Result;
use pleach::search::Choice;
use pleach::search::explain::{Explanation, Remedy, Verdict, explain};
use pleach::settings::Settings;
use pleach::syntax::Span;
use serde::{Deserialize, Serialize};

use super::Sheet;
use crate::backend::{Backend, Recorded, Request};
use crate::chart::ChartRun;
use crate::data::{BlockedSpan, Obstacle, Snapshot, counted};
use crate::document::{Derivation, Variant};
use crate::inspector::Inspector;

/// Asks why this translation did not win. A blank text means the decoder's own translation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WhyNot(pub String);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    /// The verdict's name, as in `pleach explain`.
    pub verdict: String,
    pub summary: String,
    /// The log of the summed probability of all the derivations of the user's translation.
    pub marginal: Option<f64>,
    /// The user's translation as phrases, or as words if no phrases spell it. The flag marks a part
    /// that is at fault.
    pub parts: Vec<(Choice, bool)>,
    /// The longest prefix of the user's translation that the search allows or keeps.
    pub reached: Rc<Snapshot>,
    /// The blocked span at which `reached` stops.
    pub refused: Option<Span>,
    /// The winner, or the nearest translation that can be reached.
    pub rival: Rc<Snapshot>,
    pub rival_title: String,
    /// The features of the user's translation (or of the nearest) against the winner's. `None` if
    /// the two are the same.
    pub features: Option<Rc<Sheet>>,
    /// The step at which the search loses the user's translation.
    pub step: Option<usize>,
    /// A change of settings that removes the obstacle, with its title.
    pub cure: Option<(String, Variant)>,
}

impl Request for WhyNot {
    const NAME: &'static str = "why-not";
    type Response = Finding;

    fn respond(self, backend: &mut Backend) -> Result<Finding> {
        let setup = backend.setup().clone();
        let run = backend.recorded()?;
        let target = if self.0.trim().is_empty() { run.best().text.clone() } else { self.0 };
        let decoder = run.decoder().clone();
        let explanation = explain(&decoder, run.sentence(), &setup.pins_and_bans, &target)?;
        let Explanation { verdict, best, forced, nearest, .. } = &explanation;

        let (title, own) = match (forced, nearest) {
            (None, Some(nearest)) => ("Nearest", &nearest.derivation),
            _ => ("Yours", forced.as_ref().unwrap_or(best)),
        };
        let pair = [&own.translation, &best.translation];
        let (rival_title, rival) = match nearest {
            Some(nearest) => {
                (format!("The nearest reachable: {} away", counted(nearest.edits, "edit")), own)
            }
            None => ("The decoder's translation".to_owned(), best),
        };
        let mut summary = explanation.summary.clone();
        if let Verdict::Outscored { .. } = verdict {
            for feature in decoder.features() {
                let title = feature.title.to_lowercase();
                summary =
                    summary.replace(&format!(" {} (-", feature.name), &format!(" {title} (−"));
            }
        }
        let event =
            if let Verdict::Pruned { loss, .. } = verdict { Some(loss.event) } else { None };
        let ((reached, refused), rival, step) = match run {
            Recorded::Phrases(run) => {
                let inspector = &mut run.inspector;
                (reach(inspector, &explanation), inspector.snapshot(&rival.path, 0), event)
            }
            Recorded::Chart(run) => (
                (reach_in_chart(run, &explanation), None),
                run.snapshot_of_whole(&rival.translation),
                event.and_then(|event| run.step_of_event(event)),
            ),
        };
        Ok(Finding {
            verdict: verdict.name().to_owned(),
            summary,
            marginal: explanation.marginal,
            parts: parts(&explanation),
            reached: Rc::new(reached),
            refused,
            rival: Rc::new(rival),
            rival_title,
            features: (own != best)
                .then(|| Rc::new(Sheet::of_rivals([title, "Decoder"], &decoder, pair))),
            step,
            cure: cure(verdict, setup.variant(), decoder.settings()),
        })
    }
}

fn parts(Explanation { verdict, phrases, target, .. }: &Explanation) -> Vec<(Choice, bool)> {
    let is_at_fault = |index: usize| match verdict {
        Verdict::Best | Verdict::Outscored { .. } => false,
        Verdict::NoPhrase { missing, .. } => missing.contains(&index),
        Verdict::TableLimit { cut } => cut.iter().any(|cut| cut.phrase == index),
        Verdict::Unlicensed { spans } => spans.contains(&phrases[index].span),
        Verdict::OrderForbidden { phrase, .. } | Verdict::IllFormed { phrase } => index == *phrase,
        Verdict::Pruned { loss, .. } => index + 1 == loss.phrases,
    };
    let word = |text: &String| Choice { span: Span::default(), text: text.clone() };
    let parts =
        if phrases.is_empty() { target.iter().map(word).collect() } else { phrases.clone() };
    parts.into_iter().enumerate().map(|(index, part)| (part, is_at_fault(index))).collect()
}

/// The whole derivation if the chart has one, and else as many of its rules as the chart allows.
fn reach_in_chart(
    run: &ChartRun,
    Explanation { forced, phrases, parse, .. }: &Explanation,
) -> Snapshot {
    let spelt = Derivation { parse: *parse, choices: phrases.clone() };
    match forced {
        Some(forced) => run.snapshot_of_whole(&forced.translation),
        None => run.snapshot_of_pieces(&run.pieces(&spelt).0, None),
    }
}

/// The hypothesis at which the translation stops, and the span that stops it.
fn reach(inspector: &mut Inspector, explanation: &Explanation) -> (Snapshot, Option<Span>) {
    let Explanation { verdict, phrases, parse, .. } = explanation;
    let before = match verdict {
        Verdict::Pruned { loss, .. } => loss.phrases,
        Verdict::Unlicensed { spans } => {
            phrases.iter().take_while(|phrase| !spans.contains(&phrase.span)).count()
        }
        _ => phrases.len(),
    };
    let spelt = Derivation { parse: *parse, choices: phrases.clone() };
    let (path, _) = inspector.allowed(&spelt.prefix(before));
    let mut snapshot = inspector.snapshot(&path, 0);
    let mut refuse = |span: Span, why: String, culprits: Vec<usize>| {
        let obstacle = Obstacle::NoTranslation;
        snapshot.next.blocked.insert(0, BlockedSpan { span, obstacle, why, culprits });
        span
    };
    let refused = match verdict {
        Verdict::NoPhrase { unmatched, .. } => unmatched.first().map(|&word| {
            refuse(Span::word(word), "nothing in yours translates it".to_owned(), unmatched.clone())
        }),
        Verdict::TableLimit { cut } => cut.first().map(|cut| {
            let why = format!("the translation that you want is only its number {}", cut.rank);
            refuse(phrases[cut.phrase].span, why, Vec::new())
        }),
        Verdict::Unlicensed { .. } => phrases.get(before).map(|phrase| phrase.span),
        Verdict::OrderForbidden { phrase, .. } => Some(phrases[*phrase].span),
        _ => None,
    };
    refused.into_iter().for_each(|span| inspector.list_blocked(&mut snapshot, &path, span));
    (snapshot, refused)
}

fn cure(verdict: &Verdict, mut variant: Variant, settings: &Settings) -> Option<(String, Variant)> {
    let title = match *verdict {
        Verdict::Pruned { remedy: Some(Remedy { stack, without_beam, .. }), .. } => {
            variant.stack = Some(stack);
            if without_beam {
                variant.settings = Some(Settings { beam: None, ..settings.clone() });
            }
            let name = if settings.grammar.needs_chart() { "pop limit" } else { "stack" };
            format!("Use a {name} of {stack}{}", if without_beam { " and no beam" } else { "" })
        }
        Verdict::TableLimit { ref cut } => {
            let table_limit = cut.iter().map(|cut| cut.rank).max()?;
            variant.settings = Some(Settings { table_limit, ..settings.clone() });
            format!("Use a table limit of {table_limit}")
        }
        _ => return None,
    };
    Some((title, variant))
}
