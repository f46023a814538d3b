//! Hands out names, and remembers which are in use.

use std::fmt::Write;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use umber_program::{FunctionId, GlobalId};
use umber_source::{FixedNames, Names, Spelling, Symbol};

use super::{NameScope, NamingMode, NamingRules};

/// How many of the shortest names go to locals, which are the most often written.
const SHORT_LOCAL_NAMES: usize = 26;

/// About how many names a writer makes.
const ADDED_NAMES: usize = 16;

static NO_NAMES: FixedNames = FixedNames::new(&[]);

/// The one family of all locals and members when the author's names are dropped.
const ANONYMOUS: Symbol = Symbol::new(0);

/// What has a name at module scope.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    Function(FunctionId),
    Global(GlobalId),
    Struct,
    Other,
}

#[derive(Clone, Copy, Default)]
struct Usage {
    owner: Option<Owner>,
    /// Whether any scope has had it.
    is_given: bool,
    /// How many declarations in the open inner scopes have asked for it.
    requests: u32,
    /// The first name that stands in for it in inner scopes.
    stand_in: Option<Symbol>,
}

pub(super) struct Supply<'a> {
    names: &'a Names,
    /// How many symbols the program has.
    written: usize,
    /// The names that are made here. Their symbols follow the program's.
    added: Option<Names>,
    pub(super) rules: NamingRules<'a>,
    /// For each symbol from the first that is not fixed.
    usages: Vec<Usage>,
    /// For the few fixed symbols that something is named as.
    fixed_usages: SmallVec<[(Symbol, Usage); 8]>,
    /// The last number that followed each stem.
    numbers: FxHashMap<String, usize>,
    /// The further stand-ins of a name. Every function draws on the same lists.
    stand_ins: FxHashMap<Symbol, Vec<Symbol>>,
    /// What the open inner scopes have asked for.
    requested: SmallVec<[Symbol; 32]>,
}

