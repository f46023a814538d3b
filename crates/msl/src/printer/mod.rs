//! Spells a lowered program.

mod builtins;
mod constants;
mod entry_points;
mod expressions;
mod functions;
mod library;
mod stage_io;
mod statements;
mod textures;
mod types;

use smallvec::SmallVec;
use umber_program::{Body, ExpressionId, FunctionId, Program};
use umber_source::{Diagnostic, Spelling, Symbol};
use umber_transform::text::{Print, Text};
use umber_transform::{NameScope, Naming, NamingMode, NamingRules};

use crate::layout::Layouts;
use crate::uses::{Use, Uses};
use crate::{ChosenSlots, EntryPoint, Options, reserved};

struct Printer<'a> {
    program: &'a Program,
    naming: &'a Naming<'a>,
    layouts: &'a Layouts,
    uses: &'a Uses,
    text: Text,
    /// The function that is being printed.
    function: FunctionId,
    /// Where the expressions that are being printed live.
    body: &'a Body,
    /// Whether vertex shaders write a point size.
    point_size: bool,
}

/// The source of `program`, and its entry points.
pub(crate) fn print(
    program: &Program,
    options: &Options,
) -> Result<(String, Vec<EntryPoint>), Diagnostic> {
    let (layouts, uses) = (&Layouts::of(program), &Uses::of(program)?);
    let variables = program.globals.iter().map(|(id, global)| (global.name, id));
    let mut variables: SmallVec<[_; 16]> = variables.collect();
    variables.sort_unstable();
    variables.dedup_by_key(|&mut (name, _)| name);
    // A local must not hide a variable that its function only hands down.
    let is_passed = |name: Symbol, function| {
        let found = variables.binary_search_by_key(&name, |&(name, _)| name);
        found.is_ok_and(|at| {
            uses.by(function).binary_search(&Use::Variable(variables[at].1)).is_ok()
        })
    };
    let rules = NamingRules {
        is_reserved: &|text, name, scope| {
            reserved::is_reserved(text, scope)
                || matches!(scope, NameScope::Local(function) if is_passed(name, function))
        },
        ascii_only: true,
        members_hide_types: true,
        mode: if options.rename_all { NamingMode::RenameAll } else { NamingMode::Keep },
    };
    let naming = &Naming::new(program, rules);
    let text = Text::for_program(program, 2048, false);
    let (function, body) = (FunctionId::new(0), &program.initializers);
    let mut printer = Printer {
        program,
        naming,
        layouts,
        uses,
        text,
        function,
        body,
        point_size: options.point_size,
    };
    let entry_points = printer.module(&options.slots)?;
    Ok((printer.text.finish()?, entry_points))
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

impl Printer<'_> {
    fn module(&mut self, chosen: &ChosenSlots) -> Result<Vec<EntryPoint>, Diagnostic> {
        self.text.push("#include <metal_stdlib>\nusing namespace metal;");
        self.library();
        self.structs();
        self.naming.declared_constants().iter().for_each(|&id| self.constant_declaration(id));
        let mut entry_points = Vec::with_capacity(self.program.entry_points().count());
        for &id in &self.uses.order {
            let function = &self.program.functions[id];
            (self.function, self.body, self.text.declaration) = (id, &function.body, function.span);
            match &function.entry {
                Some(entry) => entry_points.push(self.entry_point(function, entry, chosen)?),
                None => self.function(function),
            }
            self.text.check()?;
        }
        Ok(entry_points)
    }

    /// Starts a declaration at module scope.
    fn paragraph(&mut self) {
        self.text.paragraph();
        self.text.line();
    }

    #[inline(always)]
    fn words<const N: usize>(&mut self, words: [&str; N]) {
        for word in words {
            self.text.push(word);
        }
    }

    /// A name between two pieces of text.
    #[inline(always)]
    fn between(&mut self, before: &str, name: Spelling<'_>, after: &str) {
        self.text.push(before);
        self.text.name(name);
        self.text.push(after);
    }

    /// ` [[name(number)]]`.
    fn numbered_attribute(&mut self, name: &str, number: u32) {
        self.words([" [[", name, "("]);
        self.text.integer(number);
        self.text.push(")]]");
    }
}
