//! The words as buttons, and the controls that change a parse.

use std::rc::Rc;

use pleach::Error;
use pleach::syntax::{Sentence, Tree};
use pleach_watch::{ParsedSentence, reattach, relabel};
use yew::prelude::*;

use crate::highlight::Highlight;
use crate::modes::ParsesButton;
use crate::session::Session;
use crate::views::text;
use crate::views::tree::layout::TreeLayout;
use crate::widgets::{Chooser, Icon, dom, fields, tool};

/// The word that is being worked on.
#[derive(Clone, Default, PartialEq)]
pub struct Hand {
    pub word: Option<usize>,
    /// Whether the next click gives it a governor.
    pub attaching: bool,
    pub refusal: Option<Error>,
}

/// One parse of the sentence, and the means to change it.
#[derive(Clone)]
pub struct Editor {
    pub session: Session,
    pub sentence: Rc<Sentence>,
    pub is_by_parser: bool,
    pub parse: usize,
    pub hand: Hand,
    pub set_hand: UseStateSetter<Hand>,
}

impl Editor {
    fn tree(&self) -> &Tree {
        &self.sentence.parses[self.parse].tree
    }

    fn form(&self, word: usize) -> &str {
        &self.sentence.words[word].form
    }

    /// A callback that edits the sentence.
    fn changer<T>(
        &self,
        gesture: Option<String>,
        edit: impl Fn(&mut Sentence, T) + 'static,
    ) -> Callback<T> {
        let (session, sentence) = (self.session.clone(), self.sentence.clone());
        Callback::from(move |input| {
            let mut sentence = Sentence::clone(&sentence);
            edit(&mut sentence, input);
            session.change_in(gesture.clone(), |document| document.edit_sentence(sentence, false));
        })
    }

    fn press(&self, word: usize) {
        match self.hand.word.filter(|_| self.hand.attaching) {
            Some(held) if held == word => self.set_hand.set(Hand::default()),
            Some(held) => self.attach(held, Some(word)),
            None => self.set_hand.set(Hand { word: Some(word), attaching: true, refusal: None }),
        }
    }

    fn attach(&self, word: usize, governor: Option<usize>) {
        let mut sentence = Sentence::clone(&self.sentence);
        let refusal = reattach(&mut sentence, self.parse, word, governor).err();
        if refusal.is_none() {
            let (changed, parse) =
                (ParsedSentence { sentence, is_by_parser: self.is_by_parser }, self.parse);
            self.session.change(move |document| document.correct(changed, parse));
        }
        self.set_hand.set(Hand { word: Some(word), attaching: false, refusal });
    }

    pub fn word(&self, word: usize, layout: &TreeLayout, highlight: Highlight) -> Html {
        let held = self.hand.word.filter(|_| self.hand.attaching);
        let state = match held {
            Some(held) if held == word => "held",
            Some(held) if self.tree().dominates(held, word) => "blocked",
            Some(_) => "open",
            None if self.hand.word == Some(word) => "chosen",
            None => "free",
        };
        let name = match self.tree().governor(word) {
            Some(above) => {
                format!("{}, {} of {}", self.form(word), self.tree().label(word), self.form(above))
            }
            None => format!("{}, a root", self.form(word)),
        };
        let editor = self.clone();
        let press = Callback::from(move |()| editor.press(word));
        let onclick = press.reform(drop);
        let onkeydown = move |event: KeyboardEvent| {
            if matches!(event.key().as_str(), "Enter" | " ") {
                event.prevent_default();
                press.emit(());
            }
        };
        html! {
            <g class={classes!("word", state, highlight.word(word).then_some("highlighted"))} role="button" tabindex="0"
                data-highlight={Highlight::Word(word).attribute()} aria-label={name} aria-pressed={(held == Some(word)).to_string()} {onclick} {onkeydown}>
                {layout.word(word).draw("box", 6)}
                {layout.word(word).label("form", self.form(word))}
            </g>
        }
    }

    /// What to do next, and the chosen word's own controls.
    pub fn bar(&self, label_field: &NodeRef) -> Html {
        let named = |word: usize| html!(<bdi class="source">{self.form(word)}</bdi>);
        let advice = match &self.hand {
            Hand { refusal: Some(refusal), .. } => {
                html!(<span class="fault">{text::error(refusal)}</span>)
            }
            Hand { word: None, .. } => html!({
                "Drag a word onto the word that governs it, or click the two in turn. Click a label to change it."
            }),
            &Hand { word: Some(word), attaching: true, .. } => {
                html!(<>{"Now click the governor of "}{named(word)}{"."}</>)
            }
            &Hand { word: Some(word), .. } => match self.tree().governor(word) {
                Some(above) => html!(<>{named(word)}{" depends on "}{named(above)}{"."}</>),
                None => html!(<>{named(word)}{" is a root."}</>),
            },
        };
        let is_attached = |&word: &usize| self.tree().governor(word).is_some();
        let controls = self
            .hand
            .word
            .filter(is_attached)
            .filter(|_| self.hand.refusal.is_none())
            .map(|word| {
                let (editor, parse) = (self.clone(), self.parse);
                let oninput = self.changer(
                    Some(format!("label {word}")),
                    move |sentence, event: InputEvent| {
                        relabel(sentence, parse, word, &dom::value(&event));
                    },
                );
                html! {<>
                    <label class="chooser">
                        <span>{"Label"}</span>
                        <input type="text" ref={label_field} spellcheck="false" autocapitalize="off"
                            value={self.tree().label(word).to_owned()} {oninput} />
                    </label>
                    <button onclick={move |_| editor.attach(word, None)}>{"Make it a root"}</button>
                </>}
            });
        html!(<div class="word-bar"><p role="status">{advice}</p>{controls.unwrap_or_default()}</div>)
    }

    /// Chooses, adds, weighs and removes parses.
    pub fn parses(&self, choose: UseStateSetter<usize>) -> Html {
        let (count, parse) = (self.sentence.parses.len(), self.parse);
        let options: Vec<String> =
            (1..=count).map(|number| format!("Parse {number} of {count}")).collect();
        let on_choose = Callback::from(move |parse| choose.set(parse));
        let show = on_choose.clone();
        let add = self.changer(None, move |sentence, _| {
            sentence.parses.push(sentence.parses[parse].clone());
            show.emit(count);
        });
        let remove = self.changer(None, move |sentence, _| drop(sentence.parses.remove(parse)));
        let weigh = self.changer(None, move |sentence, value: Option<f64>| {
            sentence.parses[parse].log_probability = value.unwrap_or(0.0);
        });
        html! {
            <div class="parses">
                <button onclick={add} disabled={count == pleach::limits::PARSES}>{"Add a parse"}</button>
                if self.session.document.setup.typed.is_none() && (count > 1 || self.is_by_parser) {
                    <ParsesButton />
                }
                if count > 1 {
                    <Chooser label="Parse" quiet=true {options} chosen={parse} {on_choose} />
                    {fields::number("Log probability", Some(self.sentence.parses[parse].log_probability), "0", weigh)}
                    {tool(Icon::CLOSE, "Remove this parse", remove)}
                }
            </div>
        }
    }
}
