//! Every way that the user has tried, each phrase a place to go back to.

use pleach::search::Choice;
use pleach_watch::{ByHandState, Concept, Derivation, Scene};
use yew::prelude::*;

use crate::highlight::Highlight;
use crate::session::Session;
use crate::views::text;
use crate::widgets::{Icon, Panel, tool};

pub fn branches(
    session: &Session,
    scene: &Scene,
    work: &ByHandState,
    go_to: &Callback<Derivation>,
) -> Html {
    let shown = work.snapshot.derivation();
    let branch = |(derivation, score, is_whole): &(Derivation, f64, bool)| {
        let phrase = |(index, Choice { span, text }): (usize, &Choice)| {
            let prefix = derivation.prefix(index + 1);
            let class =
                classes!("chip", if shown.starts_with(&prefix) { "covered" } else { "blocked" });
            html! {
                <button {class} data-tip={scene.text(*span)} data-highlight={Highlight::Span(*span).attribute()}
                    aria-current={(prefix == shown).then_some("step")}
                    onclick={go_to.reform(move |_| prefix.clone())}>
                    {text::target(text)}
                </button>
            }
        };
        html! {
            <li>
                <span class="phrases">{for derivation.choices.iter().enumerate().map(phrase)}</span>
                <span class="figure">{text::term(Concept::Score, &text::score(*score))}{if *is_whole { "" } else { " so far" }}</span>
            </li>
        }
    };
    let forget = session.changer({
        let shown = shown.clone();
        move |document, _| {
            document.by_hand.branches.clear();
            document.by_hand.go_to(shown.clone());
        }
    });
    let tools = html!(if work.branches.len() > 1 {
        { tool(Icon::CLOSE, "Forget the other branches", forget) }
    });
    html! {
        <Panel name="branches" title="Your branches" {tools}
            note={html!({"Click a phrase to go on from there another way."})}>
            <ol class="branches">{for work.branches.iter().map(branch)}</ol>
            if work.branches.is_empty() {
                <p class="empty">{"All that you try is kept here."}</p>
            }
        </Panel>
    }
}
