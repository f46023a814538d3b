//! Reads Vulkan SPIR-V into a [`Program`].
//!
//! The words are decoded in place and indexed by id. One scan finds how each variable is used,
//! since WGSL's types say more than SPIR-V's. Then the entry points, and the functions that they
//! reach, are translated one instruction at a time.
//!
//! Nothing in the input is trusted: every node is checked against WGSL's overloads as it is made.
//! What is left to check is what `umber-validate` checks of any program.

mod annotations;
mod assembly;
mod bindings;
mod builtins;
mod constants;
mod entry_points;
mod errors;
mod function;
mod globals;
mod handles;
mod layout;
mod module;
mod nodes;
mod stage_io;
mod types;
mod usage;

use rustc_hash::FxHashMap;
use umber_eval::Conversions;
use umber_program::{Binding, Body, Builder, ConstantId, Constants, FunctionId, GlobalId, Program};
use umber_source::{Diagnostic, Names, Span};

pub use assembly::{Assembled, assemble};
pub use module::words_of;

use crate::function::{Instances, State, Value};
use crate::layout::Layouts;
use crate::module::{Instruction, Module};
use crate::usage::Usage;

/// A result, or why the module cannot be read.
type Read<T = ()> = Result<T, Diagnostic>;

/// The choices that SPIR-V leaves to the reader.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Where the sampler that the module has at each binding goes.
    pub samplers: Vec<(Binding, Binding)>,
    /// Where the resource with each name goes.
    pub resources: Vec<(String, Binding)>,
}

/// A module that has been read, and not yet validated.
#[derive(Debug)]
pub struct Translated {
    /// What it means.
    pub program: Program,
    /// The resources that are not where the module had them, with where that was. The sampler of
    /// each combined image sampler is among them.
    pub moved: Vec<(GlobalId, Binding)>,
}

/// Reads a module in either byte order.
///
/// `spans` has the text of each instruction, if the words were [assembled](assemble). If it is
/// empty, the spans in the program and in messages count words.
pub fn read(
    words: &[u32],
    spans: &[Span],
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Translated, Diagnostic> {
    let words = module::in_native_order(words);
    let module = Module::decode(&words, spans)?;
    let usage = Usage::of(&module)?;
    let mut program = Program::new(Names::new(&umber_intrinsics::NAMES, module.name_count() + 16));
    program.constants = Constants::with_capacity(module.declarations().len() / 4);
    let mut reader = Reader::new(&module, &usage, &mut program, warnings);
    reader.declarations()?;
    let entry_points = reader.declare_entry_points()?;
    reader.build.program.initializers = std::mem::take(&mut reader.build.body);
    reader.functions(&entry_points)?;
    let split = reader.split_samplers;
    let moved = bindings::assign(&mut program, &split, options, warnings)?;
    Ok(Translated { program, moved })
}

/// The state of one translation.
struct Reader<'a> {
    module: &'a Module<'a>,
    usage: &'a Usage,
    /// Its body is that of the current function, or at first the module's initializers. Its span is
    /// that of the current instruction.
    build: Builder<'a>,
    warnings: &'a mut Vec<Diagnostic>,
    /// What each instruction's result has become.
    values: Vec<Value>,
    /// The value of each specialization constant if the host sets none.
    defaults: FxHashMap<u32, ConstantId>,
    /// Whether specialization constants stand for those values.
    uses_defaults: bool,
    layouts: Layouts,
    instances: Instances,
    function: State<'a>,
    /// The variables whose initializers are not constants, and run when an entry point starts.
    late_initializers: Vec<&'a Instruction<'a>>,
    /// The samplers that were halves of combined image samplers.
    split_samplers: Vec<GlobalId>,
    conversions: Conversions,
    /// How deeply the types or constants that are being translated nest.
    depth: u32,
    /// How many more nodes may be made. It keeps a small module from unfolding without bound.
    budget: usize,
}

/// Every module may make this many nodes, and this many more for each of its words.
const BASE_BUDGET: usize = 1 << 18;
const BUDGET_PER_WORD: usize = 16;

impl<'a> Reader<'a> {
    fn new(
        module: &'a Module<'a>,
        usage: &'a Usage,
        program: &'a mut Program,
        warnings: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let (function, body) = (FunctionId::new(0), Body::default());
        Self {
            module,
            usage,
            function: State::new(module, &mut program.names),
            build: Builder { program, function, body, span: Span::NONE },
            warnings,
            values: vec![Value::Unset; module.instructions.len()],
            defaults: FxHashMap::default(),
            uses_defaults: false,
            layouts: Layouts::default(),
            instances: Instances::default(),
            late_initializers: Vec::new(),
            split_samplers: Vec::new(),
            conversions: Conversions::default(),
            depth: 0,
            budget: BASE_BUDGET + BUDGET_PER_WORD * module.word_count,
        }
    }

    /// The instruction whose result is `id`.
    #[inline]
    fn definition(&self, id: u32) -> Read<&'a Instruction<'a>> {
        self.module.definition(id, self.build.span)
    }

    /// Gives a warning, unless the same has just been given.
    fn warn(&mut self, warning: Diagnostic) {
        if self.warnings.iter().rev().take(16).all(|given| given.message != warning.message) {
            self.warnings.push(warning);
        }
    }
}
