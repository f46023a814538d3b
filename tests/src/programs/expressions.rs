//! Expressions, and the places that they load from.

use std::rc::Rc;

use super::machine::{Machine, Scalar, Type, Value};
use super::operations::{self, Operand, Operation, number};
use super::{Generator, Kind, Name};

const EDGES: [u32; 10] = [0, 1, 2, 31, 32, 33, u32::MAX, 1 << 31, (1 << 31) - 1, 0xffff_fff9];

/// A value, or a place whose closure gives its address.
#[derive(Clone)]
pub(super) struct Expression {
    pub(super) text: String,
    pub(super) run: Rc<dyn Fn(&mut Machine) -> Value>,
    pub(super) is_constant: bool,
}

impl Expression {
    pub(super) fn new(text: String, run: impl Fn(&mut Machine) -> Value + 'static) -> Self {
        Self { text, run: Rc::new(run), is_constant: false }
    }

    /// Evaluates `operands` from left to right. It is constant if they all are.
    fn of(
        text: String,
        operands: Vec<Self>,
        compute: impl Fn(Vec<Value>) -> Value + 'static,
    ) -> Self {
        let is_constant = operands.iter().all(|operand| operand.is_constant);
        let run = move |machine: &mut Machine| {
            compute(operands.iter().map(|it| (it.run)(machine)).collect())
        };
        Self { is_constant, ..Self::new(text, run) }
    }

    pub(super) fn literal(scalar: Scalar, word: u32) -> Self {
        let text = match scalar {
            Scalar::Bool => (word != 0).to_string(),
            Scalar::I32 if word >> 31 == 1 => format!("i32({})", word.cast_signed()),
            Scalar::I32 => format!("{word}i"),
            Scalar::U32 => format!("{word}u"),
        };
        Self::of(text, Vec::new(), move |_| Value::Word(word))
    }

    /// The place of a variable or of a pointer's target, or else the value of a name.
    pub(super) fn named(&Name { ref text, slot, kind, .. }: &Name) -> Self {
        match kind {
            Kind::Value => Self::new(text.clone(), move |machine| machine.slots[slot].clone()),
            Kind::Pointer => {
                Self::new(format!("(*{text})"), move |machine| machine.slots[slot].clone())
            }
            Kind::Global | Kind::Local => {
                Self::new(text.clone(), move |_| Value::Address(vec![slot]))
            }
        }
    }

    pub(super) fn index(self, index: Self) -> Self {
        let text = format!("{}[{}]", self.text, index.text);
        Self::of(text, vec![self, index], |x| x[0].clone().part(x[1].word() as usize))
    }

    pub(super) fn loaded(self) -> Self {
        Self::new(self.text, move |machine| {
            let address = (self.run)(machine);
            machine.at(&address).clone()
        })
    }

    pub(super) fn constant(&self) -> Option<Value> {
        self.is_constant.then(|| (self.run)(&mut Machine::new(0)))
    }

    pub(super) fn apply(operation: Operation, scalar: Scalar, operands: Vec<Self>) -> Self {
        let text = match (operation.spelling, &operands[..]) {
            (name, _) if name.starts_with(char::is_alphabetic) => {
                format!("{name}({})", list(&operands))
            }
            (operator, [only]) => format!("({operator}{})", only.text),
            (operator, both) => format!("({} {operator} {})", both[0].text, both[1].text),
        };
        Self::of(text, operands, move |values| operation.apply(scalar, &values))
    }
}

pub(super) fn list(expressions: &[Expression]) -> String {
    Vec::from_iter(expressions.iter().map(|it| it.text.as_str())).join(", ")
}

