//! The inputs and outputs of entry points.

use std::fmt;

use rustc_hash::FxHashSet;
use umber_program::{BuiltinValue, EntryBudget, Facts, Function, Io, Program, Stage, Type, TypeId};
use umber_source::{Diagnostic, Span, Symbol, error};

use crate::io_attributes::{Locations, mistake};

/// The inputs or the outputs of a stage.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    In(Stage),
    Out(Stage),
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::In(stage) => write!(f, "{stage} input"),
            Self::Out(stage) => write!(f, "{stage} output"),
        }
    }
}

fn sides_of(builtin: BuiltinValue) -> &'static [Side] {
    use BuiltinValue::*;
    use Side::*;
    use Stage::*;
    match builtin {
        VertexIndex | InstanceIndex => &[In(Vertex)],
        ClipDistances => &[Out(Vertex)],
        Position => &[Out(Vertex), In(Fragment)],
        FrontFacing | PrimitiveIndex | SampleIndex => &[In(Fragment)],
        SampleMask => &[In(Fragment), Out(Fragment)],
        FragDepth => &[Out(Fragment)],
        SubgroupInvocationId | SubgroupSize => &[In(Compute), In(Fragment)],
        _ => &[In(Compute)],
    }
}

/// A parameter, a result, or a member of one.
#[derive(Clone, Copy)]
struct Datum<'a> {
    io: &'a Io,
    ty: TypeId,
    name: Option<Symbol>,
    span: Span,
}

/// One side of one entry point.
struct Interface<'a> {
    program: &'a Program,
    function: &'a Function,
    side: Side,
    builtins: [Option<Span>; BuiltinValue::ALL.len()],
    locations: Locations,
    /// Whether something here has a mistake, and may have been meant as anything.
    is_doubtful: bool,
    diagnostics: &'a mut Vec<Diagnostic>,
}

pub(crate) fn check(program: &Program, diagnostics: &mut Vec<Diagnostic>) {
    let (mut found, mut budget) = (Vec::new(), EntryBudget::default());
    let mut told = FxHashSet::default();
    for (_, function, entry) in program.entry_points() {
        let types = function.parameter_types().chain([function.result]);
        let members = types.map(|ty| program.types.members(ty).len()).sum();
        if let Err(error) = budget.keep(members, function) {
            return diagnostics.push(error);
        }
        if function.body.facts.contains(Facts::INCOMPLETE) {
            continue;
        }
        let mut inputs = Interface::new(program, function, Side::In(entry.stage), &mut found);
        for parameter in &function.parameters {
            let local = &function.body[parameter.local];
            inputs.whole(Datum {
                io: &parameter.io,
                ty: local.ty,
                name: Some(local.name),
                span: local.span,
            });
        }
        let mut outputs = Interface::new(program, function, Side::Out(entry.stage), &mut found);
        if function.result != TypeId::VOID {
            outputs.whole(Datum {
                io: &function.result_io,
                ty: function.result,
                name: None,
                span: function.result_span,
            });
        }
        if entry.stage == Stage::Vertex
            && outputs.builtins[BuiltinValue::Position as usize].is_none()
            && !outputs.is_doubtful
        {
            let error = error!(
                function.span,
                "the vertex entry point `{}` must return a position", &program.names[function.name]
            );
            found.push(
                error.help("return `@builtin(position) vec4<f32>`, or a struct with such a member"),
            );
        }
        // A struct that several entry points share has its mistake told once.
        diagnostics.extend(found.drain(..).filter(|error| told.insert((error.span, error.origin))));
    }
}

impl<'a> Interface<'a> {
    fn new(
        program: &'a Program,
        function: &'a Function,
        side: Side,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let builtins = [None; BuiltinValue::ALL.len()];
        Self {
            program,
            function,
            side,
            builtins,
            locations: Locations::default(),
            is_doubtful: false,
            diagnostics,
        }
    }

