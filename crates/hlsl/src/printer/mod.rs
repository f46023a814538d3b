//! Spells a lowered program.
//!
//! Variables and functions are printed in order. A struct, a constant or a library function goes in
//! the prelude when it is first named, after whatever it names itself.

mod atomics;
mod builtins;
mod constants;
mod declarations;
mod expressions;
mod library;
mod signatures;
mod statements;
mod textures;
mod types;

use rustc_hash::FxHashMap;
use umber_program::{
    Body, ConstantId, ExpressionId, FunctionId, Program, Stage, StructId, Type, TypeId,
};
use umber_source::{Diagnostic, Symbol, Table};
use umber_transform::Naming;
use umber_transform::text::{Print, Text, helper_name};

use crate::HostData;

pub(crate) struct Printer<'a> {
    pub naming: Naming<'a>,
    /// Whether a 16-bit type or literal has been printed.
    pub has_halves: bool,
    program: &'a Program,
    text: Text,
    prelude: Text,
    /// An empty buffer for the next declaration of the prelude.
    spare_text: Option<Text>,
    /// The function that is being printed.
    function: FunctionId,
    /// Where the expressions that are being printed live.
    body: &'a Body,
    declared_structs: Table<StructId, bool>,
    /// The stage that returns each struct, if one does.
    output_stages: Table<StructId, Option<Stage>>,
    declared_constants: FxHashMap<ConstantId, Option<Symbol>>,
    /// What else the prelude declares, by its purpose and the type that it is for.
    helpers: FxHashMap<(&'static str, TypeId), Symbol>,
}

impl Print for Printer<'_> {
    #[inline]
    fn text(&mut self) -> &mut Text {
        &mut self.text
    }

    #[inline]
    fn value(&mut self, id: ExpressionId) {
        self.expression(id);
    }
}

impl<'a> Printer<'a> {
    pub(crate) fn new(program: &'a Program, naming: Naming<'a>) -> Self {
        let mut output_stages = Table::filled(program.types.structs().len(), None);
        for (_, function, entry) in program.entry_points() {
            if let Type::Struct(id) = program.types[function.result] {
                output_stages[id] = Some(entry.stage);
            }
        }
        Self {
            output_stages,
            naming,
            has_halves: false,
            program,
            text: Text::for_program(program, 1792, false),
            prelude: Text::new(1000, false),
            spare_text: None,
            function: FunctionId::new(0),
            body: &program.initializers,
            declared_structs: Table::filled(program.types.structs().len(), false),
            declared_constants: FxHashMap::default(),
            helpers: FxHashMap::default(),
        }
    }

    /// The whole text, under a comment that says how to compile it and what the host must pass.
    pub(crate) fn finish(
        &mut self,
        (major, minor): (u8, u8),
        host_data: HostData,
    ) -> Result<String, Diagnostic> {
        let mut head = self.spare_text.take().unwrap_or_else(|| Text::new(128, false));
        head.push("// HLSL 2021 for shader model ");
        head.integer(major);
        head.push(".");
        head.integer(minor);
        head.push(if self.has_halves { ", with -enable-16bit-types." } else { "." });
        for (is_used, register, what) in [
            (host_data.immediates, "b0", "the immediate data"),
            (host_data.first_vertex_and_instance, "b1", "the first vertex and the first instance"),
            (host_data.num_workgroups, "b2", "the number of workgroups"),
            (host_data.dynamic_offsets, "b3", "the dynamic offsets"),
        ] {
            if is_used {
                ["\n// The host passes ", what, " in ", register, ", space"]
                    .iter()
                    .for_each(|it| head.push(it));
                head.integer(host_data.space);
                head.push(".");
            }
        }
        head.push("\n");
        self.prelude.push("\n");
        self.text.prepend(&[&head, &self.prelude]);
        std::mem::replace(&mut self.text, Text::new(0, false)).finish()
    }

    /// Adds what `print` prints to the prelude.
    fn in_prelude(&mut self, print: impl FnOnce(&mut Self)) {
        let mut inner = self.spare_text.take().unwrap_or_else(|| Text::new(512, false));
        inner.declaration = self.text.declaration;
        let outer = std::mem::replace(&mut self.text, inner);
        print(self);
        let mut inner = std::mem::replace(&mut self.text, outer);
        self.prelude.push("\n");
        self.prelude.append(&mut inner);
        self.prelude.push("\n");
        self.spare_text = Some(inner);
    }

    /// Prints the name of the helper for `purpose` and `ty`. On first use, `declare` prints its
    /// declaration under the name that it is given.
    fn helper(
        &mut self,
        purpose: &'static str,
        ty: TypeId,
        declare: impl FnOnce(&mut Self, Symbol),
    ) {
        let name = self.helpers.get(&(purpose, ty)).copied().unwrap_or_else(|| {
            let name = self.naming.fresh(&helper_name(self.program, purpose, ty));
            self.helpers.insert((purpose, ty), name);
            self.in_prelude(|this| declare(this, name));
            name
        });
        self.name(name);
    }

    /// Prints a fresh name.
    fn name(&mut self, name: Symbol) {
        self.text.name(self.naming.text(name));
    }
}
