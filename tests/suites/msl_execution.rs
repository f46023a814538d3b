//! Compute shaders give the right values through MSL and clang, with no undefined behaviour.

use umber::{MslSlot, WriteOptions};
use umber_tests::corpus::{self, execution};
use umber_tests::gpu::{Buffers, Resource, Resources};
use umber_tests::metal::{self, Job};
use umber_tests::suite::{self, Case};
use umber_tests::to_bytes;

use crate::msl::{BATCH, METAL, write};
use crate::spirv::read;
use crate::spirv_execution::{
    Stated, compare_words, counting, own_shaders, reports, with_stated_buffers,
};

/// A job, and which resource is in each of its slots.
struct Bound {
    job: Job,
    slots: Vec<MslSlot>,
}

/// Writes the entry point that `options` name, and binds just what the output asks for.
fn bind(
    wgsl: &str,
    options: &WriteOptions,
    resources: &Resources,
    workgroups: [u32; 3],
) -> Result<Bound, String> {
    let output = write(&read(wgsl.as_bytes())?, options)?;
    let name = options.entry_point.as_deref().expect("an entry point is chosen");
    let needs = output.msl_needs(name).expect("the entry point is written");
    let bytes = |slot: &MslSlot| match &resources.bindings[&(slot.group, slot.binding)] {
        Resource::Uniform(bytes) | Resource::Storage(bytes) => bytes,
        _ => panic!("only buffers can be bound"),
    };
    let sizes: Vec<_> = needs.sized_buffers.iter().map(|it| bytes(it).len() as u32).collect();
    let mut buffers: metal::Buffers =
        needs.buffers.iter().map(|it| (it.slot, bytes(it).clone())).collect();
    buffers.extend(needs.sizes_slot.map(|slot| (slot, to_bytes(&sizes))));
    buffers.extend(needs.immediates_slot.map(|slot| (slot, resources.push_constants.clone())));
    let job = Job {
        msl: output.text().expect("MSL is text").into(),
        entry: output.entry_point_name(name).expect("the entry point is written").into(),
        workgroup_size: needs.workgroup_size.expect("it is a kernel"),
        workgroups,
        buffers,
    };
    Ok(Bound { job, slots: needs.buffers.clone() })
}

/// Runs a suite in which each case is dispatched, and then has its buffers checked.
fn run_all<C: Case>(
    name: &str,
    stride: usize,
    cases: impl Iterator<Item = C> + Send,
    bind: impl Fn(&C) -> Result<Bound, String> + Sync,
    check: impl Fn(&C, Buffers) -> Result<(), String> + Sync,
) {
    suite::run_in_batches(name, stride, BATCH, cases, bind, |batch| {
        let results = METAL.run(&batch.iter().map(|(_, bound)| &bound.job).collect::<Vec<_>>());
        let verdicts = batch.iter().zip(results).map(|((case, bound), result)| {
            let result = result?;
            let buffer = |it: &MslSlot| ((it.group, it.binding), result[&it.slot].clone());
            check(case, bound.slots.iter().map(buffer).collect())
        });
        verdicts.collect()
    });
}

pub(crate) fn check_stated(
    name: &str,
    stride: usize,
    cases: impl Iterator<Item = Stated> + Send,
    mut options: WriteOptions,
) {
    options.entry_point = Some("main".into());
    let bind = |(_, (wgsl, expected)): &Stated| {
        let immediates = Resources { push_constants: counting(16), ..Default::default() };
        bind(wgsl, &options, &with_stated_buffers(immediates, expected), [1; 3])
    };
    run_all(name, stride, cases, bind, |(_, (_, expected)), buffers| {
        compare_words(&buffers, expected)
    });
}

#[test]
fn our_own_shaders_give_the_results_that_they_state() {
    check_stated("msl-own-results", 1, own_shaders(), WriteOptions::default());
}

#[test]
fn the_results_are_the_same_in_slots_that_the_host_chooses() {
    let mut options = WriteOptions::default();
    options.msl.slots = vec![MslSlot::new(0, 0, 30), MslSlot::new(0, 2, 0)];
    (options.msl.immediates_slot, options.msl.sizes_slot) = (Some(1), Some(17));
    check_stated("msl-chosen-slots", 1, own_shaders(), options);
}

#[test]
fn the_reports_give_the_results_that_they_state() {
    let Some(cases) = reports() else { return };
    check_stated("msl-reports", 1, cases, WriteOptions::default());
}

#[test]
fn the_vectors_give_the_values_that_they_allow() {
    let Some(folder) = corpus::folder("execution") else { return };
    let bind = |vector: &execution::Vector| {
        let mut options = WriteOptions::default();
        options.entry_point = Some(vector.entry.clone());
        options.overrides.extend(vector.constants.clone());
        bind(&vector.wgsl, &options, &vector.job(Vec::new()).resources, vector.workgroups)
    };
    run_all("msl-execution", 13, execution::vectors(&folder), bind, |vector, mut buffers| {
        // A buffer that the shader does not use stays as it was.
        for (binding, resource) in vector.job(Vec::new()).resources.bindings {
            if let Resource::Storage(bytes) = resource {
                buffers.entry(binding).or_insert(bytes);
            }
        }
        vector.check(&buffers)
    });
}
