//! Random well-typed programs, each with the results that WGSL defines for it.
//!
//! Every piece is made as its text and a closure that does what the text means, so the expected
//! results owe nothing to the compiler. The programs mix side effects into every operand, to try
//! the order of evaluation, and use only arithmetic that is exact.

mod expressions;
mod machine;
mod operations;
mod statements;

use std::fmt::Write;

use fastrand::Rng;
use machine::{Machine, Scalar, Type, Value};
use statements::{Function, Statement};

/// How many results a program writes.
const RESULTS: u32 = 24;

/// A compute shader named `main` for one invocation.
pub struct Program {
    /// The source.
    pub wgsl: String,
    /// The words that it leaves in the storage buffer at binding 0.
    pub results: Vec<u32>,
}

/// A name in scope.
#[derive(Clone)]
struct Name {
    text: String,
    ty: Type,
    slot: usize,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// A `let`, a parameter, or a loop's counter.
    Value,
    /// A module-scope `var`. No pointer to one is passed, so none can alias it.
    Global,
    Local,
    Pointer,
}

struct Generator {
    rng: Rng,
    scope: Vec<Name>,
    slots: usize,
    /// The members of each struct.
    structs: Vec<Vec<Type>>,
    functions: Vec<Function>,
    /// Whether expressions must be constant.
    is_constant: bool,
}

impl Program {
    /// The program for `seed`.
    pub fn new(seed: u64) -> Self {
        let rng = Rng::with_seed(seed);
        let (scope, structs, functions) = Default::default();
        let mut generator =
            Generator { rng, scope, slots: 0, structs, functions, is_constant: false };
        let mut wgsl = generator.declarations();
        let (text, main, results) = generator.main();
        wgsl += &text;

        let mut machine = Machine::new(generator.slots);
        for name in generator.scope.iter().filter(|name| name.kind == Kind::Global) {
            machine.slots[name.slot] = generator.zero(&name.ty);
        }
        (main.run)(&mut machine);
        Self { wgsl, results: machine.slots[results].words() }
    }
}

impl Generator {
    fn declarations(&mut self) -> String {
        let mut wgsl = String::new();
        for index in 0..2 {
            let members: Vec<Type> = (0..self.rng.usize(1..4)).map(|_| self.any_type()).collect();
            let list = members.iter().enumerate().map(|(index, ty)| format!("m{index}: {ty}"));
            writeln!(wgsl, "struct S{index} {{ {} }}", Vec::from_iter(list).join(", ")).unwrap();
            self.structs.push(members);
        }
        for space in ["private", "private", "private", "workgroup"] {
            let ty = match space {
                // DXC writes invalid SPIR-V for a `bool` in workgroup memory on the left of `||`.
                "workgroup" => Type::Array(self.integer_type().into(), 3),
                _ if self.rng.bool() => Type::U32,
                _ => self.any_type(),
            };
            let name = self.declare(ty, Kind::Global);
            writeln!(wgsl, "var<{space}> {}: {};", name.text, name.ty).unwrap();
        }
        let results = self.declare(Type::Array(Type::U32.into(), RESULTS), Kind::Global);
        writeln!(
            wgsl,
            "@group(0) @binding(0) var<storage, read_write> {}: {};",
            results.text, results.ty
        )
        .unwrap();
        for _ in 0..self.rng.usize(1..5) {
            wgsl += &self.function();
        }
        wgsl
    }

    /// The text of the entry point, its body, and the slot of the results.
    fn main(&mut self) -> (String, Statement, usize) {
        let results = self.scope.last().expect("the buffer is declared last").clone();
        let mut body = vec![self.reset(&results)];
        body.extend((0..4).map(|_| self.declaration()));
        body.extend((0..8).map(|_| self.statement(statements::Context::MAIN)));
        for index in 0..RESULTS / 2 {
            self.is_constant = index % 3 == 0;
            body.push(self.record(&results, index));
        }
        self.is_constant = false;
        let body = Statement::block(body);
        (format!("@compute @workgroup_size(1)\nfn main() {}\n", body.text), body, results.slot)
    }

    fn declare(&mut self, ty: Type, kind: Kind) -> Name {
        let name = Name { text: format!("v{}", self.slots), ty, slot: self.slots, kind };
        self.slots += 1;
        self.scope.push(name.clone());
        name
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    fn integer_type(&mut self) -> Type {
        let scalar = self.pick(&[Scalar::I32, Scalar::U32]);
        Type::Numbers(scalar, self.pick(&[1, 1, 1, 2, 3, 4]))
    }

    fn any_type(&mut self) -> Type {
        match self.rng.u8(..10) {
            0 => Type::Numbers(Scalar::Bool, self.pick(&[1, 1, 3])),
            1 | 2 => Type::Array(self.integer_type().into(), self.rng.u32(1..5)),
            3 | 4 if !self.structs.is_empty() => Type::Struct(self.rng.usize(..self.structs.len())),
            _ => self.integer_type(),
        }
    }

    /// The types of the components, elements or members of `ty`.
    fn parts(&self, ty: &Type) -> Vec<Type> {
        match ty {
            Type::Numbers(_, 1) => Vec::new(),
            Type::Numbers(scalar, width) => vec![Type::Numbers(*scalar, 1); *width as usize],
            Type::Array(element, count) => vec![Type::clone(element); *count as usize],
            Type::Struct(index) => self.structs[*index].clone(),
        }
    }

    fn zero(&self, ty: &Type) -> Value {
        match &self.parts(ty)[..] {
            [] => Value::Word(0),
            parts => Value::Parts(parts.iter().map(|part| self.zero(part)).collect()),
        }
    }
}
