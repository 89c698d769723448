//! Reads the text of a lesson's step: paragraphs, with mathematics between dollar signs.
//!
//! The mathematics may be in the program's notation or in simple LaTeX. It becomes a [`Math`]
//! tree, so no medium ever sees the author's source. What is not understood stays text.

use super::math::Math;
use super::parse::{self, parse_tokens};
use super::span::Phrase;

/// A longer formula stays text. This also bounds the depth of its tree.
const MAX_FORMULA_BYTES: usize = 300;

/// The commands that stand for one sign, or for nothing.
#[rustfmt::skip]
const SIGNS: &[(&str, &str)] = &[
    ("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("delta", "δ"), ("epsilon", "ε"),
    ("varepsilon", "ε"), ("theta", "θ"), ("lambda", "λ"), ("mu", "μ"), ("nu", "ν"), ("pi", "π"),
    ("rho", "ρ"), ("sigma", "σ"), ("tau", "τ"), ("phi", "φ"), ("varphi", "φ"), ("omega", "ω"),
    ("cdot", "·"), ("times", "×"), ("pm", "±"), ("infty", "∞"), ("to", "→"), ("in", "∈"),
    ("le", "≤"), ("leq", "≤"), ("ge", "≥"), ("geq", "≥"), ("ne", "≠"), ("neq", "≠"),
    ("equiv", "≡"), ("approx", "≈"), ("mid", "|"), ("dots", "…"), ("ldots", "…"), ("cdots", "…"),
    ("left", ""), ("right", ""), ("quad", " "), (",", " "), (";", " "), (" ", " "), ("!", ""),
];

/// Spellings in the program's notation that are set as one sign.
const SPELLINGS: &[(&str, &str)] = &[
    ("<=", "≤"),
    (">=", "≥"),
    ("!=", "≠"),
    ("...", "…"),
    ("*", "·"),
    ("'", "′"),
    ("−", "-"),
];

/// Splits a text into paragraphs. Each line is one, but an indented line continues the line
/// before it, so that a long text can be wrapped in a file.
pub fn paragraphs(text: &str) -> Vec<Phrase> {
    let mut joined: Vec<String> = Vec::new();
    let mut is_open = false;
    for line in text.lines() {
        let words = line.trim();
        match joined.last_mut() {
            _ if words.is_empty() => {}
            Some(last) if is_open && line.starts_with(char::is_whitespace) => {
                last.extend([" ", words]);
            }
            _ => joined.push(words.into()),
        }
        is_open = !words.is_empty();
    }
    joined.iter().map(|text| with_mathematics(text)).collect()
}

/// Reads one paragraph. `\$` is a dollar sign.
pub fn with_mathematics(mut rest: &str) -> Phrase {
    let mut phrase = Phrase::default();
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('$') {
        rest = after;
        if let Some(before) = before.strip_suffix('\\') {
            text.extend([before, "$"]);
            continue;
        }
        text += before;
        match formula_source(after).map(|source| (source, formula(source))) {
            Some((source, Some(math))) => {
                phrase += Phrase::quoted(std::mem::take(&mut text));
                phrase += math;
                rest = &after[source.len() + 1..];
            }
            Some((source, None)) => {
                text.extend(["$", source, "$"]);
                rest = &after[source.len() + 1..];
            }
            None => text.push('$'),
        }
    }
    phrase += Phrase::quoted(text + rest);
    phrase
}

/// Returns the text up to the closing dollar sign. As in Pandoc, the signs must touch what is
/// between them and no digit may follow, so that "$5 or $6" is no formula.
fn formula_source(after_dollar: &str) -> Option<&str> {
    let (source, after) = after_dollar.split_once('$')?;
    let is_formula = !source.is_empty()
        && source.trim() == source
        && !source.ends_with('\\')
        && !after.starts_with(|c: char| c.is_ascii_digit());
    is_formula.then_some(source)
}

fn formula(source: &str) -> Option<Math> {
    if source.len() > MAX_FORMULA_BYTES {
        return None;
    }
    let mut reader = Reader { rest: source };
    let math = reader.sequence()?;
    reader.rest.is_empty().then_some(math)
}

/// A token, and whether the source grouped it in a way that its plain text does not show.
enum Piece {
    Plain(Math),
    Grouped(Math),
}

struct Reader<'a> {
    rest: &'a str,
}

