//! The view of a search: the timeline, the sentence with its pictures, and under those the stacks,
//! the next phrases and the hypothesis on show.

mod panes;
mod watching;
mod winner;

use pleach::syntax::Span;
use pleach_watch::{Pick, StepKind};
use yew::prelude::*;

use super::chart::{ChartView, RulesView, has_tree};
use super::hypothesis::HypothesisView;
use super::next::NextView;
use super::region::{Region, Regions};
use super::sentence::SentenceView;
use super::stacks::{CardActions, CellView, StacksView};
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

    let asked_now = asked.filter(|&(_, step)| step == frame.step).map(|(pane, _)| pane);
    let arrangement =
        arrange(regions, frame.kind, asked_now, scene.words.len() > LONG_SENTENCE, room);
    let shows = |pane: Pane| arrangement.shown.contains(&pane);
    let upper = &arrangement.sentence;
    // Nothing comes next at the end, so the winner and the runner-up get that panel's room.
    let is_wide = frame.kind == StepKind::Finish
        && frame.rival.is_some()
        && snapshot.is_complete()
        && shows(Pane::Hypothesis)
        && shows(Pane::Next)
        && arrangement.switches.is_empty();

    let switch = |pane: Pane| {
        let (asked, step) = (asked.setter(), frame.step);
        html!(<button aria-pressed={shows(pane).to_string()} onclick={move |_| asked.set(Some((pane, step)))}>{pane.title()}</button>)
    };
    let has_pictures = [Region::Tree, Region::Graph, Region::Translation]
        .into_iter()
        .any(|region| upper.shows(region));
    let winner_lines =
        1 + measure::width(&run.best.text, 13) / (room.unscaled_width() - 270).max(300);
    let height = arrangement.sentence_height
        - 20
        - if upper.shows(Region::Winner) { 10 + 17 * winner_lines } else { 0 };
    let (is_chart, actions) =
        (scene.chart.is_some(), CardActions { follow, select: select.clone() });
    let own = snapshot.derivation();
    let shared = own
        .choices
        .iter()
        .zip(&run.best.derivation.choices)
        .take_while(|(own, best)| own == best)
        .count();
    html! {
        <div class="panes" ref={node}>
            if !arrangement.switches.is_empty() {
                <div class="pane-switches" role="group" aria-label="Views">{for arrangement.switches.iter().copied().map(switch)}</div>
            }
            if shows(Pane::Sentence) || shows(Pane::Graph) {
                <div class={classes!("sentence", arrangement.is_cramped.then_some("cramped"))}>
                    if has_pictures && is_chart {
                        <ChartView {run} {snapshot} regions={upper.clone()} {height} is_cramped={arrangement.is_cramped} timeline={(frame.step, steer.clone())} {on_pick} />
                    } else if has_pictures {
                        <SentenceView {run} {snapshot} regions={upper.clone()} {height} leeway={arrangement.leeway} is_cramped={arrangement.is_cramped} {on_pick} />
                    }
                    if upper.shows(Region::Winner) {
                        <Winner {run} {shared} is_to_come={frame.step + 1 < run.steps} class={regions.class(Region::Winner)} {steer} />
                    }
                </div>
            }
            if [Pane::Stacks, Pane::Next, Pane::Hypothesis].into_iter().any(shows) {
                <div class="lower">
                    if shows(Pane::Stacks) && is_chart {
                        <CellView {scene} {frame} has_trees={has_tree(&run.settings)} class={regions.class(Region::Stacks)} {actions} />
                    } else if shows(Pane::Stacks) {
                        <StacksView {scene} {frame} class={regions.class(Region::Stacks)} on_stack={show_stack} {actions} />
                    }
                    if shows(Pane::Hypothesis) {
                        <HypothesisView {scene} {snapshot} rival={frame.rival.clone()} on_select={select} {is_wide}
                            class={regions.class(Region::Hypothesis)} />
                    }
                    if shows(Pane::Next) && !is_wide && is_chart {
                        <RulesView {scene} {snapshot} class={regions.class(Region::Next)} />
                    } else if shows(Pane::Next) && !is_wide {
                        <NextView {scene} {snapshot} class={regions.class(Region::Next)} {on_span} />
                    }
                </div>
            }
        </div>
    }
}
