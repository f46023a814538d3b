//! Messages for a value of the wrong type and for a call that fits no overload.

use umber_intrinsics::{Constructor, Intrinsic, Reason, TemplateProblem, explain_mismatch};
use umber_program::{BinaryOp, ExpressionKind, Scalar, Type, TypeId, UnaryOp};
use umber_source::{Diagnostic, Span, counted, error};

use crate::operand::Operand;
use crate::{Resolved, Resolver};

/// No overload takes more than a `mat4x4` does.
pub(crate) const MOST_ARGUMENTS: usize = 16;

/// A longer list of the types that would fit is left to the overloads in the note.
const LISTED_TYPES: usize = 4;

/// Why a value must have a certain type.
#[derive(Clone, Copy)]
pub(crate) enum Because {
    Declared(Span),
    Assigned(Span),
    Returned(Span),
    Parameter(Span),
    Member(Span),
    Sibling(Span),
    Element,
}

impl Resolver<'_> {
    /// A type as messages about values show it: the author never wrote an abstract one.
    fn described(&self, ty: TypeId) -> String {
        match ty {
            TypeId::ABSTRACT_INT => "an integer".into(),
            TypeId::ABSTRACT_FLOAT => "a float".into(),
            _ => format!("`{}`", self.type_name(ty)),
        }
    }

    #[cold]
    pub(crate) fn wrong_type(&self, operand: Operand, ty: TypeId, because: Because) -> Diagnostic {
        let (expected, found) = (self.described(ty), self.described(operand.ty()));
        let error = error!(operand.span(), "expected {expected}, found {found}");
        let error = match because {
            Because::Declared(span) => error.related(span, "the declared type"),
            Because::Assigned(span) => error.related(span, format!("this is {expected}")),
            Because::Returned(span) => error.related(span, "the function's return type"),
            Because::Parameter(span) => {
                error.related(span, format!("this parameter is {expected}"))
            }
            Because::Member(span) => error.related(span, format!("this member is {expected}")),
            Because::Sibling(span) => error.related(span, format!("this element is {expected}")),
            Because::Element => error,
        };
        error.label(format!("this is {found}")).maybe_help(self.conversion_help(operand, ty))
    }

    /// How to get a value of type `wanted` out of `operand`, if there is a plain way.
    #[cold]
    pub(crate) fn conversion_help(&self, operand: Operand, wanted: TypeId) -> Option<String> {
        let (types, text, found) = (&self.program.types, self.quote(operand.span()), operand.ty());
        let is_primary = !text.contains([' ', '+', '-', '*', '/'])
            || text.starts_with('(') && text.ends_with(')');
        let primary = if is_primary { text.into() } else { format!("({text})") };
        let is_loaded = operand
            .node()
            .is_some_and(|node| matches!(self.body[node].kind, ExpressionKind::Load(_)));
        let concrete =
            wanted.scalar().map_or(wanted, |scalar| wanted.with_scalar(scalar.concrete()));
        let name = self.type_name(concrete);
        let is_same_element = || found.scalar()?.conversion_rank(concrete.scalar()?);
        Some(match (types[found], types[wanted]) {
            (Type::Pointer { store, .. }, _) if store == wanted => {
                format!("what it points at is `*{primary}`")
            }
            (_, Type::Pointer { store, .. }) if store == found && is_loaded => {
                format!("pass a pointer to it: `&{primary}`")
            }
            (_, Type::Pointer { store, .. }) if store == found => {
                "put it in a `var`, and pass that one's address".into()
            }
            (Type::Vector { scalar: Scalar::Bool, .. }, Type::Scalar(Scalar::Bool)) => {
                format!("reduce it with `all({text})` or `any({text})`")
            }
            (Type::Scalar(_), Type::Scalar(Scalar::Bool)) => {
                format!("compare it: `{primary} != 0`")
            }
            _ if found.scalar().is_none() || wanted.scalar().is_none() => return None,
            _ if found.with_scalar(wanted.scalar()?) == wanted => {
                format!("convert it: `{name}({text})`")
            }
            _ => match (found.width()?, wanted.width()?, is_same_element()?) {
                (1, ..) => format!("repeat it in each component: `{name}({text})`"),
                (from, to, _) if to < from => {
                    format!("`{primary}.{}` has that type", &"xyzw"[..to.into()])
                }
                (from, to, _) => {
                    format!("add the rest: `{name}({text}{})`", ", ...".repeat((to - from).into()))
                }
            },
        })
    }

    #[cold]
    pub(crate) fn no_overload<T>(
        &mut self,
        intrinsic: Intrinsic,
        template: Option<TypeId>,
        operands: &[Operand],
        span: Span,
    ) -> Resolved<T> {
        let types: Vec<TypeId> = operands.iter().map(|operand| operand.ty()).collect();
        let mismatch = explain_mismatch(intrinsic, template, &types, &self.program.types);
        let mut name = intrinsic.as_str().to_owned();
        name.extend(template.map(|template| format!("<{}>", self.type_name(template))));
        let error = match (intrinsic, mismatch.reason) {
            (Intrinsic::Unary(op), _) => return self.fail(self.bad_operand(op, operands[0], span)),
            (Intrinsic::Binary(op), _) => {
                return self.fail(self.bad_operands(op, operands[0], operands[1], span));
            }
            (Intrinsic::Construct(shape), _)
                if let Some(error) = self.wrong_size(shape, &name, operands, span) =>
            {
                return self.fail(error);
            }
            (_, Reason::Count { min, max }) => {
                let expected = if min == max {
                    counted(max, "argument")
                } else {
                    format!("{min} to {max} arguments")
                };
                error!(span, "`{name}` takes {expected} here, but is given {}", operands.len())
            }
            (_, Reason::Template { problem, allowed }) => {
                let name = intrinsic.as_str();
                let error = match problem {
                    TemplateProblem::Missing => {
                        error!(span, "`{name}` needs a type, as in `{name}<u32>(...)`")
                    }
                    TemplateProblem::Unexpected => {
                        error!(span, "the builtin `{name}` takes no template arguments")
                    }
                    TemplateProblem::Unsuitable => {
                        error!(
                            span,
                            "`{name}` cannot give `{}` here",
                            self.type_name(template.unwrap_or(TypeId::ERROR))
                        )
                    }
                };
                match one_of(&allowed) {
                    Some(allowed) => error.label(format!("the type must be {allowed}")),
                    None => error,
                }
            }
            (_, Reason::Argument { index, allowed, allowed_types, because }) => {
                // A constructor's conversions take too many types to list; its element type says enough.
                let element = template.filter(|_| matches!(intrinsic, Intrinsic::Construct(_)));
                let made_of =
                    element.map(|element| format!("made of `{}`", self.type_name(element)));
                self.bad_argument(
                    &name,
                    operands,
                    index,
                    one_of(&allowed).or(made_of),
                    &allowed_types,
                    because,
                )
            }
        };
        let nearest = mismatch.nearest.iter().take(3).map(|overload| format!("\n  {overload}"));
        let heading = if mismatch.nearest.len() == 1 {
            "its signature is"
        } else {
            "the nearest overloads are"
        };
        let mut error = error.note(format!("{heading}{}", nearest.collect::<String>()));
        error.notes.rotate_right(1);
        self.fail(error)
    }

    fn bad_argument(
        &self,
        name: &str,
        operands: &[Operand],
        index: usize,
        allowed: Option<String>,
        allowed_types: &[TypeId],
        because: Option<usize>,
    ) -> Diagnostic {
        let operand = operands[index];
        let types = operands
            .iter()
            .take(MOST_ARGUMENTS)
            .map(|operand| self.type_name(operand.ty()).to_string());
        let error = error!(
            operand.span(),
            "no overload of `{name}` takes ({})",
            types.collect::<Vec<_>>().join(", ")
        );
        let found = self.described(operand.ty());
        let error = match (because.map(|earlier| operands[earlier]), allowed) {
            (Some(earlier), Some(allowed)) => {
                let (earlier_ty, position) = (self.described(earlier.ty()), index + 1);
                let remark =
                    format!("this is {earlier_ty}, so argument {position} must be {allowed}");
                error.label(format!("this is {found}")).related(earlier.span(), remark)
            }
            (None, Some(allowed)) => error.label(format!("this is {found}, and must be {allowed}")),
            (_, None) => error.label(format!("{found} does not fit here")),
        };
        // The plainest repair keeps the shape, or else the element type.
        let mut candidates = allowed_types.to_vec();
        candidates.sort_by_key(|ty| {
            (ty.width() != operand.ty().width(), ty.scalar().is_some_and(Scalar::is_abstract))
        });
        error.maybe_help(candidates.into_iter().find_map(|ty| self.conversion_help(operand, ty)))
    }

    /// A vector constructor whose arguments do not add up to its size.
    fn wrong_size(
        &self,
        shape: Constructor,
        name: &str,
        operands: &[Operand],
        span: Span,
    ) -> Option<Diagnostic> {
        let Constructor::Vector(size) = shape else { return None };
        let given = operands
            .iter()
            .map(|operand| operand.ty().width().map(usize::from))
            .sum::<Option<usize>>()?;
        if given == usize::from(size) || given == 1 {
            return None;
        }
        let error = error!(span, "`{name}` needs {size} components, but is given {given}");
        let vectors = operands.iter().filter(|operand| operand.ty().is_vector()).take(4);
        let error = vectors.fold(error, |error, vector| {
            error.related(vector.span(), format!("this is {}", self.described(vector.ty())))
        });
        Some(match operands {
            [only] => error
                .maybe_help(self.conversion_help(*only, TypeId::vector(size, only.ty().scalar()?))),
            _ => error,
        })
    }

    fn bad_operand(&self, op: UnaryOp, operand: Operand, span: Span) -> Diagnostic {
        let text = self.quote(operand.span());
        let help = match (op, operand.ty().scalar()) {
            (UnaryOp::Negate, _) if operand.ty().is_matrix() => {
                Some(format!("write `{text} * -1.0`"))
            }
            (UnaryOp::Negate, Some(Scalar::U32)) => {
                let signed = self.type_name(operand.ty().with_scalar(Scalar::I32));
                Some(format!("write `-{signed}({text})`, or `0u - {text}` to wrap around"))
            }
            (UnaryOp::Not, _) if operand.ty().is_integer() => {
                Some(format!("compare it with `{text} == 0`, or flip its bits with `~`"))
            }
            (UnaryOp::Complement, Some(Scalar::Bool)) => Some("negate a `bool` with `!`".into()),
            _ => None,
        };
        error!(span, "`{}` cannot be applied to {}", op.as_str(), self.described(operand.ty()))
            .maybe_help(help)
    }

    fn bad_operands(&self, op: BinaryOp, left: Operand, right: Operand, span: Span) -> Diagnostic {
        let (left_ty, right_ty) = (self.described(left.ty()), self.described(right.ty()));
        let operator = self.find_between(op.as_str(), left.span(), right.span()).unwrap_or(span);
        error!(operator, "`{}` cannot be applied to {left_ty} and {right_ty}", op.as_str())
            .related(left.span(), format!("this is {left_ty}"))
            .related(right.span(), format!("this is {right_ty}"))
            .maybe_help(self.operator_help(op, left, right))
    }

    /// Where an operator stands between its operands, unless a comment could mislead.
    fn find_between(&self, operator: &str, left: Span, right: Span) -> Option<Span> {
        let (file, range) = self.sources.locate(Span::new(left.end, right.start))?;
        let between = &file.text()[range];
        let start = right.start - between.trim_start().len() as u32;
        let is_alone = between.trim().trim_end_matches('=') == operator.trim_end_matches('=');
        is_alone.then(|| Span::new(start, start + between.trim().len() as u32))
    }

    fn operator_help(&self, op: BinaryOp, left: Operand, right: Operand) -> Option<String> {
        for operand in [left, right] {
            match self.program.types[operand.ty()] {
                Type::Pointer { store, .. } => return self.conversion_help(operand, store),
                Type::Struct(_)
                    if let Some(first) = self.program.types.members(operand.ty()).first() =>
                {
                    let (whole, member) = (self.quote(operand.span()), self.name(first.name));
                    return Some(format!(
                        "no operator takes a struct; use a member, such as `{whole}.{member}`"
                    ));
                }
                Type::Atomic(_) => {
                    return Some("change an atomic with a builtin such as `atomicAdd`".into());
                }
                _ => {}
            }
        }
        let (left_scalar, right_scalar) = (left.ty().scalar()?, right.ty().scalar()?);
        if op.short_circuits() {
            let other = if left.ty() == TypeId::BOOL { right } else { left };
            return self.conversion_help(other, TypeId::BOOL);
        }
        if op.is_shift() {
            return self
                .conversion_help(right, left.ty().with_scalar(Scalar::U32))
                .filter(|_| left.ty().is_integer());
        }
        if left_scalar
            .conversion_rank(right_scalar)
            .or(right_scalar.conversion_rank(left_scalar))
            .is_none()
        {
            // Turning a float into an integer loses more than the other way round.
            let (from, to) = if right_scalar.is_float() && !left_scalar.is_float() {
                (left, right_scalar)
            } else {
                (right, left_scalar)
            };
            let help = self.conversion_help(from, from.ty().with_scalar(to))?;
            return Some(format!("WGSL never mixes number types by itself, so {help}"));
        }
        match (left.ty().width(), right.ty().width()) {
            (Some(left_width), Some(right_width)) if left_width != right_width => {
                let shrinks_left = left_width == 1 || right_width != 1 && left_width > right_width;
                let (from, to) = if shrinks_left { (left, right) } else { (right, left) };
                let scalar = if left_scalar.is_abstract() { right_scalar } else { left_scalar };
                self.conversion_help(from, to.ty().with_scalar(scalar))
            }
            _ if op == BinaryOp::Xor && left_scalar == Scalar::Bool => {
                Some("on `bool`, write `!=`".into())
            }
            _ if op == BinaryOp::Xor && left_scalar.is_float() => {
                Some("raise to a power with `pow(a, b)`".into())
            }
            (None, Some(2..)) if op == BinaryOp::Multiply => {
                let columns = self.program.types.part_count(left.ty())? as u8;
                let help = self.conversion_help(right, TypeId::vector(columns, left_scalar))?;
                Some(format!("the vector needs one component for each column; {help}"))
            }
            (None, _) | (_, None) if op == BinaryOp::Multiply => {
                Some("a `matCxR` takes a `vecC` on its right, or a `vecR` on its left".into())
            }
            _ => None,
        }
    }
}

fn one_of(types: &[String]) -> Option<String> {
    let concrete: Vec<&String> = types.iter().filter(|name| !name.contains("abstract")).collect();
    (1..=LISTED_TYPES).contains(&concrete.len()).then(|| umber_source::list_of(concrete, "or"))
}
