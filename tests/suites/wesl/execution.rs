//! The programs of `testdata/wesl` give the right values on lavapipe.

use umber::{DiskFiles, Target, Workspace};
use umber_tests::gpu::Shader;
use umber_tests::{corpus, suite, workspace_root};

use crate::spirv_execution::{check_words, gpu, stated_results};

#[test]
fn our_own_programs_give_the_results_that_they_state() {
    let (gpu, workspace) = (gpu(), Workspace::new(DiskFiles::new()));
    let mut roots = corpus::files(&workspace_root().join("testdata/wesl"), ".wesl");
    roots.retain(|(id, _)| !id.contains('/'));
    suite::run("wesl-own-results", 1, roots, |(_, path)| {
        let module =
            workspace.link(path, &Default::default()).module.map_err(|it| it.to_string())?;
        super::check_targets(&module)?;
        let expected = stated_results(&std::fs::read_to_string(path).expect("it is readable"));
        // The WGSL shows whether the names of the output keep the declarations apart.
        let reread = crate::spirv::read(super::wgsl_of(&module)?.as_bytes())?;
        [module, reread].iter().try_for_each(|module| {
            let spirv =
                module.write(Target::Spirv, &Default::default()).map_err(|it| it.to_string())?;
            let shader = Shader::new(spirv.words().expect("SPIR-V is binary").to_vec(), "main");
            check_words(&gpu, shader, Default::default(), &expected)
        })
    });
}
