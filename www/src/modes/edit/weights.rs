//! Sliders for the stack size and for every weight.

use pleach_watch::FeatureWeights;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{adjust, settings};
use crate::modes::variant::STACK_TIP;
use crate::session::use_session;
use crate::widgets::Panel;
use crate::widgets::fields::number_of;

const STACKS: [usize; 12] = [1, 2, 3, 5, 10, 20, 30, 50, 100, 200, 500, 1000];
/// A slider reaches this far either way, or as far as its weight.
const REACH: f64 = 2.0;

/// Where a slider's ends and knob are.
#[derive(Clone, Copy, PartialEq)]
struct Track {
    least: f64,
    most: f64,
    step: &'static str,
    knob: f64,
}

#[component]
pub fn Weights() -> Html {
    let session = use_session();
    let settings = settings(&session);
    let row = |feature: &FeatureWeights, column: usize| {
        // What was asked for, since the run lags behind a slider.
        let asked = settings.weights.iter().find(|(name, _)| *name == feature.name);
        let asked = asked.map(|(_, values)| values).filter(|v| v.len() == feature.weights.len());
        let values = asked.unwrap_or(&feature.weights).to_vec();
        let label = match values.len() {
            1 => feature.title.clone(),
            _ => format!("{} {}", feature.title, column + 1),
        };
        let (value, reach) = (values[column], values[column].abs().ceil().max(REACH));
        let (session, name, gesture) = (session.clone(), feature.name.clone(), label.clone());
        let set = Callback::from(move |value: f64| {
            let (name, mut values) = (name.clone(), values.clone());
            values[column] = value.clamp(-1e6, 1e6);
            adjust(&session, Some(gesture.clone()), move |s| drop(s.weights.set(&name, values)));
        });
        let track = Track { least: -reach, most: reach, step: "0.01", knob: value };
        let help = format!("{}\nThe weight says how much that counts in the score.", feature.help);
        html!(<Slider {label} {help} value={(value * 1e3).round() / 1e3} {track} slide={&set} set={&set} />)
    };
    let features = session.run.iter().flat_map(|run| &run.features);
    let rows = features
        .flat_map(|feature| (0..feature.weights.len()).map(move |column| (feature, column)));

    let resize = {
        let session = session.clone();
        Callback::from(move |size: f64| {
            let gesture = Some("stack".to_owned());
            session.change_in(gesture, move |document| document.setup.stack = Some(size as usize));
        })
    };
    let last = STACKS.len() - 1;
    let notch = STACKS.iter().position(|&size| size >= settings.stack && settings.stack > 0);
    let track =
        Track { least: 0.0, most: last as f64, step: "1", knob: notch.unwrap_or(last) as f64 };
    let slide = resize.reform(move |notch: f64| STACKS[last.min(notch as usize)] as f64);
    let stack = html!(<Slider label="Stack size" help={STACK_TIP} value={settings.stack as f64} {track} {slide} set={resize} />);

    let setup = &session.document.setup;
    let is_changed = setup.settings.is_some() || setup.stack.is_some();
    let reset = session
        .changer(|document, _| (document.setup.settings, document.setup.stack) = (None, None));
    let tools = html! {
        <button class="reset" disabled={!is_changed} onclick={reset} data-tip="Back to the system's own weights and switches">
            {"Reset"}
        </button>
    };
    html! {
        <Panel name="weights" title="Stack size and weights" {tools}>
            <div class="sliders">{stack}{for rows.map(|(feature, column)| row(feature, column))}</div>
        </Panel>
    }
}

#[derive(PartialEq, Properties)]
struct SliderProps {
    label: AttrValue,
    help: AttrValue,
    value: f64,
    track: Track,
    /// The callbacks for the slider's position and for a typed value.
    slide: Callback<f64>,
    set: Callback<f64>,
}

#[component]
fn Slider(SliderProps { label, help, value, track, slide, set }: &SliderProps) -> Html {
    let node = use_node_ref();
    // The value is set after the slider's ends and step, or the browser would round it to the old
    // step.
    use_effect_with((node.clone(), *track), |(node, track)| {
        node.cast::<HtmlInputElement>().inspect(|range| range.set_value_as_number(track.knob));
    });
    let (slide, set, value) = (slide.clone(), set.clone(), value.to_string());
    html! {
        <div class="slider" data-tip={help}>
            <span aria-hidden="true">{label}</span>
            <input type="range" ref={node} aria-label={label} aria-valuetext={value.clone()}
                min={track.least.to_string()} max={track.most.to_string()} step={track.step}
                oninput={move |event: InputEvent| number_of(&event).into_iter().for_each(|to| slide.emit(to))} />
            <input type="number" aria-label={format!("{label}, exactly")} step="any" {value}
                onchange={move |event: Event| number_of(&event).into_iter().for_each(|to| set.emit(to))} />
        </div>
    }
}
