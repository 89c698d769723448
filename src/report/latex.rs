//! Blocks as LaTeX that pdflatex compiles with its standard packages, whatever characters they hold.

use super::Block;
use super::plain::Charset;

pub(super) const END: &str = "\\end{document}\n";

/// The names of α to ω. Omicron has none.
const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

fn mathematics(c: char) -> Option<&'static str> {
    Some(match c {
        'α'..='ω' => GREEK[c as usize - 'α' as usize],
        '√' => "surd",
        '∞' => "infty",
        '·' | '⋅' => "cdot",
        '×' => "times",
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
        'Σ' => "Sigma",
        'Δ' => "Delta",
        'ℚ' => "mathbb{Q}",
        'ℤ' => "mathbb{Z}",
        'ℝ' => "mathbb{R}",
        _ => return None,
    })
}

/// Whether the T1 and TS1 encodings have the character.
fn is_latin(c: char) -> bool {
    matches!(c, '¡'..='ž' | '–' | '—' | '‘' | '’' | '“' | '”' | '„' | '…' | '€' | '•') && !"\u{ad}ĦħĸĿŀŉŦŧ".contains(c)
}

/// The length of the integer exponent that follows a `^`.
fn exponent_length(rest: &str) -> Option<usize> {
    let digits = rest.strip_prefix('-').unwrap_or(rest);
    let count = digits.find(|c: char| !c.is_ascii_digit()).unwrap_or(digits.len());
    (1..=12).contains(&count).then_some(rest.len() - digits.len() + count)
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
            '-' if author == Author::Program && !rest.starts_with(|c: char| c.is_ascii_alphabetic() && c != 'i') => {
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
            _ if is_latin(c) => safe.push(c),
            _ => {
                safe += &mathematics(c).map_or_else(
                    || format!("\\texttt{{[U+{:04X}]}}\\allowbreak{{}}", c as u32),
                    |name| format!("\\(\\{name}\\)"),
                )
            }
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

fn rows(rows: &[Vec<String>], cell: impl Fn(String) -> String) -> Vec<String> {
    let line =
        |row: &Vec<String>| row.iter().map(|text| cell(escaped(text, Author::Program))).collect::<Vec<_>>().join(" & ");
    rows.iter().map(line).collect()
}

pub(super) fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => format!("\\subsection*{{{}}}\n", escaped(text, Author::Program)),
        Block::Text(text) => format!("{}\n\n", escaped(text, Author::Program)),
        Block::Note(text) => {
            let lines: Vec<String> = text.lines().map(|line| escaped(line, Author::Person)).collect();
            format!("\\begin{{quote}}\\slshape\\leavevmode\n{}\n\\end{{quote}}\n", lines.join("\n\n"))
        }
        Block::Table(all) => {
            let columns = "l".repeat(all.iter().map(Vec::len).max().unwrap_or(1));
            let lines = rows(all, |cell| cell).into_iter().enumerate();
            let body: String = lines
                .map(|(index, line)| format!("{line} \\\\{}\n", if index == 0 { " \\hline" } else { "" }))
                .collect();
            format!("{{\\footnotesize\\begin{{longtable}}[l]{{{columns}}}\n{body}\\end{{longtable}}}}\n")
        }
        Block::Figure(lines) => {
            let fixed = |line: &String| escaped(&Charset::Ascii.line(line), Author::Person).replace(' ', "~");
            let body: String = lines.iter().map(|line| format!("\\mbox{{{}}}\\par\n", fixed(line))).collect();
            format!("{{\\ttfamily\\footnotesize\\setlength{{\\parskip}}{{0pt}}\n{body}}}\\medskip\n\n")
        }
        Block::Matrix(name, all) => {
            let body = rows(all, |cell| format!("\\text{{{cell}}}")).join(" \\\\ ");
            format!(
                "\\[ \\text{{{}}}\\quad \\begin{{pmatrix}} {body} \\end{{pmatrix}} \\]\n",
                escaped(name, Author::Program)
            )
        }
    }
}
