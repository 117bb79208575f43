//! A link to the page. Its fragment is `v1.`, then a document's JSON in zlib and URL-safe Base64.
//!
//! The page defines the document; this module wraps and unwraps any value.

use std::io::{Read, Write};

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;
use flate2::{Compression, bufread::ZlibDecoder, write::ZlibEncoder};
use serde::{Serialize, de::DeserializeOwned};

use crate::limits::{LINK_BYTES, LINK_CHARACTERS};
use crate::{Error, Result};

/// The version that this release writes, and the newest that it reads.
pub const VERSION: u64 = 1;

/// The fragment, without its `#`.
pub fn write(document: &impl Serialize) -> Result<String> {
    let json = serde_json::to_vec(document).expect("a document is plain data");
    let mut deflater = ZlibEncoder::new(Vec::new(), Compression::best());
    let deflated = deflater.write_all(&json).and_then(|()| deflater.finish());
    let fragment = format!("v{VERSION}.{}", BASE64.encode(deflated.expect("memory takes it")));
    if json.len() > LINK_BYTES || fragment.len() > LINK_CHARACTERS {
        return Err(Error::new("this work is too large for a link", "save it as a file"));
    }
    Ok(fragment)
}

pub fn read<Document: DeserializeOwned>(fragment: &str) -> Result<Document> {
    let damaged = |how: &str| {
        Error::new(
            format!("this link is damaged: {how}"),
            "copy it again, whole, or ask for the work as a file",
        )
    };
    let parts = fragment.strip_prefix('v').and_then(|rest| rest.split_once('.'));
    let (version, payload) = parts
        .and_then(|(version, payload)| Some((version.parse::<u64>().ok()?, payload)))
        .filter(|(version, _)| *version > 0)
        .ok_or_else(|| damaged("it does not start with a version"))?;
    if version > VERSION {
        let problem = format!(
            "this link has version {version}, and this Pleach reads up to version {VERSION}"
        );
        return Err(Error::new(problem, "open it in a newer Pleach"));
    }
    // A link that ends a sentence is often copied with the punctuation after it.
    let payload = payload.trim_end_matches(['.', ',', ';', ':', ')', '>', ' ']);
    let altered = || damaged("it was cut short or altered");
    let deflated = BASE64.decode(payload).map_err(|_| altered())?;
    let mut json = Vec::new();
    let mut inflater = ZlibDecoder::new(&deflated[..]).take(LINK_BYTES as u64 + 1);
    inflater.read_to_end(&mut json).map_err(|_| altered())?;
    if json.len() > LINK_BYTES {
        let problem = format!("this link inflates past the limit of {} MiB", LINK_BYTES >> 20);
        return Err(Error::new(problem, "ask for the work as a file"));
    }
    serde_json::from_slice(&json).map_err(|error| damaged(&error.to_string()))
}
