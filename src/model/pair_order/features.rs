//! The pair-order model's features: conjunctions such as `left.label=obj right.tag=verb`, each
//! known only by its hash.
//!
//! Stored models hold these hashes, so the hash, the names and their meanings never change.
//! Templates may be added: an older model has no weights for a new template.

use crate::hash::word_hash as hash;
use crate::model::sparse::{SparseFeature, mix};
use crate::syntax::{Tree, Word};

/// What is known of each word of a pair, and of the governor of two sisters. `first` and `last`
/// are the forms at the edges of its subtree, and `size` is that subtree's length.
pub const SLOT_NAMES: [&str; 10] =
    ["label", "tag", "form", "lemma", "morphology", "suffix2", "suffix3", "first", "last", "size"];
const LABEL: usize = 0;
const TAG: usize = 1;
const FORM: usize = 2;
const LEMMA: usize = 3;
const MORPHOLOGY: usize = 4;
const SUFFIX2: usize = 5;
const SUFFIX3: usize = 6;
const FIRST: usize = 7;
const LAST: usize = 8;
const SIZE: usize = 9;

const SLOTS: usize = SLOT_NAMES.len();
const ROLES: [&str; 3] = ["left", "right", "governor"];
const KINDS: [&str; 3] = ["governor-left", "governor-right", "sisters"];

// Where a pair's conditions stand: the slots of each role, and then the distance.
const L: usize = 0;
const R: usize = SLOTS;
const G: usize = 2 * SLOTS;
const DISTANCE: usize = 3 * SLOTS;

/// Each template is also conditioned on `pair`, which is one of [`KINDS`].
const TEMPLATES: &[&[usize]] = &[
    &[],
    &[DISTANCE],
    &[L + LABEL],
    &[R + LABEL],
    &[L + FORM],
    &[R + FORM],
    &[L + LEMMA],
    &[R + LEMMA],
    &[L + SUFFIX2],
    &[R + SUFFIX2],
    &[L + LABEL, R + LABEL],
    &[L + TAG, R + TAG],
    &[L + FORM, R + FORM],
    &[L + LEMMA, R + LEMMA],
    &[L + MORPHOLOGY, R + MORPHOLOGY],
    &[L + SUFFIX3, R + SUFFIX3],
    &[L + LABEL, L + TAG, R + LABEL, R + TAG],
    &[L + LABEL, R + LABEL, DISTANCE],
    &[L + TAG, R + TAG, DISTANCE],
    &[L + LABEL, L + MORPHOLOGY, R + TAG],
    &[R + LABEL, R + MORPHOLOGY, L + TAG],
    &[L + FORM, R + LABEL],
    &[R + FORM, L + LABEL],
    &[L + LEMMA, R + MORPHOLOGY],
    &[R + LEMMA, L + MORPHOLOGY],
    &[L + FORM, R + TAG],
    &[R + FORM, L + TAG],
    &[L + LABEL, L + FIRST],
    &[R + LABEL, R + FIRST],
    &[L + LABEL, L + LAST],
    &[R + LABEL, R + LAST],
    &[L + LABEL, L + SIZE],
    &[R + LABEL, R + SIZE],
];

const SISTER_TEMPLATES: &[&[usize]] = &[
    &[G + TAG, L + LABEL, R + LABEL],
    &[G + FORM],
    &[G + LEMMA, L + LABEL, R + LABEL],
    &[G + LEMMA, L + MORPHOLOGY, R + MORPHOLOGY],
    &[G + LEMMA, L + FORM],
    &[G + LEMMA, R + FORM],
    &[L + FIRST, R + FIRST],
];

