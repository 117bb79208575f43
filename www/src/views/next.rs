//! The phrases that may come next, and why the others may not. Until the user unfolds a list, only
//! what fits the panel is shown.

use std::rc::Rc;

use pleach::search::Choice;
use pleach::syntax::Span;
use pleach_watch::{BlockedSpan, Candidate, Obstacle, OpenSpan, Placed, Scene, Snapshot};
use yew::prelude::*;

use super::region::Region;
use super::text;
use crate::highlight::{Highlight, use_highlight};
use crate::widgets::measure::{self, LABEL, SMALLEST};
use crate::widgets::{Memo, Panel, memos, use_flag, use_room};

/// As the style sheet has them: a row of a list, a line of prose, and the headings and the button
/// that an unfinished hypothesis always has.
const ROW_HEIGHT: i32 = 19;
const LINE_HEIGHT: i32 = 15;
const FIXED_HEIGHT: i32 = 68;
const PADDING: i32 = 22;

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
    let (all_open, all_blocked) = (use_flag(), use_flag());
    let unfolded = use_state(|| None::<Obstacle>);
    let body = use_node_ref();
    let room = use_room(&body);
    let next = &snapshot.next;
    let chip = |span: Span, state: &'static str| Chip {
        span,
        words: if is_mark(scene, span) {
            format!("“{}”", scene.text(span))
        } else {
            scene.text(span)
        },
        after: neighbour(scene, span),
        state,
        is_highlighted: highlight.span(span),
        on_span: props.on_span.clone(),
    };

    let is_whole = all_open.is_up() || props.on_choose.is_some();
    let example = next.blocked.first();
    let width = room.unscaled_width() - PADDING;
    let taken = example.map_or(0, |blocked| example_height(scene, blocked, width));
    let rows = ((room.unscaled_height() - FIXED_HEIGHT - taken) / ROW_HEIGHT).max(1) as usize;
    let count = if snapshot.is_complete() { snapshot.phrases.len() } else { next.open.len() };
    let listed = if is_whole { count } else { count.min(rows) };
    let open = |open: &OpenSpan| Open {
        chip: chip(open.span, "open"),
        translations: open.translations
            [..if is_whole { open.translations.len() } else { open.translations.len().min(1) }]
            .to_vec(),
        count: open.translations.len() + open.more,
        on_choose: props.on_choose.clone(),
    };
    let blocked = |blocked: &BlockedSpan| {
        chip(blocked.span, "blocked").row(html!(<span class="why">{&blocked.why}</span>))
    };
    let group = |spans: &[BlockedSpan]| {
        let obstacle = spans[0].obstacle;
        let is_unfolded = *unfolded == Some(obstacle);
        let unfolded = unfolded.setter();
        html! {
            <div class="obstacle" key={obstacle.title()}>
                <button class="disclosure" aria-expanded={is_unfolded.to_string()} data-tip={obstacle.meaning()}
                    onclick={move |_| unfolded.set((!is_unfolded).then_some(obstacle))}>
                    {obstacle.title()}<span class="count">{spans.len()}</span>
                </button>
                <ul class="spans">{for spans.iter().filter(|_| is_unfolded).map(blocked)}</ul>
            </div>
        }
    };
    let placed =
        |phrase: &Placed| chip(phrase.span, "covered").row(text::target(&phrase.target.join(" ")));
    let more = match (all_open.is_up(), count - listed) {
        (true, _) => "Fewer".to_owned(),
        (_, 0) => "All their translations".to_owned(),
        (_, count) => format!("{count} more"),
    };
    let more = html!(<button class="disclosure" aria-expanded={all_open.is_up().to_string()} onclick={all_open.flip()}>{more}</button>);
    let list = classes!("spans", (!is_whole).then_some("brief"));
    html! {
        <Panel name="next" title={Region::Next.title()} class={props.class.clone()} bare=true
            tip="What the hypothesis on show may translate next, and why each other span must wait or is ruled out.">
            <div class="body" tabindex="0" ref={body}>
                if snapshot.is_complete() {
                    <p class="summary">{text::prose(&next.summary)}</p>
                    <ol class={list} aria-label="The phrases of the translation">{for snapshot.phrases[..listed].iter().map(placed)}</ol>
                    if listed < count || all_open.is_up() {
                        {more}
                    }
                } else {
                    <h3>{"May come next"}<span>{"adds to score"}</span></h3>
                    <ul class={list}>{memos(next.open[..listed].iter().map(open))}</ul>
                    if props.on_choose.is_none() {
                        {more}
                    }
                    if let Some(example) = example {
                        <div class="blocked-heading">
                            <h3>{"May not come next"}</h3>
                            <button class="disclosure" aria-expanded={all_blocked.is_up().to_string()} onclick={all_blocked.flip()}>
                                {"By reason"}<span class="count">{next.blocked.len()}</span>
                            </button>
                        </div>
                        if all_blocked.is_up() {
                            <div>{for next.blocked.chunk_by(|a, b| a.obstacle == b.obstacle).map(group)}</div>
                        } else {
                            <div class="obstacle">
                                <ul class="spans">{blocked(example)}</ul>
                                <p class="rationale">{example.obstacle.rationale()}</p>
                            </div>
                        }
                    }
                }
            </div>
        </Panel>
    }
}

/// The height of a blocked span with its reason, and of the rationale under the two.
fn example_height(scene: &Scene, blocked: &BlockedSpan, width: i32) -> i32 {
    let after = neighbour(scene, blocked.span).map(|word| format!("(after {word})"));
    let words =
        format!("[{}] {} {}", scene.text(blocked.span), after.unwrap_or_default(), blocked.why);
    let rationale = blocked.obstacle.rationale();
    LINE_HEIGHT
        * (measure::lines(&words, LABEL, width - 12) + measure::lines(rationale, SMALLEST, width))
}

fn is_mark(scene: &Scene, span: Span) -> bool {
    !scene.words[span.words()].iter().any(|word| word.contains(char::is_alphanumeric))
}

/// The word before a span that is hard to find: a bare mark, or words that the sentence has twice.
pub fn neighbour(scene: &Scene, span: Span) -> Option<String> {
    let own = &scene.words[span.words()];
    let is_repeated = scene.words.windows(own.len()).filter(|words| *words == own).count() > 1;
    scene.words[..span.start()].last().filter(|_| is_repeated || is_mark(scene, span)).cloned()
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
