//! Dragging a word, or its arc, onto the word that should govern it.
//!
//! The pictures need no part in this: their words and arcs are found by their highlights.

use pleach::settings::Preorder;
use pleach_watch::{AsParsed, Document, Mode, ParsedSentence, move_under};
use web_sys::Element;
use yew::prelude::*;

use crate::highlight::Highlight;
use crate::session::{Session, use_session};
use crate::widgets::dom;

/// A pointer that moves less than this many pixels is clicking.
const LEAST_MOVE: i32 = 6;

#[derive(Clone, Copy, PartialEq)]
pub struct MovedArc {
    /// The `data-parse` of the picture.
    pub parse: usize,
    pub word: usize,
    pub governor: usize,
}

#[derive(Clone, Copy)]
struct Grip {
    parse: usize,
    word: usize,
    start: (i32, i32),
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub on_drop: Callback<MovedArc>,
    pub children: Html,
}

#[component]
pub fn ArcDragging(props: &Props) -> Html {
    let (node, grip) = (use_node_ref(), use_mut_ref(|| None::<Grip>));
    // While a drag is under way: where it began, where it is, and whether a word is there.
    let line = use_state_eq(|| None::<((i32, i32), (i32, i32), bool)>);
    let onpointerdown = {
        let grip = grip.clone();
        move |event: PointerEvent| *grip.borrow_mut() = take_hold(&event)
    };
    let onpointermove = {
        let (node, grip, line) = (node.clone(), grip.clone(), line.setter());
        move |event: PointerEvent| {
            let Some(grip) = grip.borrow().filter(|_| event.buttons() == 1) else { return };
            let (start, now) = (grip.start, position(&event));
            let Some(node) = node.cast::<Element>() else { return };
            if (now.0 - start.0).abs() + (now.1 - start.1).abs() >= LEAST_MOVE {
                // The pictures then hear no more of this pointer, so they neither pan nor click.
                node.set_pointer_capture(event.pointer_id()).ok();
                line.set(Some((start, now, governor_at(now, grip).is_some())));
            }
        }
    };
    let let_go = {
        let (line, on_drop) = (line.clone(), props.on_drop.clone());
        Callback::from(move |event: PointerEvent| {
            let grip = grip.take().filter(|_| line.is_some() && event.type_() == "pointerup");
            line.set(None);
            if let Some(grip @ Grip { parse, word, .. }) = grip
                && let Some(governor) = governor_at(position(&event), grip)
            {
                on_drop.emit(MovedArc { parse, word, governor });
            }
        })
    };
    html! {
        <div class="arc-dragging" ref={node} {onpointerdown} {onpointermove} onpointerup={&let_go} onpointercancel={&let_go}>
            {props.children.clone()}
            if let Some(((x, y), (to_x, to_y), has_word)) = *line {
                <svg class={classes!("dragged-arc", has_word.then_some("on-word"))} aria-hidden="true">
                    <path d={format!("M{x} {y}Q{} {} {to_x} {to_y}", (x + to_x) / 2, y.min(to_y) - 60)} />
                    <circle cx={to_x.to_string()} cy={to_y.to_string()} r="6" />
                </svg>
            }
        </div>
    }
}

fn position(event: &PointerEvent) -> (i32, i32) {
    (event.client_x(), event.client_y())
}

fn take_hold(event: &PointerEvent) -> Option<Grip> {
    let (Highlight::Word(word) | Highlight::Arc(_, word)) = Highlight::under(event) else {
        return None;
    };
    let picture = event.target_dyn_into::<Element>()?.closest("[data-parse]").ok()??;
    let parse = picture.get_attribute("data-parse")?.parse().ok()?;
    Some(Grip { parse, word, start: position(event) })
}

fn governor_at((x, y): (i32, i32), grip: Grip) -> Option<usize> {
    match Highlight::of(&dom::document().element_from_point(x as f32, y as f32)?) {
        Highlight::Word(word) if word != grip.word => Some(word),
        _ => None,
    }
}

/// Lets the user correct the tree of the run that its children show.
#[component]
pub fn Correctable(props: &html::ChildrenProps) -> Html {
    let session = use_session();
    let on_drop = move |moved: MovedArc| {
        let is_reordered =
            session.run.as_ref().is_some_and(|run| run.settings.preorder != Preorder::Off);
        if is_reordered {
            let problem = "pre-ordering has moved the words, so the tree cannot be changed here";
            return session.notify(pleach::Error::new(problem, "change it under Edit"));
        }
        let session = session.clone();
        session.bridge.clone().request(&AsParsed, move |parsed| match parsed {
            Ok(parsed) => move_arc(&session, parsed, moved),
            Err(error) => session.notify(error),
        });
    };
    html!(<ArcDragging {on_drop}>{props.children.clone()}</ArcDragging>)
}

pub fn move_arc(session: &Session, mut parsed: ParsedSentence, moved: MovedArc) {
    match move_under(&mut parsed.sentence, moved.parse, moved.word, moved.governor) {
        Ok(()) => session.change(move |document| {
            document.correct(parsed, moved.parse);
            if document.mode() == Mode::Watch {
                document.go_to(Document::END);
            }
        }),
        Err(error) => session.notify(error),
    }
}
