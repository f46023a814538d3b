//! Buffers that a thread keeps from one shader for the next. A small shader would otherwise spend a
//! tenth of its time in the allocator.

use std::cell::RefCell;
use std::thread::LocalKey;

/// A thread's spare values of one type, at most `N`. Their owner empties them first, and keeps only
/// small ones.
pub struct Spares<T, const N: usize = 1>(RefCell<Vec<T>>);

impl<T, const N: usize> Spares<T, N> {
    /// No values, for a `thread_local!`.
    #[allow(clippy::new_without_default, reason = "only a constant is of use")]
    pub const fn new() -> Self {
        Self(RefCell::new(Vec::new()))
    }
}

/// The use of a thread's [`Spares`].
pub trait Reuse<T> {
    /// A spare value, or else a new one.
    fn take_spare(&'static self) -> T;
    /// Keeps `value` if there is room.
    fn keep(&'static self, value: T);
}

impl<T: Default, const N: usize> Reuse<T> for LocalKey<Spares<T, N>> {
    #[inline]
    fn take_spare(&'static self) -> T {
        self.try_with(|spares| spares.0.borrow_mut().pop()).ok().flatten().unwrap_or_default()
    }

    #[inline]
    fn keep(&'static self, value: T) {
        // A thread that is ending has no use for it.
        _ = self.try_with(|spares| {
            let mut spares = spares.0.borrow_mut();
            if spares.len() < N {
                spares.push(value);
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_only_so_many_and_only_for_this_thread() {
        thread_local!(static NUMBERS: Spares<u32, 2> = const { Spares::new() });
        (1..=3).for_each(|number| NUMBERS.keep(number));
        assert_eq!(std::thread::spawn(|| NUMBERS.take_spare()).join().unwrap(), 0);
        assert_eq!([(); 3].map(|()| NUMBERS.take_spare()), [2, 1, 0]);
    }
}
