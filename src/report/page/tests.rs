use std::fs;

use super::{Block, Container, Dialect, written};
use crate::text::plain::{Charset, is_control};
use crate::text::template::mathematics;
use crate::text::{Math, Phrase, formula, phrase};

const HOSTILE: &str = "\\input{x} $1 & 50% #_^~ <b>[a](http://b) *c* `d` | \u{1b}[2J \u{9b} \
                       \u{202e} é √ 漢 😀\n# two\n\n1. three";

fn latex_of(text: impl Into<Phrase>) -> String {
    Container::Document
        .block(&Block::text(text))
        .trim_end()
        .into()
}

#[test]
fn a_note_stays_text_in_markdown() {
    let expected = "# \\#1\n\n> \\\\input{x} \\$1 &amp; 50% \\#\\_^\\~ \
                    &lt;b&gt;\\[a\\](http\\://b) \\*c\\* \\`d\\` \\| �\\[2J � � é √ 漢 😀\n\
                    >\n> \\# two\n>\n> \n>\n> 1\\. three\n\n";
    let page = written(Dialect::Markdown, "#1", &[Block::note(HOSTILE)]);
    assert_eq!(page, expected);
}

#[test]
fn what_a_person_wrote_stays_text_in_latex() {
    let typed = Phrase::quoted(HOSTILE);
    let blocks = [
        Block::note(HOSTILE),
        Block::text(phrase!("{typed} $x = {typed}$", typed)),
    ];
    let page = written(Dialect::Latex, HOSTILE, &blocks).replace("%\n{}", "");
    let expected = r"\textbackslash{}input\{x\} \$1 \& 50\% \#\_\textasciicircum{}";
    assert_eq!(page.matches(expected).count(), 4);
    assert!(page.contains(r"é \(\surd\) \texttt{[U+6F22]}\allowbreak{} \texttt{[U+1F600]}"));
    assert!(page.chars().all(|c| matches!(c, '\n' | 'é' | ' '..='~')));
}

#[test]
fn a_note_sends_no_control_character_to_a_terminal() {
    for charset in [Charset::Unicode, Charset::Ascii] {
        let note = Block::note(HOSTILE);
        let page = written(Dialect::Text(charset), HOSTILE, &[note]);
        assert!(page.chars().all(|c| c == '\n' || !is_control(c)));
        assert_eq!(page.is_ascii(), charset == Charset::Ascii);
    }
}

#[test]
fn latex_prints_the_symbols_of_a_note() {
    assert_eq!(
        latex_of(Phrase::quoted("ℚ₅ Γ pⁿ")),
        r"\(\mathbb{Q}\)\({}_{5}\) \(\Gamma\) p\({}^{n}\)"
    );
}

#[test]
fn only_mathematics_has_minus_signs_and_powers() {
    assert_eq!(
        latex_of(phrase!("2-i^2 `-x` $2-i^2$")),
        r"2{-}{}i\textasciicircum{}2 \texttt{{-}{}x} \(2-{i}^{2}\)"
    );
}

#[test]
fn latex_typesets_the_notation() {
    let cases = [
        ("-8/5", r"-\frac{8}{5}"),
        ("(1 + 2·√6)/5^-2", r"\frac{1+2\cdot \sqrt{6}}{{5}^{-2}}"),
        ("√(-6)/3", r"\frac{\sqrt{-6}}{3}"),
        ("t + 1/α′", r"t+\frac{1}{{\alpha }'}"),
        ("1/(2 + 1/(3/4))", r"\cfrac{1}{2+\frac{1}{\frac{3}{4}}}"),
        ("3i/5", r"\frac{3i}{5}"),
        ("1/2x", "1/2x"),
        ("log(3)/log(2)", r"\frac{\log (3)}{\log (2)}"),
        ("√atan(1)·∛2", r"\sqrt{\arctan (1)}\cdot \sqrt[3]{2}"),
        ("tanh(1)^(1/5)", r"{\tanh (1)}^{1/5}"),
        ("h_m mod 5", r"{h}_{m}\ \mathrm{mod}\ 5"),
        ("[2, 3)", r"\lbrack 2,\allowbreak 3)"),
    ];
    for (notation, code) in cases {
        assert_eq!(latex_of(mathematics(notation, &[])), format!(r"\({code}\)"));
    }
    let long = Math::integer(&format!("1234{}", "5".repeat(300)).parse().unwrap());
    assert_eq!(
        latex_of(long.with_digit_counts().over(formula!("7"))),
        r"\(\frac{1234\ldots 5555\text{ (304 digits)}}{7}\)"
    );
    let period = Math::Period(Box::new(formula!("6/5")));
    assert_eq!(latex_of(period), r"\(\overline{\frac{6}{5}}\)");
}

#[test]
fn a_long_fraction_can_be_broken_across_lines() {
    let code = latex_of(Math::Number("1".repeat(120_000)).over(formula!("7")));
    assert!(code.contains(r"\digits{") && !code.contains(r"\frac"));
    assert!(code.lines().all(|line| line.len() < 51_000));
}

#[test]
fn a_long_period_keeps_its_bar() {
    let terms = Math::separated((0..40).map(|_| formula!("1")), ',');
    let code = latex_of(Math::Period(Box::new(terms)));
    assert!(code.starts_with(r"\(\period{1,\allowbreak 1,"), "{code}");
}

#[test]
fn latex_has_every_character_of_the_lessons() {
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/sessions")).unwrap() {
        let lesson = fs::read_to_string(entry.unwrap().path()).unwrap();
        assert!(!latex_of(&lesson).contains("[U+"), "{lesson}");
    }
}
