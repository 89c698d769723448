//! The result of validating a form.

use crate::notation::Notice;
use crate::report::Block;
use crate::tui::document::content::OpenContent;
use crate::tui::screens::experiment::Findings;
use crate::tui::widgets::field_values::FormError;

/// What a valid form opens or starts.
#[derive(Debug)]
pub enum Product {
    Work(OpenContent),
    Experiment(Findings),
}

#[derive(Debug)]
pub struct ValidForm {
    pub product: Product,
    pub preview: Vec<Block>,
}

pub type FormVerdict = Result<ValidForm, FormError>;

/// The result, with the notices on how the values were parsed, which may explain an error.
#[derive(Debug)]
pub struct Validation {
    pub result: FormVerdict,
    pub notices: Vec<Notice>,
}
