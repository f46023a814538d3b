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
    check(
        ByteAddressBuffers,
        wgsl,
        expect![[r#"
        struct Item {
          at: vec3<f32>,
          turn: mat2x2<f32>,
        }

        struct Items {
          count: u32,
          all: array<Item>,
        }

        @group(0) @binding(0) var<storage, read_write> items: buffer;

        fn f(i: i32) {
          *bufferView<u32>(&items, 0u) = (bufferLength(&items) - 16u) / 32u;
          let offset = u32(i) * 32u + 16u;
          *bufferView<vec3<f32>>(&items, offset) = *bufferView<vec3<f32>>(&items, offset) * *bufferView<f32>(&items, u32(i) * 8u + 36u);
          let value = vec2<f32>(*bufferView<f32>(&items, u32(i) * 32u + 20u));
          *bufferView<f32>(&items, 56u) = value.x;
          *bufferView<f32>(&items, 48u) = value.y;
          items_store_Item(u32(i) * 32u + 16u, items_load_Item(80));
        }

        fn items_load_Item(offset: u32) -> Item {
          return Item(*bufferView<vec3<f32>>(&items, offset), mat2x2<f32>(*bufferView<vec2<f32>>(&items, offset + 16u), *bufferView<vec2<f32>>(&items, offset + 24u)));
        }

        fn items_store_Item(offset: u32, value: Item) {
          *bufferView<vec3<f32>>(&items, offset) = value.at;
          *bufferView<vec2<f32>>(&items, offset + 16u) = value.turn[0u];
          *bufferView<vec2<f32>>(&items, offset + 24u) = value.turn[1u];
        }
    "#]],
    );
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
    expect![[r#"
        @group(0) @binding(0) var<storage, read_write> bins: buffer;

        fn f() {
          atomicAdd(bufferView<atomic<i32>>(&bins, u32(atomicLoad(bufferView<atomic<i32>>(&bins, 12u))) * 4u), 1i);
        }
    "#]].assert_eq(&umber_wgsl::write(&program, &Default::default()).unwrap());
}
