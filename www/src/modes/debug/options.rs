//! One span's translations, each of which can be pinned, banned or broken at.

use std::rc::Rc;

use pleach::search::Choice;
use pleach::syntax::Span;
use pleach_watch::{Breakpoint, Candidate, Scene, SpanOptions};
use yew::prelude::*;

use super::{breakpoint_toggle, flip};
use crate::highlight::Highlight;
use crate::session::use_session;
use crate::views::text;
use crate::widgets::{Chooser, Icon, Panel, toggle, tool};

const ALONE_TIP: &str = "An estimate for this phrase alone: its weighted table scores and penalties, and the language model with no words before it. Next phrases shows what it adds to one hypothesis, in context.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub menu: Rc<SpanOptions>,
    pub on_span: Callback<Span>,
}

#[component]
pub fn OptionsView(Props { scene, menu, on_span }: &Props) -> Html {
    let session = use_session();
    let span = menu.span;
    let row = |option: &Candidate| {
        let choice = Choice { span, text: option.target.clone() };
        let is_pinned = session.document.setup.pins_and_bans.pins.contains(&choice);
        let steer = |is_pin: bool| {
            let (choice, stay) = (choice.clone(), on_span.clone());
            let change = session.changer(move |document, ()| {
                let pins_and_bans = &mut document.setup.pins_and_bans;
                // Two pins cannot share a word, and a ban lifts a pin.
                pins_and_bans.pins.retain(|pin| {
                    if is_pin { *pin == choice || !pin.span.overlaps(span) } else { *pin != choice }
                });
                flip(
                    if is_pin { &mut pins_and_bans.pins } else { &mut pins_and_bans.bans },
                    &choice,
                );
            });
            change.reform(move |_| stay.emit(span))
        };
        let used = Breakpoint::Phrase { span, target: Some(option.target.clone()) };
        html! {
            <li>
                <span class="text">{text::target(&option.target)}</span>
                <span class="figure">{text::explained(&text::score(option.gain), ALONE_TIP)}</span>
                {toggle(Icon::PIN, format!("Pin “{}”", option.target), is_pinned, steer(true))}
                {tool(Icon::BAN, format!("Ban “{}”", option.target), steer(false))}
                {breakpoint_toggle(&session, format!("Break at “{}”", option.target), used)}
            </li>
        }
    };
    let name = |&span: &Span| format!("{}  {}", span.start() + 1, scene.text(span));
    let options: Vec<String> = menu.spans.iter().map(name).collect();
    let chosen = menu.spans.iter().position(|&other| other == span).unwrap_or(0);
    let spans = menu.clone();
    let note = html! {
        <Chooser label="Span" quiet=true {options} {chosen} on_choose={on_span.reform(move |index: usize| spans.spans[index])} />
    };
    let tools = breakpoint_toggle(
        &session,
        "Break when this span is used".into(),
        Breakpoint::Phrase { span, target: None },
    );
    html! {
        <Panel name="options" title="Translations of" tip="What the phrase table offers for one span. Pin a translation to force it, or ban it." {note} {tools}>
            <p class="column-title">{"score alone, out of context"}</p>
            <ul class="entries" data-highlight={Highlight::Span(span).attribute()}>{for menu.options.iter().map(row)}</ul>
        </Panel>
    }
}
