//! Which overload a call picks, and what it knows.

use umber_intrinsics::*;

use crate::notation::Types;

fn resolve(text: &str, all_constant: bool, types: &mut Types) -> Option<Match> {
    let call = types.call(text);
    resolve_overload(call.intrinsic, call.template, &call.arguments, all_constant, types)
}

/// Each case is a call, and its parameters and result or `none`.
#[track_caller]
fn check(all_constant: bool, cases: &[(&str, &str)]) {
    let mut types = Types::new();
    for (call, expected) in cases {
        let found = resolve(call, all_constant, &mut types).map_or("none".into(), |found| {
            let parameters: Vec<_> = found.parameters().iter().map(|&ty| types.name(ty)).collect();
            format!("({}) {}", parameters.join(", "), types.name(found.result))
        });
        assert_eq!(found, *expected, "for {call}");
    }
}

#[test]
fn abstract_arguments_convert_as_little_as_they_can() {
    check(
        true,
        &[
            ("+(ai, ai)", "(ai, ai) ai"),
            ("+(ai, af)", "(af, af) af"),
            ("+(vec2<af>, f16)", "(vec2<f16>, f16) vec2<f16>"),
            ("+(af, i32)", "none"),
            ("+(i32, u32)", "none"),
            ("-(u32)", "none"),
            ("sin(ai)", "(af) af"),
            ("countOneBits(ai)", "(i32) i32"),
            ("clamp(ai, u32, ai)", "(u32, u32, u32) u32"),
            ("frexp(vec2<ai>)", "(vec2<af>) Frexp<vec2<af>>"),
            ("<<(ai, ai)", "(ai, u32) ai"),
            ("<<(ai, i32)", "none"),
            ("ldexp(ai, ai)", "(af, ai) af"),
            ("ldexp(af, i32)", "(af, i32) af"),
            ("ldexp(f16, ai)", "(f16, i32) f16"),
            ("select(ai, ai, bool)", "(ai, ai, bool) ai"),
        ],
    );
}

#[test]
fn a_runtime_call_has_no_abstract_parameter() {
    check(
        false,
        &[
            ("<<(ai, u32)", "(i32, u32) i32"),
            (">>(vec2<ai>, vec2<u32>)", "(vec2<i32>, vec2<u32>) vec2<i32>"),
            ("select(ai, ai, bool)", "(i32, i32, bool) i32"),
            ("select(ai, af, bool)", "(f32, f32, bool) f32"),
            ("ldexp(af, i32)", "(f32, i32) f32"),
            ("+(Error, f32)", "none"),
            ("+(Void, Void)", "none"),
        ],
    );
}

#[test]
fn matrices_multiply_by_their_sizes() {
    check(
        false,
        &[
            ("*(mat2x3<f32>, vec2<ai>)", "(mat2x3<f32>, vec2<f32>) vec3<f32>"),
            ("*(vec3<f16>, mat2x3<af>)", "(vec3<f16>, mat2x3<f16>) vec2<f16>"),
            ("*(mat2x3<f32>, mat4x2<f32>)", "(mat2x3<f32>, mat4x2<f32>) mat4x3<f32>"),
            ("*(mat2x3<f32>, vec3<f32>)", "none"),
            ("/(mat2x2<f32>, f32)", "none"),
            ("transpose(mat2x4<f32>)", "(mat2x4<f32>) mat4x2<f32>"),
            ("determinant(mat2x4<f32>)", "none"),
        ],
    );
}

#[test]
fn constructors_infer_or_convert_their_element() {
    check(
        true,
        &[
            ("vec3()", "() vec3<ai>"),
            ("vec3<bool>()", "() vec3<bool>"),
            ("vec3(ai, vec2<af>)", "(af, vec2<af>) vec3<af>"),
            ("vec3<f32>(ai)", "(f32) vec3<f32>"),
            ("vec3<f32>(i32)", "none"),
            ("vec3(vec3<i32>)", "(vec3<i32>) vec3<i32>"),
            ("vec3<f32>(vec3<i32>)", "(vec3<i32>) vec3<f32>"),
            ("vec3<f32>(vec2<i32>, f32)", "none"),
            ("vec2<vec2<f32>>()", "none"),
            ("mat2x2()", "none"),
            ("mat2x2<f16>()", "() mat2x2<f16>"),
            ("mat2x2(vec2<ai>, vec2<ai>)", "(vec2<af>, vec2<af>) mat2x2<af>"),
            ("mat2x2<f16>(mat2x2<f32>)", "(mat2x2<f32>) mat2x2<f16>"),
            ("u32(ai)", "(ai) u32"),
            ("f32<f32>(f32)", "none"),
        ],
    );
    let mut types = Types::new();
    let calls = ["f32(f32)", "f32(i32)", "vec2<f32>(vec2<f32>)", "vec2<f32>(vec2<u32>)"];
    let converts =
        calls.map(|call| resolve(call, true, &mut types).unwrap().overload.is_conversion());
    assert_eq!(converts, [false, true, false, true]);
}

#[test]
fn bitcast_keeps_the_size() {
    check(
        true,
        &[
            ("bitcast<u32>(ai)", "(ai) u32"),
            ("bitcast<vec3<u32>>(vec3<ai>)", "(vec3<ai>) vec3<u32>"),
            ("bitcast<f32>(ai)", "(i32) f32"),
            ("bitcast<i32>(af)", "(f32) i32"),
            ("bitcast<u32>(vec2<af>)", "(vec2<f16>) u32"),
            ("bitcast<vec4<f16>>(vec2<u32>)", "(vec2<u32>) vec4<f16>"),
            ("bitcast<f16>(u32)", "none"),
            ("bitcast(u32)", "none"),
        ],
    );
}

