//! Directives and module-scope declarations.

use umber_program::{
    AddressSpace, EntryPoint, FilterTarget, Function, FunctionId, GlobalId, Io, OverrideId,
    StructId, StructName, TypeId,
};
use umber_source::{Diagnostic, Spelling};
use umber_transform::text::Print;

use crate::printer::Printer;

impl Printer<'_> {
    /// The whole module: each kind of declaration together, in the order of its ids.
    pub(crate) fn module(mut self) -> Result<String, Diagnostic> {
        let (program, naming) = (self.program, self.naming);
        self.directives();
        for (id, declaration) in program.types.structs().iter() {
            if matches!(declaration.name, StructName::Declared(_)) {
                self.struct_declaration(id, declaration.ty);
            }
        }
        self.paragraph(naming.declared_constants().iter().copied(), Self::constant_declaration);
        self.paragraph(program.overrides.ids(), Self::override_declaration);
        self.paragraph(program.globals.ids(), Self::global_declaration);
        program.functions.ids().for_each(|id| self.function_declaration(id));
        self.text.finish()
    }

    /// Declarations of one line each.
    fn paragraph<T>(&mut self, items: impl Iterator<Item = T>, print: fn(&mut Self, T)) {
        for item in items.enumerate() {
            if item.0 == 0 {
                self.text.paragraph();
            }
            self.text.line();
            print(self, item.1);
            self.text.push(";");
        }
    }

    fn directives(&mut self) {
        let program = self.program;
        let extensions = program.extensions.iter().map(|it| ("enable ", it.as_str()));
        let features = program.required_features.iter().map(|it| ("requires ", it.as_str()));
        for (keyword, name) in extensions.chain(features) {
            self.text.line();
            [keyword, name, ";"].into_iter().for_each(|piece| self.text.push(piece));
        }
        for filter in &program.filters {
            self.text.line();
            self.text.push("diagnostic(");
            self.words([filter.severity.as_str(), filter.rule.as_str()]);
            self.text.push(");");
        }
    }

    fn struct_declaration(&mut self, id: StructId, ty: TypeId) {
        self.text.declaration = self.program.types.structs()[id].span;
        self.text.paragraph();
        self.text.line();
        self.text.push("struct ");
        self.text.name(self.naming.struct_(id));
        self.text.spaced(" ");
        self.text.open_brace();
        let members = self.program.types.members(ty);
        for (index, member) in members.iter().enumerate() {
            self.text.line();
            self.number_attribute("align", member.align);
            self.number_attribute("size", member.size);
            self.io_attributes(&member.io);
            self.typed_name(self.naming.member(id, index), member.ty);
            if index + 1 < members.len() || !self.text.is_minified {
                self.text.push(",");
            }
        }
        self.text.close_brace();
    }

    /// `name: ty`.
    pub(crate) fn typed_name(&mut self, name: Spelling<'_>, ty: TypeId) {
        self.text.name(name);
        self.text.spaced(": ");
        self.ty(ty);
    }

    fn override_declaration(&mut self, id: OverrideId) {
        let item = &self.program.overrides[id];
        self.number_attribute("id", item.id);
        self.text.push("override ");
        self.typed_name(self.naming.override_(id), item.ty);
        if let Some(initializer) = item.initializer {
            self.text.spaced(" = ");
            self.unsuffixed(initializer);
        }
    }

    fn global_declaration(&mut self, id: GlobalId) {
        let global = &self.program.globals[id];
        self.text.declaration = global.span;
        self.number_attribute("group", global.binding.map(|binding| binding.group));
        self.number_attribute("binding", global.binding.map(|binding| binding.binding));
        if global.space == AddressSpace::Handle {
            self.text.push("var ");
        } else {
            self.text.push("var<");
            self.text.push(global.space.as_str());
            self.access_argument(global.space, global.access);
            self.text.spaced("> ");
        }
        self.variable(self.naming.global(id), global.ty, global.initializer);
    }

    fn function_declaration(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        self.text.declaration = function.span;
        self.enter_function(id);
        self.text.paragraph();
        self.text.line();
        self.filter_attributes(FilterTarget::Owner);
        if function.must_use {
            self.flag_attribute("must_use");
        }
        if let Some(entry) = &function.entry {
            self.entry_attributes(entry);
        }
        self.text.line_after_attributes();
        self.text.push("fn ");
        self.text.name(self.naming.function(id));
        self.text.push("(");
        self.separated(&function.parameters, |this, parameter| {
            this.io_attributes(&parameter.io);
            this.typed_name(this.naming.local(id, parameter.local), this.body[parameter.local].ty);
        });
        self.text.push(")");
        if function.result != TypeId::VOID {
            self.text.spaced(" -> ");
            self.io_attributes(&function.result_io);
            self.ty(function.result);
        }
        self.text.spaced(" ");
        self.block(Function::BLOCK);
    }

    fn entry_attributes(&mut self, entry: &EntryPoint) {
        self.flag_attribute(entry.stage.as_str());
        let body = std::mem::replace(&mut self.body, &self.program.initializers);
        if let Some(last) = entry.workgroup_size.iter().rposition(Option::is_some) {
            self.attribute("workgroup_size", |this| {
                this.separated(&entry.workgroup_size[..=last], |this, size| match *size {
                    Some(size) => this.bare_if_i32(size),
                    None => this.text.push("1"),
                });
            });
        }
        if let Some(size) = entry.subgroup_size {
            self.attribute("subgroup_size", |this| this.bare_if_i32(size));
        }
        self.body = body;
    }

    fn io_attributes(&mut self, io: &Io) {
        if let Some(builtin) = io.builtin {
            let mode = io.depth_mode.map(|mode| mode.as_str());
            self.attribute("builtin", |this| {
                this.words([builtin.as_str()].into_iter().chain(mode))
            });
        }
        self.number_attribute("location", io.location);
        self.number_attribute("blend_src", io.blend_src);
        if let Some(kind) = io.interpolation {
            let sampling = io.sampling.map(|sampling| sampling.as_str());
            let words = [kind.as_str()].into_iter().chain(sampling);
            self.attribute("interpolate", |this| this.words(words));
        }
        if io.invariant {
            self.flag_attribute("invariant");
        }
    }
}
