//! Counts by stem, read without a branch. Reading counts is most of a sampler's work, and in an
//! ordinary hash table each hit or miss is a branch that the processor cannot predict.

const SLOTS: usize = 4;

/// A stem can lie only in the bucket that its low bits name; the table doubles when that bucket is
/// full. Stems are numbered densely, so a table never has more slots than twice the stems that
/// exist.
#[derive(Clone)]
pub(super) struct StemCounts(Vec<Bucket>);

/// A slot whose count is 0 is free.
#[derive(Clone, Copy, Default)]
struct Bucket {
    stems: [u32; SLOTS],
    counts: [u32; SLOTS],
}

impl StemCounts {
    pub fn new() -> Self {
        Self(vec![Bucket::default()])
    }

    #[inline]
    fn place(&self, stem: u32) -> usize {
        stem as usize & (self.0.len() - 1)
    }

    #[inline]
    pub fn count(&self, stem: u32) -> u32 {
        let Bucket { stems, counts } = &self.0[self.place(stem)];
        let of = |slot: usize| counts[slot] & u32::from(stems[slot] == stem).wrapping_neg();
        of(0) | of(1) | of(2) | of(3)
    }

    /// `change` must not take the count below 0.
    #[inline]
    pub fn add(&mut self, stem: u32, change: i32) {
        loop {
            let place = self.place(stem);
            let Bucket { stems, counts } = &mut self.0[place];
            let own = stems.iter().position(|&other| other == stem);
            if let Some(slot) = own.or_else(|| counts.iter().position(|&count| count == 0)) {
                (stems[slot], counts[slot]) = (stem, counts[slot].wrapping_add_signed(change));
                return;
            }
            self.rebuild(2 * self.0.len());
        }
    }

    /// Gives back the room of counts that have gone to 0.
    pub fn shrink(&mut self) {
        self.rebuild(1);
    }

    #[cold]
    fn rebuild(&mut self, buckets: usize) {
        for Bucket { stems, counts } in
            std::mem::replace(&mut self.0, vec![Bucket::default(); buckets])
        {
            let used = stems.into_iter().zip(counts).filter(|slot| slot.1 > 0);
            used.for_each(|(stem, count)| self.add(stem, count as i32));
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn a_row_counts_as_an_array_does() {
        let mut random = rand_pcg::Pcg64::seed_from_u64(1);
        let (mut stem_counts, mut array) = (StemCounts::new(), [0; 100]);
        for step in 0..3000 {
            let stem = random.random_range(0..100);
            let change = if array[stem] > 0 && random.random_ratio(3, 4) { -1 } else { 1 };
            array[stem] += change;
            stem_counts.add(stem as u32, change);
            if step % 500 == 0 {
                stem_counts.shrink();
            }
            assert!((0..100).map(|stem| stem_counts.count(stem) as i32).eq(array));
        }
    }
}
