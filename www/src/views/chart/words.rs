//! The words over a chart, with their tree if the system uses one.

use pleach::syntax::Span;
use pleach_watch::{Scene, TreeNode};
use yew::prelude::*;

use crate::highlight::Highlight;
use crate::views::axis::{Axis, Labels, short_label};
use crate::views::tree::arcs::{self, DrawnArc};
use crate::views::tree::layout::{Arc, LABEL_ROW, TreeLayout};
use crate::widgets::geometry::{Rect, label};
use crate::widgets::memos;

/// `cell` is the span of the step's cell, and `picked` a span that the user has picked.
pub fn draw(
    scene: &Scene,
    nodes: &[TreeNode],
    axis: &Axis,
    tree: &TreeLayout,
    cell: Option<Span>,
    picked: Option<Span>,
    highlight: Highlight,
) -> Html {
    let arc = |&arc: &Arc| DrawnArc::new(tree, arc, &nodes[arc.dependent], highlight);
    let word = |(word, form): (usize, &String)| {
        let place = tree.word(word);
        let role = nodes.get(word).filter(|_| tree.labels == Labels::OverWords);
        html! {
            <g class={classes!("word", highlight.word(word).then_some("highlighted"))} role="button" tabindex="0"
                data-highlight={Highlight::Word(word).attribute()}>
                {place.grown(-1).draw("box", 5)}
                {place.label("form", form)}
                {for role.map(|node| label("label", place.centre(), tree.top - LABEL_ROW / 2 + 1, short_label(node)))}
            </g>
        }
    };
    // The ground runs past the bottom, so that only its upper corners are round.
    let ground =
        |span| Rect { height: tree.bottom - tree.top + 8, ..tree.span(span) }.draw("tent", 5);
    html! {<>
        {cell.map(ground).unwrap_or_default()}
        <g>{for (0..nodes.len()).filter(|&word| nodes[word].governor.is_none()).map(|word| arcs::root(tree, word))}</g>
        <g>{memos(tree.arcs.iter().rev().map(arc))}</g>
        <g style={format!("font-size: {}px", axis.style.size)}>{for scene.words.iter().enumerate().map(word)}</g>
        {picked.map(|span| tree.span(span).grown(-1).draw("picked", 5)).unwrap_or_default()}
    </>}
}
