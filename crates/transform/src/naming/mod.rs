//! Gives everything that a text writer declares a name that cannot collide.
//!
//! The names in a [`Program`] may repeat, and may be words that the target reserves. An author's
//! name stays when it can. Otherwise it gets a number: `index`, `index_1`, `index_2`.

mod constants;
mod locals;
mod reserved;
mod supply;

use rustc_hash::FxHashMap;
use umber_program::{
    ConstantId, FunctionId, GlobalId, LocalId, OverrideId, Program, StructId, StructName,
};
use umber_source::{Arena, List, Pool, Spelling, Symbol, Table};

pub use reserved::ReservedNames;
use supply::{Owner, Supply};

/// What becomes of the author's names. Entry points and overrides keep theirs in every mode, unless
/// the target reserves them, since the host looks them up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NamingMode {
    /// They stay where they can.
    #[default]
    Keep,
    /// They become `umber_1`, `umber_2` and so on.
    RenameAll,
    /// They become as short as possible.
    Minify,
}

/// Where a name is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameScope {
    /// At module scope. A word that any scope reserves must be reserved here too.
    Module,
    /// In a struct.
    Member,
    /// In this function.
    Local(FunctionId),
}

/// What a target asks of names.
#[derive(Clone, Copy)]
pub struct NamingRules<'a> {
    /// Whether a word may not be declared in a scope. It gets the word's text and its symbol, which
    /// is the fixed one for a word that WGSL defines.
    pub is_reserved: &'a dyn Fn(Spelling<'_>, Symbol, NameScope) -> bool,
    /// Whether names must be ASCII.
    pub ascii_only: bool,
    /// Whether a member hides a struct of the same name, as it does in C++.
    pub members_hide_types: bool,
    /// What becomes of the author's names.
    pub mode: NamingMode,
}

/// The name of each declaration of one program.
///
/// No local hides another, so a printer may merge nested scopes. A local hides a module-scope name
/// only if that is a variable or a function which its own function does not use.
pub struct Naming<'a> {
    supply: Supply<'a>,
    functions: Table<FunctionId, Symbol>,
    globals: Table<GlobalId, Symbol>,
    overrides: Arena<OverrideId, Symbol>,
    structs: Table<StructId, Symbol>,
    members: Table<StructId, List<Symbol>>,
    locals: Table<FunctionId, List<Symbol>>,
    lists: Pool<Symbol>,
    declared_constants: Vec<ConstantId>,
    constants: FxHashMap<ConstantId, Symbol>,
}

impl<'a> Naming<'a> {
    /// Names everything in `program`.
    pub fn new(program: &'a Program, rules: NamingRules<'a>) -> Self {
        Self::with(program, rules, true)
    }

    /// Names all but members, for a printer that declares few structs and [names](Self::name_members)
    /// their members then.
    pub fn without_members(program: &'a Program, rules: NamingRules<'a>) -> Self {
        Self::with(program, rules, false)
    }

    fn with(program: &'a Program, rules: NamingRules<'a>, has_members: bool) -> Self {
        let mut naming = Self {
            supply: Supply::new(&program.names, rules),
            functions: program.functions.values().map(|function| function.name).collect(),
            globals: program.globals.values().map(|global| global.name).collect(),
            overrides: Arena::default(),
            structs: Table::filled(program.types.structs().len(), Symbol::new(0)),
            members: Table::filled(program.types.structs().len(), List::EMPTY),
            locals: Table::filled(program.functions.len(), List::EMPTY),
            lists: Pool::with_capacity(program.names.own_count() * 2),
            declared_constants: constants::worth_declaring(program),
            constants: FxHashMap::default(),
        };
        naming.name_interface(program);
        naming.name_module_scope(program);
        if has_members {
            program.types.structs().ids().for_each(|id| naming.name_members(program, id));
        }
        naming.name_locals(program);
        naming.name_result_structs(program);
        naming
    }

