//! What an expression resolves to.

use std::num::NonZeroU64;

use smallvec::SmallVec;
use umber_program::{Access, AddressSpace, Category, ConstantId, ExpressionId, TypeId};
use umber_source::Span;

/// A resolved expression. A constant gets no node until something that runs needs it.
///
/// It is packed in two words, so that it is passed and returned in registers.
#[derive(Clone, Copy)]
pub(crate) struct Operand {
    /// From the top: a one, the id of the constant or the node, the type, and the category's rank.
    head: NonZeroU64,
    span: u64,
}

const RANK_BITS: u32 = 5;

/// Every category, by its [`rank`].
static CATEGORIES: [Category; 1 << RANK_BITS] = {
    let mut all = [Category::Constant; _];
    (all[1], all[2]) = (Category::Override, Category::Runtime);
    let (accesses, mut index) = (Access::ALL.len(), 0);
    while index < AddressSpace::ALL.len() * accesses {
        let place =
            Category::Place(AddressSpace::ALL[index / accesses], Access::ALL[index % accesses]);
        all[rank(place) as usize] = place;
        index += 1;
    }
    all
};

/// A number that sorts as the category does.
#[inline(always)]
const fn rank(category: Category) -> u8 {
    match category {
        Category::Constant => 0,
        Category::Override => 1,
        Category::Runtime => 2,
        Category::Place(space, access) => 3 + space as u8 * Access::ALL.len() as u8 + access as u8,
    }
}

pub(crate) type Operands = SmallVec<[Operand; 4]>;

impl Operand {
    #[inline(always)]
    pub(crate) fn new(index: usize, ty: TypeId, category: Category, span: Span) -> Self {
        let head =
            (index as u64) << 32 | (ty.index() as u64) << RANK_BITS | u64::from(rank(category));
        Self { head: NonZeroU64::new(head | 1 << 63).expect("a bit is set"), span: 0 }.at(span)
    }

    #[inline(always)]
    pub(crate) fn of(constant: ConstantId, ty: TypeId, span: Span) -> Self {
        Self::new(constant.index(), ty, Category::Constant, span)
    }

    /// The same, as if it were written at `span`.
    #[inline(always)]
    pub(crate) fn at(self, span: Span) -> Self {
        Self { span: u64::from(span.end) << 32 | u64::from(span.start), ..self }
    }

    #[inline(always)]
    pub(crate) fn span(self) -> Span {
        Span { start: self.span as u32, end: (self.span >> 32) as u32 }
    }

    #[inline(always)]
    pub(crate) fn ty(self) -> TypeId {
        TypeId::new((self.head.get() as u32 >> RANK_BITS) as usize)
    }

    #[inline(always)]
    fn rank(self) -> usize {
        self.head.get() as usize % CATEGORIES.len()
    }

    #[inline(always)]
    pub(crate) fn category(self) -> Category {
        CATEGORIES[self.rank()]
    }

    #[inline(always)]
    pub(crate) fn is_place(self) -> bool {
        self.rank() > rank(Category::Runtime).into()
    }

    /// The index of its constant or its node.
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        (self.head.get() << 1 >> 33) as usize
    }

    #[inline(always)]
    pub(crate) fn constant(self) -> Option<ConstantId> {
        (self.rank() == 0).then(|| ConstantId::new(self.index()))
    }

    #[inline(always)]
    pub(crate) fn node(self) -> Option<ExpressionId> {
        (self.rank() != 0).then(|| ExpressionId::new(self.index()))
    }
}

/// The category of a value that is computed from `operands`.
#[inline]
pub(crate) fn latest(operands: &[Operand]) -> Category {
    CATEGORIES[operands.iter().map(|operand| operand.rank()).max().unwrap_or(0)]
}

/// The values of `operands`, if all are constants.
pub(crate) fn constants(operands: &[Operand]) -> Option<SmallVec<[ConstantId; 4]>> {
    operands.iter().map(|operand| operand.constant()).collect()
}
