//! Writes the shader around one call: its resources, its arguments and its entry points.

use std::collections::BTreeSet;

use super::Permutation;
use super::ty::{Ty, template_list};
use crate::display::spell_call;
use crate::model::{Family, Intrinsic, Overload, Parameter};

/// When the values of the arguments are known.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Timing {
    Constant,
    Runtime,
}

/// An overload with every template filled in.
pub(super) struct Call<'a> {
    pub intrinsic: &'a Intrinsic,
    pub overload: &'a Overload,
    pub explicit: Vec<Ty>,
    pub parameters: Vec<Ty>,
    pub result: Option<Ty>,
}

#[derive(Default)]
struct Shader {
    features: BTreeSet<String>,
    globals: String,
    locals: String,
    bindings: usize,
    /// The stages that cannot use one of the resources.
    barred: Vec<&'static str>,
}

impl Call<'_> {
    /// The shader, unless WGSL cannot make this call with this timing.
    pub(super) fn permutation(&self, timing: Timing) -> Option<Permutation> {
        let mut shader = Shader::default();
        shader.features.extend(self.overload.feature.clone());
        let parameters = self.parameters.iter().zip(&self.overload.parameters).enumerate();
        let arguments = parameters.map(|(at, (ty, each))| shader.argument(at, ty, each, timing));
        let arguments: Vec<String> = arguments.collect::<Option<_>>()?;
        if timing == Timing::Runtime && shader.locals.is_empty() {
            return None;
        }
        let callee = self.intrinsic.name.clone() + &template_list(&self.explicit);
        let call = spell_call(self.intrinsic.family, &callee, &arguments);
        let wgsl = self.directives(&shader) + &self.declarations(shader, &call);
        Some(Permutation { name: self.name(timing), wgsl: wgsl.trim_start().to_owned() })
    }

    fn name(&self, timing: Timing) -> String {
        let callee = match self.intrinsic.family {
            Family::Function | Family::Constructor => self.intrinsic.name.clone(),
            _ => self.intrinsic.name.chars().fold("op".into(), |name, c| name + "_" + mark_name(c)),
        };
        let mut name = Ty { name: callee, arguments: self.explicit.clone() }.slug();
        let parameters: Vec<String> = self.parameters.iter().map(Ty::slug).collect();
        for run in parameters.chunk_by(String::eq) {
            let repeats = if run.len() > 1 { format!("_x{}", run.len()) } else { String::new() };
            name += &format!("-{}{repeats}", run[0]);
        }
        name + if timing == Timing::Constant { "-constant" } else { "-runtime" }
    }

    fn directives(&self, shader: &Shader) -> String {
        let mut types = self.parameters.iter().chain(&self.explicit).chain(&self.result);
        let f16 = types.any(|ty| ty.mentions("f16")).then_some("f16");
        let extensions = f16.into_iter().chain(self.intrinsic.facts.extension.as_deref());
        let enables = extensions.map(|name| format!("enable {name};\n"));
        let requires = shader.features.iter().map(|name| format!("requires {name};\n"));
        enables.chain(requires).collect::<String>() + "\n"
    }

    fn declarations(&self, mut shader: Shader, call: &str) -> String {
        let locals = std::mem::take(&mut shader.locals);
        let (function, statement, position) = match self.result.as_ref().map(stored) {
            None => {
                let function = format!("fn call() {{\n{locals}  {call};\n}}\n");
                (function, "call();", "call();\n  return vec4(0.0);".to_owned())
            }
            Some((ty, value)) => {
                shader.resource("<storage, read_write>", "result", &ty);
                let body = format!("{locals}  let value = {call};\n  return {value};\n");
                let position = format!("return vec4(f32(call(){}));", "[0]".repeat(ty.depth()));
                (format!("fn call() -> {ty} {{\n{body}}}\n"), "result = call();", position)
            }
        };
        let entry_points = [
            ("compute", "@workgroup_size(1)\nfn compute_main()", statement),
            ("fragment", "\nfn fragment_main()", statement),
            ("vertex", "\nfn vertex_main() -> @builtin(position) vec4<f32>", &position),
        ];
        let mut text = format!("{}\n{function}", shader.globals);
        let allowed = &self.intrinsic.facts.stages;
        for (stage, head, body) in entry_points {
            let is_allowed = allowed.is_empty() || allowed.iter().any(|each| each == stage);
            if is_allowed && !shader.barred.contains(&stage) {
                text += &format!("\n@{stage} {head} {{\n  {body}\n}}\n").replace(" \n", "\n");
            }
        }
        text
    }
}

