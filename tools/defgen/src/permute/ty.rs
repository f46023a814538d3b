//! WGSL types with no templates left, and how to write them and values of them.

use std::fmt;

use crate::model::{Definitions, Term};

/// A type or an enumerant: `vec3<f32>` has the name `vec3` and one argument.
#[derive(Clone, Debug)]
pub(super) struct Ty {
    pub name: String,
    pub arguments: Vec<Ty>,
}

impl Ty {
    pub(super) fn new(definitions: &Definitions, term: &Term) -> Self {
        let Term::Type(index, terms) = term else {
            return Self::plain(&definitions.spell(term, &[]));
        };
        let mut name = definitions.types[*index].name.clone();
        let mut arguments: Vec<Ty> = terms.iter().map(|term| Ty::new(definitions, term)).collect();
        // Sizes are a part of the name, as in `vec3` and `mat2x4`.
        let sizes = terms.iter().take_while(|term| matches!(term, Term::Number(_))).count();
        name += &arguments.drain(..sizes).map(|size| size.name).collect::<Vec<_>>().join("x");
        match name.as_str() {
            "runtime_array" => Self { name: "array".into(), arguments },
            "sized_buffer" => Self { name: "buffer".into(), arguments: vec![Self::plain("256")] },
            _ => Self { name, arguments },
        }
    }

    pub(super) fn plain(name: &str) -> Self {
        Self { name: name.to_owned(), arguments: Vec::new() }
    }

    /// How many indices it takes to reach a scalar: one for a vector, and two for a matrix.
    pub(super) fn depth(&self) -> usize {
        usize::from(self.name.starts_with("vec")) + 2 * usize::from(self.name.starts_with("mat"))
    }

    /// The element of a vector or a matrix, or else the type's own name.
    pub(super) fn scalar(&self) -> &str {
        if self.depth() > 0 { &self.arguments[0].name } else { &self.name }
    }

    pub(super) fn with_scalar(&self, scalar: &str) -> Self {
        match self.depth() {
            0 => Self::plain(scalar),
            _ => Self { name: self.name.clone(), arguments: vec![Self::plain(scalar)] },
        }
    }

    pub(super) fn is_abstract(&self) -> bool {
        self.scalar().starts_with("abstract")
    }

    /// The type that `let` gives to a value of this one.
    pub(super) fn concrete(&self) -> Self {
        match self.scalar() {
            "abstract_int" => self.with_scalar("i32"),
            "abstract_float" => self.with_scalar("f32"),
            _ => self.clone(),
        }
    }

    pub(super) fn mentions(&self, name: &str) -> bool {
        self.name == name || self.arguments.iter().any(|argument| argument.mentions(name))
    }

    /// A const-expression of this type. Without an `example`, it grows over the first three
    /// positions and a float is between 0 and 1, which suits nearly every builtin.
    pub(super) fn literal(&self, position: usize, example: Option<i32>) -> String {
        let step = position as i32 % 3 + 1;
        let (integer, float) = example.map_or((step, f64::from(step) / 4.0), |n| (n, n.into()));
        let scalar = match self.scalar() {
            "bool" => (step != 2).to_string(),
            "abstract_int" => integer.to_string(),
            "i32" => format!("{integer}i"),
            "u32" => format!("{integer}u"),
            "f32" => format!("{float:?}f"),
            "f16" => format!("{float:?}h"),
            _ => format!("{float:?}"),
        };
        let sizes = self.name.chars().filter_map(|size| size.to_digit(10));
        match self.depth() {
            0 => scalar,
            _ => format!(
                "{}({})",
                self.name,
                vec![scalar; sizes.product::<u32>() as usize].join(", ")
            ),
        }
    }

    /// The type as a part of a file's name.
    pub(super) fn slug(&self) -> String {
        self.arguments
            .iter()
            .fold(self.name.clone(), |slug, argument| slug + "_" + &argument.slug())
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.name, template_list(&self.arguments))
    }
}

/// `<a, b>`, or nothing for no types.
pub(super) fn template_list(types: &[Ty]) -> String {
    let types: Vec<String> = types.iter().map(Ty::to_string).collect();
    if types.is_empty() { String::new() } else { format!("<{}>", types.join(", ")) }
}
