//! The characters outside ASCII that pdflatex can print with its standard packages.

/// The names of α to ω. Omicron has none.
const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi \
                     mathit{o} pi rho varsigma sigma tau upsilon varphi chi psi omega";

/// The names of Α to Ω, most of them Latin letters. Unicode has a gap for a capital final sigma.
const GREEK_CAPITALS: &str = "mathrm{A} mathrm{B} Gamma Delta mathrm{E} mathrm{Z} mathrm{H} Theta \
                              mathrm{I} mathrm{K} Lambda mathrm{M} mathrm{N} Xi mathrm{O} Pi \
                              mathrm{P} Sigma Sigma mathrm{T} Upsilon Phi mathrm{X} Psi Omega";

/// Styled characters such as subscripts, and their plain equivalents in the same order.
struct StyledForms {
    forms: &'static str,
    plain: &'static str,
}

const SUBSCRIPTS: StyledForms = StyledForms {
    forms: "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ",
    plain: "0123456789+-=()aehijklmnoprstuvx",
};
const SUPERSCRIPTS: StyledForms = StyledForms {
    forms: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉʰⁱʲᵏˡᵐⁿᵖʳˢᵗᵘᵛˣʸ",
    plain: "0123456789+-=()abcdehijklmnprstuvxy",
};
const BLACKBOARD: StyledForms = StyledForms {
    forms: "𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ",
    plain: "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
};

impl StyledForms {
    fn plain_form(&self, c: char) -> Option<char> {
        let index = self.forms.chars().position(|form| form == c)?;
        self.plain.chars().nth(index)
    }
}

/// Returns the math-mode LaTeX for a mathematical character outside ASCII.
pub(super) fn in_math_mode(c: char) -> Option<String> {
    if c == '−' {
        Some("-".into())
    } else if c == '′' {
        Some("{}'".into())
    } else if let Some(low) = SUBSCRIPTS.plain_form(c) {
        Some(format!("{{}}_{{{low}}}"))
    } else if let Some(high) = SUPERSCRIPTS.plain_form(c) {
        Some(format!("{{}}^{{{high}}}"))
    } else if let Some(letter) = BLACKBOARD.plain_form(c) {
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
        '∛' => "sqrt[3]{}",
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
pub(super) fn is_latin(c: char) -> bool {
    matches!(
        c,
        '¡'..='ž' | '–' | '—' | '‘' | '’' | '“' | '”' | '„' | '…' | '€' | '•'
    ) && !"\u{ad}ĦħĸĿŀŉŦŧ".contains(c)
}
