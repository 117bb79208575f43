//! Saving and copying, which `static/download.js` does.

use wasm_bindgen::prelude::*;
use web_sys::{Blob, Element};

#[wasm_bindgen(raw_module = "./download.js")]
extern "C" {
    #[wasm_bindgen(js_name = download)]
    pub fn text(name: &str, content: &str);

    #[wasm_bindgen(js_name = download)]
    pub fn blob(name: &str, content: &Blob);

    #[wasm_bindgen(js_name = download)]
    pub fn bytes(name: &str, content: &[u8]);

    #[wasm_bindgen(js_name = downloadPicture)]
    pub fn picture(subject: &Element, name: &str) -> js_sys::Promise;

    /// Gives the bytes of a PNG file.
    pub fn raster(svg: &str) -> js_sys::Promise;

    pub fn copy(field: &Element) -> js_sys::Promise;
}

#[wasm_bindgen(raw_module = "./capture.js")]
extern "C" {
    /// Gives the view of a search as SVG, as soon as the view shows this step.
    #[wasm_bindgen(js_name = captureStep)]
    pub fn capture_step(step: usize) -> js_sys::Promise;
}
