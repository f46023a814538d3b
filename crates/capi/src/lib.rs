//! The C API. `include/umber.h` documents it, and says what each function's caller must uphold.

mod arguments;
mod boundary;
mod messages;
mod output;
mod read;

use std::ffi::c_char;

/// The library's version.
#[unsafe(no_mangle)]
pub extern "C" fn umber_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
