//! The rules that fit the cell on show, or that the user may choose next.

use std::rc::Rc;

use pleach::search::Choice;
use pleach::syntax::Span;
use pleach_watch::{
    Candidate, Concept, GroupState, RuleGroup, Scene, Snapshot, counted, glue_names,
};
use yew::prelude::*;

use crate::highlight::{Highlight, use_highlight};
use crate::views::next::neighbour;
use crate::views::region::Region;
use crate::views::text;
use crate::widgets::Panel;
use crate::widgets::measure::{self, SMALLEST};

const WIDEST_PLACE: i32 = 160;
const GAIN_TIP: &str = "What the rule scores by itself. The language model then scores its words together with \
    those in its gaps.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub snapshot: Rc<Snapshot>,
    #[prop_or_default]
    pub class: Classes,
    /// Makes each rule that fits a button.
    #[prop_or_default]
    pub on_choose: Option<Callback<Choice>>,
}

#[component]
pub fn RulesView(Props { scene, snapshot, class, on_choose }: &Props) -> Html {
    let highlight = use_highlight();
    let Some(chart) = &snapshot.chart else { return Html::default() };
    let row = |group: &RuleGroup| {
        let is_blocked = group.state.obstacle().is_some();
        let target = |Candidate { target, gain }: &Candidate| {
            let is_named = group.is_glue && glue_names::ALL.contains(&target.as_str());
            let words = html!(<>{text::side(if is_named { "" } else { "target" }, target)}{" "}</>);
            let figure = html!(<span class="figure">{text::gain(*gain)}</span>);
            let choice = Choice { span: group.span, text: target.clone() };
            match on_choose {
                _ if is_blocked => words,
                Some(choose) => {
                    html!(<button class="candidate" onclick={choose.reform(move |_| choice.clone())}>{words}{figure}</button>)
                }
                None => html!(<span class="candidate">{words}{figure}</span>),
            }
        };
        let state = match group.state {
            GroupState::Used => "used",
            _ if is_blocked => "blocked",
            _ => "open",
        };
        let filling = |(gap, &span): (usize, &Span)| {
            format!("[{}] is {}", gap + 1, text::isolated(&words_of(scene, span)))
        };
        let tip = group.gaps.iter().enumerate().map(filling).collect::<Vec<_>>().join("\n");
        html! {
            <li class={classes!((highlight == Highlight::Span(group.span) && on_choose.is_some()).then_some("highlighted"))}
                data-highlight={Highlight::Span(group.span).attribute()}>
                <span class={classes!("chip", state)} data-tip={Some(tip).filter(|tip| !tip.is_empty())}>{source_side(scene, group)}</span>
                {for on_choose.as_ref().and_then(|_| place_of(scene, group)).map(|place| html!(<span class="after">{place}</span>))}
                <span class="candidates">
                    {for group.targets.iter().map(target)}
                    if group.more > 0 && !is_blocked { <span class="after">{format!("and {} more", group.more)}</span> }
                </span>
            </li>
        }
    };
    let list = |groups: &[RuleGroup]| {
        let heading = match (groups[0].state.obstacle(), on_choose) {
            (Some((title, meaning)), _) => text::explained(title, meaning),
            (None, Some(_)) => {
                html!(<><b>{text::term(Concept::Rule, "Rules")}{" that may come next"}</b><span>{"adds to score"}</span></>)
            }
            (None, None) => {
                html!(<><b>{text::term(Concept::Rule, "Rules")}{" that fit this cell"}</b>{text::explained("own score", GAIN_TIP)}</>)
            }
        };
        html!(<><h3>{heading}</h3><ul class="spans rules">{for groups.iter().map(row)}</ul></>)
    };
    html! {
        <Panel name="next" title={Region::Next.title()} class={class.clone()}
            tip="In a chart, the choices are rules: phrases that may have gaps.">
            {for chart.groups.chunk_by(|a, b| a.state.obstacle() == b.state.obstacle()).map(list)}
            if chart.unlisted > 0 {
                <p class="rationale">
                    {format!("{} fit too.", counted(chart.unlisted, "further source side"))}
                    if on_choose.is_some() { {" Click a word or a cell to list its rules."} }
                </p>
            }
        </Panel>
    }
}

fn words_of(scene: &Scene, span: Span) -> String {
    if span.is_empty() { "the start of the sentence".to_owned() } else { scene.text(span) }
}

/// What tells a rule's place from the others where the same source side fits.
fn place_of(scene: &Scene, group: &RuleGroup) -> Option<String> {
    let quoted = |words: &str| text::isolated(&measure::abridged(words, SMALLEST, WIDEST_PLACE));
    match group.gaps.is_empty() {
        true => neighbour(scene, group.span).map(|word| format!("after {}", quoted(&word))),
        false => (!group.is_glue).then(|| format!("over {}", quoted(&scene.text(group.span)))),
    }
}

/// A rule's source side at its place. Glue has only gaps, so it is named by what it adds.
fn source_side(scene: &Scene, group: &RuleGroup) -> Html {
    let symbols = match group.gaps[..] {
        [_, added] if group.is_glue => scene.text(added),
        [_] if group.is_glue => "all words".to_owned(),
        [] if group.is_glue => "no words".to_owned(),
        _ => group.source_side(scene),
    };
    text::side("", &symbols)
}
