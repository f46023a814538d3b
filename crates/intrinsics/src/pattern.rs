//! The types of an overload, with holes for its templates, and how arguments fill the holes.
//!
//! A template is a set of possible values, as bits. Each argument takes out those that it rules
//! out, and the overload fits while no set is empty.

use crate::generated::operators::PRECEDENCE;
use crate::{
    Access, AddressSpace, Count, Dimension, ResultKind, Scalar, TexelFormat, TextureKind, Type,
    TypeId, TypeTable,
};

/// The most templates that an overload has.
pub(crate) const MAX_TEMPLATES: usize = 6;

/// A scalar, a number or a member of an enum.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Term {
    /// The one with this discriminant.
    Fixed(u8),
    /// The template with this index.
    Template(u8),
}

/// A [`Type`] whose parts may be templates.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub(crate) enum Pattern {
    /// A scalar has one column of one row, and a vector has one column.
    Numeric {
        columns: Term,
        rows: Term,
        scalar: Term,
    },
    /// The template with this index, which takes any type.
    Any(u8),
    Void,
    Atomic(Term),
    RuntimeArray(&'static Pattern),
    Buffer {
        sized: bool,
    },
    Pointer {
        space: Term,
        store: &'static Pattern,
        access: Term,
    },
    Sampler {
        comparison: bool,
    },
    Texture(Dimension, TexturePattern),
    Result(ResultKind, &'static Pattern),
}

/// A [`TextureKind`] whose parts may be templates.
#[derive(Clone, Copy, Debug)]
pub(crate) enum TexturePattern {
    Sampled(Term),
    Multisampled(Term),
    Storage { format: Term, access: Term },
    Plain(TextureKind),
}

/// The automatic conversions that an argument may undergo.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Conversion {
    None,
    Any,
    ToConcrete,
}

/// The scalars that `from` may become, as bits.
pub(crate) const fn targets(from: Scalar, conversion: Conversion) -> u8 {
    let (mut bits, mut index) = (0, 0);
    while index < Scalar::ALL.len() {
        let to = Scalar::ALL[index];
        let is_allowed = match conversion {
            Conversion::None => index == from as usize,
            Conversion::Any => from.conversion_rank(to).is_some(),
            Conversion::ToConcrete => from.conversion_rank(to).is_some() && !to.is_abstract(),
        };
        (bits, index) = (bits | (is_allowed as u8) << index, index + 1);
    }
    bits
}

/// [`targets`], by conversion and then by the scalar's part of a fixed id.
static TARGETS: [[u8; 8]; 3] = {
    let (mut table, mut index) = ([[0; 8]; 3], 0);
    while index < Scalar::ALL.len() * 3 {
        let conversion = [Conversion::None, Conversion::Any, Conversion::ToConcrete][index % 3];
        table[conversion as usize][index / 3] = targets(Scalar::ALL[index / 3], conversion);
        index += 1;
    }
    table
};

/// For each set of scalars, the one of highest `@precedence`.
static PREFERRED: [Scalar; 128] = {
    let (mut table, mut set) = ([Scalar::Bool; 128], 1);
    while set < table.len() {
        let mut rank = 0;
        while set >> PRECEDENCE[rank] as usize & 1 == 0 {
            rank += 1;
        }
        (table[set], set) = (PRECEDENCE[rank], set + 1);
    }
    table
};

/// The columns and rows of each shape of a fixed id.
pub(crate) const SHAPES: [(u8, u8); TypeId::FIXED / 8] = {
    let (mut shapes, mut shape) = ([(1, 1); TypeId::FIXED / 8], 0);
    while shape < shapes.len() {
        match TypeId::new(shape * 8).fixed() {
            Some(Type::Vector { size, .. }) => shapes[shape] = (1, size),
            Some(Type::Matrix { columns, rows, .. }) => shapes[shape] = (columns, rows),
            _ => {}
        }
        shape += 1;
    }
    shapes
};

