//! The messages between a test and its `gpu-worker`: a length, then that many bytes of postcard.

use std::io::{self, Read, Write};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Buffers, Dispatch, Draw};

/// A job for the worker, which answers with a [`Reply`].
#[derive(Serialize, Deserialize)]
pub enum Request {
    /// A compute job.
    Dispatch(Dispatch),
    /// A render job.
    Draw(Draw),
}

/// A job's output, or why it has none.
pub type Reply = Result<Output, String>;

/// What a job wrote.
#[derive(Serialize, Deserialize)]
pub struct Output {
    /// The storage buffers and storage images.
    pub buffers: Buffers,
    /// The texels of the render target; empty after a dispatch.
    pub target: Vec<u8>,
}

/// Writes one message.
pub fn send(pipe: &mut impl Write, message: &impl Serialize) -> io::Result<()> {
    let bytes = postcard::to_stdvec(message).map_err(io::Error::other)?;
    let length = u32::try_from(bytes.len()).map_err(io::Error::other)?;
    pipe.write_all(&length.to_le_bytes())?;
    pipe.write_all(&bytes)?;
    pipe.flush()
}

/// Reads one message.
pub fn receive<T: DeserializeOwned>(pipe: &mut impl Read) -> io::Result<T> {
    let mut length = [0; 4];
    pipe.read_exact(&mut length)?;
    let mut bytes = Vec::new();
    pipe.take(u32::from_le_bytes(length).into()).read_to_end(&mut bytes)?;
    postcard::from_bytes(&bytes).map_err(io::Error::other)
}
