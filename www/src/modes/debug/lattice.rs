//! The lattice, a column for each number of words covered. Recombined hypotheses share a box.
//!
//! A lattice that is too wide has words only in the columns around the hypothesis on show. In the
//! other columns the arcs are dots.

use std::rc::Rc;

use pleach_watch::export::dot;
use pleach_watch::{LatticeArc, LatticeNode, LatticeOf, LatticePart, Snapshot, counted};
use yew::prelude::*;

use crate::highlight::{Highlight, use_highlight};
use crate::session::{use_request, use_session};
use crate::views::stacks::{pointer, token_classes};
use crate::views::text;
use crate::widgets::geometry::{Rect, label, path};
use crate::widgets::measure::{self, LABEL, PHRASE};
use crate::widgets::{Chooser, Notation, Panel, Picture, use_room};

/// Arcs for up to eight words. A longer sentence gets more, or only its best path would show.
const SIZES: [usize; 3] = [20, 60, 200];
const TOP: i32 = 26;
const MARGIN: i32 = 10;

/// The measures of a column.
#[derive(Clone, Copy, PartialEq)]
struct Style {
    row: i32,
    between_nodes: i32,
    between_columns: i32,
}

const WORDS: Style = Style { row: 24, between_nodes: 12, between_columns: 20 };
const DOTS: Style = Style { row: 12, between_nodes: 7, between_columns: 8 };

#[derive(PartialEq, Properties)]
pub struct Props {
    pub snapshot: Rc<Snapshot>,
    pub on_select: Callback<u32>,
}

#[component]
pub fn LatticeView(Props { snapshot, on_select }: &Props) -> Html {
    let size = use_state(|| 0);
    let length = use_session().run.as_ref().map_or(0, |run| run.scene.words.len());
    let sizes = SIZES.map(|size| size * length.div_ceil(8).clamp(1, 5));
    let reply = use_request(Some(LatticeOf { arcs: sizes[*size] }));
    let (None, Some(lattice)) = (&reply.error, &reply.response) else {
        let why = reply.error.as_ref().map(text::error).unwrap_or_default();
        return html!(<Panel name="tool" title="Lattice"><p class="empty">{why}</p></Panel>);
    };

    let options = sizes.map(|size| format!("best {size} arcs")).to_vec();
    let note = html! {<>
        <Chooser label="Arcs to draw" quiet=true {options} chosen={*size} on_choose={move |index| size.set(index)} />
        {if lattice.is_whole { "This is all of it. " } else { "" }}
        {text::explained("Numbers: score lost by taking that phrase", "The best whole translation that takes a phrase at that point scores this much less than the winner. The winner's own phrases have a star.")}
    </>};
    let notation = (reply.with_run())
        .map(|(run, lattice)| Notation::dot(move |()| dot::lattice(&run.scene, &lattice)));
    html!(<Drawing {lattice} {snapshot} {on_select} {note} {notation} />)
}

#[derive(PartialEq, Properties)]
struct DrawingProps {
    lattice: Rc<LatticePart>,
    snapshot: Rc<Snapshot>,
    on_select: Callback<u32>,
    note: Html,
    notation: Option<Notation>,
}

