//! The grid of stacks, with the back-pointer chain of the hypothesis on show.

use std::rc::Rc;

use pleach::search::StackId;
use pleach_watch::{Cell, Fate, Stacks, Token, grouped};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::{pointer, token_classes};
use crate::highlight::{Highlight, use_highlight};
use crate::widgets::geometry::{Rect, label, path};
use crate::widgets::{Memo, Picture, memo, memos};

const AXIS_WIDTH: i32 = 24;
const AXIS_HEIGHT: i32 = 16;
const TOKEN_HEIGHT: i32 = 18;
const TOKEN_WIDTH: i32 = 31;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub stacks: Rc<Stacks>,
    pub on_select: Callback<u32>,
    pub on_list: Callback<(StackId, usize)>,
}

/// The measures of a grid. One of a single row stands its tokens on end.
#[derive(Clone, Copy, PartialEq)]
struct Grid {
    roomy: bool,
    upright: bool,
    /// The tokens that a cell has room for.
    room: i32,
}

impl Grid {
    fn cell(self, key: StackId) -> Rect {
        let along = self.room;
        let (width, height) = match (self.roomy, self.upright) {
            (true, false) => (along * (TOKEN_WIDTH + 2) + 4, TOKEN_HEIGHT + 4),
            (true, true) => (84, along * (TOKEN_HEIGHT + 4) + 4),
            (false, _) => (34, 20),
        };
        let gap = if self.roomy && self.upright { 24 } else { 3 };
        // The first column holds only starts, so it is narrow.
        let first = width.min(2 * TOKEN_WIDTH + 8);
        let (column, row) = (i32::from(key.words), i32::from(key.dependencies));
        let x =
            AXIS_WIDTH + if column == 0 { 0 } else { first + gap + (column - 1) * (width + gap) };
        let width = if column == 0 { first } else { width };
        Rect { x, y: AXIS_HEIGHT + row * (height + 2), width, height }
    }

    fn top(self, words: u8) -> Rect {
        self.cell(StackId { words, dependencies: 0 })
    }

    fn token(self, key: StackId, index: usize) -> Rect {
        let (cell, index) = (self.cell(key), index as i32);
        let (x, y, width) = match self.upright {
            true => (4, 4 + index * (TOKEN_HEIGHT + 4), cell.width - 8),
            false => (3 + index * (TOKEN_WIDTH + 2), 2, TOKEN_WIDTH),
        };
        Rect { x: cell.x + x, y: cell.y + y, width, height: TOKEN_HEIGHT }
    }
}

#[component]
pub fn StackGrid(props: &Props) -> Html {
    let stacks = &props.stacks;
    let highlight = use_highlight();
    let extent = stacks.extent;
    let room = Stacks::room(extent, extent) as i32;
    let grid = Grid { roomy: room > 0, upright: extent.dependencies == 0, room };
    let shown = stacks.chain.last().map(|&(_, id)| id);

    let place = |&(key, id): &(StackId, u32)| {
        let cell = stacks.cells.iter().find(|cell| cell.key == key);
        let index = cell.and_then(|cell| cell.tokens.iter().position(|token| token.id == id));
        index.map_or(grid.cell(key), |index| grid.token(key, index))
    };
    let places: Vec<Rect> = stacks.chain.iter().map(place).collect();
    let link = |pair: &[Rect]| {
        let (from, to) = (pair[0], pair[1]);
        if grid.upright && grid.roomy {
            let (x1, y1, x2, y2) = (from.right(), from.middle(), to.x, to.middle());
            format!("M{x1} {y1}C{} {y1} {} {y2} {x2} {y2}", x1 + 20, x2 - 20)
        } else {
            let (x1, x2) = (from.centre(), to.centre());
            let (y1, y2) = (from.bottom(), if from.y == to.y { to.bottom() } else { to.y });
            format!(
                "M{x1} {y1}C{x1} {} {x2} {} {x2} {y2}",
                y1 + 9,
                y2 + if from.y == to.y { 9 } else { -9 }
            )
        }
    };
    let chain: String = places.windows(2).map(link).collect();

    let drawn = |cell: &Cell| DrawnCell {
        grid,
        cell: cell.clone(),
        is_current: stacks.current == Some(cell.key),
        is_listed: stacks.listing.key == cell.key,
        is_on_chain: stacks.chain.iter().any(|link| link.0 == cell.key),
        shown: shown.filter(|_| grid.roomy),
        highlight: if grid.roomy { highlight } else { Highlight::None },
    };
    let onclick = {
        let (on_select, on_list) = (props.on_select.clone(), props.on_list.clone());
        move |event: MouseEvent| match (Highlight::under(&event), clicked_stack(&event)) {
            (Highlight::Hypothesis(id, _), _) => on_select.emit(id),
            (_, Some(key)) => on_list.emit((key, 0)),
            _ => {}
        }
    };
    let corner = grid.cell(extent);
    let note = match grid.upright {
        true => html!("words covered →"),
        false => html!("words covered → dependencies covered ↓"),
    };
    let description =
        format!("{} stacks hold hypotheses. The list shows each.", stacks.cells.len());
    html! {
        <Picture name={if grid.upright && !grid.roomy { "stack-row" } else { "stacks" }} title="Stacks" {description} {note} focus={places.last().copied()}
            width={corner.right() + 8} height={corner.bottom() + 8}>
            {memo(Lanes(grid, extent))}
            {path("chain", chain)}
            <g {onclick}>{memos(stacks.cells.iter().map(drawn))}</g>
            {memo(Axes(grid, extent))}
        </Picture>
    }
}

