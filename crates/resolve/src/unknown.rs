//! Messages for a name that means nothing, or the wrong kind of thing.

use umber_intrinsics::TypeName;
use umber_program::{Access, AddressSpace, BuiltinFunction, BuiltinValue, TexelFormat};
use umber_source::{Diagnostic, Symbol, error};
use umber_syntax::ast::{DeclarationKind, Name, StatementKind};

use crate::scope::Meaning;
use crate::{Resolved, Resolver};

/// What a name must stand for where it is used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    Value,
    Type,
    Callee,
    Enumerant(&'static str),
    /// It stands in text that is not resolved.
    Anything,
}

impl Resolver<'_> {
    #[cold]
    pub(crate) fn unsuitable<T>(&mut self, name: Name, wanted: Wanted) -> Resolved<T> {
        let expected = match wanted {
            Wanted::Value => "a value",
            Wanted::Type => "a type",
            Wanted::Callee => "a function",
            Wanted::Enumerant(what) => what,
            Wanted::Anything => "a name",
        };
        let declared = self.scopes.get(name.symbol).copied();
        let predeclared = predeclared_noun(name.symbol);
        let Some(found) = declared.map(|declared| declared.meaning.noun()).or(predeclared) else {
            let may_be_lost = self.ast.lost_declarations
                || self.function.lost_declarations && wanted == Wanted::Value;
            let is_enough =
                !self.wants_messages() && self.diagnostics.last().is_some_and(Diagnostic::is_error);
            if may_be_lost || is_enough || !self.unknown_names.insert((None, name.symbol)) {
                return self.poisoned();
            }
            return self.fail(self.unknown(name, wanted));
        };
        let text = self.name(name.symbol);
        let error = error!(name.span, "`{text}` is {found}, not {expected}");
        let hidden = match self.scopes.hidden(name.symbol) {
            Some(outer) => Some(format!("the outer `{text}`, which is {}", outer.meaning.noun())),
            None => predeclared.map(|noun| format!("WGSL's own `{text}`, which is {noun}")),
        };
        self.fail(match (declared, hidden) {
            (Some(declared), Some(hidden)) => error
                .related(declared.name.span, format!("this hides {hidden}"))
                .help("rename that declaration"),
            _ if wanted == Wanted::Value
                && (found.ends_with("function") || found.ends_with("type")) =>
            {
                error.help(format!("call it: `{text}(...)`"))
            }
            (Some(declared), None) => error.related(declared.name.span, "declared here"),
            _ => error,
        })
    }

    #[cold]
    fn unknown(&self, name: Name, wanted: Wanted) -> Diagnostic {
        let text = self.name(name.symbol);
        let what = match wanted {
            Wanted::Type => "type",
            Wanted::Callee => "function",
            _ => "name",
        };
        let error = error!(name.span, "unknown {what} `{text}`");
        if let Some(local) = self.local_named(name) {
            let is_later = local.span.start > name.span.start;
            let remark = if is_later {
                "it is declared only here, later"
            } else {
                "this one is not in scope there"
            };
            return error.related(local.span, remark);
        }
        let hint = self
            .ast
            .wesl
            .hints
            .iter()
            .find(|hint| hint.name.symbol == name.symbol && hint.module.contains(name.span));
        if let Some(removed) = hint.and_then(|hint| hint.removed) {
            return error.related(removed, "a condition removes this one");
        }
        if let Some(path) = hint.and_then(|hint| hint.path.as_ref()) {
            return error.help(format!("add `import {path};` at the top of the file"));
        }
        if let Some(help) = habit(text) {
            return error.help(help);
        }
        let fits = |meaning| match meaning {
            Meaning::Pending(_) | Meaning::Invalid => true,
            Meaning::Type(_) => wanted != Wanted::Value,
            Meaning::Function(_) | Meaning::Generic(_) => wanted == Wanted::Callee,
            _ => wanted == Wanted::Value,
        };
        // Linking has put the declarations of all modules in scope, under symbols of their own.
        let declared = self.scopes.visible().filter(|declared| {
            fits(declared.meaning) && !self.program.names.is_unique(declared.name.symbol)
        });
        let near = hint.and_then(|hint| hint.near.as_deref());
        let types = TypeName::ALL.iter().map(|ty| ty.as_str()).filter(|_| wanted != Wanted::Value);
        let builtins = BuiltinFunction::ALL
            .iter()
            .map(|it| it.as_str())
            .filter(|_| matches!(wanted, Wanted::Callee | Wanted::Anything));
        error.suggest(
            text,
            declared
                .map(|declared| self.name(declared.name.symbol))
                .chain(near)
                .chain(builtins)
                .chain(types),
        )
    }

    /// A declaration of `name` in the current function.
    fn local_named(&self, name: Name) -> Option<Name> {
        let function = self.function.id?;
        let header = self.program.functions[function].span;
        let declaration = self.ast.declarations.iter().find(|declaration| {
            matches!(declaration.kind, DeclarationKind::Function(it) if it.name.span == header)
        })?;
        self.ast.statements.values().find_map(|statement| {
            let StatementKind::Variable(variable) = statement.kind else { return None };
            let local = self.ast.variables[variable].name;
            (local.symbol == name.symbol && declaration.span.contains(local.span)).then_some(local)
        })
    }
}

