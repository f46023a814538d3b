//! Calls and parameters.
//!
//! The WGSL type of a pointer or a texture depends on the variable that it comes from. So a function
//! is translated once for each list of argument types that it is called with, which is mostly one.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use spirv::{Op, StorageClass};
use umber_program::{
    ExpressionId, ExpressionKind, Function, FunctionId, Io, LocalId, LocalKind, Parameter,
    StatementKind, Traits, TypeId,
};
use umber_source::{Symbol, limits};

use super::values::{Effect, Root, Value};
use crate::handles::{Handles, is_handle};
use crate::layout::Stored;
use crate::module::Instruction;
use crate::usage::Uses;
use crate::{Read, Reader};

/// What is passed for one SPIR-V parameter.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Argument {
    Value(TypeId),
    /// A WGSL pointer, or the value behind a pointer that the function only reads.
    Pointer(Stored),
    Handles(Handles<TypeId>),
}

/// The number of a SPIR-V function, and what is passed to it.
type Signature = (usize, SmallVec<[Argument; 4]>);

/// The WGSL functions that have been declared.
#[derive(Default)]
pub(crate) struct Instances {
    known: FxHashMap<Signature, FunctionId>,
    untranslated: VecDeque<(FunctionId, Signature)>,
    /// The functions that invert each type of matrix.
    pub(super) inverses: FxHashMap<TypeId, FunctionId>,
    /// The names of the entry points and the overrides.
    pub(crate) host_names: FxHashSet<Symbol>,
}

impl Instances {
    pub(super) fn next(&mut self) -> Option<(FunctionId, Signature)> {
        self.untranslated.pop_front()
    }
}