/// What the arguments so far leave of an overload's templates.
#[derive(Clone)]
pub(crate) struct Bindings {
    sets: [u64; MAX_TEMPLATES],
    /// The type of each [`Pattern::Any`], or the error type until it has one.
    types: [TypeId; MAX_TEMPLATES],
}

impl Bindings {
    #[inline]
    pub(crate) fn new(sets: [u64; MAX_TEMPLATES]) -> Self {
        Self { sets, types: [TypeId::ERROR; MAX_TEMPLATES] }
    }

    /// Narrows the templates so that `ty` fits `pattern`. After a failure they mean nothing.
    #[inline(always)]
    pub(crate) fn bind(
        &mut self,
        pattern: &Pattern,
        ty: TypeId,
        conversion: Conversion,
        types: &impl TypeTable,
    ) -> bool {
        let Pattern::Numeric { columns, rows, scalar } = *pattern else {
            return self.bind_other(pattern, ty, conversion, types);
        };
        let Some(shape) = SHAPES.get(ty.index() / 8) else { return false };
        self.fix(columns, shape.0)
            && self.fix(rows, shape.1)
            && self.convert(scalar, ty, conversion)
    }

    fn bind_other(
        &mut self,
        pattern: &Pattern,
        ty: TypeId,
        conversion: Conversion,
        types: &impl TypeTable,
    ) -> bool {
        match (*pattern, ty.fixed().unwrap_or_else(|| types.get(ty))) {
            (_, Type::Error | Type::Void) => false,
            (Pattern::Any(template), _) => self.bind_any(template, ty, conversion),
            (Pattern::Atomic(term), Type::Atomic(scalar)) => self.fix(term, scalar as u8),
            (Pattern::RuntimeArray(pattern), Type::Array { element, count: Count::Runtime }) => {
                self.bind(pattern, element, Conversion::None, types)
            }
            (Pattern::Buffer { sized }, Type::Buffer(size)) => sized == (size != Count::Runtime),
            (
                Pattern::Pointer { space: space_term, store: pattern, access: access_term },
                Type::Pointer { space, store, access },
            ) => {
                self.fix(space_term, space as u8)
                    && self.fix(access_term, access as u8)
                    && self.bind(pattern, store, Conversion::None, types)
            }
            (Pattern::Sampler { comparison: wanted }, Type::Sampler { comparison }) => {
                wanted == comparison
            }
            (Pattern::Texture(wanted, pattern), Type::Texture { dimension, kind }) => {
                wanted == dimension && self.bind_texture(pattern, kind)
            }
            _ => false,
        }
    }

    /// Numeric types of one shape may still differ in their scalar, which the template's set holds.
    fn bind_any(&mut self, template: u8, ty: TypeId, conversion: Conversion) -> bool {
        let is_numeric = ty.scalar().is_some();
        let shape = if is_numeric { ty.with_scalar(Scalar::Bool) } else { ty };
        let known = std::mem::replace(&mut self.types[template as usize], shape);
        (known == TypeId::ERROR || known == shape)
            && (!is_numeric || self.convert(Term::Template(template), ty, conversion))
    }

    fn bind_texture(&mut self, pattern: TexturePattern, kind: TextureKind) -> bool {
        match (pattern, kind) {
            (TexturePattern::Sampled(term), TextureKind::Sampled(scalar))
            | (TexturePattern::Multisampled(term), TextureKind::Multisampled(scalar)) => {
                self.fix(term, scalar as u8)
            }
            (TexturePattern::Storage { format, access }, TextureKind::Storage(texel, mode)) => {
                self.fix(format, texel as u8) && self.fix(access, mode as u8)
            }
            (TexturePattern::Plain(wanted), _) => wanted == kind,
            _ => false,
        }
    }

    #[inline(always)]
    fn convert(&mut self, term: Term, ty: TypeId, conversion: Conversion) -> bool {
        self.narrow(term, TARGETS[conversion as usize][ty.index() % 8].into())
    }

