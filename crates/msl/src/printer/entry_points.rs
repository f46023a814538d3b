//! Entry points: their resources, and the variables that they declare.

use umber_program::{self as program, AddressSpace, Function, GlobalId, Stage, Traits, TypeId};
use umber_source::{Diagnostic, error};
use umber_transform::text::{CStatements, Print};

use super::Printer;
use crate::slots::{Slot, Slots};
use crate::uses::Use;
use crate::{ChosenSlots, EntryPoint, Resource};

impl Printer<'_> {
    pub(super) fn entry_point(
        &mut self,
        function: &Function,
        entry: &program::EntryPoint,
        chosen: &ChosenSlots,
    ) -> Result<EntryPoint, Diagnostic> {
        if let Some(size) = entry.subgroup_size {
            return Err(error!(
                self.program.initializers[size].span,
                "Metal cannot set the subgroup size"
            )
            .help("remove `@subgroup_size`, and read `@builtin(subgroup_size)`"));
        }
        let slots = Slots::of(self.program, function, self.uses.by(self.function), chosen)?;
        let workgroup_size = umber_transform::workgroup_size(self.program, entry)
            .filter(|_| entry.stage == Stage::Compute);
        let inputs = self.stage_structs(function, entry.stage)?;
        self.paragraph();
        self.slot_comments(&slots);
        self.entry_point_start(function, entry.stage, workgroup_size);
        let mut separator = "\n    ";
        let mut next =
            |this: &mut Self| this.text.push(std::mem::replace(&mut separator, ",\n    "));
        self.input_parameters(&inputs, &mut next);
        for &Slot { variable, table, index } in &slots.variables {
            next(self);
            self.variable_parameter(variable);
            self.numbered_attribute(table.as_str(), index);
        }
        if let Some(slot) = slots.sizes {
            next(self);
            self.text.push("const constant uint* umber_sizes");
            self.numbered_attribute("buffer", slot);
        }
        self.text.push(") ");
        self.text.open_brace();
        self.lengths(&slots.sized);
        self.own_variables();
        self.gather_inputs(function);
        self.statements(Function::BLOCK);
        self.text.close_brace();
        Ok(self.report(function, workgroup_size, &slots))
    }

    fn entry_point_start(&mut self, function: &Function, stage: Stage, size: Option<[u32; 3]>) {
        if let Some(size) = size {
            self.text.push("[[max_total_threads_per_threadgroup(");
            self.text.integer(size.into_iter().fold(1, u32::saturating_mul));
            self.text.push(")]]\nkernel ");
        } else {
            self.words([stage.as_str(), " "]);
        }
        match function.result {
            TypeId::VOID => self.text.push("void"),
            _ => self.stage_name("outputs"),
        }
        self.between(" ", self.naming.function(self.function), "(");
    }

    fn slot_comments(&mut self, slots: &Slots) {
        let slot = |this: &mut Self, table, index: u32| {
            this.words(["// ", table, "("]);
            this.text.integer(index);
            this.text.push("): ");
        };
        for &Slot { variable, table, index } in &slots.variables {
            slot(self, table.as_str(), index);
            if let Some(binding) = self.program.globals[variable].binding {
                self.text.push("@group(");
                self.text.integer(binding.group);
                self.text.push(") @binding(");
                self.text.integer(binding.binding);
                self.text.push(") ");
            } else {
                self.text.push("the immediate data, ");
            }
            self.text.name(self.naming.global(variable));
            self.text.line();
        }
        if let Some(index) = slots.sizes {
            slot(self, "buffer", index);
            self.text.push("the bound bytes of ");
            self.separated(&slots.sized, |this, &id| this.text.name(this.naming.global(id)));
            self.text.line();
        }
    }

    fn lengths(&mut self, sized: &[GlobalId]) {
        for (position, &id) in sized.iter().enumerate() {
            let tail = self.program.types.runtime_tail(self.program.globals[id].ty);
            let (offset, stride) = tail.expect("only a runtime-sized array has a length");
            self.text.line();
            self.text.push("const uint ");
            self.length(id);
            self.text.push(if offset > 0 { " = (umber_sizes[" } else { " = umber_sizes[" });
            self.text.integer(position);
            self.text.push("]");
            if offset > 0 {
                self.text.push(" - ");
                self.text.integer(offset);
                self.text.push("u)");
            }
            self.text.push(" / ");
            self.text.integer(stride);
            self.text.push("u;");
        }
    }

    /// Declares the private and workgroup variables.
    fn own_variables(&mut self) {
        for &item in self.uses.by(self.function) {
            let Use::Variable(id) = item else { continue };
            let (global, name) = (&self.program.globals[id], self.naming.global(id));
            match global.space {
                AddressSpace::Private => {
                    self.text.line();
                    self.typed_name(global.ty, name);
                    self.text.push(" = ");
                    match global.initializer.and_then(|it| self.program.initializers.constant(it)) {
                        Some(value) => self.constant(value),
                        None => self.zero_initializer(global.ty),
                    }
                    self.text.push(";");
                }
                AddressSpace::Workgroup => self.workgroup_variable(id),
                _ => {}
            }
        }
    }

    /// A matrix has no constructor for threadgroup memory, so a variable that holds one is
    /// a view of plain words.
    fn workgroup_variable(&mut self, id: GlobalId) {
        let (ty, name) = (self.program.globals[id].ty, self.naming.global(id));
        self.text.line();
        if !self.program.types.has(ty, Traits::HAS_MATRIX) {
            self.text.push("threadgroup ");
            self.typed_name(ty, name);
            return self.text.push(";");
        }
        self.between("threadgroup uint4 umber_memory_of_", name, "[(sizeof(");
        self.ty(ty);
        self.text.push(") + 15) / 16];");
        self.text.line();
        self.variable_parameter(id);
        self.text.push(" = *reinterpret_cast<threadgroup ");
        self.ty(ty);
        self.between("*>(&umber_memory_of_", name, "[0]);");
    }

    fn report(
        &self,
        function: &Function,
        workgroup_size: Option<[u32; 3]>,
        slots: &Slots,
    ) -> EntryPoint {
        let binding = |id: GlobalId| self.program.globals[id].binding;
        let resource = |&Slot { variable, table, index }: &Slot| {
            Some(Resource { binding: binding(variable)?, table, slot: index })
        };
        let immediates = slots.variables.last().filter(|slot| binding(slot.variable).is_none());
        EntryPoint {
            source_name: self.program.names[function.name].into(),
            name: self.naming.function(self.function).as_str().into(),
            workgroup_size,
            resources: slots.variables.iter().filter_map(resource).collect(),
            immediates_slot: immediates.map(|slot| slot.index),
            sizes_slot: slots.sizes,
            sized_buffers: slots.sized.iter().filter_map(|&id| binding(id)).collect(),
        }
    }
}
