//! One hypothesis: its back-pointer chain, the paper's three-line box, and its arithmetic.

use std::rc::Rc;

use pleach::feature::offset;
use pleach::syntax::Span;
use pleach_watch::{Dependency, Placed, Scene, Snapshot};
use yew::prelude::*;

use super::{breakdown::breakdown, text};
use crate::highlight::{Highlight, use_highlight};
use crate::widgets::{Panel, use_flag};

/// A longer chain shows only its last links until it is asked for, or it would hide the arithmetic.
const LONG_CHAIN: usize = 8;
const LINKS_OF_A_LONG_CHAIN: usize = 3;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub snapshot: Rc<Snapshot>,
    /// Makes the hypotheses of the chain buttons.
    #[prop_or_default]
    pub on_select: Option<Callback<u32>>,
    #[prop_or_default]
    pub tools: Html,
}

#[component]
pub fn HypothesisView(props: &Props) -> Html {
    let Props { scene, snapshot, .. } = props;
    let highlight = use_highlight();
    let whole_chain = use_flag();
    let is_cut = snapshot.phrases.len() > LONG_CHAIN && !whole_chain.is_up();
    let elided = if is_cut { snapshot.phrases.len() - LINKS_OF_A_LONG_CHAIN } else { 0 };
    let name = |id: u32, span: Span| {
        let class = classes!("token", highlight.hypothesis(id, Some(span)).then_some("lit"));
        let pointer = Highlight::Hypothesis(id, span).attribute();
        match props.on_select.as_ref().filter(|_| snapshot.recorded) {
            None => html!(<span {class} data-highlight={pointer}>{text::name(id)}</span>),
            Some(select) => html! {
                <button {class} data-highlight={pointer} onclick={select.reform(move |_| id)}>
                    {text::name(id)}
                </button>
            },
        }
    };
    let link = |phrase: &Placed| {
        html! {
            <li>
                <span class="arrow" data-highlight={Highlight::Span(phrase.span).attribute()}>
                    <bdi>{scene.text(phrase.span)}</bdi>
                </span>
                {name(phrase.hypothesis, phrase.span)}
            </li>
        }
    };
    html! {
        <Panel name="hypothesis" title="Hypothesis" tools={props.tools.clone()}
            note={html!(<b class="name">{text::name(snapshot.id())}</b>)}>
            <div class="identity">
                {paper_box(scene, snapshot, highlight)}
                <ol class="chain" aria-label="Back-pointer chain">
                    <li>{name(snapshot.start, Span::default())}</li>
                    if elided > 0 {
                        <li>
                            <button class="elision" onclick={whole_chain.raise()}>{format!("{elided} more")}</button>
                        </li>
                    }
                    {for snapshot.phrases[elided..].iter().map(link)}
                </ol>
            </div>
            {breakdown(&snapshot.breakdown, snapshot.phrases.is_empty())}
        </Panel>
    }
}

/// The words covered; the dependencies covered and those half-translated; the translation.
fn paper_box(scene: &Scene, snapshot: &Snapshot, highlight: Highlight) -> Html {
    let nodes = scene.parses.get(snapshot.parse).map_or(&[][..], |parse| &parse.nodes);
    let half = |(dependent, state): (usize, &Dependency)| {
        let &Dependency::HalfTranslated { distance: Some(distance), .. } = state else {
            return None;
        };
        let (label, governor) = (&nodes[dependent].label, nodes[dependent].governor?);
        let class = classes!("half", highlight.arc(governor, dependent).then_some("lit"));
        Some(html! {
            <span {class} data-highlight={Highlight::Arc(governor, dependent).attribute()}>
                {format!("(({label}, {}, {}), {distance})", governor + 1, dependent + 1)}
            </span>
        })
    };
    let scores_offsets =
        snapshot.breakdown.features.iter().any(|feature| feature.name == offset::WEIGHT.name);
    let halves = snapshot.dependencies.iter().enumerate().filter_map(half).enumerate();
    html! {
        <div class="paper-box">
            <div title="The words covered">{format!("{{{}}}", word_numbers(&snapshot.covered))}</div>
            <div hidden={!scores_offsets} title="The number of dependencies covered, and those that are half-translated: ((label, governor, dependent), words back)">
                <span class="covered-count">{snapshot.stack.dependencies}</span>{" {"}
                {for halves.map(|(index, half)| html!(<>{if index > 0 { ", " } else { "" }}{half}</>))}
                {"}"}
            </div>
            <div title="The translation so far">{text::target(&snapshot.text())}</div>
        </div>
    }
}

/// Counted from 1, with long runs as ranges.
fn word_numbers(covered: &[bool]) -> String {
    let (mut numbers, mut first) = (Vec::new(), 1);
    for run in covered.chunk_by(|a, b| a == b) {
        match run {
            [true, ..] if run.len() > 6 => {
                numbers.push(format!("{first}–{}", first + run.len() - 1))
            }
            [true, ..] => numbers.extend((first..first + run.len()).map(|n| n.to_string())),
            _ => {}
        }
        first += run.len();
    }
    numbers.join(", ")
}
