//! A sum as text.

use num_bigint::Sign;

/// Writes `-a + b - c`, from the sign and the unsigned text of each summand. An empty sum is `0`.
pub fn signed_sum(summands: impl IntoIterator<Item = (Sign, String)>) -> String {
    let mut sum = String::new();
    for (sign, text) in summands {
        sum += match (sum.is_empty(), sign) {
            (true, Sign::Minus) => "-",
            (true, Sign::Plus | Sign::NoSign) => "",
            (false, Sign::Minus) => " - ",
            (false, Sign::Plus | Sign::NoSign) => " + ",
        };
        sum += &text;
    }
    if sum.is_empty() { "0".into() } else { sum }
}
