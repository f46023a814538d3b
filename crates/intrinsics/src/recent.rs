//! Remembers how recent calls on numbers resolved. Shaders repeat a few hundred of them, and one
//! word here spares a walk through several cold tables.
//!
//! An answer depends on nothing but its question, so all modules and threads share one cache. An
//! entry holds both in one atomic, and a race can only lose an entry.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::{Intrinsic, Match, Scalar, TypeId};

const SLOT_BITS: u32 = 9;
const MOST_ARGUMENTS: usize = 4;
/// The bits of a fixed type id.
const TYPE_BITS: u32 = 7;
/// The bits of an entry below its question.
const ANSWER_BITS: u32 = 16;

static ENTRIES: [AtomicU64; 1 << SLOT_BITS] = [const { AtomicU64::new(0) }; _];

/// All that decides a call's overload, as a number that is not zero.
#[derive(Clone, Copy)]
pub(crate) struct Question(u64);

/// What a [`Match`] can be made from again.
#[derive(Clone, Copy)]
pub(crate) struct Answer {
    pub overload: u8,
    pub result: TypeId,
    /// What every abstract argument becomes.
    pub scalar: Scalar,
}

impl Question {
    /// `None` unless the call has a few arguments, and only types with fixed ids.
    #[inline(always)]
    pub(crate) fn new(
        intrinsic: Intrinsic,
        template: Option<TypeId>,
        arguments: &[TypeId],
        all_constant: bool,
    ) -> Option<Self> {
        // The leading one tells how many types follow.
        let mut bits = 1 << 10 | u64::from(intrinsic.number()) << 2;
        bits |= u64::from(template.is_some()) << 1 | u64::from(all_constant);
        let mut fits = arguments.len() <= MOST_ARGUMENTS;
        for ty in arguments.iter().chain(&template) {
            fits &= ty.index() < TypeId::FIXED;
            bits = bits << TYPE_BITS | ty.index() as u64;
        }
        fits.then_some(Self(bits))
    }

    #[inline(always)]
    fn entry(self) -> &'static AtomicU64 {
        &ENTRIES[(self.0.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - SLOT_BITS)) as usize]
    }

    #[inline(always)]
    pub(crate) fn recall(self) -> Option<Answer> {
        let entry = self.entry().load(Relaxed);
        (entry >> ANSWER_BITS == self.0).then(|| Answer {
            overload: entry as u8 / 8,
            scalar: Scalar::ALL[(entry as usize % 8).min(Scalar::ALL.len() - 1)],
            result: TypeId::new(usize::from((entry >> 8) as u8)),
        })
    }

    /// Keeps `found`, if an [`Answer`] can tell all of it.
    pub(crate) fn remember(self, arguments: &[TypeId], found: &Match) {
        let pairs = || arguments.iter().zip(found.parameters());
        let converted = pairs().find(|(ty, _)| ty.is_abstract()).and_then(|(_, to)| to.scalar());
        let scalar = converted.unwrap_or(Scalar::Bool);
        let answer = Answer { overload: found.index, result: found.result, scalar };
        if found.result.index() < TypeId::FIXED
            && pairs().all(|(&ty, &to)| answer.parameter(ty) == to)
        {
            let bits = found.result.index() << 8 | usize::from(found.index) << 3 | scalar as usize;
            self.entry().store(self.0 << ANSWER_BITS | bits as u64, Relaxed);
        }
    }
}

impl Answer {
    /// The type that an argument of type `ty` is converted to.
    #[inline(always)]
    pub(crate) fn parameter(self, ty: TypeId) -> TypeId {
        if ty.is_abstract() { ty.with_scalar(self.scalar) } else { ty }
    }
}

const _: () = assert!(11 + (MOST_ARGUMENTS as u32 + 1) * TYPE_BITS + ANSWER_BITS <= u64::BITS);
const _: () = assert!(TypeId::FIXED <= 1 << TYPE_BITS);
