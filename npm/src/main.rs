//! The WebAssembly behind the npm package. `package/decoder.d.ts` states its interface.

use std::collections::BTreeMap;

use js_sys::{Array, JSON, Object, Uint8Array};
use pleach::format::load::CasingCheck;
use pleach::format::sentences::about_sentence;
use pleach::output::{NBestRequest, SentenceReport};
use pleach::{Builder, Error, Scratch};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

const INPUT: &str = "input";

/// This crate is a binary so that one Cargo run builds it with the page's programs, from one
/// compiled library.
fn main() {}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Options {
    system: Option<String>,
    settings: BTreeMap<String, serde_json::Value>,
    weights: BTreeMap<String, Vec<f64>>,
}

#[wasm_bindgen]
pub struct Decoder {
    decoder: pleach::Decoder,
    scratch: Scratch,
    warnings: Vec<Error>,
}

#[wasm_bindgen]
impl Decoder {
    #[wasm_bindgen(constructor)]
    pub fn new(files: &JsValue, options: Option<Object>) -> Result<Self, JsError> {
        let options = options.map_or(Ok(Options::default()), |options| read_options(&options))?;
        let mut builder = Builder::new();
        for (name, bytes) in read_files(files)? {
            builder = builder.file(&name, bytes);
        }
        if let Some(system) = options.system {
            builder = builder.system(&system);
        }
        for (name, value) in options.settings {
            builder = builder.set(&name, &value.to_string());
        }
        for (feature, weights) in options.weights {
            builder = builder.weight(&feature, &weights);
        }
        let (decoder, warnings) = builder.build()?;
        Ok(Self { decoder, scratch: Scratch::default(), warnings })
    }

    pub fn translate(&mut self, input: &JsValue, n_best: Option<u32>) -> Result<Array, JsError> {
        let bytes = read_bytes(INPUT, input)?;
        let sentences = pleach::read_sentences(INPUT, &bytes[..])?;
        let Self { decoder, scratch, warnings } = self;
        let has_warned = warnings.iter().any(|warning| warning.file() == Some(INPUT));
        let mut casing = (!has_warned)
            .then(|| CasingCheck::new(&decoder.model().parts().phrases, decoder.settings()));
        let request = NBestRequest { n_best: n_best.map(u64::from), distinct: false };
        let results = Array::new();
        for (index, sentence) in sentences.enumerate() {
            let sentence = sentence?;
            let warning = casing.as_mut().and_then(|casing| casing.check(&sentence));
            warnings.extend(warning.map(|warning| warning.in_file(INPUT)));
            let translations = request
                .translate(decoder, &sentence, scratch)
                .map_err(|error| about_sentence(&error, index + 1, &sentence).in_file(INPUT))?;
            let report = SentenceReport::new(
                index,
                &sentence,
                &translations,
                decoder.features(),
                n_best.is_some(),
            );
            results.push(&JSON::parse(&report.to_json()).unwrap_throw());
        }
        Ok(results)
    }

    #[wasm_bindgen(getter)]
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.iter().map(Error::to_string).collect()
    }
}

fn read_options(options: &Object) -> Result<Options, JsError> {
    let text = JSON::stringify(options).ok().and_then(|text| text.as_string());
    let value = serde_json::from_str(&text.unwrap_or_default()).and_then(serde_json::from_value);
    value.map_err(|error| JsError::new(&format!("the options are wrong: {error}")))
}

fn read_files(files: &JsValue) -> Result<Vec<(String, Vec<u8>)>, JsError> {
    let files =
        Object::try_from(files).ok_or_else(|| JsError::new("the files are not an object"))?;
    let read = |entry: JsValue| {
        let entry = Array::from(&entry);
        let name = entry.get(0).as_string().unwrap_or_default();
        read_bytes(&name, &entry.get(1)).map(|bytes| (name, bytes))
    };
    Object::entries(files).into_iter().map(read).collect()
}

fn read_bytes(name: &str, content: &JsValue) -> Result<Vec<u8>, JsError> {
    let bytes = || content.dyn_ref::<Uint8Array>().map(Uint8Array::to_vec);
    let wrong = || JsError::new(&format!("{name} is not a string or a Uint8Array"));
    content.as_string().map(String::into_bytes).or_else(bytes).ok_or_else(wrong)
}
