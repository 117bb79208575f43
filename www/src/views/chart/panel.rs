//! One chart derivation in a panel, for the modes that set several side by side.

use std::rc::Rc;

use pleach_watch::{ChartSnapshot, Scene, Snapshot, UsedRule};
use yew::prelude::*;

use super::derivation::{self, TwoSides};
use super::{derivation_notation, one_row_axis, picture};
use crate::highlight::{Highlight, use_highlight};
use crate::views::text;
use crate::widgets::{ExportButton, Panel, use_room};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub snapshot: Rc<Snapshot>,
    pub title: AttrValue,
}

#[component]
pub fn DerivationPanel(Props { scene, snapshot, title }: &Props) -> Html {
    let (scroller, subject, highlight) = (use_node_ref(), use_node_ref(), use_highlight());
    let room = use_room(&scroller);
    let axis = one_row_axis(scene, &[], room.unscaled_width() - 20);
    let Some(chart) = &snapshot.chart else { return html!(<div ref={scroller} />) };
    let height = derivation::height(chart.has_tree);
    let sides = TwoSides::new(scene, &axis, chart, height);
    let tools = html!(<ExportButton {title} subject={&subject} notation={derivation_notation(scene, snapshot)} />);
    let note = html!("Each frame is a rule. Point at one to link its gaps.");
    html! {
        <Panel name="tree" {title} {note} {tools} bare=true>
            <div class="canvas scrolls derivation" ref={scroller} tabindex="0">
                <div class="hanging" ref={subject}>
                    {picture("sides", (sides.width, height), room.type_scale, snapshot.text(), sides.draw(highlight))}
                </div>
                {used_rules(chart, highlight)}
            </div>
        </Panel>
    }
}

pub fn used_rules(chart: &ChartSnapshot, highlight: Highlight) -> Html {
    let rule = |rule: &UsedRule| {
        let (source, target) = rule.text.split_once(" → ").unwrap_or_default();
        html! {
            <li class={classes!((highlight == Highlight::Span(rule.span)).then_some("highlighted"))}
                data-highlight={Highlight::Span(rule.span).attribute()}>{text::rule(source, target)}</li>
        }
    };
    html!(<ol class="used-rules" aria-label="Its rules">{for chart.rules.iter().map(rule)}</ol>)
}
