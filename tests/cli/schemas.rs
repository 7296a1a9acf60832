//! `nerode schema`: an editor that goes by it agrees with `lint`, and the manual lists the same keys.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use jsonschema::Validator;
use serde_json::{Value, json};

use crate::support::*;

fn schema(subject: &str) -> Value {
    nerode(REPOSITORY, &["schema", subject]).json()
}

fn validator(subject: &str) -> Validator {
    jsonschema::validator_for(&schema(subject)).unwrap()
}

fn parsed(path: impl AsRef<Path>) -> Value {
    toml::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

fn toml_files(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { toml_files(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "toml")).collect()
}

/// The path of each key that a schema knows, such as `["partial", "words"]`.
fn key_paths(schema: &Value) -> Vec<Vec<String>> {
    // Of a list's two spellings the first is the lone item. An automaton's own keys are a notation's, and left open.
    let table = schema["anyOf"].get(0).unwrap_or(schema);
    let mut paths = Vec::new();
    if table["additionalProperties"] == false {
        for (name, inner) in table["properties"].as_object().unwrap() {
            paths.push(vec![name.clone()]);
            paths.extend(key_paths(inner).into_iter().map(|path| [vec![name.clone()], path].concat()));
        }
    }
    paths
}

/// Values of each type, and on either side of each bound.
fn sample_values() -> Vec<Value> {
    let scalars = json!([-1, 0, 1e-7, 0.5, 1, 5, 33, 1000, 1001, 2001, 1_000_000, 2_000_000, 3_000_000_000_u64, true]);
    let others =
        json!(["a", "hint", "dfa", "unlimited", [], ["a"], ["a", "a"], ["a", 1], [["a"]], [true], {}, { "x": 1 }]);
    [scalars, others].iter().flat_map(|list| list.as_array().unwrap().clone()).collect()
}

fn with(mut file: Value, path: &[String], value: &Value) -> Value {
    *path.iter().fold(&mut file, |table, key| &mut table[key]) = value.clone();
    file
}

/// A schema may refuse nothing that `lint` takes. It may let through only what needs more than a value's shape
/// to see, so it must refuse whatever `lint` says "must be" otherwise.
fn disagreement(validator: &Validator, file: &Value, errors: &[&str]) -> Option<String> {
    let needs_context = ["less than the exercise's", "as `nerode pack", "a table, or a transition list"];
    let is_misshapen = |error: &&str| {
        (error.contains(" must be ") && !needs_context.iter().any(|words| error.contains(words)))
            || error.contains("is not a value of")
            || error.contains("in the alphabet twice")
    };
    let is_valid = validator.is_valid(file);
    let disagrees = if is_valid { errors.iter().any(is_misshapen) } else { errors.is_empty() };
    disagrees.then(|| format!("{file}: the schema says {is_valid}, and lint {errors:?}"))
}

fn errors_in<'a>(lint: &'a Value, file: &str) -> Vec<&'a str> {
    let diagnostics = lint["diagnostics"].as_array().unwrap().iter();
    let errors = diagnostics.filter(|diagnostic| diagnostic["severity"] == "error" && diagnostic["file"] == file);
    errors.map(|error| error["message"].as_str().unwrap()).collect()
}

#[test]
fn the_schema_and_lint_agree_on_every_key_of_an_exercise() {
    let course = Folder::course(&[]);
    let mut files = Vec::new();
    for path in key_paths(&schema("exercise")) {
        let mut base = json!({ "alphabet": ["a", "b"], "reference": { "regex": "a" } });
        match path[0].as_str() {
            "mistakes" => base["mistakes"] = json!({ "message": "m", "regex": "b" }),
            "sealed" => base["sealed"] = json!({ "salt": "s", "hash": "h" }),
            _ => {}
        }
        for value in sample_values() {
            let name = format!("exercises/{}.toml", files.len());
            let file = with(base.clone(), &path, &value);
            course.write(&name, toml::to_string(&file).unwrap());
            files.push((name, file));
        }
    }
    let lint = course.json(&["lint"]);
    let validator = validator("exercise");
    let faults: Vec<String> =
        files.iter().filter_map(|(name, file)| disagreement(&validator, file, &errors_in(&lint, name))).collect();
    assert_eq!(faults.join("\n"), "");

    let taken = files.iter().filter(|(name, _)| errors_in(&lint, name).is_empty()).count();
    assert!(taken > 100 && files.len() - taken > 1000, "{taken} of {}", files.len());
}

