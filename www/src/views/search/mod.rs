//! The view of a search: the timeline, the sentence with its pictures, and under those the stacks,
//! the next phrases and the hypothesis on show.

mod panes;
mod watching;
mod winner;

use pleach::syntax::Span;
use pleach_watch::Pick;
use yew::prelude::*;

use super::hypothesis::HypothesisView;
use super::next::NextView;
use super::region::{Region, Regions};
use super::sentence::SentenceView;
use super::stacks::{CardActions, StacksView};
use super::timeline::{Move, Timeline, use_steering};
use super::tree::LONG_SENTENCE;
use crate::highlight::{Highlight, Linked};
use crate::widgets::measure;
use crate::widgets::use_room;
use panes::{Pane, arrange};
pub use watching::{Watching, use_watching};
pub use winner::Winner;

#[derive(PartialEq, Properties)]
pub struct Props {
    #[prop_or_default]
    pub regions: Regions,
}

/// Shows the document's step, in the room that its parent gives it.
#[component]
pub fn SearchView(Props { regions }: &Props) -> Html {
    let steer = use_steering();
    let Some(watching) = use_watching() else { return Html::default() };
    let class = classes!(
        "workspace",
        "search-view",
        regions.shows(Region::Winner).then_some("with-winner")
    );
    html! {
        <Linked {class}>
            if regions.shows(Region::Timeline) {
                <Timeline run={&watching.run} frame={&watching.frame} class={regions.class(Region::Timeline)} has_slides=true />
            }
            <Panes watching={watching.clone()} regions={regions.clone()} {steer} />
        </Linked>
    }
}

#[derive(PartialEq, Properties)]
struct PanesProps {
    watching: Watching,
    regions: Regions,
    steer: Callback<Move>,
}

#[component]
fn Panes(PanesProps { watching, regions, steer }: &PanesProps) -> Html {
    let Watching { run, frame, select, show_stack } = watching;
    let (scene, snapshot) = (&run.scene, &frame.snapshot);
    let node = use_node_ref();
    let room = use_room(&node);
    // The pane that the user has asked for, and the step at which that holds.
    let asked = use_state(|| None::<(Pane, usize)>);
    let follow =
        use_callback(steer.clone(), |id, steer| steer.emit(Move::About(Pick::Hypothesis(id))));
    let on_span =
        use_callback(steer.clone(), |span: Span, steer| steer.emit(Move::About(Pick::Span(span))));
    let on_pick = use_callback(steer.clone(), |picked, steer| match picked {
        Highlight::Word(word) => steer.emit(Move::About(Pick::Word(word))),
        Highlight::Span(span) => steer.emit(Move::About(Pick::Span(span))),
        _ => {}
    });

    let is_wanted = |&pane: &Pane| {
        regions
            .only
            .as_ref()
            .is_none_or(|shown| shown.iter().any(|&region| Pane::of(region) == Some(pane)))
    };
    let mut wanted: Vec<Pane> =
        Pane::by_relevance(frame.kind).into_iter().filter(is_wanted).collect();
    let first = asked
        .filter(|&(_, step)| step == frame.step)
        .map(|(pane, _)| pane)
        .or(regions.emphasis.and_then(Pane::of));
    wanted.sort_by_key(|&pane| Some(pane) != first);
    let least_height = if scene.words.len() > LONG_SENTENCE { 235 } else { 215 };
    let arrangement = arrange(&wanted, room.unscaled_width(), room.unscaled_height(), least_height);
    let shows = |pane: Pane| arrangement.panes.contains(&pane);

    let switch = |pane: Pane| {
        let (asked, step) = (asked.setter(), frame.step);
        html!(<button aria-pressed={shows(pane).to_string()} onclick={move |_| asked.set(Some((pane, step)))}>{pane.title()}</button>)
    };
    let has_pictures = [Region::Tree, Region::Graph, Region::Translation]
        .into_iter()
        .any(|region| regions.shows(region));
    let winner_lines =
        1 + measure::width(&run.best.text, 13) / (room.unscaled_width() - 270).max(300);
    let height = arrangement.sentence_height
        - 20
        - if regions.shows(Region::Winner) { 10 + 17 * winner_lines } else { 0 };
    let own = snapshot.derivation();
    let shared = own
        .choices
        .iter()
        .zip(&run.best.derivation.choices)
        .take_while(|(own, best)| own == best)
        .count();
    html! {
        <div class="panes" ref={node}>
            if arrangement.panes.len() < wanted.len() {
                <div class="pane-switches" role="group" aria-label="Views">{for Pane::ALL.into_iter().filter(is_wanted).map(switch)}</div>
            }
            if shows(Pane::Sentence) {
                <div class="sentence">
                    if has_pictures {
                        <SentenceView {run} {snapshot} regions={regions.clone()} {height} {on_pick} />
                    }
                    if regions.shows(Region::Winner) {
                        <Winner {run} {shared} class={regions.class(Region::Winner)} {steer} />
                    }
                </div>
            }
            if arrangement.panes.iter().any(|&pane| pane != Pane::Sentence) {
                <div class="lower">
                    if shows(Pane::Stacks) {
                        <StacksView {scene} {frame} class={regions.class(Region::Stacks)} on_stack={show_stack}
                            actions={CardActions { follow, select: select.clone() }} />
                    }
                    if shows(Pane::Hypothesis) {
                        <HypothesisView {scene} {snapshot} rival={frame.rival.clone()} is_brief=true on_select={select}
                            class={regions.class(Region::Hypothesis)} />
                    }
                    if shows(Pane::Next) {
                        <NextView {scene} {snapshot} class={regions.class(Region::Next)} {on_span} />
                    }
                </div>
            }
        </div>
    }
}
