//! From the planner's drafts to a plan: what is needed, what it is called, and which head is which.

use num_bigint::BigInt;

use super::fold::{Fold, TapeId};
use super::{Divisor, InputOrigin, Plan, PlannedForm, PlannedInput, PlannedMachine};
use crate::machine::{Name, Side};
use crate::notation::Part;
use crate::notation::tree::Bytes;
use crate::number::Limit;

/// The letters that are handed out, in order. Those of the state's entries come last, and o and s,
/// which are moves, not at all.
const INPUT_LETTERS: &str = "xyzmnqrjlabcdfgh";
const MACHINE_LETTERS: &str = "uvwtrqnmlj";

pub(super) struct DraftInput {
    pub name: Option<Name>,
    pub origin: InputOrigin,
}

pub(super) struct DraftMachine {
    pub name: Option<Name>,
    pub fold: Fold,
}

/// A machine reads only those before it, and the result is the last.
#[derive(Default)]
pub(super) struct Drafts {
    pub inputs: Vec<DraftInput>,
    pub machines: Vec<DraftMachine>,
    pub divisors: Vec<(Fold, Bytes)>,
}

/// One thing for each input and each machine.
struct PerTape<T> {
    inputs: Vec<T>,
    machines: Vec<T>,
}

impl<T> PerTape<T> {
    fn get(&self, tape: TapeId) -> &T {
        match tape {
            TapeId::Input(place) => &self.inputs[place],
            TapeId::Machine(place) => &self.machines[place],
        }
    }
}

pub(super) fn can_be_given(name: Name) -> bool {
    Part::of_input(name).is_some()
}

/// The head that a tape is under when it is alone.
pub(super) fn home_of(name: Name) -> Side {
    if name == Name::Y { Side::Y } else { Side::X }
}

/// Which tapes the result depends on.
fn needs(drafts: &Drafts) -> PerTape<bool> {
    let mut needed = PerTape {
        inputs: vec![false; drafts.inputs.len()],
        machines: vec![false; drafts.machines.len()],
    };
    for (place, machine) in drafts.machines.iter().enumerate().rev() {
        needed.machines[place] |= machine.name == Some(Name::RESULT);
        if !needed.machines[place] {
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

/// A name for each tape. Those that are needed choose first, and past the letters come u1, u2, …
fn names_for(
    own: &[Option<Name>],
    needed: &[bool],
    letters: &str,
    taken: &mut Vec<Name>,
) -> Vec<Name> {
    let plain = letters.chars().filter_map(|letter| Name::new(letter, 0));
    let numbered = (letters.chars().take(2))
        .flat_map(|letter| (1..=u8::MAX).filter_map(move |number| Name::new(letter, number)));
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

/// Two tapes are under the heads in the order of the alphabet. A saved plan relies on this.
fn form(fold: &Fold, names: &PerTape<Name>) -> PlannedForm {
    let named = |fold: &Fold| fold.tapes.map(|tape| Some(*names.get(tape?)));
    let is_in_order = match named(fold) {
        [Some(first), Some(second)] => first <= second,
        [Some(only), None] => home_of(only) == Side::X,
        [None, Some(only)] => home_of(only) == Side::Y,
        [None, None] => true,
    };
    let fold = if is_in_order {
        fold.clone()
    } else {
        fold.swapped()
    };
    PlannedForm {
        tapes: named(&fold),
        rows: [fold.ratio.num, fold.ratio.den],
        den: BigInt::ONE,
    }
}

/// `den` is the denominator of the result's entries, and `given` are names not to hand out.
pub(super) fn finish(drafts: Drafts, den: BigInt, given: &[Name]) -> Result<Plan, Limit> {
    let needed = needs(&drafts);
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

    let machine = |(place, draft): (usize, &DraftMachine)| PlannedMachine {
        name: names.machines[place],
        form: form(&draft.fold, &names),
        is_named: draft.name.is_some(),
        is_needed: needed.machines[place],
    };
    let mut machines: Vec<_> = drafts.machines.iter().enumerate().map(machine).collect();
    machines.last_mut().expect("there is a result").form.den = den;
    let input = |(place, draft): (usize, DraftInput)| PlannedInput {
        name: names.inputs[place],
        origin: draft.origin,
        is_needed: needed.inputs[place],
    };
    let divisor = |(fold, span): (Fold, Bytes)| Divisor {
        form: form(&fold, &names),
        span,
    };
    Ok(Plan {
        inputs: drafts.inputs.into_iter().enumerate().map(input).collect(),
        machines,
        divisors: drafts.divisors.into_iter().map(divisor).collect(),
    })
}
