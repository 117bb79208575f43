//! Labelled fields of a form. A field's label comes first, but a tick box's comes after it.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Chooser;

/// A field that explains itself on hover or focus.
pub fn explained(tip: &'static str, field: Html) -> Html {
    html!(<div class="explained-field" data-tip={tip}>{field}</div>)
}

/// Fields, each with the explanation at the same position.
pub fn with_tips<const N: usize>(tips: [&'static str; N], fields: [Html; N]) -> Html {
    tips.into_iter().zip(fields).map(|(tip, field)| explained(tip, field)).collect()
}

pub fn tick(label: &'static str, checked: bool, on_change: Callback<bool>) -> Html {
    let onchange = on_change.reform(|event: Event| input_of(&event).checked());
    html!(<label class="tick"><input type="checkbox" {checked} {onchange} />{label}</label>)
}

/// A blank field is `None`, and then shows `blank`.
pub fn number(
    label: &'static str,
    value: Option<f64>,
    blank: &'static str,
    on_change: Callback<Option<f64>>,
) -> Html {
    let onchange = on_change.reform(|event: Event| number_of(&event));
    html! {
        <label class="chooser">
            <span>{label}</span>
            <input type="number" step="any" placeholder={blank} {onchange}
                value={value.map(|value| value.to_string()).unwrap_or_default()} />
        </label>
    }
}

/// A menu of values, each with its name.
pub fn menu<T: Copy + PartialEq + 'static>(
    label: &'static str,
    entries: &'static [(T, &'static str)],
    value: T,
    on_change: Callback<T>,
) -> Html {
    let chosen = entries.iter().position(|entry| entry.0 == value).unwrap_or(0);
    let options = entries.iter().map(|entry| entry.1.to_owned()).collect();
    chooser(label, options, chosen, on_change.reform(|index: usize| entries[index].0))
}

fn chooser(
    label: &'static str,
    options: Vec<String>,
    chosen: usize,
    on_choose: Callback<usize>,
) -> Html {
    html!(<Chooser {label} {options} {chosen} {on_choose} />)
}

pub fn number_of(event: &Event) -> Option<f64> {
    Some(input_of(event).value_as_number()).filter(|value| value.is_finite())
}

pub fn input_of(event: &Event) -> HtmlInputElement {
    event.target_unchecked_into()
}
