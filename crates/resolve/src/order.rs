//! Resolves the module-scope declarations, each after those that it names.
//!
//! Only functions have local names, and nothing else may call one. So the other declarations go
//! first, then every signature, then every body. No step recurses along a chain of declarations.

use umber_program::{Facts, Function, FunctionId};
use umber_source::{Arena, Diagnostic, Span, error};
use umber_syntax::ast::{Declaration, DeclarationKind, ExpressionKind, Name};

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

impl Resolver<'_> {
    pub(crate) fn declarations(&mut self) {
        let declarations = &self.ast.declarations;
        let mut functions = Vec::new();
        for (index, declaration) in declarations.iter().enumerate() {
            let meaning = match &declaration.kind {
                DeclarationKind::Function(function) => {
                    functions.push((function, declaration));
                    Meaning::Function(FunctionId::new(functions.len() - 1))
                }
                DeclarationKind::Invalid(_) => Meaning::Invalid,
                _ => Meaning::Pending(index as u32),
            };
            if let Some(name) = self.name_of(declaration) {
                self.declare(name, meaning);
            }
        }
        self.in_order_of_dependence();

        self.program.functions = Arena::with_capacity(functions.len() + 4);
        for &(function, declaration) in &functions {
            let signature = self.signature(function, declaration);
            self.program.functions.add(signature);
        }
        self.program.initializers = std::mem::take(&mut self.body);
        for (index, &(function, _)) in functions.iter().enumerate() {
            self.function_body(FunctionId::new(index), function);
        }
        self.forbid_recursion();
    }

    fn name_of(&self, declaration: &Declaration) -> Option<Name> {
        match declaration.kind {
            DeclarationKind::Variable(variable) => Some(self.ast.variables[variable].name),
            DeclarationKind::Function(function) => Some(function.name),
            DeclarationKind::Alias { name, .. }
            | DeclarationKind::Struct { name, .. }
            | DeclarationKind::Invalid(name) => Some(name),
            DeclarationKind::ConstAssert(_) => None,
        }
    }

    fn in_order_of_dependence(&mut self) {
        let ast = self.ast;
        let mut progress = vec![Progress::Waiting; ast.declarations.len()];
        let mut path = Vec::new();
        let start = |node: usize| Step {
            node,
            edges: ast.declarations[node].expressions.clone(),
            taken: Span::NONE,
        };
        for (root, declaration) in ast.declarations.iter().enumerate() {
            if progress[root] == Progress::Waiting
                && !matches!(declaration.kind, DeclarationKind::Function(_))
            {
                path.push(start(root));
            }
            while let Some(step) = path.last_mut() {
                progress[step.node] = Progress::Started;
                let Some((needed, used)) =
                    step.edges.find_map(|id| self.pending(&ast.expressions[id]))
                else {
                    progress[step.node] = Progress::Done;
                    self.declaration(&ast.declarations[step.node]);
                    path.pop();
                    continue;
                };
                step.taken = used;
                if progress[needed] == Progress::Waiting {
                    path.push(start(needed));
                } else if let Some(name) = self.name_of(&ast.declarations[needed]) {
                    self.scopes.define(name, Meaning::Invalid);
                    let error = error!(name.span, "`{}` depends on itself", self.name(name.symbol));
                    self.report_cycle(error, &path, needed, "uses");
                }
            }
        }
    }

    /// The unresolved declaration that an expression names, and the place of that name.
    fn pending(&self, expression: &umber_syntax::ast::Expression) -> Option<(usize, Span)> {
        let ExpressionKind::Name { symbol, .. } = expression.kind else { return None };
        let Meaning::Pending(index) = self.scopes.get(symbol)?.meaning else { return None };
        Some((index as usize, expression.span))
    }

    fn declaration(&mut self, declaration: &Declaration) {
        let resolved = match declaration.kind {
            DeclarationKind::Variable(variable) => {
                self.module_variable(&self.ast.variables[variable])
            }
            DeclarationKind::Alias { ty, .. } => self.type_specifier(ty).map(Meaning::Type),
            DeclarationKind::Struct { name, members } => {
                self.struct_declaration(name, members).map(Meaning::Type)
            }
            DeclarationKind::ConstAssert(condition) => return self.const_assert(condition),
            DeclarationKind::Function(_) | DeclarationKind::Invalid(_) => return,
        };
        if let Some(name) = self.name_of(declaration) {
            self.scopes.define(name, Meaning::of(resolved));
        }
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
