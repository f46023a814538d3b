//! Reads the signatures of entry points and the members of structs, as umber and Tint lay them out.

/// A parameter or a member.
pub(super) struct Declaration<'a> {
    pub ty: &'a str,
    pub name: &'a str,
    /// The name of each, and what is in its parentheses.
    pub attributes: Vec<(&'a str, &'a str)>,
}

pub(super) struct EntryPoint<'a> {
    /// `vertex`, `fragment` or `kernel`.
    pub stage: &'a str,
    pub result: &'a str,
    pub name: &'a str,
    pub parameters: Vec<Declaration<'a>>,
}

pub(super) fn entry_points(msl: &str) -> impl Iterator<Item = EntryPoint<'_>> {
    msl.match_indices('\n').filter_map(|(at, _)| {
        let line = &msl[at + 1..];
        let stage =
            ["vertex ", "fragment ", "kernel "].into_iter().find(|it| line.starts_with(it))?;
        let (head, rest) = line[stage.len()..].split_once('(')?;
        let (result, name) = head.rsplit_once(' ')?;
        let parameters = declarations(rest.split_once(") {")?.0, ',');
        Some(EntryPoint { stage: stage.trim_end(), result, name, parameters })
    })
}

/// The members of the struct `name`, if there is one.
pub(super) fn members<'a>(msl: &'a str, name: &str) -> Option<Vec<Declaration<'a>>> {
    let (_, rest) = msl.split_once(&format!("struct {name} {{"))?;
    Some(declarations(rest.split_once('}')?.0, ';'))
}

/// What is before and after `constant`, if the line declares such a variable at program scope.
pub(super) fn constant_at_program_scope(line: &str) -> Option<(&str, &str)> {
    let is_qualifier = |word| matches!(word, "const" | "constexpr" | "volatile");
    let parts = line.split_once("constant ").filter(|_| !line.starts_with(' '));
    parts.filter(|(before, _)| before.split_whitespace().all(is_qualifier))
}

/// The type and the name, if the line declares a `threadgroup` variable.
pub(super) fn threadgroup_variable(line: &str) -> Option<(&str, &str)> {
    let declaration = line.trim_start().strip_prefix("threadgroup ")?.strip_suffix(';')?;
    let is_variable = !declaration.contains(['*', '&', '=']);
    declaration.split('[').next().filter(|_| is_variable)?.rsplit_once(' ')
}

fn declarations(list: &str, separator: char) -> Vec<Declaration<'_>> {
    let mut depth = 0;
    let parts = list.split(|character| {
        depth += i32::from(character == '<') - i32::from(character == '>');
        depth == 0 && character == separator
    });
    parts.filter_map(declaration).collect()
}

fn declaration(text: &str) -> Option<Declaration<'_>> {
    let mut pieces = text.split("[[");
    let (ty, name) = pieces.next()?.trim().rsplit_once(' ')?;
    let attributes = pieces.map(|piece| {
        let attribute = piece.split(']').next().unwrap_or_default();
        attribute.trim_end_matches(')').split_once('(').unwrap_or((attribute, ""))
    });
    Some(Declaration { ty, name, attributes: attributes.collect() })
}
