//! Makes a shader for every way to fill in the templates of every overload.

mod shader;
mod ty;

use std::collections::HashSet;

use self::shader::{Call, Timing};
use self::ty::Ty;
use crate::model::{Definitions, Domain, Family, Intrinsic, Overload, Term};

/// A valid shader that calls one overload with one set of types.
#[derive(Clone, Debug)]
pub struct Permutation {
    /// A unique name that can be a file's, such as `dot-vec2_f32_x2-runtime`.
    pub name: String,
    /// The shader. It has an entry point for each stage that can make the call.
    pub wgsl: String,
}

impl Definitions {
    /// Every permutation, with constant arguments and, where it can have them, with run-time ones.
    pub fn permutations(&self) -> Vec<Permutation> {
        let mut permutations = Vec::new();
        for intrinsic in &self.intrinsics {
            for overload in &intrinsic.overloads {
                for instance in overload.expand(|domain| self.values(intrinsic, domain)) {
                    for call in self.calls(intrinsic, &instance) {
                        let timings = [Timing::Constant, Timing::Runtime];
                        permutations.extend(timings.map(|timing| call.permutation(timing)));
                    }
                }
            }
        }
        // Two overloads may take the same call, as an identity and a conversion do.
        let mut names = HashSet::new();
        permutations.into_iter().flatten().filter(|each| names.insert(each.name.clone())).collect()
    }

    /// The call with its template arguments written, and the one that infers them.
    fn calls<'a>(&self, intrinsic: &'a Intrinsic, overload: &'a Overload) -> Vec<Call<'a>> {
        let explicit: Vec<Ty> = overload.explicit.iter().map(|term| Ty::new(self, term)).collect();
        let is_abstract = explicit.iter().any(Ty::is_abstract);
        let can_infer = overload.is_inferable && (is_abstract || !overload.parameters.is_empty());
        let spellings = [(!is_abstract).then_some(explicit), can_infer.then(Vec::new)];
        let call = |explicit| Call {
            intrinsic,
            overload,
            explicit,
            parameters: overload.parameters.iter().map(|each| Ty::new(self, &each.ty)).collect(),
            result: overload.result.as_ref().map(|term| Ty::new(self, term)),
        };
        spellings.into_iter().flatten().map(call).collect()
    }

    fn values(&self, intrinsic: &Intrinsic, domain: &Domain) -> Vec<Term> {
        match domain {
            Domain::OneOf(values) => values.clone(),
            Domain::Number => [2, 3, 4].map(Term::Number).into(),
            Domain::AnyType => {
                let needs_runtime_size =
                    intrinsic.family == Family::Function && intrinsic.name == "bufferArrayView";
                let in_array = |element| self.term("runtime_array", vec![element]);
                let samples = self.sample_types();
                match needs_runtime_size {
                    true => samples.filter_map(in_array).collect(),
                    false => samples.collect(),
                }
            }
        }
    }

    /// What stands in for "any type": a scalar, a vector and a matrix.
    fn sample_types(&self) -> impl Iterator<Item = Term> {
        let of_f32 = |name| self.term(name, vec![self.term("f32", Vec::new())?]);
        [self.term("u32", Vec::new()), of_f32("vec4"), of_f32("mat2x4")].into_iter().flatten()
    }

    fn term(&self, name: &str, arguments: Vec<Term>) -> Option<Term> {
        Some(Term::Type(self.types.iter().position(|ty| ty.name == name)?, arguments))
    }
}
