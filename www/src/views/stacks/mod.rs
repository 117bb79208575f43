//! The stacks: the few that a step is about as columns of cards, and a row of buttons for the rest.

mod card;
mod cell;
mod column;
mod listing;
mod map;

use std::rc::Rc;

use pleach::search::StackId;
use pleach_watch::{Concept, Fate, Frame, Scene, StepKind, Token};
use yew::prelude::*;

use super::region::Region;
use super::text;
use super::tree::LONG_SENTENCE;
use crate::highlight::{Highlight, use_highlight};
use crate::widgets::geometry::path;
use crate::widgets::{ExportButton, Panel, use_room};
pub use card::CardActions;
use card::{CARD_HEIGHT, CardContext};
pub use cell::CellView;
use column::Column;
use listing::Listing;
pub use listing::hypothesis_row;

/// Between two columns, where the arrows run.
const COLUMN_GAP: i32 = 24;
/// The height of the lane between the columns' names and their cards.
const OVERPASS: i32 = 17;
const WIDEST_COLUMN: i32 = 340;
/// Under the columns lie the key to the cards' bars, and the map if there is room.
const KEY_WIDTH: i32 = 240;
const LEAST_MAP_WIDTH: i32 = 180;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub frame: Rc<Frame>,
    #[prop_or_default]
    pub class: Classes,
    pub actions: CardActions,
    /// Asks for a stack to be among the columns.
    pub on_stack: Callback<StackId>,
}

#[component]
pub fn StacksView(props: &Props) -> Html {
    let Props { scene, frame, .. } = props;
    let stacks = &frame.stacks;
    let table = use_node_ref();
    let room = use_room(&table);
    let listed = use_state(|| None::<StackId>);
    let on_list = use_callback(listed.setter(), |stack, listed| listed.set(stack));

    let narrowest = if scene.words.len() > LONG_SENTENCE { 216 } else { 164 };
    // The last column's gap holds the arrows of an expansion.
    let count = (room.unscaled_width() / (narrowest + COLUMN_GAP)).clamp(1, 5);
    let width = (room.unscaled_width() / count - COLUMN_GAP).clamp(80, WIDEST_COLUMN);
    let mut columns: Vec<Column> = (stacks.columns.iter().take(count as usize))
        .map(|stack| Column::new(stack, room.unscaled_height()))
        .collect();
    columns.sort_by_key(|column| column.cell.key);

    let context = CardContext {
        scene,
        shown: stacks.chain.last().map(|&(_, id)| id),
        rival: frame.rival.as_ref().map(|rival| rival.id),
        highlight: use_highlight(),
        width,
        actions: &props.actions,
    };
    let left_of = |index: usize| index as i32 * (width + COLUMN_GAP);
    let column = |(index, column): (usize, &Column)| {
        column.draw(left_of(index), stacks.extent, &context, &on_list)
    };
    // Room that is left over shows where the search is heading.
    let reached = stacks.cells.last().map_or(0, |cell| usize::from(cell.key.words));
    let to_come = (columns.len()..count as usize).zip(reached + 1..=scene.words.len());
    let empty = |(index, words)| column::empty(words, left_of(index), width);
    let anchor = |&(stack, id): &(StackId, u32)| {
        let index = columns.iter().position(|column| column.cell.key == stack)?;
        Some((left_of(index), columns[index].top_of(id)? + CARD_HEIGHT / 2))
    };
    let anchors: Vec<Option<(i32, i32)>> = stacks.chain.iter().map(anchor).collect();
    let is_expanding = frame.kind == StepKind::Expand && frame.rival.is_none();

    let note = html! {<>
        {"Rivals match in "}<mark class="covered">{"words"}</mark>
        {if stacks.extent.dependencies > 0 { " translated, and in dependencies finished (the tree's green arcs)." } else { " translated." }}
    </>};
    let in_view: Vec<StackId> = columns.iter().map(|column| column.cell.key).collect();
    let map_room = room.unscaled_width() - KEY_WIDTH;
    let title = Region::Stacks.title();
    let tools = html!(<ExportButton {title} subject={&table} />);
    let size = format!("0 0 {} {}", room.unscaled_width().max(1), room.unscaled_height().max(1));
    html! {
        <Panel name="stacks" {title} tip={Concept::Stack.meaning()} class={props.class.clone()} {note} {tools} bare=true>
            <div class="stack-table" ref={table}>
                <svg class="arrows" viewBox={size} aria-hidden="true">
                    {arrows(&anchors, width, is_expanding, frame.step)}
                </svg>
                <div>{for columns.iter().enumerate().map(column)}</div>
                <div>{for to_come.map(empty)}</div>
            </div>
            <div class="note stack-foot">
                <p>
                    <mark class="score">{text::term(Concept::Score, "score")}</mark>{" + "}
                    <mark class="future">{text::term(Concept::FutureCost, "future cost")}</mark>{": shorter is better"}
                </p>
                if map_room >= LEAST_MAP_WIDTH {
                    {map::map(stacks, &in_view, map_room, &props.on_stack)}
                }
            </div>
            if let Some(stack) = *listed {
                <Listing {scene} {frame} {stack} actions={props.actions.clone()} on_list={&on_list} />
            }
        </Panel>
    }
}

