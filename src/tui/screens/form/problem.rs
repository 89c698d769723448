//! The form for a problem.

use super::field::{FormField, Kind, Pick};
use super::validation::{FormVerdict, Product, ValidForm};
use crate::machine::Rule;
use crate::notation::{Part, ProblemText};
use crate::report::Block;
use crate::session::{Session, ValueFiles};
use crate::system::{Base, SystemRange};
use crate::tui::document::content::OpenProblem;
use crate::tui::widgets::field_values::{FieldValues, FormError};

const EXPRESSIONS: &str = "Such as x/2, x*y + 1, (3x+1)/(x+2), x^3 - 2*x*y + z, a matrix: \
    [3, 1; 1, 2], or with a machine named: u = x*y; u + z";

pub const VALUES: &str = "Such as -17/11, sqrt(6), (1 - √13)/3, pi, random(42), or terms: \
    [1; 2/5, 3/5], [2; (12/5, -9/5)], [2; -4/5, ...], or @file, which Tab completes";

pub fn field(part: Part) -> FormField {
    let field = |kind, advice| FormField::new(part.name(), kind, advice);
    let any_system = Kind::System(SystemRange::Any);
    let rule = |rule: Rule| Pick {
        name: rule.name(),
        about: rule.about(),
    };
    match part {
        Part::Expression => field(Kind::Text, EXPRESSIONS),
        Part::X | Part::Y => field(Kind::Value, VALUES),
        Part::Z => FormField {
            shown_if_named_in: Some(Part::Expression.name()),
            ..field(Kind::Value, VALUES)
        },
        Part::System => field(any_system, "The number system, as NAME or NAME:BASE")
            .or(ProblemText::DEFAULT_SYSTEM),
        Part::Base => {
            field(Kind::Text, "A prime; for digits also 10, 3/2 or -3/2").or(Base::DEFAULT)
        }
        Part::Into => field(any_system, "The system of the output").or("the same system"),
        Part::Rule => {
            let rules = Kind::OneOf(Rule::ALL.map(rule).into());
            field(rules, "How the machine decides that a term is certain").or(Rule::default())
        }
    }
}

pub fn fields() -> Vec<FormField> {
    let field = |part| match part {
        Part::Rule => field(part).or("exact, or region for several machines"),
        _ => field(part),
    };
    Part::ALL.map(field).into()
}

/// Returns the problem made of the fields that are named after its parts.
pub fn text_of(values: &FieldValues) -> ProblemText {
    let mut text = ProblemText::default();
    for part in Part::ALL {
        text.set(part, values.get(part.name()));
    }
    text
}

pub fn validate(values: &FieldValues, files: &mut ValueFiles) -> FormVerdict {
    let typed = text_of(values);
    let resolved = files.spell_inputs(typed.clone());
    let resolved = resolved.map_err(|(part, cause)| values.error_in(part.name(), cause))?;
    let session = Session::for_workbench(resolved.clone())
        .map_err(|error| FormError::from(files.trace_back(error, &resolved, &typed)))?;
    let problem = OpenProblem::open(session);
    let summary = format!("{}; {}", problem.scene.problem, problem.scene.systems);
    Ok(ValidForm {
        preview: vec![Block::note(&summary)],
        product: Product::Work(problem.into()),
    })
}
