//! The arithmetic of a hypothesis's score and future cost, as a table that adds up.

use pleach_watch::{ExplainedTerm, FeatureEntry, ScoreBreakdown, figure};
use yew::prelude::*;

use super::text::score;

pub fn breakdown(breakdown: &ScoreBreakdown, is_start: bool) -> Html {
    let counts = |feature: &&FeatureEntry| {
        let is_weighed = feature.weights.iter().any(|&weight| weight != 0.0);
        is_weighed
            && (!feature.terms.is_empty() || feature.values.iter().any(|&value| value != 0.0))
    };
    let idle = breakdown.features.iter().filter(|feature| !counts(feature));
    let idle: Vec<&str> = idle.map(|feature| feature.title.as_str()).collect();
    html! {
        <table class="ledger">
            if !is_start {
                {row("before", "Score before", Html::default(), breakdown.before)}
            }
            {for breakdown.features.iter().filter(counts).map(feature)}
            {row("sum", "Score", html! {
                if !is_start && !idle.is_empty() {
                    <span class="what">{format!("0 added by {}", idle.join(", ").to_lowercase())}</span>
                }
            }, breakdown.score)}
            {row("future", "Future cost", terms(&breakdown.estimates), breakdown.future)}
            {row("sum", "Rank", html!(<span class="what">{"score + future cost, by which a stack prunes"}</span>),
                breakdown.score + breakdown.future)}
        </table>
    }
}

fn row(class: &'static str, title: &str, working: Html, value: f64) -> Html {
    html! {
        <tr {class}>
            <th scope="row">{title}</th>
            <td class="working">{working}</td>
            <td class="figure">{score(value)}</td>
        </tr>
    }
}

fn feature(feature: &FeatureEntry) -> Html {
    let trimmed = |value: f64| {
        let digits = figure(value, 3);
        digits.trim_end_matches('0').trim_end_matches('.').to_owned()
    };
    let short = |value: f64| if value.fract() == 0.0 { trimmed(value) } else { score(value) };
    let weights = &feature.weights;
    let sum = |parts: Vec<String>| parts.join(" + ").replace("+ −", "− ");
    let products = if weights.len() > 1 && weights.iter().all(|&weight| weight == weights[0]) {
        let values = feature.values.iter().map(|&value| short(value)).collect();
        format!("{} × ({})", trimmed(weights[0]), sum(values))
    } else {
        let product = |(&weight, &value)| format!("{} × {}", trimmed(weight), short(value));
        sum(weights.iter().zip(&feature.values).map(product).collect())
    };
    let working = html! {<>
        <span class="product">{products}</span>{terms(&feature.terms)}
    </>};
    row("feature", &feature.title, working, feature.gain)
}

fn terms(terms: &[ExplainedTerm]) -> Html {
    let term = |term: &ExplainedTerm| {
        html! {
            <span class="term"><span class="what">{&term.what}</span>{":\u{a0}"}{score(term.value)}</span>
        }
    };
    terms.iter().map(term).collect()
}
