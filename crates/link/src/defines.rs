//! What the host puts in place of a `const`'s value or an `alias`'s type.

use std::sync::Arc;

use umber_source::{IdRange, List, Span, error};
use umber_syntax::Ast;
use umber_syntax::ast::{
    Declaration, DeclarationKind, Expression, ExpressionId, ExpressionKind, Name, Variable,
    VariableKind, Visibility,
};

use crate::cache::Parsed;
use crate::items::Replacement;
use crate::modules::ModuleId;
use crate::packages::PackageId;
use crate::{Found, Linker};

/// The package whose declarations are the host's defines, unless a real one has this name.
pub(crate) const CONSTANTS: &str = "constants";

impl Linker<'_> {
    pub(crate) fn apply_defines(&mut self, root: ModuleId) {
        for (path, value) in self.options.defines {
            let parsed = Parsed::new(value.clone(), umber_syntax::parse_wesl_expression);
            let applied = self.apply_define(root, path, Arc::new(parsed));
            if let Some(stop) = applied.err().filter(|_| !self.options.ignore_unknown_defines) {
                self.report_stop(stop);
            }
        }
    }

    fn apply_define(&mut self, root: ModuleId, path: &str, parsed: Arc<Parsed>) -> Found<()> {
        let value = ExpressionId::new(parsed.ast.expressions.len() - 1);
        let whole = Span::new(0, parsed.text.len() as u32);
        let text = self.add_text(&format!("<define {path}>"), parsed, Span::NONE)?;
        let span = self.texts[text].span(whole);
        if !path.split("::").all(is_word) {
            let error = error!(span, "`{path}` is not the path of a declaration");
            return Err(error
                .help("write it like `package::scan::SIZE` or `constants::SIZE`")
                .into());
        }
        let (module, name) = match path.rsplit_once("::") {
            Some((module, name)) => (self.module_at(root, module, span)?, name),
            None => (root, path),
        };
        if let Some(index) = self.replaceable(module, name, span)? {
            self.modules.all[module]
                .defines
                .insert(index, Replacement { text, value, scope: None });
        }
        Ok(())
    }

    /// The index of the `const` or `alias` called `name`, or `None` if a condition removes it.
    pub(crate) fn replaceable(
        &self,
        module: ModuleId,
        name: &str,
        span: Span,
    ) -> Found<Option<usize>> {
        let declared =
            self.names.get(name).and_then(|it| self.modules.all[module].declared.get(&it));
        let Some(&index) = declared else {
            let removed = self.removed_declaration(module, name);
            return removed.map(|_| None).ok_or_else(|| self.no_member(module, name, span));
        };
        let ast = &self.parsed(module).ast;
        match ast.declarations[index].kind {
            DeclarationKind::Alias { .. } | DeclarationKind::Invalid(_) => Ok(Some(index)),
            DeclarationKind::Variable(id) if ast.variables[id].kind == VariableKind::Const => {
                Ok(Some(index))
            }
            _ => Err(error!(
                span,
                "`{name}` is neither a `const` nor an `alias`, so it cannot be replaced"
            )
            .related(self.declared_at(module, index), "declared here")
            .into()),
        }
    }

    /// A module with a `public const` for each define, which then gives it its value.
    pub(crate) fn constants_module(&mut self) -> Found<ModuleId> {
        if let Some(module) = self.modules.constants {
            return Ok(module);
        }
        let paths = self.options.defines.keys();
        let defined = paths.filter_map(|path| path.strip_prefix(CONSTANTS)?.strip_prefix("::"));
        let parsed = Parsed::new(String::new(), |_, names, _| {
            let mut ast = Ast::default();
            for name in defined.filter(|name| is_word(name)) {
                add_constant(&mut ast, Name { symbol: names.intern(name), span: Span::NONE });
            }
            ast
        });
        let text = self.add_text(CONSTANTS, Arc::new(parsed), Span::NONE)?;
        let module = self.add_module(text, PackageId::ROOT, CONSTANTS.into());
        Ok(*self.modules.constants.insert(module))
    }
}

/// Whether `text` can be a segment of a path. None can be `..` or hold a `/`.
fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii())
}

fn add_constant(ast: &mut Ast, name: Name) {
    let value = ast.expressions.add(Expression { kind: ExpressionKind::Invalid, span: name.span });
    let variable = ast.variables.add(Variable {
        kind: VariableKind::Const,
        attributes: List::EMPTY,
        template: List::EMPTY,
        name,
        ty: None,
        initializer: Some(value),
    });
    ast.wesl.visibilities.push((ast.declarations.len(), Visibility::Public));
    ast.declarations.push(Declaration {
        kind: DeclarationKind::Variable(variable),
        expressions: IdRange::new(value.index(), value.index() + 1),
        span: name.span,
    });
}
