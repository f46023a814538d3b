//! The subtype relation, by which a type meets a constraint.
//!
//! A constraint may be no type at all, as `vec3<AbstractFloat>` is not, so it is followed as it is
//! written. Each step goes one level into the type, which bounds the recursion.

use rustc_hash::FxHashMap;
use umber_program::{Count, Scalar, Type, TypeId};
use umber_source::{Span, Symbol, error};
use umber_syntax::ast::{DeclarationKind, ExpressionId, Labelled};

use super::abstract_scalar;
use super::arguments::element_argument;
use crate::predeclared::Predeclared;
use crate::scope::Meaning;
use crate::{Reported, Resolved, Resolver};

/// What a type must be a subtype of.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Bound {
    Written(ExpressionId),
    Type(TypeId),
    /// The abstract `struct` or `alias` with this index.
    Declared(u32),
}

/// Why a type is not a subtype.
enum Unmet {
    Reported,
    Because(Box<Reason>),
}

struct Reason {
    /// The innermost type that does not fit.
    ty: TypeId,
    fault: Fault,
    /// The members that lead to it, innermost first.
    path: Vec<(Symbol, Span)>,
}

enum Fault {
    IsNot(Bound),
    Lacks(Symbol, Span),
}

type Met = Result<(), Unmet>;

impl From<Reported> for Unmet {
    fn from(_: Reported) -> Self {
        Self::Reported
    }
}

fn unmet(ty: TypeId, fault: Fault) -> Unmet {
    Unmet::Because(Box::new(Reason { ty, fault, path: Vec::new() }))
}

fn require(holds: bool, ty: TypeId, bound: Bound) -> Met {
    if holds { Ok(()) } else { Err(unmet(ty, Fault::IsNot(bound))) }
}

