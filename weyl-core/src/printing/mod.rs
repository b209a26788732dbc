//! Printing: the canonical form, other systems' syntax, and the stored form.

mod format;
mod layout;
mod reserved;
pub(crate) mod stored;
mod traits;

pub use format::{Format, export, export_series};
