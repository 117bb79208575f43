//! Floats as integers that sort the same way, and are quicker to compare.

/// Turns the bits of an `f32` into an integer that sorts as the float does, or back again.
///
/// Positive floats already sort by their bits. Negative ones sort backwards: −1.0 is `0xBF80_0000`
/// and −2.0 is `0xC000_0000`, the greater integer. So a negative float has all but its sign flipped.
#[inline]
pub fn sortable_bits(bits: i32) -> i32 {
    let flipped_if_negative = ((bits >> 31) as u32 >> 1) as i32;
    bits ^ flipped_if_negative
}
