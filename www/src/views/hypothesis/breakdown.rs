//! The arithmetic of a hypothesis's score and future cost, as a table that adds up.

use pleach::feature::penalties;
use pleach_watch::{Concept, ExplainedTerm, FeatureEntry, Snapshot, counted, figure};
use yew::prelude::*;

use crate::views::text::{self, explained, score, term};

/// With `in_full`, each row shows its working; without, the working appears on hover or focus.
pub fn breakdown(snapshot: &Snapshot, in_full: bool) -> Html {
    let sums = &snapshot.breakdown;
    let row = |class: &'static str, title: Html, working: Vec<String>, value: String| {
        html! {
            <tr {class}>
                <th scope="row">{title}</th>
                if in_full {
                    <td class="working">{for working.iter().map(|line| html!(<span>{line}</span>))}</td>
                    <td class="figure">{value}</td>
                } else {
                    <td class="figure">{explained(&value, &working.join("\n"))}</td>
                }
            </tr>
        }
    };
    let counts =
        |feature: &&FeatureEntry| feature.gain != 0.0 || (in_full && !feature.terms.is_empty());
    let feature = |feature: &FeatureEntry| {
        let working = [format!("weight × value: {}", products(feature))]
            .into_iter()
            .chain(terms(&feature.terms));
        row(
            "feature",
            explained(&title(feature), &feature.help),
            working.collect(),
            text::gain(feature.gain),
        )
    };
    let said = |words: &str| vec![words.to_owned()];
    let estimates = if snapshot.chart.is_some() {
        said("a guess at what its words will score once they have heads")
    } else if snapshot.is_complete() {
        said("nothing is left to translate")
    } else {
        terms(&sums.estimates).collect()
    };
    let parent =
        snapshot.phrases.iter().rev().nth(1).map_or(snapshot.start, |phrase| phrase.hypothesis);
    let before = html!(<>{"Score of its parent, "}{text::name(parent)}</>);
    html! {
        <table class={classes!("ledger", (!in_full).then_some("brief"))}>
            <tbody>
                if snapshot.chart.is_some() {
                    {row("before", html!("Earlier rules"), said("all but the last rule, such as those in its gaps"), score(sums.before))}
                } else if !snapshot.phrases.is_empty() {
                    {row("before", before, said("before the last phrase was added"), score(sums.before))}
                }
                {for sums.features.iter().filter(counts).map(feature)}
                {row("sum", term(Concept::Score, "Score"), said("for the words translated so far"), score(sums.score))}
                if snapshot.chart.is_none() || sums.future != 0.0 {
                    {row("future", term(Concept::FutureCost, "Future cost"), estimates, text::gain(sums.future))}
                    {row("sum", term(Concept::Total, "Total"), said("score + future cost"), score(sums.score + sums.future))}
                }
            </tbody>
        </table>
    }
}

/// A "penalty" that raises the score puzzles readers, so the two counts are named by their effect.
fn title(feature: &FeatureEntry) -> String {
    let effect = if feature.gain > 0.0 { "Bonus" } else { "Cost" };
    let count = feature.values.iter().sum::<f64>().abs() as usize;
    match feature.name.as_str() {
        name if name == penalties::WORD.name => format!("{effect} for {}", counted(count, "word")),
        name if name == penalties::PHRASE.name => format!("{effect} for a phrase"),
        _ => feature.title.clone(),
    }
}

/// A feature's weights times its values, as a sum.
fn products(feature: &FeatureEntry) -> String {
    let trimmed =
        |value: f64| figure(value, 3).trim_end_matches('0').trim_end_matches('.').to_owned();
    let short = |value: f64| if value.fract() == 0.0 { trimmed(value) } else { score(value) };
    let sum = |parts: Vec<String>| parts.join(" + ").replace("+ −", "− ");
    let weights = &feature.weights;
    if weights.len() > 1 && weights.iter().all(|&weight| weight == weights[0]) {
        let values = feature.values.iter().map(|&value| short(value)).collect();
        format!("{} × ({})", trimmed(weights[0]), sum(values))
    } else {
        let product = |(&weight, &value)| format!("{} × {}", trimmed(weight), short(value));
        sum(weights.iter().zip(&feature.values).map(product).collect())
    }
}

fn terms(terms: &[ExplainedTerm]) -> impl Iterator<Item = String> {
    terms.iter().map(|term| format!("{}: {}", term.what, score(term.value)))
}
