//! The glossary: the workbench's words and symbols, in the order in which the lessons use them.

#[derive(Debug, PartialEq, Eq)]
pub struct GlossaryEntry {
    /// The spellings to look for. The first is the one displayed.
    pub forms: &'static [&'static str],
    pub meaning: &'static str,
}

/// The suffixes with which a word still matches: "reads" and "reading" match "read".
const ENDINGS: [&str; 4] = ["", "s", "ing", "ed"];

impl GlossaryEntry {
    pub fn word(&self) -> &'static str {
        self.forms[0]
    }

    /// Whether `text` contains any of the forms, even across a line break.
    pub fn is_used_in(&self, text: &str) -> bool {
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let in_lower_case = text.to_lowercase();
        self.forms.iter().any(|form| match form.chars().count() {
            // The condition D is not the entry d.
            1 => has_word(&text, form, &[""]),
            _ => has_word(&in_lower_case, &form.to_lowercase(), &ENDINGS),
        })
    }
}

/// Whether `word` occurs with one of `endings` and is not part of a longer Latin word. A Greek
/// letter matches anywhere, as α does in aα.
fn has_word(text: &str, word: &str, endings: &[&str]) -> bool {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    text.match_indices(word).any(|(start, _)| {
        let after = &text[start + word.len()..];
        let ending = after.split(|c| !is_letter(c)).next().unwrap_or_default();
        let begins = !word.starts_with(is_letter) || !text[..start].ends_with(is_letter);
        begins && (!word.ends_with(is_letter) || endings.contains(&ending))
    })
}

/// The glossary, split by whether a given text uses each entry.
#[derive(Debug)]
pub struct Glossary {
    pub used: Vec<&'static GlossaryEntry>,
    pub others: Vec<&'static GlossaryEntry>,
}

impl Glossary {
    pub fn of(text: &str) -> Self {
        let (used, others) = GLOSSES.iter().partition(|gloss| gloss.is_used_in(text));
        Self { used, others }
    }
}

const fn gloss(forms: &'static [&'static str], meaning: &'static str) -> GlossaryEntry {
    GlossaryEntry { forms, meaning }
}

