//! The things that have overloads, and the facts of a builtin function.

use crate::generated::functions::{FACTS, FUNCTIONS};
use crate::generated::operators::{BINARY, CONSTRUCTORS, UNARY};
use crate::overload::Parameter;
use crate::pattern::Pattern;
use crate::table::{Table, table};
use crate::{
    BinaryOp, BuiltinFunction, EnumSet, Extension, LanguageFeature, Scalar, Stage, UnaryOp,
    Uniformity,
};

/// Something that is called, and has overloads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Intrinsic {
    Function(BuiltinFunction),
    Unary(UnaryOp),
    Binary(BinaryOp),
    /// A value constructor or a conversion.
    Construct(Constructor),
}

/// A type that is called like a function. The resolver builds arrays and structs itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constructor {
    /// Such as `f32`.
    Scalar(Scalar),
    /// A vector of this size.
    Vector(u8),
    /// A matrix with these columns and rows.
    Matrix(u8, u8),
}

static UNARY_TABLES: [&Table; 3] = in_order(&UNARY, UnaryOp::SPELLINGS);
static BINARY_TABLES: [&Table; 18] = in_order(&BINARY, BinaryOp::SPELLINGS);
static SCALAR_TABLES: [&Table; 7] = in_order(&CONSTRUCTORS, Scalar::SPELLINGS);
static VECTOR_TABLES: [&Table; 3] = in_order(&CONSTRUCTORS, ["vec2", "vec3", "vec4"]);
static MATRIX_TABLES: [[&Table; 3]; 3] = [
    in_order(&CONSTRUCTORS, ["mat2x2", "mat2x3", "mat2x4"]),
    in_order(&CONSTRUCTORS, ["mat3x2", "mat3x3", "mat3x4"]),
    in_order(&CONSTRUCTORS, ["mat4x2", "mat4x3", "mat4x4"]),
];

/// The table of each of `names`, or an empty one.
const fn in_order<const N: usize>(
    tables: &[&'static Table],
    names: [&str; N],
) -> [&'static Table; N] {
    const EMPTY: &Table = &table!("", 0, []);
    let (mut ordered, mut pair) = ([EMPTY; N], 0);
    while pair < N * tables.len() {
        if tables[pair / N].name.eq_ignore_ascii_case(names[pair % N]) {
            ordered[pair % N] = tables[pair / N];
        }
        pair += 1;
    }
    ordered
}

impl Intrinsic {
    /// The name or the operator, as it is written.
    pub fn as_str(self) -> &'static str {
        self.table().name
    }

    #[inline]
    pub(crate) fn table(self) -> &'static Table {
        match self {
            Self::Function(function) => FUNCTIONS[function as usize],
            Self::Unary(operator) => UNARY_TABLES[operator as usize],
            Self::Binary(operator) => BINARY_TABLES[operator as usize],
            Self::Construct(Constructor::Scalar(scalar)) => SCALAR_TABLES[scalar as usize],
            Self::Construct(Constructor::Vector(size)) => VECTOR_TABLES[size as usize - 2],
            Self::Construct(Constructor::Matrix(columns, rows)) => {
                MATRIX_TABLES[columns as usize - 2][rows as usize - 2]
            }
        }
    }
}

/// The functions of whose [`Facts`], or of whose first overload, something holds at compile time.
macro_rules! functions_where {
    (|$facts:pat_param $(, $form:ident)?| $holds:expr) => {{
        let (mut set, mut index) = (EnumSet::EMPTY, 0);
        while index < FACTS.len() {
            let $facts = &FACTS[index];
            $(let $form = FUNCTIONS[index].overloads[0].form;)?
            if $holds {
                set = set.with_index(index);
            }
            index += 1;
        }
        set
    }};
}

impl BuiltinFunction {
    /// Those that [have side effects](Self::has_side_effects).
    pub const WITH_SIDE_EFFECTS: EnumSet<Self> = functions_where!(|it| it.has_side_effects);
    /// Those that [need uniform control flow](Self::uniformity).
    pub const COLLECTIVE: EnumSet<Self> = functions_where!(|it| it.uniformity.is_some());
    /// Those that return nothing, and so are never operands.
    pub const WITHOUT_RESULT: EnumSet<Self> =
        functions_where!(|_, form| matches!(form.result, Pattern::Void));
    /// Those that work on an atomic, and on nothing else.
    pub const ATOMIC: EnumSet<Self> = functions_where!(|it, form| it.uniformity.is_none()
        && matches!(
            form.parameters,
            [Parameter { pattern: Pattern::Pointer { store: Pattern::Atomic(_), .. }, .. }, ..]
        ));

    /// Those that `stage` may not call.
    #[inline]
    pub fn forbidden_in(stage: Stage) -> EnumSet<Self> {
        const fn forbidden(stage: Stage) -> EnumSet<BuiltinFunction> {
            functions_where!(|it| !it.stages.has_index(stage as usize))
        }
        match stage {
            Stage::Vertex => const { forbidden(Stage::Vertex) },
            Stage::Fragment => const { forbidden(Stage::Fragment) },
            Stage::Compute => const { forbidden(Stage::Compute) },
        }
    }

    /// The stages that may call it.
    #[inline]
    pub fn stages(self) -> EnumSet<Stage> {
        FACTS[self as usize].stages
    }

    /// What a module must `enable` to call it.
    #[inline]
    pub fn required_extension(self) -> Option<Extension> {
        FACTS[self as usize].extension
    }

    /// The language feature that every one of its overloads is a part of.
    #[inline]
    pub fn required_feature(self) -> Option<LanguageFeature> {
        FACTS[self as usize].feature
    }

    /// Why a call needs uniform control flow, if it does.
    #[inline]
    pub fn uniformity(self) -> Option<Uniformity> {
        FACTS[self as usize].uniformity
    }

    /// Whether it writes memory or synchronizes.
    #[inline]
    pub fn has_side_effects(self) -> bool {
        FACTS[self as usize].has_side_effects
    }
}

/// What holds for every overload of a function.
pub(crate) struct Facts {
    stages: EnumSet<Stage>,
    extension: Option<Extension>,
    feature: Option<LanguageFeature>,
    uniformity: Option<Uniformity>,
    has_side_effects: bool,
}

/// Starts the facts of a generated table.
pub(crate) const fn facts() -> Facts {
    let stages = EnumSet::all();
    Facts { stages, extension: None, feature: None, uniformity: None, has_side_effects: false }
}

impl Facts {
    pub(crate) const fn stages(self, stages: &[Stage]) -> Self {
        Self { stages: EnumSet::<Stage>::of(stages), ..self }
    }

    pub(crate) const fn enable(self, extension: Extension) -> Self {
        Self { extension: Some(extension), ..self }
    }

    pub(crate) const fn requires(self, feature: LanguageFeature) -> Self {
        Self { feature: Some(feature), ..self }
    }

    pub(crate) const fn uniformity(self, uniformity: Uniformity) -> Self {
        Self { uniformity: Some(uniformity), ..self }
    }

    pub(crate) const fn side_effects(self) -> Self {
        Self { has_side_effects: true, ..self }
    }
}
