//! A line of text that takes effect when it is entered.

use yew::prelude::*;

use super::dom;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    pub value: String,
    pub on_enter: Callback<String>,
    /// The label of a button that enters the text. Without a button, leaving the field enters the
    /// text.
    #[prop_or_default]
    pub button: Option<&'static str>,
}

#[component]
pub fn Draft(props: &Props) -> Html {
    let typed = use_state(|| props.value.clone());
    use_effect_with(props.value.clone(), {
        let typed = typed.setter();
        move |value| typed.set(value.clone())
    });
    let enter = {
        let typed = typed.clone();
        props.on_enter.reform(move |()| (*typed).clone())
    };
    let onsubmit = enter.reform(|event: SubmitEvent| event.prevent_default());
    let is_pending = props.button.is_none() && *typed != props.value;
    let onblur = is_pending.then(|| enter.reform(drop));
    let value = (*typed).clone();
    html! {
        <form class="draft" {onsubmit}>
            <label>
                <span>{props.label}</span>
                <input type="text" dir="auto" spellcheck="false" autocapitalize="off" {value} {onblur}
                    oninput={move |event: InputEvent| typed.set(dom::value(&event))} />
            </label>
            if let Some(button) = props.button {
                <button class="primary">{button}</button>
            }
        </form>
    }
}
