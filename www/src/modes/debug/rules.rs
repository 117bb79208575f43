//! The pins, bans and breakpoints that are in force.

use std::rc::Rc;

use pleach::search::{Choice, StackId};
use pleach_watch::prose;
use pleach_watch::{Breakpoint, Document, Piece, Prose, Scene, SpanOptions, Stacks};
use yew::prelude::*;

use super::flip;
use crate::session::use_session;
use crate::views::text;
use crate::widgets::{Chooser, Icon, Panel, tool};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub menu: Rc<SpanOptions>,
}

#[component]
pub fn RulesView(Props { scene, menu }: &Props) -> Html {
    let session = use_session();
    let Document { setup, breakpoints, .. } = &*session.document;
    let extent =
        menu.stacks.iter().copied().max_by_key(|stack| stack.dependencies).unwrap_or_default();

    let row = |icon: Icon, what: Prose, remove: Callback<MouseEvent>| {
        html! {
            <li>
                {icon.draw()}<span class="text">{text::prose(&what)}</span>
                {tool(Icon::CLOSE, format!("Remove: {what}"), remove)}
            </li>
        }
    };
    let rule = |choice: &Choice, is_pin: bool| {
        let (icon, verb) =
            if is_pin { (Icon::PIN, " is always ") } else { (Icon::BAN, " is never ") };
        let what = prose![scene.quote(choice.span), verb, Piece::Target(choice.text.clone())];
        let choice = choice.clone();
        row(
            icon,
            what,
            session.changer(move |document, _| {
                let pins_and_bans = &mut document.setup.pins_and_bans;
                flip(
                    if is_pin { &mut pins_and_bans.pins } else { &mut pins_and_bans.bans },
                    &choice,
                );
            }),
        )
    };
    let breakpoint = |breakpoint: &Breakpoint| {
        let (what, breakpoint) = (describe(breakpoint, scene, extent), breakpoint.clone());
        row(
            Icon::BREAKPOINT,
            what,
            session.changer(move |document, _| flip(&mut document.breakpoints, &breakpoint)),
        )
    };

    let names = menu.stacks.iter().map(|&stack| Stacks::name(extent, stack));
    let options: Vec<String> = ["Break at a stack…".to_owned()].into_iter().chain(names).collect();
    let menu = menu.clone();
    let on_choose = session.changer(move |document, index: usize| {
        let breakpoint = index.checked_sub(1).map(|index| Breakpoint::Stack(menu.stacks[index]));
        let is_new = |breakpoint: &Breakpoint| !document.breakpoints.contains(breakpoint);
        document.breakpoints.extend(breakpoint.filter(is_new));
    });
    // The key makes a new menu after each choice, which shows its first entry again.
    let note = html!(<Chooser key={breakpoints.len()} label="Break at a stack" quiet=true {options} chosen={0} {on_choose} />);
    html! {
        <Panel name="rules" title="Pins, bans and breakpoints" {note}>
            <ul class="entries">
                {for setup.pins_and_bans.pins.iter().map(|pin| rule(pin, true))}
                {for setup.pins_and_bans.bans.iter().map(|ban| rule(ban, false))}
                {for breakpoints.iter().map(breakpoint)}
            </ul>
            if setup.pins_and_bans.is_empty() && breakpoints.is_empty() {
                <p class="hint">
                    {"Pin "}{Icon::PIN.draw()}{" or ban "}{Icon::BAN.draw()}
                    {" a translation above, and the sentence is decoded again. Playing stops at a breakpoint "}
                    {Icon::BREAKPOINT.draw()}{"."}
                </p>
            }
        </Panel>
    }
}

fn describe(breakpoint: &Breakpoint, scene: &Scene, extent: StackId) -> Prose {
    match breakpoint {
        Breakpoint::Phrase { span, target: None } => {
            prose!["Stop when ", scene.quote(*span), " is used"]
        }
        Breakpoint::Phrase { span, target: Some(target) } => {
            prose!["Stop when ", scene.quote(*span), " becomes ", Piece::Target(target.clone())]
        }
        Breakpoint::Stack(stack) => {
            prose![format!("Stop at the stack “{}”", Stacks::name(extent, *stack))]
        }
        Breakpoint::Lost(derivation) => {
            let phrases: Vec<&str> =
                derivation.choices.iter().map(|choice| choice.text.as_str()).collect();
            prose!["Stop when ", Piece::Target(phrases.join(" · ")), " is pruned or recombined"]
        }
    }
}
