//! A row of buttons that leads to every stack: one for each number of words covered.

use pleach::search::StackId;
use pleach_watch::{Stacks, counted};
use yew::prelude::*;

use crate::widgets::{Memo, memos};

/// As the style sheet has them.
const BUTTON_WIDTH: i32 = 17;
const LABEL_WIDTH: i32 = 90;

/// Where `room` is short, the row has only the numbers around the stacks `in_view`.
pub fn map(stacks: &Stacks, in_view: &[StackId], room: i32, on_stack: &Callback<StackId>) -> Html {
    let all = usize::from(stacks.extent.words) + 1;
    let count = all.min(((room - LABEL_WIDTH) / BUTTON_WIDTH).max(3) as usize);
    let middle = in_view.get(in_view.len() / 2).map_or(0, |stack| usize::from(stack.words));
    // The row moves on by half its length at a time, so that most steps leave the numbers in place.
    let stride = count.div_ceil(2);
    let first = (middle.saturating_sub(count / 4) / stride * stride).min(all - count);
    let button = |words: usize| {
        let keys = stacks.cells.iter().map(|cell| cell.key);
        let own: Vec<StackId> = keys.filter(|key| usize::from(key.words) == words).collect();
        let last_in_view = own.iter().rposition(|stack| in_view.contains(stack));
        let next = last_in_view.map_or(0, |index| (index + 1) % own.len());
        StackButton {
            words,
            stacks: own.len(),
            leads_to: own.get(next).copied(),
            is_in_view: last_in_view.is_some(),
            on_stack: on_stack.clone(),
        }
    };
    html! {
        <div class="stack-map" role="group" aria-label="Show the stacks of so many words">
            <span>{"Words covered"}</span>{memos((first..first + count).map(button))}
        </div>
    }
}

#[derive(PartialEq)]
struct StackButton {
    words: usize,
    /// How many stacks of so many words the search has reached.
    stacks: usize,
    leads_to: Option<StackId>,
    is_in_view: bool,
    on_stack: Callback<StackId>,
}

impl Memo for StackButton {
    fn draw(&self) -> Html {
        let words = counted(self.words, "word");
        let tip = match self.stacks {
            0 => format!("No hypothesis covers {words} yet."),
            1 => format!("Show the stack of {words}."),
            count => format!("Show the {count} stacks of {words}, in turn."),
        };
        let onclick = self.leads_to.map(|stack| self.on_stack.reform(move |_| stack));
        html! {
            <button aria-current={self.is_in_view.then_some("true")} disabled={onclick.is_none()} data-tip={tip} {onclick}>
                {self.words}
            </button>
        }
    }
}