impl<'a> Reader<'a> {
    fn parameters(&self, number: usize) -> impl Iterator<Item = &'a Instruction<'a>> + use<'a> {
        self.module.function(number)[1..].iter().take_while(|it| it.op == Op::FunctionParameter)
    }

    pub(super) fn call(&mut self, call: &'a Instruction<'a>) -> Read {
        let ([callee], ids) = call.split()?;
        let number = self.module.function_number(callee, call.span)?;
        if ids.len() > limits::PARAMETERS {
            return self.exceeds(limits::PARAMETERS, "parameters");
        } else if self.parameters(number).take(ids.len() + 1).count() != ids.len() {
            return self.invalid("this call has the wrong number of arguments");
        }
        let (mut arguments, mut values) = (SmallVec::new(), SmallVec::<[_; 8]>::new());
        for (&id, parameter) in ids.iter().zip(self.parameters(number)) {
            let ty = self.definition(parameter.ty)?;
            arguments.push(if self.module.pointee(parameter.ty).is_some_and(is_handle) {
                let handles = self.handles(id)?;
                values.extend(handles.texture.into_iter().chain(handles.sampler));
                Argument::Handles(handles.map(|handle| self.build.ty(handle)))
            } else if ty.op == Op::TypePointer {
                let is_copied = self.may_copy(id, parameter, ids)?;
                let (value, stored) = self.pointer_argument(id, is_copied)?;
                values.push(value);
                Argument::Pointer(stored)
            } else {
                let (ty, value) = (self.local_type(parameter.ty)?, self.value(id)?);
                values.push(self.expect(value, ty)?);
                Argument::Value(ty)
            });
        }
        for index in self.usage.inputs_needed_by(number) {
            let input = &self.module.instructions[index];
            let (ty, value) = (self.input_type(input)?, self.load(input.result)?);
            values.push(self.expect(value, ty)?);
        }
        if values.len() > limits::PARAMETERS {
            return self.exceeds(limits::PARAMETERS, "parameters");
        }
        let function = self.instance((number, arguments))?;
        self.flush();
        let (ty, value) = (self.value_type(call.ty)?, self.build.call(function, &values[..]));
        if self.build.ty(self.expect(value, ty)?) == TypeId::VOID {
            self.emit(StatementKind::Evaluate(value));
        } else {
            self.note(Effect::Writes);
            self.define(call, value);
        }
        Ok(())
    }

    /// Whether the value behind `argument` may be passed, since nothing changes it during the call.
    fn may_copy(&self, argument: u32, parameter: &Instruction<'_>, all: &[u32]) -> Read<bool> {
        let root = |id| self.module.get(id).map(|pointer| self.usage.root(pointer));
        let is_alone = all.iter().filter(|&&other| root(other) == root(argument)).count() == 1;
        let is_own = self.definition(parameter.ty)?.first()? == [StorageClass::Function as u32];
        Ok(is_own && is_alone && !self.usage.of_variable(parameter).contains(Uses::WRITTEN))
    }

    fn pointer_argument(&mut self, id: u32, is_copied: bool) -> Read<(ExpressionId, Stored)> {
        let (place, body) = (self.place(id)?, &self.build.body);
        let expression = body[place.expression];
        let is_small = !self.types().has(expression.ty, Traits::HAS_ARRAY);
        if is_copied && is_small || !expression.category.is_place() {
            let value = self.load_place(place)?;
            return Ok((value, Stored::plain(self.build.ty(value))));
        }
        let holder = body.towards_root(place.expression).map(|base| body[base].ty);
        if !place.rest.is_empty() || holder.is_some_and(TypeId::is_vector) {
            return self.lacks("pointers to the components of vectors, or into row-major matrices");
        }
        let pointer = match expression.kind {
            ExpressionKind::Indirection(pointer) => {
                self.build.body.blank(place.expression);
                pointer
            }
            _ => self.build.address_of(place.expression),
        };
        Ok((pointer, Stored { ty: self.build.ty(pointer), layout: place.layout }))
    }

    fn instance(&mut self, signature: Signature) -> Read<FunctionId> {
        if let Some(&known) = self.instances.known.get(&signature) {
            return Ok(known);
        }
        let definition = &self.module.function(signature.0)[0];
        let (name, result) =
            (self.name_or(definition, "function"), self.value_type(definition.ty)?);
        if result != TypeId::VOID {
            self.check_local_type(result)?;
        }
        let function = Function { span: definition.span, ..Function::new(name, result) };
        let id = self.build.program.functions.add(function);
        self.instances.untranslated.push_back((id, signature.clone()));
        self.instances.known.insert(signature, id);
        Ok(id)
    }

    pub(super) fn declare_parameters(&mut self, number: usize, arguments: &[Argument]) -> Read {
        for (parameter, &argument) in self.parameters(number).zip(arguments) {
            self.build.span = parameter.span;
            let name = self.name_or(parameter, "parameter");
            self.values[parameter.index()] = match argument {
                Argument::Value(ty) => Value::Local(self.parameter(name, ty)),
                Argument::Pointer(Stored { ty, layout }) => {
                    Value::Pointer(Root::Local(self.parameter(name, ty)), layout)
                }
                Argument::Handles(types) => {
                    let texture = types.texture.map(|ty| self.parameter(name, ty));
                    let name =
                        if texture.is_some() { self.suffixed(name, "sampler") } else { name };
                    let sampler = types.sampler.map(|ty| self.parameter(name, ty));
                    Value::Handles(Handles { texture, sampler }.map(Root::Local))
                }
            };
        }
        for index in self.usage.inputs_needed_by(number) {
            let input = &self.module.instructions[index];
            let (name, ty) =
                (self.variable_name(input, self.held_type(input)?), self.input_type(input)?);
            self.values[index] = Value::Pointer(Root::Local(self.parameter(name, ty)), None);
            self.function.borrowed.push(index);
        }
        Ok(())
    }

    fn input_type(&mut self, input: &Instruction<'_>) -> Read<TypeId> {
        self.local_type(self.held_type(input)?.result)
    }

    fn parameter(&mut self, name: Symbol, ty: TypeId) -> LocalId {
        let local = self.add_local(name, LocalKind::Parameter, ty, None);
        let function = &mut self.build.program.functions[self.build.function];
        function.parameters.push(Parameter { local, io: Io::NONE });
        local
    }
}
