use super::{Detail, MAX_DETAILED_MOVES, is_described, write_session};
use crate::machine::{Move, NodeMove, Rule, Side};
use crate::report::page::{Block, Dialect};
use crate::report::tests::{advance, move_blocks, session};
use crate::session::{BUNDLED, Notebook, Replay, Session, Steps, Subject};
use crate::text::Phrase;
use crate::text::plain::{Charset, is_control};

const TEXT: Dialect = Dialect::Text(Charset::Unicode);
const DETAILS: [Detail; 2] = [Detail::Full, Detail::Compact];

fn lesson(name: &str) -> Session {
    let lesson = BUNDLED.iter().find(|lesson| lesson.name.contains(name));
    let Subject::Machine(script) = lesson.unwrap().open().unwrap().record.subject else {
        panic!("{name} is a method");
    };
    Replay::new(*script).unwrap().finish_watched(|_| ()).0
}

fn handout(session: &mut Session, notebook: &Notebook, dialect: Dialect, detail: Detail) -> String {
    let mut bytes = Vec::new();
    write_session(&mut bytes, session, notebook, dialect.into(), detail).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn without_notes(name: &str, dialect: Dialect, detail: Detail) -> String {
    handout(&mut lesson(name), &Notebook::default(), dialect, detail)
}

#[test]
fn a_tape_has_its_head_and_its_period() {
    let text = without_notes("worked-stall", TEXT, Detail::Full);
    let tapes: Vec<&str> = text
        .lines()
        .filter(|line| line.contains("Tape x"))
        .collect();
    assert_eq!(tapes.len(), 16);
    assert!(tapes[0].ends_with(": [2], -4/5, (12/5, -9/5)"));
    assert!(tapes[5].ends_with(": 2, -4/5, 12/5, [-9/5], (12/5, -9/5)"));
    assert!(tapes[7].ends_with(": 2, -4/5, 12/5, -9/5, [12/5], (-9/5, 12/5)"));
    assert!(text.contains("Output (4 terms): 1, -8/5, 6/5, 7/5, [?]"));

    let latex = without_notes("worked-stall", Dialect::Latex, Detail::Full);
    assert!(latex.contains(r"\boxed{\textstyle 2}"));
    assert!(latex.contains(r"\overline{\frac{12}{5},\allowbreak -\frac{9}{5}}"));
}

#[test]
fn a_proof_is_printed_once_whether_or_not_the_stall_is_passed() {
    for (name, step) in [
        ("worked-stall", "The case is good, so"),
        ("stall-further-in", "Exact arithmetic on the inputs"),
        ("complex-boundary", "Exact arithmetic on the inputs"),
    ] {
        for detail in DETAILS {
            let page = without_notes(name, Dialect::Markdown, detail);
            assert_eq!(page.matches(step).count(), 1, "{page}");
            let proof = page.find(step).unwrap();
            assert!(proof < page.find("A way out.").unwrap());
            assert!(proof < page.find("## Result").unwrap());
        }
    }
}

#[test]
fn the_result_cites_the_first_move_at_which_the_proof_is_known() {
    let mut session = lesson("stall-further-in");
    session.timeline.seek(14);
    let due = session.timeline.moments()[14].due;
    let read = NodeMove {
        node: due,
        made: Move::Read(Side::Y),
    };
    session.timeline.make(read).unwrap();
    let moments = session.timeline.moments();
    let first = moments.iter().position(|at| at.stall.is_some()).unwrap();
    let text = handout(&mut session, &Notebook::default(), TEXT, Detail::Full);
    assert!(text.contains(&format!("The proof is above, at move {first}.")));
    let (before, _) = text.split_once("STALL, proven").unwrap();
    assert_eq!(before.matches("\nMove ").count(), first);
}

#[test]
fn the_compact_form_has_a_row_for_each_position() {
    let page = without_notes("worked-stall", Dialect::Markdown, Detail::Compact);
    let rows: Vec<&str> = page
        .lines()
        .filter(|line| line.contains("\\] | \\["))
        .collect();
    assert_eq!(rows.len(), 16);
    assert_eq!(
        rows[9],
        "| 9 | read x: 12/5 | \\[12/5, 1; -10, -5\\] | \\[-1, 0; 1, 1\\] | good \
         | \\-2 | 3 | 2 | read x; a stall |"
    );
}

#[test]
fn a_long_history_keeps_every_row_and_a_late_note() {
    let mut session = lesson("18-digits");
    let last = MAX_DETAILED_MOVES + 50;
    advance(&mut session, last);
    let notebook = Notebook {
        steps: Steps::of_notes([(last - 9, "late")]),
        ..Notebook::default()
    };
    let blocks = move_blocks(&mut session, &notebook, Detail::Compact);
    let rows = blocks.iter().map(|block| match block {
        Block::Table(rows) => rows.len() - 1,
        _ => 0,
    });
    assert_eq!(rows.sum::<usize>(), last + 1);
    assert!(blocks.contains(&Block::Note(vec![Phrase::joined(
        ["(move 1,041) ".into(), Phrase::quoted("late")],
        ""
    )])));
}

#[test]
fn a_late_switch_of_rule_is_described() {
    let switch = MAX_DETAILED_MOVES + 10;
    let mut session = session("x/2 | sqrt(19) | | | | valuation", switch);
    session.timeline.switch(Rule::Exact).unwrap();
    advance(&mut session, switch + 10);
    let notebook = Notebook::default();
    assert!(is_described(&session.timeline, &notebook, switch));
}

#[test]
fn writing_does_not_depend_on_the_position() {
    let mut session = lesson("three-machines");
    let notebook = Notebook::default();
    let from_end = handout(&mut session, &notebook, TEXT, Detail::Full);
    let inner = session.timeline.moves()[0].node;
    session.timeline.seek(3);
    session.timeline.set_focus(inner);
    assert_eq!(
        handout(&mut session, &notebook, TEXT, Detail::Full),
        from_end
    );
}

#[test]
fn an_awkward_title_and_note_stay_text_in_each_format() {
    let awkward = "\\end{document} 50% | <b> $x_1$ \u{1b}[2J";
    let mut notebook = Notebook {
        title: awkward.into(),
        ..Notebook::default()
    };
    notebook.steps = Steps::of_notes([(1, awkward), (999, awkward)]);
    let in_latex = r"\textbackslash{}end\{document\} 50\% | {<}{}b{>}{} \$x\_1\$";
    let mut session = lesson("the-machine");
    for (dialect, expected) in [
        (TEXT, r"\end{document} 50% | <b> $x_1$ �[2J"),
        (
            Dialect::Markdown,
            r"\\end{document} 50% \| &lt;b&gt; \$x\_1\$",
        ),
        (Dialect::Latex, in_latex),
        (Dialect::LatexFragment, in_latex),
    ] {
        for detail in DETAILS {
            let page = handout(&mut session, &notebook, dialect, detail);
            assert_eq!(page.matches(expected).count(), 3, "{page}");
            assert!(page.chars().all(|c| c == '\n' || !is_control(c)));
        }
    }
}