    /// The names that the host knows come first, so that nothing else takes them.
    fn name_interface(&mut self, program: &Program) {
        for (id, function, _) in program.entry_points() {
            self.functions[id] = self.supply.keep(function.name, Owner::Function(id));
        }
        let overrides = program.overrides.values();
        self.overrides = overrides.map(|item| self.supply.keep(item.name, Owner::Other)).collect();
        self.supply.save_short_names_for_locals();
    }

    fn name_module_scope(&mut self, program: &Program) {
        let supply = &mut self.supply;
        for (id, declaration) in program.types.structs().iter() {
            if let StructName::Declared(name) = declaration.name {
                self.structs[id] = supply.declare(name, Owner::Struct);
            }
        }
        for (id, global) in program.globals.iter() {
            self.globals[id] = supply.declare(global.name, Owner::Global(id));
        }
        for (id, function) in program.functions.iter().filter(|(_, it)| it.entry.is_none()) {
            self.functions[id] = supply.declare(function.name, Owner::Function(id));
        }
        for &id in &self.declared_constants {
            let name = match program.constants.name(id) {
                Some(name) => supply.declare(name, Owner::Other),
                None => supply.fresh("shared_value"),
            };
            self.constants.insert(id, name);
        }
    }

    /// Names the members of one struct.
    pub fn name_members(&mut self, program: &Program, id: StructId) {
        let declaration = program.types.structs()[id];
        let (scope, hides_types) = (self.supply.open_scope(), self.supply.rules.members_hide_types);
        self.members[id] =
            self.lists.add(program.types.members(declaration.ty).iter().map(|member| {
                if matches!(declaration.name, StructName::Result(..)) {
                    return member.name;
                }
                let may_hide = |owner| !(hides_types && owner == Owner::Struct);
                self.supply.declare_inner(member.name, NameScope::Member, may_hide)
            }));
        self.supply.close_scope(scope);
    }

    fn name_result_structs(&mut self, program: &Program) {
        for (id, declaration) in program.types.structs().iter() {
            if let StructName::Result(..) = declaration.name {
                let spelling = program.type_name(declaration.ty).to_string();
                self.structs[id] = self.supply.fresh(spelling.trim_start_matches('_'));
            }
        }
    }

    /// A new name like `name`, which differs from every other name in every scope.
    pub fn fresh(&mut self, name: &str) -> Symbol {
        self.supply.fresh(name)
    }

    /// The text of a [fresh](Self::fresh) name.
    #[inline]
    pub fn text(&self, name: Symbol) -> Spelling<'_> {
        self.supply.text(name)
    }

    /// The name of a function.
    #[inline]
    pub fn function(&self, id: FunctionId) -> Spelling<'_> {
        self.text(self.functions[id])
    }

    /// The name of a module-scope variable.
    #[inline]
    pub fn global(&self, id: GlobalId) -> Spelling<'_> {
        self.text(self.globals[id])
    }

    /// The name of an override.
    #[inline]
    pub fn override_(&self, id: OverrideId) -> Spelling<'_> {
        self.text(self.overrides[id])
    }

    /// The name of a struct.
    #[inline]
    pub fn struct_(&self, id: StructId) -> Spelling<'_> {
        self.text(self.structs[id])
    }

    /// The name of a member. Those of a builtin's result are as WGSL has them.
    #[inline]
    pub fn member(&self, id: StructId, index: usize) -> Spelling<'_> {
        self.text(self.lists[self.members[id]][index])
    }

    /// The name of a parameter, a `let` or a `var`.
    #[inline(always)]
    pub fn local(&self, function: FunctionId, id: LocalId) -> Spelling<'_> {
        self.text(self.lists[self.locals[function]][id.index()])
    }

    /// The arrays and structs to declare once at module scope, each after its parts: those that the
    /// author named, and those that would otherwise be spelled more than once.
    pub fn declared_constants(&self) -> &[ConstantId] {
        &self.declared_constants
    }

    /// The name of a constant, if it is [declared](Self::declared_constants).
    pub fn constant(&self, id: ConstantId) -> Option<Spelling<'_>> {
        self.constants.get(&id).map(|&name| self.text(name))
    }
}
