// @generated from intrinsics/*.def. To refresh it, run `cargo run -p umber-defgen`.

use crate::vocabulary::*;

pub(crate) static FUNCTIONS: [&Table; 149] = [
    &table!("all", 1, [
        overload("all(bool) -> bool", &form(&[], [takes("bool", scalar(Scalar::Bool))], scalar(Scalar::Bool)).constant().used()),
        overload("all(vecN<bool>) -> bool", &form(&[SIZES], [takes("vecN<bool>", vec(Template(0), &scalar(Scalar::Bool)))], scalar(Scalar::Bool)).constant().used()),]),
    &table!("any", 1, [
        overload("any(bool) -> bool", &form(&[], [takes("bool", scalar(Scalar::Bool))], scalar(Scalar::Bool)).constant().used()),
        overload("any(vecN<bool>) -> bool", &form(&[SIZES], [takes("vecN<bool>", vec(Template(0), &scalar(Scalar::Bool)))], scalar(Scalar::Bool)).constant().used()),]),
    &table!("select", 3, [
        overload("select(f: T, t: T, cond: bool) -> T where T is a scalar", &form(&[SET_0], [takes("T", element(0)).named("f"), takes("T", element(0)).named("t"), takes("bool", scalar(Scalar::Bool)).named("cond")], element(0)).constant().used()),
        overload("select(f: vecN<T>, t: vecN<T>, cond: bool) -> vecN<T> where T is a scalar", &form(&[SET_0, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))).named("f"), takes("vecN<T>", vec(Template(1), &element(0))).named("t"), takes("bool", scalar(Scalar::Bool)).named("cond")], vec(Template(1), &element(0))).constant().used()),
        overload("select(f: vecN<T>, t: vecN<T>, cond: vecN<bool>) -> vecN<T> where T is a scalar", &form(&[SET_0, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))).named("f"), takes("vecN<T>", vec(Template(1), &element(0))).named("t"), takes("vecN<bool>", vec(Template(1), &scalar(Scalar::Bool))).named("cond")], vec(Template(1), &element(0))).constant().used()),]),
    &table!("abs", 1, [
        overload("abs(T) -> T where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_1], [takes("T", element(0))], element(0)).constant().used()),
        overload("abs(vecN<T>) -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_1, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("sign", 1, [
        overload("sign(T) -> T where T is abstract-int, abstract-float, i32, f32 or f16", &form(&[SET_2], [takes("T", element(0))], element(0)).constant().used()),
        overload("sign(vecN<T>) -> vecN<T> where T is abstract-int, abstract-float, i32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("min", 2, [
        overload("min(T, T) -> T where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_1], [takes("T", element(0)), takes("T", element(0))], element(0)).constant().used()),
        overload("min(vecN<T>, vecN<T>) -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_1, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("max", 2, [
        overload("max(T, T) -> T where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_1], [takes("T", element(0)), takes("T", element(0))], element(0)).constant().used()),
        overload("max(vecN<T>, vecN<T>) -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_1, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("clamp", 3, [
        overload("clamp(e: T, low: T, high: T) -> T where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_1], [takes("T", element(0)).named("e"), takes("T", element(0)).named("low"), takes("T", element(0)).named("high")], element(0)).constant().used()),
        overload("clamp(e: vecN<T>, low: vecN<T>, high: vecN<T>) -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_1, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))).named("e"), takes("vecN<T>", vec(Template(1), &element(0))).named("low"), takes("vecN<T>", vec(Template(1), &element(0))).named("high")], vec(Template(1), &element(0))).constant().used()),]),
    &table!("saturate", 1, [
        overload("saturate(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("saturate(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("ceil", 1, [
        overload("ceil(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("ceil(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("floor", 1, [
        overload("floor(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("floor(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("round", 1, [
        overload("round(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("round(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("trunc", 1, [
        overload("trunc(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("trunc(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("fract", 1, [
        overload("fract(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("fract(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("quantizeToF16", 1, [
        overload("quantizeToF16(f32) -> f32", &form(&[], [takes("f32", scalar(Scalar::F32))], scalar(Scalar::F32)).constant().used()),
        overload("quantizeToF16(vecN<f32>) -> vecN<f32>", &form(&[SIZES], [takes("vecN<f32>", vec(Template(0), &scalar(Scalar::F32)))], vec(Template(0), &scalar(Scalar::F32))).constant().used()),]),
    &table!("modf", 1, [
        overload("modf(T) -> __modf_result<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], modf_result(&element(0))).constant().used()),
        overload("modf(vecN<T>) -> __modf_result<vecN<T>> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], modf_result(&vec(Template(1), &element(0)))).constant().used()),]),
    &table!("frexp", 1, [
        overload("frexp(T) -> __frexp_result<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], frexp_result(&element(0))).constant().used()),
        overload("frexp(vecN<T>) -> __frexp_result<vecN<T>> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], frexp_result(&vec(Template(1), &element(0)))).constant().used()),]),
    &table!("ldexp", 2, [
        overload("ldexp(T, i32) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)), takes("i32", scalar(Scalar::I32))], element(0)).constant().used()),
        overload("ldexp(vecN<T>, vecN<i32>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<i32>", vec(Template(1), &scalar(Scalar::I32)))], vec(Template(1), &element(0))).constant().used()),
        overload("ldexp(abstract-float, abstract-int) -> abstract-float", &form(&[], [takes("abstract-float", scalar(Scalar::AbstractFloat)), takes("abstract-int", scalar(Scalar::AbstractInt))], scalar(Scalar::AbstractFloat)).constant().used()),
        overload("ldexp(vecN<abstract-float>, vecN<abstract-int>) -> vecN<abstract-float>", &form(&[SIZES], [takes("vecN<abstract-float>", vec(Template(0), &scalar(Scalar::AbstractFloat))), takes("vecN<abstract-int>", vec(Template(0), &scalar(Scalar::AbstractInt)))], vec(Template(0), &scalar(Scalar::AbstractFloat))).constant().used()),]),
    &table!("degrees", 1, [
        overload("degrees(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("degrees(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("radians", 1, [
        overload("radians(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("radians(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("sin", 1, [
        overload("sin(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("sin(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("cos", 1, [
        overload("cos(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("cos(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("tan", 1, [
        overload("tan(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("tan(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("asin", 1, [
        overload("asin(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("asin(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("acos", 1, [
        overload("acos(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("acos(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("atan", 1, [
        overload("atan(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("atan(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("atan2", 2, [
        overload("atan2(y: T, x: T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)).named("y"), takes("T", element(0)).named("x")], element(0)).constant().used()),
        overload("atan2(y: vecN<T>, x: vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))).named("y"), takes("vecN<T>", vec(Template(1), &element(0))).named("x")], vec(Template(1), &element(0))).constant().used()),]),
    &table!("sinh", 1, [
        overload("sinh(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("sinh(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("cosh", 1, [
        overload("cosh(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("cosh(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("tanh", 1, [
        overload("tanh(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("tanh(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("asinh", 1, [
        overload("asinh(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("asinh(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("acosh", 1, [
        overload("acosh(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("acosh(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("atanh", 1, [
        overload("atanh(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("atanh(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("exp", 1, [
        overload("exp(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("exp(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("exp2", 1, [
        overload("exp2(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("exp2(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("log", 1, [
        overload("log(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("log(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("log2", 1, [
        overload("log2(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("log2(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("sqrt", 1, [
        overload("sqrt(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("sqrt(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("inverseSqrt", 1, [
        overload("inverseSqrt(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("inverseSqrt(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("pow", 2, [
        overload("pow(T, T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)), takes("T", element(0))], element(0)).constant().used()),
        overload("pow(vecN<T>, vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("fma", 3, [
        overload("fma(T, T, T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)), takes("T", element(0)), takes("T", element(0))], element(0)).constant().used()),
        overload("fma(vecN<T>, vecN<T>, vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("mix", 3, [
        overload("mix(T, T, T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)), takes("T", element(0)), takes("T", element(0))], element(0)).constant().used()),
        overload("mix(vecN<T>, vecN<T>, vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),
        overload("mix(vecN<T>, vecN<T>, T) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0))), takes("T", element(0))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("step", 2, [
        overload("step(edge: T, x: T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)).named("edge"), takes("T", element(0)).named("x")], element(0)).constant().used()),
        overload("step(edge: vecN<T>, x: vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))).named("edge"), takes("vecN<T>", vec(Template(1), &element(0))).named("x")], vec(Template(1), &element(0))).constant().used()),]),
    &table!("smoothstep", 3, [
        overload("smoothstep(edge0: T, edge1: T, x: T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)).named("edge0"), takes("T", element(0)).named("edge1"), takes("T", element(0)).named("x")], element(0)).constant().used()),
        overload("smoothstep(edge0: vecN<T>, edge1: vecN<T>, x: vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))).named("edge0"), takes("vecN<T>", vec(Template(1), &element(0))).named("edge1"), takes("vecN<T>", vec(Template(1), &element(0))).named("x")], vec(Template(1), &element(0))).constant().used()),]),
    &table!("length", 1, [
        overload("length(T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0))], element(0)).constant().used()),
        overload("length(vecN<T>) -> T where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], element(0)).constant().used()),]),
    &table!("distance", 2, [
        overload("distance(T, T) -> T where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)), takes("T", element(0))], element(0)).constant().used()),
        overload("distance(vecN<T>, vecN<T>) -> T where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], element(0)).constant().used()),]),
    &table!("dot", 2, [
        overload("dot(vecN<T>, vecN<T>) -> T where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_1, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], element(0)).constant().used()),]),
    &table!("cross", 2, [
        overload("cross(vec3<T>, vec3<T>) -> vec3<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("vec3<T>", vec3(&element(0))), takes("vec3<T>", vec3(&element(0)))], vec3(&element(0))).constant().used()),]),
    &table!("normalize", 1, [
        overload("normalize(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("faceForward", 3, [
        overload("faceForward(vecN<T>, vecN<T>, vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("reflect", 2, [
        overload("reflect(vecN<T>, vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("refract", 3, [
        overload("refract(vecN<T>, vecN<T>, T) -> vecN<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0))), takes("T", element(0))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("determinant", 1, [
        overload("determinant(matNxN<T>) -> T where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES], [takes("matNxN<T>", mat(Template(1), Template(1), &element(0)))], element(0)).constant().used()),]),
    &table!("transpose", 1, [
        overload("transpose(matCxR<T>) -> matRxC<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES, SIZES], [takes("matCxR<T>", mat(Template(1), Template(2), &element(0)))], mat(Template(2), Template(1), &element(0))).constant().used()),]),
    &table!("bitcast", 1, [
        overload("bitcast<T>(S) -> T where S is i32, u32 or f32; T is i32, u32 or f32", &form(&[SET_4, SET_4], [takes("S", element(0))], element(1)).explicit(element(1)).constant().used()),
        overload("bitcast<vecN<T>>(vecN<S>) -> vecN<T> where T is i32, u32 or f32; S is i32, u32 or f32", &form(&[SET_4, SET_4, SIZES], [takes("vecN<S>", vec(Template(2), &element(1)))], vec(Template(2), &element(0))).explicit(vec(Template(2), &element(0))).constant().used()),
        overload("bitcast<u32>(abstract-int) -> u32", &form(&[], [takes("abstract-int", scalar(Scalar::AbstractInt))], scalar(Scalar::U32)).explicit(scalar(Scalar::U32)).constant().used()),
        overload("bitcast<vecN<u32>>(vecN<abstract-int>) -> vecN<u32>", &form(&[SIZES], [takes("vecN<abstract-int>", vec(Template(0), &scalar(Scalar::AbstractInt)))], vec(Template(0), &scalar(Scalar::U32))).explicit(vec(Template(0), &scalar(Scalar::U32))).constant().used()),
        overload("bitcast<f16>(f16) -> f16", &form(&[], [takes("f16", scalar(Scalar::F16))], scalar(Scalar::F16)).explicit(scalar(Scalar::F16)).constant().used()),
        overload("bitcast<vecN<f16>>(vecN<f16>) -> vecN<f16>", &form(&[SIZES], [takes("vecN<f16>", vec(Template(0), &scalar(Scalar::F16)))], vec(Template(0), &scalar(Scalar::F16))).explicit(vec(Template(0), &scalar(Scalar::F16))).constant().used()),
        overload("bitcast<T>(vec2<f16>) -> T where T is i32, u32 or f32", &form(&[SET_4], [takes("vec2<f16>", vec2(&scalar(Scalar::F16)))], element(0)).explicit(element(0)).constant().used()),
        overload("bitcast<vec2<T>>(vec4<f16>) -> vec2<T> where T is i32, u32 or f32", &form(&[SET_4], [takes("vec4<f16>", vec4(&scalar(Scalar::F16)))], vec2(&element(0))).explicit(vec2(&element(0))).constant().used()),
        overload("bitcast<vec2<f16>>(S) -> vec2<f16> where S is i32, u32 or f32", &form(&[SET_4], [takes("S", element(0))], vec2(&scalar(Scalar::F16))).explicit(vec2(&scalar(Scalar::F16))).constant().used()),
        overload("bitcast<vec4<f16>>(vec2<S>) -> vec4<f16> where S is i32, u32 or f32", &form(&[SET_4], [takes("vec2<S>", vec2(&element(0)))], vec4(&scalar(Scalar::F16))).explicit(vec4(&scalar(Scalar::F16))).constant().used()),]),
    &table!("countLeadingZeros", 1, [
        overload("countLeadingZeros(T) -> T where T is i32 or u32", &form(&[SET_5], [takes("T", element(0))], element(0)).constant().used()),
        overload("countLeadingZeros(vecN<T>) -> vecN<T> where T is i32 or u32", &form(&[SET_5, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("countOneBits", 1, [
        overload("countOneBits(T) -> T where T is i32 or u32", &form(&[SET_5], [takes("T", element(0))], element(0)).constant().used()),
        overload("countOneBits(vecN<T>) -> vecN<T> where T is i32 or u32", &form(&[SET_5, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("countTrailingZeros", 1, [
        overload("countTrailingZeros(T) -> T where T is i32 or u32", &form(&[SET_5], [takes("T", element(0))], element(0)).constant().used()),
        overload("countTrailingZeros(vecN<T>) -> vecN<T> where T is i32 or u32", &form(&[SET_5, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("firstLeadingBit", 1, [
        overload("firstLeadingBit(T) -> T where T is i32 or u32", &form(&[SET_5], [takes("T", element(0))], element(0)).constant().used()),
        overload("firstLeadingBit(vecN<T>) -> vecN<T> where T is i32 or u32", &form(&[SET_5, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("firstTrailingBit", 1, [
        overload("firstTrailingBit(T) -> T where T is i32 or u32", &form(&[SET_5], [takes("T", element(0))], element(0)).constant().used()),
        overload("firstTrailingBit(vecN<T>) -> vecN<T> where T is i32 or u32", &form(&[SET_5, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("reverseBits", 1, [
        overload("reverseBits(T) -> T where T is i32 or u32", &form(&[SET_5], [takes("T", element(0))], element(0)).constant().used()),
        overload("reverseBits(vecN<T>) -> vecN<T> where T is i32 or u32", &form(&[SET_5, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant().used()),]),
    &table!("extractBits", 3, [
        overload("extractBits(e: T, offset: u32, count: u32) -> T where T is i32 or u32", &form(&[SET_5], [takes("T", element(0)).named("e"), takes("u32", scalar(Scalar::U32)).named("offset"), takes("u32", scalar(Scalar::U32)).named("count")], element(0)).constant().used()),
        overload("extractBits(e: vecN<T>, offset: u32, count: u32) -> vecN<T> where T is i32 or u32", &form(&[SET_5, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))).named("e"), takes("u32", scalar(Scalar::U32)).named("offset"), takes("u32", scalar(Scalar::U32)).named("count")], vec(Template(1), &element(0))).constant().used()),]),
    &table!("insertBits", 4, [
        overload("insertBits(e: T, newbits: T, offset: u32, count: u32) -> T where T is i32 or u32", &form(&[SET_5], [takes("T", element(0)).named("e"), takes("T", element(0)).named("newbits"), takes("u32", scalar(Scalar::U32)).named("offset"), takes("u32", scalar(Scalar::U32)).named("count")], element(0)).constant().used()),
        overload("insertBits(e: vecN<T>, newbits: vecN<T>, offset: u32, count: u32) -> vecN<T> where T is i32 or u32", &form(&[SET_5, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))).named("e"), takes("vecN<T>", vec(Template(1), &element(0))).named("newbits"), takes("u32", scalar(Scalar::U32)).named("offset"), takes("u32", scalar(Scalar::U32)).named("count")], vec(Template(1), &element(0))).constant().used()),]),
    &table!("pack4x8snorm", 1, [
        overload("pack4x8snorm(vec4<f32>) -> u32", &form(&[], [takes("vec4<f32>", vec4(&scalar(Scalar::F32)))], scalar(Scalar::U32)).constant().used()),]),
    &table!("pack4x8unorm", 1, [
        overload("pack4x8unorm(vec4<f32>) -> u32", &form(&[], [takes("vec4<f32>", vec4(&scalar(Scalar::F32)))], scalar(Scalar::U32)).constant().used()),]),
    &table!("pack2x16snorm", 1, [
        overload("pack2x16snorm(vec2<f32>) -> u32", &form(&[], [takes("vec2<f32>", vec2(&scalar(Scalar::F32)))], scalar(Scalar::U32)).constant().used()),]),
    &table!("pack2x16unorm", 1, [
        overload("pack2x16unorm(vec2<f32>) -> u32", &form(&[], [takes("vec2<f32>", vec2(&scalar(Scalar::F32)))], scalar(Scalar::U32)).constant().used()),]),
    &table!("pack2x16float", 1, [
        overload("pack2x16float(vec2<f32>) -> u32", &form(&[], [takes("vec2<f32>", vec2(&scalar(Scalar::F32)))], scalar(Scalar::U32)).constant().used()),]),
    &table!("unpack4x8snorm", 1, [
        overload("unpack4x8snorm(u32) -> vec4<f32>", &form(&[], [takes("u32", scalar(Scalar::U32))], vec4(&scalar(Scalar::F32))).constant().used()),]),
    &table!("unpack4x8unorm", 1, [
        overload("unpack4x8unorm(u32) -> vec4<f32>", &form(&[], [takes("u32", scalar(Scalar::U32))], vec4(&scalar(Scalar::F32))).constant().used()),]),
    &table!("unpack2x16snorm", 1, [
        overload("unpack2x16snorm(u32) -> vec2<f32>", &form(&[], [takes("u32", scalar(Scalar::U32))], vec2(&scalar(Scalar::F32))).constant().used()),]),
    &table!("unpack2x16unorm", 1, [
        overload("unpack2x16unorm(u32) -> vec2<f32>", &form(&[], [takes("u32", scalar(Scalar::U32))], vec2(&scalar(Scalar::F32))).constant().used()),]),
    &table!("unpack2x16float", 1, [
        overload("unpack2x16float(u32) -> vec2<f32>", &form(&[], [takes("u32", scalar(Scalar::U32))], vec2(&scalar(Scalar::F32))).constant().used()),]),
    &table!("dot4I8Packed", 2, [
        overload("dot4I8Packed(u32, u32) -> i32", &form(&[], [takes("u32", scalar(Scalar::U32)), takes("u32", scalar(Scalar::U32))], scalar(Scalar::I32)).constant().used().requires(LanguageFeature::Packed4x8IntegerDotProduct)),]),
    &table!("dot4U8Packed", 2, [
        overload("dot4U8Packed(u32, u32) -> u32", &form(&[], [takes("u32", scalar(Scalar::U32)), takes("u32", scalar(Scalar::U32))], scalar(Scalar::U32)).constant().used().requires(LanguageFeature::Packed4x8IntegerDotProduct)),]),
    &table!("pack4xI8", 1, [
        overload("pack4xI8(vec4<i32>) -> u32", &form(&[], [takes("vec4<i32>", vec4(&scalar(Scalar::I32)))], scalar(Scalar::U32)).constant().used().requires(LanguageFeature::Packed4x8IntegerDotProduct)),]),
    &table!("pack4xU8", 1, [
        overload("pack4xU8(vec4<u32>) -> u32", &form(&[], [takes("vec4<u32>", vec4(&scalar(Scalar::U32)))], scalar(Scalar::U32)).constant().used().requires(LanguageFeature::Packed4x8IntegerDotProduct)),]),
    &table!("pack4xI8Clamp", 1, [
        overload("pack4xI8Clamp(vec4<i32>) -> u32", &form(&[], [takes("vec4<i32>", vec4(&scalar(Scalar::I32)))], scalar(Scalar::U32)).constant().used().requires(LanguageFeature::Packed4x8IntegerDotProduct)),]),
    &table!("pack4xU8Clamp", 1, [
        overload("pack4xU8Clamp(vec4<u32>) -> u32", &form(&[], [takes("vec4<u32>", vec4(&scalar(Scalar::U32)))], scalar(Scalar::U32)).constant().used().requires(LanguageFeature::Packed4x8IntegerDotProduct)),]),
    &table!("unpack4xI8", 1, [
        overload("unpack4xI8(u32) -> vec4<i32>", &form(&[], [takes("u32", scalar(Scalar::U32))], vec4(&scalar(Scalar::I32))).constant().used().requires(LanguageFeature::Packed4x8IntegerDotProduct)),]),
    &table!("unpack4xU8", 1, [
        overload("unpack4xU8(u32) -> vec4<u32>", &form(&[], [takes("u32", scalar(Scalar::U32))], vec4(&scalar(Scalar::U32))).constant().used().requires(LanguageFeature::Packed4x8IntegerDotProduct)),]),
    &table!("textureDimensions", 2, [
        overload("textureDimensions(t: texture_1d<T>) -> u32 where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_1d<T>", texture_1d(&element(0))).named("t")], scalar(Scalar::U32)).used()),
        overload("textureDimensions(t: texture_1d<T>, level: L) -> u32 where T is i32, u32 or f32; L is i32 or u32", &form(&[SET_4, SET_5], [takes("texture_1d<T>", texture_1d(&element(0))).named("t"), takes("L", element(1)).named("level")], scalar(Scalar::U32)).used()),
        overload("textureDimensions(t: texture_2d<T>) -> vec2<u32> where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_2d<T>", texture_2d(&element(0))).named("t")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_2d<T>, level: L) -> vec2<u32> where T is i32, u32 or f32; L is i32 or u32", &form(&[SET_4, SET_5], [takes("texture_2d<T>", texture_2d(&element(0))).named("t"), takes("L", element(1)).named("level")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_2d_array<T>) -> vec2<u32> where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_2d_array<T>", texture_2d_array(&element(0))).named("t")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_2d_array<T>, level: L) -> vec2<u32> where T is i32, u32 or f32; L is i32 or u32", &form(&[SET_4, SET_5], [takes("texture_2d_array<T>", texture_2d_array(&element(0))).named("t"), takes("L", element(1)).named("level")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_3d<T>) -> vec3<u32> where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_3d<T>", texture_3d(&element(0))).named("t")], vec3(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_3d<T>, level: L) -> vec3<u32> where T is i32, u32 or f32; L is i32 or u32", &form(&[SET_4, SET_5], [takes("texture_3d<T>", texture_3d(&element(0))).named("t"), takes("L", element(1)).named("level")], vec3(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_cube<T>) -> vec2<u32> where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_cube<T>", texture_cube(&element(0))).named("t")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_cube<T>, level: L) -> vec2<u32> where T is i32, u32 or f32; L is i32 or u32", &form(&[SET_4, SET_5], [takes("texture_cube<T>", texture_cube(&element(0))).named("t"), takes("L", element(1)).named("level")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_cube_array<T>) -> vec2<u32> where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_cube_array<T>", texture_cube_array(&element(0))).named("t")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_cube_array<T>, level: L) -> vec2<u32> where T is i32, u32 or f32; L is i32 or u32", &form(&[SET_4, SET_5], [takes("texture_cube_array<T>", texture_cube_array(&element(0))).named("t"), takes("L", element(1)).named("level")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_depth_2d) -> vec2<u32>", &form(&[], [takes("texture_depth_2d", texture_depth_2d()).named("t")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_depth_2d, level: L) -> vec2<u32> where L is i32 or u32", &form(&[SET_5], [takes("texture_depth_2d", texture_depth_2d()).named("t"), takes("L", element(0)).named("level")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_depth_2d_array) -> vec2<u32>", &form(&[], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_depth_2d_array, level: L) -> vec2<u32> where L is i32 or u32", &form(&[SET_5], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t"), takes("L", element(0)).named("level")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_depth_cube) -> vec2<u32>", &form(&[], [takes("texture_depth_cube", texture_depth_cube()).named("t")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_depth_cube, level: L) -> vec2<u32> where L is i32 or u32", &form(&[SET_5], [takes("texture_depth_cube", texture_depth_cube()).named("t"), takes("L", element(0)).named("level")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_depth_cube_array) -> vec2<u32>", &form(&[], [takes("texture_depth_cube_array", texture_depth_cube_array()).named("t")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_depth_cube_array, level: L) -> vec2<u32> where L is i32 or u32", &form(&[SET_5], [takes("texture_depth_cube_array", texture_depth_cube_array()).named("t"), takes("L", element(0)).named("level")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_multisampled_2d<T>) -> vec2<u32> where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_multisampled_2d<T>", texture_multisampled_2d(&element(0))).named("t")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_depth_multisampled_2d) -> vec2<u32>", &form(&[], [takes("texture_depth_multisampled_2d", texture_depth_multisampled_2d()).named("t")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_storage_1d<F, M>) -> u32 where F is a texel format; M is read, write or read_write", &form(&[SET_6, SET_7], [takes("texture_storage_1d<F, M>", texture_storage_1d(Template(0), Template(1))).named("t")], scalar(Scalar::U32)).used()),
        overload("textureDimensions(t: texture_storage_2d<F, M>) -> vec2<u32> where F is a texel format; M is read, write or read_write", &form(&[SET_6, SET_7], [takes("texture_storage_2d<F, M>", texture_storage_2d(Template(0), Template(1))).named("t")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_storage_2d_array<F, M>) -> vec2<u32> where F is a texel format; M is read, write or read_write", &form(&[SET_6, SET_7], [takes("texture_storage_2d_array<F, M>", texture_storage_2d_array(Template(0), Template(1))).named("t")], vec2(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_storage_3d<F, M>) -> vec3<u32> where F is a texel format; M is read, write or read_write", &form(&[SET_6, SET_7], [takes("texture_storage_3d<F, M>", texture_storage_3d(Template(0), Template(1))).named("t")], vec3(&scalar(Scalar::U32))).used()),
        overload("textureDimensions(t: texture_external) -> vec2<u32>", &form(&[], [takes("texture_external", texture_external()).named("t")], vec2(&scalar(Scalar::U32))).used()),]),
    &table!("textureNumLayers", 1, [
        overload("textureNumLayers(t: texture_2d_array<T>) -> u32 where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_2d_array<T>", texture_2d_array(&element(0))).named("t")], scalar(Scalar::U32)).used()),
        overload("textureNumLayers(t: texture_cube_array<T>) -> u32 where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_cube_array<T>", texture_cube_array(&element(0))).named("t")], scalar(Scalar::U32)).used()),
        overload("textureNumLayers(t: texture_depth_2d_array) -> u32", &form(&[], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t")], scalar(Scalar::U32)).used()),
        overload("textureNumLayers(t: texture_depth_cube_array) -> u32", &form(&[], [takes("texture_depth_cube_array", texture_depth_cube_array()).named("t")], scalar(Scalar::U32)).used()),
        overload("textureNumLayers(t: texture_storage_2d_array<F, M>) -> u32 where F is a texel format; M is read, write or read_write", &form(&[SET_6, SET_7], [takes("texture_storage_2d_array<F, M>", texture_storage_2d_array(Template(0), Template(1))).named("t")], scalar(Scalar::U32)).used()),]),
    &table!("textureNumLevels", 1, [
        overload("textureNumLevels(t: texture_1d<T>) -> u32 where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_1d<T>", texture_1d(&element(0))).named("t")], scalar(Scalar::U32)).used()),
        overload("textureNumLevels(t: texture_2d<T>) -> u32 where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_2d<T>", texture_2d(&element(0))).named("t")], scalar(Scalar::U32)).used()),
        overload("textureNumLevels(t: texture_2d_array<T>) -> u32 where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_2d_array<T>", texture_2d_array(&element(0))).named("t")], scalar(Scalar::U32)).used()),
        overload("textureNumLevels(t: texture_3d<T>) -> u32 where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_3d<T>", texture_3d(&element(0))).named("t")], scalar(Scalar::U32)).used()),
        overload("textureNumLevels(t: texture_cube<T>) -> u32 where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_cube<T>", texture_cube(&element(0))).named("t")], scalar(Scalar::U32)).used()),
        overload("textureNumLevels(t: texture_cube_array<T>) -> u32 where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_cube_array<T>", texture_cube_array(&element(0))).named("t")], scalar(Scalar::U32)).used()),
        overload("textureNumLevels(t: texture_depth_2d) -> u32", &form(&[], [takes("texture_depth_2d", texture_depth_2d()).named("t")], scalar(Scalar::U32)).used()),
        overload("textureNumLevels(t: texture_depth_2d_array) -> u32", &form(&[], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t")], scalar(Scalar::U32)).used()),
        overload("textureNumLevels(t: texture_depth_cube) -> u32", &form(&[], [takes("texture_depth_cube", texture_depth_cube()).named("t")], scalar(Scalar::U32)).used()),
        overload("textureNumLevels(t: texture_depth_cube_array) -> u32", &form(&[], [takes("texture_depth_cube_array", texture_depth_cube_array()).named("t")], scalar(Scalar::U32)).used()),]),
    &table!("textureNumSamples", 1, [
        overload("textureNumSamples(t: texture_multisampled_2d<T>) -> u32 where T is i32, u32 or f32", &form(&[SET_4], [takes("texture_multisampled_2d<T>", texture_multisampled_2d(&element(0))).named("t")], scalar(Scalar::U32)).used()),
        overload("textureNumSamples(t: texture_depth_multisampled_2d) -> u32", &form(&[], [takes("texture_depth_multisampled_2d", texture_depth_multisampled_2d()).named("t")], scalar(Scalar::U32)).used()),]),
    &table!("textureSample", 5, [
        overload("textureSample(t: texture_1d<f32>, s: sampler, coords: f32) -> vec4<f32>", &form(&[], [takes("texture_1d<f32>", texture_1d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("f32", scalar(Scalar::F32)).named("coords")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSample(t: texture_2d<f32>, s: sampler, coords: vec2<f32>) -> vec4<f32>", &form(&[], [takes("texture_2d<f32>", texture_2d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSample(t: texture_2d<f32>, s: sampler, coords: vec2<f32>, offset: vec2<i32>) -> vec4<f32>", &form(&[], [takes("texture_2d<f32>", texture_2d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSample(t: texture_2d_array<f32>, s: sampler, coords: vec2<f32>, array_index: A) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_2d_array<f32>", texture_2d_array(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSample(t: texture_2d_array<f32>, s: sampler, coords: vec2<f32>, array_index: A, offset: vec2<i32>) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_2d_array<f32>", texture_2d_array(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSample(t: texture_3d<f32>, s: sampler, coords: vec3<f32>) -> vec4<f32>", &form(&[], [takes("texture_3d<f32>", texture_3d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSample(t: texture_3d<f32>, s: sampler, coords: vec3<f32>, offset: vec3<i32>) -> vec4<f32>", &form(&[], [takes("texture_3d<f32>", texture_3d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("vec3<i32>", vec3(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSample(t: texture_cube<f32>, s: sampler, coords: vec3<f32>) -> vec4<f32>", &form(&[], [takes("texture_cube<f32>", texture_cube(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSample(t: texture_cube_array<f32>, s: sampler, coords: vec3<f32>, array_index: A) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_cube_array<f32>", texture_cube_array(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSample(t: texture_depth_2d, s: sampler, coords: vec2<f32>) -> f32", &form(&[], [takes("texture_depth_2d", texture_depth_2d()).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords")], scalar(Scalar::F32)).used()),
        overload("textureSample(t: texture_depth_2d, s: sampler, coords: vec2<f32>, offset: vec2<i32>) -> f32", &form(&[], [takes("texture_depth_2d", texture_depth_2d()).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], scalar(Scalar::F32)).used()),
        overload("textureSample(t: texture_depth_2d_array, s: sampler, coords: vec2<f32>, array_index: A) -> f32 where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index")], scalar(Scalar::F32)).used()),
        overload("textureSample(t: texture_depth_2d_array, s: sampler, coords: vec2<f32>, array_index: A, offset: vec2<i32>) -> f32 where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], scalar(Scalar::F32)).used()),
        overload("textureSample(t: texture_depth_cube, s: sampler, coords: vec3<f32>) -> f32", &form(&[], [takes("texture_depth_cube", texture_depth_cube()).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords")], scalar(Scalar::F32)).used()),
        overload("textureSample(t: texture_depth_cube_array, s: sampler, coords: vec3<f32>, array_index: A) -> f32 where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_cube_array", texture_depth_cube_array()).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index")], scalar(Scalar::F32)).used()),]),
    &table!("textureSampleBias", 6, [
        overload("textureSampleBias(t: texture_2d<f32>, s: sampler, coords: vec2<f32>, bias: f32) -> vec4<f32>", &form(&[], [takes("texture_2d<f32>", texture_2d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("bias")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleBias(t: texture_2d<f32>, s: sampler, coords: vec2<f32>, bias: f32, offset: vec2<i32>) -> vec4<f32>", &form(&[], [takes("texture_2d<f32>", texture_2d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("bias"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleBias(t: texture_2d_array<f32>, s: sampler, coords: vec2<f32>, array_index: A, bias: f32) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_2d_array<f32>", texture_2d_array(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("bias")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleBias(t: texture_2d_array<f32>, s: sampler, coords: vec2<f32>, array_index: A, bias: f32, offset: vec2<i32>) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_2d_array<f32>", texture_2d_array(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("bias"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleBias(t: texture_3d<f32>, s: sampler, coords: vec3<f32>, bias: f32) -> vec4<f32>", &form(&[], [takes("texture_3d<f32>", texture_3d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("bias")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleBias(t: texture_3d<f32>, s: sampler, coords: vec3<f32>, bias: f32, offset: vec3<i32>) -> vec4<f32>", &form(&[], [takes("texture_3d<f32>", texture_3d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("bias"), takes("vec3<i32>", vec3(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleBias(t: texture_cube<f32>, s: sampler, coords: vec3<f32>, bias: f32) -> vec4<f32>", &form(&[], [takes("texture_cube<f32>", texture_cube(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("bias")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleBias(t: texture_cube_array<f32>, s: sampler, coords: vec3<f32>, array_index: A, bias: f32) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_cube_array<f32>", texture_cube_array(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("bias")], vec4(&scalar(Scalar::F32))).used()),]),
    &table!("textureSampleGrad", 7, [
        overload("textureSampleGrad(t: texture_2d<f32>, s: sampler, coords: vec2<f32>, ddx: vec2<f32>, ddy: vec2<f32>) -> vec4<f32>", &form(&[], [takes("texture_2d<f32>", texture_2d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("ddx"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("ddy")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleGrad(t: texture_2d<f32>, s: sampler, coords: vec2<f32>, ddx: vec2<f32>, ddy: vec2<f32>, offset: vec2<i32>) -> vec4<f32>", &form(&[], [takes("texture_2d<f32>", texture_2d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("ddx"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("ddy"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleGrad(t: texture_2d_array<f32>, s: sampler, coords: vec2<f32>, array_index: A, ddx: vec2<f32>, ddy: vec2<f32>) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_2d_array<f32>", texture_2d_array(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("ddx"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("ddy")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleGrad(t: texture_2d_array<f32>, s: sampler, coords: vec2<f32>, array_index: A, ddx: vec2<f32>, ddy: vec2<f32>, offset: vec2<i32>) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_2d_array<f32>", texture_2d_array(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("ddx"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("ddy"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleGrad(t: texture_3d<f32>, s: sampler, coords: vec3<f32>, ddx: vec3<f32>, ddy: vec3<f32>) -> vec4<f32>", &form(&[], [takes("texture_3d<f32>", texture_3d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("ddx"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("ddy")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleGrad(t: texture_3d<f32>, s: sampler, coords: vec3<f32>, ddx: vec3<f32>, ddy: vec3<f32>, offset: vec3<i32>) -> vec4<f32>", &form(&[], [takes("texture_3d<f32>", texture_3d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("ddx"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("ddy"), takes("vec3<i32>", vec3(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleGrad(t: texture_cube<f32>, s: sampler, coords: vec3<f32>, ddx: vec3<f32>, ddy: vec3<f32>) -> vec4<f32>", &form(&[], [takes("texture_cube<f32>", texture_cube(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("ddx"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("ddy")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleGrad(t: texture_cube_array<f32>, s: sampler, coords: vec3<f32>, array_index: A, ddx: vec3<f32>, ddy: vec3<f32>) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_cube_array<f32>", texture_cube_array(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("ddx"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("ddy")], vec4(&scalar(Scalar::F32))).used()),]),
    &table!("textureSampleLevel", 6, [
        overload("textureSampleLevel(t: texture_1d<f32>, s: sampler, coords: f32, level: f32) -> vec4<f32>", &form(&[], [takes("texture_1d<f32>", texture_1d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("f32", scalar(Scalar::F32)).named("coords"), takes("f32", scalar(Scalar::F32)).named("level")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleLevel(t: texture_2d<f32>, s: sampler, coords: vec2<f32>, level: f32) -> vec4<f32>", &form(&[], [takes("texture_2d<f32>", texture_2d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("level")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleLevel(t: texture_2d<f32>, s: sampler, coords: vec2<f32>, level: f32, offset: vec2<i32>) -> vec4<f32>", &form(&[], [takes("texture_2d<f32>", texture_2d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("level"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleLevel(t: texture_2d_array<f32>, s: sampler, coords: vec2<f32>, array_index: A, level: f32) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_2d_array<f32>", texture_2d_array(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("level")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleLevel(t: texture_2d_array<f32>, s: sampler, coords: vec2<f32>, array_index: A, level: f32, offset: vec2<i32>) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_2d_array<f32>", texture_2d_array(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("level"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleLevel(t: texture_3d<f32>, s: sampler, coords: vec3<f32>, level: f32) -> vec4<f32>", &form(&[], [takes("texture_3d<f32>", texture_3d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("level")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleLevel(t: texture_3d<f32>, s: sampler, coords: vec3<f32>, level: f32, offset: vec3<i32>) -> vec4<f32>", &form(&[], [takes("texture_3d<f32>", texture_3d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("level"), takes("vec3<i32>", vec3(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleLevel(t: texture_cube<f32>, s: sampler, coords: vec3<f32>, level: f32) -> vec4<f32>", &form(&[], [takes("texture_cube<f32>", texture_cube(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("level")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleLevel(t: texture_cube_array<f32>, s: sampler, coords: vec3<f32>, array_index: A, level: f32) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_cube_array<f32>", texture_cube_array(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("level")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleLevel(t: texture_depth_2d, s: sampler, coords: vec2<f32>, level: L) -> f32 where L is i32 or u32", &form(&[SET_5], [takes("texture_depth_2d", texture_depth_2d()).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("L", element(0)).named("level")], scalar(Scalar::F32)).used()),
        overload("textureSampleLevel(t: texture_depth_2d, s: sampler, coords: vec2<f32>, level: L, offset: vec2<i32>) -> f32 where L is i32 or u32", &form(&[SET_5], [takes("texture_depth_2d", texture_depth_2d()).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("L", element(0)).named("level"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], scalar(Scalar::F32)).used()),
        overload("textureSampleLevel(t: texture_depth_2d_array, s: sampler, coords: vec2<f32>, array_index: A, level: L) -> f32 where A is i32 or u32; L is i32 or u32", &form(&[SET_5, SET_5], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("L", element(1)).named("level")], scalar(Scalar::F32)).used()),
        overload("textureSampleLevel(t: texture_depth_2d_array, s: sampler, coords: vec2<f32>, array_index: A, level: L, offset: vec2<i32>) -> f32 where A is i32 or u32; L is i32 or u32", &form(&[SET_5, SET_5], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("L", element(1)).named("level"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], scalar(Scalar::F32)).used()),
        overload("textureSampleLevel(t: texture_depth_cube, s: sampler, coords: vec3<f32>, level: L) -> f32 where L is i32 or u32", &form(&[SET_5], [takes("texture_depth_cube", texture_depth_cube()).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("L", element(0)).named("level")], scalar(Scalar::F32)).used()),
        overload("textureSampleLevel(t: texture_depth_cube_array, s: sampler, coords: vec3<f32>, array_index: A, level: L) -> f32 where A is i32 or u32; L is i32 or u32", &form(&[SET_5, SET_5], [takes("texture_depth_cube_array", texture_depth_cube_array()).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("L", element(1)).named("level")], scalar(Scalar::F32)).used()),]),
    &table!("textureSampleCompare", 6, [
        overload("textureSampleCompare(t: texture_depth_2d, s: sampler_comparison, coords: vec2<f32>, depth_ref: f32) -> f32", &form(&[], [takes("texture_depth_2d", texture_depth_2d()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("depth_ref")], scalar(Scalar::F32)).used()),
        overload("textureSampleCompare(t: texture_depth_2d, s: sampler_comparison, coords: vec2<f32>, depth_ref: f32, offset: vec2<i32>) -> f32", &form(&[], [takes("texture_depth_2d", texture_depth_2d()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("depth_ref"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], scalar(Scalar::F32)).used()),
        overload("textureSampleCompare(t: texture_depth_2d_array, s: sampler_comparison, coords: vec2<f32>, array_index: A, depth_ref: f32) -> f32 where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("depth_ref")], scalar(Scalar::F32)).used()),
        overload("textureSampleCompare(t: texture_depth_2d_array, s: sampler_comparison, coords: vec2<f32>, array_index: A, depth_ref: f32, offset: vec2<i32>) -> f32 where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("depth_ref"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], scalar(Scalar::F32)).used()),
        overload("textureSampleCompare(t: texture_depth_cube, s: sampler_comparison, coords: vec3<f32>, depth_ref: f32) -> f32", &form(&[], [takes("texture_depth_cube", texture_depth_cube()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("depth_ref")], scalar(Scalar::F32)).used()),
        overload("textureSampleCompare(t: texture_depth_cube_array, s: sampler_comparison, coords: vec3<f32>, array_index: A, depth_ref: f32) -> f32 where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_cube_array", texture_depth_cube_array()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("depth_ref")], scalar(Scalar::F32)).used()),]),
    &table!("textureSampleCompareLevel", 6, [
        overload("textureSampleCompareLevel(t: texture_depth_2d, s: sampler_comparison, coords: vec2<f32>, depth_ref: f32) -> f32", &form(&[], [takes("texture_depth_2d", texture_depth_2d()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("depth_ref")], scalar(Scalar::F32)).used()),
        overload("textureSampleCompareLevel(t: texture_depth_2d, s: sampler_comparison, coords: vec2<f32>, depth_ref: f32, offset: vec2<i32>) -> f32", &form(&[], [takes("texture_depth_2d", texture_depth_2d()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("depth_ref"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], scalar(Scalar::F32)).used()),
        overload("textureSampleCompareLevel(t: texture_depth_2d_array, s: sampler_comparison, coords: vec2<f32>, array_index: A, depth_ref: f32) -> f32 where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("depth_ref")], scalar(Scalar::F32)).used()),
        overload("textureSampleCompareLevel(t: texture_depth_2d_array, s: sampler_comparison, coords: vec2<f32>, array_index: A, depth_ref: f32, offset: vec2<i32>) -> f32 where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("depth_ref"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], scalar(Scalar::F32)).used()),
        overload("textureSampleCompareLevel(t: texture_depth_cube, s: sampler_comparison, coords: vec3<f32>, depth_ref: f32) -> f32", &form(&[], [takes("texture_depth_cube", texture_depth_cube()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("depth_ref")], scalar(Scalar::F32)).used()),
        overload("textureSampleCompareLevel(t: texture_depth_cube_array, s: sampler_comparison, coords: vec3<f32>, array_index: A, depth_ref: f32) -> f32 where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_cube_array", texture_depth_cube_array()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("depth_ref")], scalar(Scalar::F32)).used()),]),
    &table!("textureSampleBaseClampToEdge", 3, [
        overload("textureSampleBaseClampToEdge(t: texture_2d<f32>, s: sampler, coords: vec2<f32>) -> vec4<f32>", &form(&[], [takes("texture_2d<f32>", texture_2d(&scalar(Scalar::F32))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureSampleBaseClampToEdge(t: texture_external, s: sampler, coords: vec2<f32>) -> vec4<f32>", &form(&[], [takes("texture_external", texture_external()).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords")], vec4(&scalar(Scalar::F32))).used()),]),
    &table!("textureGather", 6, [
        overload("textureGather(component: C, t: texture_2d<T>, s: sampler, coords: vec2<f32>) -> vec4<T> where C is i32 or u32; T is i32, u32 or f32", &form(&[SET_5, SET_4], [takes("C", element(0)).named("component").within(0, 3), takes("texture_2d<T>", texture_2d(&element(1))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords")], vec4(&element(1))).used()),
        overload("textureGather(component: C, t: texture_2d<T>, s: sampler, coords: vec2<f32>, offset: vec2<i32>) -> vec4<T> where C is i32 or u32; T is i32, u32 or f32", &form(&[SET_5, SET_4], [takes("C", element(0)).named("component").within(0, 3), takes("texture_2d<T>", texture_2d(&element(1))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&element(1))).used()),
        overload("textureGather(component: C, t: texture_2d_array<T>, s: sampler, coords: vec2<f32>, array_index: A) -> vec4<T> where C is i32 or u32; T is i32, u32 or f32; A is i32 or u32", &form(&[SET_5, SET_4, SET_5], [takes("C", element(0)).named("component").within(0, 3), takes("texture_2d_array<T>", texture_2d_array(&element(1))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(2)).named("array_index")], vec4(&element(1))).used()),
        overload("textureGather(component: C, t: texture_2d_array<T>, s: sampler, coords: vec2<f32>, array_index: A, offset: vec2<i32>) -> vec4<T> where C is i32 or u32; T is i32, u32 or f32; A is i32 or u32", &form(&[SET_5, SET_4, SET_5], [takes("C", element(0)).named("component").within(0, 3), takes("texture_2d_array<T>", texture_2d_array(&element(1))).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(2)).named("array_index"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&element(1))).used()),
        overload("textureGather(component: C, t: texture_cube<T>, s: sampler, coords: vec3<f32>) -> vec4<T> where C is i32 or u32; T is i32, u32 or f32", &form(&[SET_5, SET_4], [takes("C", element(0)).named("component").within(0, 3), takes("texture_cube<T>", texture_cube(&element(1))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords")], vec4(&element(1))).used()),
        overload("textureGather(component: C, t: texture_cube_array<T>, s: sampler, coords: vec3<f32>, array_index: A) -> vec4<T> where C is i32 or u32; T is i32, u32 or f32; A is i32 or u32", &form(&[SET_5, SET_4, SET_5], [takes("C", element(0)).named("component").within(0, 3), takes("texture_cube_array<T>", texture_cube_array(&element(1))).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("A", element(2)).named("array_index")], vec4(&element(1))).used()),
        overload("textureGather(t: texture_depth_2d, s: sampler, coords: vec2<f32>) -> vec4<f32>", &form(&[], [takes("texture_depth_2d", texture_depth_2d()).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureGather(t: texture_depth_2d, s: sampler, coords: vec2<f32>, offset: vec2<i32>) -> vec4<f32>", &form(&[], [takes("texture_depth_2d", texture_depth_2d()).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureGather(t: texture_depth_2d_array, s: sampler, coords: vec2<f32>, array_index: A) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureGather(t: texture_depth_2d_array, s: sampler, coords: vec2<f32>, array_index: A, offset: vec2<i32>) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t"), takes("sampler", sampler()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureGather(t: texture_depth_cube, s: sampler, coords: vec3<f32>) -> vec4<f32>", &form(&[], [takes("texture_depth_cube", texture_depth_cube()).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureGather(t: texture_depth_cube_array, s: sampler, coords: vec3<f32>, array_index: A) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_cube_array", texture_depth_cube_array()).named("t"), takes("sampler", sampler()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index")], vec4(&scalar(Scalar::F32))).used()),]),
    &table!("textureGatherCompare", 6, [
        overload("textureGatherCompare(t: texture_depth_2d, s: sampler_comparison, coords: vec2<f32>, depth_ref: f32) -> vec4<f32>", &form(&[], [takes("texture_depth_2d", texture_depth_2d()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("depth_ref")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureGatherCompare(t: texture_depth_2d, s: sampler_comparison, coords: vec2<f32>, depth_ref: f32, offset: vec2<i32>) -> vec4<f32>", &form(&[], [takes("texture_depth_2d", texture_depth_2d()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("depth_ref"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureGatherCompare(t: texture_depth_2d_array, s: sampler_comparison, coords: vec2<f32>, array_index: A, depth_ref: f32) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("depth_ref")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureGatherCompare(t: texture_depth_2d_array, s: sampler_comparison, coords: vec2<f32>, array_index: A, depth_ref: f32, offset: vec2<i32>) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec2<f32>", vec2(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("depth_ref"), takes("vec2<i32>", vec2(&scalar(Scalar::I32))).named("offset").within(-8, 7)], vec4(&scalar(Scalar::F32))).used()),
        overload("textureGatherCompare(t: texture_depth_cube, s: sampler_comparison, coords: vec3<f32>, depth_ref: f32) -> vec4<f32>", &form(&[], [takes("texture_depth_cube", texture_depth_cube()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("f32", scalar(Scalar::F32)).named("depth_ref")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureGatherCompare(t: texture_depth_cube_array, s: sampler_comparison, coords: vec3<f32>, array_index: A, depth_ref: f32) -> vec4<f32> where A is i32 or u32", &form(&[SET_5], [takes("texture_depth_cube_array", texture_depth_cube_array()).named("t"), takes("sampler_comparison", sampler_comparison()).named("s"), takes("vec3<f32>", vec3(&scalar(Scalar::F32))).named("coords"), takes("A", element(0)).named("array_index"), takes("f32", scalar(Scalar::F32)).named("depth_ref")], vec4(&scalar(Scalar::F32))).used()),]),
    &table!("textureLoad", 4, [
        overload("textureLoad(t: texture_1d<T>, coords: C, level: L) -> vec4<T> where T is i32, u32 or f32; C is i32 or u32; L is i32 or u32", &form(&[SET_4, SET_5, SET_5], [takes("texture_1d<T>", texture_1d(&element(0))).named("t"), takes("C", element(1)).named("coords"), takes("L", element(2)).named("level")], vec4(&element(0))).used()),
        overload("textureLoad(t: texture_2d<T>, coords: vec2<C>, level: L) -> vec4<T> where T is i32, u32 or f32; C is i32 or u32; L is i32 or u32", &form(&[SET_4, SET_5, SET_5], [takes("texture_2d<T>", texture_2d(&element(0))).named("t"), takes("vec2<C>", vec2(&element(1))).named("coords"), takes("L", element(2)).named("level")], vec4(&element(0))).used()),
        overload("textureLoad(t: texture_2d_array<T>, coords: vec2<C>, array_index: A, level: L) -> vec4<T> where T is i32, u32 or f32; C is i32 or u32; A is i32 or u32; L is i32 or u32", &form(&[SET_4, SET_5, SET_5, SET_5], [takes("texture_2d_array<T>", texture_2d_array(&element(0))).named("t"), takes("vec2<C>", vec2(&element(1))).named("coords"), takes("A", element(2)).named("array_index"), takes("L", element(3)).named("level")], vec4(&element(0))).used()),
        overload("textureLoad(t: texture_3d<T>, coords: vec3<C>, level: L) -> vec4<T> where T is i32, u32 or f32; C is i32 or u32; L is i32 or u32", &form(&[SET_4, SET_5, SET_5], [takes("texture_3d<T>", texture_3d(&element(0))).named("t"), takes("vec3<C>", vec3(&element(1))).named("coords"), takes("L", element(2)).named("level")], vec4(&element(0))).used()),
        overload("textureLoad(t: texture_depth_2d, coords: vec2<C>, level: L) -> f32 where C is i32 or u32; L is i32 or u32", &form(&[SET_5, SET_5], [takes("texture_depth_2d", texture_depth_2d()).named("t"), takes("vec2<C>", vec2(&element(0))).named("coords"), takes("L", element(1)).named("level")], scalar(Scalar::F32)).used()),
        overload("textureLoad(t: texture_depth_2d_array, coords: vec2<C>, array_index: A, level: L) -> f32 where C is i32 or u32; A is i32 or u32; L is i32 or u32", &form(&[SET_5, SET_5, SET_5], [takes("texture_depth_2d_array", texture_depth_2d_array()).named("t"), takes("vec2<C>", vec2(&element(0))).named("coords"), takes("A", element(1)).named("array_index"), takes("L", element(2)).named("level")], scalar(Scalar::F32)).used()),
        overload("textureLoad(t: texture_multisampled_2d<T>, coords: vec2<C>, sample_index: S) -> vec4<T> where T is i32, u32 or f32; C is i32 or u32; S is i32 or u32", &form(&[SET_4, SET_5, SET_5], [takes("texture_multisampled_2d<T>", texture_multisampled_2d(&element(0))).named("t"), takes("vec2<C>", vec2(&element(1))).named("coords"), takes("S", element(2)).named("sample_index")], vec4(&element(0))).used()),
        overload("textureLoad(t: texture_depth_multisampled_2d, coords: vec2<C>, sample_index: S) -> f32 where C is i32 or u32; S is i32 or u32", &form(&[SET_5, SET_5], [takes("texture_depth_multisampled_2d", texture_depth_multisampled_2d()).named("t"), takes("vec2<C>", vec2(&element(0))).named("coords"), takes("S", element(1)).named("sample_index")], scalar(Scalar::F32)).used()),
        overload("textureLoad(t: texture_external, coords: vec2<C>) -> vec4<f32> where C is i32 or u32", &form(&[SET_5], [takes("texture_external", texture_external()).named("t"), takes("vec2<C>", vec2(&element(0))).named("coords")], vec4(&scalar(Scalar::F32))).used()),
        overload("textureLoad(t: texture_storage_1d<F, M>, coords: C) -> vec4<f32> where F is a texel format with f32 channels; M is read or read_write; C is i32 or u32", &form(&[SET_8, SET_9, SET_5], [takes("texture_storage_1d<F, M>", texture_storage_1d(Template(0), Template(1))).named("t"), takes("C", element(2)).named("coords")], vec4(&scalar(Scalar::F32))).used().requires(LanguageFeature::ReadonlyAndReadwriteStorageTextures)),
        overload("textureLoad(t: texture_storage_1d<F, M>, coords: C) -> vec4<i32> where F is a texel format with i32 channels; M is read or read_write; C is i32 or u32", &form(&[SET_10, SET_9, SET_5], [takes("texture_storage_1d<F, M>", texture_storage_1d(Template(0), Template(1))).named("t"), takes("C", element(2)).named("coords")], vec4(&scalar(Scalar::I32))).used().requires(LanguageFeature::ReadonlyAndReadwriteStorageTextures)),
        overload("textureLoad(t: texture_storage_1d<F, M>, coords: C) -> vec4<u32> where F is a texel format with u32 channels; M is read or read_write; C is i32 or u32", &form(&[SET_11, SET_9, SET_5], [takes("texture_storage_1d<F, M>", texture_storage_1d(Template(0), Template(1))).named("t"), takes("C", element(2)).named("coords")], vec4(&scalar(Scalar::U32))).used().requires(LanguageFeature::ReadonlyAndReadwriteStorageTextures)),
        overload("textureLoad(t: texture_storage_2d<F, M>, coords: vec2<C>) -> vec4<f32> where F is a texel format with f32 channels; M is read or read_write; C is i32 or u32", &form(&[SET_8, SET_9, SET_5], [takes("texture_storage_2d<F, M>", texture_storage_2d(Template(0), Template(1))).named("t"), takes("vec2<C>", vec2(&element(2))).named("coords")], vec4(&scalar(Scalar::F32))).used().requires(LanguageFeature::ReadonlyAndReadwriteStorageTextures)),
        overload("textureLoad(t: texture_storage_2d<F, M>, coords: vec2<C>) -> vec4<i32> where F is a texel format with i32 channels; M is read or read_write; C is i32 or u32", &form(&[SET_10, SET_9, SET_5], [takes("texture_storage_2d<F, M>", texture_storage_2d(Template(0), Template(1))).named("t"), takes("vec2<C>", vec2(&element(2))).named("coords")], vec4(&scalar(Scalar::I32))).used().requires(LanguageFeature::ReadonlyAndReadwriteStorageTextures)),
        overload("textureLoad(t: texture_storage_2d<F, M>, coords: vec2<C>) -> vec4<u32> where F is a texel format with u32 channels; M is read or read_write; C is i32 or u32", &form(&[SET_11, SET_9, SET_5], [takes("texture_storage_2d<F, M>", texture_storage_2d(Template(0), Template(1))).named("t"), takes("vec2<C>", vec2(&element(2))).named("coords")], vec4(&scalar(Scalar::U32))).used().requires(LanguageFeature::ReadonlyAndReadwriteStorageTextures)),
        overload("textureLoad(t: texture_storage_2d_array<F, M>, coords: vec2<C>, array_index: A) -> vec4<f32> where F is a texel format with f32 channels; M is read or read_write; C is i32 or u32; A is i32 or u32", &form(&[SET_8, SET_9, SET_5, SET_5], [takes("texture_storage_2d_array<F, M>", texture_storage_2d_array(Template(0), Template(1))).named("t"), takes("vec2<C>", vec2(&element(2))).named("coords"), takes("A", element(3)).named("array_index")], vec4(&scalar(Scalar::F32))).used().requires(LanguageFeature::ReadonlyAndReadwriteStorageTextures)),
        overload("textureLoad(t: texture_storage_2d_array<F, M>, coords: vec2<C>, array_index: A) -> vec4<i32> where F is a texel format with i32 channels; M is read or read_write; C is i32 or u32; A is i32 or u32", &form(&[SET_10, SET_9, SET_5, SET_5], [takes("texture_storage_2d_array<F, M>", texture_storage_2d_array(Template(0), Template(1))).named("t"), takes("vec2<C>", vec2(&element(2))).named("coords"), takes("A", element(3)).named("array_index")], vec4(&scalar(Scalar::I32))).used().requires(LanguageFeature::ReadonlyAndReadwriteStorageTextures)),
        overload("textureLoad(t: texture_storage_2d_array<F, M>, coords: vec2<C>, array_index: A) -> vec4<u32> where F is a texel format with u32 channels; M is read or read_write; C is i32 or u32; A is i32 or u32", &form(&[SET_11, SET_9, SET_5, SET_5], [takes("texture_storage_2d_array<F, M>", texture_storage_2d_array(Template(0), Template(1))).named("t"), takes("vec2<C>", vec2(&element(2))).named("coords"), takes("A", element(3)).named("array_index")], vec4(&scalar(Scalar::U32))).used().requires(LanguageFeature::ReadonlyAndReadwriteStorageTextures)),
        overload("textureLoad(t: texture_storage_3d<F, M>, coords: vec3<C>) -> vec4<f32> where F is a texel format with f32 channels; M is read or read_write; C is i32 or u32", &form(&[SET_8, SET_9, SET_5], [takes("texture_storage_3d<F, M>", texture_storage_3d(Template(0), Template(1))).named("t"), takes("vec3<C>", vec3(&element(2))).named("coords")], vec4(&scalar(Scalar::F32))).used().requires(LanguageFeature::ReadonlyAndReadwriteStorageTextures)),
        overload("textureLoad(t: texture_storage_3d<F, M>, coords: vec3<C>) -> vec4<i32> where F is a texel format with i32 channels; M is read or read_write; C is i32 or u32", &form(&[SET_10, SET_9, SET_5], [takes("texture_storage_3d<F, M>", texture_storage_3d(Template(0), Template(1))).named("t"), takes("vec3<C>", vec3(&element(2))).named("coords")], vec4(&scalar(Scalar::I32))).used().requires(LanguageFeature::ReadonlyAndReadwriteStorageTextures)),
        overload("textureLoad(t: texture_storage_3d<F, M>, coords: vec3<C>) -> vec4<u32> where F is a texel format with u32 channels; M is read or read_write; C is i32 or u32", &form(&[SET_11, SET_9, SET_5], [takes("texture_storage_3d<F, M>", texture_storage_3d(Template(0), Template(1))).named("t"), takes("vec3<C>", vec3(&element(2))).named("coords")], vec4(&scalar(Scalar::U32))).used().requires(LanguageFeature::ReadonlyAndReadwriteStorageTextures)),]),
    &table!("textureStore", 4, [
        overload("textureStore(t: texture_storage_1d<F, M>, coords: C, value: vec4<f32>) where F is a texel format with f32 channels; M is write or read_write; C is i32 or u32", &form(&[SET_8, SET_12, SET_5], [takes("texture_storage_1d<F, M>", texture_storage_1d(Template(0), Template(1))).named("t"), takes("C", element(2)).named("coords"), takes("vec4<f32>", vec4(&scalar(Scalar::F32))).named("value")], Void)),
        overload("textureStore(t: texture_storage_1d<F, M>, coords: C, value: vec4<i32>) where F is a texel format with i32 channels; M is write or read_write; C is i32 or u32", &form(&[SET_10, SET_12, SET_5], [takes("texture_storage_1d<F, M>", texture_storage_1d(Template(0), Template(1))).named("t"), takes("C", element(2)).named("coords"), takes("vec4<i32>", vec4(&scalar(Scalar::I32))).named("value")], Void)),
        overload("textureStore(t: texture_storage_1d<F, M>, coords: C, value: vec4<u32>) where F is a texel format with u32 channels; M is write or read_write; C is i32 or u32", &form(&[SET_11, SET_12, SET_5], [takes("texture_storage_1d<F, M>", texture_storage_1d(Template(0), Template(1))).named("t"), takes("C", element(2)).named("coords"), takes("vec4<u32>", vec4(&scalar(Scalar::U32))).named("value")], Void)),
        overload("textureStore(t: texture_storage_2d<F, M>, coords: vec2<C>, value: vec4<f32>) where F is a texel format with f32 channels; M is write or read_write; C is i32 or u32", &form(&[SET_8, SET_12, SET_5], [takes("texture_storage_2d<F, M>", texture_storage_2d(Template(0), Template(1))).named("t"), takes("vec2<C>", vec2(&element(2))).named("coords"), takes("vec4<f32>", vec4(&scalar(Scalar::F32))).named("value")], Void)),
        overload("textureStore(t: texture_storage_2d<F, M>, coords: vec2<C>, value: vec4<i32>) where F is a texel format with i32 channels; M is write or read_write; C is i32 or u32", &form(&[SET_10, SET_12, SET_5], [takes("texture_storage_2d<F, M>", texture_storage_2d(Template(0), Template(1))).named("t"), takes("vec2<C>", vec2(&element(2))).named("coords"), takes("vec4<i32>", vec4(&scalar(Scalar::I32))).named("value")], Void)),
        overload("textureStore(t: texture_storage_2d<F, M>, coords: vec2<C>, value: vec4<u32>) where F is a texel format with u32 channels; M is write or read_write; C is i32 or u32", &form(&[SET_11, SET_12, SET_5], [takes("texture_storage_2d<F, M>", texture_storage_2d(Template(0), Template(1))).named("t"), takes("vec2<C>", vec2(&element(2))).named("coords"), takes("vec4<u32>", vec4(&scalar(Scalar::U32))).named("value")], Void)),
        overload("textureStore(t: texture_storage_2d_array<F, M>, coords: vec2<C>, array_index: A, value: vec4<f32>) where F is a texel format with f32 channels; M is write or read_write; C is i32 or u32; A is i32 or u32", &form(&[SET_8, SET_12, SET_5, SET_5], [takes("texture_storage_2d_array<F, M>", texture_storage_2d_array(Template(0), Template(1))).named("t"), takes("vec2<C>", vec2(&element(2))).named("coords"), takes("A", element(3)).named("array_index"), takes("vec4<f32>", vec4(&scalar(Scalar::F32))).named("value")], Void)),
        overload("textureStore(t: texture_storage_2d_array<F, M>, coords: vec2<C>, array_index: A, value: vec4<i32>) where F is a texel format with i32 channels; M is write or read_write; C is i32 or u32; A is i32 or u32", &form(&[SET_10, SET_12, SET_5, SET_5], [takes("texture_storage_2d_array<F, M>", texture_storage_2d_array(Template(0), Template(1))).named("t"), takes("vec2<C>", vec2(&element(2))).named("coords"), takes("A", element(3)).named("array_index"), takes("vec4<i32>", vec4(&scalar(Scalar::I32))).named("value")], Void)),
        overload("textureStore(t: texture_storage_2d_array<F, M>, coords: vec2<C>, array_index: A, value: vec4<u32>) where F is a texel format with u32 channels; M is write or read_write; C is i32 or u32; A is i32 or u32", &form(&[SET_11, SET_12, SET_5, SET_5], [takes("texture_storage_2d_array<F, M>", texture_storage_2d_array(Template(0), Template(1))).named("t"), takes("vec2<C>", vec2(&element(2))).named("coords"), takes("A", element(3)).named("array_index"), takes("vec4<u32>", vec4(&scalar(Scalar::U32))).named("value")], Void)),
        overload("textureStore(t: texture_storage_3d<F, M>, coords: vec3<C>, value: vec4<f32>) where F is a texel format with f32 channels; M is write or read_write; C is i32 or u32", &form(&[SET_8, SET_12, SET_5], [takes("texture_storage_3d<F, M>", texture_storage_3d(Template(0), Template(1))).named("t"), takes("vec3<C>", vec3(&element(2))).named("coords"), takes("vec4<f32>", vec4(&scalar(Scalar::F32))).named("value")], Void)),
        overload("textureStore(t: texture_storage_3d<F, M>, coords: vec3<C>, value: vec4<i32>) where F is a texel format with i32 channels; M is write or read_write; C is i32 or u32", &form(&[SET_10, SET_12, SET_5], [takes("texture_storage_3d<F, M>", texture_storage_3d(Template(0), Template(1))).named("t"), takes("vec3<C>", vec3(&element(2))).named("coords"), takes("vec4<i32>", vec4(&scalar(Scalar::I32))).named("value")], Void)),
        overload("textureStore(t: texture_storage_3d<F, M>, coords: vec3<C>, value: vec4<u32>) where F is a texel format with u32 channels; M is write or read_write; C is i32 or u32", &form(&[SET_11, SET_12, SET_5], [takes("texture_storage_3d<F, M>", texture_storage_3d(Template(0), Template(1))).named("t"), takes("vec3<C>", vec3(&element(2))).named("coords"), takes("vec4<u32>", vec4(&scalar(Scalar::U32))).named("value")], Void)),]),
    &table!("arrayLength", 1, [
        overload("arrayLength(p: ptr<S, array<T>, A>) -> u32 where S is storage, uniform or workgroup; A is read or read_write", &form(&[SET_13, ANY, SET_9], [takes("ptr<S, array<T>, A>", ptr(Template(0), &runtime_array(&Any(1)), Template(2))).named("p")], scalar(Scalar::U32)).used()),]),
    &table!("bufferView", 2, [
        overload("bufferView<T>(p: ptr<S, buffer, A>, offset: I) -> ptr<S, T, A> where S is storage, uniform or workgroup; A is read or read_write; I is i32 or u32", &form(&[SET_13, ANY, SET_9, SET_5, ANY], [takes("ptr<S, buffer, A>", ptr(Template(0), &buffer(), Template(2))).named("p"), takes("I", element(3)).named("offset")], ptr(Template(0), &Any(4), Template(2))).explicit(Any(4)).used().requires(LanguageFeature::BufferView)),
        overload("bufferView<T>(p: ptr<S, buffer<N>, A>, offset: I) -> ptr<S, T, A> where S is storage, uniform or workgroup; A is read or read_write; I is i32 or u32", &form(&[SET_13, ANY, SET_9, SET_5, ANY], [takes("ptr<S, buffer<N>, A>", ptr(Template(0), &sized_buffer(), Template(2))).named("p"), takes("I", element(3)).named("offset")], ptr(Template(0), &Any(4), Template(2))).explicit(Any(4)).used().requires(LanguageFeature::BufferView)),]),
    &table!("bufferArrayView", 3, [
        overload("bufferArrayView<T>(p: ptr<S, buffer, A>, offset: I, size: J) -> ptr<S, T, A> where S is storage, uniform or workgroup; A is read or read_write; I is i32 or u32; J is i32 or u32", &form(&[SET_13, ANY, SET_9, SET_5, SET_5, ANY], [takes("ptr<S, buffer, A>", ptr(Template(0), &buffer(), Template(2))).named("p"), takes("I", element(3)).named("offset"), takes("J", element(4)).named("size")], ptr(Template(0), &Any(5), Template(2))).explicit(Any(5)).used().requires(LanguageFeature::BufferView)),
        overload("bufferArrayView<T>(p: ptr<S, buffer<N>, A>, offset: I, size: J) -> ptr<S, T, A> where S is storage, uniform or workgroup; A is read or read_write; I is i32 or u32; J is i32 or u32", &form(&[SET_13, ANY, SET_9, SET_5, SET_5, ANY], [takes("ptr<S, buffer<N>, A>", ptr(Template(0), &sized_buffer(), Template(2))).named("p"), takes("I", element(3)).named("offset"), takes("J", element(4)).named("size")], ptr(Template(0), &Any(5), Template(2))).explicit(Any(5)).used().requires(LanguageFeature::BufferView)),]),
    &table!("bufferLength", 1, [
        overload("bufferLength(p: ptr<S, buffer, A>) -> u32 where S is storage, uniform or workgroup; A is read or read_write", &form(&[SET_13, ANY, SET_9], [takes("ptr<S, buffer, A>", ptr(Template(0), &buffer(), Template(2))).named("p")], scalar(Scalar::U32)).used().requires(LanguageFeature::BufferView)),
        overload("bufferLength(p: ptr<S, buffer<N>, A>) -> u32 where S is storage, uniform or workgroup; A is read or read_write", &form(&[SET_13, ANY, SET_9], [takes("ptr<S, buffer<N>, A>", ptr(Template(0), &sized_buffer(), Template(2))).named("p")], scalar(Scalar::U32)).used().requires(LanguageFeature::BufferView)),]),
    &table!("atomicLoad", 1, [
        overload("atomicLoad(ptr<S, atomic<T>, read_write>) -> T where S is storage or workgroup; T is i32 or u32", &form(&[SET_14, SET_5], [takes("ptr<S, atomic<T>, read_write>", ptr(Template(0), &atomic(&element(1)), Fixed(Access::ReadWrite as u8)))], element(1))),]),
    &table!("atomicStore", 2, [
        overload("atomicStore(ptr<S, atomic<T>, read_write>, v: T) where S is storage or workgroup; T is i32 or u32", &form(&[SET_14, SET_5], [takes("ptr<S, atomic<T>, read_write>", ptr(Template(0), &atomic(&element(1)), Fixed(Access::ReadWrite as u8))), takes("T", element(1)).named("v")], Void)),]),
    &table!("atomicAdd", 2, [
        overload("atomicAdd(ptr<S, atomic<T>, read_write>, v: T) -> T where S is storage or workgroup; T is i32 or u32", &form(&[SET_14, SET_5], [takes("ptr<S, atomic<T>, read_write>", ptr(Template(0), &atomic(&element(1)), Fixed(Access::ReadWrite as u8))), takes("T", element(1)).named("v")], element(1))),]),
    &table!("atomicSub", 2, [
        overload("atomicSub(ptr<S, atomic<T>, read_write>, v: T) -> T where S is storage or workgroup; T is i32 or u32", &form(&[SET_14, SET_5], [takes("ptr<S, atomic<T>, read_write>", ptr(Template(0), &atomic(&element(1)), Fixed(Access::ReadWrite as u8))), takes("T", element(1)).named("v")], element(1))),]),
    &table!("atomicMax", 2, [
        overload("atomicMax(ptr<S, atomic<T>, read_write>, v: T) -> T where S is storage or workgroup; T is i32 or u32", &form(&[SET_14, SET_5], [takes("ptr<S, atomic<T>, read_write>", ptr(Template(0), &atomic(&element(1)), Fixed(Access::ReadWrite as u8))), takes("T", element(1)).named("v")], element(1))),]),
    &table!("atomicMin", 2, [
        overload("atomicMin(ptr<S, atomic<T>, read_write>, v: T) -> T where S is storage or workgroup; T is i32 or u32", &form(&[SET_14, SET_5], [takes("ptr<S, atomic<T>, read_write>", ptr(Template(0), &atomic(&element(1)), Fixed(Access::ReadWrite as u8))), takes("T", element(1)).named("v")], element(1))),]),
    &table!("atomicAnd", 2, [
        overload("atomicAnd(ptr<S, atomic<T>, read_write>, v: T) -> T where S is storage or workgroup; T is i32 or u32", &form(&[SET_14, SET_5], [takes("ptr<S, atomic<T>, read_write>", ptr(Template(0), &atomic(&element(1)), Fixed(Access::ReadWrite as u8))), takes("T", element(1)).named("v")], element(1))),]),
    &table!("atomicOr", 2, [
        overload("atomicOr(ptr<S, atomic<T>, read_write>, v: T) -> T where S is storage or workgroup; T is i32 or u32", &form(&[SET_14, SET_5], [takes("ptr<S, atomic<T>, read_write>", ptr(Template(0), &atomic(&element(1)), Fixed(Access::ReadWrite as u8))), takes("T", element(1)).named("v")], element(1))),]),
    &table!("atomicXor", 2, [
        overload("atomicXor(ptr<S, atomic<T>, read_write>, v: T) -> T where S is storage or workgroup; T is i32 or u32", &form(&[SET_14, SET_5], [takes("ptr<S, atomic<T>, read_write>", ptr(Template(0), &atomic(&element(1)), Fixed(Access::ReadWrite as u8))), takes("T", element(1)).named("v")], element(1))),]),
    &table!("atomicExchange", 2, [
        overload("atomicExchange(ptr<S, atomic<T>, read_write>, v: T) -> T where S is storage or workgroup; T is i32 or u32", &form(&[SET_14, SET_5], [takes("ptr<S, atomic<T>, read_write>", ptr(Template(0), &atomic(&element(1)), Fixed(Access::ReadWrite as u8))), takes("T", element(1)).named("v")], element(1))),]),
    &table!("atomicCompareExchangeWeak", 3, [
        overload("atomicCompareExchangeWeak(ptr<S, atomic<T>, read_write>, cmp: T, v: T) -> __atomic_compare_exchange_result<T> where S is storage or workgroup; T is i32 or u32", &form(&[SET_14, SET_5], [takes("ptr<S, atomic<T>, read_write>", ptr(Template(0), &atomic(&element(1)), Fixed(Access::ReadWrite as u8))), takes("T", element(1)).named("cmp"), takes("T", element(1)).named("v")], exchange_result(&element(1)))),]),
    &table!("storageBarrier", 0, [
        overload("storageBarrier()", &form(&[], [], Void)),]),
    &table!("workgroupBarrier", 0, [
        overload("workgroupBarrier()", &form(&[], [], Void)),]),
    &table!("textureBarrier", 0, [
        overload("textureBarrier()", &form(&[], [], Void).requires(LanguageFeature::ReadonlyAndReadwriteStorageTextures)),]),
    &table!("workgroupUniformLoad", 1, [
        overload("workgroupUniformLoad(p: ptr<workgroup, atomic<T>, read_write>) -> T where T is i32 or u32", &form(&[SET_5], [takes("ptr<workgroup, atomic<T>, read_write>", ptr(Fixed(AddressSpace::Workgroup as u8), &atomic(&element(0)), Fixed(Access::ReadWrite as u8))).named("p")], element(0)).used()),
        overload("workgroupUniformLoad(p: ptr<workgroup, T, read_write>) -> T", &form(&[ANY], [takes("ptr<workgroup, T, read_write>", ptr(Fixed(AddressSpace::Workgroup as u8), &Any(0), Fixed(Access::ReadWrite as u8))).named("p")], Any(0)).used()),]),
    &table!("dpdx", 1, [
        overload("dpdx(f32) -> f32", &form(&[], [takes("f32", scalar(Scalar::F32))], scalar(Scalar::F32)).used()),
        overload("dpdx(vecN<f32>) -> vecN<f32>", &form(&[SIZES], [takes("vecN<f32>", vec(Template(0), &scalar(Scalar::F32)))], vec(Template(0), &scalar(Scalar::F32))).used()),]),
    &table!("dpdxCoarse", 1, [
        overload("dpdxCoarse(f32) -> f32", &form(&[], [takes("f32", scalar(Scalar::F32))], scalar(Scalar::F32)).used()),
        overload("dpdxCoarse(vecN<f32>) -> vecN<f32>", &form(&[SIZES], [takes("vecN<f32>", vec(Template(0), &scalar(Scalar::F32)))], vec(Template(0), &scalar(Scalar::F32))).used()),]),
    &table!("dpdxFine", 1, [
        overload("dpdxFine(f32) -> f32", &form(&[], [takes("f32", scalar(Scalar::F32))], scalar(Scalar::F32)).used()),
        overload("dpdxFine(vecN<f32>) -> vecN<f32>", &form(&[SIZES], [takes("vecN<f32>", vec(Template(0), &scalar(Scalar::F32)))], vec(Template(0), &scalar(Scalar::F32))).used()),]),
    &table!("dpdy", 1, [
        overload("dpdy(f32) -> f32", &form(&[], [takes("f32", scalar(Scalar::F32))], scalar(Scalar::F32)).used()),
        overload("dpdy(vecN<f32>) -> vecN<f32>", &form(&[SIZES], [takes("vecN<f32>", vec(Template(0), &scalar(Scalar::F32)))], vec(Template(0), &scalar(Scalar::F32))).used()),]),
    &table!("dpdyCoarse", 1, [
        overload("dpdyCoarse(f32) -> f32", &form(&[], [takes("f32", scalar(Scalar::F32))], scalar(Scalar::F32)).used()),
        overload("dpdyCoarse(vecN<f32>) -> vecN<f32>", &form(&[SIZES], [takes("vecN<f32>", vec(Template(0), &scalar(Scalar::F32)))], vec(Template(0), &scalar(Scalar::F32))).used()),]),
    &table!("dpdyFine", 1, [
        overload("dpdyFine(f32) -> f32", &form(&[], [takes("f32", scalar(Scalar::F32))], scalar(Scalar::F32)).used()),
        overload("dpdyFine(vecN<f32>) -> vecN<f32>", &form(&[SIZES], [takes("vecN<f32>", vec(Template(0), &scalar(Scalar::F32)))], vec(Template(0), &scalar(Scalar::F32))).used()),]),
    &table!("fwidth", 1, [
        overload("fwidth(f32) -> f32", &form(&[], [takes("f32", scalar(Scalar::F32))], scalar(Scalar::F32)).used()),
        overload("fwidth(vecN<f32>) -> vecN<f32>", &form(&[SIZES], [takes("vecN<f32>", vec(Template(0), &scalar(Scalar::F32)))], vec(Template(0), &scalar(Scalar::F32))).used()),]),
    &table!("fwidthCoarse", 1, [
        overload("fwidthCoarse(f32) -> f32", &form(&[], [takes("f32", scalar(Scalar::F32))], scalar(Scalar::F32)).used()),
        overload("fwidthCoarse(vecN<f32>) -> vecN<f32>", &form(&[SIZES], [takes("vecN<f32>", vec(Template(0), &scalar(Scalar::F32)))], vec(Template(0), &scalar(Scalar::F32))).used()),]),
    &table!("fwidthFine", 1, [
        overload("fwidthFine(f32) -> f32", &form(&[], [takes("f32", scalar(Scalar::F32))], scalar(Scalar::F32)).used()),
        overload("fwidthFine(vecN<f32>) -> vecN<f32>", &form(&[SIZES], [takes("vecN<f32>", vec(Template(0), &scalar(Scalar::F32)))], vec(Template(0), &scalar(Scalar::F32))).used()),]),
    &table!("subgroupElect", 0, [
        overload("subgroupElect() -> bool", &form(&[], [], scalar(Scalar::Bool)).used()),]),
    &table!("subgroupAll", 1, [
        overload("subgroupAll(bool) -> bool", &form(&[], [takes("bool", scalar(Scalar::Bool))], scalar(Scalar::Bool)).used()),]),
    &table!("subgroupAny", 1, [
        overload("subgroupAny(bool) -> bool", &form(&[], [takes("bool", scalar(Scalar::Bool))], scalar(Scalar::Bool)).used()),]),
    &table!("subgroupBallot", 1, [
        overload("subgroupBallot(bool) -> vec4<u32>", &form(&[], [takes("bool", scalar(Scalar::Bool))], vec4(&scalar(Scalar::U32))).used()),]),
    &table!("subgroupAdd", 1, [
        overload("subgroupAdd(T) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0))], element(0)).used()),
        overload("subgroupAdd(vecN<T>) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
    &table!("subgroupExclusiveAdd", 1, [
        overload("subgroupExclusiveAdd(T) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0))], element(0)).used()),
        overload("subgroupExclusiveAdd(vecN<T>) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
    &table!("subgroupInclusiveAdd", 1, [
        overload("subgroupInclusiveAdd(T) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0))], element(0)).used()),
        overload("subgroupInclusiveAdd(vecN<T>) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
    &table!("subgroupMul", 1, [
        overload("subgroupMul(T) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0))], element(0)).used()),
        overload("subgroupMul(vecN<T>) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
    &table!("subgroupExclusiveMul", 1, [
        overload("subgroupExclusiveMul(T) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0))], element(0)).used()),
        overload("subgroupExclusiveMul(vecN<T>) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
    &table!("subgroupInclusiveMul", 1, [
        overload("subgroupInclusiveMul(T) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0))], element(0)).used()),
        overload("subgroupInclusiveMul(vecN<T>) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
    &table!("subgroupMin", 1, [
        overload("subgroupMin(T) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0))], element(0)).used()),
        overload("subgroupMin(vecN<T>) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
    &table!("subgroupMax", 1, [
        overload("subgroupMax(T) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0))], element(0)).used()),
        overload("subgroupMax(vecN<T>) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
    &table!("subgroupAnd", 1, [
        overload("subgroupAnd(T) -> T where T is i32 or u32", &form(&[SET_5], [takes("T", element(0))], element(0)).used()),
        overload("subgroupAnd(vecN<T>) -> vecN<T> where T is i32 or u32", &form(&[SET_5, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
    &table!("subgroupOr", 1, [
        overload("subgroupOr(T) -> T where T is i32 or u32", &form(&[SET_5], [takes("T", element(0))], element(0)).used()),
        overload("subgroupOr(vecN<T>) -> vecN<T> where T is i32 or u32", &form(&[SET_5, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
    &table!("subgroupXor", 1, [
        overload("subgroupXor(T) -> T where T is i32 or u32", &form(&[SET_5], [takes("T", element(0))], element(0)).used()),
        overload("subgroupXor(vecN<T>) -> vecN<T> where T is i32 or u32", &form(&[SET_5, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
    &table!("subgroupBroadcast", 2, [
        overload("subgroupBroadcast(e: T, id: I) -> T where T is i32, u32, f32 or f16; I is i32 or u32", &form(&[SET_15, SET_5], [takes("T", element(0)).named("e"), takes("I", element(1)).named("id").within(0, 127)], element(0)).used()),
        overload("subgroupBroadcast(e: vecN<T>, id: I) -> vecN<T> where T is i32, u32, f32 or f16; I is i32 or u32", &form(&[SET_15, SET_5, SIZES], [takes("vecN<T>", vec(Template(2), &element(0))).named("e"), takes("I", element(1)).named("id").within(0, 127)], vec(Template(2), &element(0))).used()),]),
    &table!("subgroupBroadcastFirst", 1, [
        overload("subgroupBroadcastFirst(T) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0))], element(0)).used()),
        overload("subgroupBroadcastFirst(vecN<T>) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
    &table!("subgroupShuffle", 2, [
        overload("subgroupShuffle(e: T, id: I) -> T where T is i32, u32, f32 or f16; I is i32 or u32", &form(&[SET_15, SET_5], [takes("T", element(0)).named("e"), takes("I", element(1)).named("id")], element(0)).used()),
        overload("subgroupShuffle(e: vecN<T>, id: I) -> vecN<T> where T is i32, u32, f32 or f16; I is i32 or u32", &form(&[SET_15, SET_5, SIZES], [takes("vecN<T>", vec(Template(2), &element(0))).named("e"), takes("I", element(1)).named("id")], vec(Template(2), &element(0))).used()),]),
    &table!("subgroupShuffleDown", 2, [
        overload("subgroupShuffleDown(e: T, delta: u32) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0)).named("e"), takes("u32", scalar(Scalar::U32)).named("delta")], element(0)).used()),
        overload("subgroupShuffleDown(e: vecN<T>, delta: u32) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))).named("e"), takes("u32", scalar(Scalar::U32)).named("delta")], vec(Template(1), &element(0))).used()),]),
    &table!("subgroupShuffleUp", 2, [
        overload("subgroupShuffleUp(e: T, delta: u32) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0)).named("e"), takes("u32", scalar(Scalar::U32)).named("delta")], element(0)).used()),
        overload("subgroupShuffleUp(e: vecN<T>, delta: u32) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))).named("e"), takes("u32", scalar(Scalar::U32)).named("delta")], vec(Template(1), &element(0))).used()),]),
    &table!("subgroupShuffleXor", 2, [
        overload("subgroupShuffleXor(e: T, mask: u32) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0)).named("e"), takes("u32", scalar(Scalar::U32)).named("mask")], element(0)).used()),
        overload("subgroupShuffleXor(e: vecN<T>, mask: u32) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))).named("e"), takes("u32", scalar(Scalar::U32)).named("mask")], vec(Template(1), &element(0))).used()),]),
    &table!("quadBroadcast", 2, [
        overload("quadBroadcast(e: T, id: I) -> T where T is i32, u32, f32 or f16; I is i32 or u32", &form(&[SET_15, SET_5], [takes("T", element(0)).named("e"), takes("I", element(1)).named("id").within(0, 3)], element(0)).used()),
        overload("quadBroadcast(e: vecN<T>, id: I) -> vecN<T> where T is i32, u32, f32 or f16; I is i32 or u32", &form(&[SET_15, SET_5, SIZES], [takes("vecN<T>", vec(Template(2), &element(0))).named("e"), takes("I", element(1)).named("id").within(0, 3)], vec(Template(2), &element(0))).used()),]),
    &table!("quadSwapDiagonal", 1, [
        overload("quadSwapDiagonal(T) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0))], element(0)).used()),
        overload("quadSwapDiagonal(vecN<T>) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
    &table!("quadSwapX", 1, [
        overload("quadSwapX(T) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0))], element(0)).used()),
        overload("quadSwapX(vecN<T>) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
    &table!("quadSwapY", 1, [
        overload("quadSwapY(T) -> T where T is i32, u32, f32 or f16", &form(&[SET_15], [takes("T", element(0))], element(0)).used()),
        overload("quadSwapY(vecN<T>) -> vecN<T> where T is i32, u32, f32 or f16", &form(&[SET_15, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).used()),]),
];

pub(crate) static FACTS: [Facts; 149] = [
    facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(),
    facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(),
    facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(),
    facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(),
    facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(),
    facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(),
    facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(), facts(),
    facts(), facts(), facts(), facts().requires(LanguageFeature::Packed4x8IntegerDotProduct),
    facts().requires(LanguageFeature::Packed4x8IntegerDotProduct),
    facts().requires(LanguageFeature::Packed4x8IntegerDotProduct),
    facts().requires(LanguageFeature::Packed4x8IntegerDotProduct),
    facts().requires(LanguageFeature::Packed4x8IntegerDotProduct),
    facts().requires(LanguageFeature::Packed4x8IntegerDotProduct),
    facts().requires(LanguageFeature::Packed4x8IntegerDotProduct),
    facts().requires(LanguageFeature::Packed4x8IntegerDotProduct), facts(), facts(), facts(),
    facts(), facts().stages(&[Stage::Fragment]).uniformity(Uniformity::Derivative),
    facts().stages(&[Stage::Fragment]).uniformity(Uniformity::Derivative), facts(), facts(),
    facts().stages(&[Stage::Fragment]).uniformity(Uniformity::Derivative), facts(), facts(),
    facts(), facts(), facts(), facts().side_effects(), facts(),
    facts().requires(LanguageFeature::BufferView), facts().requires(LanguageFeature::BufferView),
    facts().requires(LanguageFeature::BufferView),
    facts().stages(&[Stage::Fragment, Stage::Compute]),
    facts().stages(&[Stage::Fragment, Stage::Compute]).side_effects(),
    facts().stages(&[Stage::Fragment, Stage::Compute]).side_effects(),
    facts().stages(&[Stage::Fragment, Stage::Compute]).side_effects(),
    facts().stages(&[Stage::Fragment, Stage::Compute]).side_effects(),
    facts().stages(&[Stage::Fragment, Stage::Compute]).side_effects(),
    facts().stages(&[Stage::Fragment, Stage::Compute]).side_effects(),
    facts().stages(&[Stage::Fragment, Stage::Compute]).side_effects(),
    facts().stages(&[Stage::Fragment, Stage::Compute]).side_effects(),
    facts().stages(&[Stage::Fragment, Stage::Compute]).side_effects(),
    facts().stages(&[Stage::Fragment, Stage::Compute]).side_effects(),
    facts().stages(&[Stage::Compute]).uniformity(Uniformity::Barrier).side_effects(),
    facts().stages(&[Stage::Compute]).uniformity(Uniformity::Barrier).side_effects(),
    facts().stages(&[Stage::Compute]).uniformity(Uniformity::Barrier).requires(LanguageFeature::ReadonlyAndReadwriteStorageTextures).side_effects(),
    facts().stages(&[Stage::Compute]).uniformity(Uniformity::Barrier).side_effects(),
    facts().stages(&[Stage::Fragment]).uniformity(Uniformity::Derivative),
    facts().stages(&[Stage::Fragment]).uniformity(Uniformity::Derivative),
    facts().stages(&[Stage::Fragment]).uniformity(Uniformity::Derivative),
    facts().stages(&[Stage::Fragment]).uniformity(Uniformity::Derivative),
    facts().stages(&[Stage::Fragment]).uniformity(Uniformity::Derivative),
    facts().stages(&[Stage::Fragment]).uniformity(Uniformity::Derivative),
    facts().stages(&[Stage::Fragment]).uniformity(Uniformity::Derivative),
    facts().stages(&[Stage::Fragment]).uniformity(Uniformity::Derivative),
    facts().stages(&[Stage::Fragment]).uniformity(Uniformity::Derivative),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
    facts().stages(&[Stage::Fragment, Stage::Compute]).enable(Extension::Subgroups).uniformity(Uniformity::Subgroup),
];

const SET_0: u64 = set![Scalar::AbstractInt, Scalar::AbstractFloat, Scalar::I32, Scalar::U32, Scalar::F32, Scalar::F16, Scalar::Bool];
const SET_1: u64 = set![Scalar::AbstractInt, Scalar::AbstractFloat, Scalar::I32, Scalar::U32, Scalar::F32, Scalar::F16];
const SET_2: u64 = set![Scalar::AbstractInt, Scalar::AbstractFloat, Scalar::I32, Scalar::F32, Scalar::F16];
const SET_3: u64 = set![Scalar::AbstractFloat, Scalar::F32, Scalar::F16];
const SET_4: u64 = set![Scalar::I32, Scalar::U32, Scalar::F32];
const SET_5: u64 = set![Scalar::I32, Scalar::U32];
const SET_6: u64 = set![TexelFormat::Rgba8unorm, TexelFormat::Rgba8snorm, TexelFormat::Rgba8uint, TexelFormat::Rgba8sint, TexelFormat::Rgba16unorm, TexelFormat::Rgba16snorm, TexelFormat::Rgba16uint, TexelFormat::Rgba16sint, TexelFormat::Rgba16float, TexelFormat::Rg8unorm, TexelFormat::Rg8snorm, TexelFormat::Rg8uint, TexelFormat::Rg8sint, TexelFormat::Rg16unorm, TexelFormat::Rg16snorm, TexelFormat::Rg16uint, TexelFormat::Rg16sint, TexelFormat::Rg16float, TexelFormat::R32uint, TexelFormat::R32sint, TexelFormat::R32float, TexelFormat::Rg32uint, TexelFormat::Rg32sint, TexelFormat::Rg32float, TexelFormat::Rgba32uint, TexelFormat::Rgba32sint, TexelFormat::Rgba32float, TexelFormat::Bgra8unorm, TexelFormat::R8unorm, TexelFormat::R8snorm, TexelFormat::R8uint, TexelFormat::R8sint, TexelFormat::R16unorm, TexelFormat::R16snorm, TexelFormat::R16uint, TexelFormat::R16sint, TexelFormat::R16float, TexelFormat::Rgb10a2unorm, TexelFormat::Rgb10a2uint, TexelFormat::Rg11b10ufloat];
const SET_7: u64 = set![Access::Read, Access::Write, Access::ReadWrite];
const SET_8: u64 = set![TexelFormat::Rgba8unorm, TexelFormat::Rgba8snorm, TexelFormat::Rgba16unorm, TexelFormat::Rgba16snorm, TexelFormat::Rgba16float, TexelFormat::Rg8unorm, TexelFormat::Rg8snorm, TexelFormat::Rg16unorm, TexelFormat::Rg16snorm, TexelFormat::Rg16float, TexelFormat::R32float, TexelFormat::Rg32float, TexelFormat::Rgba32float, TexelFormat::Bgra8unorm, TexelFormat::R8unorm, TexelFormat::R8snorm, TexelFormat::R16unorm, TexelFormat::R16snorm, TexelFormat::R16float, TexelFormat::Rgb10a2unorm, TexelFormat::Rg11b10ufloat];
const SET_9: u64 = set![Access::Read, Access::ReadWrite];
const SET_10: u64 = set![TexelFormat::Rgba8sint, TexelFormat::Rgba16sint, TexelFormat::Rg8sint, TexelFormat::Rg16sint, TexelFormat::R32sint, TexelFormat::Rg32sint, TexelFormat::Rgba32sint, TexelFormat::R8sint, TexelFormat::R16sint];
const SET_11: u64 = set![TexelFormat::Rgba8uint, TexelFormat::Rgba16uint, TexelFormat::Rg8uint, TexelFormat::Rg16uint, TexelFormat::R32uint, TexelFormat::Rg32uint, TexelFormat::Rgba32uint, TexelFormat::R8uint, TexelFormat::R16uint, TexelFormat::Rgb10a2uint];
const SET_12: u64 = set![Access::Write, Access::ReadWrite];
const SET_13: u64 = set![AddressSpace::Storage, AddressSpace::Uniform, AddressSpace::Workgroup];
const SET_14: u64 = set![AddressSpace::Storage, AddressSpace::Workgroup];
const SET_15: u64 = set![Scalar::I32, Scalar::U32, Scalar::F32, Scalar::F16];
