//! A growing array of words that is charged to the current operation's budget.

use std::ops::Deref;

use crate::budget;
use crate::kernel::request_huge_pages;

const WORD_BYTES: usize = size_of::<u64>();

#[derive(Debug, Default)]
pub(super) struct Block(Vec<u64>);

impl Block {
    pub(super) fn with_capacity(words: usize) -> Self {
        budget::take(words.saturating_mul(WORD_BYTES));
        let mut words = Vec::with_capacity(words);
        request_huge_pages(&mut words);
        Self(words)
    }

    #[inline(always)]
    pub(super) fn append(&mut self, words: &[u64]) {
        if self.0.capacity() - self.0.len() < words.len() {
            self.grow(words.len());
        }
        self.0.extend_from_slice(words);
    }

    #[cold]
    fn grow(&mut self, words: usize) {
        let capacity = (self.0.len() + words).max(2 * self.0.capacity()).max(8);
        budget::take((capacity - self.0.capacity()) * WORD_BYTES);
        self.0.reserve_exact(capacity - self.0.len());
    }

    /// Gives back the unused capacity, if that is enough to matter.
    pub(super) fn trim(&mut self) {
        let unused = self.0.capacity() - self.0.len();
        if unused > 512.max(self.0.len() / 8) {
            self.0.shrink_to_fit();
            budget::release(unused * WORD_BYTES);
        }
    }
}

impl Clone for Block {
    fn clone(&self) -> Self {
        budget::take(self.0.len() * WORD_BYTES);
        Self(self.0.clone())
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        budget::release(self.0.capacity() * WORD_BYTES);
    }
}

impl Deref for Block {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.0
    }
}
