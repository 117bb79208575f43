//! Sparse features: the indicator features of the logistic models, known only by their hashes.
//! Stored models hold the hashes, so the hash functions never change.

/// The hash of a conjunction of conditions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SparseFeature(pub u32);

/// The weights of a logistic model. A feature that is not listed has a weight of 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SparseWeights(crate::hash::HashMap<SparseFeature, f32>);

impl SparseWeights {
    pub fn add(&mut self, feature: SparseFeature, weight: f32) {
        *self.0.entry(feature).or_default() += weight;
    }

    #[inline]
    pub fn sum(&self, features: impl Iterator<Item = SparseFeature>) -> f64 {
        features.filter_map(|feature| self.0.get(&feature)).map(|&weight| f64::from(weight)).sum()
    }

    /// Every feature with its weight, in a fixed order.
    pub fn entries(&self) -> Vec<(SparseFeature, f32)> {
        let mut entries: Vec<_> =
            self.0.iter().map(|(&feature, &weight)| (feature, weight)).collect();
        entries.sort_by_key(|&(feature, _)| feature);
        entries
    }

    #[must_use]
    pub fn restricted_to(&self, features: impl Iterator<Item = SparseFeature>) -> Self {
        Self(features.filter_map(|feature| Some((feature, *self.0.get(&feature)?))).collect())
    }
}

/// The probability that has these log odds.
pub fn logistic(log_odds: f64) -> f64 {
    1.0 / (1.0 + libm::exp(-log_odds))
}

/// SplitMix64's finaliser.
#[inline]
pub(super) fn mix(mut bits: u64) -> u64 {
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
