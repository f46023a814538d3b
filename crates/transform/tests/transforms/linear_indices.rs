//! `LinearIndices`.

use expect_test::expect;
use umber_transform::LinearIndices;

use crate::check;

#[test]
fn computes_parameters_and_reuses_inputs() {
    let wgsl = "
        struct In { @builtin(num_workgroups) groups: vec3u }
        @compute @workgroup_size(8, 4, 2) fn main(
          @builtin(global_invocation_index) invocation: u32,
          in: In,
          @builtin(workgroup_index) group: u32,
          @builtin(workgroup_id) id: vec3u,
        ) { _ = invocation + group; }";
    check(
        LinearIndices,
        wgsl,
        expect![[r#"
        struct In {
          @builtin(num_workgroups) groups: vec3<u32>,
        }

        @compute @workgroup_size(8, 4, 2)
        fn main(in: In, @builtin(workgroup_id) id: vec3<u32>, @builtin(global_invocation_id) global_invocation_id: vec3<u32>) {
          let invocation = global_invocation_id.x + in.groups.x * 8u * (global_invocation_id.y + in.groups.y * 4u * global_invocation_id.z);
          let group = id.x + in.groups.x * (id.y + in.groups.y * id.z);
          _ = invocation + group;
        }
    "#]],
    );
}

#[test]
fn rebuilds_a_struct_from_its_inputs() {
    let wgsl = "
        struct In {
          @builtin(global_invocation_index) index: u32,
          @builtin(global_invocation_id) id: vec3u,
          @builtin(local_invocation_index) local: u32,
        }
        fn work(in: In) {}
        @compute @workgroup_size(8) fn main(in: In) { work(in); }";
    check(
        LinearIndices,
        wgsl,
        expect![[r#"
        struct In {
          @builtin(global_invocation_index) index: u32,
          @builtin(global_invocation_id) id: vec3<u32>,
          @builtin(local_invocation_index) local: u32,
        }

        fn work(in: In) {}

        @compute @workgroup_size(8)
        fn main(@builtin(global_invocation_id) global_invocation_id: vec3<u32>, @builtin(num_workgroups) num_workgroups: vec3<u32>, @builtin(local_invocation_index) local_invocation_index: u32) {
          let in = In(global_invocation_id.x + num_workgroups.x * 8u * (global_invocation_id.y + num_workgroups.y * global_invocation_id.z), global_invocation_id, local_invocation_index);
          work(in);
        }
    "#]],
    );
}