impl SparseFeature {
    /// The conjunction of these (name, value) conditions, if a template has just those names.
    pub fn of(conditions: &[(&str, &str)]) -> Option<Self> {
        let kind = conditions.iter().find(|(name, _)| *name == "pair")?.1;
        let mut sum = condition(salt("pair", ""), hash(kind));
        let mut places = Vec::new();
        for &(name, value) in conditions.iter().filter(|&&given| given != ("pair", kind)) {
            let (role, slot) = name.split_once('.').unwrap_or((name, ""));
            let find = |names: &[&str], name| names.iter().position(|&known| known == name);
            places.push(match name {
                "distance" => DISTANCE,
                _ => find(&ROLES, role)? * SLOTS + find(&SLOT_NAMES, slot)?,
            });
            sum = sum.wrapping_add(condition(salt(role, slot), hash(value)));
        }
        let fits = |template: &&[usize]| {
            template.len() == places.len() && template.iter().all(|place| places.contains(place))
        };
        let more = if kind == KINDS[2] { SISTER_TEMPLATES } else { &[] };
        let is_used = KINDS.contains(&kind) && TEMPLATES.iter().chain(more).any(fits);
        is_used.then_some(Self(sum as u32))
    }
}

/// The hashed conditions of one sentence, from which each pair's features are summed.
pub struct PairFeatures<'a> {
    tree: &'a Tree,
    /// For each word, its slots in each role.
    conditions: Vec<[[u64; SLOTS]; 3]>,
    kinds: [u64; 3],
    distance_name: u64,
}

impl<'a> PairFeatures<'a> {
    pub fn new(words: &[Word], tree: &'a Tree) -> Self {
        let mut edges: Vec<(usize, usize)> = (0..tree.len()).map(|word| (word, word)).collect();
        for word in 0..tree.len() {
            for above in tree.lineage(word) {
                edges[above] = (edges[above].0.min(word), edges[above].1.max(word));
            }
        }
        let forms: Vec<u64> = words.iter().map(|word| hash(&word.form)).collect();
        let names = ROLES.map(|role| SLOT_NAMES.map(|slot| salt(role, slot)));
        let describe = |(index, word): (usize, &Word)| {
            let (first, last) = edges[index];
            let values = [
                hash(tree.label(index)),
                hash(&word.tag),
                forms[index],
                if word.lemma.is_empty() { forms[index] } else { hash(&word.lemma) },
                hash(&word.morphology),
                hash(suffix(&word.form, 2)),
                hash(suffix(&word.form, 3)),
                forms[first],
                forms[last],
                hash(bucket(last + 1 - first)),
            ];
            names.map(|names| std::array::from_fn(|slot| condition(names[slot], values[slot])))
        };
        Self {
            tree,
            conditions: words.iter().enumerate().map(describe).collect(),
            kinds: KINDS.map(|kind| condition(salt("pair", ""), hash(kind))),
            distance_name: salt("distance", ""),
        }
    }

    /// The features of a related pair.
    pub fn of(&self, left: usize, right: usize) -> impl Iterator<Item = SparseFeature> + use<> {
        let mut conditions = [0; DISTANCE + 1];
        conditions[L..R].copy_from_slice(&self.conditions[left][0]);
        conditions[R..G].copy_from_slice(&self.conditions[right][1]);
        conditions[DISTANCE] = condition(self.distance_name, hash(bucket(right - left)));
        let (kind, more) = match (self.tree.governor(left), self.tree.governor(right)) {
            (_, Some(governor)) if governor == left => (self.kinds[0], &[][..]),
            (Some(governor), _) if governor == right => (self.kinds[1], &[][..]),
            (Some(governor), _) => {
                conditions[G..DISTANCE].copy_from_slice(&self.conditions[governor][2]);
                (self.kinds[2], SISTER_TEMPLATES)
            }
            (None, _) => (self.kinds[2], &[][..]),
        };
        TEMPLATES.iter().chain(more).map(move |template| {
            SparseFeature(
                template.iter().fold(kind, |sum, &at| sum.wrapping_add(conditions[at])) as u32
            )
        })
    }
}

fn suffix(form: &str, length: usize) -> &str {
    form.char_indices().nth_back(length - 1).map_or(form, |(start, _)| &form[start..])
}

fn bucket(count: usize) -> &'static str {
    match count {
        0 | 1 => "1",
        2 => "2",
        3 => "3",
        4..=5 => "4-5",
        6..=9 => "6-9",
        _ => "10+",
    }
}

/// The hash of a condition's name.
fn salt(role: &str, slot: &str) -> u64 {
    mix(hash(role)) ^ hash(slot)
}

fn condition(name: u64, value: u64) -> u64 {
    mix(name.rotate_left(32) ^ value)
}
