//! Watch: the recorded search, step by step, in every view at once.

use std::rc::Rc;

use pleach::search::StackId;
use pleach_watch::{At, Document, Frame, Overview, Selection};
use yew::prelude::*;

use crate::highlight::Linked;
use crate::session::{use_request, use_session};
use crate::views::{
    GraphView, HypothesisView, Legend, NextView, StackGrid, StackListing, Timeline, TreeView,
};

/// The document's step, and what a mode needs to let the user look around in it.
pub struct Watching {
    pub run: Rc<Overview>,
    pub frame: Rc<Frame>,
    /// Shows a hypothesis in place of the step's own.
    pub select: Callback<u32>,
    /// Lists a stack from a given row on, until the step or the selection changes.
    pub list: Callback<(StackId, usize)>,
}

#[hook]
pub fn use_watching() -> Option<Watching> {
    let session = use_session();
    let here = At {
        step: session.document.step,
        selection: session.document.selection.clone(),
        listing: None,
    };
    let listed = use_state(|| None::<At>);
    let is_here = |at: &At| at.step == here.step && at.selection == here.selection;
    let request = (*listed).clone().filter(is_here).unwrap_or_else(|| here.clone());
    let reply = use_request(session.run.is_some().then_some(request));

    // The callbacks are memoised, or each step would draw the views twice: before the response and
    // after.
    let latest = use_mut_ref(At::default);
    latest.replace(here);
    let callbacks = use_memo((), |()| {
        let list =
            move |page| listed.set(Some(At { listing: Some(page), ..latest.borrow().clone() }));
        let select =
            |document: &mut Document, id| document.selection = Some(Selection::Hypothesis(id));
        (session.changer(select), Callback::from(list))
    });
    let (select, list) = (*callbacks).clone();
    reply.with_run().map(|(run, frame)| Watching { run, frame, select, list })
}

/// The views, a column after a column, and whether each starts out on show in large type.
const VIEWS: [(&str, bool); 6] = [
    ("Tree", true),
    ("Graph", true),
    ("Stacks", false),
    ("Next phrases", true),
    ("Hypothesis", false),
    ("Stack", false),
];

#[component]
pub fn Watch() -> Html {
    let on_show = use_state(|| VIEWS.map(|view| view.1));
    let Some(Watching { run, frame, select, list }) = use_watching() else {
        return Html::default();
    };
    let (scene, snapshot, stacks) = (&run.scene, &frame.snapshot, &frame.stacks);
    let views = [
        html!(<TreeView {scene} {snapshot} />),
        html!(<GraphView {scene} {snapshot} />),
        html!(<StackGrid {stacks} on_select={&select} on_list={&list} />),
        html!(<NextView {scene} {snapshot} />),
        html!(<HypothesisView {scene} {snapshot} on_select={&select} />),
        html!(<StackListing {scene} {stacks} on_select={&select} on_list={&list} />),
    ];
    let column = |(views, on_show): (&[Html], &[bool])| {
        let view = |(view, &on_show): (&Html, &bool)| html!(<div class={if on_show { "view" } else { "view put-away" }}>{view.clone()}</div>);
        html! {
            <div class={classes!("column", on_show.contains(&true).then_some("in-use"))}>
                {for views.iter().zip(on_show).map(view)}
            </div>
        }
    };
    let switch = |index: usize| {
        let (setter, mut flipped) = (on_show.setter(), *on_show);
        flipped[index] ^= true;
        html! {
            <button aria-pressed={on_show[index].to_string()} onclick={move |_| setter.set(flipped)}>
                {VIEWS[index].0}
            </button>
        }
    };
    html! {
        <Linked class="workspace">
            <Timeline run={run.clone()} frame={frame.clone()} />
            <div class="columns">{for views.chunks(3).zip(on_show.chunks(3)).map(column)}</div>
            <div class="view-switches" role="group" aria-label="Views on show">
                {for (0..VIEWS.len()).map(switch)}
            </div>
            <Legend />
        </Linked>
    }
}
