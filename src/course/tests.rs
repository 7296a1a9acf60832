//! The seam between courses and kinds, tried with a kind that is no language.

use super::{Course, schema};
use crate::exercise::{Flags, PackRequest, STARTER_LINE, Verdict, terms};
use crate::model::Limits;
use crate::testing::*;

const LENGTH: &str = "answer = 'length'\nmeasured = 'abc'\npoints = 4";

/// Each problem of one exercise in a course with `manifest`, as its message and its help.
fn problems(manifest: &str, exercise: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("exercises")).unwrap();
    std::fs::write(folder.path().join("grader.toml"), manifest).unwrap();
    std::fs::write(folder.path().join("exercises/q.toml"), exercise).unwrap();
    let course = Course::open(folder.path(), Flags::default()).unwrap();
    let (_, problems) = course.load(&course.list().unwrap());
    problems.into_iter().map(|problem| format!("{}: {}", problem.message, problem.help.unwrap_or_default())).collect()
}

#[test]
fn another_kind_is_loaded_judged_and_packed() {
    let original = exercise(LENGTH);
    let request = PackRequest { salt: None, level: original.feedback, limits: &Limits::default() };
    let mut keys = terms::packed(&original);
    keys.extend(original.question.pack(&request, &mut Vec::new()).unwrap());

    for exercise in [exercise(&keys.to_string()), original] {
        assert_eq!(exercise.prompt.as_deref(), Some("How long is abc?"));
        assert_eq!(exercise.score(&grade(&exercise, "3")), Some(4.0));
        assert_eq!(grade(&exercise, "2").verdict, Verdict::Incorrect);
        assert_eq!(grade(&exercise, &format!("# {STARTER_LINE}")).verdict, Verdict::Missing);
    }
}

#[test]
fn a_key_of_another_kind_is_an_error_unless_it_is_a_default() {
    assert_eq!(
        problems("", &format!("{LENGTH}\nmax_states = 3")),
        ["unknown key `max_states` in an exercise: it does not apply where `answer` is `length`"]
    );
    assert_eq!(problems("[defaults]\nmax_states = 3\nmeasured = 'a'", LENGTH), [""; 0]);
    assert_eq!(problems("", "answer = 'length'"), ["this exercise has no `measured`: "]);
}

#[test]
fn a_key_at_the_top_is_told_its_heading() {
    let right = "alphabet = ['a']\nreference.regex = 'a'";
    for (key, heading) in [("regex", "reference"), ("accept", "examples"), ("round", "partial")] {
        assert_eq!(
            problems("", &format!("{key} = 'a'\n{right}")),
            [format!("unknown key `{key}` in an exercise: this key belongs under `[{heading}]`")]
        );
    }
}

#[test]
fn every_kinds_answers_and_keys_are_known() {
    let misspelt = "`lenght` is not a value of `answer`: did you mean `length`?".to_owned();
    let found = problems("", "answer = 'lenght'\nmeasured = 'a'");
    assert!(found.contains(&misspelt) && !found.iter().any(|problem| problem.contains("unknown key")), "{found:?}");
    let schema = schema::exercise();
    assert!(schema["properties"]["answer"]["enum"].as_array().unwrap().contains(&"length".into()));
    assert_eq!(schema["properties"]["measured"]["description"], "The word to measure.");
}
