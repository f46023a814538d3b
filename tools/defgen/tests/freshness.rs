//! The committed Rust must be what the `.def` files generate.

use umber_defgen::{Definitions, GENERATED_FOLDER, WGSL_DEF, project_root};

#[test]
fn generated_rust_is_fresh() {
    let root = project_root();
    for file in Definitions::from_file(&root.join(WGSL_DEF)).unwrap().to_rust() {
        let committed = std::fs::read_to_string(root.join(GENERATED_FOLDER).join(file.name));
        let is_fresh = committed.unwrap().lines().eq(file.text.lines());
        assert!(is_fresh, "{} is stale: run `cargo run -p umber-defgen`", file.name);
    }
}
