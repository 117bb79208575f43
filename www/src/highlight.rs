//! What the user points at, so that every view can highlight the same word, span or hypothesis.
//!
//! An element takes part by carrying `data-highlight={highlight.attribute()}`. One listener reads
//! that attribute, for the pointer and for the keyboard's focus.

use pleach::syntax::Span;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Highlight {
    #[default]
    None,
    Word(usize),
    Span(Span),
    /// A governor and its dependent.
    Arc(usize, usize),
    /// A hypothesis and its last phrase's span, which is empty for the empty hypothesis.
    Hypothesis(u32, Span),
}

impl Highlight {
    pub fn word(self, word: usize) -> bool {
        match self {
            Self::None => false,
            Self::Word(highlighted) => highlighted == word,
            Self::Span(span) | Self::Hypothesis(_, span) => span.contains(word),
            Self::Arc(governor, dependent) => word == governor || word == dependent,
        }
    }

    pub fn span(self, span: Span) -> bool {
        match self {
            Self::None => false,
            Self::Word(word) | Self::Arc(_, word) => span.contains(word),
            Self::Span(highlighted) | Self::Hypothesis(_, highlighted) => highlighted == span,
        }
    }

    pub fn arc(self, governor: usize, dependent: usize) -> bool {
        match self {
            Self::Word(word) | Self::Arc(_, word) => word == dependent,
            _ => self.word(governor) && self.word(dependent),
        }
    }

    pub fn hypothesis(self, id: u32, last: Option<Span>) -> bool {
        match self {
            Self::Hypothesis(highlighted, _) => highlighted == id,
            _ => last.is_some_and(|span| self.span(span)),
        }
    }

    pub fn attribute(self) -> String {
        match self {
            Self::None => String::new(),
            Self::Word(word) => format!("word {word}"),
            Self::Span(span) => format!("span {} {}", span.start(), span.end()),
            Self::Arc(governor, dependent) => format!("arc {governor} {dependent}"),
            Self::Hypothesis(id, span) => {
                format!("hypothesis {id} {} {}", span.start(), span.end())
            }
        }
    }

    /// What the innermost marked element under an event stands for.
    pub fn under(event: &Event) -> Self {
        let target = event.target();
        target.as_ref().and_then(JsCast::dyn_ref).map_or(Self::None, Self::of)
    }

    /// What an element stands for, or the nearest marked element around it.
    pub fn of(element: &Element) -> Self {
        let marked = element.closest("[data-highlight]").ok().flatten();
        let text = marked.and_then(|element| element.get_attribute("data-highlight"));
        let text = text.unwrap_or_default();
        let numbers: Vec<usize> = text.split(' ').filter_map(|part| part.parse().ok()).collect();
        match (text.split(' ').next(), &numbers[..]) {
            (Some("word"), &[word]) => Self::Word(word),
            (Some("span"), &[start, end]) => Self::Span(Span::new(start, end)),
            (Some("arc"), &[governor, dependent]) => Self::Arc(governor, dependent),
            (Some("hypothesis"), &[id, start, end]) => {
                Self::Hypothesis(id as u32, Span::new(start, end))
            }
            _ => Self::None,
        }
    }
}

#[hook]
pub fn use_highlight() -> Highlight {
    use_context().unwrap_or_default()
}

#[derive(PartialEq, Properties)]
pub struct Props {
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

/// The views inside one `Linked` share their highlight.
#[component]
pub fn Linked(props: &Props) -> Html {
    let highlight = use_state_eq(Highlight::default);
    let follow = {
        let highlight = highlight.setter();
        Callback::from(move |event: Event| highlight.set(Highlight::under(&event)))
    };
    let put_out = {
        let highlight = highlight.setter();
        move |_| highlight.set(Highlight::None)
    };
    html! {
        <div class={props.class.clone()} onpointerleave={put_out}
            onpointerover={follow.reform(PointerEvent::unchecked_into)}
            onfocusin={follow.reform(FocusEvent::unchecked_into)}>
            <ContextProvider<Highlight> context={*highlight}>{props.children.clone()}</ContextProvider<Highlight>>
        </div>
    }
}
