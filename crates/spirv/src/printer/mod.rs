//! Spells a lowered program as words.
//!
//! Everything is declared on first use, starting from the entry points, so the module holds only
//! what can run. Tables that are indexed by the program's ids remember what has been declared.

mod builtins;
mod collective;
mod constants;
mod control_flow;
mod expressions;
mod functions;
mod globals;
mod image_types;
mod limits;
mod operators;
mod places;
mod stage_io;
mod statements;
mod textures;
mod types;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use spirv::{GlslStd450Op, Op, Word};
use umber_program::{Body, FunctionId, GlobalId, Program, TypeId};
use umber_source::{Arena, Diagnostic, Symbol, Table};

use self::constants::ConstantIds;
use self::functions::Frame;
use self::globals::Barriers;
use self::stage_io::Interface;
use self::types::TypeIds;
use crate::Options;
use crate::module::{GLSL, Module, UNWRITTEN};

/// A short list of operands.
type Words = SmallVec<[Word; 8]>;

/// Prints every entry point of `program`, and all that they reach.
pub(crate) fn print(
    program: &Program,
    version: (u8, u8),
    options: &Options,
) -> Result<Vec<Word>, Diagnostic> {
    limits::check_globals(program)?;
    let mut printer = Printer::new(program, version, options);
    for (id, ..) in program.entry_points() {
        printer.function_id(id);
    }
    let mut next = 0;
    while let Some(&id) = printer.queue.get(next) {
        printer.function(id)?;
        next += 1;
    }
    printer.discarding_function();
    printer.list_used_variables()?;
    for interface in std::mem::take(&mut printer.interfaces) {
        printer.entry_point(interface)?;
    }
    Ok(printer.module.finish(version))
}

struct Printer<'a> {
    program: &'a Program,
    /// The body of the function that is being printed.
    body: &'a Body,
    frame: Frame,
    module: Module,
    writes_point_size: bool,
    types: Arena<TypeId, TypeIds>,
    constants: ConstantIds,
    globals: Table<GlobalId, Word>,
    barriers: Barriers,
    functions: Table<FunctionId, Word>,
    /// The functions that have an id, in the order in which they are printed.
    queue: SmallVec<[FunctionId; 8]>,
    /// The function that does nothing but discard.
    discarding_function: Word,
    /// The ids of the declarations that are told apart by their opcode and operands.
    unique: FxHashMap<(Op, Words), Word>,
    interfaces: Vec<Interface>,
    /// The module-scope variables that each function uses, if the version wants them listed.
    variable_uses: Option<Arena<FunctionId, Vec<Word>>>,
    /// The operands of the instructions that are being put together, innermost last.
    stack: Vec<Word>,
}

impl<'a> Printer<'a> {
    fn new(program: &'a Program, version: (u8, u8), options: &Options) -> Self {
        let functions = &program.functions;
        let expressions = functions.values().map(|item| item.body.expressions().len()).sum();
        Self {
            program,
            body: &program.initializers,
            frame: Frame::default(),
            module: Module::new(expressions, options.debug_names),
            writes_point_size: options.point_size,
            types: Arena::filled(program.types.count(), TypeIds::default()),
            constants: ConstantIds::new(program.constants.count()),
            globals: Table::filled(program.globals.len(), UNWRITTEN),
            barriers: Barriers::of(program),
            functions: Table::filled(functions.len(), UNWRITTEN),
            queue: SmallVec::new(),
            discarding_function: UNWRITTEN,
            unique: FxHashMap::with_capacity_and_hasher(24, Default::default()),
            interfaces: Vec::new(),
            variable_uses: (version >= (1, 4)).then(|| Arena::filled(functions.len(), Vec::new())),
            stack: Vec::with_capacity(32),
        }
    }

    /// Appends an instruction that gives a value of type `ty`.
    #[inline]
    fn emit<const N: usize>(&mut self, op: Op, ty: TypeId, operands: [Word; N]) -> Word {
        let (ty, result) = (self.ty(ty), self.module.id());
        self.module.code.add_parts(op, [ty, result], operands);
        result
    }

    /// Like [`Self::emit`], for any number of operands.
    fn emit_list(&mut self, op: Op, ty: TypeId, operands: &[Word]) -> Word {
        let (ty, result) = (self.ty(ty), self.module.id());
        self.module.code.add_list(op, [ty, result], operands);
        result
    }

    /// Appends an instruction whose operands are popped from the stack, from `start` on.
    #[inline]
    fn emit_stacked(&mut self, op: Op, result_type: Word, start: usize) -> Word {
        let result = self.module.id();
        self.module.code.add_list(op, [result_type, result], &self.stack[start..]);
        self.stack.truncate(start);
        result
    }

    /// Appends an instruction of the `GLSL.std.450` set.
    fn emit_extended(&mut self, op: GlslStd450Op, ty: TypeId, operands: &[Word]) -> Word {
        let (ty, result) = (self.ty(ty), self.module.id());
        self.module.code.add_list(Op::ExtInst, [ty, result, GLSL, op as Word], operands);
        result
    }

    /// Gives `id` a debug name.
    #[inline]
    fn name(&mut self, id: Word, name: Symbol) {
        if self.module.has_names() {
            self.module.name(id, self.program.names.spelling(name));
        }
    }
}
