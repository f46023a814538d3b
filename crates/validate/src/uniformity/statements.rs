//! The rules for statements. Each takes the control flow before a statement and gives that after it.

use umber_program::{
    AddressSpace, BlockId, BuiltinValue, ExpressionId, Facts, Function, Io, LocalId, LocalKind,
    Loop, Part, Stage, StatementId, StatementKind, Type, TypeId,
};
use umber_source::Span;

use super::graph::{Input, Node, Role, Source};
use super::variables::Join;
use super::{Scope, Walk};
use crate::behaviors::Behavior;
use crate::roots::Root;

/// Where jumps go.
#[derive(Default)]
pub(super) struct Exits {
    breaks: Vec<Join>,
    continues: Vec<Join>,
    /// The function's result.
    pub(super) result: Option<Node>,
    /// What each parameter that points into a function variable holds when the function returns.
    pub(super) pointees: Vec<(u16, LocalId, Node)>,
}

impl Walk<'_> {
    pub(super) fn function(&mut self) {
        for (index, parameter) in (0..).zip(&self.function.parameters) {
            let (id, local) = (parameter.local, self.body[parameter.local]);
            let input = |is_contents| Role::Input(Input { parameter: index, is_contents });
            let role = match self.function.entry {
                None => input(false),
                Some(entry) if self.is_uniform_input(&parameter.io, local.ty, entry.stage) => {
                    Role::Plain
                }
                Some(_) => Role::Source(Source::StageInput(local.name)),
            };
            self.values[id] = self.graph.add(role, local.span);
            if let Type::Pointer { space: AddressSpace::Function, .. } =
                self.program.types[local.ty]
            {
                self.variables.declare(id, self.graph.add(input(true), local.span));
                self.exits.pointees.push((index, id, self.graph.plain()));
            }
        }
        self.block(Function::BLOCK, Node::START);
        if self.behaviors.blocks[Function::BLOCK].contains(Behavior::NEXT) {
            self.leave_function();
        }
    }

    fn is_uniform_input(&self, io: &Io, ty: TypeId, stage: Stage) -> bool {
        let members = self.program.types.members(ty);
        match io.builtin {
            Some(
                BuiltinValue::WorkgroupId
                | BuiltinValue::NumWorkgroups
                | BuiltinValue::NumSubgroups,
            ) => true,
            Some(BuiltinValue::SubgroupSize) => stage == Stage::Compute,
            Some(BuiltinValue::SubgroupId) => self.scope == Scope::Subgroup,
            Some(_) => false,
            None => {
                !members.is_empty()
                    && members.iter().all(|member| {
                        member.io.builtin.is_some()
                            && self.is_uniform_input(&member.io, member.ty, stage)
                    })
            }
        }
    }

    fn leave_function(&mut self) {
        for &(_, local, pointee) in &self.exits.pointees {
            self.graph.depend(pointee, self.variables.get(local));
        }
    }

    fn block(&mut self, block: BlockId, flow: Node) -> Node {
        self.sequence(&self.body[self.body[block].statements], flow)
    }

    fn sequence(&mut self, statements: &[StatementId], mut flow: Node) -> Node {
        for &statement in statements {
            flow = self.statement(statement, flow);
            if !self.behaviors.statements[statement].contains(Behavior::NEXT) {
                break;
            }
        }
        flow
    }

    fn statement(&mut self, id: StatementId, flow: Node) -> Node {
        let body = self.body;
        match body[id].kind {
            StatementKind::Block(block) => return self.block(block, flow),
            StatementKind::Sequence(list) => return self.sequence(&body[list], flow),
            StatementKind::Declare(local) => {
                let node = self.graph.after(flow, Role::Stored(body[local].name), body[local].span);
                body[local].initializer.inspect(|&value| self.expression(value, node, flow));
                match body[local].kind {
                    LocalKind::Var => self.variables.declare(local, node),
                    _ => self.values[local] = node,
                }
            }
            StatementKind::Assign { target, op, value } => {
                self.assignment(target, op.is_some(), value, flow)
            }
            StatementKind::Evaluate(value) => drop(self.value(value, flow)),
            StatementKind::If { condition, then, otherwise } => {
                return self.branches(
                    id,
                    condition,
                    &mut [Some(then), otherwise].into_iter(),
                    flow,
                );
            }
            StatementKind::Switch { selector, cases } => {
                return self.branches(
                    id,
                    selector,
                    &mut body[cases].iter().map(|case| Some(case.body)),
                    flow,
                );
            }
            StatementKind::Loop(parts) => return self.loop_statement(parts, flow),
            StatementKind::Break => self.jump(true),
            StatementKind::Continue => self.jump(false),
            StatementKind::Discard => {}
            StatementKind::Return(value) => {
                if let Some(value) = value {
                    let (value, result) = (
                        self.value(value, flow),
                        *self.exits.result.get_or_insert_with(|| self.graph.plain()),
                    );
                    self.graph.depend(result, value);
                }
                self.leave_function();
            }
        }
        flow
    }

    fn assignment(
        &mut self,
        target: ExpressionId,
        reads_target: bool,
        value: ExpressionId,
        flow: Node,
    ) {
        let view = self
            .roots
            .view(self.body, target)
            .filter(|_| self.body[target].category.space() == Some(AddressSpace::Function));
        let Some((Root::Local(local), is_whole)) = view.map(|view| (view.root, view.is_whole))
        else {
            let ignored = self.graph.plain();
            self.expression(target, ignored, flow);
            return self.expression(value, ignored, flow);
        };
        let node =
            self.graph.after(flow, Role::Stored(self.body[local].name), self.body[target].span);
        self.expression(target, node, flow);
        if reads_target {
            self.graph.depend(node, self.variables.get(local));
        }
        self.expression(value, node, flow);
        if !is_whole {
            self.graph.depend(node, self.variables.get(local));
        }
        self.variables.set(local, node);
    }

    fn jump(&mut self, is_break: bool) {
        let joins = if is_break { &mut self.exits.breaks } else { &mut self.exits.continues };
        if let Some(join) = joins.last_mut() {
            self.variables.arrive(join, self.graph);
        }
    }

    /// The control flow under a condition.
    pub(super) fn branch(&mut self, condition: ExpressionId, flow: Node) -> Node {
        let node = self.graph.after(flow, Role::Branch, self.body[condition].span);
        self.expression(condition, node, flow);
        node
    }

    /// An `if` or a `switch`. An absent block is an empty one.
    fn branches(
        &mut self,
        id: StatementId,
        condition: ExpressionId,
        blocks: &mut dyn Iterator<Item = Option<BlockId>>,
        flow: Node,
    ) -> Node {
        let inner = self.branch(condition, flow);
        let reconverges = self.behaviors.statements[id] == Behavior::NEXT;
        let after = if reconverges { flow } else { self.graph.add(Role::Exit, self.body[id].span) };
        let is_switch = matches!(self.body[id].kind, StatementKind::Switch { .. });
        let mut join = self.variables.fork();
        for block in blocks {
            self.variables.rewind(&join);
            let end = match block {
                Some(block) if is_switch => {
                    self.exits.breaks.push(std::mem::take(&mut join));
                    let end = self.block(block, inner);
                    join = self.exits.breaks.pop().unwrap_or_default();
                    end
                }
                Some(block) => self.block(block, inner),
                None => inner,
            };
            if block.is_none_or(|block| self.behaviors.blocks[block].contains(Behavior::NEXT)) {
                self.variables.arrive(&mut join, self.graph);
            }
            if !reconverges {
                self.graph.depend(after, end);
            }
        }
        self.variables.resume(join);
        after
    }

    fn loop_statement(&mut self, parts: Loop, outer: Node) -> Node {
        let outer = parts.init.map_or(outer, |init| self.statement(init, outer));
        let behavior = self.behaviors.blocks[parts.body];
        let start = self.graph.after(outer, Role::Plain, Span::NONE);
        let carried = self.carry_variables(parts);

        self.exits.breaks.push(self.variables.fork());
        let mut flow = start;
        if let Some(condition) = parts.condition {
            flow = self.branch(condition, flow);
            self.jump(true);
        }
        self.exits.continues.push(self.variables.fork());
        flow = self.block(parts.body, flow);
        if behavior.contains(Behavior::NEXT) {
            self.jump(false);
        }
        self.exits.continues.pop().into_iter().for_each(|join| self.variables.resume(join));

        if behavior.intersects(Behavior::NEXT | Behavior::CONTINUE) {
            flow = parts.continuing.map_or(flow, |continuing| self.block(continuing, flow));
            if let Some(condition) = parts.break_if {
                flow = self.branch(condition, flow);
                self.jump(true);
            }
            self.graph.depend(start, flow);
            carried.into_iter().for_each(|(local, at_start)| {
                self.graph.depend(at_start, self.variables.get(local))
            });
        }
        self.exits.breaks.pop().into_iter().for_each(|join| self.variables.resume(join));
        if behavior.contains(Behavior::RETURN) { flow } else { outer }
    }

    /// Gives each variable that a loop may change a node for its contents at the start of a pass.
    fn carry_variables(&mut self, parts: Loop) -> Vec<(LocalId, Node)> {
        if self.graph.is_full() {
            return Vec::new();
        }
        let body = self.body;
        let has_pointers = body.facts.contains(Facts::POINTERS) || !self.exits.pointees.is_empty();
        let may_pass_pointers = has_pointers && body.facts.contains(Facts::CALLS);
        let mut changed = Vec::new();
        let mut visit = |part| {
            let place = match part {
                Part::Statement(id) if let StatementKind::Assign { target, .. } = body[id].kind => {
                    target
                }
                Part::Expression(id)
                    if matches!(self.program.types[body[id].ty], Type::Pointer { .. }) =>
                {
                    id
                }
                Part::Expression(_) => return may_pass_pointers,
                _ => return true,
            };
            if let Some(Root::Local(local)) = self.roots.root(body, place) {
                changed.push(local);
            }
            true
        };
        let blocks = [Some(parts.body), parts.continuing].into_iter().flatten().map(Part::Block);
        let conditions =
            [parts.condition, parts.break_if].into_iter().flatten().map(Part::Expression);
        blocks.chain(conditions).for_each(|part| body.walk(part, &mut visit));
        changed.sort_unstable();
        changed.dedup();
        let carry = |local| {
            let at_start = self.graph.after(self.variables.get(local), Role::Plain, Span::NONE);
            self.variables.set(local, at_start);
            (local, at_start)
        };
        changed.into_iter().map(carry).collect()
    }
}