#[test]
fn textures_and_pointers_match_exactly() {
    check(
        false,
        &[
            ("textureLoad(2d<i32>, vec2<ai>, u32)", "(2d<i32>, vec2<i32>, u32) vec4<i32>"),
            ("textureLoad(r32uint<read>, vec2<u32>)", "(r32uint<read>, vec2<u32>) vec4<u32>"),
            ("textureLoad(r32uint<write>, vec2<u32>)", "none"),
            (
                "textureStore(r32uint<write>, vec2<ai>, vec4<ai>)",
                "(r32uint<write>, vec2<i32>, vec4<u32>) Void",
            ),
            ("textureSample(2d<i32>, sampler, vec2<f32>)", "none"),
            ("textureDimensions(depth_cube)", "(depth_cube) vec2<u32>"),
            ("atomicAdd(workgroup&atomic<u32>, ai)", "(workgroup&atomic<u32>, u32) u32"),
            ("atomicLoad(storage&atomic<u32>)", "none"),
            ("arrayLength(storage&array)", "(storage&array) u32"),
            ("arrayLength(storage&array<4>)", "none"),
            ("workgroupUniformLoad(workgroup&atomic<u32>)", "(workgroup&atomic<u32>) u32"),
            ("workgroupUniformLoad(workgroup&array<4>)", "(workgroup&array<4>) array<4>"),
            ("workgroupUniformLoad(private&f32)", "none"),
            ("bufferView<f32>(uniform&buffer<64>, ai)", "(uniform&buffer<64>, i32) uniform&f32"),
        ],
    );
}

#[test]
fn overloads_know_their_parameters() {
    let mut types = Types::new();
    let gather = "textureGather(ai, 2d<i32>, sampler, vec2<af>, vec2<ai>)";
    let overload = resolve(gather, false, &mut types).unwrap().overload;
    assert_eq!([0, 3, 4].map(|i| overload.const_range(i)), [Some(0..=3), None, Some(-8..=7)]);
    assert_eq!(overload.parameter_name(4), Some("offset"));
    assert!(overload.must_use() && !overload.is_const());

    let overload = resolve("mix(vec2<f32>, vec2<f32>, f32)", true, &mut types).unwrap().overload;
    let signature = "mix(vecN<T>, vecN<T>, T) -> vecN<T> where T is abstract-float, f32 or f16";
    assert_eq!((overload.to_string().as_str(), overload.is_const()), (signature, true));

    let load = resolve("textureLoad(r32uint<read>, vec2<u32>)", false, &mut types).unwrap();
    let feature = LanguageFeature::ReadonlyAndReadwriteStorageTextures;
    assert_eq!(load.overload.required_feature(), Some(feature));
}

#[test]
fn functions_know_their_facts() {
    use BuiltinFunction::*;
    assert_eq!(Dpdx.stages().iter().collect::<Vec<_>>(), [Stage::Fragment]);
    assert_eq!(TextureSampleLevel.stages(), EnumSet::all());
    assert!(!AtomicLoad.stages().contains(Stage::Vertex));
    assert_eq!(
        [QuadSwapX, Abs].map(|f| f.required_extension()),
        [Some(Extension::Subgroups), None]
    );
    let features = [BufferLength, TextureLoad].map(BuiltinFunction::required_feature);
    assert_eq!(features, [Some(LanguageFeature::BufferView), None]);
    let classes = [WorkgroupUniformLoad, TextureSampleBias, SubgroupElect].map(|f| f.uniformity());
    assert_eq!(
        classes,
        [Uniformity::Barrier, Uniformity::Derivative, Uniformity::Subgroup].map(Some)
    );
    let effects = [AtomicLoad, AtomicAdd, TextureStore].map(BuiltinFunction::has_side_effects);
    assert_eq!(effects, [false, true, true]);
}

#[test]
fn sets_of_functions_follow_the_tables() {
    use BuiltinFunction::*;
    let named_atomic =
        BuiltinFunction::ALL.iter().copied().filter(|it| it.as_str().starts_with("atomic"));
    assert!(BuiltinFunction::ATOMIC.iter().eq(named_atomic));
    let statements = [TextureStore, AtomicStore, StorageBarrier, TextureBarrier, WorkgroupBarrier];
    assert!(BuiltinFunction::WITHOUT_RESULT == statements.into_iter().collect());
}

#[test]
fn a_set_narrows_argument_by_argument() {
    let mut types = Types::new();
    let all = OverloadSet::of(Intrinsic::Construct(Constructor::Vector(4)));
    assert_eq!((all.min_arguments(), all.max_arguments()), (0, 4));
    let set = all.arg(0, types.id("vec2<ai>"), &types).arg(1, TypeId::ABSTRACT_FLOAT, &types);
    assert_eq!((set.overload_list().len(), set.min_arguments()), (1, 3));
    assert_eq!(set.allowed_args(2, &types).types, [TypeId::F32, TypeId::F16]);
    assert!(set.arg(2, TypeId::I32, &types).is_empty());
    assert!(set.arg(99, TypeId::F32, &types).is_empty());
    assert!(set.most_preferred(&mut types).is_none());

    let set = set.arg(2, TypeId::ABSTRACT_INT, &types);
    let results =
        [set, set.concrete_only(&types)].map(|set| set.most_preferred(&mut types).unwrap());
    assert_eq!(results.map(|found| types.name(found.result)), ["vec4<af>", "vec4<f32>"]);
}
