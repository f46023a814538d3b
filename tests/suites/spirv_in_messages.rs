//! The forms that the cases in `tests/messages/spirv_in.txt` take.
//!
//! With `words`, the source is a binary module in hexadecimal. With `spvasm` it is assembly text.
//! With `compute`, `vertex` or `fragment`, it is the declarations of such a shader, then a line
//! `...`, then the first block of its entry point, which lists `%io`. `move:NAME` remaps a binding.

use umber::{BindingPoint, Error, Module, ReadOptions};

const TYPES: &str = "%void = OpTypeVoid %action = OpTypeFunction %void %bool = OpTypeBool \
    %u32 = OpTypeInt 32 0 %f32 = OpTypeFloat 32 %vec2 = OpTypeVector %f32 2 \
    %vec4 = OpTypeVector %f32 4 %true = OpConstantTrue %bool %0 = OpConstant %u32 0 \
    %1 = OpConstant %u32 1 %2 = OpConstant %u32 2 %half = OpConstant %f32 0.5 \
    %uv = OpConstantNull %vec2";

fn whole_shader(source: &str, model: &str) -> String {
    let (declarations, block) = source.split_once("...\n").unwrap_or((source, ""));
    let io = if declarations.contains("%io =") { "%io" } else { "" };
    let mode = if model == "GLCompute" { "LocalSize 1 1 1" } else { "OriginUpperLeft" };
    format!(
        "OpEntryPoint {model} %main \"main\" {io}\nOpExecutionMode %main {mode}\n{TYPES}\n{declarations}\
         %main = OpFunction %void None %action\n%start = OpLabel\n{block}OpReturn\nOpFunctionEnd\n"
    )
}

/// Reads a case, if its flags say that it is SPIR-V.
pub(crate) fn read(
    source: &str,
    flags: &[&str],
    options: &ReadOptions,
) -> Option<Result<Module, Error>> {
    let mut options = options.clone();
    let moved = flags.iter().filter_map(|flag| flag.strip_prefix("move:"));
    options
        .spirv
        .remap_bindings
        .extend(moved.map(|name| (name.into(), BindingPoint::new(0, u32::MAX))));
    let text = match *flags.first()? {
        "words" => {
            let word = |text| u32::from_str_radix(text, 16).expect("a hexadecimal word");
            let words: Vec<u32> = source.split_whitespace().map(word).collect();
            return Some(Module::from_spirv(&words, &options));
        }
        "spvasm" => source.into(),
        "compute" => whole_shader(source, "GLCompute"),
        "vertex" => whole_shader(source, "Vertex"),
        "fragment" => whole_shader(source, "Fragment"),
        _ => return None,
    };
    Some(Module::from_spirv_assembly(text, &options))
}