impl Shader {
    /// Declares what the argument needs, and gives its expression.
    fn argument(
        &mut self,
        position: usize,
        ty: &Ty,
        parameter: &Parameter,
        timing: Timing,
    ) -> Option<String> {
        let name = format!("argument{position}");
        if let ("ptr", [space, store, access]) = (ty.name.as_str(), &ty.arguments[..]) {
            return self.pointer(&name, &space.name, store, &access.name);
        }
        if ty.name.starts_with("texture") || ty.name.starts_with("sampler") {
            if ty.mentions("write") || ty.mentions("read_write") {
                self.barred.push("vertex");
            }
            self.resource("", &name, ty);
            return Some(name);
        }
        let literal = ty.literal(position, parameter.example);
        if timing == Timing::Constant || parameter.const_range.is_some() {
            return Some(literal);
        }
        self.locals += &format!("  var {name} = {literal};\n");
        (!ty.is_abstract()).then_some(name)
    }

    fn pointer(&mut self, name: &str, space: &str, store: &Ty, access: &str) -> Option<String> {
        let is_unsized_buffer = store.name == "buffer" && store.arguments.is_empty();
        match (space, access) {
            ("storage", _) => self.resource(&format!("<storage, {access}>"), name, store),
            _ if is_unsized_buffer => return None,
            // Outside storage, only a view of a buffer has a runtime-sized array.
            _ if store.name == "array" => {
                self.features.insert("buffer_view".into());
                let buffer = Ty { name: "buffer".into(), arguments: vec![Ty::plain("256")] };
                let buffer = self.pointer(name, space, &buffer, access)?;
                return Some(format!("bufferView<{store}>({buffer}, 0u)"));
            }
            ("uniform", "read") => self.resource("<uniform>", name, store),
            ("workgroup", "read_write") => {
                self.barred.push("fragment");
                self.globals += &format!("var<workgroup> {name}: {store};\n");
            }
            _ => return None,
        }
        if access == "read_write" {
            self.barred.push("vertex");
        }
        Some(format!("&{name}"))
    }

    fn resource(&mut self, template: &str, name: &str, ty: &Ty) {
        let binding = self.bindings;
        self.globals += &format!("@group(0) @binding({binding}) var{template} {name}: {ty};\n");
        self.bindings += 1;
    }
}

/// A type that a buffer can hold, and an expression of it that uses all of `value`.
fn stored(result: &Ty) -> (Ty, String) {
    let inner = result.arguments.first().map(Ty::concrete);
    match (result.name.as_str(), inner) {
        ("frexp_result", Some(ty)) => (ty.clone(), format!("value.fract + {ty}(value.exp)")),
        ("modf_result", Some(ty)) => (ty, "value.fract + value.whole".into()),
        ("exchange_result", Some(ty)) => (ty, "select(0, value.old_value, value.exchanged)".into()),
        ("ptr", _) => match &result.arguments[1] {
            array if array.name == "array" => (array.arguments[0].clone(), "(*value)[0]".into()),
            store => (store.clone(), "*value".into()),
        },
        _ if result.scalar() == "bool" => {
            let ty = result.with_scalar("u32");
            (ty.clone(), format!("{ty}(value)"))
        }
        _ => (result.concrete(), "value".into()),
    }
}

fn mark_name(mark: char) -> &'static str {
    match mark {
        '+' => "plus",
        '-' => "minus",
        '*' => "star",
        '/' => "slash",
        '%' => "percent",
        '&' => "and",
        '|' => "or",
        '^' => "xor",
        '!' => "not",
        '~' => "tilde",
        '<' => "less",
        '>' => "greater",
        _ => "equal",
    }
}
