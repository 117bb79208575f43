//! A chart search on the sentence's axis: the words, the chart that hangs from them, and both sides
//! of the derivation on show. The panels under those pictures are here too.

mod brick;
mod captions;
mod cube;
mod derivation;
mod panel;
mod rules;
mod triangle;
mod words;

use std::rc::Rc;

use pleach::syntax::Span;
use pleach_watch::export::{dot, tikz};
use pleach_watch::{Concept, Overview, Scene, Snapshot, TreeNode};
use yew::prelude::*;

use super::axis::Axis;
use super::region::{Region, Regions};
use super::sentence::{
    CAPTION_WIDTH, CAPTIONS_HEIGHT, ROOM_FOR_CAPTIONS, picking, strip, use_following,
};
use super::text;
use super::timeline::Move;
use super::tree::LONG_SENTENCE;
use super::tree::layout::{LABELLED_LEVEL, TreeLayout};
use crate::highlight::{Highlight, use_highlight};
use crate::widgets::{ExportButton, Notation, use_room};
use captions::{CHART_TIP, chart_note, sides_note, tree_note};
pub use cube::CubeView;
use derivation::TwoSides;
pub use derivation::has_tree;
pub use panel::{DerivationPanel, used_rules};
pub use rules::RulesView;
use triangle::Triangle;

/// A short sentence's axis is stretched to this much a word, so that cells can show their words.
const WIDTH_OF_A_WORD: i32 = 170;
/// What an axis takes beyond its room: its margins, and what a zoom may round away.
const AXIS_MARGINS: i32 = 4;
/// The height of a level of arcs that carry no labels.
const LOW_LEVEL: i32 = 6;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub run: Rc<Overview>,
    pub snapshot: Rc<Snapshot>,
    pub regions: Regions,
    /// The height to keep within, in pixels at the usual type size.
    pub height: i32,
    #[prop_or_default]
    pub is_cramped: bool,
    /// The step on show, and the means to go to another. `None` under By hand, where nothing is searched.
    #[prop_or_default]
    pub timeline: Option<(usize, Callback<Move>)>,
    #[prop_or_default]
    pub picked: Option<Span>,
    pub on_pick: Callback<Highlight>,
}

/// What the layout of the pictures depends on. No step changes it, unless the step changes the parse.
#[derive(PartialEq)]
struct Brief {
    parse: usize,
    has_arcs: bool,
    width: i32,
    /// For the words and the chart together.
    height: i32,
}

struct Layout {
    axis: Axis,
    tree: TreeLayout,
    triangle: Triangle,
}

impl Layout {
    fn new(scene: &Scene, brief: &Brief) -> Self {
        let nodes = if brief.has_arcs { scene.nodes(brief.parse) } else { &[] };
        let axis = one_row_axis(scene, nodes, brief.width);
        let level = if axis.is_roomy() { LABELLED_LEVEL } else { LOW_LEVEL };
        let tree = TreeLayout::new(&axis, scene.words.len(), nodes, level);
        let triangle = Triangle::new(scene, &axis, brief.parse, brief.height - tree.bottom);
        Self { axis, tree, triangle }
    }
}

