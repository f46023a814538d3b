//! The words that the generated tables are written in.
//!
//! Each `type` of a `.def` file that is not a `@scalar` has the function of its name here.

use crate::Dimension::{Cube, CubeArray, D1, D2, D2Array, D3};
pub(crate) use crate::intrinsic::Facts;
pub(crate) use crate::intrinsic::facts;
pub(crate) use crate::overload::{form, overload, takes};
pub(crate) use crate::pattern::Pattern::{Any, Void};
pub(crate) use crate::pattern::Term::{Fixed, Template};
use crate::pattern::TexturePattern::{Multisampled, Plain, Sampled, Storage};
use crate::pattern::{Pattern, Term};
pub(crate) use crate::table::{Table, table};
pub(crate) use crate::{
    Access, AddressSpace, Extension, LanguageFeature, Scalar, Stage, TexelFormat, Uniformity,
};
use crate::{ResultKind, TextureKind};

/// The set of a template with no constraint.
pub(crate) const ANY: u64 = u64::MAX;

/// The set of a `num` template: the sizes of vectors and matrices.
pub(crate) const SIZES: u64 = 1 << 2 | 1 << 3 | 1 << 4;

/// The set of some scalars, or of some members of an enum.
macro_rules! set {
    ($($value:path),+) => { $(1 << $value as u8)|+ };
}
pub(crate) use set;

/// One scalar type.
pub(crate) const fn scalar(scalar: Scalar) -> Pattern {
    Pattern::Numeric { columns: Fixed(1), rows: Fixed(1), scalar: Fixed(scalar as u8) }
}

/// A template that ranges over scalar types.
pub(crate) const fn element(template: u8) -> Pattern {
    Pattern::Numeric { columns: Fixed(1), rows: Fixed(1), scalar: Template(template) }
}

const fn term(element: &Pattern) -> Term {
    match *element {
        Pattern::Numeric { columns: Fixed(1), rows: Fixed(1), scalar } => scalar,
        _ => panic!("an element must be a scalar: constrain the template of the `type`"),
    }
}

macro_rules! types {
    ($($name:ident($($argument:ident: $kind:ty),*) = $pattern:expr;)+) => {$(
        pub(crate) const fn $name($($argument: $kind),*) -> Pattern {
            $pattern
        }
    )+};
}

type Inner = &'static Pattern;

types! {
    mat(columns: Term, rows: Term, of: Inner) = Pattern::Numeric { columns, rows, scalar: term(of) };
    vec(size: Term, of: Inner) = mat(Fixed(1), size, of);
    vec2(of: Inner) = vec(Fixed(2), of);
    vec3(of: Inner) = vec(Fixed(3), of);
    vec4(of: Inner) = vec(Fixed(4), of);
    mat2x2(of: Inner) = mat(Fixed(2), Fixed(2), of);
    mat2x3(of: Inner) = mat(Fixed(2), Fixed(3), of);
    mat2x4(of: Inner) = mat(Fixed(2), Fixed(4), of);
    mat3x2(of: Inner) = mat(Fixed(3), Fixed(2), of);
    mat3x3(of: Inner) = mat(Fixed(3), Fixed(3), of);
    mat3x4(of: Inner) = mat(Fixed(3), Fixed(4), of);
    mat4x2(of: Inner) = mat(Fixed(4), Fixed(2), of);
    mat4x3(of: Inner) = mat(Fixed(4), Fixed(3), of);
    mat4x4(of: Inner) = mat(Fixed(4), Fixed(4), of);

    atomic(of: Inner) = Pattern::Atomic(term(of));
    ptr(space: Term, store: Inner, access: Term) = Pattern::Pointer { space, store, access };
    runtime_array(of: Inner) = Pattern::RuntimeArray(of);
    buffer() = Pattern::Buffer { sized: false };
    sized_buffer() = Pattern::Buffer { sized: true };

    sampler() = Pattern::Sampler { comparison: false };
    sampler_comparison() = Pattern::Sampler { comparison: true };
    texture_1d(of: Inner) = Pattern::Texture(D1, Sampled(term(of)));
    texture_2d(of: Inner) = Pattern::Texture(D2, Sampled(term(of)));
    texture_2d_array(of: Inner) = Pattern::Texture(D2Array, Sampled(term(of)));
    texture_3d(of: Inner) = Pattern::Texture(D3, Sampled(term(of)));
    texture_cube(of: Inner) = Pattern::Texture(Cube, Sampled(term(of)));
    texture_cube_array(of: Inner) = Pattern::Texture(CubeArray, Sampled(term(of)));
    texture_multisampled_2d(of: Inner) = Pattern::Texture(D2, Multisampled(term(of)));
    texture_depth_2d() = Pattern::Texture(D2, Plain(TextureKind::Depth));
    texture_depth_2d_array() = Pattern::Texture(D2Array, Plain(TextureKind::Depth));
    texture_depth_cube() = Pattern::Texture(Cube, Plain(TextureKind::Depth));
    texture_depth_cube_array() = Pattern::Texture(CubeArray, Plain(TextureKind::Depth));
    texture_depth_multisampled_2d() = Pattern::Texture(D2, Plain(TextureKind::DepthMultisampled));
    texture_storage_1d(format: Term, access: Term) =
        Pattern::Texture(D1, Storage { format, access });
    texture_storage_2d(format: Term, access: Term) =
        Pattern::Texture(D2, Storage { format, access });
    texture_storage_2d_array(format: Term, access: Term) =
        Pattern::Texture(D2Array, Storage { format, access });
    texture_storage_3d(format: Term, access: Term) =
        Pattern::Texture(D3, Storage { format, access });
    texture_external() = Pattern::Texture(D2, Plain(TextureKind::External));

    frexp_result(of: Inner) = Pattern::Result(ResultKind::Frexp, of);
    modf_result(of: Inner) = Pattern::Result(ResultKind::Modf, of);
    exchange_result(of: Inner) = Pattern::Result(ResultKind::AtomicCompareExchange, of);
}
