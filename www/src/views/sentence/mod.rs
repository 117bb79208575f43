//! The sentence, and the pictures that hang from it: the tree above its words, the and-or graph
//! below them, and then the translation. Each has its name and a few words of explanation beside it.

mod bars;
mod figure;
mod layout;
mod order;
mod panel;
mod translation;
mod words;

use std::rc::Rc;

use pleach::settings::{Settings, SpanRule};
use pleach::syntax::Span;
use pleach_watch::export::{dot, tikz};
use pleach_watch::{Concept, Dependency, Overview, Snapshot};
use web_sys::Element;
use yew::prelude::*;

use super::graph::{self, LayersButton};
use super::region::{Region, Regions};
use super::text;
use crate::highlight::Highlight;
use crate::widgets::{ExportButton, Notation, use_room};
use figure::{Figure, use_figure};
pub use figure::{picking, use_following};
use layout::{Brief, Companion};
pub use panel::TreeView;

/// The width of the captions beside the pictures, as the style sheet has it.
pub const CAPTION_WIDTH: i32 = 132;
/// With less room than this, the captions go above their pictures.
pub const ROOM_FOR_CAPTIONS: i32 = 680;
pub const CAPTIONS_HEIGHT: i32 = 130;
/// The height of the caption beside the and-or graph.
const GRAPH_CAPTION_HEIGHT: i32 = 90;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub run: Rc<Overview>,
    pub snapshot: Rc<Snapshot>,
    #[prop_or_default]
    pub regions: Regions,
    /// The height to keep within, in pixels at the usual type size.
    pub height: i32,
    /// How much more height may be taken, where a picture would otherwise be lost.
    #[prop_or_default]
    pub leeway: i32,
    /// Whether height is so short that captions above the pictures are left out.
    #[prop_or_default]
    pub is_cramped: bool,
    /// A span to ring. If the span is blocked, the words in its way are marked.
    #[prop_or_default]
    pub picked: Option<Span>,
    /// Hears of a click on a word or a phrase.
    pub on_pick: Callback<Highlight>,
}

#[component]
pub fn SentenceView(props: &Props) -> Html {
    let Props { run, snapshot, regions, .. } = props;
    let (scene, parse) = (&run.scene, snapshot.parse);
    let (whole, scroller, pictures) = (use_node_ref(), use_node_ref(), use_node_ref());
    let room = use_room(&whole);
    let is_narrow = room.unscaled_width() < ROOM_FOR_CAPTIONS;
    let width = room.unscaled_width() - if is_narrow { 0 } else { CAPTION_WIDTH };
    let has_graph = regions.shows(Region::Graph) && !scene.parses.is_empty();
    let translation_height =
        if regions.shows(Region::Translation) { translation::height(scene) } else { 0 };
    let brief = Brief {
        parse,
        has_arcs: regions.shows(Region::Tree),
        has_graph,
        translation: run.best.derivation.choices.clone(),
        width,
        height: props.height
            - translation_height
            - if is_narrow && !props.is_cramped { CAPTIONS_HEIGHT } else { 0 },
        leeway: props.leeway,
        least_graph_height: if is_narrow { 0 } else { GRAPH_CAPTION_HEIGHT },
    };
    let mut figure = use_figure(scene, snapshot, brief, props.picked, room.type_scale, &scroller);
    figure.is_interactive = true;
    use_translation_in_sight(&whole, (props.height, room.unscaled_height()));

    let layout = &figure.layout;
    let has_layers = layout.companion == Companion::Layers;
    let notations = use_memo((scene.clone(), parse), |(scene, parse)| {
        let (tree, graph, parse) = (scene.clone(), scene.clone(), *parse);
        (
            Notation::tikz(move |()| tikz::tree(&tree, parse)),
            Notation::dot(move |()| dot::graph(&graph, parse)),
        )
    });
    let export = |title: &'static str, notation: &Notation| html!(<ExportButton {title} subject={&pictures} notation={notation.clone()} />);
    let (onclick, onkeydown) = picking(props.on_pick.clone());
    let tree_title = match regions.shows(Region::Tree) && !scene.parses.is_empty() {
        true => text::term(Concept::DependencyTree, Region::Tree.title()),
        false => html!("Sentence"),
    };
    let class = classes!(
        "pictures",
        is_narrow.then_some("narrow"),
        (!regions.shows(Region::Tree)).then_some("words-only"),
        (layout.companion == Companion::None && layout.axis.width + 80 < width)
            .then_some("centred"),
    );
    let graph_tools = html! {<>
        {export(Region::Graph.title(), &notations.1)}
        if !has_layers {
            <LayersButton {scene} {snapshot} />
        }
    </>};
    html! {<>
        <div {class} ref={whole}>
            <div class={classes!("along-axis", layout.scrolls.then_some("scrolls"))} ref={scroller}>
                <div class="hanging" data-parse={(!scene.parses.is_empty()).then(|| parse.to_string())} ref={pictures.clone()} {onclick} {onkeydown}>
                    {strip(regions, Region::Tree, tree_title, if regions.shows(Region::Tree) { tree_note(&figure) } else { Html::default() },
                        export(Region::Tree.title(), &notations.0), figure.tree())}
                    if has_graph {
                        {strip(regions, Region::Graph, text::term(Concept::AndOrGraph, Region::Graph.title()), graph_note(&run.settings), graph_tools, figure.graph())}
                    }
                    if regions.shows(Region::Translation) {
                        {strip(regions, Region::Translation, html!("Translation"), translation_note(snapshot), Html::default(), figure.translation())}
                    }
                </div>
            </div>
            if has_layers {
                <graph::Layers {scene} {snapshot} scale={room.type_scale} on_pick={&props.on_pick} />
            }
        </div>
        if layout.companion == Companion::CloseUp {
            <graph::CloseUp {scene} {snapshot} {width} scale={room.type_scale} on_pick={&props.on_pick} />
        }
    </>}
}

