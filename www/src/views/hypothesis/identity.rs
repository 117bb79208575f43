//! What a hypothesis is: the paper's three-line box, and the back-pointer chain.

use pleach::syntax::Span;
use pleach_watch::{Concept, Dependency, Placed, Scene, Snapshot, counted};
use yew::prelude::*;

use crate::highlight::Highlight;
use crate::views::text;

/// The words covered, the dependencies that are half-translated, and the translation.
pub fn paper_box(scene: &Scene, snapshot: &Snapshot, highlight: Highlight) -> Html {
    let nodes = scene.nodes(snapshot.parse);
    let word = |word: usize| text::source(Span::word(word), &scene.words[word]);
    let half = |(dependent, state): (usize, &Dependency)| {
        let &Dependency::HalfTranslated { distance: Some(distance), governor_placed } = state
        else {
            return None;
        };
        let (label, governor) = (&nodes[dependent].label, nodes[dependent].governor?);
        let (placed, awaited) =
            if governor_placed { (governor, dependent) } else { (dependent, governor) };
        let notation = format!(
            "The paper writes (({label}, {}, {}), {distance}): the label, the numbers of the head and the dependent, and the distance.",
            governor + 1,
            dependent + 1,
        );
        Some(html! {
            <li class={classes!(highlight.arc(governor, dependent).then_some("highlighted"))}
                data-highlight={Highlight::Arc(governor, dependent).attribute()}>
                {word(placed)}{format!(", {} back, waits for ", counted(distance as usize, "word"))}{word(awaited)}
                {" "}{text::explained(&format!("({label})"), &notation)}
            </li>
        })
    };
    let halves: Vec<Html> = snapshot.dependencies.iter().enumerate().filter_map(half).collect();
    let mut spans: Vec<Span> = snapshot.phrases.iter().map(|phrase| phrase.span).collect();
    spans.sort_by_key(|span| span.start());
    html! {
        <dl class="paper-box">
            <dt>{"Covers"}</dt>
            <dd>
                if spans.is_empty() { {"no words"} }
                {for spans.iter().map(|&span| html!(<>{text::source(span, &scene.text(span))}{" "}</>))}
            </dd>
            if !halves.is_empty() {
                <dt>{text::term(Concept::HalfTranslated, "Waiting")}</dt>
                <dd><ul>{for halves}</ul></dd>
            }
            <dt>{"Reads"}</dt>
            <dd>{text::target(&snapshot.text())}</dd>
        </dl>
    }
}

/// The hypotheses that this one grew from, with the phrase that each added.
pub fn chain(
    scene: &Scene,
    snapshot: &Snapshot,
    highlight: Highlight,
    on_select: Option<&Callback<u32>>,
) -> Html {
    let name = |id: u32, span: Span| {
        let class =
            classes!("token", highlight.hypothesis(id, Some(span)).then_some("highlighted"));
        let pointer = Highlight::Hypothesis(id, span).attribute();
        match on_select.filter(|_| snapshot.recorded) {
            None => html!(<span {class} data-highlight={pointer}>{text::name(id)}</span>),
            Some(select) => html! {
                <button {class} data-highlight={pointer} onclick={select.reform(move |_| id)}>{text::name(id)}</button>
            },
        }
    };
    let link = |phrase: &Placed| {
        html! {
            <li>
                <span class="arrow" data-highlight={Highlight::Span(phrase.span).attribute()}>
                    {"+ "}<bdi>{scene.text(phrase.span)}</bdi>{" ="}
                </span>
                {name(phrase.hypothesis, phrase.span)}
            </li>
        }
    };
    html! {
        <ol class="chain" aria-label="Back-pointer chain">
            <li>{name(snapshot.start, Span::default())}</li>
            {for snapshot.phrases.iter().map(link)}
        </ol>
    }
}