#[test]
fn the_schemas_and_lint_agree_on_the_keys_of_a_course_and_its_overrides() {
    let entry = json!({ "override": { "group": "g", "comment": "c" } });
    for (subject, name, base) in [("course", "grader.toml", json!({})), ("overrides", "overrides.toml", entry)] {
        let course = Folder::course(&[("q", ENDS_IN_A)]);
        let validator = validator(subject);
        // The keys under `[defaults]` are an exercise's.
        let paths = key_paths(&schema(subject)).into_iter().filter(|path| path.len() == 1 || path[0] != "defaults");
        for path in paths {
            for value in sample_values() {
                let file = with(base.clone(), &path, &value);
                let lint = course.write(name, toml::to_string(&file).unwrap()).json(&["lint"]);
                assert_eq!(disagreement(&validator, &file, &errors_in(&lint, name)), None);
            }
        }
    }
}

#[test]
fn the_schema_has_the_bounds_and_the_lists_of_references() {
    let validator = validator("exercise");
    for (text, is_valid) in [
        ("reference.regex = ['a*', 'a*a*']", true),
        ("min_checked_length = 1000", true),
        ("min_checked_length = 5000", false),
        ("partial.words = 5", false),
        ("answer = 'dfas'", false),
    ] {
        assert_eq!(validator.is_valid(&toml::from_str::<Value>(text).unwrap()), is_valid, "{text}");
    }
}

#[test]
fn the_schemas_take_every_shipped_and_packed_file() {
    let folder = Folder::new();
    for flags in [&["--out", "open"][..], &["--out", "sealed", "--sealed"]] {
        let packed = folder.run(&[&["pack", "--course", REPOSITORY, "--for", "students"], flags].concat());
        assert_eq!(packed.status, 0, "{}", packed.stderr);
    }
    let (course, exercise) = (validator("course"), validator("exercise"));
    for root in [PathBuf::from(REPOSITORY), folder.path("open"), folder.path("sealed")] {
        assert!(course.is_valid(&parsed(root.join("grader.toml"))));
        let files = toml_files(&root.join("exercises"));
        assert!(files.len() > 10);
        for file in files {
            assert!(exercise.is_valid(&parsed(&file)), "{}", file.display());
        }
    }
}

#[test]
fn the_schema_of_results_takes_a_classs() {
    let validator = validator("results");
    let mut results = nerode(REPOSITORY, &["grade", "--json", "--feedback", "solution", "--budget", "3000000"]).json();
    assert!(validator.is_valid(&results));
    results["results"][0]["verdict"] = "fine".into();
    assert!(!validator.is_valid(&results));
}

#[test]
fn the_manuals_table_has_each_key_of_an_exercise_and_each_of_its_values() {
    let page = std::fs::read_to_string(format!("{REPOSITORY}/docs/exercises.md")).unwrap();
    let (_, section) = page.split_once("## An exercise").unwrap();
    let (_, table) = section.split_once("|---|---|---|\n").unwrap();
    let schema = schema("exercise");

    let mut listed = BTreeSet::new();
    for row in table.lines().take_while(|line| line.starts_with('|')) {
        let key = row.split('`').nth(1).unwrap().trim_matches(['[', ']']);
        assert!(listed.insert(key), "{key} has two rows");
        let value = &schema["properties"][key];
        let choices = value["anyOf"].get(0).unwrap_or(value)["enum"].as_array().into_iter().flatten();
        let inner_keys = key_paths(value).into_iter().map(|path| path[0].clone());
        // A row may leave its values to the page that it links to.
        let linked = row.split_once("](").map(|(_, link)| link.split(['#', ')']).next().unwrap());
        let linked = match linked {
            Some("") => page.clone(),
            Some(file) => std::fs::read_to_string(format!("{REPOSITORY}/docs/{file}")).unwrap(),
            None => String::new(),
        };
        for word in choices.map(|choice| choice.as_str().unwrap().to_owned()).chain(inner_keys) {
            let quoted = format!("`{word}`");
            assert!(row.contains(&quoted) || linked.contains(&quoted), "{key} does not give {word}");
        }
    }
    assert_eq!(listed, schema["properties"].as_object().unwrap().keys().map(String::as_str).collect());
}
