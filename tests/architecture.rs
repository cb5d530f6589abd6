//! Holds the source to what `docs/architecture.md` says of it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

const PAGE: &str = include_str!("../docs/architecture.md");

/// The name of each file's layer, its path within `src`, and its text. Unit tests may reach anywhere.
fn sources() -> Vec<(String, PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut pending, mut found) = (vec![root.clone()], Vec::new());
    while let Some(path) = pending.pop() {
        if path.file_stem().is_some_and(|stem| stem == "tests") {
            continue;
        } else if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let within = path.strip_prefix(&root).unwrap().to_owned();
            let layer = within.with_extension("").iter().next().unwrap().display().to_string();
            found.push((layer, within, fs::read_to_string(&path).unwrap()));
        }
    }
    found.retain(|(layer, ..)| layer != "lib" && layer != "main");
    found
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|w| !w.is_empty())
}

/// The words that stand between backquotes.
fn quoted(text: &str) -> BTreeSet<&str> {
    text.split('`').skip(1).step_by(2).flat_map(words).collect()
}

/// What follows each `crate::` outside comments: one word, or all of a group.
fn reached(text: &str) -> impl Iterator<Item = &str> {
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    code.flat_map(|line| line.split("crate::").skip(1)).flat_map(|path| {
        match path.strip_prefix('{') {
            Some(group) => words(group.split('}').next().unwrap()).collect(),
            None => Vec::from_iter(words(path).next()),
        }
    })
}

#[test]
fn each_layer_uses_just_what_its_row_lists_and_that_stands_above_it() {
    let table = PAGE.split("## ").find(|section| section.starts_with("Layers")).unwrap();
    let rows = table.lines().filter(|line| line.starts_with("| `"));
    let (sources, mut listed) = (sources(), BTreeSet::new());
    for cells in rows.map(|row| row.split('|').collect::<Vec<_>>()) {
        let (layer, allowed) = (quoted(cells[1]).pop_first().unwrap(), quoted(cells[3]));
        let files = sources.iter().filter(|file| file.0 == layer);
        let used = files.flat_map(|file| reached(&file.2)).filter(|&other| other != layer);
        assert_eq!(used.collect::<BTreeSet<_>>(), allowed, "what `{layer}` uses");
        assert!(allowed.is_subset(&listed), "`{layer}` uses a later layer");
        listed.insert(layer);
    }
    assert_eq!(listed, sources.iter().map(|file| &*file.0).collect());
}

#[test]
fn only_the_front_ends_and_their_clients_name_a_language() {
    for (layer, path, text) in sources() {
        let named = words(&text).find(|word| ["LEXOR", "Square", "Lucas", "luseed"].contains(word));
        assert!(
            named.is_none() || ["lang", "api", "cli"].contains(&&*layer),
            "{path:?}: {named:?}"
        );
    }
}

#[test]
fn only_the_jit_uses_cranelift() {
    let users = sources().into_iter().filter(|file| file.2.contains("cranelift_"));
    assert_eq!(Vec::from_iter(BTreeSet::from_iter(users.map(|file| file.0))), ["jit"]);
}

#[test]
fn unsafe_is_allowed_where_the_page_says() {
    let allowing = sources().into_iter().filter(|file| file.2.contains("allow(unsafe_code"));
    let expected = [
        "cli/process.rs",
        "cli/stop.rs",
        "engine/session.rs",
        "interp/mod.rs",
        "jit/mod.rs",
        "runtime/mod.rs",
    ];
    assert_eq!(
        BTreeSet::from_iter(allowing.map(|file| file.1)),
        expected.map(PathBuf::from).into()
    );
}

#[test]
fn each_language_s_folder_has_the_same_parts() {
    for language in ["lexor", "square", "lucas", "luseed"] {
        let folder = Path::new("lang").join(language);
        let files = sources().into_iter().filter(|file| file.1.starts_with(&folder));
        let part = |path: &Path| {
            path.strip_prefix(&folder).unwrap().iter().next().unwrap().display().to_string()
        };
        let (mut parts, mut styles) = (BTreeSet::new(), Vec::new());
        for (_, path, text) in files {
            styles.extend(text.contains(" STYLE: Style").then(|| part(&path)));
            parts.insert(part(&path));
        }
        assert_eq!(
            Vec::from_iter(parts),
            ["ast.rs", "check", "hints", "mod.rs", "parse"],
            "{language}"
        );
        assert_eq!(styles, ["mod.rs"], "{language}");
    }
}

#[test]
fn the_files_of_a_front_end_import_each_other_in_no_circle() {
    let mut imports = BTreeMap::new();
    for (_, path, text) in
        sources().into_iter().filter(|file| file.0 == "lang" && !file.1.ends_with("mod.rs"))
    {
        let named = text.lines().filter_map(|line| words(line.strip_prefix("use super::")?).next());
        let siblings = named.map(|name| path.with_file_name(name).with_extension("rs"));
        imports.insert(path.clone(), siblings.collect::<Vec<_>>());
    }
    // Takes away the files that import none of the others, until only circles and their users are left.
    loop {
        let left: BTreeSet<_> = imports.keys().cloned().collect();
        imports.retain(|_, siblings| siblings.iter().any(|sibling| left.contains(sibling)));
        if imports.len() == left.len() {
            break;
        }
    }
    assert!(imports.is_empty(), "{:#?}", imports.keys());
}

/// rustfmt leaves a whole statement alone if one line of it cannot be made to fit.
#[test]
fn no_line_is_too_long_for_rustfmt() {
    let mut long = Vec::new();
    for (_, path, text) in sources() {
        let code =
            text.lines().enumerate().filter(|(_, line)| !line.trim_start().starts_with("//"));
        long.extend(
            code.filter(|(_, line)| line.chars().count() > 100)
                .map(|(at, _)| format!("{}:{}", path.display(), at + 1)),
        );
    }
    assert_eq!(long, [""; 0]);
}
