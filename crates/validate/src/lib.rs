//! The rules of WGSL that need more than one declaration or expression to check: behaviours, the
//! interface of entry points, what each stage may use, pointer aliasing and uniformity.
//!
//! The program may hold mistakes that have been reported. A rule then checks what it safely can.

mod aliasing;
mod behaviors;
mod interface;
mod io_attributes;
mod roots;
mod stages;
mod uniformity;

use umber_program::{EnumSet, LanguageFeature, Program, Uses};
use umber_source::Diagnostic;

/// Checks a resolved module, for a host that allows `features`.
pub fn validate(
    program: &Program,
    features: EnumSet<LanguageFeature>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let uses = Uses::new(program);
    io_attributes::check(program, diagnostics);
    interface::check(program, diagnostics);
    stages::check(program, &uses, diagnostics);
    aliasing::check(program, &uses, diagnostics);

    let mut uniformity = uniformity::Uniformity::new(program, &uses, features);
    for &function in &uses.call_order {
        let behaviors = behaviors::Behaviors::of(program, function, diagnostics);
        if let Some(uniformity) = &mut uniformity {
            uniformity.analyze(function, &behaviors, diagnostics);
        }
    }
}
