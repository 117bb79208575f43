//! Search among the hypotheses. Choosing one goes to the step that settles its fate.

use std::rc::Rc;

use pleach_watch::{Find, Row, Snapshot, Wanted, counted};
use yew::prelude::*;

use crate::highlight::use_highlight;
use crate::session::{use_request, use_session};
use crate::views::stacks::hypothesis_row;
use crate::widgets::{Chooser, Icon, Panel, dom, tool};

const FATES: [(Wanted, &str); 4] = [
    (Wanted::Any, "any"),
    (Wanted::Kept, "kept"),
    (Wanted::Recombined, "recombined"),
    (Wanted::Pruned, "pruned"),
];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub snapshot: Rc<Snapshot>,
}

#[component]
pub fn FindView(Props { snapshot }: &Props) -> Html {
    let (session, highlight) = (use_session(), use_highlight());
    let request = use_state(Find::default);
    let reply = use_request(Some((*request).clone())).with_run();

    let ask = {
        let request = request.setter();
        Callback::from(move |next| request.set(next))
    };
    let Find { text, wanted, first } = (*request).clone();
    let oninput =
        ask.reform(move |event: InputEvent| Find { text: dom::value(&event), wanted, first: 0 });
    let on_choose = {
        let text = text.clone();
        ask.reform(move |index: usize| Find {
            text: text.clone(),
            wanted: FATES[index].0,
            first: 0,
        })
    };
    let turn = |first: usize| {
        let text = text.clone();
        ask.reform(move |_| Find { text: text.clone(), wanted, first })
    };
    let total = reply.as_ref().map_or(0, |(_, found)| found.total);
    let tools = html! {<>
        if first > 0 {
            {tool(Icon::BACK, "Earlier rows", turn(first.saturating_sub(Find::PAGE)))}
        }
        if first + Find::PAGE < total {
            {tool(Icon::FORWARD, "Later rows", turn(first + Find::PAGE))}
        }
    </>};
    let shown = snapshot.recorded.then(|| snapshot.id());
    let rows = reply.iter().flat_map(|(run, found)| {
        found.rows.iter().map(|row @ &Row { step, .. }| {
            hypothesis_row(
                row,
                &run.scene,
                shown,
                highlight,
                session.changer(move |document, _| document.go_to(step)),
            )
        })
    });
    let hint = "Target words, or a name such as h12";
    html! {
        <Panel name="tool" title="Find hypotheses" {tools} bare=true
            note={html!(<span role="status">{counted(total, "hypothesis")}</span>)}>
            <div class="filter">
                <input type="search" aria-label={hint} placeholder={hint} value={text.clone()} {oninput} />
                <Chooser label="Fate" options={FATES.map(|fate| fate.1.to_owned()).to_vec()} {on_choose}
                    chosen={FATES.iter().position(|fate| fate.0 == wanted).unwrap_or(0)} />
            </div>
            <ol class="body rows">{for rows}</ol>
        </Panel>
    }
}
