//! Statements, and the functions that are made of them.

use std::rc::Rc;

use super::expressions::{Expression, list};
use super::machine::{Machine, Scalar, Type, Value};
use super::operations::OPERATORS;
use super::{Generator, Kind, Name};

/// How deep an expression may be.
const DEPTH: u32 = 3;

/// How a statement ends.
pub(super) enum Flow {
    Next,
    Break,
    Continue,
    Return(Value),
}

#[derive(Clone)]
pub(super) struct Statement {
    pub(super) text: String,
    pub(super) run: Rc<dyn Fn(&mut Machine) -> Flow>,
}

#[derive(Clone)]
pub(super) struct Function {
    parameters: Vec<Name>,
    result: Type,
    body: Statement,
}

/// What may stand where a statement does.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    /// How many more levels of blocks.
    levels: u32,
    can_break: bool,
    can_continue: bool,
    result: Option<&'a Type>,
}

impl Context<'_> {
    pub(super) const MAIN: Self =
        Self { levels: 3, can_break: false, can_continue: false, result: None };
}

impl Statement {
    fn new(text: String, run: impl Fn(&mut Machine) -> Flow + 'static) -> Self {
        Self { text, run: Rc::new(run) }
    }

    fn simple(text: String, run: impl Fn(&mut Machine) + 'static) -> Self {
        Self::new(text, move |machine| {
            run(machine);
            Flow::Next
        })
    }

    pub(super) fn block(statements: Vec<Self>) -> Self {
        let lines =
            statements.iter().flat_map(|it| it.text.lines()).map(|line| format!("  {line}\n"));
        Self::new(format!("{{\n{}}}", String::from_iter(lines)), move |machine| {
            let mut flows = statements.iter().map(|statement| (statement.run)(machine));
            flows.find(|flow| !matches!(flow, Flow::Next)).unwrap_or(Flow::Next)
        })
    }

    /// Gives a name its value.
    fn bind(text: String, slot: usize, value: Expression) -> Self {
        Self::simple(text, move |machine| machine.slots[slot] = (value.run)(machine))
    }

    /// Evaluates the target, loads it, evaluates the value, and stores what `combine` makes of them.
    fn store(
        target: Expression,
        operator: &str,
        value: Expression,
        combine: impl Fn([Value; 2]) -> Value + 'static,
    ) -> Self {
        Self::simple(format!("{} {operator}= {};", target.text, value.text), move |machine| {
            let address = (target.run)(machine);
            let old = machine.at(&address).clone();
            *machine.at(&address) = combine([old, (value.run)(machine)]);
        })
    }

    fn return_(value: Expression) -> Self {
        Self::new(format!("return {};", value.text), move |machine| {
            Flow::Return((value.run)(machine))
        })
    }
}

impl Generator {
    /// Declares a function, and returns its text. It takes at most one pointer, so none alias.
    pub(super) fn function(&mut self) -> String {
        let outer = self.scope.len();
        let kinds = [self.pick(&[Kind::Value, Kind::Pointer]), Kind::Value];
        let parameter = |&kind: &Kind| {
            let ty = self.any_type();
            self.declare(ty, kind)
        };
        let parameters: Vec<Name> = kinds.iter().map(parameter).collect();
        let results = [Type::U32, Type::I32, Type::BOOL, self.any_type()];
        let result = self.pick(&results);
        let context = Context { levels: 1, result: Some(&result), ..Context::MAIN };
        let mut body: Vec<_> = (0..self.rng.u8(1..5)).map(|_| self.statement(context)).collect();
        body.push(Statement::return_(self.expression(&result, DEPTH)));
        self.scope.truncate(outer);

        let spelled = parameters.iter().map(|Name { text, ty, kind, .. }| match kind {
            Kind::Pointer => format!("{text}: ptr<function, {ty}>"),
            _ => format!("{text}: {ty}"),
        });
        let (index, body) = (self.functions.len(), Statement::block(body));
        let text = format!(
            "fn f{index}({}) -> {result} {}\n",
            Vec::from_iter(spelled).join(", "),
            body.text
        );
        self.functions.push(Function { parameters, result, body });
        text
    }

