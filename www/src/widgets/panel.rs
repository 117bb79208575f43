//! The frame around a view: a title, a note, tools, and a button that gives it the whole page.

use yew::prelude::*;

use super::{Icon, tool, use_flag};

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Gives the panel the class `panel-{name}`.
    pub name: &'static str,
    pub title: AttrValue,
    #[prop_or_default]
    pub note: Html,
    #[prop_or_default]
    pub tools: Html,
    /// Whether the children bring their own scrolling.
    #[prop_or_default]
    pub bare: bool,
    pub children: Html,
}

#[component]
pub fn Panel(props: &Props) -> Html {
    let enlarged = use_flag();
    let (icon, verb) =
        if enlarged.is_up() { (Icon::SHRINK, "Shrink") } else { (Icon::ENLARGE, "Enlarge") };
    let onkeydown = {
        let shrink = enlarged.lower();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                shrink.emit(());
            }
        }
    };
    let class =
        classes!("panel", format!("panel-{}", props.name), enlarged.is_up().then_some("enlarged"));
    html! {
        <section {class} aria-label={&props.title} {onkeydown}>
            <div class="heading">
                <h2>{&props.title}</h2>
                <div class="note">{props.note.clone()}</div>
                <div class="tools">{props.tools.clone()}{tool(icon, verb, enlarged.flip())}</div>
            </div>
            if props.bare {
                {props.children.clone()}
            } else {
                <div class="body" tabindex="0">{props.children.clone()}</div>
            }
        </section>
    }
}