impl Resolver<'_> {
    /// Checks the type that is given at `span` for a generic parameter.
    pub(super) fn check_constraint(
        &mut self,
        ty: TypeId,
        parameter: Labelled,
        span: Span,
    ) -> Resolved<()> {
        let Some(constraint) = parameter.value else { return Ok(()) };
        let Reason { ty: part, fault, path } = match self.meets(ty, Bound::Written(constraint)) {
            Ok(()) => return Ok(()),
            Err(Unmet::Reported) => return Err(Reported),
            Err(Unmet::Because(reason)) => *reason,
        };
        let members: Vec<&str> = path.iter().rev().map(|&(name, _)| self.name(name)).collect();
        let subject = match members.join(".") {
            members if members.is_empty() => format!("`{}`", self.type_name(part)),
            members => format!("`{}`, in the member `{members}`,", self.type_name(part)),
        };
        let place = self.ast.expressions[constraint].span;
        let (name, found) = (self.name(parameter.name.symbol), self.type_name(ty));
        let mut error = error!(span, "`{found}` does not meet the constraint on `{name}`")
            .related(place, format!("`{name}` must be a subtype of this"));
        if let Some(&(_, member)) = path.first() {
            error = error.related(member, "this member breaks it");
        }
        let error = match fault {
            Fault::IsNot(bound) => {
                error.label(format!("{subject} is not a subtype of `{}`", self.bound_name(bound)))
            }
            Fault::Lacks(member, needed) => error
                .label(format!("{subject} has no member `{}`", self.name(member)))
                .related(needed, "the constraint has this member"),
        };
        self.fail(error)
    }

    fn bound_name(&self, bound: Bound) -> String {
        match bound {
            Bound::Written(id) => self.quote(self.ast.expressions[id].span).into(),
            Bound::Type(ty) => self.type_name(ty).to_string(),
            Bound::Declared(index) => {
                let name = self.ast.name_of(&self.ast.declarations[index as usize]);
                name.map_or("", |name| self.name(name.symbol)).into()
            }
        }
    }

    fn meets(&mut self, ty: TypeId, bound: Bound) -> Met {
        if ty == TypeId::ERROR || bound == Bound::Type(TypeId::ERROR) {
            return Err(Unmet::Reported);
        }
        match bound {
            Bound::Written(id) => self.meets_written(ty, id),
            Bound::Type(wanted) => self.meets_type(ty, wanted),
            Bound::Declared(index) => match self.ast.declarations[index as usize].kind {
                DeclarationKind::Alias { ty: written, .. } => self.meets_written(ty, written),
                DeclarationKind::Struct { members, .. } => {
                    let fields = self.ast.fields[members].iter();
                    self.has_members(
                        ty,
                        bound,
                        fields.map(|it| (it.name.symbol, it.name.span, Bound::Written(it.ty))),
                    )
                }
                _ => Err(Unmet::Reported),
            },
        }
    }

    fn meets_type(&mut self, ty: TypeId, wanted: TypeId) -> Met {
        let bound = Bound::Type(wanted);
        match (self.program.types[ty], self.program.types[wanted]) {
            _ if ty == wanted => Ok(()),
            (_, Type::Struct(_)) => {
                let members = self.program.types.members(wanted).iter();
                let members: Vec<_> =
                    members.map(|it| (it.name, it.span, Bound::Type(it.ty))).collect();
                self.has_members(ty, bound, members.into_iter())
            }
            (Type::Array { element, count }, Type::Array { element: wanted, count: length }) => {
                require(count == length || length == Count::Runtime, ty, bound)?;
                self.meets(element, Bound::Type(wanted))
            }
            (
                Type::Pointer { space, store, access },
                Type::Pointer { space: s, store: wanted, access: a },
            ) => {
                require((space, access) == (s, a), ty, bound)?;
                self.meets(store, Bound::Type(wanted))
            }
            _ => require(false, ty, bound),
        }
    }

    /// Whether `ty` is a struct with a fitting member for each that `bound` wants.
    fn has_members(
        &mut self,
        ty: TypeId,
        bound: Bound,
        wanted: impl Iterator<Item = (Symbol, Span, Bound)>,
    ) -> Met {
        if self.generics.fitting.contains(&(ty, bound)) {
            return Ok(());
        }
        require(matches!(self.program.types[ty], Type::Struct(_)), ty, bound)?;
        let members: FxHashMap<_, _> =
            self.program.types.members(ty).iter().map(|it| (it.name, (it.ty, it.span))).collect();
        for (name, needed, bound) in wanted {
            let &(member, span) =
                members.get(&name).ok_or_else(|| unmet(ty, Fault::Lacks(name, needed)))?;
            let mut outcome = self.meets(member, bound);
            if let Err(Unmet::Because(reason)) = &mut outcome {
                reason.path.push((name, span));
            }
            outcome?;
        }
        self.generics.fitting.insert((ty, bound));
        Ok(())
    }

    fn meets_written(&mut self, ty: TypeId, id: ExpressionId) -> Met {
        let (name, template) = self.bare_name(id, "a constraint")?;
        let (bound, shape) = (Bound::Written(id), self.program.types[ty]);
        let template = &self.ast.expression_lists[template];
        let is_plain = template.is_empty();
        let generator = match (self.look_up(name.symbol, name.span)?, self.name(name.symbol), shape)
        {
            (Some(Meaning::Constraint(index)), ..) if is_plain => {
                return self.meets(ty, Bound::Declared(index));
            }
            (Some(_), ..) => None,
            (None, text, _) if is_plain && let Some(top) = abstract_scalar(text) => {
                let is_below =
                    top == Scalar::AbstractFloat && ty != TypeId::BOOL || ty.is_integer();
                return require(ty.is_scalar() && is_below, ty, bound);
            }
            (None, "vec", Type::Vector { size, .. }) => Some(Predeclared::Vector(size)),
            (None, "mat", Type::Matrix { columns, rows, .. }) => {
                Some(Predeclared::Matrix(columns, rows))
            }
            (None, "vec" | "mat", _) => return require(false, ty, bound),
            (None, ..) => Predeclared::of(name.symbol),
        };
        match generator {
            None
            | Some(Predeclared::Complete(_) | Predeclared::Buffer | Predeclared::Storage(_)) => {}
            Some(generator) if template.len() <= generator.template().1 => {
                let element =
                    self.held_type(generator, ty).ok_or_else(|| unmet(ty, Fault::IsNot(bound)))?;
                require(self.has_other_arguments(shape, template)?, ty, bound)?;
                return element_argument(generator, template)
                    .map_or(Ok(()), |it| self.meets(element, Bound::Written(it)));
            }
            Some(_) => {}
        }
        let wanted = self.type_specifier(id)?;
        self.meets(ty, Bound::Type(wanted))
    }

    /// Whether a type has the length, the address space and the access that `template` asks for.
    fn has_other_arguments(&mut self, shape: Type, template: &[ExpressionId]) -> Resolved<bool> {
        Ok(match (shape, template) {
            (Type::Array { count, .. }, &[_, length]) => {
                count == self.count(Some(length), "the length of an array")?
            }
            (Type::Pointer { space, .. }, &[wanted, _]) => space == self.address_space(wanted)?,
            (Type::Pointer { space, access, .. }, &[wanted, _, mode]) => {
                (space, access) == (self.address_space(wanted)?, self.access(mode)?)
            }
            _ => true,
        })
    }
}