#[rustfmt::skip]
static GLOSSES: &[GlossaryEntry] = &[
    gloss(&["digit", "digits"],
        "The multiple of one power of the base. 12 = 2 + 2·5 has the digits 2, 2, lowest first."),
    gloss(&["p-adic", "5-adic", "3-adic"],
        "A p-adic number is a sum of digits times ever higher powers of a prime p. To know it \
         mod p^k is to know its digits below p^k."),
    gloss(&["valuation", "v("],
        "v(n) counts the factors p in n: for p = 5, v(50) = 2, v(4/5) = -1 and v(0) = ∞. The \
         first digit that is not 0 stands at that power."),
    gloss(&["cancel"],
        "Two numbers of equal valuation can have a sum of higher valuation, as 4 + 1 has for \
         p = 5."),
    gloss(&["term"],
        "The whole part that is taken off a number. In a system of digits, one digit."),
    gloss(&["remainder", "complete quotient"],
        "What is still to be expanded. In a continued fraction, take the term off one remainder \
         and turn the rest upside down to get the next."),
    gloss(&["regular"],
        "The usual continued fraction of a real number: each term is the remainder rounded down."),
    gloss(&["continued fraction"],
        "A number written as a + 1/(b + 1/(c + …)), or [a; b, c, …] for short."),
    gloss(&["centred"],
        "Centred digits lie on both sides of 0: for p = 5, from -2 to 2."),
    gloss(&["Browkin I"],
        "The p-adic continued fraction whose term is the centred digits up to that of p^0."),
    gloss(&["needs", "need"],
        "How many digits of a number decide its term. Under Browkin I they run from the power v \
         up to 0, so there are 1 - v."),
    gloss(&["α"],
        "The remainder of the first input: all of it that has not been read. α′ is the next one."),
    gloss(&["head"],
        "The next term of an input, in brackets on its tape. It is all that the machine sees of \
         the remainder."),
    gloss(&["gives"],
        "How many digits of its remainder a head makes known. Under Browkin I the head t gives \
         1 - v(t), since the later terms add a multiple of p."),
    gloss(&["period", "periodic"],
        "Terms that repeat for ever, because a remainder has come back; or how many they are."),
    gloss(&["machine"],
        "Gosper's way to get the terms of an answer from the terms of its inputs, a move at a \
         time."),
    gloss(&["input"],
        "A number, such as x, that the machine is handed term by term."),
    gloss(&["rule"],
        "What chooses each move. It outputs only a term that is certain."),
    gloss(&["tape"],
        "The terms of an input or of the answer, in a line."),
    gloss(&["state"],
        "The fraction that gives γ from the remainders. It is the machine's whole memory."),
    gloss(&["γ"],
        "The remainder of the answer: all of it that has not been output."),
    gloss(&["move"],
        "One read or one output."),
    gloss(&["exact rule"],
        "The rule that outputs as soon as every number that begins with the heads would give γ \
         the same term."),
    gloss(&["region rule"],
        "The exact rule, and where a machine has no head, it uses its writer's region instead."),
    gloss(&["region"],
        "A ball, interval or square that is known to hold the remainder of a machine."),
    gloss(&["read"],
        "To take in the head t: put t + 1/α′ for α, and clear the fraction. γ keeps its value."),
    gloss(&["output"],
        "To give the next term q of the answer. γ becomes 1/(γ - q)."),
    gloss(&["ruler"],
        "The digits of α and γ under their powers. A ? is not known. The term is certain when \
         every digit of γ left of the bar is known."),
    gloss(&["entry", "entries"],
        "One of the numbers a, b, c, … in the state."),
    gloss(&["row"],
        "The numerator or the denominator of the state."),
    gloss(&["valuation rule"],
        "The rule that outputs when the case is good and each head gives as many digits as the \
         term needs."),
    gloss(&["N"],
        "The condition v(aα) < v(b): the first part of the numerator has a lower valuation than \
         any other, so nothing cancels there."),
    gloss(&["D"],
        "The condition v(cα) < v(d): the same for the denominator."),
    gloss(&["pathological"],
        "N or D fails, so digits may cancel. It is no error: the valuation rule reads on."),
    gloss(&["tie"],
        "Two parts of a row share its lowest valuation."),
    gloss(&["good case", "case is good"],
        "N and D both hold. Then v(γ) can be read off the state, and no read changes it."),
    gloss(&["carries over", "carry over", "carry-over"],
        "Once N or D holds, it holds after every read. Only an output can break it."),
    gloss(&["stall"],
        "The machine reads on and on, and outputs nothing."),
    gloss(&["short digits"],
        "A stall in the good case: the heads give fewer digits than the term needs."),
    gloss(&["proven"],
        "It has been shown that the rule never outputs again, however long it reads."),
    gloss(&["β"],
        "The remainder of the second input."),
    gloss(&["cell"],
        "All the numbers that begin with a given term: those with its digits, or an interval, or \
         a square."),
    gloss(&["pole"],
        "A place where the denominator is 0. Near one, γ can be as large as you like."),
    gloss(&["cancellation"],
        "A stall in which a row is exactly 0. Digits can only show that it is small."),
    gloss(&["settle", "settling", "settled"],
        "To take the remaining terms from the exact value. A * marks them."),
    gloss(&["floor"],
        "A way to choose the term of a number."),
    gloss(&["Murru-Romeo", "Murru–Romeo"],
        "Like Browkin I, but every other term stops below the digit of p^0."),
    gloss(&["Ruban"],
        "Like Browkin I, but with digits from 0 to p - 1."),
    gloss(&["Browkin II"],
        "Like Murru-Romeo, but a short term is moved by 1 when the digit of p^0 is 0."),
    gloss(&["network"],
        "Several machines, of which some read what others output."),
    gloss(&["focus"],
        "The machine of a network whose tapes and state are shown."),
    gloss(&["end mark"],
        "The sign on a tape between two machines that no term follows."),
    gloss(&["a carry", "the carry"],
        "What one place of a calculation with digits hands to the next."),
    gloss(&["AFS"],
        "Digits in a base p/q, of which the digit a is worth a/q times its power."),
    gloss(&["boundary"],
        "A stall in which γ is exactly on the edge between two cells."),
    gloss(&["Hurwitz"],
        "The complex continued fraction whose term is the nearest m + ni with whole m and n."),
    gloss(&["image"],
        "Where γ can be, while each remainder is anywhere in the cell of its head."),
    gloss(&["secure", "insecure"],
        "A Hurwitz head is secure if no remainder after it could alter the terms so far."),
    gloss(&["convergent"],
        "The fraction that the terms so far make by themselves."),
    gloss(&["index"],
        "The place of a term, counted from 0."),
    gloss(&["preperiod"],
        "How many terms come before the period."),
    gloss(&["prefix"],
        "An input of which only the first terms are known."),
    gloss(&["Schneider"],
        "The p-adic continued fraction α = b + p^e/α′, with one digit b. Its terms are written \
         b:e."),
    gloss(&["shift"],
        "How many digits stand at negative powers of the base."),
    gloss(&["breakpoint"],
        "A condition at which continuing stops."),
    gloss(&["branch", "branches"],
        "Another line of moves, tried from some position. The line that it left is kept."),
];

#[cfg(test)]
mod tests {
    use super::Glossary;

    fn words_of(text: &str) -> Vec<&'static str> {
        let used = Glossary::of(text).used;
        used.into_iter().map(|gloss| gloss.word()).collect()
    }

    #[test]
    fn a_word_is_found_in_any_form_but_not_inside_another() {
        assert_eq!(words_of("Reading the\n  Tapes"), ["tape", "read"]);
        assert_eq!(words_of("D v(cα)"), ["valuation", "α", "D"]);
        assert_eq!(words_of("Browkin\nII"), ["Browkin II"]);
        assert!(words_of("d and n are ready to determine a narrow Ns").is_empty());
    }
}
