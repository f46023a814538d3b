//! Compute shaders give the right values through HLSL, DXC's `-spirv` and lavapipe.

use umber::WriteOptions;
use umber_tests::corpus::{self, execution};
use umber_tests::gpu::{Dispatch, Resource, Resources};
use umber_tests::{suite, to_bytes};

use crate::hlsl::{HOST_SET, dxc, through_dxc};
use crate::spirv_execution::{Stated, check_words, counting, gpu, own_shaders, reports};

fn with_dispatch_size(resources: Resources, [x, y, z]: [u32; 3]) -> Resources {
    resources.with(HOST_SET, 2, Resource::Uniform(to_bytes(&[x, y, z, 0])))
}

pub(crate) fn check_stated(name: &str, stride: usize, cases: impl Iterator<Item = Stated> + Send) {
    let (dxc, gpu) = (dxc(), gpu());
    suite::run(name, stride, cases, |(_, (wgsl, expected))| {
        let mut options = WriteOptions::default();
        options.entry_point = Some("main".into());
        let immediates = Resources::default().with(HOST_SET, 0, Resource::Uniform(counting(16)));
        let host_data = with_dispatch_size(immediates, [1; 3]);
        check_words(&gpu, through_dxc(&dxc, wgsl, options)?, host_data, expected)
    });
}

#[test]
fn our_own_shaders_give_the_results_that_they_state() {
    check_stated("hlsl-own-results", 1, own_shaders());
}

#[test]
fn the_reports_give_the_results_that_they_state() {
    reports().into_iter().for_each(|cases| check_stated("hlsl-reports", 1, cases));
}

#[test]
fn the_vectors_give_the_values_that_they_allow() {
    let Some(folder) = corpus::folder("execution") else { return };
    let (dxc, gpu) = (dxc(), gpu());
    suite::run("hlsl-execution", 23, execution::vectors(&folder), |vector| {
        let mut options = WriteOptions::default();
        options.entry_point = Some(vector.entry.clone());
        options.overrides.extend(vector.constants.clone());
        let shader = through_dxc(&dxc, &vector.wgsl, options)?;
        let job = vector.job(Vec::new());
        let resources = with_dispatch_size(job.resources, job.workgroups);
        vector.check(&gpu.dispatch(Dispatch { shader, resources, ..job })?)
    });
}
