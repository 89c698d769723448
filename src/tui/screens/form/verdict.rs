//! What the check of a form finds.

use crate::notation::Notice;
use crate::report::Block;
use crate::tui::document::content::Work;
use crate::tui::screens::experiment::Findings;
use crate::tui::widgets::field_values::Objection;

/// What a form that is in order gives.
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

/// The verdict, and how the values were read, which may explain an objection.
#[derive(Debug)]
pub struct Check {
    pub verdict: FormVerdict,
    pub notices: Vec<Notice>,
}
