//! `nerode serve`, over its socket. `tests/browser/` drives the page itself.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;

use serde_json::{Value, json};

use crate::support::*;

pub struct Server {
    child: Child,
    /// As the server prints it: `127.0.0.1:port`.
    host: String,
}

struct Reply {
    status: u16,
    head: String,
    body: String,
}

impl Server {
    pub fn start(folder: &Folder) -> Self {
        Self::start_in(folder, "", &[])
    }

    pub fn start_in(folder: &Folder, within: &str, flags: &[&str]) -> Self {
        let mut child = command(&folder.path(within), &[&["serve", "--port", "0"], flags].concat()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        let host = line.split('/').nth(2).unwrap_or_else(|| panic!("no address in {line:?}")).to_owned();
        Self { child, host }
    }

    fn port(&self) -> &str {
        self.host.split_once(':').unwrap().1
    }

    fn send(&self, request: &str, headers: &str, body: &str) -> Reply {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let head =
            format!("{request} HTTP/1.1\r\n{headers}Connection: close\r\nContent-Length: {}\r\n\r\n", body.len());
        // The server may refuse and hang up before all is sent.
        let _ = stream.write_all((head + body).as_bytes());
        let mut reply = String::new();
        let _ = stream.read_to_string(&mut reply);
        let (head, body) = reply.split_once("\r\n\r\n").unwrap();
        Reply { status: head[9..12].parse().unwrap(), head: head.to_owned(), body: body.to_owned() }
    }

    fn get(&self, path: &str) -> Reply {
        self.send(&format!("GET {path}"), &format!("Host: {}\r\n", self.host), "")
    }

    fn post(&self, name: &str, body: &impl ToString) -> Reply {
        let headers = format!("Host: {0}\r\nOrigin: http://{0}\r\n", self.host);
        self.send(&format!("POST /api/{name}"), &headers, &body.to_string())
    }

    pub fn call(&self, name: &str, request: Value) -> Value {
        let reply = self.post(name, &request);
        assert_eq!(reply.status, 200, "{}", reply.body);
        serde_json::from_str(&reply.body).unwrap()
    }

    fn open(&self) -> Value {
        self.call("open", json!({ "exercise": "q" }))
    }

    /// Saves a document as the answer to `q`, over whatever is there now.
    fn save(&self, document: &Value) -> Reply {
        let (text, drawing, version) = (&document["text"], &document["drawing"], &self.open()["version"]);
        self.post("save", &json!({ "exercise": "q", "text": text, "drawing": drawing, "version": version }))
    }

    fn typed(&self, text: &str) -> Value {
        self.call("typed", json!({ "exercise": "q", "text": text }))
    }

    fn drawn(&self, text: &str, drawing: &Value) -> Value {
        self.call("drawn", json!({ "exercise": "q", "text": text, "drawing": drawing }))
    }

    fn check(&self, text: &str) -> Value {
        self.call("check", json!({ "exercise": "q", "text": text }))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn course() -> Folder {
    Folder::course(&[("q", ENDS_IN_A)])
}

fn verdict(folder: &Folder) -> String {
    rows(&folder.json(&["check", "q"]), &["verdict", "file"]).remove(0)
}

fn state(name: &str, x: i32, start: bool, accepting: bool) -> Value {
    json!({ "name": name, "x": x, "y": 70, "start": start, "accepting": accepting })
}

#[test]
fn it_listens_on_loopback_and_says_when_the_port_is_busy() {
    let folder = course();
    let server = Server::start(&folder);
    // The address that is printed is the socket's own.
    assert!(server.host.starts_with("127.0.0.1:"));
    let second = folder.run(&["serve", "--port", server.port()]);
    assert_eq!((second.status, second.stdout.as_str()), (2, ""));
    assert!(second.stderr.contains(&format!("port {} is already in use", server.port())), "{}", second.stderr);
}

#[test]
fn only_its_own_host_and_origin_are_answered() {
    let folder = course();
    let server = Server::start(&folder);
    let (own, port) = (server.host.as_str(), server.port());
    let save = json!({ "exercise": "q", "text": RIGHT, "version": server.open()["version"] }).to_string();
    let refused = [
        format!("Host: elsewhere.example:{port}\r\nOrigin: http://elsewhere.example:{port}\r\n"),
        format!("Host: localhost.example:{port}\r\n"),
        "Host: 127.0.0.1\r\nOrigin: http://127.0.0.1\r\n".to_owned(),
        format!("Origin: http://{own}\r\n"),
        format!("Host: {own}\r\nOrigin: http://elsewhere.example\r\n"),
        format!("Host: {own}\r\nOrigin: http://127.0.0.1:1\r\n"),
        format!("Host: {own}\r\nOrigin: null\r\n"),
    ];
    for headers in refused {
        assert_eq!(server.send("GET /", &headers, "").status, 403, "{headers}");
        assert_eq!(server.send("POST /api/save", &headers, &save).status, 403, "{headers}");
    }
    assert_eq!(server.send("POST /api/save", &format!("Host: {own}\r\n"), &save).status, 403);
    assert_eq!(server.get("/api/course").status, 405);
    assert!(!folder.path("answers").exists());
    let by_name = format!("Host: localhost:{port}\r\nOrigin: http://localhost:{port}\r\n");
    assert_eq!(server.send("POST /api/save", &by_name, &save).status, 200);
}

#[test]
fn the_page_is_all_that_is_served_and_may_load_nothing_else() {
    let folder = course();
    let server = Server::start(&folder);
    let policy = server.get("/").head;
    assert!(policy.contains("default-src 'none'; script-src 'self';") && policy.contains("frame-ancestors 'none'"));
    assert!(!policy.contains("unsafe") && !policy.contains("access-control"));
    for entry in std::fs::read_dir(format!("{REPOSITORY}/src/serve/page")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        // The types are only for `tsc`.
        assert_eq!(server.get(&format!("/{name}")).status, if name == "types.js" { 404 } else { 200 }, "{name}");
    }
    for path in ["/grader.toml", "/exercises/q.toml", "/../exercises/q.toml"] {
        assert_eq!(server.get(path).status, 404, "{path}");
    }
}

#[test]
fn requests_that_are_too_large_or_faulty_are_refused() {
    let folder = course();
    let server = Server::start(&folder);
    let padded = |bytes: usize| format!("{{}}{}", " ".repeat(bytes - 2));
    assert_eq!(server.post("course", &padded(2_000_000)).status, 200);
    assert_eq!(server.post("course", &padded(2_000_001)).status, 413);
    let loose = json!({ "states": [], "arrows": [{ "from": 0, "to": 3, "label": "a" }] });
    let cases = [
        ("tidy", json!({ "drawing": loose }), 400),
        ("check", json!({ "exercise": "q", "text": WRONG, "feedback": "solution" }), 400),
        ("save", json!({ "exercise": "q", "text": RIGHT, "file": "grader.toml" }), 400),
        ("save", json!({ "text": RIGHT }), 400),
        ("save", json!({ "exercise": "../grader", "text": RIGHT }), 404),
        ("convert", json!({ "text": RIGHT, "method": "guess" }), 400),
        ("check", json!({ "alphabet": "a, a" }), 422),
        ("convert", json!({ "text": "language: length > 2", "target": "dfa" }), 422),
        ("convert", json!({ "text": "language: length > 2", "target": "dfa", "alphabet": "a" }), 200),
        ("nothing", json!({}), 404),
    ];
    for (name, request, status) in cases {
        assert_eq!(server.post(name, &request).status, status, "{request}");
    }
    assert_eq!(server.post("check", &"{").status, 400);
    assert!(!folder.path("answers").exists());
}

#[test]
fn an_answer_and_its_layout_outlive_the_server() {
    let folder = course();
    let server = Server::start(&folder);
    let mut document = server.typed(RIGHT);
    document["drawing"]["states"][1]["x"] = json!(777);
    assert_eq!(server.save(&document).status, 200);
    drop(server);
    assert_eq!(verdict(&folder), "correct answers/q.txt");
    let server = Server::start(&folder);
    let opened = &server.open()["document"];
    assert_eq!((&opened["text"], &opened["drawing"]["states"]), (&document["text"], &document["drawing"]["states"]));
    assert_eq!(server.call("progress", json!({}))["q"]["passes"], true);
    server.save(&server.typed(""));
    assert_eq!(verdict(&folder), "missing answers/q.txt");
}

#[test]
fn an_unfinished_drawing_is_kept_whole() {
    let folder = course();
    let server = Server::start(&folder);
    let states = [state("no start", 10, false, false), state("{p,q}", 200, false, true)];
    let drawing = json!({ "states": states, "arrows": [{ "from": 0, "to": 1, "label": "a b" }], "automatic": false });
    let document = server.drawn("# my note\n", &drawing);
    assert!(document["text"].as_str().unwrap().starts_with("# my note\n"));
    server.save(&document);
    assert_eq!(verdict(&folder), "invalid answers/q.txt");
    assert_eq!(server.open()["document"], document);
}

#[test]
fn the_layout_never_changes_what_an_answer_means() {
    let folder = Folder::course(&[("q", "alphabet = ['#', '/']\n[reference]\nregex = '\"#\"*'\n")]);
    let server = Server::start(&folder);
    let arrows = [json!({ "from": 0, "to": 0, "label": "#" })];
    server.save(&server.drawn("", &json!({ "states": [state("p", 33, true, true)], "arrows": arrows })));
    assert_eq!(verdict(&folder), "correct answers/q.txt");
    assert_eq!(server.open()["document"]["drawing"]["states"][0]["x"], 33);
}

#[test]
fn an_alphabet_outlives_an_edit_to_the_drawing_however_it_was_declared() {
    let folder = course();
    let server = Server::start(&folder);
    let list = "start: p\naccept: p\np a -> p\n";
    let with_list = |declaration: &str| format!("{declaration}\n{list}");
    let cases = [
        (with_list("Σ = {a, b}"), "Σ = {a, b}"),
        (with_list("sigma: a, b"), "sigma: a, b"),
        (with_list("alphabet = a, b  # both"), "alphabet = a, b  # both"),
        (with_list("# first\nThe input alphabet is {a, b}\n# last"), "# first\nThe input alphabet is {a, b}\n# last"),
        (with_list("$\\Sigma = \\{a, b\\}$"), "alphabet: {a, b}"),
        ("alphabet: a, b; start: p; accept: p; p a -> p".to_owned(), "alphabet: a, b"),
        ("M = ({p}, {a, b}, δ, p, {p})\nδ(p, a) = p".to_owned(), "alphabet: {a, b}"),
        ("M = (Q, X, δ, p, F)\nX = {a, b}\nF = {p}\nδ(p, a) = p".to_owned(), "alphabet: {a, b}"),
        ("      a  b\n->*p  p  -".to_owned(), "alphabet: a, b"),
        (
            "alphabet = ['a', 'b']\nautomaton = { start = 'p', accept = 'p', transitions.p.a = 'p' }".to_owned(),
            "alphabet: a, b",
        ),
    ];
    for (text, kept) in cases {
        let drawing = &server.call("typed", json!({ "text": text }))["drawing"];
        // The second edit starts from what the first one wrote.
        let mut redrawn = json!(text);
        for _ in 0..2 {
            redrawn = server.call("drawn", json!({ "text": redrawn, "drawing": drawing }))["text"].take();
            assert_eq!(redrawn, with_list(kept), "{text}");
        }
        let checked = server.call("check", json!({ "text": redrawn }));
        assert!(checked["markup"].as_str().unwrap().contains("{a, b}"), "{text}: {checked}");
    }
}

#[test]
fn a_pdas_conventions_outlive_an_edit_in_any_spelling() {
    let folder = course();
    let server = Server::start(&folder);
    let moves = "start: p\naccept:\np a, X / ε -> p\n";
    let cases = [
        (
            format!("Bottom of stack = X\nAcceptance: empty stack\n{moves}"),
            "Bottom of stack = X\nAcceptance: empty stack",
        ),
        (format!("pda = '''\nstack: X\naccept by: empty stack\n{moves}'''"), "stack: X\naccept by: empty stack"),
    ];
    for (text, kept) in cases {
        let drawing = &server.call("typed", json!({ "text": text }))["drawing"];
        let redrawn = server.call("drawn", json!({ "text": text, "drawing": drawing }));
        assert_eq!(redrawn["text"], format!("{kept}\n{moves}"));
    }
}

#[test]
fn a_pda_keeps_its_conventions_when_it_is_redrawn() {
    let folder = course();
    let server = Server::start(&folder);
    let text = "stack: X\naccept by: empty stack\nstart: p\np a, X / X -> p\np b, X / X -> p\np a, X / ε -> p\n";
    let drawing = &server.typed(text)["drawing"];
    assert_eq!(drawing["arrows"][0]["label"], "a, X / X\nb, X / X\na, X / ε");
    assert_eq!(server.drawn(text, drawing)["text"], text.replace("start: p\n", "start: p\naccept:\n"));
}

#[test]
fn a_file_that_changed_on_disk_is_not_overwritten() {
    let folder = course();
    let server = Server::start(&folder);
    for (name, content) in [("answers/q.txt", "a"), ("answers/q.txt", "b"), ("q.jff", &jflap(1, &[]))] {
        let version = server.open()["version"].clone();
        folder.write(name, content);
        let reply = server.post("save", &json!({ "exercise": "q", "text": RIGHT, "version": version }));
        assert_eq!((reply.status, folder.read(name).as_str()), (409, content));
        assert!(reply.body.contains(name), "{}", reply.body);
    }
}

#[test]
fn a_jflap_file_stays_one_whenever_it_can() {
    let folder = course();
    let server = Server::start(&folder);
    folder.write("q.jff", jflap(2, &["0:a:1"]));
    assert_eq!(server.open()["document"]["text"], "states: q0, q1\nstart: q0\naccept: q1\nq0 a -> q1\n");
    assert!(server.save(&server.typed("p a -> q\n")).body.contains("as text for now"));
    assert_eq!(server.open()["document"]["text"], "p a -> q\n");
    server.save(&server.typed(RIGHT));
    assert!(folder.read("q.jff").starts_with("<?xml"));
    assert_eq!(verdict(&folder), "correct q.jff");
}

#[test]
fn a_jflap_file_is_opened_unfinished_and_with_its_guesses_told() {
    let folder = course();
    let server = Server::start(&folder);
    let file = jflap(2, &["0:a,b:1"]).replace("<initial/>", "");
    let reply = server.call("import", json!({ "exercise": "q", "bytes": file.as_bytes() }));
    assert_eq!(reply["document"]["drawing"]["arrows"], json!([{ "from": 0, "to": 1, "label": "a, b" }]));
    assert_eq!(reply["document"]["drawing"]["states"][0]["start"], false);
    assert!(strings(&reply["guesses"])[0].contains("a,b"), "{reply}");
}

#[test]
fn a_document_that_holds_an_answer_is_left_as_it_is() {
    for (name, content, saved) in [("q.md", "# Notes\n\n(a|b)*b\n", "q.txt"), ("q.pdf", "%PDF-1.4\n", "answers/q.txt")]
    {
        let folder = course();
        let server = Server::start(folder.write(name, content));
        assert_eq!(server.save(&server.typed(RIGHT)).status, 200);
        assert_eq!((folder.read(name).as_str(), verdict(&folder)), (content, format!("correct {saved}")));
    }
}

#[test]
fn a_reference_that_is_named_like_an_answer_is_neither_shown_nor_replaced() {
    let folder = Folder::course(&[("q", "alphabet = ['a', 'b']\n[reference]\nfile = 'answers/q.txt'\n")]);
    let server = Server::start_in(folder.write("exercises/answers/q.txt", RIGHT), "exercises", &[]);
    assert_eq!(server.open()["document"]["text"], "");
    assert_eq!(server.save(&server.typed(WRONG)).status, 422);
    assert_eq!(folder.read("exercises/answers/q.txt"), RIGHT);
}

#[cfg(unix)]
#[test]
fn nothing_is_written_through_a_link() {
    for (link, target) in [("answers", ""), ("q.txt", "kept.txt")] {
        let (folder, outside) = (course(), Folder::new());
        outside.write("kept.txt", "a*");
        std::os::unix::fs::symlink(outside.path(target), folder.path(link)).unwrap();
        let server = Server::start(&folder);
        assert_eq!(server.open()["document"]["text"], "");
        assert_eq!(server.save(&server.typed(RIGHT)).status, if link == "answers" { 422 } else { 200 });
        assert_eq!(outside.read("kept.txt"), "a*");
        assert_eq!(std::fs::read_dir(outside.path("")).unwrap().count(), 1);
    }
}

#[test]
fn each_level_of_feedback_adds_only_its_own() {
    let folder = course();
    let signs = ["incorrect", "data-word=\"aa\"", "Hint: ", "Minimal DFAs"];
    for (at, level) in ["verdict", "counterexample", "hint", "solution"].into_iter().enumerate() {
        let server = Server::start_in(&folder, "", &["--feedback", level]);
        let reply = server.check(WRONG);
        let shown = signs.map(|sign| reply["markup"].as_str().unwrap().contains(sign));
        assert_eq!(shown, std::array::from_fn(|own| own <= at), "{level}");
        let hinted: Vec<&str> =
            reply["marks"].as_array().unwrap().iter().flat_map(|mark| strings(&mark["states"])).collect();
        assert_eq!(hinted, if at >= 2 { vec!["q"] } else { vec![] }, "{level}");
        assert!(!server.call("course", json!({})).to_string().contains("(a|b)"));
    }
}

#[test]
fn a_pack_caps_the_feedback_and_its_starter_files_are_filled_in() {
    for flags in [&[][..], &["--sealed"]] {
        let folder = Folder::course(&[("q", &format!("feedback = 'verdict'\n{ENDS_IN_A}"))]);
        assert_eq!(folder.run(&[&["pack", "--for", "students", "--out", "pack"], flags].concat()).status, 0);
        let server = Server::start_in(&folder, "pack", &["--feedback", "solution"]);
        let reply = server.check(WRONG).to_string();
        assert!(reply.contains("incorrect") && !reply.contains("data-word") && !reply.contains("Hint"), "{reply}");
        assert_eq!(server.open()["document"]["text"], "");
        server.save(&server.typed(RIGHT));
        assert_eq!(nerode(folder.path("pack"), &["check"]).status, 0);
    }
}

#[test]
fn marks_are_counted_as_a_browser_counts() {
    let folder = course();
    let text = "# 🙂 ε\nstart: p\naccept: p\np c -> p\n";
    let mark = &Server::start(&folder).check(text)["marks"][0];
    let units: Vec<u16> = text.encode_utf16().collect();
    let [start, end] = ["start", "end"].map(|key| mark[key].as_u64().unwrap() as usize);
    assert_eq!(String::from_utf16(&units[start..end]).unwrap(), "c");
    assert_eq!(mark["arrows"], json!([["p", "p"]]));
}

#[test]
fn every_method_converts_as_the_command_does() {
    let folder = course();
    let server = Server::start(&folder);
    for method in server.call("course", json!({}))["methods"].as_array().unwrap() {
        let name = method["name"].as_str().unwrap();
        let text = match method["takes"].as_str().unwrap() {
            "dfa" | "nfa" => RIGHT,
            "regex" => "(a|b)*a",
            "any" => "ab(a|b)*",
            _ => "S -> aA | bS\nA -> aS | ε\n",
        };
        let reply = server.call("convert", json!({ "text": text, "method": name }));
        let printed = folder.write("x", text).json(&["convert", "x", "--method", name, "--explain"]);
        assert_eq!(reply["text"], printed["result"], "{name}");
        assert_eq!(reply["steps"].as_array().unwrap().len(), printed["steps"].as_array().unwrap().len() + 2, "{name}");
    }
}
