//! One hypothesis: where its score comes from, or why it beats or loses to a rival.

mod breakdown;
mod comparison;
mod identity;

use std::rc::Rc;

use pleach_watch::{Concept, Rival, Scene, Snapshot};
use yew::prelude::*;

use super::chart::used_rules;
use super::region::Region;
use super::text;
use crate::highlight::use_highlight;
use crate::widgets::{Dialog, Panel, use_flag};
use breakdown::breakdown;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub snapshot: Rc<Snapshot>,
    #[prop_or_default]
    pub rival: Option<Rc<Rival>>,
    /// Makes the hypotheses of the chain buttons.
    #[prop_or_default]
    pub on_select: Option<Callback<u32>>,
    /// Whether the panel takes the room of two, and quotes more of two rivals.
    #[prop_or_default]
    pub is_wide: bool,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub tools: Html,
}

#[component]
pub fn HypothesisView(props: &Props) -> Html {
    let Props { scene, snapshot, .. } = props;
    let (highlight, details) = (use_highlight(), use_flag());
    let name = text::name(snapshot.id());
    if snapshot.chart.as_ref().is_some_and(|chart| chart.rules.is_empty()) {
        return html! {
            <Panel name="hypothesis" title={Region::Hypothesis.title()} tip={Concept::Hypothesis.meaning()} class={props.class.clone()}>
                <p class="empty">{"No words to score yet."}</p>
            </Panel>
        };
    }
    // The pieces that a user has built in a chart are no one hypothesis.
    let name =
        if snapshot.chart.is_some() && !snapshot.recorded { "so far".to_owned() } else { name };
    let tools = html!(<>{props.tools.clone()}<button class="quiet" onclick={details.raise()}>{"Details"}</button></>);
    html! {
        <Panel name="hypothesis" title={Region::Hypothesis.title()} tip={Concept::Hypothesis.meaning()}
            class={classes!(props.class.clone(), props.is_wide.then_some("wide"))} {tools} note={html!(<b class="name">{&name}</b>)}>
            if let Some(rival) = &props.rival {
                {comparison::comparison(snapshot, rival, props.is_wide)}
            } else {
                {breakdown(snapshot, false)}
            }
            if details.is_up() {
                <Dialog title={format!("Hypothesis {name}")} on_close={details.lower()}>
                    <div class="details" tabindex="0">
                        if let Some(chart) = &snapshot.chart {
                            {used_rules(chart, highlight)}
                        } else {
                            {identity::paper_box(scene, snapshot, highlight)}
                            {identity::chain(scene, snapshot, highlight, props.on_select.as_ref())}
                        }
                        {breakdown(snapshot, true)}
                    </div>
                </Dialog>
            }
        </Panel>
    }
}
