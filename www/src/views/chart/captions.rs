//! The words beside the chart's pictures.

use pleach::settings::Settings;
use pleach_watch::{Concept, Scene, Snapshot};
use yew::prelude::*;

use super::derivation;
use crate::views::text;

pub const CHART_TIP: &str = "The chart is an and-or graph. A cell is an “or”: this rule or that one may translate \
    its words. A rule is an “and”: it needs a translation from this cell and from that one, for its gaps.";

pub fn tree_note(scene: &Scene, parse: usize) -> Html {
    let which = (scene.parses.len() > 1)
        .then(|| format!("Parse {} of {}. ", parse + 1, scene.parses.len()));
    html!(<>{which.unwrap_or_default()}{"It helps to choose among the rules."}</>)
}

pub fn chart_note(is_searched: bool) -> Html {
    html! {<>
        {"A box is a "}{text::term(Concept::Cell, "cell")}{": it translates a span. Lines lead to the cells that fill its "}
        {text::term(Concept::Gap, "gaps")}{"."}<br />
        if is_searched {
            <mark class="open">{"open"}</mark>{" "}<mark class="blocked">{"filled"}</mark>{" "}
        } else {
            <mark class="open">{"may be next"}</mark>{" "}
        }
        <mark class="covered">{"used"}</mark>
    </>}
}

pub fn sides_note(snapshot: &Snapshot, settings: &Settings) -> Html {
    html! {<>
        if snapshot.recorded { {"of "}<b>{text::name(snapshot.id())}</b>{". "} }
        {"Each frame is a "}{text::term(Concept::Rule, "rule")}{", seen on both sides."}
        if derivation::has_tree(settings) {
            {" Arrows lead from a head to its dependents; "}<mark class="half">{"orange"}</mark>{" ones are new."}
        }
    </>}
}
