//! Printing: the canonical form, other systems' syntax, and the stored form.

mod format;
mod layout;
mod reserved;
mod solutions;
pub(crate) mod stored;
mod traits;

pub use format::{FORMATS, Format, Prefixes, export, export_series};
pub use solutions::{export_local, export_singularity};
