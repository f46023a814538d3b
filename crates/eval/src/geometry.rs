//! The builtins that take vectors and matrices as wholes.

use smallvec::{SmallVec, smallvec};
use umber_program::{BuiltinFunction, ConstantId, Number, TypeId};
use umber_source::error;

use crate::arithmetic::Arithmetic;
use crate::{Evaluated, Evaluator, Numbers};

type Floats = SmallVec<[f64; 4]>;

impl Evaluator<'_> {
    pub(crate) fn geometry(
        &mut self,
        function: BuiltinFunction,
        arguments: &[ConstantId],
        result: TypeId,
    ) -> Evaluated {
        use BuiltinFunction::*;
        let math = self.arithmetic(arguments[0]);
        let numbers = |index: usize| self.constants.numbers(arguments[index]);
        let floats = |index| numbers(index).into_iter().map(Number::float).collect::<Floats>();
        let columns = self.types.part_count(self.constants[arguments[0]].ty).unwrap_or(1) as usize;
        let a = floats(0);
        let values = match function {
            Dot => {
                let sum = math.dot(numbers(0).into_iter().zip(numbers(1)))?;
                return Ok(self.constants.scalar(result, sum));
            }
            Cross => cross(math, &a, &floats(1))?,
            Determinant => smallvec![determinant(math, &a, columns)?],
            Distance => smallvec![length(math, &zip(&a, &floats(1), |a, b| math.sub(a, b))?)?],
            FaceForward if dot(math, &floats(1), &floats(2))? < 0.0 => a,
            FaceForward => a.iter().map(|value| -value).collect(),
            Length => smallvec![length(math, &a)?],
            Normalize => normalize(math, &a)?,
            Reflect => {
                let normal = floats(1);
                let scale = math.mul(2.0, dot(math, &normal, &a)?)?;
                zip(&a, &normal, |incident, normal| math.sub(incident, math.mul(scale, normal)?))?
            }
            Refract => refract(math, &a, &floats(1), floats(2)[0])?,
            _ => {
                let rows = a.len() / columns;
                (0..rows).flat_map(|row| a[row..].iter().step_by(rows).copied()).collect()
            }
        };
        let numbers: Numbers = values.into_iter().map(Number::Float).collect();
        Ok(self.constants.from_numbers(result, &numbers))
    }
}

fn zip(a: &[f64], b: &[f64], operation: impl Fn(f64, f64) -> Evaluated<f64>) -> Evaluated<Floats> {
    a.iter().zip(b).map(|(&a, &b)| operation(a, b)).collect()
}

fn dot(math: Arithmetic, a: &[f64], b: &[f64]) -> Evaluated<f64> {
    Ok(math.dot(a.iter().zip(b).map(|(&a, &b)| (Number::Float(a), Number::Float(b))))?.float())
}

fn square_root(math: Arithmetic, value: f64) -> f64 {
    math.round(value.sqrt()).unwrap_or(value)
}

fn length(math: Arithmetic, vector: &[f64]) -> Evaluated<f64> {
    match vector {
        [only] => Ok(only.abs()),
        _ => Ok(square_root(math, dot(math, vector, vector)?)),
    }
}

fn normalize(math: Arithmetic, vector: &[f64]) -> Evaluated<Floats> {
    match length(math, vector)? {
        0.0 => Err(error!(math.span, "a vector of length zero cannot be normalized")),
        length => vector.iter().map(|&component| math.div(component, length)).collect(),
    }
}

fn cross(math: Arithmetic, a: &[f64], b: &[f64]) -> Evaluated<Floats> {
    let component = |(i, j): (usize, usize)| math.sub(math.mul(a[i], b[j])?, math.mul(a[j], b[i])?);
    [(1, 2), (2, 0), (0, 1)].into_iter().map(component).collect()
}

/// Expands along the first row.
fn determinant(math: Arithmetic, matrix: &[f64], size: usize) -> Evaluated<f64> {
    if size == 1 {
        return Ok(matrix[0]);
    }
    (0..size).try_fold(0.0, |sum, column| {
        let others = matrix.chunks(size).enumerate().filter(|&(index, _)| index != column);
        let minor: SmallVec<[f64; 9]> =
            others.flat_map(|(_, other)| &other[1..]).copied().collect();
        let term = math.mul(matrix[column * size], determinant(math, &minor, size - 1)?)?;
        if column % 2 == 0 { math.add(sum, term) } else { math.sub(sum, term) }
    })
}

fn refract(math: Arithmetic, incident: &[f64], normal: &[f64], ratio: f64) -> Evaluated<Floats> {
    let cosine = dot(math, normal, incident)?;
    let sine_squared = math.sub(1.0, math.mul(cosine, cosine)?)?;
    let k = math.sub(1.0, math.mul(math.mul(ratio, ratio)?, sine_squared)?)?;
    if k < 0.0 {
        return Ok(smallvec![0.0; incident.len()]);
    }
    let scale = math.add(math.mul(ratio, cosine)?, square_root(math, k))?;
    zip(incident, normal, |incident, normal| {
        math.sub(math.mul(ratio, incident)?, math.mul(scale, normal)?)
    })
}
