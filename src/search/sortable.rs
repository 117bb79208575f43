//! Floats as integers that sort as they do, and are quicker to compare.

/// From the bits of an `f32`, and back.
#[inline]
pub fn sortable_bits(bits: i32) -> i32 {
    bits ^ ((bits >> 31) as u32 >> 1) as i32
}

#[inline]
pub fn sortable(score: f64) -> i64 {
    let bits = score.to_bits() as i64;
    bits ^ ((bits >> 63) as u64 >> 1) as i64
}
