//! Storage buffers as views of single scalars and vectors.

use expect_test::expect;
use umber_transform::{ByteAddressBuffers, Transform};

use crate::{check, resolved};

#[test]
fn views_each_scalar_and_vector_at_its_offset() {
    let wgsl = "struct Item { at: vec3f, turn: mat2x2f }
        struct Items { count: u32, all: array<Item> }
        @group(0) @binding(0) var<storage, read_write> items: Items;
        fn f(i: i32) {
          items.count = arrayLength(&items.all);
          items.all[i].at *= items.all[0].turn[i].y;
          items.all[1].at.zx = vec2f(items.all[i].at.y);
          items.all[i] = items.all[2];
        }";
    check(ByteAddressBuffers, wgsl, expect![[""]]);
}

/// WGSL has no view of an atomic, so this text is not read back.
#[test]
fn views_an_atomic_where_it_is_used() {
    let mut program = resolved(
        "@group(0) @binding(0) var<storage, read_write> bins: array<atomic<i32>, 4>;
         fn f() { atomicAdd(&bins[atomicLoad(&bins[3])], 1); }",
    );
    ByteAddressBuffers.run(&mut program).unwrap();
    assert_eq!(program.is_valid(), Ok(()));
    expect![[""]].assert_eq(&umber_wgsl::print(&program));
}
