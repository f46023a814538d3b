//! What `umber-defgen` writes from `intrinsics/*.def`.

#[rustfmt::skip]
pub(crate) mod enums;
#[rustfmt::skip]
pub(crate) mod functions;
#[rustfmt::skip]
pub(crate) mod operators;
