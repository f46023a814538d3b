//! Generic functions.
//!
//! A call finds its arguments and gets the one instance that has them. The instance's signature is
//! resolved at once, and its body later, each time with the parameters declared as types and
//! constants. So what comes out is plain functions, and no later stage knows of generics.

mod arguments;
mod constraints;
mod instances;

use rustc_hash::{FxHashMap, FxHashSet};
use umber_intrinsics::AttributeName;
use umber_program::{Scalar, Type, TypeId};
use umber_source::{Arena, error};
use umber_syntax::ast::{self, DeclarationKind, ExpressionId, ExpressionKind, Labelled};

use self::instances::{Instance, InstanceId, Key};
use crate::Resolver;
use crate::predeclared::Predeclared;
use crate::scope::Meaning;
use crate::unknown::Wanted;

umber_source::id! {
    /// A [`Generic`].
    pub(crate) struct GenericId;
}

struct Generic<'a> {
    written: &'a ast::Function,
    /// The index of its declaration.
    index: usize,
    parameters: &'a [Labelled],
    /// For each parameter, its type if it is a value.
    value_types: Vec<Option<TypeId>>,
    /// Whether one of its instances has led to the body that is being resolved.
    is_active: bool,
}

#[derive(Default)]
pub(crate) struct Generics<'a> {
    all: Arena<GenericId, Generic<'a>>,
    instances: Arena<InstanceId, Instance>,
    by_arguments: FxHashMap<Key, InstanceId>,
    /// The instance whose body is being resolved.
    current: Option<InstanceId>,
    /// The bytes of source in all instances.
    bytes: usize,
    /// Whether a limit has been passed.
    is_exhausted: bool,
    /// The pairs of a struct and a constraint that are known to fit.
    fitting: FxHashSet<(TypeId, constraints::Bound)>,
}

/// Whether `name` means something in a constraint, and nothing elsewhere.
pub fn is_constraint(name: &str) -> bool {
    abstract_scalar(name).is_some() || matches!(name, "vec" | "mat")
}

fn abstract_scalar(name: &str) -> Option<Scalar> {
    match name {
        "AbstractInt" => Some(Scalar::AbstractInt),
        "AbstractFloat" => Some(Scalar::AbstractFloat),
        _ => None,
    }
}

impl<'a> Resolver<'a> {
    pub(crate) fn declare_generic(&mut self, written: &'a ast::Function, index: usize) -> Meaning {
        use AttributeName::{Compute, Fragment, Vertex};
        let attributes = &self.ast.attributes[written.attributes];
        if let Some(stage) =
            attributes.iter().find(|it| matches!(it.name, Compute | Fragment | Vertex))
        {
            let error = error!(stage.span, "an entry point cannot be generic");
            self.report(error.help("call the generic function from a plain entry point"));
            return Meaning::Invalid;
        }
        Meaning::Generic(self.generics.all.add(Generic {
            written,
            index,
            parameters: &self.ast.wesl.labelled[written.generics],
            value_types: Vec::new(),
            is_active: false,
        }))
    }

    /// Tells value parameters from type parameters, once the module's aliases are known.
    pub(crate) fn classify_generic_parameters(&mut self) {
        for id in self.generics.all.ids() {
            let parameters = self.generics.all[id].parameters;
            let types = parameters
                .iter()
                .enumerate()
                .map(|(index, it)| self.leaf_type(it.value?, &parameters[..index]));
            self.generics.all[id].value_types = types.collect();
        }
        if !self.generics.all.is_empty() {
            self.scopes.save_module_view();
        }
    }

    /// The scalar type that a constraint names, if it names one.
    fn leaf_type(&self, id: ExpressionId, earlier: &[Labelled]) -> Option<TypeId> {
        let ExpressionKind::Name { symbol, template } = self.ast.expressions[id].kind else {
            return None;
        };
        if !template.is_empty() || earlier.iter().any(|it| it.name.symbol == symbol) {
            return None;
        }
        match (self.scopes.get(symbol).map(|it| it.meaning), Predeclared::of(symbol)) {
            (Some(Meaning::Type(ty)), _) => ty.is_scalar().then_some(ty),
            (None, Some(Predeclared::Complete(Type::Scalar(scalar)))) => Some(TypeId::of(scalar)),
            _ => None,
        }
    }

    /// The meaning of a `struct` or an `alias` that has an abstract part, if this is one.
    #[inline]
    pub(crate) fn constraint_declaration(&self, index: usize) -> Option<Meaning> {
        self.ast.wesl.invalid?;
        let name_of = |id: ExpressionId| match self.ast.expressions[id].kind {
            ExpressionKind::Name { symbol, .. } => {
                Some((symbol, self.scopes.get(symbol).map(|it| it.meaning)))
            }
            _ => None,
        };
        let declaration = &self.ast.declarations[index];
        if let DeclarationKind::Alias { ty, .. } = declaration.kind
            && let Some((_, Some(same @ Meaning::Constraint(_)))) = name_of(ty)
        {
            return Some(same);
        }
        let is_abstract =
            declaration.expressions.clone().filter_map(name_of).any(|(symbol, meaning)| {
                match meaning {
                    None => abstract_scalar(self.name(symbol)).is_some(),
                    Some(meaning) => matches!(meaning, Meaning::Constraint(_)),
                }
            });
        is_abstract.then_some(Meaning::Constraint(index as u32))
    }

    /// Reports the unknown names in text that was never resolved, as a function with no instance.
    fn unknown_names_in_unused_text(&mut self) {
        // After an error, a name may have been passed over for fear of an echo.
        if !self.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
            for hint in &self.ast.wesl.hints {
                _ = self.unsuitable::<()>(hint.name, Wanted::Anything);
            }
        }
    }
}
