//! How handles, failures and panics cross to C.

use std::any::Any;
use std::ffi::CString;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null_mut;

use umber::Message;

use crate::messages::Messages;

/// Why a call returns null.
pub(crate) enum Failure {
    /// The shader, or the pipeline that the options describe, is invalid.
    Shader(umber::Error),
    /// An argument is wrong, or the compiler is.
    Call(String),
}

impl From<umber::Error> for Failure {
    fn from(error: umber::Error) -> Self {
        Self::Shader(error)
    }
}

/// Gives C what `make` makes, or null, and its messages if C wants them.
///
/// # Safety
/// `messages` is null, or may be written.
pub(crate) unsafe fn call<T>(
    messages: *mut *mut Messages,
    warnings: fn(&T) -> &[Message],
    make: impl FnOnce() -> Result<T, Failure>,
) -> *mut T {
    // Rendering messages takes time, and is as much the compiler's work as the rest.
    let attempt = || {
        let result = make();
        let said = (!messages.is_null()).then(|| match &result {
            Ok(made) => Messages::of(warnings(made)),
            Err(Failure::Shader(error)) => Messages::of(error.messages()),
            Err(Failure::Call(text)) => Messages::error(text),
        });
        (result.ok(), said)
    };
    // A handle never changes, so a panic cannot leave one half changed.
    let (made, said) = catch_unwind(AssertUnwindSafe(attempt))
        .unwrap_or_else(|panic| (None, Some(Messages::error(&describe(&*panic)))));
    if !messages.is_null() {
        // SAFETY: it is not null.
        unsafe { messages.write(give(said)) };
    }
    give(made)
}

fn describe(panic: &(dyn Any + Send)) -> String {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    let text = formatted.or_else(|| panic.downcast_ref::<&str>().copied());
    format!("internal error in umber: {}", text.unwrap_or("a panic"))
}

fn give<T>(value: Option<T>) -> *mut T {
    value.map_or(null_mut(), |value| Box::into_raw(Box::new(value)))
}

/// # Safety
/// `handle` is null, or came from [`call`] and is not used again.
pub(crate) unsafe fn free<T>(handle: *mut T) {
    if !handle.is_null() {
        // SAFETY: `give` made it from a box.
        drop(unsafe { Box::from_raw(handle) });
    }
}

/// A message may quote a zero byte of the source, which would cut it short.
pub(crate) fn c_string(mut text: String) -> CString {
    if text.contains('\0') {
        text = text.replace('\0', "\u{fffd}");
    }
    CString::new(text).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::*;
    use crate::messages::umber_messages_get;

    #[test]
    fn a_panic_becomes_an_error() {
        let mut messages = null_mut();
        // SAFETY: `messages` is written, then read, then freed.
        unsafe {
            assert!(call::<u8>(&mut messages, |_| &[], || panic!("at {}", 7)).is_null());
            let text = CStr::from_ptr((*umber_messages_get(messages, 0)).text);
            assert_eq!(text, c"internal error in umber: at 7");
            free(messages);
        }
    }
}