fn clicked_stack(event: &Event) -> Option<StackId> {
    let cell = event.target()?.dyn_ref::<Element>()?.closest("[data-stack]").ok()??;
    let name = cell.get_attribute("data-stack")?;
    let (words, dependencies) = name.split_once(' ')?;
    Some(StackId { words: words.parse().ok()?, dependencies: dependencies.parse().ok()? })
}

/// What lies under the cells.
#[derive(PartialEq)]
struct Lanes(Grid, StackId);

impl Memo for Lanes {
    fn draw(&self) -> Html {
        let &Self(grid, extent) = self;
        let height = grid.cell(extent).bottom() - AXIS_HEIGHT;
        let lane = |words: u8| Rect { height, ..grid.top(words) }.draw("lane", 4);
        html!(<g>{for (0..=extent.words).map(lane)}</g>)
    }
}

/// They lie over the cells, and stay in sight.
#[derive(PartialEq)]
struct Axes(Grid, StackId);

impl Memo for Axes {
    fn draw(&self) -> Html {
        let &Self(grid, extent) = self;
        let column = |words: u8| {
            label("axis", grid.top(words).centre(), AXIS_HEIGHT / 2 - 1, &words.to_string())
        };
        let row = |dependencies: u8| {
            let y = grid.cell(StackId { words: 0, dependencies }).middle();
            label("axis", AXIS_WIDTH / 2, y, &dependencies.to_string())
        };
        let corner = grid.cell(extent);
        let whole = Rect { x: -2, y: -2, width: corner.right() + 10, height: corner.bottom() + 10 };
        html! {
            <g class="pinned">
                if !grid.upright {
                    <g class="left">
                        {Rect { width: AXIS_WIDTH, ..whole }.draw("margin", 0)}
                        {for (0..=extent.dependencies).map(row)}
                    </g>
                }
                <g class="above">
                    {Rect { height: AXIS_HEIGHT, ..whole }.draw("margin", 0)}
                    {for (0..=extent.words).map(column)}
                </g>
            </g>
        }
    }
}

#[derive(PartialEq)]
struct DrawnCell {
    grid: Grid,
    cell: Cell,
    /// Whether the search is at it.
    is_current: bool,
    is_listed: bool,
    is_on_chain: bool,
    shown: Option<u32>,
    highlight: Highlight,
}

impl Memo for DrawnCell {
    fn draw(&self) -> Html {
        let &Self { grid, ref cell, shown, highlight, .. } = self;
        let place = grid.cell(cell.key);
        let token = |(index, &token): (usize, &Token)| {
            let place = grid.token(cell.key, index);
            html! {
                <g class={token_classes(token, shown, highlight)} data-highlight={pointer(token)}>
                    {place.draw("box", 9)}
                    if matches!(token.fate, Fate::Recombined(_)) {
                        {place.grown(-2).draw("inner", 7)}
                    }
                    {place.label("id", &token.id.to_string())}
                    if token.on_best_path {
                        {label("star", place.right() - 2, place.y + 1, "★")}
                    }
                </g>
            }
        };
        let unseen = cell.alive + cell.recombined + cell.pruned - cell.tokens.len();
        let class = classes!(
            "cell",
            self.is_current.then_some("current"),
            self.is_listed.then_some("listed"),
            (self.is_on_chain && !grid.roomy).then_some("on-chain"),
        );
        html! {
            <g {class} data-stack={format!("{} {}", cell.key.words, cell.key.dependencies)}>
                {place.draw("box", if grid.roomy { 11 } else { 4 })}
                {for cell.tokens.iter().enumerate().map(token)}
                if !grid.roomy {
                    {place.label("count", &grouped(cell.alive))}
                } else if unseen > 0 {
                    {grid.token(cell.key, cell.tokens.len()).label("count", &format!("+{unseen}"))}
                }
            </g>
        }
    }
}
