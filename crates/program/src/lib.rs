//! The typed tree: what a shader means.
//!
//! Every name is an id and every expression has a type. Constant expressions are folded, loads and
//! conversions are explicit, and no abstract type is left. Control flow, names and spans are the
//! author's, so output stays readable and errors stay in the author's terms.

mod body;
mod builder;
mod constant;
mod declaration;
mod entry_budget;
mod expression;
mod statement;
mod type_name;
mod types;
mod uses;
mod verify;
mod visit;

use umber_source::{Arena, Names, Symbol};

pub use body::{Body, Facts, Local, LocalId, LocalKind};
pub use builder::{Builder, Operand, Operands};
pub use constant::{Constant, ConstantId, Constants, Number, Value};
pub use declaration::*;
pub use entry_budget::EntryBudget;
pub use expression::{Category, Expression, ExpressionId, ExpressionKind, Swizzle};
pub use statement::*;
pub use type_name::TypeDisplay;
pub use types::{Layout, Member, Size, Struct, StructName, Traits, Types};
pub use umber_intrinsics::{
    Access, AddressSpace, BinaryOp, BuiltinFunction, BuiltinValue, Count, DepthMode,
    DiagnosticRule, DiagnosticSeverity, Dimension, EnumSet, Extension, InterpolationSampling,
    InterpolationType, LanguageFeature, ResultKind, Scalar, SizeId, Stage, StructId, TexelFormat,
    TextureKind, Type, TypeId, UnaryOp,
};
pub use uses::{Reached, Reacher, Uses};
pub use visit::{CallOrder, Part};

/// A whole module. Declarations stand in source order, which is not an order of dependence.
#[derive(Clone, Debug)]
pub struct Program {
    /// Every name. Names need not be unique: a writer makes them so.
    pub names: Names,
    /// Every type.
    pub types: Types,
    /// Every constant value.
    pub constants: Constants,
    /// The `override` declarations. An initializer names only overrides with lower ids.
    pub overrides: Arena<OverrideId, Override>,
    /// The module-scope variables.
    pub globals: Arena<GlobalId, Global>,
    /// The functions. Calls form no cycle.
    pub functions: Arena<FunctionId, Function>,
    /// The expressions outside functions: initializers, sizes and workgroup sizes.
    pub initializers: Body,
    /// What `enable` turned on.
    pub extensions: EnumSet<Extension>,
    /// What `requires` named.
    pub required_features: EnumSet<LanguageFeature>,
    /// The `diagnostic` directives.
    pub filters: Vec<Filter>,
}

impl Program {
    /// A module with nothing in it.
    pub fn new(names: Names) -> Self {
        Self {
            names,
            types: Types::default(),
            constants: Constants::default(),
            overrides: Arena::default(),
            globals: Arena::default(),
            functions: Arena::default(),
            initializers: Body::default(),
            extensions: EnumSet::EMPTY,
            required_features: EnumSet::EMPTY,
            filters: Vec::new(),
        }
    }

    /// The functions that are entry points.
    pub fn entry_points(&self) -> impl Iterator<Item = (FunctionId, &Function, &EntryPoint)> {
        let functions = self.functions.iter();
        functions.filter_map(|(id, function)| Some((id, function, function.entry.as_ref()?)))
    }

    /// Replaces the name of everything at module scope.
    pub fn rename(&mut self, mut new_name: impl FnMut(Symbol, &mut Names) -> Symbol) {
        let functions = self.functions.values_mut().map(|function| &mut function.name);
        let globals = self.globals.values_mut().map(|global| &mut global.name);
        let overrides = self.overrides.values_mut().map(|item| &mut item.name);
        let rest = self.types.names_mut().chain(self.constants.names_mut());
        for name in functions.chain(globals).chain(overrides).chain(rest) {
            *name = new_name(*name, &mut self.names);
        }
    }

    /// The name for something that a transform adds. One that is made from a long name is cut short.
    pub fn new_name(&mut self, text: &str) -> Symbol {
        const MOST_BYTES: usize = 255;
        self.names.intern(&text[..text.floor_char_boundary(MOST_BYTES)])
    }

    /// Shows a type as WGSL spells it.
    pub fn type_name(&self, ty: TypeId) -> TypeDisplay<'_> {
        self.types.name(ty, &self.names)
    }
}