    fn whole(&mut self, datum: Datum<'_>) {
        let members = self.program.types.members(datum.ty);
        if members.is_empty() || datum.io.span != Span::NONE {
            self.datum(datum, Span::NONE);
            return self.locations.take(datum.io);
        }
        for member in members {
            self.datum(
                Datum { io: &member.io, ty: member.ty, name: Some(member.name), span: member.span },
                datum.span,
            );
        }
        members.iter().for_each(|member| self.locations.take(&member.io));
    }

    /// `holder` is the parameter or the result whose member `datum` is.
    fn datum(&mut self, datum: Datum<'_>, holder: Span) {
        if datum.io.invalid
            || datum.ty == TypeId::ERROR
            || mistake(self.program, datum.io, datum.ty).is_some()
        {
            self.is_doubtful = true;
            return;
        }
        let error = match (datum.io.builtin, datum.io.location) {
            (Some(builtin), _) => self.builtin(builtin, datum.io.span),
            (_, Some(_)) => self.location(datum),
            _ => {
                self.is_doubtful = true;
                Some(self.unmarked(datum))
            }
        };
        let used = |error: Diagnostic| {
            error.related(
                holder,
                format!("a {} of `{}`", self.side, &self.program.names[self.function.name]),
            )
        };
        self.diagnostics.extend(error.map(used));
    }

    fn builtin(&mut self, builtin: BuiltinValue, span: Span) -> Option<Diagnostic> {
        let sides = sides_of(builtin);
        if !sides.contains(&self.side) {
            let sides: Vec<String> = sides.iter().map(|side| format!("a {side}")).collect();
            return Some(
                error!(span, "`@builtin({builtin})` cannot be a {}", self.side)
                    .note(format!("it is {}", sides.join(" or "))),
            );
        }
        let first = self.builtins[builtin as usize].replace(span)?;
        Some(error!(span, "`@builtin({builtin})` is used twice").related(first, "first used here"))
    }

    fn location(&self, Datum { io, ty, span, .. }: Datum<'_>) -> Option<Diagnostic> {
        let is_interpolated =
            matches!(self.side, Side::Out(Stage::Vertex) | Side::In(Stage::Fragment));
        if matches!(self.side, Side::In(Stage::Compute) | Side::Out(Stage::Compute)) {
            Some(
                error!(io.span, "a compute shader has no `@location`s")
                    .help("pass data through a storage buffer"),
            )
        } else if let Some(source) = io.blend_src {
            // The two sources come as a pair, and are one mistake.
            (self.side != Side::Out(Stage::Fragment) && source == 0)
                .then(|| error!(io.span, "only a fragment output can have a `@blend_src`"))
        } else if is_interpolated && ty.is_integer() && io.interpolation.is_none() {
            Some(
                error!(span, "an integer {} cannot be interpolated", self.side)
                    .help("give it `@interpolate(flat)`"),
            )
        } else {
            // Two members of one struct have been compared where it is declared.
            self.locations.clash(io)
        }
    }

    fn unmarked(&self, datum: Datum<'_>) -> Diagnostic {
        let subject = datum
            .name
            .map_or("the result".into(), |name| format!("`{}`", &self.program.names[name]));
        let help = match (self.program.types[datum.ty], self.side) {
            (Type::Struct(_), _) => {
                "stage inputs and outputs cannot nest: list that struct's members here"
            }
            (Type::Texture { .. } | Type::Sampler { .. } | Type::Pointer { .. }, _) => {
                "declare a resource at module scope, with `@group` and `@binding`"
            }
            (_, Side::Out(Stage::Compute)) => {
                "a compute shader returns nothing: write to a storage buffer"
            }
            (_, Side::In(Stage::Compute)) => "add one such as `@builtin(global_invocation_id)`",
            (_, Side::Out(Stage::Vertex)) if datum.name.is_none() => {
                "write `-> @builtin(position) vec4<f32>`"
            }
            _ => "add one such as `@location(0)`",
        };
        error!(
            datum.span,
            "{subject} is a {}, so it needs a `@location` or a `@builtin`", self.side
        )
        .help(help)
    }
}
