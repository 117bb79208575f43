//! The timeline: its controls and keys, the sentence about the step, and the result.

mod player;
mod search;

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use pleach_watch::{Document, Frame, Overview, StepKind, Unit, grouped};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::text;
use crate::session::use_session;
use crate::widgets::{Chooser, Icon, dom, tool};
use player::{Move, Player, use_player};
use search::SearchControls;

const UNITS: [(Unit, &str); 4] = [
    (Unit::Event, "event"),
    (Unit::Hypothesis, "hypothesis"),
    (Unit::Stack, "stack"),
    (Unit::Breakpoint, "breakpoint"),
];
/// Milliseconds a step.
const SPEEDS: [(u32, &str); 4] =
    [(3000, "slow"), (1200, "steady"), (300, "fast"), (30, "flat out")];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub run: Rc<Overview>,
    pub frame: Rc<Frame>,
}

#[component]
pub fn Timeline(Props { run, frame }: &Props) -> Html {
    let session = use_session();
    let player = use_player();
    let (unit_index, speed) = (use_state(|| 0), use_state(|| 1));
    let units = &UNITS[..UNITS.len() - usize::from(session.document.breakpoints.is_empty())];
    let chosen_unit = Some(*unit_index).filter(|&index| index < units.len()).unwrap_or(0);
    let (unit, playing) = (units[chosen_unit].0, player.is_playing());

    let latest = use_mut_ref(|| (player.clone(), unit));
    latest.replace((player.clone(), unit));
    // The clock starts when a step is on show, so a slow machine skips none.
    use_effect_with((playing, frame.step, *speed), {
        let latest = latest.clone();
        move |&(playing, _, speed)| {
            let tick = move || {
                let (player, unit) = latest.borrow().clone();
                player.go(Move::Forward(unit));
            };
            let timer = playing.then(|| Timeout::new(SPEEDS[speed].0, tick));
            move || drop(timer)
        }
    });
    use_effect_with((), move |()| {
        let options = EventListenerOptions::enable_prevent_default();
        let listener =
            EventListener::new_with_options(&dom::document(), "keydown", options, move |event| {
                let (player, unit) = latest.borrow().clone();
                event.dyn_ref().inspect(|event| press(event, &player, unit));
            });
        move || drop(listener)
    });

    let steer = {
        let player = player.clone();
        Callback::from(move |to| player.steer(to))
    };
    let button = |icon, name, to: Move| tool(icon, name, steer.reform(move |_| to));
    let (icon, name) = if playing { (Icon::PAUSE, "Pause") } else { (Icon::PLAY, "Play") };
    let scrub = steer.reform(|event: InputEvent| Move::To(dom::value(&event).parse().unwrap_or(0)));
    let (last, step) = (run.steps - 1, session.document.step.min(run.steps - 1));
    let best = &run.best;
    let position = format!("{} / {}", grouped(step), grouped(last));
    html! {
        <section class="timeline" aria-label="Timeline">
            <div class="transport">
                <div class="buttons">
                    {button(Icon::FIRST, "First step", Move::To(0))}
                    {button(Icon::BACK, "Step back", Move::Back(unit))}
                    <span class="play">{tool(icon, name, Callback::from(move |_| player.toggle()))}</span>
                    {button(Icon::FORWARD, "Step forward", Move::Forward(unit))}
                    {button(Icon::LAST, "Last step", Move::To(Document::END))}
                </div>
                <Chooser label="Step by" options={units.iter().map(|unit| unit.1.to_owned()).collect::<Vec<_>>()}
                    chosen={chosen_unit} on_choose={move |index| unit_index.set(index)} />
                <Chooser label="Speed" options={SPEEDS.map(|speed| speed.1.to_owned()).to_vec()}
                    chosen={*speed} on_choose={move |index| speed.set(index)} />
                <input type="range" aria-label="Step" min="0" max={last.to_string()}
                    value={step.to_string()} oninput={scrub} />
                <span class="position">{position}</span>
                if session.document.setup.walk_through.is_none() {
                    <SearchControls />
                }
            </div>
            <div class="story" data-step={frame.step.to_string()}>
                if session.document.selection.is_some() {
                    <button class="return" title="The views show the hypothesis that you chose"
                        onclick={session.changer(|document, _| document.selection = None)}>
                        {"Back to step"}
                    </button>
                } else {
                    <span class={classes!("kind", kind(frame.kind))}>{kind(frame.kind)}</span>
                }
                <p class="narration" aria-live={if playing { "off" } else { "polite" }} aria-atomic="true">
                    {text::prose(&frame.narration)}
                </p>
                if session.document.setup.walk_through.is_none() {
                    <button class="result" title={format!("{} (go to the last step)", best.text)}
                        onclick={steer.reform(|_| Move::To(Document::END))}>
                        <span class="text">{text::target(&best.text)}</span>
                        <span class="figure" data-score={best.score.to_string()}>{text::score(best.score)}</span>
                    </button>
                }
            </div>
        </section>
    }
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
    }
}

fn press(event: &KeyboardEvent, player: &Player, unit: Unit) {
    // Fields keep their keys, and so does a region that the keyboard has entered to scroll it.
    let taken = "input:not([type=range]), select, textarea, dialog, [tabindex]:focus-visible";
    let is_slider = dom::came_from(event, "input");
    if event.ctrl_key()
        || event.meta_key()
        || event.alt_key()
        || dom::came_from(event, taken)
        || (is_slider && !dom::came_from(event, ".timeline"))
    {
        return;
    }
    let unit = if event.shift_key() { Unit::Hypothesis } else { unit };
    match event.key().as_str() {
        "ArrowLeft" => player.steer(Move::Back(unit)),
        "ArrowRight" => player.steer(Move::Forward(unit)),
        "PageUp" => player.steer(Move::Back(Unit::Stack)),
        "PageDown" => player.steer(Move::Forward(Unit::Stack)),
        "Home" => player.steer(Move::To(0)),
        "End" => player.steer(Move::To(Document::END)),
        " " if !dom::came_from(event, "button, a, summary, [role=button]") => player.toggle(),
        _ => return,
    }
    event.prevent_default();
}
