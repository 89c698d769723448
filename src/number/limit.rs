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
    #[error("past the limit of 64 MiB for a file")]
    File,
    #[error(
        "past the limit on arithmetic in one problem (about 2^30 word operations): \
         use fewer huge numbers, or a polynomial whose roots are not so close together"
    )]
    Work,
    #[error("past the limit of degree 200 and 4,096 bits in a coefficient of a polynomial")]
    Polynomial,
    #[error("past the limit of 1,000 on the index of a root")]
    Index,
    #[error("past the limit of 4,000 operations, 300 deep, on roots and functions in one value")]
    Operations,
    #[error(
        "past the limit on a computed number, which is above 2^-262,145 and at most 2^262,144 \
         (about 10^78,913) in absolute value"
    )]
    Magnitude,
    #[error("past the limit of 2^65,536 on the argument of sin, cos or tan")]
    Angle,
    #[error("past the limit of 2^64 on the exponent of a value with roots or functions")]
    Exponent,
    #[error(
        "past the limit of precision (2^16 bits at most): this cannot be computed finely enough"
    )]
    Precision,
    #[error("past the limit of 2^17 bits in a p-adic approximation")]
    Approximation,
    #[error("past the limit of 64 machines in a network")]
    Machines,
    #[error("past the limit of 1,000 on a power of a tape")]
    Power,
}

impl Limit {
    pub const TEXT_BYTES: usize = 1 << 20;
    pub const NESTING_LEVELS: usize = 200;
    pub const NUMBER_BITS: u64 = 1 << 22;
    pub const SQUARE_ROOTS: usize = 8;
    pub const BASE_BELOW: u64 = 1 << 63;
    pub const FILE_BYTES: u64 = 64 << 20;
    pub const WORD_OPERATIONS: u64 = 1 << 30;
    pub const DEGREE: usize = 200;
    pub const COEFFICIENT_BITS: u64 = 4096;
    pub const ROOT_INDEX: u32 = 1000;
    pub const FORMULA_SIZE: usize = 4000;
    pub const FORMULA_DEPTH: usize = 300;
    pub const APPROXIMATION_BITS: u64 = 1 << 17;
    pub const MACHINES: usize = 64;
    pub const POWER: u32 = 1000;
    /// The bound on |⌈log₂ |x|⌉| for each part of a formula that is not a rational. The image of
    /// one constant, such as π·10^80000, is held as a matrix and has only [`Self::NUMBER_BITS`].
    pub const MAGNITUDE_BITS: u64 = 1 << 18;
    /// Reducing an angle takes as many more bits of π as it has before its point.
    pub const ANGLE_BITS: i64 = 1 << 16;
    /// The bits spent on one question about a formula, beyond those that its own size accounts for.
    pub const PRECISION_BITS: u64 = 1 << 16;
    /// An algebraic number's rationality is left unknown if its height is above `HEIGHT_BITS`, or
    /// if its zero test would take more than `ZERO_TEST_BITS`.
    pub const HEIGHT_BITS: u64 = 1 << 14;
    pub const ZERO_TEST_BITS: u64 = 1 << 19;
}
