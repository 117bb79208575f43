//! The n-best list of a finished search, reranked if any feature needs a whole translation.

use super::{Path, Search, Translation};
use crate::hash::HashSet;

/// Derivations looked at for each distinct translation asked for.
const DERIVATIONS_PER_TEXT: usize = 20;

impl Search {
    /// Up to `count` translations with their paths, best first; with `distinct`, only the best
    /// derivation of each text.
    ///
    /// A decoder that reranks always scores the same `rerank` distinct texts and lists no others,
    /// so the best translation does not depend on `count`.
    pub fn n_best(&mut self, count: usize, distinct: bool) -> Vec<(Path, Translation)> {
        let decoder = self.space().decoder();
        let pool = decoder.reranks().then_some(decoder.settings().rerank);
        let (distinct, wanted) = (distinct || pool.is_some(), pool.unwrap_or(count));
        let (space, paths) = self.paths();
        let mut seen = HashSet::default();
        let paths = paths.take(wanted.saturating_mul(DERIVATIONS_PER_TEXT));
        let paths: Vec<Path> =
            paths.filter(|path| !distinct || seen.insert(space.text(path))).take(wanted).collect();
        let spell = |path: Path| {
            let translation = space.translation(&path);
            (path, translation)
        };
        let mut list: Vec<_> = paths.into_iter().map(spell).collect();
        if pool.is_some() {
            list.sort_by(|(_, a), (_, b)| b.score.total_cmp(&a.score));
            list.truncate(count);
        }
        list
    }
}
