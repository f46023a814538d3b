//! Constants, and specialization constants, which become overrides.

use half::f16;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use spirv::{Decoration, Op};
use umber_program::{
    Category, ExpressionId, ExpressionKind, Number, Override, OverrideId, Scalar, TypeId,
};
use umber_source::{Symbol, warning};

use crate::errors::STORED_POINTER;
use crate::function::Value;
use crate::module::Instruction;
use crate::nodes::Atom;
use crate::{Read, Reader};

/// The overrides that have been declared, by their ids.
pub(crate) type OverrideIds = FxHashMap<u16, OverrideId>;

impl<'a> Reader<'a> {
    /// The value of something that is defined outside functions. One that is not a WGSL constant,
    /// such as a vector of overrides, is built again for each use.
    pub(crate) fn module_value(&mut self, definition: &'a Instruction<'a>) -> Read<ExpressionId> {
        self.spend(definition.operands.len())?;
        let value = self.nested(|this| this.constant_expression(definition))?;
        if let Some(constant) = self.build.body.constant(value).filter(|_| !self.uses_defaults) {
            self.values[definition.index()] = Value::Constant(constant);
            if self.build.ty(value).scalar().is_none()
                && let Some(name) = self.identifier(self.module.notes(definition).name)
            {
                self.build.program.constants.set_name(constant, name);
            }
        }
        Ok(value)
    }

    fn constant_expression(&mut self, constant: &'a Instruction<'a>) -> Read<ExpressionId> {
        use Op::*;
        let value = match constant.op {
            ConstantTrue | SpecConstantTrue => self.build.value(true),
            ConstantFalse | SpecConstantFalse => self.build.value(false),
            Constant | SpecConstant => {
                let (ty, [bits]) = (self.value_type(constant.ty)?, constant.first()?);
                self.number(ty, bits)?
            }
            ConstantNull | Undef => {
                let ty = self.local_type(constant.ty)?;
                self.build.zero(ty)
            }
            ConstantComposite | SpecConstantComposite => {
                let ty = self.local_type(constant.ty)?;
                let parts: SmallVec<[_; 4]> = self.all_values(constant.operands)?;
                self.construct(ty, &parts)?
            }
            SpecConstantOp => {
                let ([opcode], operands) = constant.split()?;
                let Some(op) = Op::from_u32(opcode) else { return Err(constant.unsupported()) };
                let ty = self.local_type(constant.ty)?;
                self.operation(&constant.wrapping(op, operands), ty)?
            }
            Variable => return self.lacks(STORED_POINTER),
            _ if constant.ty != 0 && constant.op != Function => return Err(constant.unsupported()),
            _ => return self.invalid("an operand is not a value"),
        };
        let ty = self.value_type(constant.ty)?;
        self.expect(value, ty)
    }

    /// The number that has these bits.
    fn number(&mut self, ty: TypeId, bits: u32) -> Read<ExpressionId> {
        let number = match ty {
            TypeId::U32 => Number::Int(bits.into()),
            TypeId::I32 => Number::Int((bits as i32).into()),
            TypeId::F32 => Number::Float(f32::from_bits(bits).into()),
            TypeId::F16 => Number::Float(f16::from_bits(bits as u16).to_f64()),
            _ => return self.mistyped(),
        };
        if number.float().is_finite() {
            return Ok(self.build.filled(ty, number));
        }
        if !self.function.is_open {
            return self.lacks("override that is infinite or not a number");
        }
        // No constant is an infinity or a NaN, so the bits become one when the shader runs.
        let whole = if ty == TypeId::F16 { TypeId::vector(2, Scalar::F16) } else { ty };
        let value = self.bitcast(whole, bits)?;
        if whole == ty { Ok(value) } else { self.member(value, 0) }
    }

    /// Declares a scalar specialization constant, or the scalar result of an operation on some.
    pub(crate) fn declare_override(
        &mut self,
        constant: &'a Instruction<'a>,
        ids: &mut OverrideIds,
    ) -> Read {
        if !self.value_type(constant.ty)?.is_scalar() {
            return Ok(());
        }
        self.uses_defaults = true;
        let default = self.constant_expression(constant);
        self.uses_defaults = false;
        if let Some(default) = default.ok().and_then(|it| self.build.body.constant(it)) {
            self.defaults.insert(constant.result, default);
        }

        let value = self.constant_expression(constant)?;
        let spec_id = self.module.notes(constant).get(Decoration::SpecId);
        let id = spec_id.and_then(|id| u16::try_from(id).ok());
        self.values[constant.index()] = match (self.build.body.constant(value), spec_id) {
            // The host cannot set it.
            (Some(known), None) => {
                self.defaults.remove(&constant.result);
                Value::Constant(known)
            }
            _ if let Some(&first) = id.and_then(|id| ids.get(&id)) => {
                let ty = self.build.ty(value);
                if self.build.program.overrides[first].ty != ty {
                    return self.lacks("overrides of two types that share an id");
                }
                Value::Override(first)
            }
            _ => {
                let fallback = match spec_id {
                    Some(spec_id) => format!("constant{spec_id}"),
                    None => format!("derived{}", self.build.program.overrides.len()),
                };
                let name = self.name_or(constant, &fallback);
                let declared = self.add_override(name, id, value)?;
                ids.extend(id.map(|id| (id, declared)));
                Value::Override(declared)
            }
        };
        if let (Some(spec_id), None) = (spec_id, id) {
            let warning = warning!(constant.span, "the `SpecId` {spec_id} is dropped");
            self.warn(warning.note("an `@id` is at most 65535; set this override by its name"));
        }
        Ok(())
    }

    pub(crate) fn add_override(
        &mut self,
        mut name: Symbol,
        id: Option<u16>,
        value: ExpressionId,
    ) -> Read<OverrideId> {
        let (ty, span) = (self.build.ty(value), self.build.span);
        if !ty.is_scalar() || self.build.body[value].category > Category::Override {
            return self.lacks("override that this operation can give");
        }
        // The host finds an override by its name, so that must be its own and hide nothing.
        while umber_intrinsics::NAMES.get(&self.build.program.names[name]).is_some()
            || !self.instances.host_names.insert(name)
        {
            name = self.suffixed(name, self.build.program.overrides.len());
        }
        let declared = Override { name, ty, id, initializer: Some(value), span };
        Ok(self.build.program.overrides.add(declared))
    }

    /// The value of the override that the specialization constant `id` has become.
    pub(crate) fn override_value(&mut self, id: u32, declared: OverrideId) -> Read<ExpressionId> {
        match self.defaults.get(&id) {
            _ if !self.uses_defaults => Ok(self.build.value(Atom::Override(declared))),
            Some(&default) => Ok(self.build.constant(default)),
            None => self.invalid("a specialization constant has no default"),
        }
    }

    /// The name of the override that an expression is, if it is no more.
    pub(crate) fn override_name(&self, value: ExpressionId) -> Option<Symbol> {
        match self.build.body[value].kind {
            ExpressionKind::Override(id) => Some(self.build.program.overrides[id].name),
            _ => None,
        }
    }
}
