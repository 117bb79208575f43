//! A modal dialog. It is open for as long as it is rendered.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::{Icon, tool};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: AttrValue,
    pub on_close: Callback<()>,
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

#[component]
pub fn Dialog(props: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        node.cast::<HtmlDialogElement>().and_then(|dialog| dialog.show_modal().ok());
    });
    // The browser's own way of closing gives the focus back.
    let close = {
        let node = node.clone();
        Callback::from(move |_| drop(node.cast().inspect(HtmlDialogElement::close)))
    };
    html! {
        <dialog ref={node} class={props.class.clone()} aria-label={&props.title} onclose={props.on_close.reform(drop)}>
            <div class="heading">
                <h2>{&props.title}</h2>
                {tool(Icon::CLOSE, "Close", close)}
            </div>
            {props.children.clone()}
        </dialog>
    }
}
