//! Formulas, pictures and other markup in answers that were typed into a platform.

use serde_json::Value;

use crate::support::*;

const EVEN_ZEROS: &str = "alphabet = ['0', '1']\n[reference]\nregex = '(1|01*0)*'\n";
const BALANCED: &str = "alphabet = ['(', ')']\n[reference]\ngrammar = 'S -> (S)S | ε'\n";
const PICTURE: &str = r#"<img src="/users/1/files/2/preview" alt="photo.png">"#;

/// As Canvas's equation editor stores it.
fn canvas(tex: &str) -> String {
    format!(r#"<img class="equation_image" title="{tex}" alt="LaTeX: {tex}" data-equation-content="{tex}" />"#)
}

/// The results of a Canvas download with a student for each body.
fn graded(course: &Folder, bodies: &[impl AsRef<str>]) -> Value {
    for (body, number) in bodies.iter().zip(1..) {
        let page = format!("<html><body><h1>HW: s{number:02}</h1>\n<div>\n  {}\n</div></body></html>", body.as_ref());
        course.write(&format!("class/s{number:02}_{}_text.html", 1000 + number), page);
    }
    course.json(&["grade"])
}

fn assert_all_correct(exercise: &str, bodies: &[String]) {
    let results = graded(&Folder::course(&[("q", exercise)]), bodies);
    let results = results["results"].as_array().unwrap();
    assert_eq!(results.len(), bodies.len());
    for (result, body) in results.iter().zip(bodies) {
        assert!(result["verdict"] == "correct" && result["review"].is_null(), "{body}\n{result}");
    }
}

#[test]
fn a_formula_within_a_line_is_read_once() {
    let union = canvas(r"\cup");
    let forms = [
        union.clone(),
        r#"<img alt="LaTeX: \cup">"#.to_owned(),
        r#"<IMG CLASS='big equation_image' TITLE='\cup'>"#.to_owned(),
        format!(r#"{union}<span class="hidden-readable"><span><math><mo>&cup;</mo></math></span></span>"#),
        "<math><mo>&#x222A;</mo></math>".to_owned(),
        r"\(\cup\)".to_owned(),
        r"$$\cup$$".to_owned(),
        r#"<a href="/filter/tex/displaytex.php"><img class="texrender" alt="\cup"></a><script type="math/tex">\cup</script>"#
            .to_owned(),
        r#"<script type="math/tex">\cup</script>"#.to_owned(),
        r#"<img class="Wirisformula" alt="union" data-mathml="«math xmlns=¨x¨»«mo»§#8746;«/mo»«/math»">"#.to_owned(),
        r#"<img class="Wirisformula" data-mathml="&lt;math&gt;&lt;mo&gt;&amp;cup;&lt;/mo&gt;&lt;/math&gt;">"#.to_owned(),
        "«math»«mo»§#8746;«/mo»«/math»".to_owned(),
        r#"<span class="katex"><math><semantics><mo>∪</mo><annotation encoding="application/x-tex">\cup</annotation></semantics></math><span class="katex-html">∪</span></span>"#
            .to_owned(),
    ];
    assert_all_correct(EVEN_ZEROS, &forms.map(|form| format!("<p>(1 {form} 01*0)*</p>")));
}

#[test]
fn a_whole_answer_may_be_one_formula() {
    let bodies = [
        canvas(r"\left(1\cup01^{\ast}0\right)^{\ast}"),
        canvas("(1|01^*0)^*"),
        canvas(r"(1\cup01^*0)^*\ "),
        canvas(r"\displaylines{S\to1S|0A|\epsilon\\A\to1A|0S}"),
        canvas("(1 \\cup\n01^*0)^*"),
        format!("<p>q: {}</p>", canvas(r"S\rightarrow1S\:|\:0A\:|\:\varepsilon \\ A \to 1A \mid 0S")),
        canvas(r"\begin{aligned} S &amp;\to 1S \mid 0A \mid \epsilon \\ A &amp;\to 1A \mid 0S \end{aligned}"),
        format!("<p>{}</p><p>{}</p>", canvas("S -> 1S | 0A | &epsilon;"), canvas("A -&gt; 1A | 0S")),
        r"<p>\( (1 + 01^*0)^* \)</p>".to_owned(),
        r"<p>$$(1|01^{*}0)^{*}$$</p>".to_owned(),
        "<math>\n <msup>\n  <mfenced separators=''><mn>1</mn><mo>|</mo><mn>0</mn><msup><mn>1</mn><mo>*</mo></msup><mn>0</mn></mfenced>\n  <mo>&lowast;</mo>\n </msup>\n</math>"
            .to_owned(),
        "<math><mi>S</mi><mo>→</mo><mn>1</mn><mi>S</mi><mo>|</mo><mn>0</mn><msup><mi>S</mi><mo>′</mo></msup><mo>|</mo><mi>ε</mi>\
         <mspace linebreak='newline'/><msup><mi>S</mi><mo>′</mo></msup><mo>→</mo><mn>1</mn><msup><mi>S</mi><mo>′</mo></msup><mo>|</mo><mn>0</mn><mi>S</mi></math>"
            .to_owned(),
    ];
    assert_all_correct(EVEN_ZEROS, &bodies);
}

#[test]
fn a_formula_adds_no_parentheses_where_they_are_symbols() {
    assert_all_correct(BALANCED, &[format!("S → {} | ε", canvas("(S)S")), canvas(r"S \to (S)S \mid \epsilon")]);
}

#[test]
fn a_subscript_stays_with_its_name() {
    let bodies = [
        "<p>S → 1S | 0S<sub>1</sub> | ε</p><p>S<sub>1 </sub>→ 1S<sub>1</sub> | 0S<sub></sub></p>",
        // Without the subscript, the body `S1` would be the variable.
        "<p>S → S1 | S<sub>1</sub>0 | ε</p><p>S<sub>1</sub> → S<sub>1</sub>1 | S0</p>",
    ];
    assert_all_correct(EVEN_ZEROS, &bodies.map(str::to_owned));
}

#[test]
fn what_cannot_be_read_sends_that_answer_alone_to_a_person() {
    let cases = [
        (PICTURE.to_owned(), "a picture that Nerode cannot read, at its start"),
        (format!("(1|01*0)* {PICTURE}"), "a picture that Nerode cannot read, in the line `(1|01*0)*`"),
        (format!("(1|01*0)*<br>{PICTURE}"), "a picture that Nerode cannot read, below the line `(1|01*0)*`"),
        (r#"<img class="equation_image" data-equation-content="">"#.to_owned(), "a picture"),
        ("<svg><text>q2</text></svg>".to_owned(), "a picture"),
        ("<svg>".to_owned(), "a picture"),
        ("<iframe src='x'></iframe>".to_owned(), "an embedded object"),
        ("<video><source src='x'></video>".to_owned(), "a recording"),
        ("<a href='/users/1/files/2'>q1.jff</a>".to_owned(), "an attached file"),
        ("<math><mfrac><mn>1</mn><mn>0</mn></mfrac></math>".to_owned(), "a formula"),
        (format!("<math>{}1{}</math>", "<mrow>".repeat(50_000), "</mrow>".repeat(50_000)), "a formula"),
    ];
    let course = Folder::course(&[("q1", EVEN_ZEROS), ("q2", EVEN_ZEROS)]);
    let bodies = cases.each_ref().map(|(answer, _)| format!("<p>q1</p><p>{answer}</p><p>q2: (1|01*0)*</p>"));
    let results = graded(&course, &bodies);
    assert_eq!(rows(&results, &["verdict"]), ["invalid", "correct"].repeat(cases.len()));
    for (pair, (_, reason)) in results["results"].as_array().unwrap().chunks(2).zip(&cases) {
        let message = pair[0]["diagnostics"][0]["message"].as_str().unwrap();
        assert!(message.starts_with(&format!("this typed answer has {reason}")), "{message}");
    }
    let summary = course.run(&["grade"]).stdout;
    assert!(summary.split_once("Needs a person").unwrap().1.contains("has a picture"), "{summary}");
}

#[test]
fn no_picture_is_passed_over() {
    let course = Folder::course(&[("q1", EVEN_ZEROS), ("q2", EVEN_ZEROS)]);
    let bodies = [
        format!("<p>q1: {PICTURE}</p><p>Q<sub>2</sub>: (1|01*0)*</p>"),
        format!("<p>q1</p><p>{PICTURE}q2: (1|01*0)*</p>"),
        format!("<p>{PICTURE}</p><p>q2: (1|01*0)*</p>"),
        PICTURE.to_owned(),
    ];
    let results = graded(&course, &bodies);
    let verdicts = ["invalid", "correct", "invalid", "correct", "missing", "correct", "missing", "missing"];
    assert_eq!(rows(&results, &["verdict"]), verdicts);
    assert_eq!(
        strings(&results["unmatched"]),
        ["s03_1003_text.html (a picture above the first answer)", "s04_1004_text.html"]
    );
    assert_eq!([4, 6, 7].map(|at| &results["results"][at]["review"][0]["code"]), ["unmatched-file"; 3]);
    assert_eq!(course.json(&["grade", "--only", "q1"])["results"][3]["verdict"], "invalid");
}

#[test]
fn a_subscript_in_a_graphviz_label_is_part_of_the_name() {
    let drawing = "digraph { i [shape=point]; p [label=<q<sub>0</sub>>]; i -> p; p -> p [label=<a<br/>b>] }";
    let output = Folder::new().write("x", drawing).run(&["convert", "x"]);
    assert!(output.stdout.contains("q0 a") && output.stdout.contains("start: q0"), "{}", output.stdout);
}

#[test]
fn an_answer_with_struck_out_text_goes_to_a_person() {
    let struck = ["<s>0</s>", "<del>0</del>", r#"<span style="text-decoration: line-through;">0</span>"#];
    let results = graded(&Folder::course(&[("q", EVEN_ZEROS)]), &struck.map(|part| format!("<p>(1|01*0)*{part}</p>")));
    assert_eq!(rows(&results, &["verdict"]), ["invalid"; 3]);
    assert!(rows(&results, &["review"]).iter().all(|review| review.contains("struck-out text")));
}
