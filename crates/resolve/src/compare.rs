//! Tells the linker which `const`s and `alias`es are equal, so that equal arguments share an instance.

use rustc_hash::FxHashMap;
use umber_program::{ConstantId, Constants, EnumSet, Number, TypeId, Value};
use umber_source::{Diagnostic, Names, Sources, Symbol};
use umber_syntax::ast::Ast;

use crate::scope::Meaning;
use crate::{Allowed, Resolver};

/// What [`compare`] found.
pub struct Compared {
    /// For each name, a number that just the equal ones share, unless it has no meaning.
    pub classes: Vec<Option<u32>>,
    /// Whether there is a mistake, which resolving the whole tree will report.
    pub has_errors: bool,
}

/// Resolves only the declarations of `wanted`, and what they need.
pub fn compare(ast: &Ast, sources: &Sources, names: &mut Names, wanted: &[Symbol]) -> Compared {
    let mut diagnostics = Vec::new();
    let lent = std::mem::replace(names, Names::new(&umber_intrinsics::NAMES, 0));
    let mut resolver = Resolver::new(ast, sources, lent, Allowed::everything(), &mut diagnostics);
    resolver.program.extensions = EnumSet::all();
    resolver.declare_all();
    let meaning =
        |resolver: &Resolver<'_>, &name: &Symbol| Some(resolver.scopes.get(name)?.meaning);
    let roots = wanted.iter().filter_map(|name| match meaning(&resolver, name)? {
        Meaning::Pending(index) => Some(index as usize),
        _ => None,
    });
    let roots: Vec<usize> = roots.collect();
    resolver.in_order_of_dependence(roots.into_iter());

    let mut known = Classes::default();
    let classes = wanted.iter().map(|name| match meaning(&resolver, name)? {
        Meaning::Type(ty) => Some(known.of(Shape::Type(ty))),
        Meaning::Constraint(index) => Some(known.of(Shape::Constraint(index))),
        Meaning::Constant(value) => Some(known.of_constant(value, &resolver.program.constants)),
        _ => None,
    });
    let classes = classes.collect();
    *names = resolver.program.names;
    Compared { classes, has_errors: diagnostics.iter().any(Diagnostic::is_error) }
}

#[derive(PartialEq, Eq, Hash)]
enum Shape {
    Type(TypeId),
    Constraint(u32),
    Scalar(TypeId, u64),
    /// The classes of the parts, or just one if all are equal.
    Composite(TypeId, Vec<u32>),
}

#[derive(Default)]
struct Classes {
    by_shape: FxHashMap<Shape, u32>,
    by_constant: FxHashMap<ConstantId, u32>,
}

impl Classes {
    fn of(&mut self, shape: Shape) -> u32 {
        let next = self.by_shape.len() as u32;
        *self.by_shape.entry(shape).or_insert(next)
    }

    fn of_constant(&mut self, id: ConstantId, constants: &Constants) -> u32 {
        if let Some(&known) = self.by_constant.get(&id) {
            return known;
        }
        let ty = constants[id].ty;
        let shape = match constants[id].value {
            Value::Scalar(number) => Shape::Scalar(ty, bits(number)),
            Value::Splat(part) => Shape::Composite(ty, vec![self.of_constant(part, constants)]),
            Value::Composite(parts) => {
                let parts = constants.parts(parts).iter();
                let mut parts: Vec<u32> =
                    parts.map(|&part| self.of_constant(part, constants)).collect();
                if parts.iter().all(|&part| part == parts[0]) {
                    parts.truncate(1);
                }
                Shape::Composite(ty, parts)
            }
        };
        let class = self.of(shape);
        self.by_constant.insert(id, class);
        class
    }
}

/// What tells a number from others of its type.
pub(crate) fn bits(number: Number) -> u64 {
    match number {
        Number::Float(value) => value.to_bits(),
        other => other.int() as u64,
    }
}
