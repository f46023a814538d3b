//! Resolves the module-scope declarations, each after those that it names.
//!
//! Only functions have local names, and nothing else may call one. So the other declarations go
//! first, then every signature, then every body. No step recurses along a chain of declarations.

use smallvec::SmallVec;
use umber_program::{Facts, Function, FunctionId};
use umber_source::{Arena, Diagnostic, Label, Span, error};
use umber_syntax::ast::{self, DeclarationKind, ExpressionKind, Name};

use crate::Resolver;
use crate::scope::Meaning;

/// A longer cycle is shown only in part.
const SHOWN_STEPS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Waiting,
    Started,
    Done,
}

/// A step of a depth-first search: where it is, the edges that are left, and the last one taken.
struct Step<Node, Edges> {
    node: Node,
    edges: Edges,
    taken: Span,
}

impl<'a> Resolver<'a> {
    pub(crate) fn declarations(&mut self) {
        let functions = self.declare_all();
        self.in_order_of_dependence(0..self.ast.declarations.len());
        self.classify_generic_parameters();

        self.program.functions = Arena::with_capacity(functions.len() + 4);
        for &(function, index) in &functions {
            let before = self.diagnostics.len();
            let signature = self.signature(function, &self.ast.declarations[index]);
            self.program.functions.add(signature);
            self.blame_imports(index, before);
        }
        self.program.initializers = std::mem::take(&mut self.body);
        for (id, &(function, index)) in functions.iter().enumerate() {
            let before = self.diagnostics.len();
            self.function_body(FunctionId::new(id), function);
            self.blame_imports(index, before);
        }
        self.instance_bodies();
        if self.has_forward_call {
            self.forbid_recursion();
        }
    }

