//! What `umber-defgen` writes from `intrinsics/*.def`.

#[rustfmt::skip]
pub(crate) mod enums;
