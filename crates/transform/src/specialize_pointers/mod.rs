//! Gives a function one version for each variable, and each way into it, that its callers pass.
//! SPIR-V and HLSL cannot pass most pointers, and SPIR-V drivers mishandle passed textures.
//!
//! Callers are rewritten before their callees. So when a function's turn comes, every version of it
//! has been asked for, and every argument that it got is rooted in a variable.

mod buffer_sizes;
mod calls;
mod shape;
mod version;

use rustc_hash::FxHashMap;
use umber_program::{
    AddressSpace, EnumSet, ExpressionKind, Function, FunctionId, Program, Type, TypeId, Types,
};
use umber_source::{Arena, Diagnostic, Span, error, limits};

use crate::rewriter::{Helpers, Rewriter};
use crate::{Constructs, Order, Transform};
pub(crate) use buffer_sizes::end_view_at;
use shape::Signature;

/// What a function costs against the limit, apart from its nodes.
const FUNCTION_NODES: usize = 32;

/// Replaces pointer, texture and sampler parameters with the variables that they stand for. The
/// indices of a pointer argument become arguments of their own.
///
/// A pointer into a function's variable becomes a pointer to the whole variable, and indices.
#[derive(Clone, Copy, Debug)]
pub struct SpecializePointers {
    /// The address spaces whose pointers the target cannot pass.
    pub spaces: EnumSet<AddressSpace>,
    /// Whether the target can pass a pointer to a whole `private` variable all the same.
    pub passes_whole_privates: bool,
    /// Whether the target cannot pass textures and samplers.
    pub handles: bool,
}

impl SpecializePointers {
    /// Leaves only pointers to whole `function` and `private` variables, which SPIR-V can pass.
    pub const SPIRV: Self =
        Self { spaces: EnumSet::all(), passes_whole_privates: true, handles: true };

    /// Leaves no pointer into a storage buffer.
    pub(crate) const STORAGE: Self = Self {
        spaces: EnumSet::<AddressSpace>::of(&[AddressSpace::Storage]),
        passes_whole_privates: true,
        handles: false,
    };

    /// Leaves no texture or sampler.
    pub(crate) const HANDLES: Self =
        Self { spaces: EnumSet::EMPTY, handles: true, ..Self::STORAGE };

    fn concerns(&self, types: &Types, ty: TypeId) -> bool {
        match types[ty] {
            Type::Pointer { space, .. } => self.spaces.contains(space),
            _ => self.handles && types.is_handle(ty),
        }
    }

    /// Whether an argument of type `ty` stays as it is if it is a whole variable.
    fn passes_whole(&self, types: &Types, ty: TypeId) -> bool {
        match types[ty] {
            Type::Pointer { space: AddressSpace::Function, .. } => true,
            Type::Pointer { space: AddressSpace::Private, .. } => self.passes_whole_privates,
            _ => false,
        }
    }
}

impl Transform for SpecializePointers {
    fn order(&self) -> Order {
        Order::removes(Constructs::POINTER_PARAMETERS)
            .after(Constructs::POINTER_LETS.union(Constructs::OVERRIDES))
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let is_generic = |function: &Function| {
            function.parameter_types().any(|ty| self.concerns(&program.types, ty))
        };
        if !program.functions.values().any(is_generic) {
            return Ok(());
        }
        let generic = |function| is_generic(function).then(|| Generic::of(function));
        let mut specializer = Specializer {
            options: self,
            generics: program.functions.values().map(generic).collect(),
            known: FxHashMap::default(),
            added_nodes: 0,
        };
        let (mut helpers, mut unreached) = (Helpers::default(), Vec::new());
        for id in program.call_order(program.functions.ids()).into_iter().rev() {
            let versions = specializer.versions_of(program, id);
            if versions.is_empty() {
                unreached.push(id);
            }
            for version in versions.iter().skip(1) {
                program.functions[version.id] = program.functions[id].clone();
            }
            for version in &versions {
                program.edit(version.id, |builder| {
                    Rewriter::with(builder, &mut helpers, |it| specializer.build(it, version))
                })?;
            }
        }
        remove_functions(program, unreached);
        Ok(())
    }
}

