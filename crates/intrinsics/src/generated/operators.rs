// @generated from intrinsics/*.def. To refresh it, run `cargo run -p umber-defgen`.

use crate::vocabulary::*;

pub(crate) const PRECEDENCE: &[Scalar] = &[
    Scalar::AbstractInt, Scalar::I32, Scalar::U32, Scalar::AbstractFloat, Scalar::F32, Scalar::F16,
    Scalar::Bool,
];

pub(crate) static UNARY: [&Table; 3] = [
    &table!("!", 1, [
        overload("!bool -> bool", &form(&[], [takes("bool", scalar(Scalar::Bool))], scalar(Scalar::Bool)).constant()),
        overload("!vecN<bool> -> vecN<bool>", &form(&[SIZES], [takes("vecN<bool>", vec(Template(0), &scalar(Scalar::Bool)))], vec(Template(0), &scalar(Scalar::Bool))).constant()),]),
    &table!("-", 1, [
        overload("-T -> T where T is abstract-int, abstract-float, i32, f32 or f16", &form(&[SET_0], [takes("T", element(0))], element(0)).constant()),
        overload("-vecN<T> -> vecN<T> where T is abstract-int, abstract-float, i32, f32 or f16", &form(&[SET_0, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),]),
    &table!("~", 1, [
        overload("~T -> T where T is abstract-int, i32 or u32", &form(&[SET_1], [takes("T", element(0))], element(0)).constant()),
        overload("~vecN<T> -> vecN<T> where T is abstract-int, i32 or u32", &form(&[SET_1, SIZES], [takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),]),
];

pub(crate) static BINARY: [&Table; 18] = [
    &table!("+", 2, [
        overload("T + T -> T where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2], [takes("T", element(0)), takes("T", element(0))], element(0)).constant()),
        overload("vecN<T> + vecN<T> -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),
        overload("vecN<T> + T -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("T", element(0))], vec(Template(1), &element(0))).constant()),
        overload("T + vecN<T> -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("T", element(0)), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),
        overload("matCxR<T> + matCxR<T> -> matCxR<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES, SIZES], [takes("matCxR<T>", mat(Template(1), Template(2), &element(0))), takes("matCxR<T>", mat(Template(1), Template(2), &element(0)))], mat(Template(1), Template(2), &element(0))).constant()),]),
    &table!("-", 2, [
        overload("T - T -> T where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2], [takes("T", element(0)), takes("T", element(0))], element(0)).constant()),
        overload("vecN<T> - vecN<T> -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),
        overload("vecN<T> - T -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("T", element(0))], vec(Template(1), &element(0))).constant()),
        overload("T - vecN<T> -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("T", element(0)), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),
        overload("matCxR<T> - matCxR<T> -> matCxR<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES, SIZES], [takes("matCxR<T>", mat(Template(1), Template(2), &element(0))), takes("matCxR<T>", mat(Template(1), Template(2), &element(0)))], mat(Template(1), Template(2), &element(0))).constant()),]),
    &table!("*", 2, [
        overload("T * T -> T where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2], [takes("T", element(0)), takes("T", element(0))], element(0)).constant()),
        overload("vecN<T> * vecN<T> -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),
        overload("vecN<T> * T -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("T", element(0))], vec(Template(1), &element(0))).constant()),
        overload("T * vecN<T> -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("T", element(0)), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),
        overload("matCxR<T> * T -> matCxR<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES, SIZES], [takes("matCxR<T>", mat(Template(1), Template(2), &element(0))), takes("T", element(0))], mat(Template(1), Template(2), &element(0))).constant()),
        overload("T * matCxR<T> -> matCxR<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES, SIZES], [takes("T", element(0)), takes("matCxR<T>", mat(Template(1), Template(2), &element(0)))], mat(Template(1), Template(2), &element(0))).constant()),
        overload("matCxR<T> * vecC<T> -> vecR<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES, SIZES], [takes("matCxR<T>", mat(Template(1), Template(2), &element(0))), takes("vecC<T>", vec(Template(1), &element(0)))], vec(Template(2), &element(0))).constant()),
        overload("vecR<T> * matCxR<T> -> vecC<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES, SIZES], [takes("vecR<T>", vec(Template(2), &element(0))), takes("matCxR<T>", mat(Template(1), Template(2), &element(0)))], vec(Template(1), &element(0))).constant()),
        overload("matKxR<T> * matCxK<T> -> matCxR<T> where T is abstract-float, f32 or f16", &form(&[SET_3, SIZES, SIZES, SIZES], [takes("matKxR<T>", mat(Template(3), Template(2), &element(0))), takes("matCxK<T>", mat(Template(1), Template(3), &element(0)))], mat(Template(1), Template(2), &element(0))).constant()),]),
    &table!("/", 2, [
        overload("T / T -> T where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2], [takes("T", element(0)), takes("T", element(0))], element(0)).constant()),
        overload("vecN<T> / vecN<T> -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),
        overload("vecN<T> / T -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("T", element(0))], vec(Template(1), &element(0))).constant()),
        overload("T / vecN<T> -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("T", element(0)), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),]),
    &table!("%", 2, [
        overload("T % T -> T where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2], [takes("T", element(0)), takes("T", element(0))], element(0)).constant()),
        overload("vecN<T> % vecN<T> -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),
        overload("vecN<T> % T -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("T", element(0))], vec(Template(1), &element(0))).constant()),
        overload("T % vecN<T> -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("T", element(0)), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),]),
    &table!("&&", 2, [
        overload("bool && bool -> bool", &form(&[], [takes("bool", scalar(Scalar::Bool)), takes("bool", scalar(Scalar::Bool))], scalar(Scalar::Bool)).constant()),]),
    &table!("||", 2, [
        overload("bool || bool -> bool", &form(&[], [takes("bool", scalar(Scalar::Bool)), takes("bool", scalar(Scalar::Bool))], scalar(Scalar::Bool)).constant()),]),
    &table!("&", 2, [
        overload("T & T -> T where T is abstract-int, i32, u32 or bool", &form(&[SET_4], [takes("T", element(0)), takes("T", element(0))], element(0)).constant()),
        overload("vecN<T> & vecN<T> -> vecN<T> where T is abstract-int, i32, u32 or bool", &form(&[SET_4, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),]),
    &table!("|", 2, [
        overload("T | T -> T where T is abstract-int, i32, u32 or bool", &form(&[SET_4], [takes("T", element(0)), takes("T", element(0))], element(0)).constant()),
        overload("vecN<T> | vecN<T> -> vecN<T> where T is abstract-int, i32, u32 or bool", &form(&[SET_4, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),]),
    &table!("^", 2, [
        overload("T ^ T -> T where T is abstract-int, i32 or u32", &form(&[SET_1], [takes("T", element(0)), takes("T", element(0))], element(0)).constant()),
        overload("vecN<T> ^ vecN<T> -> vecN<T> where T is abstract-int, i32 or u32", &form(&[SET_1, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &element(0))).constant()),]),
    &table!("<<", 2, [
        overload("T << u32 -> T where T is abstract-int, i32 or u32", &form(&[SET_1], [takes("T", element(0)), takes("u32", scalar(Scalar::U32))], element(0)).constant()),
        overload("vecN<T> << vecN<u32> -> vecN<T> where T is abstract-int, i32 or u32", &form(&[SET_1, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<u32>", vec(Template(1), &scalar(Scalar::U32)))], vec(Template(1), &element(0))).constant()),]),
    &table!(">>", 2, [
        overload("T >> u32 -> T where T is abstract-int, i32 or u32", &form(&[SET_1], [takes("T", element(0)), takes("u32", scalar(Scalar::U32))], element(0)).constant()),
        overload("vecN<T> >> vecN<u32> -> vecN<T> where T is abstract-int, i32 or u32", &form(&[SET_1, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<u32>", vec(Template(1), &scalar(Scalar::U32)))], vec(Template(1), &element(0))).constant()),]),
    &table!("==", 2, [
        overload("T == T -> bool where T is a scalar", &form(&[SET_5], [takes("T", element(0)), takes("T", element(0))], scalar(Scalar::Bool)).constant()),
        overload("vecN<T> == vecN<T> -> vecN<bool> where T is a scalar", &form(&[SET_5, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &scalar(Scalar::Bool))).constant()),]),
    &table!("!=", 2, [
        overload("T != T -> bool where T is a scalar", &form(&[SET_5], [takes("T", element(0)), takes("T", element(0))], scalar(Scalar::Bool)).constant()),
        overload("vecN<T> != vecN<T> -> vecN<bool> where T is a scalar", &form(&[SET_5, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &scalar(Scalar::Bool))).constant()),]),
    &table!("<", 2, [
        overload("T < T -> bool where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2], [takes("T", element(0)), takes("T", element(0))], scalar(Scalar::Bool)).constant()),
        overload("vecN<T> < vecN<T> -> vecN<bool> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &scalar(Scalar::Bool))).constant()),]),
    &table!("<=", 2, [
        overload("T <= T -> bool where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2], [takes("T", element(0)), takes("T", element(0))], scalar(Scalar::Bool)).constant()),
        overload("vecN<T> <= vecN<T> -> vecN<bool> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &scalar(Scalar::Bool))).constant()),]),
    &table!(">", 2, [
        overload("T > T -> bool where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2], [takes("T", element(0)), takes("T", element(0))], scalar(Scalar::Bool)).constant()),
        overload("vecN<T> > vecN<T> -> vecN<bool> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &scalar(Scalar::Bool))).constant()),]),
    &table!(">=", 2, [
        overload("T >= T -> bool where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2], [takes("T", element(0)), takes("T", element(0))], scalar(Scalar::Bool)).constant()),
        overload("vecN<T> >= vecN<T> -> vecN<bool> where T is abstract-int, abstract-float, i32, u32, f32 or f16", &form(&[SET_2, SIZES], [takes("vecN<T>", vec(Template(1), &element(0))), takes("vecN<T>", vec(Template(1), &element(0)))], vec(Template(1), &scalar(Scalar::Bool))).constant()),]),
];

pub(crate) static CONSTRUCTORS: [&Table; 17] = [
    &table!("bool", 1, [
        overload("bool() -> bool", &form(&[], [], scalar(Scalar::Bool)).constant().used()),
        overload("bool(bool) -> bool", &form(&[], [takes("bool", scalar(Scalar::Bool))], scalar(Scalar::Bool)).constant().used()),
        overload("bool(T) -> bool where T is a scalar", &form(&[SET_5], [takes("T", element(0))], scalar(Scalar::Bool)).converts().constant().used()),]),
    &table!("i32", 1, [
        overload("i32() -> i32", &form(&[], [], scalar(Scalar::I32)).constant().used()),
        overload("i32(i32) -> i32", &form(&[], [takes("i32", scalar(Scalar::I32))], scalar(Scalar::I32)).constant().used()),
        overload("i32(T) -> i32 where T is a scalar", &form(&[SET_5], [takes("T", element(0))], scalar(Scalar::I32)).converts().constant().used()),]),
    &table!("u32", 1, [
        overload("u32() -> u32", &form(&[], [], scalar(Scalar::U32)).constant().used()),
        overload("u32(u32) -> u32", &form(&[], [takes("u32", scalar(Scalar::U32))], scalar(Scalar::U32)).constant().used()),
        overload("u32(T) -> u32 where T is a scalar", &form(&[SET_5], [takes("T", element(0))], scalar(Scalar::U32)).converts().constant().used()),]),
    &table!("f32", 1, [
        overload("f32() -> f32", &form(&[], [], scalar(Scalar::F32)).constant().used()),
        overload("f32(f32) -> f32", &form(&[], [takes("f32", scalar(Scalar::F32))], scalar(Scalar::F32)).constant().used()),
        overload("f32(T) -> f32 where T is a scalar", &form(&[SET_5], [takes("T", element(0))], scalar(Scalar::F32)).converts().constant().used()),]),
    &table!("f16", 1, [
        overload("f16() -> f16", &form(&[], [], scalar(Scalar::F16)).constant().used()),
        overload("f16(f16) -> f16", &form(&[], [takes("f16", scalar(Scalar::F16))], scalar(Scalar::F16)).constant().used()),
        overload("f16(T) -> f16 where T is a scalar", &form(&[SET_5], [takes("T", element(0))], scalar(Scalar::F16)).converts().constant().used()),]),
    &table!("vec2", 2, [
        overload("vec2<T>() -> vec2<T> where T is a scalar", &form(&[SET_5], [], vec2(&element(0))).inferable(element(0)).constant().used()),
        overload("vec2<T>(T) -> vec2<T> where T is a scalar", &form(&[SET_5], [takes("T", element(0))], vec2(&element(0))).inferable(element(0)).constant().used()),
        overload("vec2<T>(T, T) -> vec2<T> where T is a scalar", &form(&[SET_5], [takes("T", element(0)), takes("T", element(0))], vec2(&element(0))).inferable(element(0)).constant().used()),
        overload("vec2<T>(vec2<T>) -> vec2<T> where T is a scalar", &form(&[SET_5], [takes("vec2<T>", vec2(&element(0)))], vec2(&element(0))).inferable(element(0)).constant().used()),
        overload("vec2<T>(vec2<S>) -> vec2<T> where T is i32, u32, f32, f16 or bool; S is a scalar", &form(&[SET_6, SET_5], [takes("vec2<S>", vec2(&element(1)))], vec2(&element(0))).explicit(element(0)).converts().constant().used()),]),
    &table!("vec3", 3, [
        overload("vec3<T>() -> vec3<T> where T is a scalar", &form(&[SET_5], [], vec3(&element(0))).inferable(element(0)).constant().used()),
        overload("vec3<T>(T) -> vec3<T> where T is a scalar", &form(&[SET_5], [takes("T", element(0))], vec3(&element(0))).inferable(element(0)).constant().used()),
        overload("vec3<T>(T, T, T) -> vec3<T> where T is a scalar", &form(&[SET_5], [takes("T", element(0)), takes("T", element(0)), takes("T", element(0))], vec3(&element(0))).inferable(element(0)).constant().used()),
        overload("vec3<T>(T, vec2<T>) -> vec3<T> where T is a scalar", &form(&[SET_5], [takes("T", element(0)), takes("vec2<T>", vec2(&element(0)))], vec3(&element(0))).inferable(element(0)).constant().used()),
        overload("vec3<T>(vec2<T>, T) -> vec3<T> where T is a scalar", &form(&[SET_5], [takes("vec2<T>", vec2(&element(0))), takes("T", element(0))], vec3(&element(0))).inferable(element(0)).constant().used()),
        overload("vec3<T>(vec3<T>) -> vec3<T> where T is a scalar", &form(&[SET_5], [takes("vec3<T>", vec3(&element(0)))], vec3(&element(0))).inferable(element(0)).constant().used()),
        overload("vec3<T>(vec3<S>) -> vec3<T> where T is i32, u32, f32, f16 or bool; S is a scalar", &form(&[SET_6, SET_5], [takes("vec3<S>", vec3(&element(1)))], vec3(&element(0))).explicit(element(0)).converts().constant().used()),]),
    &table!("vec4", 4, [
        overload("vec4<T>() -> vec4<T> where T is a scalar", &form(&[SET_5], [], vec4(&element(0))).inferable(element(0)).constant().used()),
        overload("vec4<T>(T) -> vec4<T> where T is a scalar", &form(&[SET_5], [takes("T", element(0))], vec4(&element(0))).inferable(element(0)).constant().used()),
        overload("vec4<T>(T, T, T, T) -> vec4<T> where T is a scalar", &form(&[SET_5], [takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0))], vec4(&element(0))).inferable(element(0)).constant().used()),
        overload("vec4<T>(T, T, vec2<T>) -> vec4<T> where T is a scalar", &form(&[SET_5], [takes("T", element(0)), takes("T", element(0)), takes("vec2<T>", vec2(&element(0)))], vec4(&element(0))).inferable(element(0)).constant().used()),
        overload("vec4<T>(T, vec2<T>, T) -> vec4<T> where T is a scalar", &form(&[SET_5], [takes("T", element(0)), takes("vec2<T>", vec2(&element(0))), takes("T", element(0))], vec4(&element(0))).inferable(element(0)).constant().used()),
        overload("vec4<T>(T, vec3<T>) -> vec4<T> where T is a scalar", &form(&[SET_5], [takes("T", element(0)), takes("vec3<T>", vec3(&element(0)))], vec4(&element(0))).inferable(element(0)).constant().used()),
        overload("vec4<T>(vec2<T>, T, T) -> vec4<T> where T is a scalar", &form(&[SET_5], [takes("vec2<T>", vec2(&element(0))), takes("T", element(0)), takes("T", element(0))], vec4(&element(0))).inferable(element(0)).constant().used()),
        overload("vec4<T>(vec2<T>, vec2<T>) -> vec4<T> where T is a scalar", &form(&[SET_5], [takes("vec2<T>", vec2(&element(0))), takes("vec2<T>", vec2(&element(0)))], vec4(&element(0))).inferable(element(0)).constant().used()),
        overload("vec4<T>(vec3<T>, T) -> vec4<T> where T is a scalar", &form(&[SET_5], [takes("vec3<T>", vec3(&element(0))), takes("T", element(0))], vec4(&element(0))).inferable(element(0)).constant().used()),
        overload("vec4<T>(vec4<T>) -> vec4<T> where T is a scalar", &form(&[SET_5], [takes("vec4<T>", vec4(&element(0)))], vec4(&element(0))).inferable(element(0)).constant().used()),
        overload("vec4<T>(vec4<S>) -> vec4<T> where T is i32, u32, f32, f16 or bool; S is a scalar", &form(&[SET_6, SET_5], [takes("vec4<S>", vec4(&element(1)))], vec4(&element(0))).explicit(element(0)).converts().constant().used()),]),
    &table!("mat2x2", 4, [
        overload("mat2x2<T>() -> mat2x2<T> where T is f32 or f16", &form(&[SET_7], [], mat2x2(&element(0))).explicit(element(0)).constant().used()),
        overload("mat2x2<T>(mat2x2<T>) -> mat2x2<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("mat2x2<T>", mat2x2(&element(0)))], mat2x2(&element(0))).inferable(element(0)).constant().used()),
        overload("mat2x2<T>(vec2<T>, vec2<T>) -> mat2x2<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("vec2<T>", vec2(&element(0))), takes("vec2<T>", vec2(&element(0)))], mat2x2(&element(0))).inferable(element(0)).constant().used()),
        overload("mat2x2<T>(T, T, T, T) -> mat2x2<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0))], mat2x2(&element(0))).inferable(element(0)).constant().used()),
        overload("mat2x2<T>(mat2x2<S>) -> mat2x2<T> where T is f32 or f16; S is abstract-float, f32 or f16", &form(&[SET_7, SET_3], [takes("mat2x2<S>", mat2x2(&element(1)))], mat2x2(&element(0))).explicit(element(0)).converts().constant().used()),]),
    &table!("mat2x3", 6, [
        overload("mat2x3<T>() -> mat2x3<T> where T is f32 or f16", &form(&[SET_7], [], mat2x3(&element(0))).explicit(element(0)).constant().used()),
        overload("mat2x3<T>(mat2x3<T>) -> mat2x3<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("mat2x3<T>", mat2x3(&element(0)))], mat2x3(&element(0))).inferable(element(0)).constant().used()),
        overload("mat2x3<T>(vec3<T>, vec3<T>) -> mat2x3<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("vec3<T>", vec3(&element(0))), takes("vec3<T>", vec3(&element(0)))], mat2x3(&element(0))).inferable(element(0)).constant().used()),
        overload("mat2x3<T>(T, T, T, T, T, T) -> mat2x3<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0))], mat2x3(&element(0))).inferable(element(0)).constant().used()),
        overload("mat2x3<T>(mat2x3<S>) -> mat2x3<T> where T is f32 or f16; S is abstract-float, f32 or f16", &form(&[SET_7, SET_3], [takes("mat2x3<S>", mat2x3(&element(1)))], mat2x3(&element(0))).explicit(element(0)).converts().constant().used()),]),
    &table!("mat2x4", 8, [
        overload("mat2x4<T>() -> mat2x4<T> where T is f32 or f16", &form(&[SET_7], [], mat2x4(&element(0))).explicit(element(0)).constant().used()),
        overload("mat2x4<T>(mat2x4<T>) -> mat2x4<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("mat2x4<T>", mat2x4(&element(0)))], mat2x4(&element(0))).inferable(element(0)).constant().used()),
        overload("mat2x4<T>(vec4<T>, vec4<T>) -> mat2x4<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("vec4<T>", vec4(&element(0))), takes("vec4<T>", vec4(&element(0)))], mat2x4(&element(0))).inferable(element(0)).constant().used()),
        overload("mat2x4<T>(T, T, T, T, T, T, T, T) -> mat2x4<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0))], mat2x4(&element(0))).inferable(element(0)).constant().used()),
        overload("mat2x4<T>(mat2x4<S>) -> mat2x4<T> where T is f32 or f16; S is abstract-float, f32 or f16", &form(&[SET_7, SET_3], [takes("mat2x4<S>", mat2x4(&element(1)))], mat2x4(&element(0))).explicit(element(0)).converts().constant().used()),]),
    &table!("mat3x2", 6, [
        overload("mat3x2<T>() -> mat3x2<T> where T is f32 or f16", &form(&[SET_7], [], mat3x2(&element(0))).explicit(element(0)).constant().used()),
        overload("mat3x2<T>(mat3x2<T>) -> mat3x2<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("mat3x2<T>", mat3x2(&element(0)))], mat3x2(&element(0))).inferable(element(0)).constant().used()),
        overload("mat3x2<T>(vec2<T>, vec2<T>, vec2<T>) -> mat3x2<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("vec2<T>", vec2(&element(0))), takes("vec2<T>", vec2(&element(0))), takes("vec2<T>", vec2(&element(0)))], mat3x2(&element(0))).inferable(element(0)).constant().used()),
        overload("mat3x2<T>(T, T, T, T, T, T) -> mat3x2<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0))], mat3x2(&element(0))).inferable(element(0)).constant().used()),
        overload("mat3x2<T>(mat3x2<S>) -> mat3x2<T> where T is f32 or f16; S is abstract-float, f32 or f16", &form(&[SET_7, SET_3], [takes("mat3x2<S>", mat3x2(&element(1)))], mat3x2(&element(0))).explicit(element(0)).converts().constant().used()),]),
    &table!("mat3x3", 9, [
        overload("mat3x3<T>() -> mat3x3<T> where T is f32 or f16", &form(&[SET_7], [], mat3x3(&element(0))).explicit(element(0)).constant().used()),
        overload("mat3x3<T>(mat3x3<T>) -> mat3x3<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("mat3x3<T>", mat3x3(&element(0)))], mat3x3(&element(0))).inferable(element(0)).constant().used()),
        overload("mat3x3<T>(vec3<T>, vec3<T>, vec3<T>) -> mat3x3<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("vec3<T>", vec3(&element(0))), takes("vec3<T>", vec3(&element(0))), takes("vec3<T>", vec3(&element(0)))], mat3x3(&element(0))).inferable(element(0)).constant().used()),
        overload("mat3x3<T>(T, T, T, T, T, T, T, T, T) -> mat3x3<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0))], mat3x3(&element(0))).inferable(element(0)).constant().used()),
        overload("mat3x3<T>(mat3x3<S>) -> mat3x3<T> where T is f32 or f16; S is abstract-float, f32 or f16", &form(&[SET_7, SET_3], [takes("mat3x3<S>", mat3x3(&element(1)))], mat3x3(&element(0))).explicit(element(0)).converts().constant().used()),]),
    &table!("mat3x4", 12, [
        overload("mat3x4<T>() -> mat3x4<T> where T is f32 or f16", &form(&[SET_7], [], mat3x4(&element(0))).explicit(element(0)).constant().used()),
        overload("mat3x4<T>(mat3x4<T>) -> mat3x4<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("mat3x4<T>", mat3x4(&element(0)))], mat3x4(&element(0))).inferable(element(0)).constant().used()),
        overload("mat3x4<T>(vec4<T>, vec4<T>, vec4<T>) -> mat3x4<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("vec4<T>", vec4(&element(0))), takes("vec4<T>", vec4(&element(0))), takes("vec4<T>", vec4(&element(0)))], mat3x4(&element(0))).inferable(element(0)).constant().used()),
        overload("mat3x4<T>(T, T, T, T, T, T, T, T, T, T, T, T) -> mat3x4<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0))], mat3x4(&element(0))).inferable(element(0)).constant().used()),
        overload("mat3x4<T>(mat3x4<S>) -> mat3x4<T> where T is f32 or f16; S is abstract-float, f32 or f16", &form(&[SET_7, SET_3], [takes("mat3x4<S>", mat3x4(&element(1)))], mat3x4(&element(0))).explicit(element(0)).converts().constant().used()),]),
    &table!("mat4x2", 8, [
        overload("mat4x2<T>() -> mat4x2<T> where T is f32 or f16", &form(&[SET_7], [], mat4x2(&element(0))).explicit(element(0)).constant().used()),
        overload("mat4x2<T>(mat4x2<T>) -> mat4x2<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("mat4x2<T>", mat4x2(&element(0)))], mat4x2(&element(0))).inferable(element(0)).constant().used()),
        overload("mat4x2<T>(vec2<T>, vec2<T>, vec2<T>, vec2<T>) -> mat4x2<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("vec2<T>", vec2(&element(0))), takes("vec2<T>", vec2(&element(0))), takes("vec2<T>", vec2(&element(0))), takes("vec2<T>", vec2(&element(0)))], mat4x2(&element(0))).inferable(element(0)).constant().used()),
        overload("mat4x2<T>(T, T, T, T, T, T, T, T) -> mat4x2<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0))], mat4x2(&element(0))).inferable(element(0)).constant().used()),
        overload("mat4x2<T>(mat4x2<S>) -> mat4x2<T> where T is f32 or f16; S is abstract-float, f32 or f16", &form(&[SET_7, SET_3], [takes("mat4x2<S>", mat4x2(&element(1)))], mat4x2(&element(0))).explicit(element(0)).converts().constant().used()),]),
    &table!("mat4x3", 12, [
        overload("mat4x3<T>() -> mat4x3<T> where T is f32 or f16", &form(&[SET_7], [], mat4x3(&element(0))).explicit(element(0)).constant().used()),
        overload("mat4x3<T>(mat4x3<T>) -> mat4x3<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("mat4x3<T>", mat4x3(&element(0)))], mat4x3(&element(0))).inferable(element(0)).constant().used()),
        overload("mat4x3<T>(vec3<T>, vec3<T>, vec3<T>, vec3<T>) -> mat4x3<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("vec3<T>", vec3(&element(0))), takes("vec3<T>", vec3(&element(0))), takes("vec3<T>", vec3(&element(0))), takes("vec3<T>", vec3(&element(0)))], mat4x3(&element(0))).inferable(element(0)).constant().used()),
        overload("mat4x3<T>(T, T, T, T, T, T, T, T, T, T, T, T) -> mat4x3<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0))], mat4x3(&element(0))).inferable(element(0)).constant().used()),
        overload("mat4x3<T>(mat4x3<S>) -> mat4x3<T> where T is f32 or f16; S is abstract-float, f32 or f16", &form(&[SET_7, SET_3], [takes("mat4x3<S>", mat4x3(&element(1)))], mat4x3(&element(0))).explicit(element(0)).converts().constant().used()),]),
    &table!("mat4x4", 16, [
        overload("mat4x4<T>() -> mat4x4<T> where T is f32 or f16", &form(&[SET_7], [], mat4x4(&element(0))).explicit(element(0)).constant().used()),
        overload("mat4x4<T>(mat4x4<T>) -> mat4x4<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("mat4x4<T>", mat4x4(&element(0)))], mat4x4(&element(0))).inferable(element(0)).constant().used()),
        overload("mat4x4<T>(vec4<T>, vec4<T>, vec4<T>, vec4<T>) -> mat4x4<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("vec4<T>", vec4(&element(0))), takes("vec4<T>", vec4(&element(0))), takes("vec4<T>", vec4(&element(0))), takes("vec4<T>", vec4(&element(0)))], mat4x4(&element(0))).inferable(element(0)).constant().used()),
        overload("mat4x4<T>(T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T) -> mat4x4<T> where T is abstract-float, f32 or f16", &form(&[SET_3], [takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0)), takes("T", element(0))], mat4x4(&element(0))).inferable(element(0)).constant().used()),
        overload("mat4x4<T>(mat4x4<S>) -> mat4x4<T> where T is f32 or f16; S is abstract-float, f32 or f16", &form(&[SET_7, SET_3], [takes("mat4x4<S>", mat4x4(&element(1)))], mat4x4(&element(0))).explicit(element(0)).converts().constant().used()),]),
];

const SET_0: u64 = set![Scalar::AbstractInt, Scalar::AbstractFloat, Scalar::I32, Scalar::F32, Scalar::F16];
const SET_1: u64 = set![Scalar::AbstractInt, Scalar::I32, Scalar::U32];
const SET_2: u64 = set![Scalar::AbstractInt, Scalar::AbstractFloat, Scalar::I32, Scalar::U32, Scalar::F32, Scalar::F16];
const SET_3: u64 = set![Scalar::AbstractFloat, Scalar::F32, Scalar::F16];
const SET_4: u64 = set![Scalar::AbstractInt, Scalar::I32, Scalar::U32, Scalar::Bool];
const SET_5: u64 = set![Scalar::AbstractInt, Scalar::AbstractFloat, Scalar::I32, Scalar::U32, Scalar::F32, Scalar::F16, Scalar::Bool];
const SET_6: u64 = set![Scalar::I32, Scalar::U32, Scalar::F32, Scalar::F16, Scalar::Bool];
const SET_7: u64 = set![Scalar::F32, Scalar::F16];