impl Generator {
    pub(super) fn expression(&mut self, ty: &Type, depth: u32) -> Expression {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(ty, 0) };
        let made = match (self.rng.u8(..12), ty) {
            (0 | 1, _) => Some(self.leaf(ty, depth)),
            (2 | 3, _) => self.call_for(ty, depth),
            (4, _) => self.part_of_value(ty, depth),
            (5, &Type::Numbers(scalar, width)) => Some(self.conversion(scalar, width, depth)),
            (6, &Type::Numbers(_, width)) => Some(self.selection(ty, width, depth)),
            (7, _) if !self.parts(ty).is_empty() => Some(self.construction(ty, depth)),
            (_, &Type::Numbers(Scalar::Bool, width)) => self.condition(width, depth),
            (choice, &Type::Numbers(scalar, width)) => {
                let operation = match choice {
                    7 if scalar == Scalar::I32 => operations::NEGATION,
                    8 => self.pick(operations::BUILTINS),
                    _ => self.pick(operations::OPERATORS),
                };
                self.operation(operation, scalar, width, depth)
            }
            _ => None,
        };
        made.unwrap_or_else(|| self.leaf(ty, depth))
    }

    /// A part of something in scope, or else a literal or a constructor.
    fn leaf(&mut self, ty: &Type, depth: u32) -> Expression {
        if !self.is_constant
            && self.rng.u8(..5) > 0
            && let Some((kind, part)) = self.part_in_scope(ty, depth, |_| true)
        {
            return if kind == Kind::Value { part } else { part.loaded() };
        }
        match *ty {
            Type::BOOL => Expression::literal(Scalar::Bool, self.rng.u32(..2)),
            Type::Numbers(scalar, 1) => {
                let words =
                    [self.pick(&EDGES), self.rng.u32(..), self.rng.u32(..10), self.rng.u32(..1000)];
                Expression::literal(scalar, self.pick(&words))
            }
            _ => self.construction(ty, 0),
        }
    }

    fn contains(&self, whole: &Type, ty: &Type) -> bool {
        whole == ty || self.parts(whole).iter().any(|part| self.contains(part, ty))
    }

    /// A place or a value of type `ty`, within a name of a kind that `is_wanted`.
    pub(super) fn part_in_scope(
        &mut self,
        ty: &Type,
        depth: u32,
        is_wanted: fn(Kind) -> bool,
    ) -> Option<(Kind, Expression)> {
        let names =
            self.scope.iter().filter(|name| is_wanted(name.kind) && self.contains(&name.ty, ty));
        let name = self.rng.choice(Vec::from_iter(names.cloned()))?;
        Some((name.kind, self.descend(Expression::named(&name), &name.ty, ty, depth)))
    }

    fn part_of_value(&mut self, ty: &Type, depth: u32) -> Option<Expression> {
        let whole =
            Some(self.any_type()).filter(|whole| whole != ty && self.contains(whole, ty))?;
        let value = self.construction(&whole, depth);
        Some(self.descend(value, &whole, ty, depth))
    }

    fn descend(&mut self, base: Expression, whole: &Type, ty: &Type, depth: u32) -> Expression {
        if whole == ty {
            return base;
        }
        let parts = self.parts(whole);
        let fitting =
            Vec::from_iter((0..parts.len()).filter(|&index| self.contains(&parts[index], ty)));
        let index = self.pick(&fitting);
        let part = match whole {
            Type::Struct(_) | Type::Numbers(..)
                if matches!(whole, Type::Struct(_)) || self.rng.bool() =>
            {
                let name = if let Type::Struct(_) = whole {
                    format!("m{index}")
                } else {
                    "xyzw"[index..=index].into()
                };
                Expression::of(format!("{}.{name}", base.text), vec![base], move |x| {
                    x[0].clone().part(index)
                })
            }
            _ if self.rng.bool() => base.index(Expression::literal(Scalar::I32, index as u32)),
            _ => {
                let operands = vec![
                    self.expression(&Type::U32, depth),
                    Expression::literal(Scalar::U32, parts.len() as u32),
                ];
                base.index(Expression::apply(operations::OPERATORS[4], Scalar::U32, operands))
            }
        };
        self.descend(part, &parts[index], ty, depth)
    }

    fn construction(&mut self, ty: &Type, depth: u32) -> Expression {
        let parts: Vec<_> =
            self.parts(ty).iter().map(|part| self.expression(part, depth)).collect();
        Expression::of(format!("{ty}({})", list(&parts)), parts, Value::Parts)
    }

    /// The operands after `first`, unless they would be an error. `None` is not constant.
    pub(super) fn operands(
        &mut self,
        operation: Operation,
        scalar: Scalar,
        width: u32,
        first: Option<Value>,
        depth: u32,
    ) -> Option<Vec<Expression>> {
        let operand = |role: &Operand| {
            let ty = match role {
                Operand::SameOrScalar if self.rng.bool() => Type::Numbers(scalar, 1),
                Operand::Same | Operand::SameOrScalar => Type::Numbers(scalar, width),
                Operand::Counts => Type::Numbers(Scalar::U32, width),
                Operand::Count => Type::U32,
            };
            self.expression(&ty, depth)
        };
        let operands: Vec<_> = operation.more.iter().map(operand).collect();
        let constants: Vec<_> =
            std::iter::once(first).chain(operands.iter().map(Expression::constant)).collect();
        (!operation.refuses(scalar, width, &constants)).then_some(operands)
    }

    fn operation(
        &mut self,
        operation: Operation,
        scalar: Scalar,
        width: u32,
        depth: u32,
    ) -> Option<Expression> {
        let first = self.expression(&Type::Numbers(scalar, width), depth);
        let more = self.operands(operation, scalar, width, first.constant(), depth)?;
        Some(Expression::apply(operation, scalar, [vec![first], more].concat()))
    }

    fn condition(&mut self, width: u32, depth: u32) -> Option<Expression> {
        let (operation, scalar) = match self.rng.u8(..6) {
            0 | 1 if width == 1 => return Some(self.short_circuit(depth)),
            0 => (operations::NOT, Scalar::Bool),
            2 => (self.pick(&operations::LOGICAL), Scalar::Bool),
            _ => (self.pick(operations::COMPARISONS), self.pick(&[Scalar::I32, Scalar::U32])),
        };
        self.operation(operation, scalar, width, depth)
    }

    fn short_circuit(&mut self, depth: u32) -> Expression {
        let [left, right] = [(); 2].map(|()| self.expression(&Type::BOOL, depth));
        let (operator, deciding) = self.pick(&[("&&", 0), ("||", 1)]);
        let is_constant = left.is_constant && right.is_constant;
        let text = format!("({} {operator} {})", left.text, right.text);
        let run = move |machine: &mut Machine| match (left.run)(machine) {
            first if first.word() == deciding => first,
            _ => (right.run)(machine),
        };
        Expression { is_constant, ..Expression::new(text, run) }
    }

    fn selection(&mut self, ty: &Type, width: u32, depth: u32) -> Expression {
        let condition = Type::Numbers(Scalar::Bool, self.pick(&[1, width]));
        let operands = Vec::from([ty, ty, &condition].map(|ty| self.expression(ty, depth)));
        Expression::of(format!("select({})", list(&operands)), operands, |x| {
            let words = [0, 1, 2].map(|index| x[index].words());
            let chosen = |index| words[words[2][index % words[2].len()] as usize][index];
            Value::of((0..words[0].len()).map(chosen).collect())
        })
    }

    /// A conversion, a trip through `f32` that is exact, or a swizzle.
    fn conversion(&mut self, to: Scalar, width: u32, depth: u32) -> Expression {
        let (ty, from) =
            (Type::Numbers(to, width), self.pick(&[Scalar::Bool, Scalar::I32, Scalar::U32]));
        if width > 1 && self.rng.bool() {
            let picked: Vec<usize> = (0..width).map(|_| self.rng.usize(..3)).collect();
            let base = self.expression(&Type::Numbers(to, 3), depth);
            let text = format!(
                "{}.{}",
                base.text,
                String::from_iter(picked.iter().map(|&it| &"xyz"[it..=it]))
            );
            return Expression::of(text, vec![base], move |x| {
                Value::of(picked.iter().map(|&it| x[0].words()[it]).collect())
            });
        }
        let value = self.expression(&Type::Numbers(from, width), depth);
        let is_float = to == Scalar::I32 && from != Scalar::Bool && self.rng.bool();
        let float = if width == 1 { "f32".into() } else { format!("vec{width}f") };
        let text = if is_float {
            format!("{ty}({float}({} % 4096) * 0.75 - 9)", value.text)
        } else {
            format!("{ty}({})", value.text)
        };
        let convert = move |word| match to {
            _ if is_float => ((number(word, from) % 4096) as f32 * 0.75 - 9.0) as i32 as u32,
            Scalar::Bool => u32::from(word != 0),
            _ => word,
        };
        Expression::of(text, vec![value], move |x| {
            Value::of(x[0].words().into_iter().map(convert).collect())
        })
    }
}
