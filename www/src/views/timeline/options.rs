//! The timeline's folded options: which search it shows, its stack size, and the speed of play.

use pleach::settings::Algorithm;
use pleach_watch::Concept;
use yew::prelude::*;

use crate::session::use_session;
use crate::widgets::{dom, fields};

const SEARCHES: &[(Algorithm, &str)] =
    &[(Algorithm::Stack, "plain"), (Algorithm::Cube, "cube pruning")];
/// Milliseconds a step.
const SPEEDS: &[(u32, &str)] =
    &[(3000, "slow"), (USUAL_SPEED, "steady"), (300, "fast"), (30, "flat out")];
pub const USUAL_SPEED: u32 = 1500;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub speed: u32,
    pub on_speed: Callback<u32>,
}

#[component]
pub fn Options(props: &Props) -> Html {
    let session = use_session();
    let (setup, Some(run)) = (&session.document.setup, &session.run) else {
        return Html::default();
    };
    let search = setup.search.unwrap_or(run.settings.search);
    let size = setup.stack.unwrap_or(run.settings.stack);
    let set_search = session.changer(|document, search| document.setup.search = Some(search));
    let resize = session.changer(|document, size: String| document.setup.stack = size.parse().ok());
    let is_chart = run.scene.chart.is_some();
    let is_search = is_chart || setup.walk_through.is_none();
    let summary = match size {
        _ if !is_search => "Speed".to_owned(),
        0 if is_chart => "No pop limit".to_owned(),
        size if is_chart => format!("Pop limit {size}"),
        0 => "Stacks keep all".to_owned(),
        size => format!("Stacks keep {size}"),
    };
    html! {
        <details class="options">
            <summary>{summary}</summary>
            <div>
                if is_search {
                    <label class="chooser">
                        <span>{if is_chart { "Pop limit" } else { "Stack size" }}</span>
                        <input type="number" min="0" value={size.to_string()}
                            onchange={resize.reform(|event: Event| dom::value(&event))} />
                    </label>
                }
                if is_chart {
                    <p>{Concept::PopLimit.meaning()}</p>
                } else if is_search {
                    <p>{"The hypotheses that each stack keeps. The rest are pruned; 0 keeps all."}</p>
                    {fields::menu("Search", SEARCHES, search, set_search)}
                    <p>{if search == Algorithm::Cube { Concept::CubePruning.meaning() } else { "The paper's search, which tries every extension of every kept hypothesis." }}</p>
                }
                {fields::menu("Speed", SPEEDS, props.speed, props.on_speed.clone())}
            </div>
        </details>
    }
}
