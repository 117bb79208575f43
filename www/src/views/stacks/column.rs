//! One stack as a column: its kept cards from the best down, then the cut-off, then the pruned.

use pleach::search::StackId;
use pleach_watch::{Card, Cell, Concept, Fate, StackColumn, Stacks, counted, grouped};
use yew::prelude::*;

use super::card::{BarScale, CARD_HEIGHT, CardContext};
use crate::views::text;
use crate::views::tree::LONG_SENTENCE;
use crate::widgets::keyed_memos;

const HEADING_HEIGHT: i32 = 19;
const CARD_GAP: i32 = 2;
const DIVIDER_HEIGHT: i32 = 13;

/// A line of words between two cards.
#[derive(Clone, Copy)]
enum Divider {
    /// So many kept hypotheses have no card.
    More(usize),
    /// The card below is recombined into this hypothesis.
    Recombined(u32),
    CutOff,
}

pub struct Column<'a> {
    pub cell: Cell,
    /// Each with its top.
    cards: Vec<(&'a Card, i32)>,
    dividers: Vec<(Divider, i32)>,
    bottom: i32,
}

impl<'a> Column<'a> {
    /// With as many of the stack's cards as fit the height, and at least one.
    pub fn new(stack: &'a StackColumn, height: i32) -> Self {
        let with = |count: usize| Self::of_cards(stack.cell, &stack.cards[..count]);
        let fitting =
            (2..=stack.cards.len()).rev().map(with).find(|column| column.bottom <= height);
        fitting.unwrap_or_else(|| with(stack.cards.len().min(1)))
    }

    fn of_cards(cell: Cell, cards: &'a [Card]) -> Self {
        let mut column =
            Self { cell, cards: Vec::new(), dividers: Vec::new(), bottom: HEADING_HEIGHT };
        let mut kept: Vec<(usize, &Card)> =
            cards.iter().filter_map(|card| Some((card.place?, card))).collect();
        kept.sort_by_key(|&(place, _)| place);
        let mut next_place = 0;
        for (place, card) in kept {
            column.skip(place - next_place);
            column.add(card);
            column.add_recombined(cards, |winner| winner == card.row.token.id);
            next_place = place + 1;
        }
        column.skip(cell.alive - next_place);
        let is_kept =
            |id: u32| cards.iter().any(|card| card.row.token.id == id && card.place.is_some());
        column.add_recombined(cards, |winner| !is_kept(winner));
        if cell.pruned > 0 {
            column.divide(Divider::CutOff);
        }
        cards
            .iter()
            .filter(|card| card.row.token.fate == Fate::Pruned)
            .for_each(|card| column.add(card));
        column
    }

    fn add(&mut self, card: &'a Card) {
        self.cards.push((card, self.bottom));
        self.bottom += CARD_HEIGHT + CARD_GAP;
    }

    fn add_recombined(&mut self, cards: &'a [Card], belongs_here: impl Fn(u32) -> bool) {
        for card in cards {
            if let Fate::Recombined(winner) = card.row.token.fate
                && belongs_here(winner)
            {
                self.divide(Divider::Recombined(winner));
                self.add(card);
            }
        }
    }

    fn skip(&mut self, count: usize) {
        if count > 0 {
            self.divide(Divider::More(count));
        }
    }

    fn divide(&mut self, divider: Divider) {
        self.dividers.push((divider, self.bottom - 1));
        self.bottom += DIVIDER_HEIGHT;
    }

    pub fn top_of(&self, id: u32) -> Option<i32> {
        self.cards.iter().find(|(card, _)| card.row.token.id == id).map(|&(_, top)| top)
    }

    pub fn draw(
        &self,
        left: i32,
        extent: StackId,
        context: &CardContext,
        on_list: &Callback<Option<StackId>>,
    ) -> Html {
        let Cell { key, alive, recombined, pruned } = self.cell;
        let scale = BarScale::of(self.cards.iter().map(|(card, _)| &card.row));
        let card = |&(card, top): &(&Card, i32)| {
            (card.row.token.id as usize, context.card(card, top, scale))
        };
        let divider = |&(divider, top): &(Divider, i32)| {
            let (class, words, tip) = match divider {
                Divider::More(count) => (
                    "more",
                    format!("{} more", grouped(count)),
                    "Click the stack's name to list them all.",
                ),
                Divider::Recombined(winner) => (
                    "merge",
                    match key.words == extent.words {
                        true => format!("↑ both complete: {} is kept", text::name(winner)),
                        false => format!("↑ recombined into {}", text::name(winner)),
                    },
                    Concept::Recombination.meaning(),
                ),
                Divider::CutOff => (
                    "cut-off",
                    format!("cut-off: {} pruned", grouped(pruned)),
                    Concept::Pruning.meaning(),
                ),
            };
            let line = html!(if matches!(divider, Divider::CutOff) { <span class="line" /> });
            html! {
                <p class={classes!("divider", class)} style={format!("top: {}", text::rem(top))} data-tip={tip}>
                    {line.clone()}{words}{line}
                </p>
            }
        };
        let name = Stacks::name(extent, key);
        let [alive, recombined, pruned] = [alive, recombined, pruned].map(grouped);
        let tip = format!(
            "The hypotheses that cover {name}: {alive} kept, {recombined} recombined, {pruned} pruned. Click to list them all."
        );
        let style =
            format!("translate: {} 0; width: {}", text::rem(left), text::rem(context.width));
        html! {
            <div class={classes!("stack", (context.scene.words.len() <= LONG_SENTENCE).then_some("of-short-sentence"))}
                key={format!("{} {}", key.words, key.dependencies)} {style}>
                <h3><button data-tip={tip} onclick={on_list.reform(move |_| Some(key))}>{name}</button></h3>
                <ol>{keyed_memos(self.cards.iter().map(card))}</ol>
                {for self.dividers.iter().map(divider)}
            </div>
        }
    }
}

/// The place of the stacks for so many words, which no hypothesis has reached yet.
pub fn empty(words: usize, left: i32, width: i32) -> Html {
    html! {
        <div class="stack unreached" style={format!("translate: {} 0; width: {}", text::rem(left), text::rem(width))}>
            <h3>{counted(words, "word")}</h3>
            <p>{"empty so far"}</p>
        </div>
    }
}
