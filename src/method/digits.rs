//! Parameters and helpers shared by the methods that find digits.

use num_bigint::BigInt;
use num_integer::Integer;

use super::parameter::Parameter;
use super::parsers::{Count, IntegerBase, Rational, term_count};
use super::{MethodError, named_system};
use crate::number::Fraction;
use crate::system::System;

pub(super) const P: Parameter<IntegerBase> =
    Parameter::defaulted("p", "The base, an integer", IntegerBase, "5");
pub(super) const DIGITS: Parameter<Count> = term_count("How many digits to find", "8");
pub(super) const DIVIDEND: Parameter<Rational> =
    Parameter::required("value", "A rational number, or a word of digits", Rational);

/// Returns the system with the digits 0 … p − 1 in base p.
pub(super) fn plain_digits(p: u64) -> Result<System, MethodError> {
    named_system(&format!("digits:{p}"))
}

/// A rational x with its shift taken off: x·base^shift = num/den in lowest terms, with den prime
/// to p.
pub(super) struct Unshifted {
    pub shift: i64,
    pub num: BigInt,
    pub den: BigInt,
}

impl Unshifted {
    /// Panics unless `system` is a digit system.
    pub(super) fn new(x: &Fraction, system: &System) -> Self {
        let digits = system.as_digits().expect("the system is one of digits");
        let first = system.term_of(x, 0).expect("a first digit takes any shift");
        let shift = system.shift(&first);
        let power = digits.power(shift);
        let product = Fraction::new(&x.num * &power.num, &x.den * &power.den).reduced();
        Self {
            shift,
            num: product.num.into_real(),
            den: product.den.into_real(),
        }
    }
}

/// Returns the a in 0 … modulus − 1 with a·den ≡ num. `den` must be prime to the modulus.
pub(super) fn quotient_mod(num: &BigInt, den: &BigInt, modulus: u64) -> BigInt {
    let modulus = BigInt::from(modulus);
    let inverse = den.mod_floor(&modulus).modinv(&modulus);
    (num * inverse.expect("the denominator is prime to the modulus")).mod_floor(&modulus)
}
