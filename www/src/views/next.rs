//! The phrases that may come next, and why the others may not.

use std::rc::Rc;

use pleach::search::Choice;
use pleach::syntax::Span;
use pleach_watch::{BlockedSpan, Candidate, Obstacle, OpenSpan, Placed, Scene, Snapshot, counted};
use yew::prelude::*;

use super::text;
use crate::highlight::{Highlight, use_highlight};
use crate::widgets::{Memo, Panel, memos};

/// A group with more blocked spans than this starts shut.
const SHORT_GROUP: usize = 4;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub snapshot: Rc<Snapshot>,
    /// Makes the translations buttons.
    #[prop_or_default]
    pub on_choose: Option<Callback<Choice>>,
    /// Makes the blocked spans buttons.
    #[prop_or_default]
    pub on_blocked: Option<Callback<Span>>,
}

#[component]
pub fn NextView(props: &Props) -> Html {
    let highlight = use_highlight();
    // The groups that the user has opened or shut.
    let chosen = use_state(Vec::<(Obstacle, bool)>::new);
    let next = &props.snapshot.next;

    let group = |spans: &[BlockedSpan]| {
        let obstacle = spans[0].obstacle;
        let by_default = obstacle < Obstacle::NoTranslation && spans.len() <= SHORT_GROUP;
        let choice = chosen.iter().find(|(kind, _)| *kind == obstacle);
        let shown = choice.map_or(by_default, |&(_, shown)| shown);
        let chosen = chosen.clone();
        let onclick = move |_| {
            let others = chosen.iter().copied().filter(|(kind, _)| *kind != obstacle);
            chosen.set(others.chain([(obstacle, !shown)]).collect());
        };
        html! {
            <div class="obstacle" key={obstacle.title()}>
                <button class="disclosure" aria-expanded={shown.to_string()} {onclick}>
                    {obstacle.title()}<span class="count">{spans.len()}</span>
                </button>
                if shown {
                    <ul class="spans">{for spans.iter().map(|span| blocked(span, props, highlight))}</ul>
                }
            </div>
        }
    };
    let open = |open: &OpenSpan| Open {
        open: open.clone(),
        words: props.scene.text(open.span),
        is_lit: highlight.span(open.span),
        on_choose: props.on_choose.clone(),
    };
    let note = html! {
        if !props.snapshot.is_complete() {
            {format!("{} open, {} blocked", counted(next.open.len(), "span"), next.blocked.len())}
        }
    };
    html! {
        <Panel name="next" title="Next phrases" {note}>
            <p class="summary">{text::prose(&next.summary)}</p>
            <ul class="spans">{memos(next.open.iter().map(open))}</ul>
            if props.snapshot.is_complete() {
                <ol class="spans" aria-label="The phrases of the translation">
                    {for props.snapshot.phrases.iter().map(|phrase| placed(phrase, props, highlight))}
                </ol>
            }
            <div class="obstacles">
                {for next.blocked.chunk_by(|a, b| a.obstacle == b.obstacle).map(group)}
            </div>
        </Panel>
    }
}

#[derive(PartialEq)]
struct Open {
    open: OpenSpan,
    words: String,
    is_lit: bool,
    on_choose: Option<Callback<Choice>>,
}

impl Memo for Open {
    fn draw(&self) -> Html {
        let OpenSpan { span, ref translations, more } = self.open;
        let candidate = |candidate: &Candidate| {
            let content = html! {<>
                {text::target(&candidate.target)}{" "}
                <span class="figure">{text::score(candidate.gain)}</span>
            </>};
            let choice = Choice { span, text: candidate.target.clone() };
            match &self.on_choose {
                None => html!(<span class="candidate">{content}</span>),
                Some(choose) => html! {
                    <button class="candidate" onclick={choose.reform(move |_| choice.clone())}>
                        {content}
                    </button>
                },
            }
        };
        html! {
            <li class={classes!(self.is_lit.then_some("lit"))} data-highlight={Highlight::Span(span).attribute()}>
                <bdi class="chip open">{&self.words}</bdi>
                <span class="candidates">
                    {for translations.iter().map(candidate)}
                    if more > 0 {
                        <span class="more">{format!("+{more}")}</span>
                    }
                </span>
            </li>
        }
    }
}

fn placed(phrase: &Placed, props: &Props, highlight: Highlight) -> Html {
    let span = phrase.span;
    html! {
        <li class={classes!(highlight.span(span).then_some("lit"))} data-highlight={Highlight::Span(span).attribute()}>
            <bdi class="chip covered">{props.scene.text(span)}</bdi>
            {text::target(&phrase.target.join(" "))}
        </li>
    }
}

fn blocked(blocked: &BlockedSpan, props: &Props, highlight: Highlight) -> Html {
    let span = blocked.span;
    let words = props.scene.text(span);
    html! {
        <li class={classes!(highlight.span(span).then_some("lit"))} data-highlight={Highlight::Span(span).attribute()}>
            if let Some(on_blocked) = &props.on_blocked {
                <button class="chip blocked" dir="auto" onclick={on_blocked.reform(move |_| span)}>{words}</button>
            } else {
                <bdi class="chip blocked">{words}</bdi>
            }
            <span class="why">{&blocked.why}</span>
        </li>
    }
}
