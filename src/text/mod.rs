//! Typed text: sentences and mathematics as data, which each medium sets in its own way.
//!
//! A [`Phrase`] is a list of [`Span`]s, and a [`Math`] is a tree. Numbers, values and terms build
//! their own trees, and plain text is printed from those, so printed text is never parsed. A tree
//! keeps long numbers whole, and a [`Length`] says how much of them to print. Begin with `math.rs`.
//!
//! [`phrase!`] writes a phrase from a template, much as `format!` writes a string:
//!
//! ```text
//! phrase!("$γ$ is known below ${prime}^{radius}$", prime, radius = reach.radius)
//! phrase!("A larger `--max-terms` looks further than {so_far}.", so_far = counted(n, "term"))
//! formula!("{top} - {q}·{bottom}", top, q = factor(&term), bottom)
//! ```
//!
//! - `$…$` is mathematics, in the notation that `parse.rs` describes. [`formula!`] takes a template
//!   that is mathematics throughout, and gives a [`Math`].
//! - Backticks hold a literal: a flag, a key or the name of a system.
//! - `{name}` takes anything that is [`ToPhrase`], by reference. Every name is listed after the
//!   template, alone or as `name = value`. There is no `{}`, no `{name:>3}` and no `{{`.
//! - Numbers, a `char`, a `Name` and a [`Math`] are mathematics wherever they stand. A string is
//!   prose, but a literal inside backticks. Inside `$…$` it may hold only letters and signs, each
//!   of which is one symbol. `None` is nothing.
//! - What a person typed goes through [`Phrase::quoted`], and stays text wherever it stands.
//!
//! Only the template is searched for marks, never a value. A template with an open mark, or with a
//! name that is missing or unused, does not compile. `Display` gives the plain text, without marks.

mod count;
mod length;
mod long;
mod math;
mod parse;
pub mod plain;
mod span;
pub mod template;
#[cfg(test)]
mod tests;
#[cfg(feature = "program")]
pub mod typed;

pub use count::{counted, grouped};
pub use length::Length;
pub use long::digits_in;
pub use math::Math;
pub use span::{Phrase, Span, ToPhrase};

/// A [`Phrase`] from a template. See the module's comment.
macro_rules! phrase {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    (@$fill:ident $template:expr $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        const { assert!($crate::text::template::is_well_formed($template)) };
        // The compiler matches the names. Through `concat!` it captures none that is not listed.
        let _ = format_args!(concat!($template) $(, $name = "")*);
        $crate::text::template::$fill($template, &[$((
            stringify!($name),
            $crate::text::ToPhrase::to_phrase(
                &$crate::text::phrase!(@value $name $($value)?)
            ),
        )),*])
    }};
    ($($arguments:tt)*) => { $crate::text::phrase!(@fill $($arguments)*) };
}

/// A [`Math`] from a template that is mathematics throughout.
macro_rules! formula {
    ($($arguments:tt)*) => { $crate::text::phrase!(@mathematics $($arguments)*) };
}

pub(crate) use {formula, phrase};
