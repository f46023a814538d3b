//! A small table of types, and calls written as text. `ai` and `af` are the abstract scalars.

use umber_intrinsics::*;

/// Types with no fixed id, each with its name in the tests.
pub(crate) struct Types(Vec<(String, Type)>);

impl TypeTable for Types {
    fn get(&self, ty: TypeId) -> Type {
        ty.fixed().unwrap_or_else(|| self.0[ty.index() - TypeId::FIXED].1)
    }

    fn intern(&mut self, ty: Type) -> TypeId {
        self.add("new", ty)
    }

    fn result_struct(&mut self, kind: ResultKind, value: TypeId) -> TypeId {
        let name = format!("{kind:?}<{}>", self.name(value));
        self.add(&name, Type::Struct(StructId::new(self.0.len())))
    }
}

pub(crate) struct Call {
    pub intrinsic: Intrinsic,
    pub template: Option<TypeId>,
    pub arguments: Vec<TypeId>,
}

impl Types {
    pub(crate) fn new() -> Self {
        let mut types = Self(Vec::new());
        let mut texture =
            |name, dimension, kind| types.add(name, Type::Texture { dimension, kind });
        let storage = |access| TextureKind::Storage(TexelFormat::R32uint, access);
        texture("2d<f32>", Dimension::D2, TextureKind::Sampled(Scalar::F32));
        texture("2d<i32>", Dimension::D2, TextureKind::Sampled(Scalar::I32));
        texture("2d_array<f32>", Dimension::D2Array, TextureKind::Sampled(Scalar::F32));
        texture("depth_cube", Dimension::Cube, TextureKind::Depth);
        texture("r32uint<read>", Dimension::D2, storage(Access::Read));
        texture("r32uint<write>", Dimension::D2, storage(Access::Write));
        types.add("sampler", Type::Sampler { comparison: false });
        let array = |count| Type::Array { element: TypeId::F32, count };
        let stores = [
            TypeId::F32,
            types.add("atomic<u32>", Type::Atomic(Scalar::U32)),
            types.add("array", array(Count::Runtime)),
            types.add("array<4>", array(Count::Constant(4))),
            types.add("buffer<64>", Type::Buffer(Count::Constant(64))),
        ];
        for store in stores {
            for &space in AddressSpace::ALL {
                let name = format!("{space}&{}", types.name(store));
                types.add(&name, Type::Pointer { space, store, access: space.default_access() });
            }
        }
        types
    }

    fn add(&mut self, name: &str, ty: Type) -> TypeId {
        let index = self.0.iter().position(|known| known.1 == ty).unwrap_or_else(|| {
            self.0.push((name.to_owned(), ty));
            self.0.len() - 1
        });
        TypeId::new(TypeId::FIXED + index)
    }

    pub(crate) fn name(&self, ty: TypeId) -> String {
        let name = match ty.fixed() {
            None => return self.0[ty.index() - TypeId::FIXED].0.clone(),
            Some(Type::Scalar(scalar)) => scalar.as_str().to_owned(),
            Some(Type::Vector { size, scalar }) => format!("vec{size}<{}>", scalar.as_str()),
            Some(Type::Matrix { columns, rows, scalar }) => {
                format!("mat{columns}x{rows}<{}>", scalar.as_str())
            }
            Some(other) => format!("{other:?}"),
        };
        name.replace("abstract-int", "ai").replace("abstract-float", "af")
    }

    pub(crate) fn id(&self, name: &str) -> TypeId {
        let mut all = (0..TypeId::FIXED + self.0.len()).map(TypeId::new);
        all.find(|&ty| self.name(ty) == name).unwrap_or_else(|| panic!("no type `{name}`"))
    }

    pub(crate) fn call(&self, text: &str) -> Call {
        let (callee, arguments) = text.trim_end_matches(')').split_once('(').unwrap();
        let arguments: Vec<_> = arguments.split_terminator(", ").map(|ty| self.id(ty)).collect();
        let (name, template) = match callee.strip_suffix('>').and_then(|rest| rest.split_once('<'))
        {
            Some((name, template)) => (name, Some(self.id(template))),
            None => (callee, None),
        };
        let mut named = intrinsics().filter(|each| each.as_str() == name);
        let intrinsic =
            named.find(|each| !matches!(each, Intrinsic::Unary(_)) || arguments.len() == 1);
        Call { intrinsic: intrinsic.unwrap(), template, arguments }
    }
}

pub(crate) fn intrinsics() -> impl Iterator<Item = Intrinsic> {
    use BinaryOp::*;
    let unary = [UnaryOp::Negate, UnaryOp::Not, UnaryOp::Complement].map(Intrinsic::Unary);
    let arithmetic =
        [Add, Subtract, Multiply, Divide, Remainder, And, Or, Xor, ShiftLeft, ShiftRight];
    let logical = [Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, LogicalAnd, LogicalOr];
    let scalars =
        Scalar::ALL.into_iter().filter(|each| !each.is_abstract()).map(Constructor::Scalar);
    let matrices =
        (2..=4).flat_map(|columns| (2..=4).map(move |rows| Constructor::Matrix(columns, rows)));
    let constructors = scalars.chain((2..=4).map(Constructor::Vector)).chain(matrices);
    (unary.into_iter())
        .chain(arithmetic.into_iter().chain(logical).map(Intrinsic::Binary))
        .chain(constructors.map(Intrinsic::Construct))
        .chain(BuiltinFunction::ALL.iter().copied().map(Intrinsic::Function))
}
