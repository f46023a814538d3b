//! Changes an input at random. Most changes respect its structure, so that they get past the parser.

use fastrand::Rng;
use umber_mutants::Shader;

/// Changes a token, a line, a bracketed phrase or a byte. New parts may come from `donor`.
pub(crate) fn text(bytes: &[u8], donor: &[u8], random: &mut Rng) -> Vec<u8> {
    let source = if random.bool() { bytes } else { donor };
    let changed = match random.u8(..16) {
        0 => splice(bytes, &[random.u8(..)], random, |bytes| {
            vec![0..1, bytes.len() / 2..bytes.len()]
        }),
        1 => splice(bytes, source, random, |bytes| {
            (1..bytes.len()).step_by(7).map(|at| at - 1..at).collect()
        }),
        2..=4 => splice(bytes, source, random, lines),
        5..=7 => splice(bytes, source, random, phrases),
        _ => {
            let shader = Shader::new(String::from_utf8_lossy(bytes).into());
            shader.map(|shader| shader.mutant(random).text.into())
        }
    };
    changed.unwrap_or_else(|| donor.into())
}

type Ranges = Vec<std::ops::Range<usize>>;

/// Puts one of the `parts` of `source` in the place of a part of `bytes`, or before it. Or drops one.
fn splice(
    bytes: &[u8],
    source: &[u8],
    random: &mut Rng,
    parts: fn(&[u8]) -> Ranges,
) -> Option<Vec<u8>> {
    let (old, new) = (random.choice(parts(bytes))?, source.get(random.choice(parts(source))?)?);
    let (new, rest) = random.choice([(new, old.end), (new, old.start), (&[], old.end)])?;
    Some([&bytes[..old.start], new, bytes.get(rest..)?].concat())
}

fn lines(bytes: &[u8]) -> Ranges {
    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
    lines
        .scan(0, |start, line| Some(std::mem::replace(start, *start + line.len())..*start))
        .collect()
}

/// What lies between each pair of brackets.
fn phrases(bytes: &[u8]) -> Ranges {
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for (at, byte) in bytes.iter().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => open.push(at + 1),
            b')' | b']' | b'}' => found.extend(open.pop().map(|start| start..at)),
            _ => {}
        }
    }
    found
}

/// Changes a word of a SPIR-V module, or moves a whole instruction.
pub(crate) fn words(bytes: &[u8], donor: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut words: Vec<u32> = bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect();
    if words.is_empty() || random.u8(..4) == 0 {
        return splice(bytes, bytes, random, instructions).unwrap_or_else(|| donor.into());
    }
    let [at, other] = [(); 2].map(|()| random.usize(..words.len()));
    words[at] = match random.u8(..6) {
        0 => words[at] ^ 1 << random.u32(..32),
        1 => words[other],
        2 => random.u32(..8),
        3 => random.u32(..),
        _ => words[at].wrapping_add_signed(random.i32(-4..=4)),
    };
    words.into_iter().flat_map(u32::to_le_bytes).collect()
}

fn instructions(bytes: &[u8]) -> Ranges {
    const HEADER_BYTES: usize = 20;
    let at = |start: usize| {
        let count = u16::from_le_bytes(*bytes.get(start + 2..)?.first_chunk()?);
        Some(start..start + usize::from(count.max(1)) * 4).filter(|range| range.end <= bytes.len())
    };
    std::iter::successors(at(HEADER_BYTES), |previous| at(previous.end)).collect()
}
