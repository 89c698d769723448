//! Typed text. A [`Phrase`] is a list of spans, each of which a format sets in its own way.
//!
//! [`phrase!`] writes one from a template, much as `format!` writes a string:
//!
//! ```text
//! phrase!("$γ$ is known below ${prime}^{radius}$", prime, radius = reach.radius)
//! phrase!("A larger `--max-terms` looks further than {so_far}.", so_far = counted(n, "term"))
//! formula!("{top} - {q}·{bottom}", top, q = factor(&term), bottom)
//! ```
//!
//! - `$…$` is mathematics, in the notation that `read.rs` describes. [`formula!`] takes a template
//!   that is mathematics throughout, and gives a [`Math`].
//! - Backticks hold a literal: a flag, a key or the name of a system.
//! - `{name}` takes anything that is [`ToPhrase`], by reference. Every name is listed after the
//!   template, alone or as `name = value`. There is no `{}`, no `{name:>3}` and no `{{`.
//! - Numbers, a `char`, a `Name` and a [`Math`] are mathematics wherever they stand. A string is
//!   prose, but is notation inside `$…$` and a literal inside backticks. `None` is nothing.
//! - What a person typed goes through [`Phrase::quoted`], and stays text wherever it stands.
//!
//! Only the template is searched for marks, never a value. A template with an open mark, or with a
//! name that is missing or unused, does not compile. `Display` gives the plain text, without marks.

mod math;
mod read;
mod span;
pub mod template;
#[cfg(test)]
mod tests;

pub use math::Math;
pub use span::{Phrase, Span, ToPhrase};

/// A [`Phrase`] from a template. See the module's comment.
macro_rules! phrase {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    ($template:expr $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        const { assert!($crate::report::text::template::is_well_formed($template)) };
        // The compiler matches the names. Through `concat!` it captures none that is not listed.
        let _ = format_args!(concat!($template) $(, $name = "")*);
        $crate::report::text::template::fill($template, &[$((
            stringify!($name),
            $crate::report::text::ToPhrase::to_phrase(
                &$crate::report::text::phrase!(@value $name $($value)?)
            ),
        )),*])
    }};
}

/// A [`Math`] from a template that is mathematics throughout.
macro_rules! formula {
    ($($arguments:tt)*) => { $crate::report::text::phrase!($($arguments)*).into_math() };
}

pub(crate) use {formula, phrase};
