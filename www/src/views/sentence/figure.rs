//! What the three pictures of a sentence share: one layout, one hypothesis, one highlight.

use std::rc::Rc;

use pleach::syntax::Span;
use pleach_watch::{BlockedSpan, Scene, Snapshot, TreeNode};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::layout::{Brief, Layout};
use crate::highlight::{Highlight, use_highlight};
use crate::widgets::Memo;
use crate::widgets::geometry::Rect;

pub struct Figure {
    pub scene: Rc<Scene>,
    pub snapshot: Rc<Snapshot>,
    pub layout: Rc<Layout>,
    pub highlight: Highlight,
    /// A span that the user has picked, whether or not it may come next.
    pub picked: Option<Span>,
    /// Whether a click on a word or a bar does anything.
    pub is_interactive: bool,
    /// The page's type size over the usual one.
    pub scale: f64,
}

/// Lays a figure out. If the figure is wider than `scroller`, the span that the step is about is
/// kept in sight.
#[hook]
pub fn use_figure(
    scene: &Rc<Scene>,
    snapshot: &Rc<Snapshot>,
    brief: Brief,
    picked: Option<Span>,
    scale: f64,
    scroller: &NodeRef,
) -> Figure {
    let layout = use_memo((scene.clone(), brief), |(scene, brief)| Layout::new(scene, brief));
    let (scene, snapshot, highlight) = (scene.clone(), snapshot.clone(), use_highlight());
    let figure =
        Figure { scene, snapshot, layout, highlight, picked, is_interactive: false, scale };
    use_following(scroller, figure.layout.scrolls.then(|| figure.action()));
    figure
}

impl Figure {
    pub fn nodes(&self) -> &[TreeNode] {
        self.scene.nodes(self.snapshot.parse)
    }

    /// The words of the smallest subtree that is begun and not finished.
    pub fn unfinished(&self) -> Option<Span> {
        self.snapshot.constituent.map(|head| self.nodes()[head].subtree)
    }

    pub fn blocked(&self, span: Span) -> Option<&BlockedSpan> {
        self.snapshot.next.blocked.iter().find(|blocked| blocked.span == span)
    }

    /// The blocked span that the user points at, or else has picked.
    pub fn refused(&self) -> Option<&BlockedSpan> {
        let pointed = match self.highlight {
            Highlight::Span(span) if !self.snapshot.covers(span) => self.blocked(span),
            _ => None,
        };
        pointed.or_else(|| self.blocked(self.picked?))
    }

    /// Whether a span is translated, may come next, or may not and why.
    pub fn status(&self, span: Span) -> String {
        let placed = self.snapshot.phrases.iter().find(|placed| {
            placed.span.contains(span.start()) && placed.span.contains(span.end() - 1)
        });
        match (placed, self.blocked(span)) {
            (Some(placed), _) if placed.span == span => {
                format!("Translated as “{}”.", placed.target.join(" "))
            }
            (Some(placed), _) => format!("Translated within “{}”.", placed.target.join(" ")),
            (None, Some(blocked)) => format!("May not come next: {}.", blocked.why),
            (None, None) if self.snapshot.is_open(span) => "May come next.".to_owned(),
            (None, None) => "Not used by this translation.".to_owned(),
        }
    }

    /// The ground behind each translated phrase, from `y` down. The grounds of the three pictures
    /// join into a column that leads from the words to their translation.
    pub fn grounds(&self, y: i32, height: i32) -> impl Iterator<Item = Ground> {
        self.snapshot.phrases.iter().map(move |placed| Ground {
            place: Rect { y, height, ..self.layout.axis.span(placed.span) },
            is_last: Some(placed.span) == self.snapshot.last_span(),
        })
    }

    pub fn svg(
        &self,
        class: &'static str,
        height: i32,
        description: String,
        content: Html,
    ) -> Html {
        let width = self.layout.axis.width;
        let pixels = |length: i32| format!("{}", f64::from(length) * self.scale);
        let class = classes!("picture", class, self.layout.axis.is_roomy().then_some("roomy"));
        html! {
            <svg {class} width={pixels(width)} height={pixels(height)} viewBox={format!("0 0 {width} {height}")}
                role={if self.is_interactive { "group" } else { "img" }} aria-label={description}>
                {content}
            </svg>
        }
    }

    /// The middle of the span that the step is about, in the page's pixels.
    fn action(&self) -> f64 {
        let span = self.picked.or(self.snapshot.last_span()).unwrap_or(Span::word(0));
        f64::from(self.layout.axis.span(span).centre()) * self.scale
    }
}

#[derive(PartialEq)]
pub struct Ground {
    place: Rect,
    is_last: bool,
}

impl Memo for Ground {
    fn draw(&self) -> Html {
        self.place.draw(if self.is_last { "phrase last" } else { "phrase" }, 5)
    }
}

/// Keeps `action` in sight in a figure that is wider than its scroller.
#[hook]
pub fn use_following(scroller: &NodeRef, action: Option<f64>) {
    use_effect_with((scroller.clone(), action), |(scroller, action)| {
        if let Some((scroller, action)) = scroller.cast::<Element>().zip(*action) {
            let (left, width) =
                (f64::from(scroller.scroll_left()), f64::from(scroller.client_width()));
            if action < left + width / 3.0 || action > left + width * 3.0 / 5.0 {
                scroller.set_scroll_left((action - width / 2.0) as i32);
            }
        }
    });
}

/// The handlers with which a click, Enter or Space picks the word or span that it falls on.
pub fn picking(on_pick: Callback<Highlight>) -> (Callback<MouseEvent>, Callback<KeyboardEvent>) {
    let onclick = on_pick.reform(|event: MouseEvent| Highlight::under(&event));
    let onkeydown = move |event: KeyboardEvent| {
        let is_on_word = event
            .target()
            .and_then(|target| target.dyn_into::<Element>().ok())
            .is_some_and(|target| target.tag_name() == "g");
        if is_on_word && matches!(event.key().as_str(), "Enter" | " ") {
            event.prevent_default();
            on_pick.emit(Highlight::under(&event));
        }
    };
    (onclick, onkeydown.into())
}
