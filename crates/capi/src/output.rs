//! Writing and inspecting a module.

use std::ffi::{CStr, CString, c_char, c_void};
use std::ptr::null;

use serde::Serialize;
use umber::Module;

use crate::arguments;
use crate::boundary::{Failure, c_string, call, free};
use crate::messages::Messages;

/// `UmberOutput`
struct Output {
    data: Data,
    report: Option<CString>,
}

enum Data {
    Words(Vec<u32>),
    Text(CString),
}

fn json(value: &impl Serialize) -> Result<CString, Failure> {
    serde_json::to_string(value).map(c_string).map_err(|error| Failure::Call(error.to_string()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn umber_write(
    module: Option<&Module>,
    format: u32,
    options: *const c_char,
    messages: *mut *mut Messages,
) -> *mut Output {
    let write = || {
        let module = module.ok_or_else(|| arguments::null("module"))?;
        // SAFETY: the header asks for a string, or null.
        let options = unsafe { arguments::options(options) }?;
        let output = module.write(arguments::format(format)?, &options)?;
        let data = match output.text() {
            Some(text) => Data::Text(c_string(text.into())),
            None => Data::Words(output.words().unwrap_or_default().into()),
        };
        Ok(Output { data, report: Some(json(&output)?) })
    };
    // SAFETY: the header asks for a place to store a handle, or null.
    unsafe { call(messages, |_| &[], write) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn umber_inspect(
    module: Option<&Module>,
    options: *const c_char,
    messages: *mut *mut Messages,
) -> *mut Output {
    let inspect = || {
        let module = module.ok_or_else(|| arguments::null("module"))?;
        // SAFETY: the header asks for a string, or null.
        let options = unsafe { arguments::options(options) }?;
        Ok(Output { data: Data::Text(json(&module.inspect(&options)?)?), report: None })
    };
    // SAFETY: the header asks for a place to store a handle, or null.
    unsafe { call(messages, |_| &[], inspect) }
}

#[unsafe(no_mangle)]
extern "C" fn umber_output_data(output: Option<&Output>) -> *const c_void {
    output.map_or(null(), |output| match &output.data {
        Data::Words(words) => words.as_ptr().cast(),
        Data::Text(text) => text.as_ptr().cast(),
    })
}

#[unsafe(no_mangle)]
extern "C" fn umber_output_size(output: Option<&Output>) -> usize {
    output.map_or(0, |output| match &output.data {
        Data::Words(words) => size_of_val(words.as_slice()),
        Data::Text(text) => text.count_bytes(),
    })
}

#[unsafe(no_mangle)]
extern "C" fn umber_output_report(output: Option<&Output>) -> *const c_char {
    output.and_then(|output| output.report.as_deref()).map_or(null(), CStr::as_ptr)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn umber_output_free(output: *mut Output) {
    // SAFETY: the header asks that a handle be freed once.
    unsafe { free(output) }
}