    #[inline(always)]
    fn fix(&mut self, term: Term, value: u8) -> bool {
        self.narrow(term, 1 << value)
    }

    #[inline(always)]
    fn narrow(&mut self, term: Term, allowed: u64) -> bool {
        match term {
            Term::Fixed(value) => allowed >> value & 1 != 0,
            Term::Template(index) => {
                self.sets[index as usize] &= allowed;
                self.sets[index as usize] != 0
            }
        }
    }

    /// The type that the argument `ty`, which fits `pattern`, is converted to.
    #[inline(always)]
    pub(crate) fn converted(&self, pattern: &Pattern, ty: TypeId) -> TypeId {
        match *pattern {
            Pattern::Numeric { scalar, .. } => ty.with_scalar(self.scalar(scalar)),
            Pattern::Any(template) => self.any(template),
            _ => ty,
        }
    }

    /// The type that `pattern` stands for.
    #[inline(always)]
    pub(crate) fn build(&self, pattern: &Pattern, types: &mut impl TypeTable) -> TypeId {
        let Pattern::Numeric { columns, rows, scalar } = *pattern else {
            return self.build_other(pattern, types);
        };
        match (self.value(columns) as u8, self.value(rows) as u8) {
            (1, size) => TypeId::vector(size, self.scalar(scalar)),
            (columns, rows) => TypeId::matrix(columns, rows, self.scalar(scalar)),
        }
    }

    fn build_other(&self, pattern: &Pattern, types: &mut impl TypeTable) -> TypeId {
        let ty = match *pattern {
            Pattern::Numeric { .. } => return self.build(pattern, types),
            Pattern::Any(template) => return self.any(template),
            Pattern::Void => return TypeId::VOID,
            Pattern::Result(kind, value) => {
                let value = self.build(value, types);
                return types.result_struct(kind, value);
            }
            Pattern::Atomic(scalar) => Type::Atomic(self.scalar(scalar)),
            Pattern::RuntimeArray(element) => {
                Type::Array { element: self.build(element, types), count: Count::Runtime }
            }
            // A pattern does not keep a buffer's size, so a result can only have an unsized one.
            Pattern::Buffer { .. } => Type::Buffer(Count::Runtime),
            Pattern::Pointer { space, store, access } => Type::Pointer {
                space: AddressSpace::ALL[self.value(space)],
                store: self.build(store, types),
                access: Access::ALL[self.value(access)],
            },
            Pattern::Sampler { comparison } => Type::Sampler { comparison },
            Pattern::Texture(dimension, kind) => {
                Type::Texture { dimension, kind: self.build_texture(kind) }
            }
        };
        types.intern(ty)
    }

    fn build_texture(&self, pattern: TexturePattern) -> TextureKind {
        match pattern {
            TexturePattern::Sampled(scalar) => TextureKind::Sampled(self.scalar(scalar)),
            TexturePattern::Multisampled(scalar) => TextureKind::Multisampled(self.scalar(scalar)),
            TexturePattern::Storage { format, access } => TextureKind::Storage(
                TexelFormat::ALL[self.value(format)],
                Access::ALL[self.value(access)],
            ),
            TexturePattern::Plain(kind) => kind,
        }
    }

    fn any(&self, template: u8) -> TypeId {
        let ty = self.types[template as usize];
        ty.scalar().map_or(ty, |_| ty.with_scalar(self.scalar(Term::Template(template))))
    }

    #[inline(always)]
    fn scalar(&self, term: Term) -> Scalar {
        PREFERRED[term.set(&self.sets) as usize % PREFERRED.len()]
    }

    #[inline(always)]
    fn value(&self, term: Term) -> usize {
        term.set(&self.sets).trailing_zeros() as usize
    }
}

impl Term {
    /// The values that it may have, as bits.
    #[inline(always)]
    pub(crate) const fn set(self, templates: &[u64; MAX_TEMPLATES]) -> u64 {
        match self {
            Self::Fixed(value) => 1 << value,
            Self::Template(index) => templates[index as usize],
        }
    }
}
