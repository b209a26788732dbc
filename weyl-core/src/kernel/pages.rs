//! Zeroed memory at the least cost in page faults: a fresh MB takes 0.8 ms, or 0.15 ms in huge
//! pages (`docs/performance.md`).

use std::alloc::{Layout, alloc_zeroed, dealloc, handle_alloc_error};
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;

#[cfg(target_os = "linux")]
const HUGE_PAGE: usize = 2 << 20;

/// Words that start at zero. Large arrays are mapped directly, since an allocator may clear them
/// itself, on one thread and in small pages.
pub(super) struct Words {
    start: NonNull<u64>,
    len: usize,
}

// SAFETY: it owns its words, as a `Box<[u64]>` does.
unsafe impl Send for Words {}
// SAFETY: as for `Send`.
unsafe impl Sync for Words {}

impl Words {
    pub(super) const EMPTY: Self = Self { start: NonNull::dangling(), len: 0 };

    pub(super) fn zeroed(len: usize) -> Self {
        let layout = layout(len);
        let start = match layout.size() {
            0 => return Self::EMPTY,
            #[cfg(target_os = "linux")]
            bytes @ HUGE_PAGE.. => super::exhaustion::reported(map(bytes)),
            // SAFETY: the size is not zero.
            _ => unsafe { alloc_zeroed(layout) },
        };
        Self { start: NonNull::new(start.cast()).unwrap_or_else(|| handle_alloc_error(layout)), len }
    }
}

impl Drop for Words {
    fn drop(&mut self) {
        let (start, layout) = (self.start.as_ptr(), layout(self.len));
        match layout.size() {
            0 => {}
            #[cfg(target_os = "linux")]
            // SAFETY: `zeroed` mapped exactly these bytes.
            bytes @ HUGE_PAGE.. => _ = unsafe { libc::munmap(start.cast(), mapped(bytes)) },
            // SAFETY: `zeroed` allocated them with this layout.
            _ => unsafe { dealloc(start.cast(), layout) },
        }
    }
}

impl Deref for Words {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        // SAFETY: we own so many initialised words.
        unsafe { std::slice::from_raw_parts(self.start.as_ptr(), self.len) }
    }
}

impl DerefMut for Words {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        // SAFETY: we own so many initialised words, and are borrowed uniquely.
        unsafe { std::slice::from_raw_parts_mut(self.start.as_ptr(), self.len) }
    }
}

fn layout(len: usize) -> Layout {
    Layout::array::<u64>(len).expect("callers check the size limit")
}

/// Linux aligns a mapping to huge pages only if it fills them whole.
#[cfg(target_os = "linux")]
fn mapped(bytes: usize) -> usize {
    bytes.next_multiple_of(HUGE_PAGE)
}

/// Null if there is no memory. The last part stays in small pages, so that the excess is never resident.
#[cfg(target_os = "linux")]
fn map(bytes: usize) -> *mut u8 {
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: a new anonymous mapping overlaps nothing.
    let start = unsafe { libc::mmap(std::ptr::null_mut(), mapped(bytes), access, kind, -1, 0) };
    if start == libc::MAP_FAILED {
        return std::ptr::null_mut();
    }
    // SAFETY: the range is ours, and this advice changes no contents.
    unsafe { libc::madvise(start, bytes - bytes % HUGE_PAGE, libc::MADV_HUGEPAGE) };
    start.cast()
}

/// Advises the system to back the whole capacity of `words` with huge pages.
#[cfg(target_os = "linux")]
pub(crate) fn request_huge_pages(words: &mut Vec<u64>) {
    let start = words.as_mut_ptr().cast::<u8>();
    let skip = start.addr().wrapping_neg() % HUGE_PAGE;
    let length = (words.capacity() * size_of::<u64>()).saturating_sub(skip) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        // SAFETY: the range lies inside our own allocation, and this advice changes no contents.
        unsafe { libc::madvise(start.add(skip).cast(), length, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn request_huge_pages(_: &mut Vec<u64>) {}