/// A picture on the axis, with its caption beside it.
pub fn strip(
    regions: &Regions,
    region: Region,
    title: Html,
    note: Html,
    tools: Html,
    picture: Html,
) -> Html {
    html! {
        <section class={classes!("strip-of-sentence", regions.class(region))} aria-label={region.title()}>
            <div class="caption"><h2>{title}</h2><p>{note}</p><div class="tools">{tools}</div></div>
            {picture}
        </section>
    }
}

/// Where the pictures are taller than their pane, scrolls past the top of the tree rather than hide
/// the translation. `heights` are those of the pane and the pictures.
#[hook]
fn use_translation_in_sight(pictures: &NodeRef, heights: (i32, i32)) {
    use_effect_with((pictures.clone(), heights), |(pictures, _)| {
        if let Some(pictures) = pictures.cast::<Element>()
            && let Some(pane) = pictures.parent_element()
        {
            pane.set_scroll_top(pictures.client_height() + 10 - pane.client_height());
        }
    });
}

fn tree_note(figure: &Figure) -> Html {
    let Figure { scene, snapshot, .. } = figure;
    let unfinished = text::term(Concept::UnfinishedSubtree, "unfinished subtree");
    html! {<>
        if scene.parses.len() > 1 {
            {format!("Parse {} of {}. ", snapshot.parse + 1, scene.parses.len())}
        }
        if scene.parses.is_empty() {
            {"Plain text has no tree, and so no and-or graph."}
        } else if !scene.uses_tree {
            {"This system makes no use of the tree."}
        } else if figure.unfinished().is_some() {
            {"Marked: the "}<mark class="unfinished">{unfinished}</mark>{" and "}
            <mark class="half">{text::term(Concept::HalfTranslated, "arcs with one end translated")}</mark>{"."}
        } else if snapshot.dependencies.iter().any(|arc| matches!(arc, Dependency::Completed { fresh: true, .. })) {
            {"A badge is an "}{text::term(Concept::Offset, "offset")}{": from a head to a subtree's nearest word, in the translation."}
        } else {
            {"Arrows run from a word to its dependents."}
        }
    </>}
}

fn graph_note(settings: &Settings) -> Html {
    if settings.spans != SpanRule::Licensed {
        return html!(<>{"The "}{text::term(Concept::Phrase, "phrases")}{" that fit the tree. This system may take others too."}</>);
    }
    html! {<>
        {"Take a long "}{text::term(Concept::Phrase, "phrase")}{", "}<b>{"or"}</b>{" a short one "}<b>{"and"}</b>{" others for the rest."}<br />
        <mark class="covered">{"used"}</mark>{" "}<mark class="open">{"may be next"}</mark>{" "}
        <mark class="blocked">{"must wait"}</mark>{" "}<mark class="spent">{"too late"}</mark>
    </>}
}

fn translation_note(snapshot: &Snapshot) -> Html {
    let state = if snapshot.is_complete() { "complete, in " } else { "so far, in " };
    html!(<>{state}<b>{text::name(snapshot.id())}</b></>)
}
