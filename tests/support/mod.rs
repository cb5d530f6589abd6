//! What the test harnesses share.

use std::fs;
use std::path::{Path, PathBuf};

use quadrille::Language;

/// The programs under `folder`, in order. Folders named `modules` hold imports, and are left out.
pub fn programs(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let mut found = Vec::new();
    for path in paths {
        if path.is_dir() && !path.ends_with("modules") {
            found.extend(programs(&path));
        } else if Language::from_path(&path).is_some() {
            found.push(path);
        }
    }
    found
}

/// The folder from which the program at `path` imports.
#[allow(dead_code, reason = "not every harness runs what it finds")]
pub fn import_folder(path: &Path) -> PathBuf {
    Some(path.with_file_name("modules"))
        .filter(|modules| modules.is_dir())
        .unwrap_or(path.with_file_name(""))
}

/// The name of the test for the program at `path` under `root`.
#[allow(dead_code, reason = "not every harness names its tests")]
pub fn test_name(path: &Path, root: &Path) -> String {
    path.strip_prefix(root).unwrap().with_extension("").to_string_lossy().into_owned()
}
