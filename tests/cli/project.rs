//! The project's own rules: imports point down, and the docs are true.

use std::path::{Path, PathBuf};

use crate::support::*;

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

fn text(path: &str) -> String {
    std::fs::read_to_string(Path::new(REPOSITORY).join(path)).unwrap()
}

#[test]
fn imports_point_down_the_layers() {
    const LAYERS: [&[&str]; 7] = [
        &["model"],
        &["regular", "context_free"],
        &["syntax", "draw"],
        &["course"],
        &["grade"],
        &["report", "serve"],
        &["cli", "api"],
    ];
    let source = Path::new(REPOSITORY).join("src");
    for path in files_under(&source).iter().filter(|path| path.extension().is_some_and(|extension| extension == "rs")) {
        let name = path.strip_prefix(&source).unwrap().to_str().unwrap();
        let Some(own) = LAYERS
            .iter()
            .position(|layer| layer.iter().any(|module| name.starts_with(module)))
            .filter(|_| !name.contains("tests"))
        else {
            continue;
        };
        let code = std::fs::read_to_string(path).unwrap();
        for module in LAYERS[own + 1..].concat() {
            assert!(!code.contains(&format!("crate::{module}")), "{name} imports {module}");
        }
    }
}

#[test]
fn every_code_and_limit_is_documented() {
    for (source, page) in [("src/model/code.rs", "docs/diagnostics.md"), ("src/model/limits.rs", "docs/exercises.md")] {
        let (source, page) = (text(source), text(page));
        let names: Vec<&str> =
            source.lines().filter_map(|line| line.split_once(" = \"")?.1.strip_suffix("\",")).collect();
        assert!(names.len() >= 10);
        names.iter().for_each(|name| assert!(page.contains(&format!("`{name}`")), "{name} is not documented"));
    }
}

#[test]
fn the_examples_of_notations_can_be_read() {
    let page = text("docs/notations.md");
    let examples: Vec<&str> =
        page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap().1).collect();
    assert!(examples.len() >= 6);
    for example in examples {
        let output = Folder::new().write("x", example).run(&["info", "x"]);
        assert_eq!(output.status, 0, "{example}{}", output.stderr);
    }
}
