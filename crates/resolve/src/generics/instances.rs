//! Makes one function for each distinct list of generic arguments.

use umber_program::{FunctionId, TypeId};
use umber_source::{Label, Note, Span, error, limits};
use umber_syntax::ast::ExpressionId;

use super::GenericId;
use super::arguments::{Argument, Given};
use crate::compare::bits;
use crate::operand::Operand;
use crate::scope::Meaning;
use crate::{Resolved, Resolver};

/// A longer chain of calls is shown only in part.
const SHOWN_CALLS: usize = 6;
/// The name of an instance lists arguments only up to about this many bytes.
const NAME_BYTES: usize = 96;

umber_source::id! {
    /// An [`Instance`].
    pub(super) struct InstanceId;
}

pub(super) struct Instance {
    generic: GenericId,
    function: FunctionId,
    arguments: Vec<Argument>,
    /// The call that first needed it, and the instance that has that call.
    call: Span,
    caller: Option<InstanceId>,
}

/// A generic function, and the type and any value of each argument.
pub(super) type Key = (GenericId, Vec<(TypeId, u64)>);

impl Resolver<'_> {
    /// The function that a call of a generic one means.
    #[inline(never)]
    pub(crate) fn instance(
        &mut self,
        id: GenericId,
        callee: ExpressionId,
        operands: &[Operand],
        span: Span,
    ) -> Resolved<FunctionId> {
        let written = self.generics.all[id].written;
        if operands.len() != written.parameters.len() {
            return self.wrong_argument_count(
                written.name,
                written.parameters.len(),
                operands.len(),
                span,
            );
        }
        let given = self.generic_arguments(id, callee, operands)?;
        let constants = &self.program.constants;
        let identity = |&(argument, _): &Given| match argument {
            Argument::Type(ty) => (ty, 0),
            Argument::Value(value) => (constants[value].ty, bits(constants.number(value))),
        };
        let key = (id, given.iter().map(identity).collect());
        if let Some(&known) = self.generics.by_arguments.get(&key) {
            return Ok(self.generics.instances[known].function);
        }
        let call = self.ast.expressions[callee].span;
        self.check_room(id, call)?;
        let Ok(instance) = self.outside_caller(|this| this.new_instance(id, &given, call)) else {
            return self.poisoned();
        };
        self.generics.by_arguments.insert(key, instance);
        Ok(self.generics.instances[instance].function)
    }

    /// Checks that one more instance may be made.
    fn check_room(&mut self, id: GenericId, call: Span) -> Resolved<()> {
        let generic = &self.generics.all[id];
        if generic.is_active {
            // No branch is ever left out of an instance, so each new one would have this call too.
            let error = error!(
                call,
                "`{}` would have instances without end",
                self.name(generic.written.name.symbol)
            )
            .label("each instance leads to this call")
            .help("a generic function cannot be recursive, even with other arguments: use a loop");
            return self.fail(error);
        }
        let text = self.ast.declarations[generic.index].span;
        self.generics.bytes += (text.end - text.start) as usize;
        let most = if self.generics.instances.len() == limits::FUNCTION_INSTANCES {
            format!("{} instances", limits::FUNCTION_INSTANCES)
        } else if self.generics.bytes > limits::INSTANCE_BYTES {
            format!("{} MiB of instances", limits::INSTANCE_BYTES >> 20)
        } else {
            return Ok(());
        };
        if std::mem::replace(&mut self.generics.is_exhausted, true) {
            return self.poisoned();
        }
        let error = error!(call, "generic functions have more than {most}");
        self.fail(
            error.help("look for calls whose number of distinct arguments multiplies at each step"),
        )
    }

    /// Runs `resolve` in a scope that sees nothing of the function that is being resolved.
    fn outside_caller<T>(&mut self, resolve: impl FnOnce(&mut Self) -> T) -> T {
        self.at_module_scope(|this| {
            let caller = std::mem::take(&mut this.function);
            this.scopes.swap_view();
            let outer = this.scopes.open();
            let result = resolve(this);
            this.scopes.close(outer);
            this.scopes.swap_view();
            this.function = caller;
            result
        })
    }

    fn new_instance(&mut self, id: GenericId, given: &[Given], call: Span) -> Resolved<InstanceId> {
        let generic = &self.generics.all[id];
        let (written, index, parameters) = (generic.written, generic.index, generic.parameters);
        let mut outcome = Ok(());
        for (&parameter, &(argument, span)) in parameters.iter().zip(given) {
            if let Argument::Type(ty) = argument {
                outcome = outcome.and(self.check_constraint(ty, parameter, span));
            }
            self.declare(parameter.name, meaning(argument));
        }
        outcome?;
        let arguments: Vec<Argument> = given.iter().map(|&(argument, _)| argument).collect();
        let (name, before) = (self.instance_name(id, &arguments), self.diagnostics.len());
        let mut signature = self.signature(written, &self.ast.declarations[index]);
        signature.name = self.program.names.unique(&name);
        let (function, caller) = (self.program.functions.add(signature), self.generics.current);
        let instance = self.generics.instances.add(Instance {
            generic: id,
            function,
            arguments,
            call,
            caller,
        });
        // The caller's own chain is added when its body ends.
        self.blame_calls(instance, before, 1);
        Ok(instance)
    }

    fn instance_name(&self, id: GenericId, arguments: &[Argument]) -> String {
        let mut shown = Vec::new();
        let mut room = NAME_BYTES;
        for &argument in arguments {
            let text = match argument {
                Argument::Type(ty) => self.type_name(ty).to_string(),
                Argument::Value(value) => self.program.constants.number(value).to_string(),
            };
            let Some(left) = room.checked_sub(text.len()) else {
                shown.push("...".into());
                break;
            };
            room = left;
            shown.push(text);
        }
        format!("{}<{}>", self.name(self.generics.all[id].written.name.symbol), shown.join(", "))
    }

    /// Resolves the body of every instance, and of those that they need, depth first.
    pub(crate) fn instance_bodies(&mut self) {
        enum Step {
            Enter(InstanceId),
            Leave(GenericId),
        }
        let mut steps: Vec<Step> = self.generics.instances.ids().rev().map(Step::Enter).collect();
        while let Some(step) = steps.pop() {
            match step {
                Step::Leave(generic) => self.generics.all[generic].is_active = false,
                Step::Enter(instance) => {
                    let (generic, known) =
                        (self.generics.instances[instance].generic, self.generics.instances.len());
                    self.generics.all[generic].is_active = true;
                    self.instance_body(instance);
                    steps.push(Step::Leave(generic));
                    let made = (known..self.generics.instances.len()).rev();
                    steps.extend(made.map(|index| Step::Enter(InstanceId::new(index))));
                }
            }
        }
        self.function = Default::default();
        self.unknown_names_in_unused_text();
    }

    fn instance_body(&mut self, id: InstanceId) {
        let Instance { generic, function, ref arguments, .. } = self.generics.instances[id];
        let (generic, arguments) = (&self.generics.all[generic], arguments.clone());
        let (written, index, parameters) = (generic.written, generic.index, generic.parameters);
        let (outer, before) = (self.scopes.open(), self.diagnostics.len());
        for (parameter, argument) in parameters.iter().zip(arguments) {
            self.declare(parameter.name, meaning(argument));
        }
        self.generics.current = Some(id);
        self.function_body(function, written);
        self.scopes.close(outer);
        self.blame_calls(id, before, SHOWN_CALLS);
        self.blame_imports(index, before);
    }

    /// Adds to the messages from `first` on the calls that made an instance, innermost first.
    fn blame_calls(&mut self, id: InstanceId, first: usize, most: usize) {
        let (instances, program) = (&self.generics.instances, &self.program);
        for diagnostic in &mut self.diagnostics[first..] {
            let mut chain =
                std::iter::successors(Some(&instances[id]), |it| Some(&instances[it.caller?]));
            diagnostic.related.extend(chain.by_ref().take(most).map(|instance| {
                let name = &program.names[program.functions[instance.function].name];
                Label { span: instance.call, message: format!("in `{name}`, which is called here") }
            }));
            if most == SHOWN_CALLS && chain.next().is_some() {
                diagnostic.notes.push(Note::Note("the calls before these are not shown".into()));
            }
        }
    }
}

fn meaning(argument: Argument) -> Meaning {
    match argument {
        Argument::Type(ty) => Meaning::Type(ty),
        Argument::Value(value) => Meaning::Constant(value),
    }
}
