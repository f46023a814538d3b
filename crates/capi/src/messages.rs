//! Errors and warnings as C structs.

use std::ffi::{CString, c_char};
use std::ptr::{from_ref, null};

use umber::{Location, Severity};

use crate::boundary::{c_string, free};

/// `UmberMessages`
pub(crate) struct Messages(Vec<Owned>);

/// A message, and the strings that it points into.
struct Owned {
    message: Message,
    _strings: [CString; 3],
}

/// `UmberMessage`. Fields may be added only at the end.
#[repr(C)]
pub(crate) struct Message {
    severity: u32,
    pub(crate) text: *const c_char,
    rendered: *const c_char,
    file: *const c_char,
    place: Place,
}

#[derive(Default)]
#[repr(C)]
struct Place {
    line: usize,
    column: usize,
    offset: usize,
    length: usize,
    utf16_column: usize,
    utf16_offset: usize,
    utf16_length: usize,
}

impl Messages {
    pub(crate) fn of(messages: &[umber::Message]) -> Self {
        let convert = |message: &umber::Message| {
            let location = message.location();
            let offset = message.word_offset().unwrap_or(0) * size_of::<u32>();
            let place = location.map_or(Place { offset, ..Place::default() }, Place::from);
            let file = location.map_or("", |location| location.file);
            let strings = [message.text().into(), message.render(false), file.into()];
            Owned::new(message.severity(), strings, place)
        };
        Self(messages.iter().map(convert).collect())
    }

    /// One error that is about no place.
    pub(crate) fn error(text: &str) -> Self {
        let strings = [text.into(), format!("error: {text}\n"), String::new()];
        Self(vec![Owned::new(Severity::Error, strings, Place::default())])
    }
}

impl Owned {
    fn new(severity: Severity, strings: [String; 3], place: Place) -> Self {
        let severity = match severity {
            Severity::Error => 1,
            Severity::Warning => 2,
            _ => 3,
        };
        let strings = strings.map(c_string);
        let [text, rendered, file] = strings.each_ref().map(|string| string.as_ptr());
        Self { message: Message { severity, text, rendered, file, place }, _strings: strings }
    }
}

impl From<Location<'_>> for Place {
    fn from(Location { start, end, .. }: Location<'_>) -> Self {
        Self {
            line: start.line,
            column: start.column,
            offset: start.offset,
            length: end.offset - start.offset,
            utf16_column: start.utf16_column,
            utf16_offset: start.utf16_offset,
            utf16_length: end.utf16_offset - start.utf16_offset,
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn umber_messages_count(messages: Option<&Messages>) -> usize {
    messages.map_or(0, |messages| messages.0.len())
}

#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn umber_messages_get(
    messages: *const Messages,
    index: usize,
) -> *const Message {
    // SAFETY: the header asks for a live handle, or null.
    let found = unsafe { messages.as_ref() }.and_then(|messages| messages.0.get(index));
    found.map_or(null(), |owned| from_ref(&owned.message))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn umber_messages_free(messages: *mut Messages) {
    // SAFETY: the header asks that a handle be freed once.
    unsafe { free(messages) }
}
