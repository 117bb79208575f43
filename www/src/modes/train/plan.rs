//! The form that says what to train on, and how.

use pleach::settings::Preorder;
use pleach::train::Smoothing;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::job::{self, Data, Named, PAIRS, Plan, SAMPLE_CREDIT};
use super::models::OtherModels;
use crate::modes::edit::{PREORDERS, rules_field};
use crate::session::{Session, use_session};
use crate::views::text;
use crate::widgets::fields::{input_of, menu, number, tick, with_tips};
use crate::widgets::{Panel, choices};

const SMOOTHINGS: &[(Smoothing, &str)] =
    &[(Smoothing::None, "none"), (Smoothing::KneserNey, "Kneser-Ney")];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub plan: Plan,
    pub on_change: Callback<Plan>,
}

impl Props {
    fn setter<T: 'static>(&self, set: impl Fn(&mut Plan, T) + 'static) -> Callback<T> {
        let plan = self.plan.clone();
        self.on_change.reform(move |to| {
            let mut plan = plan.clone();
            set(&mut plan, to);
            plan
        })
    }
}

#[component]
pub fn PlanForm(props: &Props) -> Html {
    let session = use_session();
    html! {
        <Panel name="plan" title="Train a model" bare=true>
            <div class="body" tabindex="0">
                {treebanks(props)}
                {options(props)}
                <OtherModels />
            </div>
            {launcher(&props.plan, &session)}
        </Panel>
    }
}

fn treebanks(props: &Props) -> Html {
    let plan = &props.plan;
    let choice = |data: Data, title: &'static str, size: String| {
        html! {
            <label class="tick">
                <input type="radio" name="treebanks" checked={plan.data == data}
                    onchange={props.setter(move |plan, _| plan.data = data)} />
                {title}<span class="size">{size}</span>
            </label>
        }
    };
    let side = |side: usize, title: &'static str| {
        let on_pick = props.setter(move |plan, file| plan.own[side] = Some(file));
        picker(title, format!("{title} treebank"), &plan.own[side], on_pick)
    };
    let encoding = choices::encoding(plan.encoding, props.setter(|plan, to| plan.encoding = to));
    let reverse = |label| tick(label, plan.reversed, props.setter(|plan, on| plan.reversed = on));
    let about = match plan.data {
        Data::Sample => {
            html!(<>{reverse("Translate out of English")}<p class="credit">{SAMPLE_CREDIT}</p></>)
        }
        Data::Catalogue(pair) => html! {<>
            {reverse("Translate out of English")}
            {for pair.credit().iter().map(|line| html!(<p class="credit">{line}</p>))}
        </>},
        Data::Own => html! {<>
            <div class="treebanks">
                {side(0, "Source")}{side(1, "Target")}
                <button onclick={props.setter(|plan, _| plan.own.reverse())}>{"Swap"}</button>
            </div>
            {encoding}
            <p class="credit">
                {"CoNLL-U or plain text, with the same sentences in the same order. The last tenth, \
                  up to 100 sentences, is held out. The files never leave this machine."}
            </p>
        </>},
        Data::Bitext => html! {<>
            {picker("Bitext", "Bitext file".to_owned(), &plan.bitext, props.setter(|plan, file| plan.bitext = Some(file)))}
            <label class="chooser">
                <span>{"Languages"}</span>
                <input type="text" placeholder="for TMX, as in es,en" value={plan.languages.clone()}
                    onchange={props.setter(|plan, event: Event| plan.languages = input_of(&event).value())} />
            </label>
            {encoding}
            {reverse("Translate from the second side")}
            <p class="credit">
                {"Tokenised pairs, one a line with ||| or a tab between the sides, or TMX. The last \
                  tenth, up to 100 pairs, is held out. The file never leaves this machine."}
            </p>
        </>},
    };
    let fetched = PAIRS.map(|pair| {
        choice(Data::Catalogue(pair), pair.title, format!("{} MB from GitHub", pair.megabytes()))
    });
    html! {
        <fieldset class="fields one-column">
            <legend>{"Treebanks"}</legend>
            {choice(Data::Sample, "Everyday Turkish and English", "built in".to_owned())}
            {for fetched}
            {choice(Data::Own, "Two of your own", String::new())}
            {choice(Data::Bitext, "One file with both sides", String::new())}
            <div class="about">{about}</div>
        </fieldset>
    }
}

/// What each of the options means, in order.
const OPTION_TIPS: [&str; 10] = [
    "Learn a parser from the source's trees, so that you can type sentences. On a large treebank this takes most of the time.",
    "Also extract rules with gaps, which the three chart systems need. That takes more time and memory.",
    "Favour word links that carry a dependency of the source over to one of the target.",
    "Drop a phrase pair whose source is unlicensed and has an unaligned word at an edge.",
    "Lower-case both languages before training.",
    "Also score each phrase pair by how often it was seen.",
    "Put the source words into the target's order before phrases are extracted.",
    "How far to distrust the probability of a phrase pair that was seen only a few times.",
    "The most words in a phrase of the phrase table.",
    "The most words that the language model looks at together.",
];

