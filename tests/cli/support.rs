//! A scratch folder to run Nerode in.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub const REPOSITORY: &str = env!("CARGO_MANIFEST_DIR");
pub const ENDS_IN_A: &str = "alphabet = ['a', 'b']\n[reference]\nregex = '(a|b)*a'\n";
pub const RIGHT: &str = "start: p\naccept: q\np a -> q\np b -> p\nq a -> q\nq b -> p\n";
pub const WRONG: &str = "start: p\naccept: q\np a -> q\np b -> p\nq a -> p\nq b -> p\n";

pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("not JSON: {}{}", self.stdout, self.stderr))
    }
}

pub fn command(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_nerode"));
    command
        .current_dir(folder)
        .args(arguments)
        .env_remove("CLICOLOR_FORCE")
        .env_remove("GITHUB_STEP_SUMMARY")
        .env_remove("GITHUB_ACTIONS")
        .env_remove("GITHUB_WORKSPACE")
        .env("NO_COLOR", "1");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn finish(command: &mut Command, input: &str) -> Output {
    let mut child = command.spawn().unwrap();
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let done = child.wait_with_output().unwrap();
    Output {
        status: done.status.code().unwrap(),
        stdout: String::from_utf8(done.stdout).unwrap(),
        stderr: String::from_utf8(done.stderr).unwrap(),
    }
}

pub fn nerode(folder: impl AsRef<Path>, arguments: &[&str]) -> Output {
    finish(&mut command(folder.as_ref(), arguments), "")
}

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A course whose class is in `class/`, with an exercise for each id and text.
    pub fn course(exercises: &[(&str, &str)]) -> Self {
        let folder = Self::new();
        folder.write("grader.toml", "format = 1\nsubmissions = 'class'\n[defaults]\npoints = 10\n");
        std::fs::create_dir(folder.path("class")).unwrap();
        exercises.iter().for_each(|(id, text)| _ = folder.write(&format!("exercises/{id}.toml"), text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn run(&self, arguments: &[&str]) -> Output {
        nerode(self.0.path(), arguments)
    }

    pub fn json(&self, arguments: &[&str]) -> Value {
        self.run(&[arguments, &["--json"]].concat()).json()
    }

    /// The result of checking `answer` against the exercise `q`.
    pub fn check(&self, answer: impl AsRef<[u8]>, flags: &[&str]) -> Value {
        self.write("answer", answer).json(&[&["check", "q", "answer"], flags].concat())["results"][0].clone()
    }
}

pub fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap()).collect()
}

pub fn codes(result: &Value) -> Vec<&str> {
    result["diagnostics"].as_array().unwrap().iter().map(|each| each["code"].as_str().unwrap()).collect()
}

/// Some fields of each result, joined by spaces.
pub fn rows(results: &Value, fields: &[&str]) -> Vec<String> {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    results["results"]
        .as_array()
        .unwrap()
        .iter()
        .map(|result| fields.iter().map(|field| text(&result[field])).collect::<Vec<_>>().join(" "))
        .collect()
}

pub fn zip(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in files {
        archive.start_file(name.as_ref(), zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A JFLAP file whose state 0 starts and whose last state accepts. Moves are `from:label:to`.
pub fn jflap(states: usize, moves: &[&str]) -> String {
    let state = |id: usize| {
        format!(
            "<state id=\"{id}\" name=\"q{id}\">{}{}</state>\n",
            if id == 0 { "<initial/>" } else { "" },
            if id + 1 == states { "<final/>" } else { "" }
        )
    };
    let step = |step: &&str| {
        let [from, label, to] = step.split(':').collect::<Vec<_>>()[..] else { panic!() };
        format!("<transition><from>{from}</from><to>{to}</to><read>{label}</read></transition>\n")
    };
    let body: String = (0..states).map(state).chain(moves.iter().map(step)).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n<type>fa</type>\n<automaton>\n{body}</automaton>\n</structure>\n"
    )
}
