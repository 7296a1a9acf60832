//! What bundles for Gradescope and PrairieLearn hold, and how they grade once they are installed.

use std::os::unix::fs::symlink;

use serde_json::{Value, json};

use crate::binaries::{RELEASE_FILE, stub};
use crate::packs::SECRET;
use crate::support::*;

const GRADESCOPE: &str = "root/source/run_autograder";

/// Packs with a stub for a program, since the real one is too large to zip in every test.
fn pack(folder: &Folder, platform: &str, out: &str, flags: &[&str]) -> Output {
    folder.write("stub", stub());
    folder.run(&[&["pack", "--for", platform, "--out", out, "--binary", "stub"], flags].concat())
}

fn replace_stub(folder: &Folder, home: &str) {
    folder.write(&format!("{home}/nerode"), format!("#!/bin/sh\nexec '{}' \"$@\"\n", env!("CARGO_BIN_EXE_nerode")));
}

fn unpack_gradescope(folder: &Folder, packed: &Output) {
    assert_eq!(packed.status, 0, "{}", packed.stderr);
    let archive = zip::ZipArchive::new(std::fs::File::open(folder.path("bundle.zip")).unwrap());
    archive.unwrap().extract(folder.path("root/source")).unwrap();
    replace_stub(folder, "root/source");
}

fn install_gradescope(course: &Folder) {
    unpack_gradescope(course, &pack(course, "gradescope", "bundle.zip", &[]));
}

fn install_prairielearn(course: &Folder) -> Output {
    let packed = pack(course, "prairielearn", "root", &[]);
    assert_eq!(packed.status, 0, "{}", packed.stderr);
    replace_stub(course, "root/serverFilesCourse/nerode");
    packed
}

fn script(folder: &Folder, path: &str) -> std::process::Output {
    std::process::Command::new("bash")
        .arg(folder.path(path))
        .env("NERODE_ROOT", folder.path("root"))
        .current_dir(folder.path("root"))
        .output()
        .unwrap()
}

fn graded(folder: &Folder, run_script: &str) -> Value {
    assert!(script(folder, run_script).status.success());
    serde_json::from_str(&folder.read("root/results/results.json")).unwrap()
}

#[test]
fn the_gradescope_bundle_keeps_its_contract() {
    let course = Folder::course(&[("q", SECRET), ("r", "alphabet = ['a']\n[reference]\nfile = 'r.txt'")]);
    course.write("exercises/r.txt", "a*").write("grader.toml", "[defaults]\npoints = 10\n[limits]\nbudget = 20000");
    install_gradescope(&course);
    assert!(
        script(&course, "root/source/setup.sh").status.success()
            && course.read("root/source/run_autograder").starts_with("#!")
    );
    let results = || graded(&course, GRADESCOPE);
    course
        .write("root/submission/q.txt", RIGHT)
        .write("root/submission/r.txt", "a")
        .write("root/submission/notes.pdf", "")
        .write("root/submission/grader.toml", "[defaults]\npoints = 99");
    let first = results();
    let tests: Vec<_> = first["tests"]
        .as_array()
        .unwrap()
        .iter()
        .map(|test| json!([test["number"], test["status"], test["score"], test["max_score"], test["output_format"]]))
        .collect();
    assert_eq!(
        (&first["score"], &first["output_format"], json!(tests)),
        (
            &json!(10.0),
            &json!("text"),
            json!([["1", "passed", 10.0, 10.0, "text"], ["2", "failed", 0.0, 10.0, "text"]])
        )
    );
    assert!(first["output"].as_str().unwrap().contains("notes.pdf"));
    course.write("root/submission/r.txt", "a*|a{9000}");
    assert_eq!(
        (&results()["tests"][1]["score"], &results()["tests"][2]["visibility"]),
        (&Value::Null, &json!("hidden"))
    );
    let setup = script(course.write("root/source/nerode", "\u{7f}ELF"), "root/source/setup.sh");
    assert!(!setup.status.success() && String::from_utf8_lossy(&setup.stderr).contains(RELEASE_FILE));
}

