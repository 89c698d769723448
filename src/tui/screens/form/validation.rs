//! The result of validating a form.

use crate::notation::Notice;
use crate::report::Block;
use crate::tui::document::content::Work;
use crate::tui::screens::experiment::Findings;
use crate::tui::widgets::field_values::Objection;

/// What a valid form opens or starts.
#[derive(Debug)]
pub enum Product {
    Work(Work),
    Experiment(Findings),
}

#[derive(Debug)]
pub struct Ready {
    pub product: Product,
    pub preview: Vec<Block>,
}

pub type FormVerdict = Result<Ready, Objection>;

/// The result, with the notices on how the values were parsed, which may explain an error.
#[derive(Debug)]
pub struct Validation {
    pub result: FormVerdict,
    pub notices: Vec<Notice>,
}
