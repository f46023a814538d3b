//! The instances of modules that `@specialize` makes.
//!
//! Arguments are equal if their values are, which only the resolver can tell. So each import first
//! gets an instance on trial, in which just the replaced declarations are linked. When nothing else
//! is left to link, one run of the resolver compares them all, and each instance either stays or
//! gives way to an equal one. What waited for it is then linked, and may start the next round.

use rustc_hash::FxHashMap;
use umber_source::{Arena, Span, Symbol, error, limits};

use crate::items::{ItemId, Replacement, Replacements};
use crate::modules::ModuleId;
use crate::paths::Target;
use crate::{Found, Linker, Stop};

umber_source::id! {
    /// An [`Instance`].
    pub(crate) struct InstanceId;
}

pub(crate) struct Instance {
    pub(crate) module: ModuleId,
    pub(crate) state: State,
    pub(crate) arguments: Replacements,
    /// `None` for a module as it is written.
    pub(crate) origin: Option<Origin>,
    /// Whether its `const_assert`s have been reached.
    pub(crate) is_used: bool,
    /// The declarations that `arguments` replace, by their indices, in order.
    replaced: Vec<(usize, ItemId)>,
}

/// The import that first asked for an instance.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    pub(crate) importer: InstanceId,
    pub(crate) span: Span,
    /// The name that it gives the module, if it imports the module itself.
    pub(crate) label: Option<Symbol>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum State {
    Real,
    OnTrial,
    SameAs(InstanceId),
    Failed,
}

/// For each replaced declaration, its index and a number that only equal values share.
type Key = Vec<(usize, u32)>;

#[derive(Default)]
pub(crate) struct Instances {
    pub(crate) all: Arena<InstanceId, Instance>,
    /// By the importer, the start of the import's statement, and the module.
    by_import: FxHashMap<(InstanceId, u32, ModuleId), InstanceId>,
    on_trial: Vec<InstanceId>,
    /// The real instances that have arguments.
    specialized: Vec<InstanceId>,
    rounds: usize,
    bytes: usize,
    /// Whether a limit has been passed.
    is_exhausted: bool,
}

impl Instances {
    pub(crate) fn add_plain(&mut self, module: ModuleId) -> InstanceId {
        self.add(module, State::Real, None)
    }

    fn add(&mut self, module: ModuleId, state: State, origin: Option<Origin>) -> InstanceId {
        let (arguments, replaced) = Default::default();
        self.all.add(Instance { module, state, arguments, origin, is_used: false, replaced })
    }
}

