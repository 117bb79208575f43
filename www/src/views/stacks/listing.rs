//! One stack's hypotheses, a page at a time.

use std::rc::Rc;

use pleach::search::StackId;
use pleach_watch::{Fate, Listing, Row, Scene, Stacks, grouped};
use yew::prelude::*;

use super::{pointer, token_classes};
use crate::highlight::{Highlight, use_highlight};
use crate::views::text;
use crate::widgets::virtual_list::{gap, use_virtual_list};
use crate::widgets::{Chooser, Icon, Memo, Panel, keyed_memos, tool};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub stacks: Rc<Stacks>,
    pub on_select: Callback<u32>,
    pub on_list: Callback<(StackId, usize)>,
    #[prop_or_default]
    pub tools: Html,
}

#[component]
pub fn StackListing(props: &Props) -> Html {
    let Props { scene, stacks, on_select, on_list, .. } = props;
    let &Listing { key, first, total, ref rows } = &stacks.listing;
    let highlight = use_highlight();
    let shown = stacks.chain.last().map(|&(_, id)| id);
    let list = use_node_ref();
    let position = rows.iter().position(|row| Some(row.token.id) == shown);
    let viewport = use_virtual_list(&list, rows.len(), position.unwrap_or(0), shown);
    let visible = &rows[viewport.rows.clone()];

    let keys: Vec<StackId> = stacks.cells.iter().map(|cell| cell.key).collect();
    let options: Vec<String> = keys.iter().map(|&key| Stacks::name(stacks.extent, key)).collect();
    let chosen = keys.iter().position(|&other| other == key).unwrap_or(0);
    let counts = stacks.cells.get(chosen).map(|cell| {
        let [alive, recombined, pruned] = [cell.alive, cell.recombined, cell.pruned].map(grouped);
        format!("{alive} kept, {recombined} recombined, {pruned} pruned")
    });
    let note = html! {<>
        <Chooser label="Stack to list" quiet=true {options} {chosen}
            on_choose={on_list.reform(move |index: usize| (keys[index], 0))} />
        {counts.unwrap_or_default()}
    </>};
    let turn = |first: usize| on_list.reform(move |_| (key, first));
    let tools = html! {<>
        {props.tools.clone()}
        if first > 0 {
            {tool(Icon::BACK, "Earlier rows", turn(first.saturating_sub(Listing::PAGE)))}
        }
        if first + Listing::PAGE < total {
            {tool(Icon::FORWARD, "Later rows", turn(first + Listing::PAGE))}
        }
    </>};
    let seated = use_mut_ref(|| [None; Listing::PAGE]);
    let seats = seat(visible, &mut *seated.borrow_mut());
    let row = |row: &Row| Listed {
        row: row.clone(),
        scene: scene.clone(),
        shown: shown.filter(|&id| id == row.token.id),
        highlight,
        on_select: on_select.clone(),
    };
    html! {
        <Panel name="listing" title="Stack" {note} {tools} bare=true>
            <ol class="body rows" ref={list} onscroll={viewport.onscroll}>
                {gap(viewport.rows.start)}
                {keyed_memos(seats.into_iter().zip(visible.iter().map(row)))}
                {gap(rows.len() - viewport.rows.end)}
            </ol>
        </Panel>
    }
}

/// Numbers the rows, and notes in `seated` the hypothesis at each number. A row that stays keeps its
/// number, and so its elements; a new one takes over those of one that has left.
fn seat(rows: &[Row], seated: &mut [Option<u32>]) -> Vec<usize> {
    for seat in &mut *seated {
        seat.take_if(|id| rows.iter().all(|row| row.token.id != *id));
    }
    let seat = |row: &Row| {
        let find = |wanted: Option<u32>| seated.iter().position(|&id| id == wanted);
        let number = find(Some(row.token.id)).or_else(|| find(None))?;
        seated[number] = Some(row.token.id);
        Some(number)
    };
    rows.iter().filter_map(seat).collect()
}

#[derive(PartialEq)]
struct Listed {
    row: Row,
    scene: Rc<Scene>,
    shown: Option<u32>,
    highlight: Highlight,
    on_select: Callback<u32>,
}

impl Memo for Listed {
    fn draw(&self) -> Html {
        let id = self.row.token.id;
        let select = self.on_select.reform(move |_| id);
        hypothesis_row(&self.row, &self.scene, self.shown, self.highlight, select)
    }
}

/// A list item with a hypothesis's name, coverage, translation, fate and rank.
pub fn hypothesis_row(
    row: &Row,
    scene: &Scene,
    shown: Option<u32>,
    highlight: Highlight,
    onclick: Callback<MouseEvent>,
) -> Html {
    let token = row.token;
    let bars: String = (row.spans.iter())
        .map(|span| format!("M{} 0h{}v1h-{1}z", span.start(), span.len()))
        .collect();
    let fate = match token.fate {
        Fate::Alive => String::new(),
        Fate::Recombined(winner) => format!("into {}", text::name(winner)),
        Fate::Pruned => "pruned".to_owned(),
    };
    let sum = format!("score {} + future cost {}", text::score(row.score), text::score(row.future));
    html! {
        <li>
            <button class={classes!("row", (token.fate != Fate::Alive).then_some("lost"))} {onclick}
                aria-current={(shown == Some(token.id)).then_some("true")} data-highlight={pointer(token)}>
                <span class={token_classes(token, None, highlight)}>{text::name(token.id)}</span>
                <svg class={classes!("coverage", scene.right_to_left.then_some("mirrored"))}
                    viewBox={format!("0 0 {} 1", scene.words.len())} preserveAspectRatio="none"
                    aria-hidden="true"><path d={bars} /></svg>
                <span class="text">{text::target(&row.text)}</span>
                <span class="fate">{fate}</span>
                <span class="figure" title={sum}>{text::score(row.score + row.future)}</span>
            </button>
        </li>
    }
}
