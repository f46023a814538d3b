//! What is declared outside functions: resources, other variables, and overrides.

use spirv::{BuiltIn, Decoration, ExecutionModel, Op, StorageClass};
use umber_program::{Access, AddressSpace, Binding, Count, Global, GlobalId, Size, Traits, TypeId};
use umber_source::Symbol;

use crate::constants::OverrideIds;
use crate::errors::{lacks, spelled};
use crate::function::{Root, Value};
use crate::handles::is_handle;
use crate::layout::{Rules, Stored, ValueType};
use crate::module::Instruction;
use crate::usage::Uses;
use crate::{Read, Reader};

impl<'a> Reader<'a> {
    pub(crate) fn declarations(&mut self) -> Read {
        use Op::*;
        let (mut ids, mut has_vertex_stage) = (OverrideIds::default(), false);
        for instruction in self.module.declarations() {
            self.build.span = instruction.span;
            match instruction.op {
                EntryPoint => {
                    self.stage(instruction)?;
                    has_vertex_stage |= instruction.first()? == [ExecutionModel::Vertex as u32];
                }
                SpecConstantTrue | SpecConstantFalse | SpecConstant | SpecConstantOp => {
                    self.declare_override(instruction, &mut ids)?;
                }
                Variable => {
                    // What WGSL cannot declare does no harm if nothing uses it.
                    let outcome = self.global(instruction, has_vertex_stage);
                    if self.usage.of_variable(instruction).contains(Uses::NAMED) {
                        outcome?;
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The type that a variable holds.
    pub(crate) fn held_type(&self, variable: &Instruction<'_>) -> Read<&'a Instruction<'a>> {
        match self.definition(variable.ty)? {
            &Instruction { op: Op::TypePointer, operands: &[_, held], .. } => self.definition(held),
            _ => self.invalid("the type of a variable must be a pointer"),
        }
    }

    fn global(&mut self, variable: &'a Instruction<'a>, has_vertex_stage: bool) -> Read {
        use StorageClass::*;
        let ([class], ty) = (variable.first()?, self.held_type(variable)?);
        let uses = self.usage.of_variable(variable);
        let is_array = matches!(ty.op, Op::TypeArray | Op::TypeRuntimeArray);
        let space = match StorageClass::from_u32(class) {
            Some(UniformConstant | Uniform | StorageBuffer) if is_array => {
                return Err(lacks(variable.span, "arrays of textures, samplers or buffers")
                    .help("give each a binding of its own, or use a texture with layers"));
            }
            Some(UniformConstant) if is_handle(ty) => return self.handle_variable(variable, ty),
            Some(UniformConstant) => {
                self.value_type(ty.result)?;
                return self.lacks("uniforms outside a buffer");
            }
            Some(Uniform) if !self.module.notes(ty).has(Decoration::BufferBlock) => {
                AddressSpace::Uniform
            }
            Some(Uniform | StorageBuffer) => AddressSpace::Storage,
            Some(PushConstant) => AddressSpace::Immediate,
            Some(Workgroup) if self.module.notes(ty).has(Decoration::Block) => {
                return self.lacks(
                    "workgroup variables that overlap (`WorkgroupMemoryExplicitLayoutKHR`)",
                );
            }
            Some(Workgroup) => AddressSpace::Workgroup,
            // An entry point keeps the inputs and outputs that no other function names.
            Some(Input | Output) if !uses.contains(Uses::SHARED) => return Ok(()),
            Some(Input | Output | Private) => AddressSpace::Private,
            _ => {
                let class = spelled(StorageClass::from_u32, class);
                return self.lacks(format_args!("address space for the storage class {class}"));
            }
        };
        let stored = self.global_type(variable, ty, space)?;
        // A vertex shader may not have a writable buffer, and GLSL's are writable by default.
        let is_read_only = space == AddressSpace::Storage
            && !uses.contains(Uses::WRITTEN)
            && (has_vertex_stage || self.is_declared_read_only(variable, ty));
        let access = match space {
            AddressSpace::Storage if !is_read_only => Access::ReadWrite,
            _ => space.default_access(),
        };
        let name = self.variable_name(variable, ty);
        let global = self.add_global(variable, name, stored.ty, space, access)?;
        self.values[variable.index()] = Value::Pointer(Root::Global(global), stored.layout);
        if let (AddressSpace::Private, Some(&value)) = (space, variable.operands.get(1)) {
            match self.value(value).ok().filter(|&it| self.build.body.constant(it).is_some()) {
                Some(value) if self.build.ty(value) == stored.ty => {
                    self.build.program.globals[global].initializer = Some(value);
                }
                _ => self.late_initializers.push(variable),
            }
        }
        Ok(())
    }

    fn is_declared_read_only(&self, variable: &Instruction<'_>, ty: &Instruction<'_>) -> bool {
        let mut members = (0..ty.operands.len()).map(|index| self.module.member_notes(ty, index));
        self.module.notes(variable).has(Decoration::NonWritable)
            || members.all(|notes| notes.has(Decoration::NonWritable))
    }

    /// A block with no instance name is named after its type.
    pub(crate) fn variable_name(
        &mut self,
        variable: &Instruction<'_>,
        ty: &Instruction<'_>,
    ) -> Symbol {
        let notes = self.module.notes(variable);
        if let Some(name) = self.identifier(notes.name) {
            return name;
        } else if let Some(name) = self.identifier(self.module.notes(ty).name) {
            return self.suffixed(name, "data");
        }
        self.symbol(&match (notes.get(Decoration::Binding), notes.get(Decoration::Location)) {
            (Some(binding), _) => format!("binding{binding}"),
            (_, Some(location)) => format!("location{location}"),
            _ => match notes.get(Decoration::BuiltIn).and_then(BuiltIn::from_u32) {
                Some(builtin) => format!("gl_{builtin:?}"),
                None => "global".into(),
            },
        })
    }

    fn global_type(
        &mut self,
        variable: &Instruction<'_>,
        ty: &'a Instruction<'a>,
        space: AddressSpace,
    ) -> Read<Stored> {
        use AddressSpace::*;
        let atomics = self.usage.atomics_of(variable);
        if atomics.is_some() && !matches!(space, Storage | Workgroup) {
            return self.lacks("atomics outside storage buffers and workgroup memory");
        }
        let is_explicit = matches!(space, Uniform | Storage | Immediate);
        let rules =
            Rules { is_explicit, is_immediate: space == Immediate, atomics, ..Rules::default() };
        let stored = match (space, ty.op, ty.operands) {
            (Private, ..) => self.private_type(variable, ty)?,
            (Workgroup, Op::TypeArray, &[element, length])
                if self.defaults.contains_key(&length) =>
            {
                let (element, value) = (self.stored(element, rules)?, self.value(length)?);
                if !self.build.ty(value).is_integer() {
                    return self.mistyped();
                }
                let size = Size { value, name: self.override_name(value) };
                let count = Count::Override(self.build.program.types.sizes.add(size));
                self.elements(ValueType::Of(ty.result), element, count, None, rules)?
            }
            _ => self.stored(ty.result, rules)?,
        };
        let needs = match space {
            Storage => Traits::HOST_SHAREABLE,
            Uniform | Immediate => Traits::HOST_SHAREABLE | Traits::CONSTRUCTIBLE,
            _ => Traits::FIXED_FOOTPRINT,
        };
        if !self.types().has(stored.ty, needs) {
            let name = self.build.program.type_name(stored.ty);
            return self.lacks(format_args!("`var<{space}>` that holds a `{name}`"));
        } else if space != Storage {
            self.check_array_lengths(stored.ty)?;
        }
        Ok(stored)
    }

    fn handle_variable(&mut self, variable: &Instruction<'_>, ty: &Instruction<'_>) -> Read {
        let (types, mut name) =
            (self.handle_types(variable, ty)?, self.variable_name(variable, ty));
        let (space, access) = (AddressSpace::Handle, AddressSpace::Handle.default_access());
        let mut handles = types.map(|_| GlobalId::new(0));
        if let Some(texture) = types.texture {
            handles.texture = Some(self.add_global(variable, name, texture, space, access)?);
            name = self.suffixed(name, "sampler");
        }
        if let Some(sampler) = types.sampler {
            handles.sampler = Some(self.add_global(variable, name, sampler, space, access)?);
            self.split_samplers.extend(handles.texture.and(handles.sampler));
        }
        self.values[variable.index()] = Value::Handles(handles.map(Root::Global));
        Ok(())
    }

    fn add_global(
        &mut self,
        variable: &Instruction<'_>,
        name: Symbol,
        ty: TypeId,
        space: AddressSpace,
        access: Access,
    ) -> Read<GlobalId> {
        use AddressSpace::*;
        let notes = self.module.notes(variable);
        let group = notes.get(Decoration::DescriptorSet).unwrap_or(0);
        let binding = match (space, notes.get(Decoration::Binding)) {
            (Uniform | Storage | Handle, Some(binding))
                if group.max(binding) <= i32::MAX as u32 =>
            {
                Some(Binding { group, binding })
            }
            (Uniform | Storage | Handle, _) => {
                return self.invalid("a resource needs a `Binding` and a set that are below 2^31");
            }
            _ => None,
        };
        let span = variable.span;
        let global = Global { name, ty, space, access, binding, initializer: None, span };
        Ok(self.build.program.globals.add(global))
    }
}
