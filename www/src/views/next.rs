//! The phrases that may come next, and why the others may not.

use std::rc::Rc;

use pleach::search::Choice;
use pleach::syntax::Span;
use pleach_watch::{BlockedSpan, Candidate, Obstacle, OpenSpan, Placed, Scene, Snapshot};
use yew::prelude::*;

use super::region::Region;
use super::text;
use crate::highlight::{Highlight, use_highlight};
use crate::widgets::{Memo, Panel, memos, use_flag};

/// A longer list of open spans shows only its first few until the rest are asked for.
const SHORT_LIST: usize = 4;
const FIRST_FEW: usize = 3;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub snapshot: Rc<Snapshot>,
    #[prop_or_default]
    pub class: Classes,
    /// Lists every translation, as a button.
    #[prop_or_default]
    pub on_choose: Option<Callback<Choice>>,
    /// Hears of a click on a span, open or blocked.
    pub on_span: Callback<Span>,
}

#[component]
pub fn NextView(props: &Props) -> Html {
    let Props { scene, snapshot, .. } = props;
    let highlight = use_highlight();
    let (all_open, unfolded) = (use_flag(), use_state(|| None::<Obstacle>));
    let next = &snapshot.next;
    let chip = |span: Span, state: &'static str| Chip {
        span,
        words: scene.text(span),
        after: neighbour(scene, span),
        state,
        is_highlighted: highlight.span(span),
        on_span: props.on_span.clone(),
    };

    let is_whole = all_open.is_up() || props.on_choose.is_some();
    let listed =
        if is_whole || next.open.len() <= SHORT_LIST { next.open.len() } else { FIRST_FEW };
    let open = |open: &OpenSpan| Open {
        chip: chip(open.span, "open"),
        translations: open.translations
            [..if is_whole { open.translations.len() } else { open.translations.len().min(1) }]
            .to_vec(),
        count: open.translations.len() + open.more,
        on_choose: props.on_choose.clone(),
    };
    // The first group shows one span as an example even while it is folded.
    let group = |spans: &[BlockedSpan]| {
        let obstacle = spans[0].obstacle;
        let is_unfolded = *unfolded == Some(obstacle);
        let count = if is_unfolded {
            spans.len()
        } else {
            usize::from(obstacle == next.blocked[0].obstacle)
        };
        let unfolded = unfolded.setter();
        let blocked = |blocked: &BlockedSpan| {
            chip(blocked.span, "blocked").row(html!(<span class="why">{&blocked.why}</span>))
        };
        html! {
            <div class="obstacle" key={obstacle.title()}>
                <button class="disclosure" aria-expanded={is_unfolded.to_string()} data-tip={obstacle.meaning()}
                    onclick={move |_| unfolded.set((!is_unfolded).then_some(obstacle))}>
                    {obstacle.title()}<span class="count">{spans.len()}</span>
                </button>
                <ul class="spans">{for spans[..count].iter().map(blocked)}</ul>
            </div>
        }
    };
    let placed =
        |phrase: &Placed| chip(phrase.span, "covered").row(text::target(&phrase.target.join(" ")));
    let more = match (all_open.is_up(), next.open.len() - listed) {
        (true, _) => "Fewer".to_owned(),
        (_, 0) => "All their translations".to_owned(),
        (_, count) => format!("{count} more"),
    };
    html! {
        <Panel name="next" title={Region::Next.title()} class={props.class.clone()}
            tip="What the hypothesis on show may translate next, and why each other span must wait or is ruled out.">
            if snapshot.is_complete() {
                <p class="summary">{text::prose(&next.summary)}</p>
                <ol class="spans" aria-label="The phrases of the translation">{for snapshot.phrases.iter().map(placed)}</ol>
            } else {
                <h3>{"May come next"}<span>{"adds to score"}</span></h3>
                <ul class="spans">{memos(next.open[..listed].iter().map(open))}</ul>
                if props.on_choose.is_none() {
                    <button class="disclosure" aria-expanded={all_open.is_up().to_string()} onclick={all_open.flip()}>{more}</button>
                }
                <h3>{"May not come next"}</h3>
                <div>{for next.blocked.chunk_by(|a, b| a.obstacle == b.obstacle).map(group)}</div>
            }
        </Panel>
    }
}

/// The word before a span, if the sentence has the span's words in another place too.
fn neighbour(scene: &Scene, span: Span) -> Option<String> {
    let own = &scene.words[span.words()];
    let is_repeated = scene.words.windows(own.len()).filter(|words| *words == own).count() > 1;
    scene.words[..span.start()].last().filter(|_| is_repeated).cloned()
}

/// A span of the sentence, as a button.
#[derive(PartialEq)]
struct Chip {
    span: Span,
    words: String,
    after: Option<String>,
    state: &'static str,
    is_highlighted: bool,
    on_span: Callback<Span>,
}

impl Chip {
    fn row(&self, rest: Html) -> Html {
        let span = self.span;
        html! {
            <li class={classes!(self.is_highlighted.then_some("highlighted"))} data-highlight={Highlight::Span(span).attribute()}>
                <button class={classes!("chip", self.state)} dir="auto" onclick={self.on_span.reform(move |_| span)}>
                    {&self.words}
                </button>
                if let Some(word) = &self.after {
                    <span class="after">{"(after "}<bdi>{word}</bdi>{")"}</span>
                }
                {rest}
            </li>
        }
    }
}

#[derive(PartialEq)]
struct Open {
    chip: Chip,
    translations: Vec<Candidate>,
    /// How many translations the span has in all.
    count: usize,
    on_choose: Option<Callback<Choice>>,
}

impl Memo for Open {
    fn draw(&self) -> Html {
        let candidate = |(index, Candidate { target, gain }): (usize, &Candidate)| {
            let gain = text::gain(*gain);
            let tip = format!(
                "Choosing “{target}” now adds {gain} to the score, over all features. It is number {} of this span's {} translations.",
                index + 1,
                self.count,
            );
            let choice = Choice { span: self.chip.span, text: target.clone() };
            match &self.on_choose {
                None => html! {
                    <span class="candidate">{text::target(target)}{" "}<span class="figure">{text::explained(&gain, &tip)}</span></span>
                },
                Some(choose) => html! {
                    <button class="candidate" data-tip={tip} onclick={choose.reform(move |_| choice.clone())}>
                        {text::target(target)}{" "}<span class="figure">{gain}</span>
                    </button>
                },
            }
        };
        self.chip.row(html!(<span class="candidates">{for self.translations.iter().enumerate().map(candidate)}</span>))
    }
}
