//! The lattice, a column for each number of words covered. Recombined hypotheses share a box.

use std::rc::Rc;

use pleach_watch::export::dot;
use pleach_watch::{LatticeArc, LatticeOf, LatticePart, Snapshot, counted};
use yew::prelude::*;

use crate::highlight::{Highlight, use_highlight};
use crate::session::{use_request, use_session};
use crate::views::stacks::{pointer, token_classes};
use crate::views::text;
use crate::widgets::geometry::{Rect, label, path};
use crate::widgets::measure::{self, LABEL, PHRASE};
use crate::widgets::{Chooser, Notation, Panel, Picture};

/// Arcs for up to eight words. A longer sentence gets more, or only its best path would show.
const SIZES: [usize; 3] = [20, 60, 200];
const ROW: i32 = 24;
const TOP: i32 = 26;
const COLUMN_GAP: i32 = 20;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub snapshot: Rc<Snapshot>,
    pub on_select: Callback<u32>,
}

#[component]
pub fn LatticeView(Props { snapshot, on_select }: &Props) -> Html {
    let highlight = use_highlight();
    let size = use_state(|| 0);
    let length = use_session().run.as_ref().map_or(0, |run| run.scene.words.len());
    let sizes = SIZES.map(|size| size * length.div_ceil(8).clamp(1, 5));
    let reply = use_request(Some(LatticeOf { arcs: sizes[*size] }));
    let (None, Some(lattice)) = (&reply.error, &reply.response) else {
        let why = reply.error.as_ref().map(text::error).unwrap_or_default();
        return html!(<Panel name="tool" title="Lattice"><p class="empty">{why}</p></Panel>);
    };

    let places = lay_out(lattice);
    let whole = places.iter().fold(Rect::default(), |whole, &place| whole.join(place));
    let arcs = || {
        lattice.nodes.iter().zip(&places).flat_map(|(node, &place)| {
            let row =
                move |index: i32| Rect { y: place.y + index * ROW, height: ROW, ..place }.grown(-2);
            node.arcs.iter().zip((0..).map(row))
        })
    };
    let shown = snapshot.recorded.then(|| snapshot.id());
    let is_on_chain =
        |id: u32| shown.is_some() && snapshot.phrases.iter().any(|phrase| phrase.hypothesis == id);
    let edge = |(arc, to): (&LatticeArc, Rect)| {
        let from = places[arc.from?];
        let (x1, y1, x2, y2) = (from.right(), from.y + ROW / 2, to.x, to.middle());
        let class = match (is_on_chain(arc.token.id), arc.token.on_best_path) {
            (true, _) => "way shown",
            (_, true) => "way best",
            _ => "way",
        };
        // An edge that skips a column dips, so as not to seem to pass through its boxes.
        let dip = if x2 - x1 > COLUMN_GAP + 2 { ROW } else { 0 };
        let bend = ((x2 - x1) / 3).max(COLUMN_GAP / 2);
        Some(path(
            class,
            format!("M{x1} {y1}C{} {} {} {} {x2} {y2}", x1 + bend, y1 + dip, x2 - bend, y2 + dip),
        ))
    };
    let token = |(arc, place): (&LatticeArc, Rect)| {
        let gap = measure::width(&regret(arc), LABEL);
        let gap = Rect { x: place.right() - gap - 6, width: gap, ..place };
        html! {
            <g class={token_classes(arc.token, shown, highlight)} data-highlight={pointer(arc.token)}>
                <title>{text::name(arc.token.id)}</title>
                {place.draw("box", 10)}
                {Rect { width: gap.x - place.x + 4, ..place }.label("id target", words(arc))}
                {gap.label("id regret", &regret(arc))}
            </g>
        }
    };
    let heading = |(index, place): (usize, &Rect)| {
        let name =
            || label("axis", place.centre(), TOP / 2, &counted(lattice.nodes[index].words, "word"));
        (place.y == TOP).then(name)
    };
    let on_select = on_select.clone();
    let onclick = move |event: MouseEvent| {
        if let Highlight::Hypothesis(id, _) = Highlight::under(&event) {
            on_select.emit(id);
        }
    };
    let options = sizes.map(|size| format!("best {size} arcs")).to_vec();
    let note = html! {<>
        <Chooser label="Arcs to draw" quiet=true {options} chosen={*size} on_choose={move |index| size.set(index)} />
        {if lattice.is_whole { "This is all of it. " } else { "" }}
        {text::explained("Numbers: score lost by taking that phrase", "The best whole translation that takes a phrase at that point scores this much less than the winner. The winner's own phrases have a star.")}
    </>};
    let focus = arcs().filter(|(arc, _)| is_on_chain(arc.token.id)).last().map(|(_, place)| place);
    let description = "The best paths of the lattice. Best translations lists them as text.";
    let notation = (reply.with_run())
        .map(|(run, lattice)| Notation::dot(move |()| dot::lattice(&run.scene, &lattice)));
    html! {
        <Picture name="tool" title="Lattice" {description} {note} {focus} {notation}
            width={whole.right() + 10} height={whole.bottom() + ROW}>
            <g>{for places.iter().enumerate().filter_map(heading)}</g>
            <g>{for arcs().filter_map(edge)}</g>
            <g>{for places.iter().map(|place| place.draw("merged", 12))}</g>
            <g class="lattice" {onclick}>{for arcs().map(token)}</g>
        </Picture>
    }
}

fn words(arc: &LatticeArc) -> &str {
    if arc.target.is_empty() { "start" } else { &arc.target }
}

fn regret(arc: &LatticeArc) -> String {
    if arc.token.on_best_path { "★".to_owned() } else { text::score(-arc.regret) }
}

/// The box of each node.
fn lay_out(lattice: &LatticePart) -> Vec<Rect> {
    let (mut places, mut x) = (Vec::new(), 10);
    for column in lattice.nodes.chunk_by(|a, b| a.words == b.words) {
        let width = |arc: &LatticeArc| {
            measure::width(words(arc), PHRASE) + measure::width(&regret(arc), LABEL)
        };
        let width = column.iter().flat_map(|node| &node.arcs).map(width).max().unwrap_or(0) + 26;
        let mut y = TOP;
        for node in column {
            let height = ROW * node.arcs.len() as i32;
            places.push(Rect { x, y, width, height });
            y += height + 16;
        }
        x += width + COLUMN_GAP;
    }
    places
}
