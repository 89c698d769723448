//! Compares two orders of reading for √6·√11 + √6 in the 5-adic numbers.
//!
//! An order is a word in x and y, which is gone through again and again whenever the rule is not
//! sure of a term:
//!
//!     cargo run --example reading_order -- xy xxxy

use std::error::Error;

use gosper_workbench::{Choice, Problem, Term};

const TERMS: usize = 100;

/// An order that neglects one input never gets its terms.
const MOST_READS: usize = 2000;

fn choices(order: &str) -> Result<Vec<Choice>, String> {
    let choice = |letter| match letter {
        'x' => Ok(Choice::ReadX),
        'y' => Ok(Choice::ReadY),
        _ => Err(format!("`{order}` is no word in x and y")),
    };
    order.chars().map(choice).collect()
}

/// The terms that an order gives, and how many reads they take.
fn run(order: &[Choice]) -> Result<(Vec<Term>, usize), gosper_workbench::Error> {
    let mut machine = Problem::new("x*y + x").x("sqrt(6)").y("sqrt(11)").start()?;
    let mut order = order.iter().cycle().take(MOST_READS);
    let mut terms = Vec::new();
    while terms.len() < TERMS {
        if let Some(term) = machine.decision().term {
            machine.make(Choice::Output)?;
            terms.push(term);
        } else if let Some(&read) = order.next() {
            machine.make(read)?;
        } else {
            break;
        }
    }
    let reads = machine.position() - terms.len();
    Ok((terms, reads))
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut orders: Vec<String> = std::env::args().skip(1).collect();
    if orders.is_empty() {
        orders = vec!["xy".into(), "xxxy".into()];
    }
    for order in orders {
        let (terms, reads) = run(&choices(&order)?)?;
        let first: Vec<String> = terms.iter().take(4).map(Term::to_string).collect();
        let count = terms.len();
        println!(
            "{order}: {count} terms from {reads} reads: {}, …",
            first.join(", ")
        );
    }
    Ok(())
}
