//! Buttons and menus.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::{Icon, Memo, memos};

/// A button that shows an icon, and has its name as a tooltip.
pub fn tool(icon: Icon, name: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    button(icon, name.into(), None, onclick)
}

/// A [`tool`] that stays pressed.
pub fn toggle(
    icon: Icon,
    name: impl Into<AttrValue>,
    pressed: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    button(icon, name.into(), Some(pressed), onclick)
}

fn button(
    icon: Icon,
    name: AttrValue,
    pressed: Option<bool>,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button class="tool" aria-label={name.clone()} data-tip={name} {onclick}
            aria-pressed={pressed.map(|pressed| pressed.to_string())}>
            {icon.draw()}
        </button>
    }
}

#[derive(PartialEq, Properties)]
pub struct ChooserProps {
    pub label: AttrValue,
    /// Whether the label is for screen readers alone.
    #[prop_or_default]
    pub quiet: bool,
    pub options: Vec<String>,
    pub chosen: usize,
    pub on_choose: Callback<usize>,
}

/// A labelled `select`.
#[component]
pub fn Chooser(props: &ChooserProps) -> Html {
    let node = use_node_ref();
    // Once the user has chosen, a `select` no longer heeds the `selected` attribute.
    use_effect({
        let (node, chosen) = (node.clone(), props.chosen as i32);
        move || {
            let menu = node.cast::<HtmlSelectElement>();
            menu.filter(|menu| menu.selected_index() != chosen)
                .inspect(|menu| menu.set_selected_index(chosen));
        }
    });
    let onchange = props.on_choose.reform(|event: Event| {
        event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
    });
    html! {
        <label class="chooser">
            if !props.quiet {
                <span>{&props.label}</span>
            }
            <select ref={node} aria-label={&props.label} {onchange}>
                {memos(props.options.iter().cloned().map(Entry))}
            </select>
        </label>
    }
}

#[derive(PartialEq)]
struct Entry(String);

impl Memo for Entry {
    fn draw(&self) -> Html {
        html!(<option>{&self.0}</option>)
    }
}