/// An arrow from each ancestor of the hypothesis on show to the next, and a fan from a hypothesis
/// that is being expanded. `anchors` are the middles of the left sides of those that have cards.
fn arrows(anchors: &[Option<(i32, i32)>], width: i32, is_expanding: bool, step: usize) -> Html {
    let arrow = |(x1, y1): (i32, i32), (x2, y2): (i32, i32)| {
        let (out, into) = (x1 + COLUMN_GAP / 3, x2 - COLUMN_GAP / 2);
        // An arrow that skips a column goes over that column's cards.
        let way = match x2 - x1 > COLUMN_GAP {
            true => format!("H{out}V{OVERPASS}H{into}V{y2}H{}", x2 - 1),
            false => format!("C{} {y1} {} {y2} {} {y2}", x1 + 14, x1 + 6, x2 - 1),
        };
        format!("M{x1} {y1}{way}m-4-3.5l4 3.5l-4 3.5")
    };
    let link = |pair: &[Option<(i32, i32)>]| {
        let ((x, y), to) = (pair[0]?, pair[1]?);
        Some(arrow((x + width, y), to))
    };
    let mut earlier: Vec<Option<String>> = anchors.windows(2).map(link).collect();
    let newest = match anchors.last() {
        Some(&Some((x, y))) if is_expanding => {
            let ray = |rise: i32| arrow((x + width, y), (x + width + COLUMN_GAP - 2, y + rise));
            Some([-13, 0, 13].map(ray).concat())
        }
        _ => earlier.pop().flatten(),
    };
    html! {<>
        {path("ancestry", earlier.into_iter().flatten().collect())}
        // The key makes a new element at each step, which is drawn in afresh.
        <g>{for newest.map(|d| html!(<path key={step} class="newest" pathLength="1" {d} />))}</g>
    </>}
}

/// The classes that show a hypothesis's fate, and whether it is on show or pointed at.
pub fn token_classes(token: Token, shown: Option<u32>, highlight: Highlight) -> Classes {
    classes!(
        "token",
        fate_class(token.fate),
        token.on_best_path.then_some("best"),
        (shown == Some(token.id)).then_some("shown"),
        highlight.hypothesis(token.id, token.span).then_some("highlighted"),
    )
}

fn fate_class(fate: Fate) -> &'static str {
    match fate {
        Fate::Alive => "alive",
        Fate::Recombined(_) => "recombined",
        Fate::Pruned => "pruned",
    }
}

/// The `data-highlight` of a hypothesis.
pub fn pointer(token: Token) -> String {
    Highlight::Hypothesis(token.id, token.span.unwrap_or_default()).attribute()
}