impl Linker<'_> {
    /// The instance of `module` that an import of `from` means. It may name the module itself.
    pub(crate) fn instance_for(
        &mut self,
        from: InstanceId,
        index: usize,
        module: ModuleId,
        names_module: bool,
    ) -> Found<InstanceId> {
        let importer = self.instances.all[from].module;
        let import = self.import(importer, index);
        if import.arguments.is_empty() {
            return Ok(self.modules.all[module].plain);
        }
        let key = (from, import.statement, module);
        let instance = self.instances.by_import.get(&key).copied().unwrap_or_else(|| {
            let label =
                import.name.filter(|_| names_module).map(|it| self.name_in(importer, it).symbol);
            let origin =
                Origin { importer: from, span: self.span_in(importer, import.span), label };
            let instance = self.instances.add(module, State::OnTrial, Some(origin));
            self.instances.by_import.insert(key, instance);
            self.start_trial(instance, from, index);
            instance
        });
        match self.instances.all[instance].state {
            State::Real => Ok(instance),
            State::SameAs(other) => Ok(other),
            State::OnTrial => Err(Stop::Blocked),
            State::Failed => Err(Stop::Reported),
        }
    }

    fn start_trial(&mut self, instance: InstanceId, from: InstanceId, import: usize) {
        let (module, importer) =
            (self.instances.all[instance].module, self.instances.all[from].module);
        let (parsed, text) = (self.parsed(importer).clone(), self.modules.all[importer].text);
        let mut replaced = Vec::new();
        for argument in &parsed.ast.wesl.labelled[self.import(importer, import).arguments] {
            let (name, span) =
                (&parsed.names[argument.name.symbol], self.span_in(importer, argument.name.span));
            let found = self.replaceable(module, name, span).and_then(|index| {
                index
                    .map(|index| self.member_for(importer, instance, name, span).map(|_| index))
                    .transpose()
            });
            match (found, argument.value) {
                (Ok(Some(index)), Some(value)) => {
                    let replacement = Replacement { text, value, scope: Some(from) };
                    self.instances.all[instance].arguments.insert(index, replacement);
                    replaced.push((index, self.reach(Target { instance, index }, span)));
                }
                (Err(stop), _) => {
                    self.report_stop(stop);
                    self.instances.all[instance].state = State::Failed;
                }
                _ => {}
            }
        }
        replaced.sort_unstable();
        self.instances.all[instance].replaced = replaced;
        if self.instances.all[instance].state == State::OnTrial {
            self.instances.on_trial.push(instance);
        }
    }

    /// Decides what it can of the instances on trial, and says whether there were any.
    pub(crate) fn settle_specializations(&mut self) -> bool {
        let on_trial = std::mem::take(&mut self.instances.on_trial);
        let Some(&first) = on_trial.first() else { return false };
        self.instances.rounds += 1;
        if self.instances.rounds > limits::SPECIALIZATION_DEPTH {
            let what =
                format!("{} specializations follow from one another", limits::SPECIALIZATION_DEPTH);
            self.exceed(first, &what);
            self.give_up(&on_trial);
            return true;
        }
        let candidates = [self.instances.specialized.as_slice(), &on_trial].concat();
        let (keys, has_errors) = self.argument_keys(&candidates);
        let mut known = FxHashMap::default();
        for (instance, key) in candidates.into_iter().zip(keys) {
            let Instance { module, state, .. } = self.instances.all[instance];
            match key.map(|key| *known.entry((module, key)).or_insert(instance)) {
                _ if state == State::Real => {}
                None => self.instances.on_trial.push(instance),
                Some(equal) => self.settle(instance, equal),
            }
        }
        if self.instances.on_trial.len() == on_trial.len() {
            if !has_errors && !self.has_errors() {
                let span =
                    self.instances.all[first].origin.map_or(Span::NONE, |origin| origin.span);
                self.report(error!(
                    span,
                    "the arguments of this module depend on the module that they make"
                ));
            }
            self.instances.on_trial.clear();
            self.give_up(&on_trial);
        }
        true
    }

    /// For each instance, what tells its arguments from others, if they have values. Then whether
    /// the resolver found a mistake.
    fn argument_keys(&mut self, instances: &[InstanceId]) -> (Vec<Option<Key>>, bool) {
        let replaced = |instance: &InstanceId| &self.instances.all[*instance].replaced;
        let wanted: Vec<Symbol> = instances
            .iter()
            .flat_map(replaced)
            .map(|&(_, item)| self.items.all[item].symbol)
            .collect();
        let compared = umber_resolve::compare(&self.ast, &self.sources, &mut self.names, &wanted);
        let mut classes = compared.classes.into_iter();
        let keys = instances.iter().map(|instance| {
            let own: Vec<_> = replaced(instance).iter().zip(&mut classes).collect();
            own.into_iter().map(|(&(index, _), class)| Some((index, class?))).collect()
        });
        (keys.collect(), compared.has_errors)
    }

    fn settle(&mut self, instance: InstanceId, equal: InstanceId) {
        self.instances.all[instance].state = if equal != instance {
            match self.instances.all[equal].state {
                State::Real => State::SameAs(equal),
                _ => State::Failed,
            }
        } else if self.instances.specialized.len() == limits::MODULE_INSTANCES {
            self.exceed(
                instance,
                &format!("{} instances of modules are made", limits::MODULE_INSTANCES),
            );
            State::Failed
        } else {
            self.instances.specialized.push(instance);
            State::Real
        };
    }

    fn give_up(&mut self, instances: &[InstanceId]) {
        instances.iter().for_each(|&instance| self.instances.all[instance].state = State::Failed);
    }

    /// Counts `bytes` of source that are copied for `instance`, and says whether they may be.
    pub(crate) fn may_copy(&mut self, instance: InstanceId, bytes: usize) -> bool {
        if self.instances.all[instance].origin.is_none() {
            return true;
        }
        self.instances.bytes = self.instances.bytes.saturating_add(bytes);
        if self.instances.bytes > limits::INSTANCE_BYTES {
            self.exceed(
                instance,
                &format!("{} MiB of source is specialized", limits::INSTANCE_BYTES >> 20),
            );
        }
        self.instances.bytes <= limits::INSTANCE_BYTES
    }

    #[cold]
    fn exceed(&mut self, instance: InstanceId, what: &str) {
        if std::mem::replace(&mut self.instances.is_exhausted, true) {
            return;
        }
        let span = self.instances.all[instance].origin.map_or(Span::NONE, |origin| origin.span);
        let error = error!(span, "more than {what}").help(
            "look for a module that specializes itself, or another one, with ever new arguments",
        );
        self.report(error);
    }
}
