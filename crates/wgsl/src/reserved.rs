//! The names that a declaration may not take: keywords, and the predeclared names that the text
//! may need. An author's `let step` or `var buffer` stays where it hides nothing that is used.

use umber_intrinsics::{Keyword, ReservedWord, TypeName};
use umber_program::{
    Access, AddressSpace, BuiltinFunction, EnumSet, Program, StructName, TexelFormat, Type,
};
use umber_source::{Diagnostic, Symbol, error};
use umber_transform::NameScope;

pub(crate) struct ReservedWords<'a> {
    program: &'a Program,
    /// The builtins that anything calls.
    builtins: EnumSet<BuiltinFunction>,
    /// The builtins that spell constants, and those in expressions that types may hold.
    builtins_anywhere: EnumSet<BuiltinFunction>,
    /// The words that are known not to be needed.
    released: Vec<Symbol>,
}

impl<'a> ReservedWords<'a> {
    pub(crate) fn of(program: &'a Program) -> Self {
        let mut builtins_anywhere = program.initializers.builtins;
        if program.types.structs().values().any(|it| matches!(it.name, StructName::Result(..))) {
            builtins_anywhere.insert(BuiltinFunction::Frexp);
            builtins_anywhere.insert(BuiltinFunction::Modf);
        }
        let bodies = program.functions.values().map(|function| function.body.builtins);
        let builtins = bodies.fold(builtins_anywhere, EnumSet::union);
        Self { program, builtins, builtins_anywhere, released: Vec::new() }
    }

    pub(crate) fn contains(&self, word: Symbol, scope: NameScope) -> bool {
        if Keyword::from_symbol(word).is_some() || ReservedWord::from_symbol(word).is_some() {
            return true;
        }
        let builtins = match scope {
            NameScope::Member => return false,
            NameScope::Module => self.builtins,
            NameScope::Local(function) => {
                self.program.functions[function].body.builtins.union(self.builtins_anywhere)
            }
        };
        let may_be_needed = match BuiltinFunction::from_symbol(word) {
            Some(function) => builtins.contains(function),
            None => self.may_spell_a_type(word, scope),
        };
        may_be_needed && !self.released.contains(&word)
    }

    fn may_spell_a_type(&self, word: Symbol, scope: NameScope) -> bool {
        match TypeName::from_symbol(word) {
            Some(TypeName::Buffer) => self.has_buffers(scope),
            Some(_) => true,
            // A function spells these only in its signature, where its locals are not in scope.
            None => {
                scope == NameScope::Module
                    && (AddressSpace::from_symbol(word)
                        .is_some_and(|it| it != AddressSpace::Handle)
                        || Access::from_symbol(word).is_some()
                        || TexelFormat::from_symbol(word).is_some())
            }
        }
    }

    fn has_buffers(&self, scope: NameScope) -> bool {
        let types = &self.program.types;
        scope == NameScope::Module && types.own_ids().any(|ty| matches!(types[ty], Type::Buffer(_)))
    }

    /// Frees the reserved names of entry points and overrides, given the `text` in which they are
    /// renamed, and returns whether there were any. It is an error if the text needs one.
    pub(crate) fn release_interface_names(&mut self, text: &str) -> Result<bool, Diagnostic> {
        let program = self.program;
        let entries = program.entry_points().map(|(_, function, _)| (function.name, function.span));
        let overrides = program.overrides.values().map(|item| (item.name, item.span));
        for (word, span) in entries.chain(overrides) {
            if !self.contains(word, NameScope::Module) {
                continue;
            }
            let name = &program.names[word];
            if text
                .split(|it: char| it.is_ascii() && !it.is_ascii_alphanumeric() && it != '_')
                .any(|it| it == name)
            {
                return Err(error!(span, "the written WGSL needs the predeclared name `{name}`")
                    .label("this hides it, and must keep its name for the host")
                    .help("give this declaration another name"));
            }
            self.released.push(word);
        }
        Ok(!self.released.is_empty())
    }
}
