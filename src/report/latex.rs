//! Blocks as LaTeX that pdflatex compiles with its standard packages, whatever characters they hold.

use super::Block;
use super::plain::Charset;

pub(super) const END: &str = "\\end{document}\n";

/// The names of α to ω. Omicron has none.
const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho \
                     varsigma sigma tau upsilon varphi chi psi omega";

/// The names of Α to Ω, most of which are Latin letters. Unicode has a gap for a capital final sigma.
const GREEK_CAPITALS: &str = "mathrm{A} mathrm{B} Gamma Delta mathrm{E} mathrm{Z} mathrm{H} Theta mathrm{I} mathrm{K} \
                              Lambda mathrm{M} mathrm{N} Xi mathrm{O} Pi mathrm{P} Sigma Sigma mathrm{T} Upsilon Phi \
                              mathrm{X} Psi Omega";

/// Characters, and under them the plain ones that they are a form of.
const SUBSCRIPTS: [&str; 2] = [
    "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ",
    "0123456789+-=()aehijklmnoprstuvx",
];
const SUPERSCRIPTS: [&str; 2] = [
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉʰⁱʲᵏˡᵐⁿᵖʳˢᵗᵘᵛˣʸ",
    "0123456789+-=()abcdehijklmnprstuvxy",
];
const BLACKBOARD: [&str; 2] = ["𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

/// The character in math mode, if it is one of mathematics.
fn formula(c: char) -> Option<String> {
    let plain = |[forms, plain]: [&str; 2]| {
        forms
            .chars()
            .zip(plain.chars())
            .find(|pair| pair.0 == c)
            .map(|pair| pair.1)
    };
    if let Some(low) = plain(SUBSCRIPTS) {
        Some(format!("{{}}_{{{low}}}"))
    } else if let Some(high) = plain(SUPERSCRIPTS) {
        Some(format!("{{}}^{{{high}}}"))
    } else if let Some(letter) = plain(BLACKBOARD) {
        Some(format!("\\mathbb{{{letter}}}"))
    } else {
        command(c).map(|name| format!("\\{name}"))
    }
}

fn command(c: char) -> Option<&'static str> {
    Some(match c {
        'α'..='ω' => GREEK.split(' ').nth(c as usize - 'α' as usize)?,
        'Α'..='Ω' => GREEK_CAPITALS.split(' ').nth(c as usize - 'Α' as usize)?,
        'ϕ' => "phi",
        'ϵ' => "epsilon",
        '√' => "surd",
        '∞' => "infty",
        '⋅' => "cdot",
        '≤' => "leq",
        '≥' => "geq",
        '≠' => "neq",
        '≈' => "approx",
        '≡' => "equiv",
        '∈' => "in",
        '→' => "rightarrow",
        '←' => "leftarrow",
        '✓' => "checkmark",
        'ℓ' => "ell",
        '✗' => "boldsymbol{\\times}",
        '↑' => "uparrow",
        '↓' => "downarrow",
        '↔' => "leftrightarrow",
        '↦' => "mapsto",
        '⇒' => "Rightarrow",
        '⇐' => "Leftarrow",
        '⇔' => "Leftrightarrow",
        '∉' => "notin",
        '⊂' => "subset",
        '⊆' => "subseteq",
        '∪' => "cup",
        '∩' => "cap",
        '∅' => "emptyset",
        '∀' => "forall",
        '∃' => "exists",
        '∑' => "Sigma",
        '∏' => "Pi",
        '∓' => "mp",
        '∘' => "circ",
        '≢' => "not\\equiv",
        '≅' => "cong",
        '∼' => "sim",
        '≪' => "ll",
        '≫' => "gg",
        '∤' => "nmid",
        '⌊' => "lfloor",
        '⌋' => "rfloor",
        '⌈' => "lceil",
        '⌉' => "rceil",
        '⟨' => "langle",
        '⟩' => "rangle",
        '⋯' => "cdots",
        '●' => "bullet",
        '▶' => "blacktriangleright",
        '∣' | '│' => "vert",
        _ => return None,
    })
}

/// Whether the T1 and TS1 encodings have the character.
fn is_latin(c: char) -> bool {
    matches!(
        c,
        '¡'..='ž' | '–' | '—' | '‘' | '’' | '“' | '”' | '„' | '…' | '€' | '•'
    ) && !"\u{ad}ĦħĸĿŀŉŦŧ".contains(c)
}

/// The length of the integer exponent that follows a `^`.
fn exponent_length(rest: &str) -> Option<usize> {
    let digits = rest.strip_prefix('-').unwrap_or(rest);
    let count = digits
        .find(|c: char| !c.is_ascii_digit())
        .unwrap_or(digits.len());
    (1..=12)
        .contains(&count)
        .then_some(rest.len() - digits.len() + count)
}