impl<'a> Supply<'a> {
    pub(super) fn new(names: &'a Names, rules: NamingRules<'a>) -> Self {
        let mut usages = Vec::with_capacity(names.own_count() + ADDED_NAMES);
        usages.resize(names.own_count(), Usage::default());
        Self {
            names,
            written: names.count(),
            rules,
            added: None,
            usages,
            fixed_usages: SmallVec::new(),
            numbers: FxHashMap::default(),
            stand_ins: FxHashMap::default(),
            requested: SmallVec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn text(&self, name: Symbol) -> Spelling<'_> {
        match (name.index().checked_sub(self.written), &self.added) {
            (Some(index), Some(added)) => added.spelling(Symbol::new(index)),
            _ => self.names.spelling(name),
        }
    }

    #[inline]
    fn usage(&mut self, name: Symbol) -> &mut Usage {
        match name.index().checked_sub(self.names.fixed_count()) {
            Some(own) => &mut self.usages[own],
            None => self.fixed_usage(name),
        }
    }

    #[inline(never)]
    fn fixed_usage(&mut self, name: Symbol) -> &mut Usage {
        let known = self.fixed_usages.iter().position(|&(known, _)| known == name);
        let position = known.unwrap_or_else(|| {
            self.fixed_usages.push((name, Usage::default()));
            self.fixed_usages.len() - 1
        });
        &mut self.fixed_usages[position].1
    }

    fn keeps_names(&self) -> bool {
        self.rules.mode == NamingMode::Keep
    }

    fn is_allowed(&self, name: Symbol, scope: NameScope) -> bool {
        let text = self.text(name);
        (!self.rules.ascii_only || text.is_ascii()) && !(self.rules.is_reserved)(text, name, scope)
    }

    fn give(&mut self, name: Symbol, owner: Option<Owner>) -> Symbol {
        let usage = self.usage(name);
        (usage.is_given, usage.owner) = (true, usage.owner.or(owner));
        name
    }

    /// Declares `name` at module scope in any mode, if it is free.
    pub(super) fn keep(&mut self, name: Symbol, owner: Owner) -> Symbol {
        let is_free = !self.usage(name).is_given && self.is_allowed(name, NameScope::Module);
        let name = if is_free { name } else { self.stand_in_for(name) };
        self.give(name, Some(owner))
    }

    /// Declares something at module scope that the author called `name`.
    pub(super) fn declare(&mut self, name: Symbol, owner: Owner) -> Symbol {
        if self.keeps_names() {
            return self.keep(name, owner);
        }
        let name = self.numbered(String::new());
        self.give(name, Some(owner))
    }

    /// Declares something at module scope that the author did not name.
    pub(super) fn fresh(&mut self, name: &str) -> Symbol {
        let plain = if self.keeps_names() { Some(self.intern(name)) } else { None };
        let name = match plain {
            Some(plain) if self.is_new(plain) && self.is_allowed(plain, NameScope::Module) => plain,
            _ => self.numbered(self.stem(name)),
        };
        self.give(name, Some(Owner::Other))
    }

    pub(super) fn save_short_names_for_locals(&mut self) {
        if self.rules.mode == NamingMode::Minify {
            self.nth_stand_in(ANONYMOUS, SHORT_LOCAL_NAMES - 1);
        }
    }

    /// Opens a struct or a block, and returns what [closes](Self::close_scope) it.
    pub(super) fn open_scope(&self) -> usize {
        self.requested.len()
    }

    pub(super) fn close_scope(&mut self, scope: usize) {
        for position in scope..self.requested.len() {
            self.usage(self.requested[position]).requests -= 1;
        }
        self.requested.truncate(scope);
    }

    /// Declares a member or a local. `may_hide` is asked if the name is taken at module scope.
    #[inline]
    pub(super) fn declare_inner(
        &mut self,
        name: Symbol,
        scope: NameScope,
        may_hide: impl FnOnce(Owner) -> bool,
    ) -> Symbol {
        let family = if self.keeps_names() { name } else { ANONYMOUS };
        let usage = self.usage(family);
        let Usage { owner, requests, .. } = *usage;
        usage.requests += 1;
        self.requested.push(family);
        let is_usable =
            self.keeps_names() && self.is_allowed(name, scope) && owner.is_none_or(may_hide);
        match (requests as usize).checked_sub(is_usable.into()) {
            None => self.give(name, None),
            Some(position) => self.nth_stand_in(family, position),
        }
    }

    fn nth_stand_in(&mut self, family: Symbol, position: usize) -> Symbol {
        let first = self.usage(family).stand_in.unwrap_or_else(|| self.stand_in_for(family));
        self.usage(family).stand_in = Some(first);
        let Some(position) = position.checked_sub(1) else { return first };
        loop {
            if let Some(&name) = self.stand_ins.get(&family).and_then(|list| list.get(position)) {
                return name;
            }
            let name = self.stand_in_for(family);
            self.stand_ins.entry(family).or_default().push(name);
        }
    }

    fn stand_in_for(&mut self, name: Symbol) -> Symbol {
        self.numbered(self.stem(&self.text(name)))
    }

    /// `name` with no underscore at either end or beside another, and in ASCII if it must be.
    fn stem(&self, name: &str) -> String {
        let mut stem = String::with_capacity(name.len());
        for word in name.split('_').filter(|word| !word.is_empty() && self.keeps_names()) {
            if !stem.is_empty() {
                stem.push('_');
            } else if !word.starts_with(unicode_ident::is_xid_start) {
                stem.push('v');
            }
            for letter in word.chars() {
                if letter.is_ascii() || !self.rules.ascii_only {
                    stem.push(letter);
                } else {
                    _ = write!(stem, "u{:04X}", u32::from(letter));
                }
            }
        }
        stem
    }

    /// The next unused name that starts with `stem`, which may be empty.
    fn numbered(&mut self, mut stem: String) -> Symbol {
        let mut text = String::with_capacity(stem.len() + 12);
        let mut is_first_try = true;
        loop {
            // Most stems are used once, and need no entry.
            let number = match std::mem::take(&mut is_first_try) {
                true => 1,
                false => *self.numbers.entry(stem.clone()).and_modify(|it| *it += 1).or_insert(1),
            };
            text.clear();
            match self.rules.mode {
                NamingMode::Minify => push_letters(&mut text, number),
                _ => {
                    let stem = if stem.is_empty() { "umber" } else { &stem };
                    text.extend([stem, "_", itoa::Buffer::new().format(number)]);
                }
            }
            let name = self.intern(&text);
            if !self.is_allowed(name, NameScope::Module) {
                // The target may reserve every word with this prefix.
                stem.clear();
            } else if self.is_new(name) {
                return self.give(name, None);
            }
        }
    }

    /// Whether nothing has `name`, and no declaration will ask for it.
    fn is_new(&mut self, name: Symbol) -> bool {
        !self.usage(name).is_given && (name.index() >= self.written || !self.keeps_names())
    }

    fn intern(&mut self, text: &str) -> Symbol {
        self.names.get(text).unwrap_or_else(|| {
            let added = self.added.get_or_insert_with(|| Names::new(&NO_NAMES, ADDED_NAMES));
            let name = Symbol::new(self.written + added.intern(text).index());
            self.usages.resize(self.names.own_count() + added.count(), Usage::default());
            name
        })
    }
}

/// `a` for 1, `Z` for 52, `aa` for 53.
fn push_letters(text: &mut String, mut number: usize) {
    const LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    while let Some(rest) = number.checked_sub(1) {
        text.push(LETTERS[rest % LETTERS.len()].into());
        number = rest / LETTERS.len();
    }
}
