//! Other projects' shaders: WESL trees, and plain WGSL, which linking must leave as it is.

use std::path::{Path, PathBuf};

use umber::{DiskFiles, LinkOptions, MemoryFiles, Module, Workspace};
use umber_tests::{corpus, suite, workspace_root};

use super::{check_targets, wgsl_of};
use crate::spirv::{contents, read};

const BEVY_CONSTANTS: [(&str, &str); 7] = [
    ("MATERIAL_BIND_GROUP", "3"),
    ("MAX_CASCADES_PER_LIGHT", "4"),
    ("MAX_DIRECTIONAL_LIGHTS", "10"),
    ("MAX_RECT_LIGHTS", "8"),
    ("PER_OBJECT_BUFFER_BATCH_SIZE", "64"),
    ("TONEMAPPING_LUT_TEXTURE_BINDING_INDEX", "18"),
    ("TONEMAPPING_LUT_SAMPLER_BINDING_INDEX", "19"),
];

const BEVY_VARIANTS: [(&str, &str); 3] = [
    ("plain", ""),
    (
        "forward",
        "VERTEX_UVS VERTEX_UVS_A VERTEX_TANGENTS VERTEX_COLORS STANDARD_MATERIAL_NORMAL_MAP
        STANDARD_MATERIAL_CLEARCOAT AVAILABLE_STORAGE_BUFFER_BINDINGS__GE_3
        AVAILABLE_STORAGE_BUFFER_BINDINGS__GE_6 TONEMAP_IN_SHADER TONEMAP_METHOD_TONY_MC_MAPFACE
        SHADOW_FILTER_METHOD_GAUSSIAN DISTANCE_FOG ENVIRONMENT_MAP",
    ),
    ("uniform buffers", "PER_OBJECT_BUFFER_BATCH_SIZE SHADOW_FILTER_METHOD_HARDWARE_2X2"),
];

fn link(workspace: &Workspace, path: &Path, options: &LinkOptions) -> Result<Module, String> {
    workspace.link(path, options).module.map_err(|error| error.to_string())
}

#[test]
fn the_projects_compile_to_every_target() {
    let Some(folder) = corpus::folder("wesl-projects") else { return };
    let workspace = Workspace::new(DiskFiles::new());
    let mut files = corpus::files(&folder, ".wesl");
    files.retain(|(id, _)| !id.starts_with("bevyengine"));
    suite::run("wesl-projects", 1, files, |(id, path)| {
        let mut options = LinkOptions::default();
        // The root in this project's `wesl.toml` is out of date.
        let voxels = "paavohuhtala-voxel-engine/renderer/assets/shaders";
        options.root = id.starts_with(voxels).then(|| folder.join(voxels));
        let module = link(&workspace, path, &options)?;
        let is_root = module.entry_points().next().is_some();
        if is_root { check_targets(&module) } else { wgsl_of(&module).map(drop) }
    });
}

fn bevy_crates() -> Option<PathBuf> {
    Some(corpus::folder("wesl-projects")?.join("bevyengine-bevy/crates"))
}

#[test]
fn every_bevy_file_parses() {
    let Some(folder) = bevy_crates() else { return };
    suite::run("wesl-bevy-syntax", 1, corpus::files(&folder, ".wesl"), |(_, path)| {
        // One file is a template, which the engine fills in before it is WESL.
        let text =
            String::from_utf8_lossy(&contents(path)?).replace("##TEXTURE_FORMAT##", "rgba8unorm");
        let checked = Module::check_wesl_syntax(text.as_bytes(), &Default::default());
        checked.map(drop).map_err(|error| error.to_string())
    });
}

#[test]
fn the_pbr_shader_of_bevy_compiles_to_every_target() {
    let Some(folder) = bevy_crates() else { return };
    let mut shared = LinkOptions::default();
    for entry in std::fs::read_dir(&folder).expect("a readable folder").flatten() {
        shared
            .packages
            .insert(entry.file_name().to_string_lossy().into(), entry.path().join("src"));
    }
    shared
        .defines
        .extend(BEVY_CONSTANTS.map(|(name, value)| (format!("constants::{name}"), value.into())));
    (shared.root, shared.unset_features_false) = (Some(folder.join("bevy_pbr/src")), true);
    let workspace = Workspace::new(DiskFiles::new());
    let variants = BEVY_VARIANTS.map(|(name, flags)| (name.to_owned(), flags));
    suite::run("wesl-bevy-pbr", 1, variants, |(_, flags)| {
        let mut options = shared.clone();
        let flags = flags.split_whitespace().chain(["VERTEX_OUTPUT_INSTANCE_INDEX"]);
        options.features.extend(flags.map(|flag| (flag.into(), true)));
        check_targets(&link(&workspace, &folder.join("bevy_pbr/src/render/pbr.wesl"), &options)?)
    });
}

#[test]
fn linking_leaves_plain_wgsl_as_it_is() {
    let own =
        ["execution", "features", "draw"].map(|name| workspace_root().join("testdata").join(name));
    let folders =
        own.into_iter().chain(["language", "real"].into_iter().filter_map(corpus::folder));
    let workspace = Workspace::new(MemoryFiles::new());
    suite::run(
        "wesl-plain-wgsl",
        7,
        folders.flat_map(|it| corpus::wgsl_files(&it)),
        |(_, path)| {
            let source = contents(path)?;
            let linked = workspace.link_source("main.wesl", &source, &Default::default()).module;
            let (linked, plain) = (linked.map_err(|error| error.to_string())?, read(&source)?);
            let is_same = wgsl_of(&linked).ok() == wgsl_of(&plain).ok();
            if is_same { Ok(()) } else { Err("the two outputs differ".into()) }
        },
    );
}
