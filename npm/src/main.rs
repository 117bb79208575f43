//! The WebAssembly behind the npm package. `package/decoder.d.ts` states its interface.

use std::collections::BTreeMap;

use js_sys::{Array, JSON, Object, Reflect, Uint8Array};
use pleach::format::load::InputCheck;
use pleach::format::sentences::about_sentence;
use pleach::format::{CodePage, Lines, ReadingChoices, Sentences};
use pleach::limits::SENTENCE_WORDS;
use pleach::output::{NBestRequest, SentenceReport, TextStyle};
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
    raw: bool,
}

#[wasm_bindgen]
pub struct Decoder {
    decoder: pleach::Decoder,
    scratch: Scratch,
    /// The setting `encoding`, which holds for the input too.
    encoding: Option<CodePage>,
    check: InputCheck,
    style: TextStyle,
    warnings: Vec<Error>,
}

#[wasm_bindgen]
impl Decoder {
    #[wasm_bindgen(constructor)]
    pub fn new(files: &JsValue, options: Option<Object>) -> Result<Self, JsValue> {
        let options = options.map_or(Ok(Options::default()), |options| read_options(&options))?;
        let mut builder = Builder::new();
        for (name, bytes) in read_files(files)? {
            builder = builder.file(&name, bytes);
        }
        if let Some(system) = options.system {
            builder = builder.system(&system);
        }
        let mut encoding = None;
        for (name, value) in options.settings {
            let text = match value.as_str() {
                Some(choice) if ReadingChoices::NAMES.contains(&name.as_str()) => choice.to_owned(),
                _ => value.to_string(),
            };
            if name == "encoding" {
                encoding = Some(text.parse().map_err(thrown)?);
            }
            builder = builder.set(&name, &text);
        }
        for (feature, weights) in options.weights {
            builder = builder.weight(&feature, &weights);
        }
        let (decoder, warnings) = builder.build().map_err(thrown)?;
        let check = InputCheck::new(decoder.model().parts(), decoder.settings());
        let style = TextStyle::new(decoder.model().parts(), options.raw);
        Ok(Self { decoder, scratch: Scratch::default(), encoding, check, style, warnings })
    }

    pub fn translate(&mut self, input: &JsValue, n_best: Option<u32>) -> Result<Array, JsValue> {
        self.translate_bytes(&read_bytes(INPUT, input)?, n_best).map_err(thrown)
    }

    fn translate_bytes(&mut self, bytes: &[u8], n_best: Option<u32>) -> Result<Array, Error> {
        let Self { decoder, scratch, encoding, check, style, warnings } = self;
        let lines = Lines::in_code_page(INPUT, bytes, *encoding)?;
        let mut sentences = Sentences::new(lines)?.limit_words(SENTENCE_WORDS);
        let request = NBestRequest { n_best: n_best.map(u64::from), distinct: false };
        let results = Array::new();
        for (index, sentence) in sentences.by_ref().enumerate() {
            let source = style.source(sentence?);
            let sentence = &source.sentence;
            warnings.extend(check.check(sentence).into_iter().map(|each| each.in_file(INPUT)));
            let translations = request
                .translate(decoder, sentence, scratch)
                .map_err(|error| about_sentence(&error, index + 1, sentence).in_file(INPUT))?;
            let report = SentenceReport::new(
                index,
                &source,
                style,
                &translations,
                decoder.features(),
                n_best.is_some(),
            );
            results.push(&JSON::parse(&report.to_json()).unwrap_throw());
        }
        warnings.extend(sentences.take_warnings());
        Ok(results)
    }

    #[wasm_bindgen(getter)]
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.iter().map(Error::to_string).collect()
    }
}

/// A JavaScript `Error`. Its `missingChoice` names any setting that the file cannot be read without.
fn thrown(error: Error) -> JsValue {
    let thrown = js_sys::Error::new(&error.to_string());
    if let Some(choice) = error.missing_choice() {
        Reflect::set(&thrown, &"missingChoice".into(), &choice.into()).unwrap_throw();
    }
    thrown.into()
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
