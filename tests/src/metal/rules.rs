//! The rules of Metal that OpenCL does not have: address spaces are spelled out, and each attribute
//! has its place and its types.

use std::collections::BTreeSet;

use super::declarations::{
    Declaration, EntryPoint, constant_at_program_scope, entry_points, members, threadgroup_variable,
};

const SPACES: [&str; 4] = ["constant", "device", "thread", "threadgroup"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Place {
    KernelParameter,
    VertexParameter,
    FragmentParameter,
    VertexInput,
    FragmentInput,
    VertexOutput,
    FragmentOutput,
}

pub(super) fn check(msl: &str) -> Result<(), String> {
    msl.lines().try_for_each(check_spaces)?;
    let mut shared = msl.lines().filter_map(threadgroup_variable);
    if let Some((_, name)) = shared.find(|(ty, _)| holds_matrix(msl, ty)) {
        return Err(format!("`{name}` holds a matrix, which has no `threadgroup` constructor"));
    }
    entry_points(msl).try_for_each(|entry| {
        check_entry_point(msl, &entry).map_err(|error| format!("`{}`: {error}", entry.name))
    })
}

fn holds_matrix(msl: &str, ty: &str) -> bool {
    ty.split(['<', '>', ',', ' ']).any(|word| {
        let shape = word.strip_prefix("float").or(word.strip_prefix("half")).unwrap_or_default();
        matches!(shape.as_bytes(), [b'2'..=b'4', b'x', b'2'..=b'4'])
            || members(msl, word).into_iter().flatten().any(|it| holds_matrix(msl, it.ty))
    })
}

/// A `*` or `&` that touches the word before it makes a type, since an operator has spaces.
fn check_spaces(line: &str) -> Result<(), String> {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let names_space = |text: &str| text.split(|it| !is_word(it)).any(|it| SPACES.contains(&it));
    for (at, _) in line.match_indices(['*', '&']) {
        if !line[..at].ends_with(|last| is_word(last) || last == '>') {
            continue;
        }
        let mut depth = 0;
        let is_start = |character| {
            depth += i32::from(character == '>') - i32::from(character == '<');
            depth < 0 || depth == 0 && "(,;{".contains(character)
        };
        let start = line[..at].rfind(is_start).unwrap_or(0);
        if !names_space(&line[start..at]) {
            return Err(format!("a pointer or a reference has no address space: {line}"));
        }
    }
    let is_variable = line.starts_with(is_word)
        && line.split_once(" = ").is_some_and(|(start, _)| !start.contains('('));
    match is_variable && constant_at_program_scope(line).is_none() {
        true => Err(format!("a variable at program scope is not `constant`: {line}")),
        false => Ok(()),
    }
}

fn check_entry_point(msl: &str, entry: &EntryPoint<'_>) -> Result<(), String> {
    use Place::*;
    let (parameter, input, output) = match entry.stage {
        "vertex" => (VertexParameter, VertexInput, VertexOutput),
        "fragment" => (FragmentParameter, FragmentInput, FragmentOutput),
        _ => return check_list(&entry.parameters, KernelParameter),
    };
    check_list(&entry.parameters, parameter)?;
    let members = |name: &str| members(msl, name).ok_or(format!("`{name}` is not a struct"));
    for inputs in entry.parameters.iter().filter(|it| has(it, "stage_in")) {
        check_list(&members(inputs.ty)?, input)?;
    }
    if entry.result == "void" && output == FragmentOutput {
        return Ok(());
    }
    let outputs = members(entry.result)?;
    if output == VertexOutput && !outputs.iter().any(|it| has(it, "position")) {
        return Err("no output is the position".into());
    }
    check_list(&outputs, output)
}

fn has(declaration: &Declaration<'_>, attribute: &str) -> bool {
    declaration.attributes.iter().any(|&(name, _)| name == attribute)
}

fn check_list(declarations: &[Declaration<'_>], place: Place) -> Result<(), String> {
    let mut taken = BTreeSet::new();
    for declaration @ Declaration { ty, name, attributes } in declarations {
        let first = attributes.first().ok_or(format!("`{name}` has no attribute"))?;
        if !taken.insert((first, attributes.iter().find(|(name, _)| *name == "index"))) {
            return Err(format!("`{name}` repeats [[{}]]", first.0));
        }
        if let Some((wrong, _)) = attributes.iter().find(|&&it| !is_allowed(it, place, ty)) {
            return Err(format!(
                "`{name}`, a {place:?} of type {ty}, cannot have this [[{wrong}]]"
            ));
        }
        if place == Place::FragmentInput && ty.contains("int") && !has(declaration, "flat") {
            return Err(format!("`{name}` is an integer, and is not flat"));
        }
    }
    Ok(())
}

fn is_allowed((name, argument): (&str, &str), place: Place, ty: &str) -> bool {
    use Place::*;
    let is_below = |count: u32| argument.parse().is_ok_and(|index: u32| index < count);
    let scalar = ty.strip_suffix(['2', '3', '4']).unwrap_or(ty);
    let is_numeric = matches!(scalar, "float" | "half" | "int" | "uint");
    let points_into = |space| ty.ends_with(['*', '&']) && ty.split(' ').any(|word| word == space);
    let is_parameter = matches!(place, KernelParameter | VertexParameter | FragmentParameter);
    match (name, place) {
        ("buffer", _) if is_parameter => {
            is_below(31) && (points_into("device") || points_into("constant"))
        }
        ("texture", _) if is_parameter => {
            is_below(128) && (ty.starts_with("texture") || ty.starts_with("depth"))
        }
        ("sampler", _) if is_parameter => is_below(16) && ty == "sampler",
        ("threadgroup", KernelParameter) => is_below(31) && points_into("threadgroup"),
        ("stage_in", VertexParameter | FragmentParameter) => true,
        (
            "thread_position_in_grid"
            | "thread_position_in_threadgroup"
            | "threadgroup_position_in_grid"
            | "threadgroups_per_grid",
            KernelParameter,
        ) => ty == "uint3",
        (
            "thread_index_in_threadgroup"
            | "simdgroup_index_in_threadgroup"
            | "simdgroups_per_threadgroup",
            KernelParameter,
        )
        | (
            "thread_index_in_simdgroup" | "threads_per_simdgroup",
            KernelParameter | FragmentParameter,
        )
        | ("vertex_id" | "instance_id", VertexParameter)
        | ("sample_id" | "primitive_id", FragmentParameter)
        | ("sample_mask", FragmentParameter | FragmentOutput) => ty == "uint",
        ("front_facing", FragmentParameter) => ty == "bool",
        ("position", FragmentParameter | VertexOutput) | ("invariant", VertexOutput) => {
            ty == "float4"
        }
        ("clip_distance" | "point_size", VertexOutput) => ty == "float",
        ("attribute", VertexInput) => is_below(31) && is_numeric,
        ("user" | "flat", VertexOutput | FragmentInput) => is_numeric,
        (
            "center_no_perspective"
            | "centroid_perspective"
            | "centroid_no_perspective"
            | "sample_perspective"
            | "sample_no_perspective",
            FragmentInput,
        ) => matches!(scalar, "float" | "half"),
        ("color", FragmentOutput) => is_below(8) && is_numeric,
        ("index", FragmentOutput) => is_below(2),
        ("depth", FragmentOutput) => {
            matches!(argument, "any" | "less" | "greater") && ty == "float"
        }
        _ => false,
    }
}
