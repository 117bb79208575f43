//! Fast hash tables that need no source of randomness.
//!
//! The order of iteration differs between platforms, so no result may depend on that order.

/// The hasher of the library's tables.
pub type Hasher = foldhash::fast::FixedState;
/// A quicker hasher for the search's keys, which are a few small numbers that no input chooses.
pub type StateHasher = rustc_hash::FxBuildHasher;
pub type HashMap<K, V> = hashbrown::HashMap<K, V, Hasher>;
pub type HashSet<T> = hashbrown::HashSet<T, Hasher>;

/// Numbers its distinct values in order of arrival.
pub type Interner<T> = indexmap::IndexSet<T, Hasher>;

/// FNV-1a over characters, blind to every difference that `model_form` can make. Stored models
/// hold these hashes, so the function never changes.
pub fn word_hash(text: &str) -> u64 {
    let step = |hash: u64, letter: char| (hash ^ u64::from(letter)).wrapping_mul(0x0100_0000_01b3);
    text.chars().fold(0xcbf2_9ce4_8422_2325, |hash, letter| match letter {
        ' ' => step(hash, '_'),
        'İ' => step(hash, 'i'),
        'ς' => step(hash, 'σ'),
        _ if letter.is_ascii() => step(hash, letter.to_ascii_lowercase()),
        _ => letter.to_lowercase().fold(hash, step),
    })
}
