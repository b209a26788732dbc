//! Working arrays. A fresh page costs more than the arithmetic done on it, so some are kept for reuse.

use std::collections::VecDeque;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, RangeInclusive};
use std::sync::{Mutex, MutexGuard};

use bytemuck::Pod;

use super::pages::Words;
use crate::budget;

/// The most words that lie unused in [`SPARE`]: 32 MiB, all that a product of 100 ms needs.
pub(crate) const SPARE_WORDS: usize = 4 << 20;

/// The allocator itself reuses arrays below 32 KiB.
const KEPT_SIZES: RangeInclusive<usize> = 4 << 10..=SPARE_WORDS;

/// The oldest first.
static SPARE: Mutex<VecDeque<Words>> = Mutex::new(VecDeque::new());

/// An aligned array. Unlike an over-aligned `Vec` it comes zeroed, so fresh pages are not
/// written twice, and each is first touched by the thread that uses it.
pub(crate) struct Buffer<V> {
    words: Words,
    /// The words before the first aligned address.
    skip: usize,
    len: usize,
    vector: PhantomData<V>,
}

impl<V: Pod> Buffer<V> {
    const WORDS: usize = size_of::<V>() / size_of::<u64>();

    pub(crate) fn zeroed(len: usize) -> Self {
        Self::new(len, |used| used.fill(0))
    }

    /// With arbitrary contents. Debug builds make them absurd, to expose a read.
    pub(crate) fn to_overwrite(len: usize) -> Self {
        let mut buffer = Self::new(len, |_| ());
        if cfg!(debug_assertions) {
            buffer.words.fill(1e9f64.to_bits() | 1 << 40);
        }
        buffer
    }

    fn new(len: usize, clear: impl FnOnce(&mut [u64])) -> Self {
        budget::take(len.saturating_mul(size_of::<V>()));
        let size = (len + 1) * Self::WORDS;
        let words = match take_spare(size) {
            Some(mut words) => {
                clear(&mut words[..size]);
                words
            }
            None => {
                make_room(size);
                Words::zeroed(size)
            }
        };
        let skip = words.as_ptr().addr().wrapping_neg() % align_of::<V>() / size_of::<u64>();
        Self { words, skip, len, vector: PhantomData }
    }
}

/// Nobody waits for the lock, since a forked child may have inherited it held.
fn spares() -> Option<MutexGuard<'static, VecDeque<Words>>> {
    SPARE.try_lock().ok()
}

fn take_spare(size: usize) -> Option<Words> {
    let mut spare = (size >= *KEPT_SIZES.start()).then(spares)??;
    let fitting =
        spare.iter().enumerate().filter(|(_, words)| (size..size + size / 2).contains(&words.len()));
    let (index, _) = fitting.rev().min_by_key(|(_, words)| words.len())?;
    spare.remove(index)
}

/// Frees spares before so many words are allocated, so that they add little to a large peak.
pub(crate) fn make_room(size: usize) {
    if size >= *KEPT_SIZES.start()
        && let Some(mut spare) = spares()
    {
        free_down_to(&mut spare, SPARE_WORDS.saturating_sub(size));
    }
}

fn free_down_to(spare: &mut VecDeque<Words>, most: usize) {
    let mut total: usize = spare.iter().map(|words| words.len()).sum();
    while total > most {
        total -= spare.pop_front().map_or(0, |words| words.len());
    }
}

impl<V> Drop for Buffer<V> {
    fn drop(&mut self) {
        budget::release(self.len * size_of::<V>());
        if KEPT_SIZES.contains(&self.words.len())
            && let Some(mut spare) = spares()
        {
            spare.push_back(std::mem::replace(&mut self.words, Words::EMPTY));
            free_down_to(&mut spare, SPARE_WORDS);
        }
    }
}

impl<V: Pod> Deref for Buffer<V> {
    type Target = [V];

    #[inline]
    fn deref(&self) -> &[V] {
        bytemuck::cast_slice(&self.words[self.skip..][..self.len * Self::WORDS])
    }
}

impl<V: Pod> DerefMut for Buffer<V> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [V] {
        bytemuck::cast_slice_mut(&mut self.words[self.skip..][..self.len * Self::WORDS])
    }
}
