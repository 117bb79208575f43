//! One alignment from the two directions, by grow-diag-final-and (Koehn and others 2005).

use std::collections::BTreeSet;

use crate::train::Alignment;

/// Steps in (target, source), straight ones first.
const NEIGHBOURS: [(isize, isize); 8] =
    [(-1, 0), (0, -1), (1, 0), (0, 1), (-1, -1), (-1, 1), (1, -1), (1, 1)];

/// Starts from the links that both directions have. Then adds each neighbouring link that either
/// direction has, if the link reaches an unaligned word. Last, adds either direction's links
/// between two unaligned words. `target_of` has an entry for each source word, and `source_of` for
/// each target word.
pub fn grow_diag_final_and(target_of: &[Option<usize>], source_of: &[Option<usize>]) -> Alignment {
    let forward = || source_of.iter().enumerate().filter_map(|(target, &s)| Some((target, s?)));
    let backward = || target_of.iter().enumerate().filter_map(|(source, &t)| Some((t?, source)));
    let proposed = |&(target, source): &(usize, usize)| {
        source_of.get(target) == Some(&Some(source)) || target_of.get(source) == Some(&Some(target))
    };
    let mut grown = Grown {
        links: BTreeSet::new(),
        targets: vec![false; source_of.len()],
        sources: vec![false; target_of.len()],
    };
    for link in forward().filter(|&(target, source)| target_of[source] == Some(target)) {
        grown.add_if_unaligned(link, 0);
    }
    loop {
        let before = grown.links.len();
        let mut next = grown.links.first().copied();
        while let Some((target, source)) = next {
            let neighbours = NEIGHBOURS.iter().filter_map(|&(down, across)| {
                target.checked_add_signed(down).zip(source.checked_add_signed(across))
            });
            neighbours.filter(proposed).for_each(|link| grown.add_if_unaligned(link, 1));
            next = grown.links.range((target, source + 1)..).next().copied();
        }
        if grown.links.len() == before {
            break;
        }
    }
    forward().chain(backward()).for_each(|link| grown.add_if_unaligned(link, 2));
    grown.links.into_iter().map(|(target, source)| (source, target)).collect()
}

struct Grown {
    links: BTreeSet<(usize, usize)>,
    targets: Vec<bool>,
    sources: Vec<bool>,
}

impl Grown {
    /// Adds the link if at least `ends` of its two words have no link yet.
    fn add_if_unaligned(&mut self, (target, source): (usize, usize), ends: u8) {
        if u8::from(!self.targets[target]) + u8::from(!self.sources[source]) >= ends {
            self.links.insert((target, source));
            (self.targets[target], self.sources[source]) = (true, true);
        }
    }
}
