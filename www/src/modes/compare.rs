//! Compare: the open run, A, beside another way to decode the same sentence, B.

use pleach::Result;
use pleach::settings::System;
use pleach_watch::{Compare as Request, Concept, Contender, Variant};
use yew::prelude::*;

use super::variant::Menus;
use crate::highlight::Linked;
use crate::session::{use_request, use_session};
use crate::views::{DiagramView, TreeView, differences, sheet, text};
use crate::widgets::Panel;

#[component]
pub fn Compare() -> Html {
    let session = use_session();
    let rival = session.document.rival.clone();
    let reply = use_request(session.run.is_some().then(|| Request(rival.clone())));
    if let Some(error) = &reply.error {
        let onclick = session.changer(|document, _| document.rival = None);
        return html! {
            <div class="message failure" role="alert">
                <p>{text::error(error)}</p><button {onclick}>{"Choose another B"}</button>
            </div>
        };
    }
    let Some(contrast) = reply.response else { return Html::default() };
    let (own, rival) =
        (session.document.setup.variant(), rival.unwrap_or(contrast.variant.clone()));

    // Whatever changes, B becomes the user's own choice, and stays as it is shown.
    let set = |arrange: fn(Variant, [Variant; 2]) -> [Variant; 2]| {
        let both = [own.clone(), rival.clone()];
        session.changer(move |document, changed| {
            let [own, rival] = arrange(changed, both.clone());
            document.setup.vary(own);
            document.rival = Some(rival);
        })
    };
    let (set_own, set_rival) = (set(|a, [_, b]| [a, b]), set(|b, [a, _]| [a, b]));
    let swap = set(|_, [a, b]| [b, a]).reform(|_| Variant::default());
    let copy = set(|_, [a, _]| [a.clone(), a]).reform(|_| Variant::default());
    let copy = html!(<button onclick={copy} data-tip="Make B the same as A. Then change A here, or under Edit.">{"Copy to B"}</button>);
    let swap = html!(<button onclick={swap} data-tip="Exchange A and B. The rest of the page shows A.">{"Swap"}</button>);
    let own_text = &contrast.own.run.best.text;
    let rival_text = contrast.rival.as_ref().map_or(own_text, |rival| &rival.run.best.text);
    let [own_words, rival_words] = differences([own_text, rival_text]);
    let has_scores = contrast.are_scores_comparable;
    html! {
        <Linked class="workspace compare">
            <div class="columns sides">
                {side("A", own.clone(), Ok(&contrast.own), own_words, set_own, copy, has_scores)}
                {side("B", rival.clone(), contrast.rival.as_ref(), rival_words, set_rival, swap, has_scores)}
            </div>
            if !has_scores {
                <p class="caveat">
                    {"A and B add up different features, so their scores cannot be compared. Each can only rank translations by its own."}
                </p>
            }
            <div class="columns">
                <div class="column">
                    if let Some(diagram) = &contrast.spans {
                        <DiagramView {diagram} />
                    } else {
                        <Panel name="diagram" title="Spans available">
                            <p class="empty">{"Pre-ordering gives A and B different spans, so they are only counted."}</p>
                        </Panel>
                    }
                </div>
                <div class="column">{sheet("Search and features", &contrast.figures)}</div>
            </div>
        </Linked>
    }
}

fn side(
    name: &'static str,
    variant: Variant,
    contender: Result<&Contender, &pleach::Error>,
    words: Html,
    on_change: Callback<Variant>,
    action: Html,
    has_score: bool,
) -> Html {
    let asked = variant.system.filter(|_| variant.settings.is_none());
    let fallback = variant.settings.clone().unwrap_or(asked.unwrap_or(System::Phrase).settings());
    let (settings, system) =
        contender.map_or((&fallback, asked), |it| (&it.run.settings, it.run.system));
    let menus = Menus { variant, settings, on_change };
    let result = |Contender { run, best, opinion }: &Contender| {
        html! {<>
            <div class="strip">
                <div class="output-of-side">
                    <p class="says" role="status">{words.clone()}</p>
                    <p class="opinion">{opinion.clone()}</p>
                </div>
                if has_score {
                    <span class="figure">{text::term(Concept::Score, &text::score(run.best.score))}</span>
                }
                {action.clone()}
            </div>
            <TreeView scene={&run.scene} snapshot={best} title={format!("Alignment of {name}")} />
        </>}
    };
    html! {
        <div class="column" role="group" aria-label={name}>
            <div class="menus"><b class="side">{name}</b>{menus.system(system)}{menus.spans()}{menus.search()}</div>
            {match contender {
                Ok(contender) => result(contender),
                Err(error) => html!(<p class="message failure" role="alert">{text::error(error)}</p>),
            }}
        </div>
    }
}
