//! `cargo install --git` reads every manifest in the repository, and gives up if more than one package
//! has binaries.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

/// Cargo skips hidden folders and build output.
fn manifests(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found = entries.flat_map(|path| match &*path.file_name().unwrap().to_string_lossy() {
        "Cargo.toml" => vec![path.clone()],
        name if path.is_dir() && name != "target" && !name.starts_with('.') => manifests(&path),
        _ => Vec::new(),
    });
    found.collect()
}

fn binaries(manifest: &Path) -> Vec<String> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1", "--no-deps", "--offline", "--manifest-path"])
        .arg(manifest)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    let targets = packages.flat_map(|package| package["targets"].as_array().unwrap());
    targets
        .filter(|it| it["kind"][0] == "bin")
        .map(|it| it["name"].as_str().unwrap().into())
        .collect()
}

#[test]
fn the_command_is_the_only_binary_in_the_repository() {
    let all = manifests(Path::new(env!("CARGO_MANIFEST_DIR")));
    assert_eq!(
        all.iter().flat_map(|manifest| binaries(manifest)).collect::<Vec<_>>(),
        ["quadrille"]
    );
}