fn is_operand(token: &Math) -> bool {
    !matches!(token, Math::Operator(_) | Math::Space)
}

/// Brackets all but a single number, letter or bracket.
fn as_atom(math: Math) -> Math {
    let is_atom = matches!(
        math,
        Math::Number(_) | Math::Symbol(_) | Math::Bracketed { .. } | Math::Primed(_)
    );
    math.bracketed_if(!is_atom)
}

impl Reader<'_> {
    fn take(&mut self, prefix: &str) -> bool {
        let rest = self.rest.strip_prefix(prefix);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    /// Reads up to a closing brace or the end.
    fn sequence(&mut self) -> Option<Math> {
        let mut tokens: Vec<Math> = Vec::new();
        while !self.rest.is_empty() && !self.rest.starts_with('}') {
            // The space in `2\cdot 5` only ends the command.
            if tokens.last().is_some_and(is_operand) && self.take("\\cdot ") {
                tokens.push(Math::Operator('·'));
                continue;
            }
            match self.piece()? {
                Piece::Plain(math) => tokens.extend(math.into_pieces()),
                Piece::Grouped(math) => {
                    // `2\frac{1}{3}` must not print as 21/3, nor `x^{2}3` as x^23.
                    let touches_next = (self.rest)
                        .starts_with(|c: char| c.is_alphanumeric() || "\\^(".contains(c));
                    let touches_last = (tokens.last())
                        .is_some_and(|last| is_operand(last) || *last == Math::Operator('/'));
                    let is_fraction = matches!(math, Math::Fraction { .. });
                    tokens.push(math.bracketed_if(is_fraction && (touches_next || touches_last)));
                    if !is_fraction && self.rest.starts_with(char::is_alphanumeric) {
                        tokens.push(Math::Operator('·'));
                    }
                }
            }
        }
        Some(parse_tokens(tokens))
    }

    /// Reads the argument of a command: a group in braces, or one character.
    fn argument(&mut self) -> Option<Math> {
        self.rest = self.rest.trim_start();
        if self.take("{") {
            let inside = self.sequence()?;
            return self.take("}").then_some(inside);
        }
        let c = self.rest.chars().next().filter(|c| c.is_alphanumeric())?;
        self.rest = &self.rest[c.len_utf8()..];
        parse::tokens(&c.to_string()).pop()
    }

    fn piece(&mut self) -> Option<Piece> {
        if self.rest.starts_with('{') {
            return Some(Piece::Grouped(as_atom(self.argument()?)));
        }
        if self.take("\\") {
            return self.command();
        }
        if self.rest.starts_with("sqrt(") {
            return Some(Piece::Plain(self.root()));
        }
        if let Some((_, sign)) = SPELLINGS.iter().find(|(typed, _)| self.take(typed)) {
            return Some(Piece::Plain(Math::symbols(sign)));
        }
        let (token, length) = parse::first_token(self.rest)?;
        self.rest = &self.rest[length..];
        // A decimal is one number, or `1/2.5` would be a half and then `.5`.
        let places = self.rest.strip_prefix('.').and_then(parse::first_token);
        Some(Piece::Plain(match (token, places) {
            (Math::Number(whole), Some((Math::Number(places), length))) => {
                self.rest = &self.rest[1 + length..];
                Math::Number(format!("{whole}.{places}"))
            }
            (token, _) => token,
        }))
    }

    /// Reads the start of `sqrt(…)`, and all of it if the radicand is a whole number.
    fn root(&mut self) -> Math {
        self.take("sqrt");
        match parse::first_token(&self.rest[1..]) {
            Some((number @ Math::Number(_), length))
                if self.rest[1 + length..].starts_with(')') =>
            {
                self.rest = &self.rest[length + 2..];
                Math::Root(Box::new(number))
            }
            _ => Math::Operator('√'),
        }
    }

    fn command(&mut self) -> Option<Piece> {
        let letters = self
            .rest
            .bytes()
            .take_while(u8::is_ascii_alphabetic)
            .count();
        let (name, rest) = self.rest.split_at_checked(letters.max(1))?;
        self.rest = rest;
        if let Some((_, sign)) = SIGNS.iter().find(|(command, _)| *command == name) {
            return Some(Piece::Plain(Math::symbols(sign)));
        }
        Some(match name {
            "frac" | "tfrac" | "dfrac" => {
                let [above, below] = [self.argument()?, self.argument()?].map(as_atom);
                Piece::Grouped(above.over(below))
            }
            "sqrt" => Piece::Grouped(Math::Root(Box::new(as_atom(self.argument()?)))),
            "mathbb" => {
                let letter = "NZQRC".find(&self.argument()?.to_string())?;
                Piece::Plain(Math::Symbol("ℕℤℚℝℂ".chars().nth(letter)?))
            }
            "bmod" => Piece::Plain(Math::Name("mod")),
            "pmod" => {
                let inside = [Math::Name("mod"), Math::Space, self.argument()?];
                Piece::Plain(Math::side_by_side(inside).bracketed_if(true))
            }
            _ => match parse::first_token(name)? {
                (name @ Math::Name(_), length) if length == letters => Piece::Plain(name),
                _ => return None,
            },
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;
    use crate::text::Span;

    fn has_mathematics(phrase: &Phrase) -> bool {
        (phrase.spans().iter()).any(|span| matches!(span, Span::Math(_)))
    }

    #[test]
    fn latex_and_the_notation_print_as_the_same_mathematics() {
        for (typed, printed) in [
            (r"$\frac{a\alpha + b}{c\alpha + d}$", "(aα + b)/(cα + d)"),
            (r"$v(\gamma) \geq -2$", "v(γ) ≥ -2"),
            ("$sqrt(19)*x <= 5^-1$", "√19·x ≤ 5^-1"),
            ("$sqrt(x + 1)$", "√(x + 1)"),
            (r"$x^2 \equiv 19 \pmod{25}$", "x^2 ≡ 19 (mod 25)"),
            (r"$\mathbb{Q}_5$", "ℚ_5"),
            (r"$2\frac{1}{3}$", "2(1/3)"),
            (r"$\frac12x$", "(1/2)x"),
            (r"$\frac{1}{2}^2$", "(1/2)^2"),
            ("$x^{2}3$", "x^2·3"),
            ("$5^{k+1}$", "5^(k+1)"),
            (r"$\sqrt{2}3$", "√2·3"),
        ] {
            let phrase = with_mathematics(typed);
            assert_eq!(phrase.to_string(), printed);
            assert!(has_mathematics(&phrase), "{typed}");
        }
        let half = Math::Number("1".into()).over(Math::Number("2.5".into()));
        assert_eq!(formula("1/2.5"), Some(half));
    }

    #[test]
    fn what_is_not_understood_stays_as_it_was_typed() {
        for typed in [
            "It costs $5 or $6.",
            r"$\input{secret}$ and $\frac{1}$",
            "$a}$, ${a$, $ x $, $$ and $",
            r"$\sqrt[3]{2}$",
        ] {
            let phrase = with_mathematics(typed);
            assert_eq!(phrase.to_string(), typed);
            assert!(!has_mathematics(&phrase), "{typed}");
        }
        assert_eq!(with_mathematics(r"\$x\$").to_string(), "$x$");
    }

    #[test]
    fn an_indented_line_continues_its_paragraph() {
        let read = paragraphs("One $x +\n    y$.\r\nTwo.\n\n  Three.");
        let read: Vec<String> = read.iter().map(Phrase::to_string).collect();
        assert_eq!(read, ["One x + y.", "Two.", "Three."]);
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn no_digit_of_any_text_is_lost(
            text in r"(\$|\\frac|\\sqrt|sqrt\(|\\|[{}()^_/. é1-9x]){0,24}",
        ) {
            let digits = |text: &str| text.matches(char::is_numeric).collect::<String>();
            prop_assert_eq!(digits(&with_mathematics(&text).to_string()), digits(&text));
        }
    }
}
