//! The offsets seen under one condition, with the holes between them filled by linear interpolation
//! (Hunter and Resnik 2009, appendix A.2.7).
//!
//! Ten observations at -2 and four at -4 give the unseen -3 a count of 7. The filled counts enter
//! the probabilities, which are then over 21, but not the 14 observations that decide on back-off.

/// Offsets are never 0, so -1 and +1 are neighbours.
#[derive(Clone, Debug, PartialEq)]
pub struct Histogram {
    /// By increasing offset.
    seen: Vec<(i32, f64)>,
    observations: f64,
    /// The observations, and the counts that fill the holes.
    mass: f64,
}

impl Histogram {
    pub(super) fn new(seen: Vec<(i32, f64)>) -> Self {
        let observations = seen.iter().map(|&(_, count)| count).sum();
        let mut histogram = Self { seen, observations, mass: 0.0 };
        let mut mass = 0.0;
        histogram.for_each_count(|_, count| mass += count);
        histogram.mass = mass;
        histogram
    }

    /// The real observations, which the back-off threshold is compared with.
    pub fn observations(&self) -> f64 {
        self.observations
    }

    /// Visits each offset from the least seen to the greatest, with its probability.
    pub fn for_each_probability(&self, mut visit: impl FnMut(i32, f64)) {
        let share = 1.0 / self.mass;
        self.for_each_count(|offset, count| visit(offset, count * share));
    }

    fn for_each_count(&self, mut visit: impl FnMut(i32, f64)) {
        let rank = |offset: i32| offset - i32::from(offset > 0);
        let mut previous: Option<(i32, f64)> = None;
        for &(offset, count) in &self.seen {
            if let Some((before, earlier)) = previous {
                for hole in (before + 1..offset).filter(|&hole| hole != 0) {
                    let along = f64::from(rank(hole) - rank(before))
                        / f64::from(rank(offset) - rank(before));
                    visit(hole, earlier + (count - earlier) * along);
                }
            }
            visit(offset, count);
            previous = Some((offset, count));
        }
    }
}
