//! `DemoteToHelper`.

use expect_test::expect;
use umber_transform::DemoteToHelper;

use crate::check;

#[test]
fn leaves_a_discard_that_no_derivative_needs() {
    let wgsl = "
        @group(0) @binding(0) var<storage, read_write> hits: u32;
        @fragment fn cuts(@location(0) x: f32) { if x < 0 { discard; } hits++; }
        @fragment fn derives(@location(0) x: f32) { hits = u32(dpdx(x)); }";
    check(
        DemoteToHelper,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var<storage, read_write> hits: u32;

        @fragment
        fn cuts(@location(0) x: f32) {
          if x < 0.0f {
            discard;
          }
          hits++;
        }

        @fragment
        fn derives(@location(0) x: f32) {
          hits = u32(dpdx(x));
        }
    "#]],
    );
}

#[test]
fn discards_before_each_return() {
    let wgsl = "
        fn shade(x: f32) -> f32 { if x < 0 { discard; } return dpdx(x); }
        @fragment fn color(@location(0) x: f32) -> @location(0) f32 {
          if x > 1 { return 1; }
          return shade(x);
        }
        @fragment fn depth_only(@location(0) x: f32) { _ = shade(x); }";
    check(
        DemoteToHelper,
        wgsl,
        expect![[r#"
        var<private> discarded: bool;

        fn shade(x: f32) -> f32 {
          if x < 0.0f {
            discarded = true;
          }
          return dpdx(x);
        }

        @fragment
        fn color(@location(0) x: f32) -> @location(0) f32 {
          if x > 1.0f {
            if discarded {
              discard;
            }
            return 1.0f;
          }
          let result = shade(x);
          if discarded {
            discard;
          }
          return result;
        }

        @fragment
        fn depth_only(@location(0) x: f32) {
          shade(x);
          if discarded {
            discard;
          }
        }
    "#]],
    );
}

#[test]
fn holds_back_writes_but_not_their_operands() {
    let wgsl = "
        @group(0) @binding(0) var<storage, read_write> data: array<f32, 4>;
        @group(0) @binding(1) var image: texture_storage_1d<r32float, write>;
        var<private> calls: u32;
        fn next() -> u32 { calls++; return calls; }
        fn put(p: ptr<storage, f32, read_write>) { *p = 1; }
        @fragment fn main(@location(0) x: f32) {
          discard;
          data[calls] += x;
          data[next()] += dpdx(x);
          put(&data[0]);
          textureStore(image, 0, vec4(x));
          textureStore(image, next(), vec4(x));
        }";
    check(
        DemoteToHelper,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var<storage, read_write> data: array<f32, 4>;
        @group(0) @binding(1) var image: texture_storage_1d<r32float, write>;
        var<private> calls: u32;
        var<private> discarded: bool;

        fn next() -> u32 {
          calls++;
          return calls;
        }

        fn put(p: ptr<storage, f32, read_write>) {
          if !discarded {
            *p = 1.0f;
          }
        }

        @fragment
        fn main(@location(0) x: f32) {
          discarded = true;
          if !discarded {
            data[calls] += x;
          }
          let index = next();
          let value = data[index] + dpdx(x);
          if !discarded {
            data[index] = value;
          }
          put(&data[0]);
          if !discarded {
            textureStore(image, 0i, vec4<f32>(x));
          }
          let coords = next();
          let value_1 = vec4<f32>(x);
          if !discarded {
            textureStore(image, coords, value_1);
          }
          if discarded {
            discard;
          }
        }
    "#]],
    );
}

#[test]
fn makes_atomics_read_only() {
    let wgsl = "
        @group(0) @binding(0) var<storage, read_write> total: atomic<u32>;
        @fragment fn main(@location(0) x: f32) {
          if fwidth(x) > 1 { discard; }
          atomicStore(&total, atomicAdd(&total, 1));
          _ = atomicCompareExchangeWeak(&total, atomicLoad(&total), 2).exchanged;
        }";
    check(
        DemoteToHelper,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var<storage, read_write> total: atomic<u32>;
        var<private> discarded: bool;

        @fragment
        fn main(@location(0) x: f32) {
          var saved: u32;
          if fwidth(x) > 1.0f {
            discarded = true;
          }
          if !discarded {
            atomicStore(&total, guarded_add_atomic_u32(&total, 1));
          }
          _ = atomicCompareExchangeWeak(&total, save_u32(atomicLoad(&total), &saved), select(2u, saved, discarded)).exchanged;
          if discarded {
            discard;
          }
        }

        fn guarded_add_atomic_u32(pointer: ptr<storage, atomic<u32>, read_write>, value: u32) -> u32 {
          if discarded {
            return atomicLoad(pointer);
          }
          return atomicAdd(pointer, value);
        }

        fn save_u32(value: u32, copy: ptr<function, u32>) -> u32 {
          *copy = value;
          return value;
        }
    "#]],
    );
}

#[test]
fn demotes_every_entry_point_that_shares_a_discard() {
    let wgsl = "
        enable subgroups;
        fn cut() { discard; }
        @fragment fn votes() { cut(); _ = subgroupElect(); }
        @fragment fn plain() { cut(); }";
    check(
        DemoteToHelper,
        wgsl,
        expect![[r#"
        enable subgroups;

        var<private> discarded: bool;

        fn cut() {
          discarded = true;
        }

        @fragment
        fn votes() {
          cut();
          _ = subgroupElect();
          if discarded {
            discard;
          }
        }

        @fragment
        fn plain() {
          cut();
          if discarded {
            discard;
          }
        }
    "#]],
    );
}

#[test]
fn leaves_an_entry_point_that_shares_no_discard() {
    let wgsl = "
        @fragment fn derives(@location(0) x: f32) { discard; _ = dpdy(x); return; }
        @fragment fn plain() { discard; }";
    check(
        DemoteToHelper,
        wgsl,
        expect![[r#"
        var<private> discarded: bool;

        @fragment
        fn derives(@location(0) x: f32) {
          discarded = true;
          _ = dpdy(x);
          if discarded {
            discard;
          }
          return;
        }

        @fragment
        fn plain() {
          discard;
        }
    "#]],
    );
}