#[component]
pub fn ChartView(props: &Props) -> Html {
    let Props { run, snapshot, regions, .. } = props;
    let (scene, parse, highlight) = (&run.scene, snapshot.parse, use_highlight());
    let (whole, scroller, pictures) = (use_node_ref(), use_node_ref(), use_node_ref());
    let room = use_room(&whole);
    let is_narrow = room.unscaled_width() < ROOM_FOR_CAPTIONS;
    let width = room.unscaled_width() - if is_narrow { 0 } else { CAPTION_WIDTH };
    let has_sides = regions.shows(Region::Translation);
    let has_arcs = regions.shows(Region::Tree) && scene.uses_tree && !scene.parses.is_empty();
    let sides_height = derivation::height(has_tree(&run.settings));
    let height = props.height
        - if has_sides { sides_height } else { 0 }
        - if is_narrow && !props.is_cramped { CAPTIONS_HEIGHT } else { 0 };
    let brief = Brief { parse, has_arcs, width, height };
    let layout = use_memo((scene.clone(), brief), |(scene, brief)| Layout::new(scene, brief));
    let Layout { axis, tree, triangle } = &*layout;
    let cell = snapshot.chart.as_ref().map(|chart| chart.span).filter(|span| !span.is_empty());
    let action = axis.span(props.picked.or(cell).unwrap_or(Span::word(0))).centre();
    use_following(&scroller, (axis.width > width).then(|| f64::from(action) * room.type_scale));
    let Some(chart) = &snapshot.chart else { return html!(<div ref={whole} />) };

    let draw = |class, size, description, content| {
        picture(class, size, room.type_scale, description, content)
    };
    let export = |region: Region, notation: Notation| html!(<ExportButton title={region.title()} subject={&pictures} {notation} />);
    let (tree_notation, graph_notation) = {
        let (tree, graph, shown) = (scene.clone(), scene.clone(), snapshot.clone());
        (
            Notation::tikz(move |()| tikz::tree(&tree, parse)),
            Notation::dot(move |()| dot::forest(&graph, &shown)),
        )
    };
    let nodes = if has_arcs { scene.nodes(parse) } else { &[] };
    let words = words::draw(
        scene,
        nodes,
        axis,
        tree,
        cell.filter(|_| props.timeline.is_some()),
        props.picked,
        highlight,
    );
    let words = draw("words", (axis.width, tree.bottom), scene.words.join(" "), words);
    let words = match has_arcs {
        true => strip(
            regions,
            Region::Tree,
            text::term(Concept::DependencyTree, Region::Tree.title()),
            tree_note(scene, parse),
            export(Region::Tree, tree_notation),
            words,
        ),
        false => {
            strip(regions, Region::Tree, html!("Sentence"), Html::default(), Html::default(), words)
        }
    };
    let graph = regions.shows(Region::Graph).then(|| {
        let cells = triangle.draw(scene, axis, chart, props.timeline.as_ref(), highlight);
        let cells = draw("cells", (axis.width, triangle.height), triangle.describe(), cells);
        let title = text::explained("Chart", CHART_TIP);
        strip(
            regions,
            Region::Graph,
            title,
            chart_note(props.timeline.is_some()),
            export(Region::Graph, graph_notation),
            cells,
        )
    });
    let sides = has_sides.then(|| {
        let sides = TwoSides::new(scene, axis, chart, sides_height);
        let drawn = draw(
            "sides",
            (sides.width, sides_height),
            format!("Translation so far: {}", snapshot.text()),
            sides.draw(highlight),
        );
        let tools = export(Region::Translation, derivation_notation(scene, snapshot));
        strip(
            regions,
            Region::Translation,
            html!("Translation"),
            sides_note(snapshot, &run.settings),
            tools,
            drawn,
        )
    });
    let (onclick, onkeydown) = picking(props.on_pick.clone());
    let class = classes!(
        "pictures",
        "of-chart",
        is_narrow.then_some("narrow"),
        (!has_arcs).then_some("words-only"),
        (axis.width + 80 < width).then_some("centred"),
    );
    html! {
        <div {class} ref={whole}>
            <div class="along-axis scrolls" ref={scroller}>
                <div class="hanging" ref={pictures.clone()} {onclick} {onkeydown}>
                    if has_arcs || graph.is_some() { {words} }
                    {graph.unwrap_or_default()}
                    {sides.unwrap_or_default()}
                </div>
            </div>
        </div>
    }
}

/// An axis on which every word is as wide as its cell, since boxes are drawn around the words.
fn one_row_axis(scene: &Scene, nodes: &[TreeNode], room: i32) -> Axis {
    let least = WIDTH_OF_A_WORD * scene.words.len().min(LONG_SENTENCE) as i32;
    let fitted = Axis::fitted(scene, nodes, &[], least, room - AXIS_MARGINS);
    if fitted.style.rows == 1 { fitted } else { Axis::fitted(scene, nodes, &[], 0, 0) }
}

fn picture(
    class: &'static str,
    (width, height): (i32, i32),
    scale: f64,
    description: String,
    content: Html,
) -> Html {
    let pixels = |length: i32| (f64::from(length) * scale).to_string();
    html! {
        <svg class={classes!("picture", class)} width={pixels(width)} height={pixels(height)}
            viewBox={format!("0 0 {width} {height}")} role="group" aria-label={description}>
            {content}
        </svg>
    }
}

fn derivation_notation(scene: &Rc<Scene>, snapshot: &Rc<Snapshot>) -> Notation {
    let (scene, snapshot) = (scene.clone(), snapshot.clone());
    Notation::plain_tikz(move |()| tikz::derivation(&scene, &snapshot))
}