/// A function with a parameter that may have to go.
struct Generic {
    parameters: Vec<TypeId>,
    /// The versions that calls have asked for. The first takes the place of the original.
    versions: Vec<Version>,
}

impl Generic {
    fn of(function: &Function) -> Self {
        Self { parameters: function.parameter_types().collect(), versions: Vec::new() }
    }
}

struct Version {
    id: FunctionId,
    signature: Signature,
    /// The first call that needs it.
    call: Span,
}

struct Specializer<'a> {
    options: &'a SpecializePointers,
    generics: Arena<FunctionId, Option<Generic>>,
    known: FxHashMap<(FunctionId, Signature), FunctionId>,
    added_nodes: usize,
}

impl Specializer<'_> {
    /// The versions to build of a function whose callers are all done.
    fn versions_of(&mut self, program: &Program, id: FunctionId) -> Vec<Version> {
        let original = || vec![Version { id, signature: Signature::new(), call: Span::NONE }];
        let Some(generic) = self.generics[id].take() else { return original() };
        let (options, types) = (self.options, &program.types);
        let may_stay =
            |&ty: &TypeId| !options.concerns(types, ty) || options.passes_whole(types, ty);
        if generic.versions.is_empty() && generic.parameters.iter().all(may_stay) {
            return original();
        }
        generic.versions
    }

    /// The version of `callee` for `signature`, which is built when the turn of `callee` comes.
    fn request(
        &mut self,
        program: &mut Program,
        callee: FunctionId,
        signature: Signature,
        call: Span,
    ) -> Result<FunctionId, Diagnostic> {
        let key = (callee, signature);
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        let mut id = callee;
        if self.generics[callee].as_ref().is_some_and(|generic| !generic.versions.is_empty()) {
            let Function { name, result, ref body, .. } = program.functions[callee];
            let nodes = FUNCTION_NODES + body.expressions().len() + body.statements().len();
            self.charge(nodes, program, callee, call)?;
            id = program.functions.add(Function::new(name, result));
        }
        if let Some(generic) = &mut self.generics[callee] {
            generic.versions.push(Version { id, signature: key.1.clone(), call });
        }
        self.known.insert(key, id);
        Ok(id)
    }

    /// Counts `nodes` against the limit.
    fn charge(
        &mut self,
        nodes: usize,
        program: &Program,
        callee: FunctionId,
        call: Span,
    ) -> Result<(), Diagnostic> {
        self.added_nodes += nodes;
        if self.added_nodes <= limits::SPECIALIZED_NODES {
            return Ok(());
        }
        let name = &program.names[program.functions[callee].name];
        Err(error!(call, "this shader needs too many copies of its functions")
            .label(format!("this needs one more copy of `{name}`"))
            .note(
                "the target cannot pass pointers or textures, so a function is copied for each \
                 combination of variables and members that reaches it",
            )
            .help("pass values or indices in place of some of the pointers"))
    }
}

/// Removes functions that nothing calls, and gives the rest their new ids.
fn remove_functions(program: &mut Program, mut removed: Vec<FunctionId>) {
    if removed.is_empty() {
        return;
    }
    removed.sort_unstable();
    let mut functions = std::mem::take(&mut program.functions);
    for id in functions.ids().filter(|id| removed.binary_search(id).is_err()) {
        let blank = Function::new(functions[id].name, TypeId::VOID);
        let mut function = std::mem::replace(&mut functions[id], blank);
        for expression in function.body.expressions_mut() {
            if let ExpressionKind::Call { function: callee, .. } = &mut expression.kind {
                let earlier = removed.partition_point(|id| id < callee);
                *callee = FunctionId::new(callee.index() - earlier);
            }
        }
        program.functions.add(function);
    }
}
