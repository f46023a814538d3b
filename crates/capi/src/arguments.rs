//! Checks what C passes, and gives it Rust's types.

use std::ffi::{CStr, c_char, c_void};

use serde::de::DeserializeOwned;
use umber::Target;

use crate::boundary::Failure;

/// The language that an `UmberFormat` names.
pub(crate) fn format(number: u32) -> Result<Target, Failure> {
    match number {
        1 => Ok(Target::Wgsl),
        2 => Ok(Target::Spirv),
        3 => Ok(Target::SpirvAssembly),
        4 => Ok(Target::Hlsl),
        5 => Ok(Target::Msl),
        _ => Err(Failure::Call(format!("{number} is not an `UmberFormat`"))),
    }
}

pub(crate) fn null(name: &str) -> Failure {
    Failure::Call(format!("`{name}` is null"))
}

/// # Safety
/// `data` is null, or points to `size` bytes that last for `'a`.
pub(crate) unsafe fn bytes<'a>(data: *const c_void, size: usize) -> Option<&'a [u8]> {
    if size == 0 {
        return Some(&[]);
    }
    let is_possible = !data.is_null() && isize::try_from(size).is_ok();
    // SAFETY: the caller vouches for the rest.
    is_possible.then(|| unsafe { std::slice::from_raw_parts(data.cast(), size) })
}

/// # Safety
/// `text` is null, or a C string that lasts for `'a`.
pub(crate) unsafe fn string<'a>(text: *const c_char, name: &str) -> Result<&'a str, Failure> {
    if text.is_null() {
        return Err(null(name));
    }
    // SAFETY: it is not null.
    let text = unsafe { CStr::from_ptr(text) };
    text.to_str().map_err(|error| Failure::Call(format!("`{name}` is not UTF-8: {error}")))
}

/// # Safety
/// `json` is null, or a C string.
pub(crate) unsafe fn options<T: Default + DeserializeOwned>(
    json: *const c_char,
) -> Result<T, Failure> {
    if json.is_null() {
        return Ok(T::default());
    }
    // SAFETY: the contract is the same.
    let json = unsafe { string(json, "options") }?;
    // serde would also take an array of the fields, whose order is no promise.
    if !json.trim_start().starts_with('{') {
        return Err(Failure::Call("`options` is not a JSON object".into()));
    }
    serde_json::from_str(json).map_err(|error| Failure::Call(format!("bad `options`: {error}")))
}
