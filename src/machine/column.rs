//! The indices of the columns of a state, each named for its monomial. In the local variables u and
//! w of the rules, the same columns are uw, u, w and 1.

pub const ALPHA_BETA: usize = 0;
pub const ALPHA: usize = 1;
pub const BETA: usize = 2;
pub const ONE: usize = 3;

pub const ALL: [usize; 4] = [ALPHA_BETA, ALPHA, BETA, ONE];

/// The columns whose monomial has a variable.
pub const VARYING: [usize; 3] = [ALPHA_BETA, ALPHA, BETA];
