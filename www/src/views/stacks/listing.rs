//! All the hypotheses of one stack, a page at a time.

use std::rc::Rc;

use pleach::search::StackId;
use pleach_watch::{Card, Fate, Frame, Row, Scene, StackPage, Stacks, grouped};
use yew::prelude::*;

use super::card::{CardActions, coverage};
use super::{pointer, token_classes};
use crate::highlight::Highlight;
use crate::session::use_request;
use crate::views::text;
use crate::widgets::{Chooser, Dialog};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub frame: Rc<Frame>,
    pub stack: StackId,
    pub actions: CardActions,
    /// Lists another stack, or none.
    pub on_list: Callback<Option<StackId>>,
}

#[component]
pub fn Listing(Props { scene, frame, stack, actions, on_list }: &Props) -> Html {
    let (stack, stacks) = (*stack, &frame.stacks);
    let page = use_state(|| (stack, 0));
    let first = if page.0 == stack { page.1 } else { 0 };
    let cards = use_request(Some(StackPage { stack, step: frame.step, first })).response;

    let keys: Vec<StackId> = stacks.cells.iter().map(|cell| cell.key).collect();
    let options: Vec<String> = keys.iter().map(|&key| Stacks::name(stacks.extent, key)).collect();
    let chosen = keys.iter().position(|&key| key == stack).unwrap_or(0);
    let cell = stacks.cells[chosen];
    let [alive, recombined, pruned] = [cell.alive, cell.recombined, cell.pruned].map(grouped);
    let turn = |first: usize| {
        let page = page.setter();
        move |_| page.set((stack, first))
    };
    let shown = stacks.chain.last().map(|&(_, id)| id);
    let row = |card: &Card| {
        let (id, select, on_list) = (card.row.token.id, actions.select.clone(), on_list.clone());
        let choose = move |_| {
            select.emit(id);
            on_list.emit(None);
        };
        hypothesis_row(&card.row, scene, shown, Highlight::None, choose.into())
    };
    html! {
        <Dialog title="Stack" on_close={on_list.reform(|()| None)}>
            <div class="filter">
                <Chooser label="Stack to list" {options} {chosen} on_choose={on_list.reform(move |index: usize| Some(keys[index]))} />
                <p>{format!("{alive} kept, {recombined} recombined, {pruned} pruned")}</p>
            </div>
            <ol class="rows listing">{for cards.iter().flat_map(|cards| cards.iter().map(row))}</ol>
            <div class="tools">
                <button disabled={first == 0} onclick={turn(first.saturating_sub(StackPage::LENGTH))}>{"Earlier rows"}</button>
                <button disabled={first + StackPage::LENGTH >= cell.alive + cell.recombined + cell.pruned}
                    onclick={turn(first + StackPage::LENGTH)}>{"Later rows"}</button>
            </div>
        </Dialog>
    }
}

/// A list item with a hypothesis's name, coverage, translation, fate and total.
pub fn hypothesis_row(
    row: &Row,
    scene: &Scene,
    shown: Option<u32>,
    highlight: Highlight,
    onclick: Callback<MouseEvent>,
) -> Html {
    let token = row.token;
    let fate = match token.fate {
        Fate::Alive => String::new(),
        Fate::Recombined(winner) => format!("recombined into {}", text::name(winner)),
        Fate::Pruned => "pruned".to_owned(),
    };
    let sum = format!("Score {} + future cost {}", text::score(row.score), text::score(row.future));
    html! {
        <li>
            <button class={classes!("row", (token.fate != Fate::Alive).then_some("lost"))} {onclick}
                aria-current={(shown == Some(token.id)).then_some("true")} data-highlight={pointer(token)} data-tip={sum}>
                <span class={token_classes(token, None, highlight)}>{text::name(token.id)}</span>
                {coverage(&row.spans, scene.words.len(), scene.right_to_left)}
                <span class="text">{text::target(&row.text)}</span>
                <span class="fate">{fate}</span>
                <span class="figure">{text::score(row.total())}</span>
            </button>
        </li>
    }
}
