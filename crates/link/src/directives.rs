//! The directives of each module, and the severity of WESL's own diagnostics.
//!
//! `enable` and `requires` hold for the whole program. A `diagnostic` directive does too if it is
//! the root's, and otherwise holds for the functions of its module.

use umber_intrinsics::{DiagnosticRule, DiagnosticSeverity};
use umber_source::{Diagnostic, Severity, error, list_of};
use umber_syntax::ast::{DiagnosticControl, Directive, WESL_RULES};

use crate::Linker;
use crate::modules::ModuleId;

impl Linker<'_> {
    pub(crate) fn adopt_directives(&mut self, module: ModuleId) {
        let parsed = self.parsed(module).clone();
        for &directive in &parsed.ast.directives {
            let (Directive::Enable(name)
            | Directive::Requires(name)
            | Directive::Diagnostic(DiagnosticControl { rule: name, .. })) = directive;
            if !self.keeps(module, name.span.start) {
                continue;
            }
            let name = self.name_in(module, name);
            match directive {
                Directive::Enable(_) => self.ast.directives.push(Directive::Enable(name)),
                Directive::Requires(_) => self.ast.directives.push(Directive::Requires(name)),
                Directive::Diagnostic(control) => self.adopt_control(module, control),
            }
        }
    }

    fn adopt_control(&mut self, module: ModuleId, control: DiagnosticControl) {
        let owner = &mut self.modules.all[module];
        let control = self.texts[owner.text].control(control, &mut self.names);
        let (rule, is_ours) = (control.rule.symbol, control.namespace.is_none());
        let list = if is_ours && WESL_RULES.contains(&&self.names[rule]) {
            &mut owner.controls
        } else if module == ModuleId::ROOT {
            return self.ast.directives.push(Directive::Diagnostic(control));
        } else if is_ours && DiagnosticRule::from_symbol(rule).is_some() {
            &mut owner.filters
        } else {
            return;
        };
        if list.iter().all(|known| known.rule.symbol != rule) {
            list.push(control);
        }
    }

    /// Reports what breaks `rule` in the import or declaration at `owner`, as severely as is asked.
    pub(crate) fn lint(
        &mut self,
        module: ModuleId,
        rule: &str,
        owner: u32,
        mut diagnostic: Diagnostic,
    ) {
        let parsed = self.parsed(module).clone();
        let controls = &parsed.ast.wesl.controls;
        let own = controls[controls.partition_point(|&(start, _)| start < owner)..].iter();
        let own = own
            .take_while(|&&(start, _)| start == owner)
            .find(|(_, it)| &parsed.names[it.rule.symbol] == rule);
        let severity = own.map(|(_, it)| self.name_in(module, it.severity)).or_else(|| {
            let mut shared = self.modules.all[module].controls.iter();
            shared.find(|it| &self.names[it.rule.symbol] == rule).map(|it| it.severity)
        });
        diagnostic.severity = match severity
            .map(|it| (DiagnosticSeverity::from_symbol(it.symbol), it))
        {
            None => diagnostic.severity,
            Some((Some(DiagnosticSeverity::Off), _)) => return,
            Some((Some(DiagnosticSeverity::Info), _)) => Severity::Info,
            Some((Some(DiagnosticSeverity::Warning), _)) => Severity::Warning,
            Some((Some(DiagnosticSeverity::Error), _)) => Severity::Error,
            Some((None, name)) => {
                let error = error!(name.span, "unknown severity `{}`", &self.names[name.symbol]);
                return self.report(
                    error.note(format!("it must be {}", list_of(DiagnosticSeverity::ALL, "or"))),
                );
            }
        };
        self.report(
            diagnostic.help(format!("to allow it, write `@diagnostic(off, {rule})` before it")),
        );
    }
}