fn picker(
    title: &'static str,
    label: String,
    chosen: &Option<Named>,
    on_pick: Callback<Named>,
) -> Html {
    let onchange = move |event: Event| {
        if let Some(file) = input_of(&event).files().and_then(|list| list.get(0)) {
            on_pick.emit(Named(file.name(), file.into()));
        }
    };
    html! {
        <label class="treebank">
            <b>{title}</b>
            <bdi>{chosen.as_ref().map_or("Choose or drop a file", |file| &file.0)}</bdi>
            <input type="file" aria-label={label} {onchange} />
        </label>
    }
}

fn options(props: &Props) -> Html {
    let options = &props.plan.options;
    let phrases = &options.phrases;
    let count = |label, value: usize, set: fn(&mut Plan, usize)| {
        let set = move |plan: &mut Plan, to: Option<f64>| {
            set(plan, to.map_or(value, |to| to as usize).clamp(1, 10))
        };
        number(label, Some(value as f64), "", props.setter(set))
    };
    let switch = |label, on, set: fn(&mut Plan, bool)| tick(label, on, props.setter(set));
    let fields = [
        switch("Parser", !props.plan.no_parser, |p, on| p.no_parser = !on),
        switch("Rules with gaps", options.rules, |p, on| p.options.rules = on),
        switch("Dependency-aware alignment", options.alignment.dependency_prior, |p, on| {
            p.options.alignment.dependency_prior = on
        }),
        switch("Extraction filter", phrases.filter, |p, on| p.options.phrases.filter = on),
        switch("Lower-case", options.lowercase, |p, on| p.options.lowercase = on),
        switch("Count features", phrases.count_features, |p, on| {
            p.options.phrases.count_features = on
        }),
        menu(
            "Pre-ordering",
            PREORDERS,
            phrases.preorder,
            props.setter(|p, to| p.options.phrases.preorder = to),
        ),
        menu(
            "Smoothing",
            SMOOTHINGS,
            phrases.smoothing,
            props.setter(|p, to| p.options.phrases.smoothing = to),
        ),
        count("Longest phrase", phrases.max_length, |p, to| p.options.phrases.max_length = to),
        count("Longest n-gram", options.order, |p, to| p.options.order = to),
    ];
    let rules = (phrases.preorder == Preorder::Rules).then(|| {
        rules_field(
            &phrases.preorder_rules,
            props.setter(|p, to| p.options.phrases.preorder_rules = to),
        )
    });
    html!(<fieldset class="fields"><legend>{"Options"}</legend>{with_tips(OPTION_TIPS, fields)}{rules.unwrap_or_default()}</fieldset>)
}

/// One button starts and cancels, so that the keyboard's focus stays on it.
fn launcher(plan: &Plan, session: &Session) -> Html {
    let missing = match plan.data {
        Data::Own if plan.own.iter().any(Option::is_none) => Some("Choose both files first."),
        Data::Bitext if plan.bitext.is_none() => Some("Choose the file first."),
        _ => None,
    };
    let (verb, state) = match (&session.training, plan.data) {
        (Some((_, progress)), _) => (
            "Cancel",
            html! {<>
                <progress aria-label="Training" value={format!("{:.2}", progress.fraction)} />
                <span role="status">{&progress.activity}{"…"}</span>
            </>},
        ),
        (None, Data::Catalogue(_)) => ("Fetch and train", Html::default()),
        (None, _) => {
            ("Start training", html!(if let Some(missing) = missing { <span>{missing}</span> }))
        }
    };
    let onclick = {
        let (session, plan) = (session.clone(), plan.clone());
        move |_| match &session.training {
            Some((job, _)) => {
                job.cancel();
                session.update(|state| state.training = None);
            }
            None => {
                let reversed = plan.reversed && plan.data != Data::Own;
                spawn_local(job::run(session.clone(), Plan { reversed, ..plan.clone() }));
            }
        }
    };
    let warnings =
        session.training_warnings.iter().map(|warning| html!(<li>{text::error(warning)}</li>));
    html! {
        <div class="launcher">
            <button class="primary" disabled={missing.is_some() && session.training.is_none()} {onclick}>{verb}</button>
            {state}
            if !session.training_warnings.is_empty() && session.training.is_none() {
                <details>
                    <summary>{format!("{} from training", pleach_watch::counted(warnings.len(), "warning"))}</summary>
                    <ul tabindex="0">{for warnings}</ul>
                </details>
            }
        </div>
    }
}