/// Whether a `-` between these texts is a minus sign, and not part of a flag or a word: `--rule`, `-x`, `base-5`.
fn is_minus(before: &str, after: &str) -> bool {
    let word_before = before
        .bytes()
        .rev()
        .take_while(u8::is_ascii_alphabetic)
        .count();
    let word_after = &after[..after.bytes().take_while(u8::is_ascii_alphabetic).count()];
    !before.ends_with('-')
        && !after.starts_with('-')
        && word_before < 3
        && matches!(word_after, "" | "i")
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Author {
    /// The program, whose `5^-2` is a power and whose `-` is a minus sign.
    Program,
    Person,
}

/// Text in which every character prints as itself, or as its code point if pdflatex has no glyph for it.
fn escaped(text: &str, author: Author) -> String {
    let line = Charset::Unicode.line(text);
    let (mut safe, mut rest, mut unbroken, mut line_start) = (String::new(), line.as_str(), 0, 0);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '^' if author == Author::Program && exponent_length(rest).is_some() => {
                let (exponent, after) = rest.split_at(exponent_length(rest).unwrap_or(0));
                safe += &format!("\\({{}}^{{{exponent}}}\\)");
                rest = after;
            }
            '-' if author == Author::Program
                && is_minus(&line[..line.len() - rest.len() - 1], rest) =>
            {
                safe += "\\(-\\)"
            }
            '−' => safe += "\\(-\\)",
            '′' => safe += "\\({}'\\)",
            '\\' => safe += "\\textbackslash{}",
            '^' => safe += "\\textasciicircum{}",
            '~' => safe += "\\textasciitilde{}",
            '`' => safe += "\\textasciigrave{}",
            '{' | '}' | '$' | '&' | '#' | '_' | '%' => safe.extend(['\\', c]),
            // Braces stop ligatures, and stop `[` and `*` from being taken as part of a line break before them.
            '[' | ']' | '*' | '-' | '<' | '>' | ',' | '\'' => safe.extend(['{', c, '}', '{', '}']),
            ' '..='~' => safe.push(c),
            _ if c.is_whitespace() => safe.push(' '),
            _ => match formula(c) {
                Some(formula) => safe += &format!("\\({formula}\\)"),
                None if is_latin(c) => safe.push(c),
                None => safe += &format!("\\texttt{{[U+{:04X}]}}\\allowbreak{{}}", c as u32),
            },
        }
        unbroken = if c == ' ' { 0 } else { unbroken + 1 };
        if unbroken % 30 == 29 {
            safe += "\\allowbreak{}";
        }
        // TeX reads a line into a buffer of fixed size.
        if safe.len() - line_start > 400 {
            safe += "%\n{}";
            line_start = safe.len();
        }
    }
    safe
}

pub(super) fn preamble(title: &str) -> String {
    format!(
        "\\documentclass[11pt]{{article}}
\\usepackage[T1]{{fontenc}}
\\usepackage[utf8]{{inputenc}}
\\IfFileExists{{lmodern.sty}}{{\\usepackage{{lmodern}}}}{{}}
\\usepackage{{textcomp,amsmath,amssymb,longtable}}
\\usepackage[margin=2.2cm]{{geometry}}
\\setlength{{\\parindent}}{{0pt}}
\\setlength{{\\parskip}}{{3pt}}
\\raggedright
\\begin{{document}}
{{\\LARGE\\bfseries {}\\par}}\\medskip

",
        escaped(title, Author::Person)
    )
}

fn rows<T: ToString>(rows: &[Vec<T>], cell: impl Fn(String) -> String) -> Vec<String> {
    let line = |row: &Vec<T>| {
        row.iter()
            .map(|text| cell(escaped(&text.to_string(), Author::Program)))
            .collect::<Vec<_>>()
            .join(" & ")
    };
    rows.iter().map(line).collect()
}

pub(super) fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => format!(
            "\\subsection*{{{}}}\n",
            escaped(&text.to_string(), Author::Program)
        ),
        Block::Text(text) => format!("{}\n\n", escaped(&text.to_string(), Author::Program)),
        Block::Note(text) => {
            let lines: Vec<String> = text
                .lines()
                .map(|line| escaped(line, Author::Person))
                .collect();
            format!(
                "\\begin{{quote}}\\slshape\\leavevmode\n{}\n\\end{{quote}}\n",
                lines.join("\n\n")
            )
        }
        Block::Table(all) => {
            let columns = "l".repeat(all.iter().map(Vec::len).max().unwrap_or(1));
            let lines = rows(all, |cell| cell).into_iter().enumerate();
            let body: String = lines
                .map(|(index, line)| {
                    format!("{line} \\\\{}\n", if index == 0 { " \\hline" } else { "" })
                })
                .collect();
            format!(
                "{{\\footnotesize\\begin{{longtable}}[l]{{{columns}}}\n{body}\\end{{longtable}}}}\n"
            )
        }
        Block::Figure(lines) => {
            let fixed = |line: &String| {
                escaped(&Charset::Ascii.line(line), Author::Person).replace(' ', "~")
            };
            let body: String = lines
                .iter()
                .map(|line| format!("\\mbox{{{}}}\\par\n", fixed(line)))
                .collect();
            format!(
                "{{\\ttfamily\\footnotesize\\setlength{{\\parskip}}{{0pt}}\n{body}}}\\medskip\n\n"
            )
        }
        Block::Matrix(name, all) => {
            let body = rows(all, |cell| format!("\\text{{{cell}}}")).join(" \\\\ ");
            format!(
                "\\[ \\text{{{}}}\\quad \\begin{{pmatrix}} {body} \\end{{pmatrix}} \\]\n",
                escaped(&name.to_string(), Author::Program)
            )
        }
    }
}