/// Whether WGSL gives `symbol` a meaning in an expression.
pub fn is_predeclared(symbol: Symbol) -> bool {
    predeclared_noun(symbol).is_some()
}

fn predeclared_noun(symbol: Symbol) -> Option<&'static str> {
    let is_space =
        AddressSpace::from_symbol(symbol).is_some_and(|space| space != AddressSpace::Handle);
    let nouns = [
        (TypeName::from_symbol(symbol).is_some(), "a type"),
        (BuiltinFunction::from_symbol(symbol).is_some(), "a builtin function"),
        (is_space, "an address space"),
        (Access::from_symbol(symbol).is_some(), "an access mode"),
        (TexelFormat::from_symbol(symbol).is_some(), "a texel format"),
    ];
    nouns.into_iter().find_map(|(is, noun)| is.then_some(noun))
}

/// The WGSL way to say a name from GLSL, HLSL, MSL or an early draft of WGSL.
fn habit(name: &str) -> Option<String> {
    let from_builtin = |value: &str| {
        format!("take it as a parameter of the entry point, with `@builtin({value})`")
    };
    let spelling = match name {
        "lerp" => "mix",
        "frac" => "fract",
        "rsqrt" | "inversesqrt" => "inverseSqrt",
        "mad" => "fma",
        "fmod" => "a % b",
        "mul" => "a * b",
        "ddx" | "dFdx" => "dpdx",
        "ddy" | "dFdy" => "dpdy",
        "texture" | "texture2D" | "tex2D" => "textureSample(texture, sampler, coords)",
        "textureLod" => "textureSampleLevel",
        "textureGrad" => "textureSampleGrad",
        "texelFetch" | "imageLoad" => "textureLoad",
        "imageStore" => "textureStore",
        "textureSize" | "imageSize" => "textureDimensions",
        "barrier" | "GroupMemoryBarrierWithGroupSync" => "workgroupBarrier",
        "InterlockedAdd" => "atomicAdd",
        "asfloat" | "intBitsToFloat" | "uintBitsToFloat" => "bitcast<f32>",
        "asuint" | "floatBitsToUint" => "bitcast<u32>",
        "asint" | "floatBitsToInt" => "bitcast<i32>",
        "bitCount" | "countbits" | "popcount" => "countOneBits",
        "findMSB" | "firstbithigh" => "firstLeadingBit",
        "findLSB" | "firstbitlow" => "firstTrailingBit",
        "sampler2D" | "Texture2D" => "texture_2d<f32>",
        "SamplerState" => "sampler",
        "AbstractInt" | "AbstractFloat" => {
            return Some("only a constraint in WESL's `@generic` can name an abstract type".into());
        }
        "void" => return Some("a function that returns nothing has no `->`".into()),
        "f64" | "double" | "i64" | "u64" => return Some("WGSL has no 64-bit types".into()),
        "i8" | "u8" | "i16" | "u16" => return Some("WGSL's integers are `i32` and `u32`".into()),
        "inverse" | "isnan" | "isinf" | "isNan" | "isInf" => {
            return Some("WGSL has no such builtin".into());
        }
        "binding_array" => return Some("standard WGSL has no arrays of bindings".into()),
        "PI" | "M_PI" => return Some(format!("declare it: `const {name} = radians(180.0);`")),
        "gl_Position" => {
            return Some("return it from the entry point, with `@builtin(position)`".into());
        }
        "gl_FragColor" => {
            return Some("return it from the entry point, with `@location(0)`".into());
        }
        "gl_FragCoord" => return Some(from_builtin("position")),
        "gl_VertexID" | "gl_VertexIndex" => return Some(from_builtin("vertex_index")),
        "gl_InstanceID" | "gl_InstanceIndex" => return Some(from_builtin("instance_index")),
        "gl_GlobalInvocationID" => return Some(from_builtin("global_invocation_id")),
        "gl_LocalInvocationID" => return Some(from_builtin("local_invocation_id")),
        _ if name.contains('_') && BuiltinValue::parse(name).is_some() => {
            return Some(from_builtin(name));
        }
        _ => &foreign_type(name)?,
    };
    Some(format!("WGSL spells it `{spelling}`"))
}

/// `float3`, `ivec2`, `mat4` and their kin.
fn foreign_type(name: &str) -> Option<String> {
    let (stem, shape) =
        name.split_at(name.find(|c: char| c.is_ascii_digit()).unwrap_or(name.len()));
    let scalar = match stem {
        "float" | "mat" => "f32",
        "half" => "f16",
        "int" | "ivec" => "i32",
        "uint" | "uvec" => "u32",
        "bool" | "bvec" => "bool",
        _ => return None,
    };
    match shape.as_bytes() {
        [] if !stem.ends_with("vec") && stem != "mat" => Some(scalar.into()),
        [b'2'..=b'4'] if stem == "mat" => Some(format!("mat{shape}x{shape}<f32>")),
        [b'2'..=b'4'] => Some(format!("vec{shape}<{scalar}>")),
        [b'2'..=b'4', b'x', b'2'..=b'4'] if scalar.starts_with('f') => {
            Some(format!("mat{shape}<{scalar}>"))
        }
        _ => None,
    }
}
