//! Debug: the timeline, with the means to find out where a translation went wrong.

mod best_list;
mod find;
mod lattice;
mod offsets;
mod options;
mod rules;

use pleach_watch::{Breakpoint, SpanOptionsOf};
use yew::prelude::*;

use crate::highlight::Linked;
use crate::session::{Session, use_request, use_session};
use crate::views::{HypothesisView, Timeline, TreeView, Watching, Winner, use_watching};
use crate::widgets::{Icon, toggle};

/// Each tool's title, and what the tool is for.
const TOOLS: [(&str, &str); 4] = [
    ("Lattice", "The best paths through the search, as a graph that shows where they part."),
    ("Best translations", "The runners-up, and the features on which each loses to the winner."),
    ("Find hypotheses", "Look for hypotheses by their words, and see what became of them."),
    ("Offsets", "The counts behind the score for where a dependent lands beside its head."),
];

#[component]
pub fn Debug() -> Html {
    let session = use_session();
    let watching = use_watching();
    let tool = use_state(|| 0);
    // The options follow the hypothesis on show, until the user picks a span.
    let picked = use_state(|| None);
    let last_span = watching.as_ref().and_then(|watching| watching.frame.snapshot.last_span());
    let menu =
        use_request(Some(SpanOptionsOf(picked.or(last_span))).filter(|_| watching.is_some()));
    let Some(Watching { run, frame, select, .. }) = watching else {
        return Html::default();
    };
    let (scene, snapshot) = (&run.scene, &frame.snapshot);

    let tab = |(index, &(title, purpose)): (usize, &(&'static str, &'static str))| {
        let tool = tool.clone();
        html! {
            <button class="tab" aria-current={(index == *tool).then_some("true")}
                data-tip={purpose} onclick={move |_| tool.set(index)}>{title}</button>
        }
    };
    let watch = Breakpoint::Lost(snapshot.derivation());
    let watch = breakpoint_toggle(&session, "Break when it is pruned or recombined".into(), watch);
    html! {
        <Linked class="workspace">
            <Timeline run={run.clone()} frame={frame.clone()} />
            <Winner run={run.clone()} />
            <div class="columns">
                <div class="column">
                    <TreeView {scene} {snapshot} />
                    <nav class="tabs" aria-label="Tool">{for TOOLS.iter().enumerate().map(tab)}</nav>
                    {match *tool {
                        0 => html!(<lattice::LatticeView {snapshot} on_select={&select} />),
                        1 => html!(<best_list::BestListView {snapshot} />),
                        2 => html!(<find::FindView {snapshot} />),
                        _ => html!(<offsets::OffsetsView {snapshot} />),
                    }}
                </div>
                <div class="column">
                    <HypothesisView {scene} {snapshot} rival={frame.rival.clone()} on_select={&select} tools={watch} />
                    if let Some((run, menu)) = menu.with_run() {
                        <options::OptionsView scene={&run.scene} menu={&menu}
                            on_span={move |span| picked.set(Some(span))} />
                        <rules::RulesView scene={&run.scene} {menu} />
                    }
                </div>
            </div>
        </Linked>
    }
}

/// Takes an item out of a list, or else puts it in.
fn flip<T: PartialEq + Clone>(list: &mut Vec<T>, item: &T) {
    match list.iter().position(|other| other == item) {
        Some(index) => drop(list.remove(index)),
        None => list.push(item.clone()),
    }
}

fn breakpoint_toggle(session: &Session, name: String, breakpoint: Breakpoint) -> Html {
    let is_set = session.document.breakpoints.contains(&breakpoint);
    let flip = session.changer(move |document, _| flip(&mut document.breakpoints, &breakpoint));
    toggle(Icon::BREAKPOINT, name, is_set, flip)
}
