//! The winning translation in full. Each phrase leads to the step that adds it.

use std::rc::Rc;

use pleach::search::Choice;
use pleach_watch::{Concept, Overview, Pick};
use yew::prelude::*;

use crate::highlight::Highlight;
use crate::views::region::Region;
use crate::views::text;
use crate::views::timeline::Move;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub run: Rc<Overview>,
    /// How many of the winner's first phrases the hypothesis on show has too.
    #[prop_or_default]
    pub shared: usize,
    /// Whether the step on show comes before the end of the search.
    #[prop_or_default]
    pub is_to_come: bool,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub steer: Callback<Move>,
}

#[component]
pub fn Winner(Props { run, shared, is_to_come, class, steer }: &Props) -> Html {
    let best = &run.best;
    let phrase = |(index, Choice { span, text }): (usize, &Choice)| {
        let to = match run.scene.chart {
            Some(_) => Some(Move::About(Pick::Span(*span))),
            None => run.marks.winner.get(index + 1).copied().map(Move::To),
        };
        html! {<>
            if index > 0 { {" "} }
            <span class={classes!((index < *shared).then_some("reached"))} data-highlight={Highlight::Span(*span).attribute()}
                onclick={to.map(|to| steer.reform(move |_| to))}>{text}</span>
        </>}
    };
    html! {
        <section class={classes!("winner", class.clone())} aria-label={Region::Winner.title()}>
            <h2><span class="star" aria-hidden="true">{"★ "}</span>{text::term(Concept::Winner, if *is_to_come { "Will win" } else { "Winner" })}</h2>
            <p class="result">
                <bdi class="text target">{for best.derivation.choices.iter().enumerate().map(phrase)}</bdi>
                <span class="figure" data-score={best.score.to_string()}>
                    {text::term(Concept::Score, &format!("score {}", text::score(best.score)))}
                </span>
            </p>
        </section>
    }
}
