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
