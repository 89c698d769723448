//! The stated limits on what a user may ask for.

/// A limit that an input went past. Each message says "limit" and names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Limit {
    #[error("past the limit of 1 MiB of text")]
    Text,
    #[error("past the limit of 200 levels of nesting")]
    Nesting,
    #[error("past the limit of 2^22 bits in a number")]
    Bits,
    #[error("past the limit of 8 independent square roots")]
    Roots,
    #[error("past the limit on the base: p must be below 2^63")]
    Base,
    #[error("past the limit of 64 MiB for a session file")]
    File,
    #[error(
        "past the limit on arithmetic in one problem (about 2^30 word operations): \
         use fewer huge numbers"
    )]
    Work,
}

impl Limit {
    pub const TEXT_BYTES: usize = 1 << 20;
    pub const NESTING_LEVELS: usize = 200;
    pub const NUMBER_BITS: u64 = 1 << 22;
    pub const SQUARE_ROOTS: usize = 8;
    pub const BASE_BELOW: u64 = 1 << 63;
    pub const FILE_BYTES: u64 = 64 << 20;
    pub const WORD_OPERATIONS: u64 = 1 << 30;
}
