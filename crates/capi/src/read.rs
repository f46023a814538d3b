//! Reading and linking a module.

use std::ffi::{CString, c_char, c_void};
use std::io::{self, ErrorKind};
use std::path::Path;
use std::ptr::null;

use umber::{Files, Module, Target, Workspace};

use crate::arguments;
use crate::boundary::{Failure, call, free};
use crate::messages::Messages;

#[unsafe(no_mangle)]
unsafe extern "C" fn umber_read(
    format: u32,
    source: *const c_void,
    size: usize,
    options: *const c_char,
    messages: *mut *mut Messages,
) -> *mut Module {
    let read = || {
        // SAFETY: the header asks for `size` bytes, and for a string or null.
        let (source, options) =
            unsafe { (arguments::bytes(source, size), arguments::options(options)?) };
        let source =
            source.ok_or_else(|| Failure::Call(format!("`source` cannot hold {size} bytes")))?;
        match arguments::format(format)? {
            Target::Wgsl => Ok(Module::from_wgsl_bytes(source, &options)?),
            Target::Spirv => Ok(Module::from_spirv_bytes(source, &options)?),
            Target::SpirvAssembly => Ok(Module::from_spirv_assembly(source, &options)?),
            _ => Err(Failure::Call("only WGSL and SPIR-V can be read".into())),
        }
    };
    // SAFETY: the header asks for a place to store a handle, or null.
    unsafe { call(messages, Module::messages, read) }
}

/// `UmberReadFile`
type ReadFile =
    unsafe extern "C" fn(*mut c_void, *const c_char, *mut *const c_void, *mut usize) -> u32;

const FILE_FOUND: u32 = 1;
const FILE_ABSENT: u32 = 2;

/// The files that a callback gives.
struct Callback {
    read_file: ReadFile,
    context: *mut c_void,
}

// SAFETY: it serves one link, and a link stays on the thread that began it.
unsafe impl Send for Callback {}
// SAFETY: as for `Send`.
unsafe impl Sync for Callback {}

impl Files for Callback {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let path = CString::new(path.as_os_str().as_encoded_bytes())?;
        let (mut contents, mut size) = (null(), 0);
        // SAFETY: the header says how the function is called, and how long its contents last.
        unsafe {
            match (self.read_file)(self.context, path.as_ptr(), &mut contents, &mut size) {
                FILE_FOUND => arguments::bytes(contents, size)
                    .map(Vec::from)
                    .ok_or_else(|| io::Error::other("the host gave no contents")),
                FILE_ABSENT => Err(ErrorKind::NotFound.into()),
                _ => Err(io::Error::other("the host failed to read it")),
            }
        }
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn umber_link(
    path: *const c_char,
    read_file: Option<ReadFile>,
    context: *mut c_void,
    options: *const c_char,
    messages: *mut *mut Messages,
) -> *mut Module {
    let link = || {
        // SAFETY: the header asks for strings.
        let (path, options) =
            unsafe { (arguments::string(path, "path")?, arguments::options(options)?) };
        let read_file = read_file.ok_or_else(|| arguments::null("read_file"))?;
        Ok(Workspace::new(Callback { read_file, context }).link(path, &options).module?)
    };
    // SAFETY: the header asks for a place to store a handle, or null.
    unsafe { call(messages, Module::messages, link) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn umber_module_free(module: *mut Module) {
    // SAFETY: the header asks that a handle be freed once.
    unsafe { free(module) }
}