#[component]
fn Drawing(DrawingProps { lattice, snapshot, on_select, note, notation }: &DrawingProps) -> Html {
    let (highlight, canvas) = (use_highlight(), use_node_ref());
    // A scroll bar may take some of the width.
    let room = use_room(&canvas).unscaled_width() - 16;
    let places = lay_out(lattice, usize::from(snapshot.stack.words), room);
    let whole = places.iter().fold(Rect::default(), |whole, &(place, _)| whole.join(place));
    let arcs = || {
        lattice.nodes.iter().zip(&places).flat_map(|(node, &(place, style))| {
            let row = move |index: i32| {
                (
                    Rect { y: place.y + index * style.row, height: style.row, ..place }.grown(-2),
                    style,
                )
            };
            node.arcs.iter().zip((0..).map(row))
        })
    };
    let shown = snapshot.recorded.then(|| snapshot.id());
    let is_on_chain =
        |id: u32| shown.is_some() && snapshot.phrases.iter().any(|phrase| phrase.hypothesis == id);
    let edge = |(arc, (to, _)): (&LatticeArc, (Rect, Style))| {
        let (from, style) = places[arc.from?];
        let (x1, y1, x2, y2) = (from.right(), from.y + style.row / 2, to.x, to.middle());
        let class = match (is_on_chain(arc.token.id), arc.token.on_best_path) {
            (true, _) => "way shown",
            (_, true) => "way best",
            _ => "way",
        };
        // An edge that skips a column dips, so as not to seem to pass through its boxes.
        let dip = if x2 - x1 > style.between_columns + 2 { style.row } else { 0 };
        let bend = ((x2 - x1) / 3).max(style.between_columns / 2);
        Some(path(
            class,
            format!("M{x1} {y1}C{} {} {} {} {x2} {y2}", x1 + bend, y1 + dip, x2 - bend, y2 + dip),
        ))
    };
    let token = |(arc, (place, style)): (&LatticeArc, (Rect, Style))| {
        let gap = measure::width(&regret(arc), LABEL);
        let gap = Rect { x: place.right() - gap - 6, width: gap, ..place };
        let tip = format!(
            "{}: “{}” {}. Click to show it.",
            text::name(arc.token.id),
            words(arc),
            regret(arc)
        );
        html! {
            <g class={token_classes(arc.token, shown, highlight)} data-highlight={pointer(arc.token)} data-tip={tip}>
                {place.draw("box", 10)}
                if style == WORDS {
                    {Rect { width: gap.x - place.x + 4, ..place }.label("id target", words(arc))}
                    {gap.label("id regret", &regret(arc))}
                }
            </g>
        }
    };
    let heading = |(node, &(place, style)): (&LatticeNode, &(Rect, Style))| {
        let name =
            if style == WORDS { counted(node.words, "word") } else { node.words.to_string() };
        (place.y == TOP).then(|| label("axis", place.centre(), TOP / 2, &name))
    };
    let on_select = on_select.clone();
    let onclick = move |event: MouseEvent| {
        if let Highlight::Hypothesis(id, _) = Highlight::under(&event) {
            on_select.emit(id);
        }
    };
    let focus =
        arcs().filter(|(arc, _)| is_on_chain(arc.token.id)).last().map(|(_, (place, _))| place);
    let description = "The best paths of the lattice. Best translations lists them as text.";
    html! {
        <Picture name="tool" title="Lattice" {description} note={note.clone()} {focus} notation={notation.clone()}
            {canvas} width={whole.right() + MARGIN} height={whole.bottom() + WORDS.row}>
            <g>{for lattice.nodes.iter().zip(&places).filter_map(heading)}</g>
            <g>{for arcs().filter_map(edge)}</g>
            <g>{for places.iter().map(|(place, style)| place.draw("merged", style.row / 2))}</g>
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

/// The box of each node. The columns nearest to so many words `covered` get words, while they fit `room`.
fn lay_out(lattice: &LatticePart, covered: usize, room: i32) -> Vec<(Rect, Style)> {
    let columns: Vec<&[LatticeNode]> = lattice.nodes.chunk_by(|a, b| a.words == b.words).collect();
    let width = |column: &[LatticeNode], style: Style| {
        let text = |arc| measure::width(words(arc), PHRASE) + measure::width(&regret(arc), LABEL);
        let texts = column.iter().flat_map(|node| &node.arcs).map(text);
        if style == WORDS { texts.max().unwrap_or(0) + 26 } else { style.row }
    };
    let stride = |index: usize, style: Style| width(columns[index], style) + style.between_columns;
    let mut nearest: Vec<usize> = (0..columns.len()).collect();
    nearest.sort_by_key(|&index| columns[index][0].words.abs_diff(covered));
    let mut styles = vec![DOTS; columns.len()];
    let mut used: i32 = nearest.iter().map(|&index| stride(index, DOTS)).sum();
    for (rank, index) in nearest.into_iter().enumerate() {
        used += stride(index, WORDS) - stride(index, DOTS);
        // `Picture` shrinks a drawing that is a little too wide.
        if rank > 0 && used > room + room / 12 {
            break;
        }
        styles[index] = WORDS;
    }

    let (mut places, mut x) = (Vec::new(), MARGIN);
    for (column, style) in columns.into_iter().zip(styles) {
        let (width, mut y) = (width(column, style), TOP);
        for node in column {
            let height = style.row * node.arcs.len() as i32;
            places.push((Rect { x, y, width, height }, style));
            y += height + style.between_nodes;
        }
        x += width + style.between_columns;
    }
    places
}
