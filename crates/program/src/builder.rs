//! Builds typed nodes, so that a transform never resolves anything again.
//!
//! The builder trusts its caller. A node that fits no overload gets the error type, and
//! [`Program::is_valid`] reports it.

use smallvec::{SmallVec, smallvec};
use umber_intrinsics::{Intrinsic, resolve_overload};
use umber_source::Span;

use crate::{
    Access, AddressSpace, BinaryOp, Binding, Block, BlockId, Body, BuiltinFunction, Category,
    ConstantId, Expression, ExpressionId, ExpressionKind, Function, FunctionId, Global, GlobalId,
    Io, Local, LocalId, LocalKind, Loop, LoopForm, Number, Parameter, Program, StatementId,
    StatementKind, Swizzle, Type, TypeId, UnaryOp,
};

/// Adds nodes to one function. Get one from [`Program::edit`] or [`Program::add_function`].
pub struct Builder<'a> {
    /// The module. While it is edited, the function's body is here in the builder, and not there.
    pub program: &'a mut Program,
    /// The function.
    pub function: FunctionId,
    /// Its body.
    pub body: Body,
    /// The span that new nodes get.
    pub span: Span,
}

impl Program {
    /// Changes a function.
    pub fn edit<T>(&mut self, function: FunctionId, edit: impl FnOnce(&mut Builder<'_>) -> T) -> T {
        let body = std::mem::take(&mut self.functions[function].body);
        let mut builder = Builder { program: self, function, body, span: Span::NONE };
        let result = edit(&mut builder);
        self.functions[function].body = builder.body;
        result
    }

    /// Adds a function. `build` declares its parameters and returns its statements.
    pub fn add_function<S: AsRef<[StatementId]>>(
        &mut self,
        name: &str,
        result: TypeId,
        build: impl FnOnce(&mut Builder<'_>) -> S,
    ) -> FunctionId {
        let name = self.names.intern(name);
        let function = self.functions.add(Function::new(name, result));
        self.edit(function, |builder| {
            let statements = build(builder);
            builder.body.extend_block(Function::BLOCK, statements.as_ref(), &[]);
        });
        function
    }

    /// Adds a module-scope variable, with its space's default access and no initializer.
    pub fn add_global(
        &mut self,
        name: &str,
        ty: TypeId,
        space: AddressSpace,
        binding: Option<Binding>,
    ) -> GlobalId {
        let (name, access, span) = (self.names.intern(name), space.default_access(), Span::NONE);
        self.globals.add(Global { name, ty, space, access, binding, initializer: None, span })
    }
}

/// What can stand as an operand: an expression, a constant, a literal, or the value of a local.
pub trait Operand {
    /// Makes the node.
    fn build(self, builder: &mut Builder<'_>) -> ExpressionId;
}

macro_rules! operands {
    ($($ty:ty => |$value:ident, $builder:ident| $build:expr,)+) => {$(
        impl Operand for $ty {
            fn build(self, $builder: &mut Builder<'_>) -> ExpressionId {
                let $value = self;
                $build
            }
        }
    )+};
}

operands! {
    ExpressionId => |id, _builder| id,
    ConstantId => |id, builder| builder.constant(id),
    LocalId => |id, builder| {
        let local = builder.local(id);
        builder.load(local)
    },
    bool => |value, builder| builder.filled(TypeId::BOOL, Number::Bool(value)),
    i32 => |value, builder| builder.filled(TypeId::I32, Number::Int(value.into())),
    u32 => |value, builder| builder.filled(TypeId::U32, Number::Int(value.into())),
    f32 => |value, builder| builder.filled(TypeId::F32, Number::Float(value.into())),
}

type Built = SmallVec<[ExpressionId; 4]>;

/// A list of [`Operand`]s: an array or a slice of one kind, or a tuple of several.
pub trait Operands {
    /// Makes the nodes.
    fn build(self, builder: &mut Builder<'_>) -> Built;
}

impl<T: Operand + Copy> Operands for &[T] {
    fn build(self, builder: &mut Builder<'_>) -> Built {
        self.iter().map(|operand| operand.build(builder)).collect()
    }
}

impl<T: Operand + Copy, const N: usize> Operands for [T; N] {
    fn build(self, builder: &mut Builder<'_>) -> Built {
        self.as_slice().build(builder)
    }
}

macro_rules! tuples {
    ($(($($name:ident $index:tt),*))+) => {$(
        impl<$($name: Operand),*> Operands for ($($name,)*) {
            fn build(self, _builder: &mut Builder<'_>) -> Built {
                smallvec![$(self.$index.build(_builder)),*]
            }
        }
    )+};
}

tuples! { () (A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4) }

/// Expressions.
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
                self.program.types.intern(Type::Pointer { space, store, access })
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
        let ty = match (self.ty(left), self.ty(right)) {
            // Most are the arithmetic of an offset.
            (TypeId::U32, TypeId::U32) if !op.is_comparison() => TypeId::U32,
            _ => self.result_of(Intrinsic::Binary(op), &[left, right]),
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
            Category::Place(space, access) => {
                self.program.types.intern(Type::Pointer { space, store, access })
            }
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

/// Locals and statements.
impl Builder<'_> {
    fn add_local(
        &mut self,
        name: &str,
        kind: LocalKind,
        ty: TypeId,
        value: Option<ExpressionId>,
    ) -> LocalId {
        let name = self.program.names.intern(name);
        self.body.locals.add(Local { name, ty, kind, initializer: value, span: self.span })
    }

    /// Appends a parameter to the function.
    pub fn parameter(&mut self, name: &str, ty: TypeId) -> LocalId {
        self.input(name, ty, Io::NONE)
    }

    /// Appends a parameter to the entry point.
    pub fn input(&mut self, name: &str, ty: TypeId, io: Io) -> LocalId {
        let local = self.add_local(name, LocalKind::Parameter, ty, None);
        self.program.functions[self.function].parameters.push(Parameter { local, io });
        local
    }

    /// A statement.
    pub fn statement(&mut self, kind: StatementKind) -> StatementId {
        self.body.add_statement(kind, self.span)
    }

    /// `let name = value;`
    pub fn let_(&mut self, name: &str, value: impl Operand) -> (LocalId, StatementId) {
        let value = self.value(value);
        let local = self.add_local(name, LocalKind::Let, self.ty(value), Some(value));
        (local, self.statement(StatementKind::Declare(local)))
    }

    /// `var name: ty = value;`
    pub fn var(
        &mut self,
        name: &str,
        ty: TypeId,
        value: Option<ExpressionId>,
    ) -> (LocalId, StatementId) {
        let local = self.add_local(name, LocalKind::Var, ty, value);
        (local, self.statement(StatementKind::Declare(local)))
    }

    /// `target = value;`
    pub fn assign(&mut self, target: ExpressionId, value: impl Operand) -> StatementId {
        let value = self.value(value);
        self.statement(StatementKind::Assign { target, op: None, value })
    }

    /// `target op= value;`
    pub fn update(
        &mut self,
        target: ExpressionId,
        op: BinaryOp,
        value: impl Operand,
    ) -> StatementId {
        let value = self.value(value);
        self.statement(StatementKind::Assign { target, op: Some(op), value })
    }

    /// Evaluates an expression and drops any value.
    pub fn evaluate(&mut self, value: ExpressionId) -> StatementId {
        self.statement(StatementKind::Evaluate(value))
    }

    /// `return value;`
    pub fn return_(&mut self, value: impl Operand) -> StatementId {
        let value = self.value(value);
        self.statement(StatementKind::Return(Some(value)))
    }

    /// A block.
    pub fn block(&mut self, statements: &[StatementId]) -> BlockId {
        let statements = self.body.statement_lists.add(statements.iter().copied());
        self.body.add_block(Block { statements, span: self.span })
    }

    /// `if condition { then } else { otherwise }`, with no `else` if `otherwise` is empty.
    pub fn if_(
        &mut self,
        condition: impl Operand,
        then: &[StatementId],
        otherwise: &[StatementId],
    ) -> StatementId {
        let (condition, then) = (self.value(condition), self.block(then));
        let otherwise = (!otherwise.is_empty()).then(|| self.block(otherwise));
        self.statement(StatementKind::If { condition, then, otherwise })
    }

    /// `for (var i = start; i < end; i += step) { body(i) }`, where `i` is a `u32`.
    pub fn for_range<S: AsRef<[StatementId]>>(
        &mut self,
        start: impl Operand,
        end: impl Operand,
        step: impl Operand,
        body: impl FnOnce(&mut Self, LocalId) -> S,
    ) -> StatementId {
        let start = self.value(start);
        let (index, init) = self.var("i", TypeId::U32, Some(start));
        let condition = self.binary(BinaryOp::Less, index, end);
        let statements = body(self, index);
        let counter = self.local(index);
        let update = self.update(counter, BinaryOp::Add, step);
        let parts = Loop {
            form: LoopForm::For,
            init: Some(init),
            condition: Some(condition),
            body: self.block(statements.as_ref()),
            continuing: Some(self.block(&[update])),
            break_if: None,
        };
        self.statement(StatementKind::Loop(parts))
    }
}