    /// A call of a function that returns `ty`, if one can be made here.
    pub(super) fn call_for(&mut self, ty: &Type, depth: u32) -> Option<Expression> {
        let fitting =
            (0..self.functions.len()).filter(|&index| self.functions[index].result == *ty);
        let index = self.rng.choice(Vec::from_iter(fitting)).filter(|_| !self.is_constant)?;
        let Function { parameters, body, .. } = self.functions[index].clone();
        let argument = |parameter: &Name| match parameter.kind {
            Kind::Pointer => self.pointer(&parameter.ty, depth),
            _ => Some(self.expression(&parameter.ty, depth)),
        };
        let arguments: Vec<_> = parameters.iter().map(argument).collect::<Option<_>>()?;
        Some(Expression::new(format!("f{index}({})", list(&arguments)), move |machine| {
            let values: Vec<Value> = arguments.iter().map(|it| (it.run)(machine)).collect();
            parameters
                .iter()
                .zip(values)
                .for_each(|(name, value)| machine.slots[name.slot] = value);
            let Flow::Return(value) = (body.run)(machine) else { unreachable!("it returns") };
            value
        }))
    }

    /// A pointer into a function's variable. A component of a vector has no address.
    fn pointer(&mut self, ty: &Type, depth: u32) -> Option<Expression> {
        let outer = self.scope.clone();
        if let Type::Numbers(_, 1) = ty {
            self.scope.retain(|name| {
                name.ty == *ty || matches!(&name.ty, Type::Array(element, _) if **element == *ty)
            });
        }
        let place =
            self.part_in_scope(ty, depth, |kind| matches!(kind, Kind::Local | Kind::Pointer));
        self.scope = outer;
        place.map(|(_, place)| Expression { text: format!("&{}", place.text), ..place })
    }

    pub(super) fn statement(&mut self, context: Context<'_>) -> Statement {
        let inner = Context { levels: context.levels.saturating_sub(1), ..context };
        let made = match self.rng.u8(..if context.levels > 0 { 14 } else { 9 }) {
            0 => None,
            1 | 2 => self.assignment(),
            3..=5 => self.update(),
            6 => {
                let ty =
                    self.functions.last().map_or(Type::U32, |function| function.result.clone());
                let call = self.call_for(&ty, DEPTH);
                call.map(|call| {
                    Statement::simple(format!("_ = {};", call.text), move |machine| {
                        drop((call.run)(machine))
                    })
                })
            }
            7 | 8 => self.jump(context).map(|jump| self.if_(Statement::block(vec![jump]), None)),
            9 | 10 => {
                let (then, otherwise) =
                    (self.block(inner), self.rng.bool().then(|| self.block(inner)));
                Some(self.if_(then, otherwise))
            }
            11 => Some(self.switch(Context { can_break: true, ..inner })),
            _ => Some(self.loop_(Context { can_break: true, can_continue: true, ..inner })),
        };
        made.unwrap_or_else(|| self.declaration())
    }

    fn block(&mut self, context: Context<'_>) -> Statement {
        let outer = self.scope.len();
        let statements = (0..self.rng.u8(1..4)).map(|_| self.statement(context)).collect();
        self.scope.truncate(outer);
        Statement::block(statements)
    }

    pub(super) fn declaration(&mut self) -> Statement {
        let (ty, choice) = (self.any_type(), self.rng.u8(..6));
        let (keyword, kind, value) = match choice {
            0 if let Some(pointer) = self.pointer(&ty, 2) => ("let", Kind::Pointer, pointer),
            1 => {
                let (zero, name) = (self.zero(&ty), self.declare(ty, Kind::Local));
                let value = Expression::new(String::new(), move |_| zero.clone());
                return Statement::bind(
                    format!("var {}: {};", name.text, name.ty),
                    name.slot,
                    value,
                );
            }
            2 => ("let", Kind::Value, self.expression(&ty, DEPTH)),
            _ => ("var", Kind::Local, self.expression(&ty, DEPTH)),
        };
        let name = self.declare(ty, kind);
        Statement::bind(format!("{keyword} {} = {};", name.text, value.text), name.slot, value)
    }

    fn target(&mut self, ty: &Type) -> Option<Expression> {
        self.part_in_scope(ty, 2, |kind| kind != Kind::Value).map(|(_, place)| place)
    }

    fn assignment(&mut self) -> Option<Statement> {
        let ty = self.any_type();
        Some(Statement::store(self.target(&ty)?, "", self.expression(&ty, DEPTH), |[_, new]| new))
    }

    fn update(&mut self) -> Option<Statement> {
        let (ty, operation) = (self.integer_type(), self.pick(OPERATORS));
        let (Type::Numbers(scalar, width), target) = (ty.clone(), self.target(&ty)?) else {
            return None;
        };
        let value = self.operands(operation, scalar, width, None, DEPTH)?.pop()?;
        Some(Statement::store(target, operation.spelling, value, move |both| {
            operation.apply(scalar, &both)
        }))
    }

