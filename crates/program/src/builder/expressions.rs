//! Expressions.

use smallvec::SmallVec;
use umber_intrinsics::{Intrinsic, common_operation, resolve_overload};

use super::{Builder, Operand, Operands};
use crate::{
    Access, AddressSpace, BinaryOp, BuiltinFunction, Category, ConstantId, Expression,
    ExpressionId, ExpressionKind, FunctionId, GlobalId, LocalId, LocalKind, Number, Swizzle, Type,
    TypeId, UnaryOp,
};

impl Builder<'_> {
    /// The type of an expression.
    pub fn ty(&self, id: ExpressionId) -> TypeId {
        self.body[id].ty
    }

    /// Makes the node of an operand.
    pub fn value(&mut self, operand: impl Operand) -> ExpressionId {
        operand.build(self)
    }

    #[inline(always)]
    fn node(&mut self, kind: ExpressionKind, ty: TypeId, category: Category) -> ExpressionId {
        self.body.add(Expression { kind, ty, category, span: self.span })
    }

    #[inline(always)]
    fn computed(&mut self, kind: ExpressionKind, ty: TypeId) -> ExpressionId {
        self.node(kind, ty, Category::Runtime)
    }

    /// A part of `base`, which is a place if `base` is.
    fn part(
        &mut self,
        kind: ExpressionKind,
        base: ExpressionId,
        ty: Option<TypeId>,
    ) -> ExpressionId {
        self.node(
            kind,
            ty.unwrap_or(TypeId::ERROR),
            self.body[base].category.max(Category::Runtime),
        )
    }

    #[inline(never)]
    fn result_of(&mut self, intrinsic: Intrinsic, arguments: &[ExpressionId]) -> TypeId {
        let types: SmallVec<[TypeId; 8]> = arguments.iter().map(|&id| self.ty(id)).collect();
        let found = resolve_overload(intrinsic, None, &types, false, &mut self.program.types);
        found.map_or(TypeId::ERROR, |found| found.result)
    }

    /// A constant.
    pub fn constant(&mut self, id: ConstantId) -> ExpressionId {
        self.node(ExpressionKind::Constant(id), self.program.constants[id].ty, Category::Constant)
    }

    /// A scalar, vector or matrix whose components are all `number`.
    pub fn filled(&mut self, ty: TypeId, number: Number) -> ExpressionId {
        let constant = self.program.constants.filled(ty, number);
        self.constant(constant)
    }

    /// A scalar, vector or matrix whose components are all the whole number `value`.
    pub fn whole(&mut self, ty: TypeId, value: i64) -> ExpressionId {
        self.filled(ty, ty.scalar().map_or(Number::Int(value), |scalar| Number::of(scalar, value)))
    }

    /// The zero value of a type.
    pub fn zero(&mut self, ty: TypeId) -> ExpressionId {
        let constant = self.program.constants.zero(ty, &self.program.types);
        self.constant(constant)
    }

    /// The place of a `var`, or the value of a `let` or a parameter.
    pub fn local(&mut self, id: LocalId) -> ExpressionId {
        let category = match self.body[id].kind {
            LocalKind::Var => Category::Place(AddressSpace::Function, Access::ReadWrite),
            LocalKind::Let | LocalKind::Parameter => Category::Runtime,
        };
        self.node(ExpressionKind::Local(id), self.body[id].ty, category)
    }

    /// The place of a module-scope variable.
    pub fn global(&mut self, id: GlobalId) -> ExpressionId {
        let global = self.program.globals[id];
        self.node(
            ExpressionKind::Global(id),
            global.ty,
            Category::Place(global.space, global.access),
        )
    }

    /// The value in a place. A value is returned as it is.
    pub fn load(&mut self, place: ExpressionId) -> ExpressionId {
        match self.body[place] {
            Expression { category: Category::Place(..), ty, .. } => {
                self.computed(ExpressionKind::Load(place), ty)
            }
            _ => place,
        }
    }

    /// `&place`.
    pub fn address_of(&mut self, place: ExpressionId) -> ExpressionId {
        let ty = match self.body[place] {
            Expression { category: Category::Place(space, access), ty: store, .. } => {
                self.program.types.pointer(space, store, access)
            }
            _ => TypeId::ERROR,
        };
        self.computed(ExpressionKind::AddressOf(place), ty)
    }

    /// `*pointer`.
    pub fn indirection(&mut self, pointer: impl Operand) -> ExpressionId {
        let pointer = self.value(pointer);
        let kind = ExpressionKind::Indirection(pointer);
        match self.program.types[self.ty(pointer)] {
            Type::Pointer { space, store, access } => {
                self.node(kind, store, Category::Place(space, access))
            }
            _ => self.computed(kind, TypeId::ERROR),
        }
    }

    /// Part `index` of any composite, or of a place that holds one.
    pub fn member(&mut self, base: impl Operand, index: u32) -> ExpressionId {
        let base = self.value(base);
        match self.program.types[self.ty(base)] {
            Type::Array { .. } | Type::Matrix { .. } => self.index(base, index),
            _ => {
                let ty = self.program.types.part(self.ty(base), index);
                self.part(ExpressionKind::Member { base, index }, base, ty)
            }
        }
    }

    /// `base[index]`.
    pub fn index(&mut self, base: impl Operand, index: impl Operand) -> ExpressionId {
        let (base, index) = (self.value(base), self.value(index));
        let ty = self.program.types.elements(self.ty(base)).map(|(element, _)| element);
        self.part(ExpressionKind::Index { base, index }, base, ty)
    }

    /// One to four components of a vector.
    pub fn swizzle(&mut self, base: impl Operand, components: &[u8]) -> ExpressionId {
        if let [only] = *components {
            return self.member(base, only.into());
        }
        let (base, swizzle) = (self.value(base), Swizzle::new(components.iter().copied()));
        let ty = self.ty(base).scalar().map(|scalar| TypeId::vector(swizzle.size(), scalar));
        self.part(ExpressionKind::Swizzle { base, swizzle }, base, ty)
    }

    /// `op operand`.
    pub fn unary(&mut self, op: UnaryOp, operand: impl Operand) -> ExpressionId {
        let operand = self.value(operand);
        self.computed(ExpressionKind::Unary { op, operand }, self.ty(operand))
    }

    /// `left op right`.
    pub fn binary(
        &mut self,
        op: BinaryOp,
        left: impl Operand,
        right: impl Operand,
    ) -> ExpressionId {
        let (left, right) = (self.value(left), self.value(right));
        let ty = match common_operation(op, self.ty(left), self.ty(right)) {
            Some([result, ..]) => result,
            None => self.result_of(Intrinsic::Binary(op), &[left, right]),
        };
        self.computed(ExpressionKind::Binary { op, left, right }, ty)
    }

    /// `ty(parts)`, for a composite type.
    pub fn construct(&mut self, ty: TypeId, parts: impl Operands) -> ExpressionId {
        let parts = parts.build(self);
        let parts = self.body.expression_lists.add(parts);
        self.computed(ExpressionKind::Construct(parts), ty)
    }

    /// A scalar as a vector of type `ty`. A value that has that type is returned as it is.
    pub fn splat(&mut self, ty: TypeId, value: impl Operand) -> ExpressionId {
        let value = self.value(value);
        if self.ty(value) == ty { value } else { self.construct(ty, [value]) }
    }

    /// `ty(value)`. A value that has that type is returned as it is.
    pub fn convert(&mut self, ty: TypeId, value: impl Operand) -> ExpressionId {
        let value = self.value(value);
        if self.ty(value) == ty { value } else { self.computed(ExpressionKind::Convert(value), ty) }
    }

    /// `bitcast<ty>(value)`. A value that has that type is returned as it is.
    pub fn bitcast(&mut self, ty: TypeId, value: impl Operand) -> ExpressionId {
        let value = self.value(value);
        if self.ty(value) == ty {
            return value;
        }
        let arguments = self.body.expression_lists.add([value]);
        self.computed(ExpressionKind::Builtin { function: BuiltinFunction::Bitcast, arguments }, ty)
    }

    /// A call of a builtin that takes no template argument.
    pub fn builtin(&mut self, function: BuiltinFunction, arguments: impl Operands) -> ExpressionId {
        let arguments = arguments.build(self);
        let ty = self.result_of(Intrinsic::Function(function), &arguments);
        let arguments = self.body.expression_lists.add(arguments);
        self.computed(ExpressionKind::Builtin { function, arguments }, ty)
    }

    /// The place that a `bufferView` of the place `buffer` gives, or a `bufferArrayView` with `size`.
    pub fn view(
        &mut self,
        buffer: ExpressionId,
        store: TypeId,
        offset: ExpressionId,
        size: Option<ExpressionId>,
    ) -> ExpressionId {
        let ty = match self.body[buffer].category {
            Category::Place(space, access) => self.program.types.pointer(space, store, access),
            _ => TypeId::ERROR,
        };
        let function =
            size.map_or(BuiltinFunction::BufferView, |_| BuiltinFunction::BufferArrayView);
        let arguments = [self.address_of(buffer), offset].into_iter().chain(size);
        let arguments = self.body.expression_lists.add(arguments);
        let pointer = self.computed(ExpressionKind::Builtin { function, arguments }, ty);
        self.indirection(pointer)
    }

    /// A call of a declared function.
    pub fn call(&mut self, function: FunctionId, arguments: impl Operands) -> ExpressionId {
        let arguments = arguments.build(self);
        let arguments = self.body.expression_lists.add(arguments);
        let ty = self.program.functions[function].result;
        self.computed(ExpressionKind::Call { function, arguments }, ty)
    }
}