#[test]
fn the_prairielearn_bundle_keeps_its_contract() {
    let course = Folder::course(&[("hw/q", &format!("credit = 'partial'\n{SECRET}")), ("hw/r", SECRET)]);
    install_prairielearn(&course);
    let info: Value = serde_json::from_str(&course.read("root/questions/hw/q/info.json")).unwrap();
    assert_eq!(info["externalGradingOptions"]["entrypoint"], "/grade/tests/run.sh");
    assert!(
        !course.read("root/questions/hw/q/question.html").contains("{{")
            && script(&course, "root/serverFilesCourse/nerode/setup.sh").status.success()
    );
    for (answer, gradable, score) in [
        (RIGHT, true, json!(1.0)),
        ("(a|b)*a", true, json!(0.5)),
        ("(", false, Value::Null),
        ("(a|b)*a|(a|b)*a(a|b){9000}(a|b){9000}(aa|bb){9000}a", false, Value::Null),
    ] {
        course
            .write("root/serverFilesCourse/nerode/course/grader.toml", "[limits]\nbudget = 20000")
            .write("root/student/q.txt", answer);
        let results = graded(&course, "root/questions/hw/q/tests/run.sh");
        assert_eq!(
            (&results["gradable"], &results["score"], results["format_errors"].is_array()),
            (&json!(gradable), &score, !gradable),
            "{answer}"
        );
    }
}

#[test]
fn a_bundle_does_not_need_the_overrides() {
    for manifest in
        ["overrides = 'mine.toml'", "name = “Curly”\noverrides = “mine.toml”\nsubmissions = “../../submission”"]
    {
        let course = Folder::course(&[("q", ENDS_IN_A)]);
        course.write("grader.toml", manifest).write("mine.toml", "format = 1").write("root/submission/q.txt", RIGHT);
        install_gradescope(&course);
        assert!(script(&course, "root/source/setup.sh").status.success(), "{manifest}");
        assert_eq!(graded(&course, GRADESCOPE)["score"], 1.0, "{manifest}");
    }
}

/// Where things are in `work/`, around the course `work/c`, which also has `a.toml` among its exercises.
struct Layout {
    /// The key in `grader.toml`. `@` stands for the absolute path of `work/`, here and in `file`.
    exercises: &'static str,
    /// Where the exercise `q` really is, and the `file` that it names.
    exercise: &'static str,
    file: &'static str,
    /// Where that file really is.
    reference: &'static str,
    /// Each link, and what it points at.
    links: &'static [(&'static str, &'static str)],
}

const PLAIN: Layout = Layout {
    exercises: "exercises",
    exercise: "c/exercises/q.toml",
    file: "../refs/e.txt",
    reference: "c/refs/e.txt",
    links: &[],
};

impl Layout {
    fn make(&self) -> Folder {
        let folder = Folder::new();
        let absolute = |path: &str| path.replace('@', folder.path("work").to_str().unwrap());
        let exercise = format!("alphabet = ['a', 'b']\npoints = 20\nreference.file = '{}'", absolute(self.file));
        folder.write("work/c/grader.toml", format!("exercises = '{}'", absolute(self.exercises)));
        folder.write(&format!("work/{}", self.exercise), exercise);
        folder.write(&format!("work/{}", self.reference), "(a|b)*a");
        for (link, target) in self.links {
            let link = folder.path("work").join(link);
            std::fs::create_dir_all(link.parent().unwrap()).unwrap();
            symlink(target, link).unwrap();
        }
        let exercises = folder.path("work/c").join(absolute(self.exercises));
        std::fs::write(exercises.join("a.toml"), ENDS_IN_A).unwrap();
        assert_eq!(
            folder.json(&["lint", "--course", "work/c"]),
            json!({"format": 1, "exercises": 2, "diagnostics": []})
        );
        folder
    }
}

#[test]
fn a_bundle_grades_as_its_course_does_however_that_is_laid_out() {
    let layouts = [
        PLAIN,
        Layout { exercise: "c/bank/q.toml", links: &[("c/exercises/hw1", "../bank")], ..PLAIN },
        Layout {
            exercise: "bank/q.toml",
            reference: "refs/e.txt",
            links: &[("c/exercises/hw1", "../../bank")],
            ..PLAIN
        },
        Layout { exercise: "bank/q.toml", reference: "refs/e.txt", links: &[("c/exercises", "../bank")], ..PLAIN },
        Layout { exercise: "bank/other.toml", links: &[("c/exercises/q.toml", "../../bank/other.toml")], ..PLAIN },
        Layout { file: "../Others/e.txt", links: &[("c/Others", "refs")], ..PLAIN },
        Layout { reference: "e.txt", links: &[("c/refs/e.txt", "../../e.txt")], ..PLAIN },
        Layout { file: "../refs/../e.txt", reference: "c/e.txt", links: &[("c/refs", "exercises")], ..PLAIN },
        Layout { exercises: "@/c/exercises", ..PLAIN },
        Layout { exercises: "../c/exercises", ..PLAIN },
        Layout { exercises: "./", exercise: "c/q.toml", file: "refs/e.txt", ..PLAIN },
        Layout { exercises: "@/c/a/b", exercise: "c/a/b/q.toml", file: "../../refs/e.txt", ..PLAIN },
        Layout { exercises: "../bank", exercise: "bank/q.toml", reference: "refs/e.txt", ..PLAIN },
        Layout { exercises: "@/bank", exercise: "bank/q.toml", file: "e.txt", reference: "bank/e.txt", ..PLAIN },
    ];
    for (index, layout) in layouts.iter().enumerate() {
        let folder = layout.make();
        unpack_gradescope(&folder, &pack(&folder, "gradescope", "bundle.zip", &["--course", "work/c"]));
        std::fs::remove_dir_all(folder.path("work")).unwrap();
        folder.write("root/submission/a.txt", RIGHT).write("root/submission/q.txt", RIGHT);
        assert!(script(&folder, "root/source/setup.sh").status.success(), "layout {index}");
        assert_eq!(graded(&folder, GRADESCOPE)["score"], 21.0, "layout {index}");
    }
}

