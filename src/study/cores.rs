//! Independent pieces of work on every core, with their results in order.

use rayon::prelude::*;

use crate::job::leave_if_abandoned;

/// How many pieces each core is given between two deliveries.
const BATCH: usize = 8;

/// The results of `work` on the items of one batch, in their order. The pieces differ much in
/// length, so a core takes one at a time.
pub fn at_once<Item: Send, Done: Send>(
    batch: Vec<Item>,
    work: impl Fn(Item) -> Done + Sync,
) -> Vec<Done> {
    batch.into_par_iter().with_max_len(1).map(&work).collect()
}

/// Hands `take` the result of `work` on each item. Only one batch is held at a time.
pub fn on_all_cores<Item: Send, Done: Send>(
    items: impl IntoIterator<Item = Item>,
    work: impl Fn(Item) -> Done + Sync,
    mut take: impl FnMut(Done),
) {
    let mut items = items.into_iter().peekable();
    while items.peek().is_some() {
        leave_if_abandoned();
        let batch = Vec::from_iter(items.by_ref().take(BATCH * rayon::current_num_threads()));
        at_once(batch, &work).into_iter().for_each(&mut take);
    }
}
