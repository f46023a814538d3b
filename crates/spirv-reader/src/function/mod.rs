//! Translates functions.

mod arithmetic;
mod atomics;
mod blocks;
mod calls;
mod composites;
mod control;
mod copies;
mod exits;
mod glsl;
mod images;
mod instructions;
mod inverse;
mod joins;
mod memory;
mod subgroups;
mod switches;
mod values;

use rustc_hash::FxHashMap;
use spirv::Op;
use umber_program::{
    Block, BlockId, Body, Function, FunctionId, LocalId, Part, StatementId, StatementKind, TypeId,
};
use umber_source::{Arena, List, Names, Symbol, limits};

pub(crate) use self::calls::Instances;
pub(crate) use self::values::{Root, Value};

use self::blocks::Blocks;
use self::exits::{Escape, Frame};
use self::values::{Declared, Traits};
use crate::entry_points::Entry;
use crate::module::Module;
use crate::stage_io::Leaf;
use crate::{Read, Reader};

/// Room for this many statements and locals spares most functions any growth of their tables.
const USUAL: usize = 32;

/// The function that is being translated. Its tables keep their memory for the next one.
pub(crate) struct State<'a> {
    /// Whether there is one. If not, expressions belong to the module's initializers.
    pub(crate) is_open: bool,
    /// The name of a value that has none.
    pub(crate) temporary: Symbol,
    /// The outputs, if it is an entry point.
    pub(crate) outputs: Option<Vec<Leaf<'a>>>,
    /// The indices of the module's variables that it has made into locals.
    pub(crate) borrowed: Vec<usize>,
    blocks: Blocks,
    /// The block whose instructions are being translated.
    block: u32,
    /// The statements of the WGSL blocks that are open, outermost first.
    statements: Vec<StatementId>,
    /// The declarations that go at the top of the function.
    hoisted: Vec<StatementId>,
    declared: Arena<LocalId, Declared>,
    /// For each scope, the local below which those that it declares can be named now.
    visible_below: Vec<u32>,
    scope: u32,
    /// How many scopes are open, and the most that have been.
    depth: u32,
    deepest: u32,
    frames: Vec<Frame>,
    escapes: Vec<Escape>,
    /// The indices of this block's instructions whose values wait for their one use.
    waiting: Vec<u32>,
    /// How many of those are known not to read memory that can change.
    settled: usize,
    /// What holds for the operands that the current instruction has taken.
    traits: Traits,
    /// The variable of each `OpPhi`, by its index.
    phis: FxHashMap<u32, LocalId>,
    /// The memory barriers that wait for a control barrier.
    fence: Option<atomics::Fence>,
}

impl State<'_> {
    pub(crate) fn new(module: &Module<'_>, names: &mut Names) -> Self {
        Self {
            is_open: false,
            temporary: names.intern("v"),
            outputs: None,
            borrowed: Vec::with_capacity(USUAL),
            blocks: Blocks::new(module),
            block: 0,
            statements: Vec::with_capacity(USUAL),
            hoisted: Vec::new(),
            declared: Arena::with_capacity(USUAL),
            visible_below: Vec::new(),
            scope: 0,
            depth: 0,
            deepest: 0,
            frames: Vec::new(),
            escapes: Vec::new(),
            waiting: Vec::with_capacity(4 * USUAL),
            settled: 0,
            traits: Traits::default(),
            phis: FxHashMap::default(),
            fence: None,
        }
    }
}