#[test]
fn a_file_that_the_bundle_could_not_reach_is_refused() {
    let layouts = [
        Layout { file: "../../e.txt", reference: "e.txt", ..PLAIN },
        Layout { file: "../../c/refs/e.txt", ..PLAIN },
        Layout { file: "@/c/refs/e.txt", ..PLAIN },
        Layout { file: "@/c/exercises/e.txt", reference: "c/exercises/e.txt", ..PLAIN },
    ];
    for layout in layouts {
        let folder = layout.make();
        for platform in ["gradescope", "prairielearn"] {
            let packed = pack(&folder, platform, "out", &["--course", folder.path("work/c").to_str().unwrap()]);
            assert_eq!((packed.status, folder.path("out").exists()), (2, false), "{}", layout.file);
            assert!(packed.stderr.contains("error[not-packed]: `exercises/q.toml` names"), "{}", packed.stderr);
        }
    }
}

#[test]
fn two_files_never_share_a_place_in_the_bundle() {
    let folder = Layout { exercise: "c/bank/q.toml", links: &[("c/exercises/hw1", "../bank")], ..PLAIN }.make();
    folder.write("work/c/exercises/a.toml", "alphabet = ['a', 'b']\nreference.file = 'refs/e.txt'");
    folder.write("work/c/exercises/refs/e.txt", "b*");
    let packed = pack(&folder, "gradescope", "out", &["--course", "work/c"]);
    assert_eq!((packed.status, folder.path("out").exists()), (2, false));
    assert!(packed.stderr.contains("would both be `exercises/refs/e.txt`"), "{}", packed.stderr);
}

#[test]
fn a_course_that_would_fail_on_the_platform_is_refused() {
    let cases: [(&str, &[&str], &str); 2] = [
        ("reference.grammar = 'S -> aS | b | aT'", &[], "does not pass `nerode lint`"),
        ("reference.regex = 'a+b'", &["--plus", "union"], "does not load"),
    ];
    for (reference, flags, fault) in cases {
        let course = Folder::course(&[("q", &format!("alphabet = ['a', 'b']\n{reference}"))]);
        let packed = pack(course.write("out", "the last bundle"), "gradescope", "out", flags);
        assert_eq!((packed.status, course.read("out").as_str()), (2, "the last bundle"), "{reference}");
        assert!(packed.stderr.contains(fault) && packed.stderr.contains("exercises/q.toml:2"), "{}", packed.stderr);
        assert_eq!(packed.stderr.contains("`--plus` does not go into"), !flags.is_empty());
    }
}

#[test]
fn each_question_stands_alone_and_grades_its_own_exercise() {
    let questions = [
        // id, folder, file
        ("q1", "q1", "q1.txt"),
        ("q1-b", "q1-b", "q1-b.txt"),
        ("q1/b", "q1-b-2", "b.txt"),
        ("q1/b/c", "q1-b-c", "c.txt"),
        ("q1/q1", "q1-q1", "q1.txt"),
        ("hw/r", "hw/r", "r.txt"),
        ("-it's, $odd", "-it's, $odd", "-it's, $odd.txt"),
    ];
    let course = Folder::course(&questions.map(|(id, ..)| (id, ENDS_IN_A)));
    assert!(install_prairielearn(&course).stderr.contains("`q1/b` is the question `q1-b-2`"));
    assert!(!course.path("root/questions/q1/b").exists());
    for (id, folder, file) in questions {
        assert!(course.read(&format!("root/questions/{folder}/question.html")).contains(file));
        course.write(&format!("root/student/{file}"), RIGHT);
        let results = graded(&course, &format!("root/questions/{folder}/tests/run.sh"));
        assert_eq!((&results["score"], &results["tests"][0]["name"]), (&json!(1.0), &json!(id)));
        std::fs::remove_dir_all(course.path("root/student")).unwrap();
    }
    // PrairieLearn knows a question by this, so it may never change.
    assert!(course.read("root/questions/hw/r/info.json").contains("da8cfc12-e39b-4692-8cde-74d33ef1ce8e"));
}

