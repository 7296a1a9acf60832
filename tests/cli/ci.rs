//! Reports for CI, watching, and the generated files.

use std::io::{BufRead, BufReader};

use crate::support::*;

#[test]
fn annotations_are_on_the_right_line_and_students_text_is_no_command() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    course.write("my, work/q.txt", WRONG.replace("q a", "# ::error::\n\"##[error]x\" a -> p\nq a"));
    let output = finish(
        command(&course.path(""), &["check", "--github", "--junit", "junit.xml"])
            .env("GITHUB_STEP_SUMMARY", "summary.md"),
        "",
    );
    let (commands, log) = output.stdout.split_once("::stop-commands::").unwrap();
    let (token, log) = log.split_once('\n').unwrap();
    assert!(commands.starts_with("::error file=my%2C work/q.txt,line=7,col=1,title=q%3A incorrect"), "{commands}");
    assert!(commands.lines().all(|line| line.starts_with("::") && !line.contains("##[")) && log.contains("##["));
    assert!(log.ends_with(&format!("\n::{token}::\n")) && log.matches(token).count() == 1);
    assert!(
        output.status == 1
            && course.read("summary.md").contains("0 of 1 passed")
            && !course.run(&["check", "--json"]).stdout.contains("##[")
    );
    assert!(
        course.read("junit.xml").contains("<testcase classname=\"you\" name=\"q\" file=\"my, work/q.txt\"><failure")
    );
}

/// The file of each annotation at a level, in order.
fn annotated(output: &Output, level: &str) -> Vec<String> {
    let start = format!("::{level} file=");
    let files = output.stdout.lines().filter_map(|line| line.strip_prefix(&start)?.split(',').next());
    files.map(str::to_owned).collect()
}

/// A course with `count` exercises that are all `exercise`, each answered by `answer`; and their ids.
fn alike(count: usize, exercise: &str, answer: &str) -> (Folder, Vec<String>) {
    let course = Folder::course(&[]);
    let ids: Vec<String> = (1..=count).map(|number| format!("q{number:02}")).collect();
    for id in &ids {
        course.write(&format!("exercises/{id}.toml"), exercise).write(&format!("{id}.txt"), answer);
    }
    (course, ids)
}

#[test]
fn an_unreadable_answer_is_annotated_once() {
    for count in [1, 8, 12] {
        let (course, ids) = alike(count, ENDS_IN_A, "(a|");
        let files: Vec<String> = ids.iter().map(|id| format!("{id}.txt")).collect();
        assert_eq!(annotated(&course.run(&["check", "--github"]), "error"), files);
    }
}

#[test]
fn each_exercise_is_annotated_before_any_is_annotated_again() {
    let (course, ids) = alike(8, &format!("one = 1\ntwo = 2\nthree = 3\n{ENDS_IN_A}"), "");
    let files: Vec<String> = ids.iter().cycle().take(10).map(|id| format!("exercises/{id}.toml")).collect();
    assert_eq!(annotated(&course.run(&["lint", "--github"]), "error"), files);

    // Warnings have an allowance of their own.
    let (course, ids) = alike(8, ENDS_IN_A, "start: p\np c -> p\np d -> p\np e -> p");
    let output = course.run(&["check", "--github"]);
    let files: Vec<String> = ids.iter().cycle().take(10).map(|id| format!("{id}.txt")).collect();
    assert_eq!(annotated(&output, "error"), files[..8]);
    assert_eq!(annotated(&output, "warning"), files);
}

#[test]
fn lint_reports_by_paths_in_the_repository() {
    let folder = Folder::new();
    folder
        .write("c/grader.toml", "")
        .write("c/exercises/a.toml", ENDS_IN_A)
        .write("c/exercises/b.toml", format!("\npoint = 1\n{ENDS_IN_A}"));
    let output = folder.run(&["lint", "--course", "c", "--github", "--junit", "junit.xml"]);
    assert!(
        output.stdout.starts_with("::error file=c/exercises/b.toml,line=2,col=1,title=unknown-key::unknown key"),
        "{}",
        output.stdout
    );
    assert!(folder.read("junit.xml").contains("<testsuites name=\"nerode\" tests=\"3\" failures=\"1\" errors=\"0\">"));
}

