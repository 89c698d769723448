//! Turns the planner's drafts into a plan: finds the tapes in use, names them, and orders the
//! heads.

use num_bigint::BigInt;

use super::fold::{Fold, TapeId};
use super::{Divisor, InputOrigin, Plan, PlannedForm, PlannedInput, PlannedMachine};
use crate::machine::{Kind, Name, Side};
use crate::notation::Part;
use crate::notation::tree::Span;
use crate::number::Limit;

/// The letters for generated names, in order. a to h also name the state's entries, so they come
/// last, and o and s are left out because they name moves.
const INPUT_LETTERS: &str = "xyzmnqrjlabcdfgh";
const MACHINE_LETTERS: &str = "uvwtrqnmlj";

pub(super) struct DraftInput {
    pub name: Option<Name>,
    pub origin: InputOrigin,
}

pub(super) struct DraftMachine {
    pub name: Option<Name>,
    pub kind: Kind,
    pub fold: Fold,
}

/// The planner's output. A machine reads only earlier machines, and the last is the result.
#[derive(Default)]
pub(super) struct Drafts {
    pub inputs: Vec<DraftInput>,
    pub machines: Vec<DraftMachine>,
    pub divisors: Vec<(Fold, Span)>,
}

/// A table indexed by [`TapeId`].
struct PerTape<T> {
    inputs: Vec<T>,
    machines: Vec<T>,
}

impl<T> PerTape<T> {
    fn get(&self, tape: TapeId) -> &T {
        match tape {
            TapeId::Input(index) => &self.inputs[index],
            TapeId::Machine(index) => &self.machines[index],
        }
    }
}

pub(super) fn can_be_given(name: Name) -> bool {
    Part::of_input(name).is_some()
}

/// Returns the head that reads a tape when it is a machine's only input.
pub(super) fn default_head(name: Name) -> Side {
    if name == Name::Y { Side::Y } else { Side::X }
}

/// Marks the tapes that the result depends on.
fn needed_tapes(drafts: &Drafts) -> PerTape<bool> {
    let mut needed = PerTape {
        inputs: vec![false; drafts.inputs.len()],
        machines: vec![false; drafts.machines.len()],
    };
    for (index, machine) in drafts.machines.iter().enumerate().rev() {
        needed.machines[index] |= machine.name == Some(Name::RESULT);
        if !needed.machines[index] {
            continue;
        }
        for tape in machine.fold.tapes.into_iter().flatten() {
            match tape {
                TapeId::Input(read) => needed.inputs[read] = true,
                TapeId::Machine(read) => needed.machines[read] = true,
            }
        }
    }
    needed
}

/// Fills in the missing names, for needed tapes first. After `letters` come u1, u2, … or x1, x2, …
fn names_for(
    own: &[Option<Name>],
    needed: &[bool],
    letters: &str,
    taken: &mut Vec<Name>,
) -> Vec<Name> {
    let plain = letters.chars().filter_map(|letter| Name::new(letter, None));
    let numbered = (letters.chars().take(2))
        .flat_map(|letter| (1..=u8::MAX).filter_map(move |number| Name::new(letter, Some(number))));
    let mut free = plain.chain(numbered);
    let mut names = own.to_vec();
    let mut order: Vec<usize> = (0..own.len()).filter(|&at| own[at].is_none()).collect();
    order.sort_by_key(|&at| !needed[at]);
    for at in order {
        let name = free.find(|name| !taken.contains(name));
        names[at] = name;
        taken.extend(name);
    }
    let named = names.into_iter();
    named
        .map(|name| name.expect("there are more names than drafts"))
        .collect()
}

/// Names the tapes of a fold, and orders its heads alphabetically. Saved plans rely on this order.
fn in_order(fold: &Fold, names: &PerTape<Name>) -> PlannedForm {
    let is_in_order = match fold.tapes.map(|tape| Some(*names.get(tape?))) {
        [Some(first), Some(second)] => first <= second,
        [Some(only), None] => default_head(only) == Side::X,
        [None, Some(only)] => default_head(only) == Side::Y,
        [None, None] => true,
    };
    let fold = if is_in_order {
        fold.clone()
    } else {
        fold.swapped()
    };
    named_form(fold, names)
}

fn named_form(fold: Fold, names: &PerTape<Name>) -> PlannedForm {
    PlannedForm {
        tapes: fold.tapes.map(|tape| Some(*names.get(tape?))),
        rows: [fold.ratio.num, fold.ratio.den],
        den: BigInt::ONE,
    }
}

/// Builds the plan. `den` is the denominator of the result's entries, and `given` are names in use.
pub(super) fn finish(drafts: Drafts, den: BigInt, given: &[Name]) -> Result<Plan, Limit> {
    let needed = needed_tapes(&drafts);
    if needed.machines.iter().filter(|&&is| is).count() > Limit::MACHINES {
        return Err(Limit::Machines);
    }
    let own = PerTape {
        inputs: drafts.inputs.iter().map(|input| input.name).collect(),
        machines: drafts.machines.iter().map(|machine| machine.name).collect(),
    };
    let mut taken = given.to_vec();
    taken.extend(own.inputs.iter().chain(&own.machines).flatten());
    let names = PerTape {
        machines: names_for(&own.machines, &needed.machines, MACHINE_LETTERS, &mut taken),
        inputs: names_for(&own.inputs, &needed.inputs, INPUT_LETTERS, &mut taken),
    };

    let machine = |(index, draft): (usize, &DraftMachine)| PlannedMachine {
        name: names.machines[index],
        kind: draft.kind.clone(),
        form: match draft.kind {
            Kind::Form => in_order(&draft.fold, &names),
            // These read one tape, under their first head.
            Kind::SquareRoot | Kind::Generalised(_) => named_form(draft.fold.clone(), &names),
        },
        is_named: draft.name.is_some(),
        is_needed: needed.machines[index],
    };
    let mut machines: Vec<_> = drafts.machines.iter().enumerate().map(machine).collect();
    machines.last_mut().expect("there is a result").form.den = den;
    let input = |(index, draft): (usize, DraftInput)| PlannedInput {
        name: names.inputs[index],
        origin: draft.origin,
        is_needed: needed.inputs[index],
    };
    let divisor = |(fold, span): (Fold, Span)| Divisor {
        form: in_order(&fold, &names),
        span,
    };
    Ok(Plan {
        inputs: drafts.inputs.into_iter().enumerate().map(input).collect(),
        machines,
        divisors: drafts.divisors.into_iter().map(divisor).collect(),
    })
}
