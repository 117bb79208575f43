//! The model's parts, as text.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use pleach::feature::language_model;
use pleach::format::Kind;
use pleach::format::load::is_used;
use pleach::settings::{OffsetRule, Settings};
use pleach::{Error, Result};
use pleach_watch::share::Portable;
use pleach_watch::{Document, Inputs, Mode, PartText, PartTextOf, part_title};
use yew::prelude::*;

use super::switches::set_offsets;
use super::text_area::{TextArea, go_to_line};
use super::{adjust, settings};
use crate::session::{Session, Status, use_session};
use crate::views::text;
use crate::widgets::{Icon, Panel, download, tool};

struct Tab {
    kind: Kind,
    /// The file name under which the part is saved.
    file: &'static str,
    format: &'static str,
    example: &'static str,
}

const TABS: [Tab; 5] = [
    Tab {
        kind: Kind::PhraseTable,
        file: "phrase-table.txt",
        format: "A line is: source ||| translation ||| probability ||| word links, from 0. A score counts the \
                 probability's logarithm, so 0.7 adds ln 0.7 = −0.36, times the weight",
        example: "Give some phrases, such as:\nKatze ||| cat ||| 0.8\ndie Katze ||| the cat ||| 0.6 ||| 0-0 1-1",
    },
    Tab {
        kind: Kind::Offsets,
        file: "offsets.txt",
        format: "A line is: label, offset from the governor in the translation, count",
        example: "None yet. To put a subject before its verb, and an object after it:\nnsubj -1 90\nobj +1 90",
    },
    Tab {
        kind: Kind::LanguageModel,
        file: "lm.arpa",
        format: "ARPA: log₁₀ probability, words, back-off. Its header counts the lines",
        example: "None yet. Paste an ARPA model here, or open one under Files.",
    },
    Tab {
        kind: Kind::Labels,
        file: "labels.txt",
        format: "A line is: source label, target label, count",
        example: "None: each label stands for itself. To map one to another:\nsubj nsubj 10",
    },
    Tab {
        kind: Kind::DependencyRuleTable,
        file: "rules.txt",
        format: "A line is: source [X] ||| translation [X] ||| probability ||| links, from 0 ||| heads, from 1. A gap \
                 is [X][X], and a link pairs it with its partner",
        example: "None yet. The chart systems need rules, such as:\n\
                  [X][X] schläft [X] ||| [X][X] sleeps [X] ||| 0.8 ||| 0-0 1-1 ||| {{Heads 2 0}}",
    },
];

/// Whether this editor shows an error, so that the page's messages need not move it aside.
pub fn is_marked_in_place(document: &Document, error: &Error) -> bool {
    document.mode() == Mode::Edit && tab_of(error).is_some()
}

fn tab_of(error: &Error) -> Option<usize> {
    TABS.iter().position(|tab| error.file() == Some(&part_title(tab.kind)))
}

