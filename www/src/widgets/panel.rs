//! The frame around a view: a title, a note, tools, and a button that gives it the whole page.

use yew::prelude::*;

use super::{Icon, tool, use_flag};

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Gives the panel the class `panel-{name}`.
    pub name: &'static str,
    pub title: AttrValue,
    /// What the title says on hover or focus.
    #[prop_or_default]
    pub tip: Option<&'static str>,
    #[prop_or_default]
    pub class: Classes,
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
    let class = classes!(
        "panel",
        format!("panel-{}", props.name),
        props.class.clone(),
        enlarged.is_up().then_some("enlarged")
    );
    html! {
        <section {class} aria-label={&props.title} {onkeydown}>
            <div class="heading">
                <h2 class={props.tip.map(|_| "explained")} tabindex={props.tip.map(|_| "0")} data-tip={props.tip}>
                    {&props.title}
                </h2>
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
