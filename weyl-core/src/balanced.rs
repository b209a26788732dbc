//! Long sums and products in a balanced tree. From left to right they would take quadratic time.

use crate::error::Result;

/// Combines neighbours of similar size, as a binary counter carries. It is `None` for no items.
pub(crate) fn balanced<T>(
    items: impl IntoIterator<Item = Result<T>>,
    combine: impl Fn(&T, &T) -> Result<T>,
) -> Result<Option<T>> {
    let mut stack: Vec<T> = Vec::new();
    for (index, item) in items.into_iter().enumerate() {
        let mut item = item?;
        for earlier in stack.drain(stack.len() - index.trailing_ones() as usize..).rev() {
            item = combine(&earlier, &item)?;
        }
        stack.push(item);
    }
    let last = stack.pop();
    last.map(|last| stack.iter().try_rfold(last, |later, earlier| combine(earlier, &later))).transpose()
}
