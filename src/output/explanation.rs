//! An explanation as text for people, and as JSON.

use std::f64::consts::LN_10;

use serde::Serialize;

use super::Entry;
use crate::feature::FeatureInfo;
use crate::search::Choice;
use crate::search::explain::{Explanation, Verdict};
use crate::syntax::Sentence;

pub fn text(explanation: &Explanation) -> String {
    let Explanation { verdict, summary, target, best, forced, nearest, .. } = explanation;
    let row = |name: &str, score: Option<f64>, words: &[String]| {
        let score = score.map_or("-".to_owned(), |score| format!("{score:.3}"));
        format!("  {name:<8}{score:>10}  {}", words.join(" "))
    };
    let mut lines = vec![format!("{}: {summary}", verdict.name())];
    lines.push(row("target", forced.as_ref().map(|forced| forced.translation.score), target));
    if *verdict != Verdict::Best {
        lines.push(row("winner", Some(best.translation.score), &best.translation.words));
    }
    if let Some(nearest) = nearest {
        let translation = &nearest.derivation.translation;
        let edits =
            format!("  ({} word edit{})", nearest.edits, if nearest.edits == 1 { "" } else { "s" });
        lines.push(row("nearest", Some(translation.score), &translation.words) + &edits);
    }
    if let Some(marginal) = explanation.marginal {
        let note = format!("the target's derivations summed; {:.3} in log10", marginal / LN_10);
        lines.push(row("marginal", Some(marginal), &[note]));
    }
    if let Verdict::Outscored { differences } = verdict {
        lines.push(format!(
            "\n  {:<24}{:>10}{:>10}{:>12}",
            "weighted feature", "target", "winner", "difference"
        ));
        lines.extend(differences.iter().map(|one| {
            format!(
                "  {:<24}{:>10.3}{:>10.3}{:>+12.3}",
                one.feature,
                one.target,
                one.best,
                one.target - one.best
            )
        }));
    }
    lines.join("\n")
}

pub fn json(
    index: usize,
    sentence: &Sentence,
    explanation: &Explanation,
    features: &[FeatureInfo],
) -> String {
    #[derive(Serialize)]
    struct Report<'a> {
        index: usize,
        id: Option<&'a str>,
        #[serde(flatten)]
        verdict: &'a Verdict,
        summary: &'a str,
        target: String,
        phrases: &'a [Choice],
        best: Entry<'a>,
        forced: Option<Entry<'a>>,
        marginal: Option<f64>,
        nearest: Option<Entry<'a>>,
        edits: Option<usize>,
        exhaustive: bool,
    }

    let Explanation {
        verdict, summary, target, best, forced, phrases, nearest, exhaustive, ..
    } = explanation;
    let report = Report {
        index,
        id: sentence.id.as_deref(),
        verdict,
        summary,
        target: target.join(" "),
        phrases,
        best: Entry::new(&best.translation, features),
        forced: forced.as_ref().map(|forced| Entry::new(&forced.translation, features)),
        marginal: explanation.marginal,
        nearest: nearest.as_ref().map(|near| Entry::new(&near.derivation.translation, features)),
        edits: nearest.as_ref().map(|nearest| nearest.edits),
        exhaustive: *exhaustive,
    };
    serde_json::to_string(&report).expect("a report is plain data")
}
