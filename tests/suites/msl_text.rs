//! What the MSL says, and what its `Output` tells a host.

use std::collections::BTreeSet;

use expect_test::expect_file;
use umber::{MslSlot, Output, Version, WriteOptions};
use umber_tests::{corpus, suite, workspace_root};

use crate::msl::{METAL, text_with, write};
use crate::spirv::read;

const BOUND: &str = "
    @group(2) @binding(0) var<storage, read_write> late: array<f32>;
    @group(0) @binding(7) var<storage> early: array<f32>;
    @group(0) @binding(1) var<uniform> index: u32;
    @group(1) @binding(0) var image: texture_2d<f32>;
    @group(1) @binding(1) var nearest: sampler;
    var<immediate> uv: vec2f;
    override width = 8;
    @compute @workgroup_size(width, 2) fn main() {
        late[index] = early[index] + textureSampleLevel(image, nearest, uv, 0).x;
    }
    @fragment fn paint() { late[0] = 1; }";

fn written(wgsl: &str, change: impl FnOnce(&mut WriteOptions)) -> Output {
    let mut options = WriteOptions::default();
    change(&mut options);
    write(&read(wgsl.as_bytes()).unwrap(), &options).unwrap()
}

fn slots<const N: usize>(list: [(u32, u32, u32); N]) -> Vec<MslSlot> {
    list.map(|(group, binding, slot)| MslSlot::new(group, binding, slot)).into()
}

#[test]
fn small_shaders_match_their_snapshots() {
    let folder = workspace_root().join("testdata/msl");
    let mut shaders = corpus::wgsl_files(&folder);
    assert!(!shaders.is_empty());
    shaders.push(("stage_io.wgsl".into(), folder.join("../features/stage_io.wgsl")));
    for (name, path) in shaders {
        let msl = text_with(&std::fs::read(path).unwrap(), |_| {}).unwrap();
        expect_file![folder.join(name).with_extension("metal")].assert_eq(&msl);
    }
}

#[test]
fn each_entry_point_has_its_own_slots_in_binding_order() {
    let output = written(BOUND, |_| {});
    let main = output.msl_needs("main").unwrap();
    assert_eq!(main.buffers, slots([(0, 1, 0), (0, 7, 1), (2, 0, 2)]));
    assert_eq!((&main.textures, &main.samplers), (&slots([(1, 0, 0)]), &slots([(1, 1, 0)])));
    assert_eq!((main.immediates_slot, main.sizes_slot), (Some(3), Some(4)));
    assert_eq!(main.sized_buffers, slots([(0, 7, 1), (2, 0, 2)]));
    assert_eq!(main.workgroup_size, Some([8, 2, 1]));

    let paint = output.msl_needs("paint").unwrap();
    assert_eq!(paint.buffers, slots([(2, 0, 0)]));
    assert_eq!((paint.immediates_slot, paint.sizes_slot, paint.workgroup_size), (None, None, None));
    assert_eq!(output.msl_needs("absent"), None);
}

#[test]
fn other_slots_go_around_those_that_the_host_chooses() {
    let output = written(BOUND, |options| {
        options.msl.slots = slots([(2, 0, 0), (1, 0, 127), (1, 1, 15), (9, 9, 1)]);
        (options.msl.immediates_slot, options.msl.sizes_slot) = (Some(2), Some(30));
    });
    let main = output.msl_needs("main").unwrap();
    assert_eq!(main.buffers, slots([(0, 1, 1), (0, 7, 3), (2, 0, 0)]));
    assert_eq!((&main.textures, &main.samplers), (&slots([(1, 0, 127)]), &slots([(1, 1, 15)])));
    assert_eq!((main.immediates_slot, main.sizes_slot), (Some(2), Some(30)));
    let text = output.text().unwrap();
    assert!(text.contains("image [[texture(127)]]") && text.contains("nearest [[sampler(15)]]"));
}

#[test]
fn with_no_bounds_checks_the_host_passes_no_sizes() {
    let output = written(BOUND, |options| options.robust_access = false);
    let main = output.msl_needs("main").unwrap();
    assert_eq!((main.sizes_slot, main.sized_buffers.len()), (None, 0));
}

#[test]
fn the_output_has_a_version_and_its_entry_points_names() {
    let output = written(BOUND, |_| {});
    assert_eq!(output.version(), Some(Version::new(2, 3)));
    let names = ["main", "paint"].map(|name| output.entry_point_name(name));
    assert_eq!(names, [Some("main_1"), Some("paint")]);
    let later = written(BOUND, |options| options.msl.version = Some(Version::new(3, 1)));
    assert_eq!(later.version(), Some(Version::new(3, 1)));
}

/// Each word of the stand-in's headers, and a few more, that WGSL allows as a name.
fn library_words() -> Vec<String> {
    let headers = corpus::files(&workspace_root().join("tests/metal/include"), ".h");
    let mut text = "main umber_array umber_sizes umber_inputs _Bool größe ".to_owned();
    text.extend(headers.iter().map(|(_, path)| std::fs::read_to_string(path).unwrap()));
    let words: BTreeSet<_> = text.split(|it: char| !it.is_alphanumeric() && it != '_').collect();
    let is_name = |word: &&str| read(format!("var<private> {word}: bool;").as_bytes()).is_ok();
    words.into_iter().filter(is_name).map(String::from).collect()
}

#[test]
fn no_name_clashes_with_metal() {
    let words = library_words();
    let words: Vec<_> = words.iter().filter(|&word| word != "bool").collect();
    assert!(words.len() > 300);
    // `$` is the word and `#` is its number. Each form has a declaration, and a use in a function.
    let forms = [
        ("struct", "struct $ { member_: bool }", "var made_# = $();"),
        ("function", "fn $(given_: bool) {}", "$(true);"),
        ("variable", "var<private> $: bool;", "$ = true;"),
        ("member", "struct Holder_# { $: bool }", "var made_# = Holder_#(); made_#.$ = true;"),
        ("local", "", "var $ = true;"),
        ("entry point", "@compute @workgroup_size(1) fn $() {}", ""),
    ];
    let cases = forms.map(|(name, declaration, usage)| (name.to_owned(), (declaration, usage)));
    suite::run("msl-names", 1, cases, |(_, (declaration, usage))| {
        let for_each_word = |form: &str| -> String {
            let fill = |(number, word): (usize, &&String)| {
                form.replace('$', word).replace('#', &number.to_string()) + "\n"
            };
            words.iter().enumerate().map(fill).collect()
        };
        let (declarations, uses) = (for_each_word(declaration), for_each_word(usage));
        let wgsl = format!("{declarations} @fragment fn use_all() {{ {uses} }}");
        METAL.check(&[&text_with(wgsl.as_bytes(), |_| {})?]).remove(0)
    });
}
