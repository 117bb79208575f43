//! The button with which any picture is saved.

use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Element;
use yew::prelude::*;

use super::{Dialog, Icon, download, tool, use_flag};

/// A picture as the source text of another program.
#[derive(Clone, PartialEq)]
pub struct Notation {
    name: &'static str,
    extension: &'static str,
    purpose: &'static str,
    write: Callback<(), String>,
}

impl Notation {
    pub fn tikz(write: impl Fn(()) -> String + 'static) -> Self {
        let purpose = "for LaTeX, with the tikz-dependency package";
        Self { name: "TikZ", extension: "tex", purpose, write: write.into() }
    }

    pub fn plain_tikz(write: impl Fn(()) -> String + 'static) -> Self {
        Self { purpose: "for LaTeX", ..Self::tikz(write) }
    }

    pub fn dot(write: impl Fn(()) -> String + 'static) -> Self {
        Self { name: "DOT", extension: "dot", purpose: "for Graphviz", write: write.into() }
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: AttrValue,
    /// The element to make a picture of.
    pub subject: NodeRef,
    #[prop_or_default]
    pub notation: Option<Notation>,
}

#[component]
pub fn ExportButton(props: &Props) -> Html {
    let (shown, failed) = (use_flag(), use_flag());
    let button = tool(Icon::DOWNLOAD, "Export", shown.raise());
    if !shown.is_up() {
        return html!(<>{button}</>);
    }
    let file = |extension: &str| {
        let title = props.title.to_ascii_lowercase();
        let words = title.split(|letter: char| !letter.is_ascii_alphanumeric());
        let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        format!("pleach-{}.{extension}", words.join("-"))
    };
    let save_picture = |extension: &str| {
        let (subject, file, fail) = (props.subject.clone(), file(extension), failed.raise());
        Callback::from(move |_| {
            let Some(subject) = subject.cast::<Element>() else { return };
            let (saving, fail) = (JsFuture::from(download::picture(&subject, &file)), fail.clone());
            spawn_local(async move { saving.await.map_or_else(|_| fail.emit(()), drop) });
        })
    };
    let row = |name: &'static str, purpose: &'static str, onclick: Callback<MouseEvent>| html!(<li><button {onclick}>{name}</button><span>{purpose}</span></li>);
    let notation = props.notation.clone().map(|Notation { name, extension, purpose, write }| {
        let file = file(extension);
        row(name, purpose, Callback::from(move |_| download::text(&file, &write.emit(()))))
    });
    html! {<>
        {button}
        <Dialog title={format!("Export: {}", props.title)} on_close={shown.lower()}>
            <ul class="choices">
                {row("SVG", "sharp at any size, and its words stay text", save_picture("svg"))}
                {row("PNG", "for slides and documents", save_picture("png"))}
                {notation.unwrap_or_default()}
            </ul>
            if failed.is_up() {
                <p class="fault" role="alert">{"The browser could not draw this picture; save it as SVG."}</p>
            }
        </Dialog>
    </>}
}
