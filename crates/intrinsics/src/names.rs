//! What every enum of names can do. The generated code only lists each member and its symbol.

use crate::{Access, AddressSpace, Scalar, TexelFormat};

/// Declares an enum whose members are `Variant = symbol`.
macro_rules! named_enum {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $symbol:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u8)]
        #[allow(missing_docs)]
        pub enum $name {
            $($variant,)+
        }

        impl $name {
            /// Every member, in the order of its discriminant.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The name as it is written.
            #[inline]
            pub const fn as_str(self) -> &'static str {
                SPELLINGS[self.symbol().index()]
            }

            /// The member that is written `name`.
            pub fn parse(name: &str) -> Option<Self> {
                Self::from_symbol(NAMES.get(name)?)
            }

            /// The symbol that the name has in every module.
            #[inline]
            pub const fn symbol(self) -> umber_source::Symbol {
                const SYMBOLS: &[u16] = &[$($symbol),+];
                umber_source::Symbol::new(SYMBOLS[self as usize] as usize)
            }

            /// The member that `symbol` names.
            #[inline]
            pub const fn from_symbol(symbol: umber_source::Symbol) -> Option<Self> {
                const SYMBOLS: &[usize] = &[$($symbol),+];
                const FIRST: usize = crate::names::bounds(SYMBOLS).start;
                const MEMBERS: [Option<$name>; crate::names::bounds(SYMBOLS).end - FIRST] = {
                    let mut members = [None; _];
                    $(members[$symbol - FIRST] = Some($name::$variant);)+
                    members
                };
                let index = symbol.index().wrapping_sub(FIRST);
                if index < MEMBERS.len() { MEMBERS[index] } else { None }
            }
        }

        impl crate::Member for $name {
            const ALL: &'static [Self] = Self::ALL;

            #[inline]
            fn index(self) -> usize {
                self as usize
            }
        }

        impl crate::EnumSet<$name> {
            /// The set of `members`, for use in a constant.
            pub const fn of(mut members: &[$name]) -> Self {
                let mut set = Self::EMPTY;
                while let [first, rest @ ..] = members {
                    (set, members) = (set.with_index(*first as usize), rest);
                }
                set
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.as_str())
            }
        }
    };
}
pub(crate) use named_enum;

/// The shortest range that holds all of `numbers`.
pub(crate) const fn bounds(mut numbers: &[usize]) -> std::ops::Range<usize> {
    let (mut start, mut end) = (usize::MAX, 0);
    while let &[number, ref rest @ ..] = numbers {
        start = if number < start { number } else { start };
        end = if number >= end { number + 1 } else { end };
        numbers = rest;
    }
    start..end
}

impl TexelFormat {
    /// The type of a channel in a shader, which the end of the format's name tells.
    pub const fn scalar(self) -> Scalar {
        match self.as_str().as_bytes() {
            [.., b'u', b'i', b'n', b't'] => Scalar::U32,
            [.., b's', b'i', b'n', b't'] => Scalar::I32,
            _ => Scalar::F32,
        }
    }
}

impl AddressSpace {
    /// Whether the host reads or writes its bytes, so that their layout matters.
    pub const fn is_host_shared(self) -> bool {
        matches!(self, Self::Uniform | Self::Storage | Self::Immediate)
    }

    /// The access of a variable or pointer that names none.
    pub const fn default_access(self) -> Access {
        match self {
            Self::Function | Self::Private | Self::Workgroup => Access::ReadWrite,
            Self::Uniform | Self::Storage | Self::Immediate | Self::Handle => Access::Read,
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::*;

    #[test]
    fn names_round_trip() {
        for &function in BuiltinFunction::ALL {
            assert_eq!(BuiltinFunction::parse(function.as_str()), Some(function));
            assert_eq!(NAMES.get(&function.to_string()), Some(function.symbol()));
        }
        assert_eq!(BuiltinFunction::Dot4U8Packed.as_str(), "dot4U8Packed");
        assert_eq!(Keyword::parse("abs"), None);
    }

    #[test]
    fn enums_share_the_symbol_of_a_name() {
        assert_eq!(TypeName::from_symbol(Extension::F16.symbol()), Some(TypeName::F16));
    }

    #[test]
    fn keywords_come_first_and_reserved_words_next() {
        let keywords = Keyword::ALL.iter().map(|word| word.symbol());
        let symbols = keywords.chain(ReservedWord::ALL.iter().map(|word| word.symbol()));
        assert!(symbols.enumerate().all(|(index, symbol)| symbol.index() == index));
    }

    #[test]
    fn formats_know_their_channel_type() {
        let formats = [TexelFormat::Rgb10a2uint, TexelFormat::R8sint, TexelFormat::Rg11b10ufloat];
        assert_eq!(formats.map(TexelFormat::scalar), [Scalar::U32, Scalar::I32, Scalar::F32]);
    }
}