#[component]
pub fn PartEditor() -> Html {
    let (session, chosen, area) = (use_session(), use_state(|| 0), use_node_ref());
    let tab = &TABS[*chosen];
    let (kind, inputs) = (tab.kind, &session.document.setup.inputs);
    let filed = use_filed_part(&session, kind);
    let faults = use_faults(&session);

    let (file, content) = match (inputs.edits.get(&kind), filed.as_deref()) {
        (Some(text), _) => (part_title(kind), Ok(text.to_string())),
        (_, Some(Ok(PartText::Text { file, text }))) => (file.clone(), Ok(text.to_string())),
        (_, Some(Ok(PartText::Absent))) => (part_title(kind), Ok(String::new())),
        (_, Some(Ok(PartText::Large))) => (String::new(), Err(offer_excerpt(&session))),
        (_, Some(Err(error))) => {
            (String::new(), Err(html!(<p class="empty">{text::error(error)}</p>)))
        }
        (_, None) => (String::new(), Err(html!(<p class="empty" />))),
    };
    let content = content.map(AttrValue::from);
    let own = faults.iter().filter(|fault| fault.file() == Some(&file));
    let marked: Vec<usize> = own.filter_map(Error::line).collect();
    let on_input = {
        let session = session.clone();
        Callback::from(move |text: String| {
            session.change_in(Some(part_title(kind)), move |document| {
                document.setup.inputs.edits.insert(kind, text.into());
            });
        })
    };
    let button = |index: usize| {
        let choose = chosen.setter();
        html! {
            <button class="tab" aria-current={(index == *chosen).then_some("true")} onclick={move |_| choose.set(index)}>
                {part_title(TABS[index].kind)}
            </button>
        }
    };
    let fault = |fault: &Error| {
        let (index, line) = (tab_of(fault)?, fault.line().unwrap_or(1));
        let (choose, area) = (chosen.setter(), area.clone());
        let onclick = move |_| {
            choose.set(index);
            let area = area.clone();
            Timeout::new(0, move || go_to_line(&area, line)).forget();
        };
        Some(
            html!(<li><button class="fault" data-tip="Go there" {onclick}>{text::error(fault)}</button></li>),
        )
    };
    let listed: Vec<Html> = faults.iter().filter_map(fault).collect();
    let text = content.clone().ok().filter(|text| !text.trim_ascii().is_empty());
    let is_idle = text.is_some() && !is_used(kind, &settings(&session));
    let tools = text.map(|text| {
        tool(
            Icon::DOWNLOAD,
            "Save this text",
            Callback::from(move |_| download::text(tab.file, &text)),
        )
    });
    let note = html!(<nav class="tabs" aria-label="Part">{for (0..TABS.len()).map(button)}</nav>);
    let turn_on = move |_| adjust(&session, None, move |settings| turn_on(kind, settings));
    html! {
        <Panel name="parts" title="Model" {note} tools={tools.unwrap_or_default()} bare=true>
            {content.map_or_else(|instead| instead, |text| html! {
                <TextArea key={*chosen} node={area.clone()} label={part_title(kind)} {text}
                    placeholder={tab.example} {marked} {on_input} />
            })}
            <div class="remarks" role="status">
                if !listed.is_empty() {
                    <ul>{for listed}</ul>
                } else if is_idle {
                    <p>{"The switches leave this unused. "}<button onclick={turn_on}>{"Use it"}</button></p>
                } else {
                    <p>{tab.format}</p>
                }
            </div>
        </Panel>
    }
}

fn turn_on(kind: Kind, settings: &mut Settings) {
    match kind {
        Kind::LanguageModel => settings.switches[language_model::SWITCH] = true,
        _ => set_offsets(settings, OffsetRule::Label),
    }
}

fn offer_excerpt(session: &Session) -> Html {
    let session = session.clone();
    let onclick = move |_| {
        let session = session.clone();
        let request = Portable(session.document.setup.clone());
        session.bridge.clone().request(&request, move |answer| match answer {
            Ok(setup) => session.change(|document| document.setup = setup),
            Err(error) => session.notify(error),
        });
    };
    html! {
        <div class="empty">
            <p>
                {"This model is too large to edit whole. Its excerpt has all that this sentence needs, \
                  and gives the same result. Undo returns to the whole model."}
            </p>
            <button class="primary" {onclick}>{"Edit the excerpt"}</button>
        </div>
    }
}

/// The part as the files have it. Unlike `use_request`, this does not ask again after every run.
#[hook]
fn use_filed_part(session: &Session, kind: Kind) -> Option<Rc<Result<PartText>>> {
    let answered = use_state(|| None::<(PartTextOf, Rc<Result<PartText>>)>);
    let inputs = Inputs { edits: Default::default(), ..session.document.setup.inputs.clone() };
    let request = PartTextOf(inputs, kind);
    let (bridge, setter) = (session.bridge.clone(), answered.setter());
    // Cancelling a run also fails every pending request.
    let has_failed = matches!(&*answered, Some((_, part)) if part.is_err());
    let retry = has_failed.then_some(session.revision);
    use_effect_with((request.clone(), retry), move |(request, _)| {
        let asked = request.clone();
        bridge.request(request, move |part| setter.set(Some((asked, Rc::new(part)))));
    });
    (*answered).clone().filter(|(asked, _)| *asked == request).map(|(_, part)| part)
}

/// The error and warnings of the last run that ended, so that marks do not blink while one is typing.
#[hook]
fn use_faults(session: &Session) -> Vec<Error> {
    let failure = use_mut_ref(|| None);
    match &session.status {
        Status::Working(_) => {}
        Status::Failed(error) => *failure.borrow_mut() = Some(error.clone()),
        _ => *failure.borrow_mut() = None,
    }
    let failure: Option<Error> = failure.borrow().clone();
    // A table that is still blank is no fault, and its placeholder says what to do.
    let edits = &session.document.setup.inputs.edits;
    let is_blank =
        |tab: usize| edits.get(&TABS[tab].kind).is_some_and(|text| text.trim_ascii().is_empty());
    let warnings = session.inventory.warnings.iter().filter(|w| !tab_of(w).is_some_and(is_blank));
    failure.into_iter().chain(warnings.cloned()).collect()
}
