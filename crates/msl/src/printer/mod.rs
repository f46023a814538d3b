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
use umber_program::{Body, FunctionId, Program};
use umber_source::{Diagnostic, Spelling, Symbol};
use umber_transform::text::Text;
use umber_transform::{NameScope, Naming, NamingMode, NamingRules};

use crate::layout::Layouts;
use crate::uses::{Use, Uses};
use crate::{ChosenSlots, EntryPoint, Options, reserved};

/// About how many bytes of text an expression takes, with its share of statements.
const BYTES_PER_EXPRESSION: usize = 8;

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
    let expressions = program.functions.values().map(|function| function.body.expressions().len());
    let text = Text::new(expressions.sum::<usize>() * BYTES_PER_EXPRESSION + 2048, false);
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
    Ok((printer.text.finish(), entry_points))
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
            (self.function, self.body) = (id, &function.body);
            match &function.entry {
                Some(entry) => entry_points.push(self.entry_point(function, entry, chosen)?),
                None => self.function(function),
            }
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

    /// Prints `items` with commas between them.
    #[inline]
    fn separated<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T),
    ) {
        for (position, item) in items.into_iter().enumerate() {
            if position > 0 {
                self.text.push(", ");
            }
            print(self, item);
        }
    }

    /// ` [[name(number)]]`.
    fn numbered_attribute(&mut self, name: &str, number: u32) {
        self.words([" [[", name, "("]);
        self.text.integer(number);
        self.text.push(")]]");
    }
}
