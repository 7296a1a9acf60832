//! The docs are true.

use std::path::Path;

use crate::support::*;

fn text(path: &str) -> String {
    std::fs::read_to_string(Path::new(REPOSITORY).join(path)).unwrap()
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
