//! The timeline: its controls, and the sentence about the step.

mod keys;
mod marks;
mod options;
mod player;
mod slides;

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use pleach_watch::{Document, Frame, Overview, StepKind, Unit, grouped};
use yew::prelude::*;

use super::region::Region;
use super::text;
use crate::session::use_session;
use crate::widgets::{Icon, dom, fields, memo, tool};
use marks::DrawnMarks;
use options::{Options, USUAL_SPEED};
pub use player::{Move, PlayerProvider, use_player, use_steering};
use slides::SlidesButton;

const UNITS_TIP: &str = "Story: the search in brief.\nWinner: only the hypotheses that the winner grew from.\n\
    Stack: each stack as it closes.\nHypothesis: each one that is expanded.\nEvent: everything.";
const CHART_UNITS_TIP: &str = "Story: the search in brief.\nWinner: only the hypotheses that the winner is built of.\n\
    Cell: each cell as it closes.\nHypothesis: each one that is built.\nEvent: everything.";
const SLIDER_TIP: &str = "Every event of the search, in order. A tick marks where a stack closes, and a gold dot \
    where the winner grows by a phrase.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub run: Rc<Overview>,
    pub frame: Rc<Frame>,
    #[prop_or_default]
    pub class: Classes,
    /// Whether the steps can be exported as slides, which needs the whole view of a search.
    #[prop_or_default]
    pub has_slides: bool,
}

#[component]
pub fn Timeline(props: &Props) -> Html {
    let Props { run, frame, .. } = props;
    let (session, player, steer) = (use_session(), use_player(), use_steering());
    let speed = use_state_eq(|| USUAL_SPEED);
    let on_speed = use_callback(speed.setter(), |chosen, speed| speed.set(chosen));
    let (unit, is_playing) = (player.unit(), player.is_playing());
    keys::use_keys();
    use_clock(is_playing.then_some((frame.step, *speed)));

    let button = |icon, name, to: Move| tool(icon, name, steer.reform(move |_| to));
    let (icon, name) = if is_playing { (Icon::PAUSE, "Pause") } else { (Icon::PLAY, "Play") };
    let toggle = {
        let player = player.clone();
        Callback::from(move |_| player.toggle())
    };
    let (last, step) = (run.steps - 1, session.document.step.min(run.steps - 1));
    let jump = steer.reform(move |value: String| Move::To(value.parse().unwrap_or(step)));
    let is_chart = run.scene.chart.is_some();
    let (choice, stack) = if is_chart { ("rule", "cell") } else { ("phrase", "stack") };
    let units = units_of(run, !session.document.breakpoints.is_empty());
    html! {
        <section class={classes!("timeline", props.class.clone())} aria-label={Region::Timeline.title()}>
            <div class="transport">
                <div class="buttons">
                    {button(Icon::FIRST, "First step", Move::To(0))}
                    {button(Icon::BACK, "Step back", Move::Back(unit))}
                    <span class="play">{tool(icon, name, toggle)}</span>
                    {button(Icon::FORWARD, "Step forward", Move::Forward(unit))}
                    {button(Icon::LAST, "Last step", Move::To(Document::END))}
                </div>
                <div class="stride" data-tip={if is_chart { CHART_UNITS_TIP } else { UNITS_TIP }}>
                    {fields::menu("Step by", units, unit, Callback::from(move |unit| player.set_unit(unit)))}
                </div>
                <div class="track" data-tip={SLIDER_TIP}>
                    {memo(DrawnMarks(run.clone()))}
                    <input type="range" aria-label="Step" min="0" max={last.to_string()} value={step.to_string()}
                        oninput={jump.reform(|event: InputEvent| dom::value(&event))} />
                </div>
                <span class="marks-key" aria-hidden="true"><span><b>{"●"}</b>{format!(" winner's {choice}")}</span><span>{format!("╷ end of a {stack}")}</span></span>
                <span class="position">
                    <input type="number" aria-label="Go to event" min="0" max={last.to_string()} value={step.to_string()}
                        style={format!("--digits: {}", last.to_string().len())}
                        onchange={jump.reform(|event: Event| dom::value(&event))} />
                    {format!("of {}", grouped(last))}
                </span>
                <Options speed={*speed} {on_speed} />
                if props.has_slides {
                    <SlidesButton {run} />
                }
            </div>
            <div class="story" data-step={frame.step.to_string()}>
                if session.document.selection.is_some() {
                    <button class="return" data-tip="The views show the hypothesis that you chose, not this step's own."
                        onclick={session.changer(|document, _| document.selection = None)}>
                        {"Back to step"}
                    </button>
                } else {
                    <span class="chapter">
                        <span class={classes!("kind", kind(frame.kind))}>{kind(frame.kind)}</span>
                        {chapter(run, unit, frame.step)}
                    </span>
                }
                <p class="narration" aria-live={if is_playing { "off" } else { "polite" }} aria-atomic="true">
                    {text::prose(&frame.narration)}
                </p>
            </div>
        </section>
    }
}

/// From the longest stride to the shortest. A chart has no breakpoints.
fn units_of(run: &Overview, has_breakpoints: bool) -> &'static [(Unit, &'static str)] {
    const fn units(stack: &str) -> [(Unit, &str); 6] {
        [
            (Unit::Story, "story"),
            (Unit::Winner, "winner"),
            (Unit::Stack, stack),
            (Unit::Hypothesis, "hypothesis"),
            (Unit::Event, "event"),
            (Unit::Breakpoint, "breakpoint"),
        ]
    }
    static UNITS: [[(Unit, &str); 6]; 2] = [units("stack"), units("cell")];
    let is_chart = run.scene.chart.is_some();
    &UNITS[usize::from(is_chart)][..5 + usize::from(has_breakpoints && !is_chart)]
}

/// While playing, moves on when a step has been on show for so many milliseconds. The clock starts
/// only once the step is drawn, so a slow machine skips none.
#[hook]
fn use_clock(playing: Option<(usize, u32)>) {
    let player = use_player();
    let latest = use_mut_ref(|| player.clone());
    latest.replace(player.clone());
    use_effect_with(playing, move |playing| {
        let tick = move || {
            let player = latest.borrow().clone();
            player.go(Move::Forward(player.unit()));
        };
        let timer = playing.map(|(_, milliseconds)| Timeout::new(milliseconds, tick));
        move || drop(timer)
    });
    use_effect_with((), move |()| move || player.pause());
}

/// How far the story, or the winner, has come.
fn chapter(run: &Overview, unit: Unit, step: usize) -> Html {
    let (name, steps) = match unit {
        Unit::Story => ("story", &run.marks.story),
        Unit::Winner => ("winner", &run.marks.winner),
        _ => return Html::default(),
    };
    html!(<span class="count">{format!("{name}: {} of {}", steps.partition_point(|&other| other <= step), steps.len())}</span>)
}

fn kind(kind: StepKind) -> &'static str {
    match kind {
        StepKind::Start => "start",
        StepKind::Stack => "stack",
        StepKind::Expand => "expand",
        StepKind::Arrive => "extend",
        StepKind::Recombine => "recombine",
        StepKind::Prune => "prune",
        StepKind::Finish => "finish",
        StepKind::Open => "open",
        StepKind::Build => "build",
        StepKind::Forbid => "forbid",
        StepKind::Close => "close",
    }
}