#[test]
fn watch_checks_again_when_a_file_is_saved() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    let mut child = command(&course.write("q.txt", WRONG).path(""), &["check", "--watch"]).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    let mut next_report = || lines.by_ref().take_while(|line| !line.starts_with("Watching")).collect::<String>();
    let first = next_report();
    course.write("q.txt", RIGHT);
    let second = next_report();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(first.contains("q: incorrect") && second.contains("q: correct"), "{first}{second}");
}

#[test]
fn init_adds_a_workflow_for_either_kind_of_repository() {
    let folder = Folder::new();
    folder.run(&["init", "course"]);
    for (repository, command) in [("course", "lint"), ("student", "check")] {
        assert_eq!(folder.run(&["init", repository, "--workflow", repository]).status, 0);
        let workflow =
            yaml_rust2::YamlLoader::load_from_str(&folder.read(&format!("{repository}/.github/workflows/nerode.yml")))
                .unwrap();
        assert_eq!(workflow[0]["jobs"][command]["steps"][3]["with"]["command"].as_str(), Some(command));
    }
    assert!(!folder.path("student/grader.toml").exists());
}

/// The workflow that `init` writes for a student's repository.
fn workflow(flags: &[&str]) -> String {
    let folder = Folder::new();
    assert_eq!(folder.run(&[&["init", "--workflow", "student"], flags].concat()).status, 0);
    folder.read(".github/workflows/nerode.yml")
}

#[test]
fn a_workflow_that_names_its_nerode_needs_no_variables() {
    for (source, revision) in [("school/nerode", ""), ("school/nerode@1.10", "1.10"), ("school/nerode@a/b", "a/b")] {
        let text = workflow(&["--nerode-repository", source]);
        let workflow = yaml_rust2::YamlLoader::load_from_str(&text).unwrap();
        let checkout = &workflow[0]["jobs"]["check"]["steps"][1]["with"];
        assert_eq!(
            (checkout["repository"].as_str(), checkout["ref"].as_str()),
            (Some("school/nerode"), Some(revision))
        );
        assert!(!text.contains("vars."), "{text}");
    }
    assert!(workflow(&[]).contains("repository: ${{ vars.NERODE_REPOSITORY }}"));

    let folder = Folder::new();
    for source in ["nerode", "a/b/c", "a/b@", "a/b@'", "a/${{ b }}", "git@host:a/b.git"] {
        assert_eq!(folder.run(&["init", "--workflow", "student", "--nerode-repository", source]).status, 2, "{source}");
    }
    assert_eq!(folder.run(&["init", "--nerode-repository", "a/b"]).status, 2);
    assert!(!folder.path(".github").exists());
}

#[test]
fn no_workflow_uses_an_action_that_runs_on_node_20() {
    let first_on_node_24 = [("checkout", 5), ("upload-artifact", 6), ("download-artifact", 7)];
    let own = std::fs::read_to_string(format!("{REPOSITORY}/.github/workflows/ci.yml")).unwrap();
    for text in [own, workflow(&[])] {
        let uses: Vec<_> =
            text.lines().filter_map(|line| line.split_once("uses: actions/")?.1.split_once("@v")).collect();
        assert!(uses.len() >= 2);
        for (action, major) in uses {
            let (_, first) = first_on_node_24.iter().find(|(known, _)| *known == action).expect(action);
            assert!(major.parse::<u32>().unwrap() >= *first, "{action}@v{major}");
        }
    }
}

#[test]
fn completions_and_the_man_page_know_every_flag() {
    assert!(nerode(REPOSITORY, &["completions", "bash"]).stdout.contains("--gradebook"));
    assert!(nerode(REPOSITORY, &["man"]).stdout.contains("\\-\\-gradebook"));
}
