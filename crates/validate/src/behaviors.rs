//! Behaviour analysis: the ways in which control can leave each statement.

use umber_program::{
    BlockId, Body, Facts, Function, FunctionId, Loop, LoopForm, Program, StatementId,
    StatementKind, TypeId,
};
use umber_source::{Diagnostic, Span, Table, error, warning};

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Behavior: u8 {
        const NEXT = 1 << 0;
        const BREAK = 1 << 1;
        const CONTINUE = 1 << 2;
        const RETURN = 1 << 3;
    }
}

/// The behaviours in one function.
pub(crate) struct Behaviors {
    pub(crate) statements: Table<StatementId, Behavior, 128>,
    pub(crate) blocks: Table<BlockId, Behavior, 48>,
}

/// What surrounds a statement.
#[derive(Clone, Copy, Default)]
struct Context {
    in_loop: bool,
    in_switch: bool,
    /// Whether the innermost loop part is a `continuing` block.
    in_continuing: bool,
    /// Whether any enclosing one is.
    under_continuing: bool,
}

struct Analysis<'a> {
    body: &'a Body,
    behaviors: &'a mut Behaviors,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Behaviors {
    pub(crate) fn of(
        program: &Program,
        function: FunctionId,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let function = &program.functions[function];
        let body = &function.body;
        let mut behaviors = Self {
            statements: Table::filled(body.statements().len(), Behavior::NEXT),
            blocks: Table::filled(body.block_count(), Behavior::NEXT),
        };
        let behavior = Analysis { body, behaviors: &mut behaviors, diagnostics }
            .block(Function::BLOCK, Context::default());
        let needs_value = !matches!(function.result, TypeId::VOID | TypeId::ERROR);
        if needs_value
            && behavior.contains(Behavior::NEXT)
            && !body.facts.intersects(Facts::INCOMPLETE)
        {
            diagnostics.push(missing_return(program, function));
        }
        behaviors
    }
}

fn missing_return(program: &Program, function: &Function) -> Diagnostic {
    let (body, end) = (&function.body, function.body[Function::BLOCK].span.end);
    let last = body[body[Function::BLOCK].statements].last().map(|&last| body[last].kind);
    let help = match last {
        _ if body.facts.contains(Facts::DISCARDS) => {
            "`discard` does not leave the function, so a `return` must follow it too"
        }
        Some(StatementKind::If { otherwise: None, .. }) => {
            "add an `else` that returns, or a `return` after the `if`"
        }
        Some(StatementKind::Loop(Loop { condition: Some(_), .. })) => {
            "add a `return` after the loop, for when its condition is false"
        }
        _ => "add a `return` on each path that lacks one",
    };
    error!(
        Span::new(end.saturating_sub(1), end),
        "`{}` can end without returning a value", &program.names[function.name]
    )
    .related(
        function.result_span,
        format!("it must return `{}`", program.type_name(function.result)),
    )
    .help(help)
}

