//! The seeded pseudo-random generator behind `random(seed)`.

/// Steele, Lea and Flood's SplitMix64. Saved sessions depend on its exact output, so it must never
/// change.
#[derive(Clone, Debug)]
pub struct SplitMix(pub u64);

impl SplitMix {
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// A number in 0 … bound − 1, from 128 bits so that the bias is below 2^-64.
    pub fn below(&mut self, bound: u64) -> u64 {
        let wide = (u128::from(self.word()) << 64) | u128::from(self.word());
        (wide % u128::from(bound.max(1))) as u64
    }
}