    /// Declares every name at module scope. Returns the functions that are not generic, each with
    /// the index of its declaration.
    pub(crate) fn declare_all(&mut self) -> SmallVec<[(&'a ast::Function, usize); 8]> {
        let mut functions = SmallVec::new();
        for (index, declaration) in self.ast.declarations.iter().enumerate() {
            let meaning = match &declaration.kind {
                DeclarationKind::Function(function) if function.generics.is_empty() => {
                    functions.push((function, index));
                    Meaning::Function(FunctionId::new(functions.len() - 1))
                }
                DeclarationKind::Function(function) => self.declare_generic(function, index),
                DeclarationKind::Invalid(_) => Meaning::Invalid,
                _ => Meaning::Pending(index as u32),
            };
            if let Some(name) = self.ast.name_of(declaration) {
                self.declare(name, meaning);
            }
        }
        if let Some(symbol) = self.ast.wesl.invalid {
            self.declare(Name { symbol, span: Span::NONE }, Meaning::Invalid);
        }
        functions
    }

    /// Adds to the messages from `first` on the imports that specialized a declaration's module.
    #[inline]
    pub(crate) fn blame_imports(&mut self, declaration: usize, first: usize) {
        let origins = &self.ast.wesl.origins;
        for diagnostic in &mut self.diagnostics[first..] {
            let found = origins.binary_search_by_key(&declaration, |origin| origin.declaration);
            let imports = found.map_or(&[][..], |found| &origins[found].imports);
            let labels = imports.iter().map(|&span| Label {
                span,
                message: "in the module that is specialized here".into(),
            });
            diagnostic.related.extend(labels);
        }
    }

    /// Resolves the declarations with the indices `roots`, other than functions.
    pub(crate) fn in_order_of_dependence(&mut self, roots: impl Iterator<Item = usize>) {
        let ast = self.ast;
        let mut progress =
            SmallVec::<[_; 64]>::from_elem(Progress::Waiting, ast.declarations.len());
        let mut path = SmallVec::<[_; 8]>::new();
        let start = |node: usize| Step {
            node,
            edges: ast.declarations[node].expressions.clone(),
            taken: Span::NONE,
        };
        for root in roots {
            if progress[root] == Progress::Waiting
                && !matches!(ast.declarations[root].kind, DeclarationKind::Function(_))
            {
                path.push(start(root));
            }
            while let Some(step) = path.last_mut() {
                progress[step.node] = Progress::Started;
                let Some((needed, used)) =
                    step.edges.find_map(|id| self.pending(&ast.expressions[id]))
                else {
                    progress[step.node] = Progress::Done;
                    self.declaration(step.node);
                    path.pop();
                    continue;
                };
                step.taken = used;
                if progress[needed] == Progress::Waiting {
                    path.push(start(needed));
                } else if let Some(name) = self.ast.name_of(&ast.declarations[needed]) {
                    self.scopes.define(name, Meaning::Invalid);
                    let error = error!(name.span, "`{}` depends on itself", self.name(name.symbol));
                    self.report_cycle(error, &path, needed, "uses");
                }
            }
        }
    }

    /// The unresolved declaration that an expression names, and the place of that name.
    fn pending(&self, expression: &ast::Expression) -> Option<(usize, Span)> {
        let ExpressionKind::Name { symbol, .. } = expression.kind else { return None };
        let Meaning::Pending(index) = self.scopes.get(symbol)?.meaning else { return None };
        Some((index as usize, expression.span))
    }

    fn declaration(&mut self, index: usize) {
        let (declaration, before) = (&self.ast.declarations[index], self.diagnostics.len());
        let resolved = match declaration.kind {
            DeclarationKind::Alias { .. } | DeclarationKind::Struct { .. }
                if let Some(constraint) = self.constraint_declaration(index) =>
            {
                Ok(constraint)
            }
            DeclarationKind::Variable(variable) => {
                self.module_variable(&self.ast.variables[variable])
            }
            DeclarationKind::Alias { ty, .. } => self.type_specifier(ty).map(Meaning::Type),
            DeclarationKind::Struct { name, members } => {
                self.struct_declaration(name, members).map(Meaning::Type)
            }
            DeclarationKind::ConstAssert(condition) => {
                self.const_assert(condition);
                Ok(Meaning::Invalid)
            }
            DeclarationKind::Function(_) | DeclarationKind::Invalid(_) => return,
        };
        if let Some(name) = self.ast.name_of(declaration) {
            self.scopes.define(name, Meaning::of(resolved));
        }
        self.blame_imports(index, before);
    }

    fn forbid_recursion(&mut self) {
        let functions = std::mem::take(&mut self.program.functions);
        let mut progress = Arena::<FunctionId, _>::filled(functions.len(), Progress::Waiting);
        let mut recursive = Vec::new();
        let mut path = Vec::new();
        let start = |node: FunctionId| Step {
            node,
            edges: functions[node].body.calls(),
            taken: Span::NONE,
        };
        for root in functions.ids() {
            if progress[root] == Progress::Waiting {
                path.push(start(root));
            }
            while let Some(step) = path.last_mut() {
                let caller = step.node;
                let Some((call, callee)) = step.edges.next() else {
                    progress[caller] = Progress::Done;
                    path.pop();
                    continue;
                };
                progress[caller] = Progress::Started;
                step.taken = functions[caller].body[call].span;
                match progress[callee] {
                    Progress::Waiting => path.push(start(callee)),
                    Progress::Started if recursive.last() != Some(&callee) => {
                        recursive.extend([caller, callee]);
                        let Function { name, span, .. } = functions[callee];
                        let error = error!(span, "`{}` is recursive", self.name(name))
                            .help("a GPU has no call stack: use a loop, with an array as the stack if you need one");
                        self.report_cycle(error, &path, callee, "calls");
                    }
                    _ => {}
                }
            }
        }
        drop(path);
        self.program.functions = functions;
        recursive
            .into_iter()
            .for_each(|id| self.program.functions[id].body.facts |= Facts::INVALID);
    }

    fn report_cycle<Node: PartialEq, Edges>(
        &mut self,
        error: Diagnostic,
        path: &[Step<Node, Edges>],
        first: Node,
        verb: &str,
    ) {
        if !self.wants_messages() {
            self.report(error);
            return;
        }
        let cycle = path.iter().skip_while(|step| step.node != first).take(SHOWN_STEPS);
        let error = cycle.enumerate().fold(error, |error, (index, step)| {
            let subject = if index == 0 { "it" } else { "which" };
            let named =
                self.quote(step.taken).split(['(', '<']).next().unwrap_or_default().trim_end();
            error.related(step.taken, format!("{subject} {verb} `{named}`"))
        });
        self.report(error);
    }
}
