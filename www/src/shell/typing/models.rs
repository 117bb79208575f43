//! The ready models: which one takes the typed text, its credit, and the way to the others.

use pleach_watch::{Mode, Progress, ReadyModel};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::bridge::Job;
use crate::session::ready::{RealModels, use_real_models};
use crate::session::{Session, use_session};
use crate::widgets::{Dialog, use_flag};

const LICENCE: &str = "https://creativecommons.org/licenses/by-sa/4.0/";

/// Gets the model that the text box lacks, and returns how far that has come.
#[hook]
pub fn use_model_on_demand() -> Option<Progress> {
    let session = use_session();
    let progress = use_state(|| None);
    let (missing, setter) = (session.missing_model(), progress.setter());
    use_effect_with(missing, move |&missing| {
        let report = Callback::from(move |progress| setter.set(Some(progress)));
        let job = Job::new(report.clone());
        if let Some(model) = missing {
            report.emit(Progress { activity: "Getting the model".to_owned(), fraction: 0.0 });
            let job = job.clone();
            spawn_local(async move {
                match session.get_ready(model, &job, &report).await {
                    Ok(files) => session.note_ready(model, files),
                    Err(_) if job.is_cancelled() => {}
                    Err(error) => {
                        session.notify(error);
                        // The text stays, and the next key tries again.
                        session.update(|state| state.typing.has_begun = false);
                    }
                }
            });
        }
        move || job.cancel()
    });
    missing.and(Option::clone(&progress))
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub model: ReadyModel,
    /// Of the text in the box.
    pub translation: Option<String>,
}

#[component]
pub fn ModelChoice(Props { model, translation }: &Props) -> Html {
    let (session, real, about) = (use_session(), use_real_models(), use_flag());
    let turn_to = |model: ReadyModel, text: Option<String>| {
        let session = session.clone();
        let text = text.unwrap_or_else(|| model.samples()[0][0].to_owned());
        Callback::from(move |_| session.type_text(text.clone(), Some(model)))
    };
    let reversed = ReadyModel::new(model.is_real(), !model.is_from_english());
    let other = ReadyModel::new(!model.is_real(), model.is_from_english());
    let [source, target] = model.languages();
    let (credit, offer, purpose) = match model.is_real() {
        true => {
            ("UD Atis, CC BY-SA 4.0", "Small model", "Everyday sentences, from a made-up sample.")
        }
        false => (
            "Small, made-up model",
            "Real model",
            "Questions about flights, learnt from a real treebank.",
        ),
    };
    let choose_other =
        if model.is_real() || real.has(other) { turn_to(other, None) } else { about.raise() };
    html! {
        <div class="typing-tools">
            <button class="quiet credit" onclick={about.raise()} data-tip="What this model has learnt from.">{credit}</button>
            <button class="quiet" onclick={choose_other} data-tip={purpose}>{offer}</button>
            <button class="quiet" onclick={turn_to(reversed, translation.clone())}
                data-tip={format!("Swap the languages: translate from {target}, starting with this translation.")}>
                {format!("{source} ⇄ {target}")}
            </button>
            if about.is_up() {
                <Dialog title="The models" on_close={about.lower()}>{description(&real, &session)}</Dialog>
            }
        </div>
    }
}

fn description(real: &RealModels, session: &Session) -> Html {
    html! {<>
        <h3>{"The small model"}</h3>
        <p>
            {"Your browser trains it on 2,226 everyday sentences, with about 450 English word forms. The \
              sentences, translations and trees are model-labelled: a language model made them up."}
        </p>
        <h3>{"The real model"}</h3>
        <p>
            {"It is trained and tuned on Atis: 4,274 questions about flights, in the Turkish and English \
              treebanks of Universal Dependencies. Its licence is "}
            <a href={LICENCE} target="_blank" rel="noopener">{"CC BY-SA 4.0"}</a>{"."}
        </p>
        {for real.credit.iter().map(|line| html!(<p class="credit">{line}</p>))}
        if real.coming {
            <p role="status">{"The server is training it now, which takes a few minutes. Then “Real model” opens it."}</p>
        } else if real.credit.is_empty() {
            <p>
                {"This site does not have it. In a checkout, "}<code>{"cargo xtask serve"}</code>
                {" makes it, from a download or from "}<code>{"PLEACH_DATA"}</code>
                {". Or choose Atis under Train, which fetches the treebanks and trains an untuned model here."}
            </p>
            <p><button class="primary" onclick={session.way_to(Mode::Train)}>{"Go to Train"}</button></p>
        }
    </>}
}