#[test]
fn an_id_selects_its_folder_too_but_a_files_name_does_not() {
    let course = Folder::course(&[("q1", ENDS_IN_A), ("q1/b", ENDS_IN_A)]);
    let selected = |arguments: &[&str]| rows(&course.json(&[&["check"], arguments].concat()), &["exercise"]);
    assert_eq!(selected(&["--only", "q1"]), ["q1", "q1/b"]);
    assert_eq!(selected(&["--only", "q1.toml"]), ["q1"]);
    assert_eq!(selected(&["--only", "exercises/q1.toml"]), ["q1"]);
    course.write("answer", RIGHT);
    assert_eq!(selected(&["q1", "answer"]), ["q1"]);
}

#[test]
fn a_questions_text_is_not_taken_for_mathematics() {
    let course = Folder::course(&[("q", &format!("prompt = 'Start with $ and end with $.'\n{ENDS_IN_A}"))]);
    install_prairielearn(&course);
    let page = format!("<page>{}</page>", course.read("root/questions/q/question.html"));
    let page = roxmltree::Document::parse(&page).unwrap();
    let prompt = page.descendants().find(|node| node.text() == Some("Start with $ and end with $."));
    let feedback = page.descendants().find(|node| node.has_tag_name("pl-external-grader-results"));
    for node in [prompt, feedback] {
        assert!(node.unwrap().ancestors().any(|each| each.attribute("class") == Some("mathjax_ignore")));
    }
    assert!(!course.read("root/questions/q/info.json").contains("enabled"));
}

const FAULTY_EXERCISE: &str = "alphabet = ['a']\nreference.regex = 'a*(secret'";

fn assert_blames_the_autograder(results: &Value, is_gradescope: bool) {
    assert!(results["output"].as_str().unwrap().contains("in the autograder, not in your work"), "{results}");
    assert!(!results.to_string().contains("secret"));
    if is_gradescope {
        assert_eq!((&results["score"], &results["tests"][1]["visibility"]), (&json!(0.0), &json!("hidden")));
    } else {
        assert_eq!((&results["gradable"], &results["score"]), (&json!(false), &Value::Null));
    }
}

#[test]
fn a_student_is_told_when_the_autograder_fails() {
    let breakages = [
        ("course/exercises/q.toml", FAULTY_EXERCISE),
        ("course/grader.toml", "secret ="),
        ("nerode", "MZ\0\0"),
        // As the loader ends when glibc is too old, and as a program ends when memory runs out.
        ("nerode", "#!/bin/sh\nexit 1"),
        ("nerode", "#!/bin/sh\nkill -KILL $$"),
    ];
    for (file, content) in breakages {
        let course = Folder::course(&[("q", ENDS_IN_A)]);
        install_gradescope(&course);
        install_prairielearn(&course);
        for (home, run_script) in
            [("source", GRADESCOPE), ("serverFilesCourse/nerode", "root/questions/q/tests/run.sh")]
        {
            course.write("root/submission/q.txt", RIGHT).write("root/student/q.txt", RIGHT);
            course.write(&format!("root/{home}/{file}"), content);
            assert_blames_the_autograder(&graded(&course, run_script), run_script == GRADESCOPE);
        }
    }
}

#[test]
fn check_leaves_results_for_a_platform_even_if_the_course_has_an_error() {
    for (file, content) in [("exercises/q.toml", FAULTY_EXERCISE), ("grader.toml", "secret =")] {
        let course = Folder::course(&[("q", ENDS_IN_A)]);
        let output = course.write(file, content).run(&["check", "--gradescope", "g.json", "--prairielearn", "p.json"]);
        assert!(output.status == 2 && output.stderr.contains("secret"));
        for (name, is_gradescope) in [("g.json", true), ("p.json", false)] {
            assert_blames_the_autograder(&serde_json::from_str(&course.read(name)).unwrap(), is_gradescope);
        }
    }
}
