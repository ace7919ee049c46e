//! Copies the shaders without their comments and indentation, which every page would download.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

const SHADERS: &str = "../../shaders";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={SHADERS}");
    let out_dir = env::var("OUT_DIR")?;
    for entry in fs::read_dir(SHADERS)? {
        let entry = entry?;
        let mut stripped = String::new();
        for line in fs::read_to_string(entry.path())?.lines().map(str::trim) {
            if !line.is_empty() && !line.starts_with("//") {
                stripped.push_str(line);
                stripped.push('\n');
            }
        }
        fs::write(Path::new(&out_dir).join(entry.file_name()), stripped)?;
    }
    Ok(())
}
