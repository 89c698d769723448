//! Independent pieces of work on every core, with their results in order.

use rayon::prelude::*;

use crate::job::leave_if_abandoned;

/// How many pieces each core is given between two deliveries.
const BATCH: usize = 8;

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
        let results: Vec<Done> = batch.into_par_iter().with_max_len(1).map(&work).collect();
        results.into_iter().for_each(&mut take);
    }
}
