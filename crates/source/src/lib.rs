//! What every stage shares: files, spans, interned names, arenas, diagnostics and their rendering.

mod arena;
mod decode;
mod diagnostic;
mod files;
pub mod limits;
mod names;
mod render;
mod span;
mod spelling;
mod suggest;
mod tables;

pub use arena::{Arena, Id, IdRange, List, Pool};
pub use decode::{Decoded, decode};
pub use diagnostic::{Details, Diagnostic, Label, Note, Severity};
pub use files::{File, Position, Sources};
pub use names::{FixedNames, Names, Symbol};
pub use render::render;
pub use span::Span;
pub use spelling::{Spelling, Word};
pub use suggest::{closest, counted, list_of};
pub use tables::{FirstSeen, Table};
