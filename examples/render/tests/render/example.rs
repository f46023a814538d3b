//! The example, as a user runs it.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;
use std::process::Command;

fn pixels(path: &Path) -> Vec<u8> {
    let mut png = png::Decoder::new(BufReader::new(File::open(path).unwrap())).read_info().unwrap();
    let mut pixels = vec![0; png.output_buffer_size().unwrap()];
    png.next_frame(&mut pixels).unwrap();
    pixels
}

#[test]
fn it_draws_the_picture_in_the_readme() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lake.png");
    assert!(Command::new(env!("CARGO_BIN_EXE_render")).arg(&path).status().unwrap().success());

    let drawn = pixels(&path);
    let shown = pixels(&Path::new(env!("CARGO_MANIFEST_DIR")).join("lake.png"));
    assert_eq!(drawn.len(), shown.len());
    // Versions of the driver may round the edge of a ridge differently.
    let different = drawn.iter().zip(&shown).filter(|(a, b)| a.abs_diff(**b) > 4).count();
    assert!(different < drawn.len() / 200, "{different} values differ");
}