    /// Zeroes the results, which start as anything.
    pub(super) fn reset(&mut self, results: &Name) -> Statement {
        let zero = self.zero(&results.ty);
        let value = Expression::new(format!("{}()", results.ty), move |_| zero.clone());
        Statement::store(Expression::named(results), "", value, |[_, new]| new)
    }

    /// Mixes a value into result `index`.
    pub(super) fn record(&mut self, results: &Name, index: u32) -> Statement {
        let target = Expression::named(results).index(Expression::literal(Scalar::U32, index));
        let value = self.expression(&Type::U32, DEPTH + 1);
        Statement::store(target, "^", value, |both| OPERATORS[7].apply(Scalar::U32, &both))
    }

    fn jump(&mut self, context: Context<'_>) -> Option<Statement> {
        Some(match self.rng.u8(..3) {
            0 if context.can_break => Statement::new("break;".into(), |_| Flow::Break),
            _ if context.can_continue && self.rng.bool() => {
                Statement::new("continue;".into(), |_| Flow::Continue)
            }
            _ => Statement::return_(self.expression(context.result?, 2)),
        })
    }

    fn if_(&mut self, then: Statement, otherwise: Option<Statement>) -> Statement {
        let condition = self.expression(&Type::BOOL, DEPTH);
        let rest = otherwise.as_ref().map_or(String::new(), |it| format!(" else {}", it.text));
        Statement::new(format!("if {} {}{rest}", condition.text, then.text), move |machine| {
            let chosen =
                if (condition.run)(machine).word() == 1 { Some(&then) } else { otherwise.as_ref() };
            chosen.map_or(Flow::Next, |block| (block.run)(machine))
        })
    }

    fn switch(&mut self, context: Context<'_>) -> Statement {
        let selector = self.expression(&Type::U32, DEPTH);
        let [a, b, c] = [(); 3].map(|()| self.block(context));
        let text = format!(
            "switch {} % 5 {{\ncase 0, 3 {}\ncase 4, default {}\ncase 1 {}\n}}",
            selector.text, a.text, b.text, c.text
        );
        Statement::new(text, move |machine| {
            match ([&a, &c, &b, &a, &b][(selector.run)(machine).word() as usize % 5].run)(machine) {
                Flow::Break => Flow::Next,
                flow => flow,
            }
        })
    }

    /// A loop of at most three passes, as a `for`, a `while` or a `loop`.
    fn loop_(&mut self, context: Context<'_>) -> Statement {
        let Name { text: i, slot, .. } = self.declare(Type::U32, Kind::Value);
        let (form, passes) = (self.rng.u8(..4), self.rng.u32(1..4));
        let [test, never] = [self.expression(&Type::BOOL, 2), Expression::literal(Scalar::Bool, 0)];
        let (body, continuing) =
            (self.block(context), self.block(Context { levels: 0, ..Context::MAIN }));
        self.scope.pop();
        let (b, t) = (&body.text, &test.text);
        let (text, skip, continuing, stop) = match form {
            0 => (
                format!("for (var {i} = 0u; {i} < {passes}; {i}++) {b}"),
                never.clone(),
                None,
                never,
            ),
            1 => (
                format!("for (var {i} = 0u; {i} < {passes} && !{t}; {i} += 1) {b}"),
                test,
                None,
                never,
            ),
            2 => (
                format!("var {i} = ~0u;\nwhile {i} + 1 < {passes} {{\n{i}++;\n{b}\n}}"),
                never.clone(),
                None,
                never,
            ),
            _ => {
                let c = &continuing.text;
                let text = format!(
                    "var {i} = 0u;\nloop {{\n{b}\ncontinuing {{\n{c}\nlet stop = {t};\n{i}++;\nbreak if stop || {i} == {passes};\n}}\n}}"
                );
                (text, never, Some(continuing), test)
            }
        };
        Statement::new(text, move |machine| {
            for pass in 0..passes {
                machine.slots[slot] = Value::Word(pass);
                if (skip.run)(machine).word() == 1 {
                    break;
                }
                match (body.run)(machine) {
                    Flow::Break => break,
                    Flow::Return(value) => return Flow::Return(value),
                    Flow::Next | Flow::Continue => {}
                }
                continuing.iter().for_each(|block| drop((block.run)(machine)));
                if (stop.run)(machine).word() == 1 {
                    break;
                }
            }
            Flow::Next
        })
    }
}
