//! Draws a word of the sentence, or a folded subtree.

use pleach::syntax::Span;
use pleach_watch::Snapshot;
use yew::prelude::*;

use super::layout::Slot;
use crate::highlight::Highlight;
use crate::widgets::Memo;
use crate::widgets::geometry::label;

#[derive(PartialEq)]
pub struct Word {
    pub slot: Slot,
    pub gloss: Option<String>,
    /// What [`state`] gives.
    pub state: &'static str,
    pub is_culprit: bool,
    pub is_lit: bool,
    pub on_press: Option<Callback<usize>>,
}

pub fn state(span: Span, snapshot: &Snapshot) -> &'static str {
    if snapshot.covers(span) {
        "covered"
    } else if snapshot.next.open.iter().any(|open| open.span.contains(span.start())) {
        "open"
    } else {
        "blocked"
    }
}

impl Memo for Word {
    fn draw(&self) -> Html {
        let Slot { span, text, place } = &self.slot;
        let (index, folded) = (span.start(), span.len() > 1);
        let class = classes!(
            "word",
            self.state,
            folded.then_some("folded"),
            self.is_culprit.then_some("culprit"),
            self.is_lit.then_some("lit"),
        );
        let press = self.on_press.as_ref().map(|on_press| on_press.reform(move |()| index));
        let onkeydown = press.clone().map(|press| {
            move |event: KeyboardEvent| {
                if matches!(event.key().as_str(), "Enter" | " ") {
                    event.prevent_default();
                    press.emit(());
                }
            }
        });
        html! {
            <g {class} data-highlight={Highlight::Word(index).attribute()}
                role={press.as_ref().map(|_| "button")} tabindex={press.as_ref().map(|_| "0")}
                onclick={press.as_ref().map(|press| press.reform(drop))} {onkeydown}>
                {place.draw("box", 6)}
                {place.label("form", text)}
                if let Some(gloss) = self.gloss.as_ref().filter(|_| !folded) {
                    {label("gloss", place.centre(), place.bottom() + 10, gloss)}
                }
            </g>
        }
    }
}