impl Analysis<'_> {
    /// Reports a mistake in control flow, unless a syntax error may be its cause.
    #[cold]
    fn report(&mut self, diagnostic: Diagnostic) {
        if !self.body.facts.contains(Facts::INCOMPLETE) {
            self.diagnostics.push(diagnostic);
        }
    }

    fn block(&mut self, block: BlockId, context: Context) -> Behavior {
        self.behaviors.blocks[block] =
            self.sequence(&self.body[self.body[block].statements], context);
        self.behaviors.blocks[block]
    }

    fn sequence(&mut self, statements: &[StatementId], context: Context) -> Behavior {
        let mut behavior = Behavior::NEXT;
        for (index, &statement) in statements.iter().enumerate() {
            let own = self.statement(statement, context);
            if !behavior.contains(Behavior::NEXT) {
                continue;
            }
            behavior = (behavior - Behavior::NEXT) | own;
            if let Some(&next) = statements.get(index + 1).filter(|_| !own.contains(Behavior::NEXT))
            {
                let warning = warning!(self.body[next].span, "this code is never reached");
                self.report(
                    warning.related(self.body[statement].span, "control never goes past this"),
                );
            }
        }
        behavior
    }

    #[inline]
    fn statement(&mut self, id: StatementId, context: Context) -> Behavior {
        match self.body[id].kind {
            StatementKind::Declare(_)
            | StatementKind::Assign { .. }
            | StatementKind::Evaluate(_) => Behavior::NEXT,
            _ => {
                self.behaviors.statements[id] = self.control_flow(id, context);
                self.behaviors.statements[id]
            }
        }
    }

    fn control_flow(&mut self, id: StatementId, context: Context) -> Behavior {
        let (body, span) = (self.body, self.body[id].span);
        let error = match body[id].kind {
            StatementKind::Block(block) => return self.block(block, context),
            StatementKind::Sequence(list) => return self.sequence(&body[list], context),
            StatementKind::If { then, otherwise, .. } => {
                return self.block(then, context)
                    | otherwise.map_or(Behavior::NEXT, |block| self.block(block, context));
            }
            StatementKind::Switch { cases, .. } => {
                let context = Context { in_switch: true, ..context };
                let all = body[cases]
                    .iter()
                    .fold(Behavior::empty(), |all, case| all | self.block(case.body, context));
                return if all.is_empty() || all.contains(Behavior::BREAK) {
                    (all - Behavior::BREAK) | Behavior::NEXT
                } else {
                    all
                };
            }
            StatementKind::Loop(parts) => return self.loop_statement(parts, span, context),
            StatementKind::Break if context.in_switch => return Behavior::BREAK,
            StatementKind::Break if context.in_continuing => {
                error!(span, "`break` cannot leave a `continuing` block")
                    .help("end the block with `break if condition;`")
            }
            StatementKind::Break if context.in_loop => return Behavior::BREAK,
            StatementKind::Break => error!(span, "`break` must be inside a loop or a `switch`"),
            StatementKind::Continue if context.in_continuing => {
                error!(span, "`continue` cannot leave a `continuing` block")
            }
            StatementKind::Continue if context.in_loop => return Behavior::CONTINUE,
            StatementKind::Continue => error!(span, "`continue` must be inside a loop"),
            StatementKind::Return(_) if context.under_continuing => {
                error!(span, "`return` cannot be inside a `continuing` block")
            }
            StatementKind::Return(_) => return Behavior::RETURN,
            _ => return Behavior::NEXT,
        };
        self.report(error);
        // The author meant it to leave, so a loop around it is not reported as endless too.
        if context.in_loop { Behavior::NEXT | Behavior::BREAK } else { Behavior::NEXT }
    }

    fn loop_statement(&mut self, parts: Loop, span: Span, outer: Context) -> Behavior {
        let context = Context { in_loop: true, in_switch: false, in_continuing: false, ..outer };
        let mut all = self.block(parts.body, context);
        all.set(Behavior::BREAK, all.contains(Behavior::BREAK) || parts.condition.is_some());
        let context = Context { in_continuing: true, under_continuing: true, ..context };
        let mut continuing =
            parts.continuing.map_or(Behavior::NEXT, |block| self.block(block, context));
        continuing
            .set(Behavior::BREAK, continuing.contains(Behavior::BREAK) || parts.break_if.is_some());
        if all != Behavior::RETURN {
            all |= continuing;
        }
        if !all.intersects(Behavior::BREAK | Behavior::RETURN) {
            let keyword = if parts.form == LoopForm::For { "for" } else { "loop" };
            let error = error!(
                Span::new(span.start, span.start.saturating_add(keyword.len() as u32)),
                "this loop never ends"
            );
            self.report(
                error.help("give it a `return`, or a `break` that is not inside a `switch`"),
            );
            return Behavior::NEXT | Behavior::RETURN;
        }
        let after = if all.contains(Behavior::BREAK) { Behavior::NEXT } else { Behavior::empty() };
        (all & Behavior::RETURN) | after
    }
}