impl<'a> Reader<'a> {
    /// Translates the entry points, and all that they call.
    pub(crate) fn functions(&mut self, entries: &[Entry<'a>]) -> Read {
        for entry in entries {
            self.open_function(entry.id, entry.number)?;
            self.open_interface(entry)?;
            self.run_late_initializers()?;
            self.close_function(entry.number)?;
        }
        while let Some((id, (number, arguments))) = self.instances.next() {
            self.open_function(id, number)?;
            self.declare_parameters(number, &arguments)?;
            self.close_function(number)?;
        }
        Ok(())
    }

    fn open_function(&mut self, id: FunctionId, number: usize) -> Read {
        let instructions = self.module.function(number);
        self.build.span = instructions[0].span;
        self.spend(instructions.len())?;
        (self.build.function, self.build.body) =
            (id, Body::with_capacity(instructions.len() * 2 + 8));
        self.build.body.add_block(Block { statements: List::EMPTY, span: self.build.span });
        let state = &mut self.function;
        state.blocks.analyze(self.module, instructions)?;
        state.declared.truncate(0);
        state.phis.clear();
        state.visible_below.clear();
        state.visible_below.push(u32::MAX);
        (state.is_open, state.outputs, state.scope, state.deepest) = (true, None, 0, 0);
        Ok(())
    }

    fn run_late_initializers(&mut self) -> Read {
        self.spend(self.late_initializers.len())?;
        for position in 0..self.late_initializers.len() {
            let variable = self.late_initializers[position];
            self.build.span = variable.span;
            let value = self.value(variable.operands[1])?;
            self.store(variable.result, value)?;
        }
        Ok(())
    }

    /// Translates the blocks of the open function, and puts it in the program.
    fn close_function(&mut self, number: usize) -> Read {
        let (id, instructions) = (self.build.function, self.module.function(number));
        let falls_off = self.region(0)?;
        self.build.span = instructions[0].span;
        if self.build.program.functions[id].result == TypeId::VOID {
            self.trim(0, |last| matches!(last, StatementKind::Return(None)));
        } else if falls_off {
            self.return_without_value()?;
        }
        let (state, body) = (&mut self.function, &mut self.build.body);
        let statements = state.hoisted.drain(..).chain(state.statements.drain(..));
        body[Function::BLOCK].statements = body.statement_lists.add(statements);
        // Each scope adds at most three braces: those of a `switch`, a clause and a guard.
        if 3 * state.deepest + 4 > limits::BRACE_DEPTH
            && brace_depth(body, Function::BLOCK) >= limits::BRACE_DEPTH
        {
            return self.exceeds(limits::BRACE_DEPTH, "nested blocks");
        }
        let nodes = self.build.body.expressions().len();
        self.spend(nodes)?;
        self.build.program.functions[id].body = std::mem::take(&mut self.build.body);
        self.values[self.module.functions[number].clone()].fill(Value::Unset);
        self.function.borrowed.drain(..).for_each(|index| self.values[index] = Value::Unset);
        Ok(())
    }

    /// Returns the outputs of an entry point, or zero from a function that has no defined result.
    fn return_without_value(&mut self) -> Read {
        let ty = self.build.program.functions[self.build.function].result;
        let outputs = self.function.outputs.take();
        let value = match &outputs {
            _ if ty == TypeId::VOID => None,
            Some(outputs) => Some(self.result_value(outputs, ty)?),
            None => Some(self.build.zero(ty)),
        };
        self.function.outputs = outputs;
        self.emit(StatementKind::Return(value));
        Ok(())
    }

    /// Whether `id` is the import of a set of instructions whose name starts with `prefix`.
    fn is_import(module: &Module<'_>, id: u32, prefix: &str) -> bool {
        let import = module.get(id).filter(|it| it.op == Op::ExtInstImport);
        import.is_some_and(|it| crate::annotations::starts_with(it.operands, prefix))
    }

    /// Whether `id` is a set of extended instructions that only a debugger reads.
    fn is_debug_import(module: &Module<'_>, id: u32) -> bool {
        let prefixes = ["NonSemantic.Shader", "OpenCL.DebugInfo", "DebugInfo"];
        prefixes.iter().any(|prefix| Self::is_import(module, id, prefix))
    }
}

/// How deeply the braces of a block nest when it is printed.
fn brace_depth(body: &Body, block: BlockId) -> u32 {
    let statements = body[body[block].statements].iter();
    1 + statements.map(|&id| braces_in(body, id)).max().unwrap_or(0)
}

fn braces_in(body: &Body, id: StatementId) -> u32 {
    let is_if = |block: BlockId| match body[body[block].statements] {
        [only] => matches!(body[only].kind, StatementKind::If { .. }),
        _ => false,
    };
    let mut deepest = 0;
    body.for_each_part(id, |part| {
        deepest = deepest.max(match (part, body[id].kind) {
            (Part::Block(block), StatementKind::If { otherwise, .. }) => {
                brace_depth(body, block) - u32::from(otherwise == Some(block) && is_if(block))
            }
            (Part::Block(block), _) => 1 + brace_depth(body, block),
            (Part::Statement(inner), _) => braces_in(body, inner),
            (Part::Expression(_), _) => 0,
        });
    });
    deepest
}
