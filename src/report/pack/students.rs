//! A course for students: prompts, starter files, and no reference as it was written.

use super::trial::Trial;
use crate::context_free::compare::Scope;
use crate::context_free::{probes, slices};
use crate::course::{Course, Exercise, Level, Reference, Target};
use crate::grade::judge::STARTER_LINE;
use crate::model::phrase::code;
use crate::model::{Alphabet, Code, Dfa, Diagnostic, Form, Keyword, Language, Limit, Severity, Word};
use crate::regular::construct::route::numbered;
use crate::regular::fingerprint::fingerprint;
use crate::report::feedback;
use crate::report::folder::File;
use crate::syntax::write::{self, toml};

pub struct Pack<'a> {
    /// Those that could be packed.
    pub exercises: Vec<&'a Exercise>,
    pub files: Vec<File>,
    /// These are not to replace what a student has written.
    pub starters: Vec<File>,
    pub warnings: Vec<Diagnostic>,
}

impl Pack<'_> {
    /// Checks that the pack loads, with the exercises that it claims.
    pub fn try_out(&self) -> Result<(), Vec<Diagnostic>> {
        if self.exercises.is_empty() {
            return Err(Diagnostic::error(Code::NotPacked, "every exercise is left out, so nothing was written").into());
        }
        Trial::lay_out("", &self.files)?.load("", &self.exercises)?;
        Ok(())
    }
}

const README: &str = "\
Write each answer in its file under `answers/`, or save it there from JFLAP under the same name.

    nerode check              # check every answer
    nerode check EXERCISE     # check one, and see its prompt
    nerode check --watch      # check again whenever a file is saved
    nerode serve              # draw and check answers in your browser

A check here is advice. Your grade comes from your instructor's own copy of the exercises.
";

/// With a `salt`, the pack is sealed.
pub fn pack<'a>(course: &Course, exercises: &'a [Exercise], salt: Option<&str>) -> Pack<'a> {
    let name = course.name.as_deref().unwrap_or("Exercises");
    let changed = Limit::ALL.iter().filter(|&&limit| course.limits.get(limit) != limit.default_value());
    let limits: String =
        changed.map(|&limit| format!("{limit} = {}\n", course.limits.get(limit).min(i64::MAX as u64))).collect();
    let manifest = format!(
        "format = 1\nname = {}\n{}{limits}",
        toml::string(name),
        if limits.is_empty() { "" } else { "\n[limits]\n" }
    );
    let files =
        vec![File::new(crate::course::MANIFEST, manifest), File::new("README.md", format!("# {name}\n\n{README}"))];
    let mut pack = Pack { exercises: Vec::new(), files, starters: Vec::new(), warnings: Vec::new() };
    for exercise in exercises {
        let warning = |message: &str| Diagnostic::warning(Code::NotPacked, format!("{} {message}", code(&exercise.id)));
        // A context-free language has no canonical form, so the pack carries its short words.
        let open = exercise
            .target
            .reference()
            .filter(|reference| reference.compiled.nfa().is_none() && exercise.given.is_none());
        let short = open.and_then(|reference| {
            slices::bounded(
                &reference.compiled,
                &exercise.alphabet,
                exercise.min_checked_length,
                &mut course.limits.for_course_files().budget(),
            )
            .ok()
        });
        let up_to = short.as_ref().map(|_| exercise.min_checked_length).or(exercise.reference_up_to);
        pack.warnings.extend(up_to.filter(|_| short.is_some()).map(|length| Diagnostic {
            severity: Severity::Note,
            ..warning(&format!("is context-free, so the pack checks only words of up to {length} symbols, and can say no more than `likely-correct`"))
        }));
        let languages = match (&exercise.target, &exercise.given) {
            (_, Some(given)) => {
                pack.warnings.extend(salt.map(|_| {
                    warning("is not sealed: a construction's given is part of the task, and it is the language")
                }));
                format!("[given]\n{}", language(&given.language))
            }
            (Target::Sealed(seal), _) => sealed(&seal.salt, &seal.hash),
            (Target::Open(reference), _) => {
                match (
                    short.as_ref().unwrap_or(&reference.compiled).canonical(),
                    salt.map(|salt| format!("{salt} {}", exercise.id)),
                ) {
                    (Some(dfa), Some(salt)) => sealed(&salt, &fingerprint(dfa, &exercise.alphabet, &salt)),
                    (Some(dfa), None) => format!("[reference]\n{}", table(dfa, &exercise.alphabet)),
                    (None, _) => {
                        pack.warnings.push(
                            warning("is left out: its minimal DFA is too large to build")
                                .help("raise `budget` under [limits]"),
                        );
                        continue;
                    }
                }
            }
        };
        let is_open = salt.is_none() || exercise.given.is_some();
        let sections = [
            settings(exercise, is_open && up_to.is_none(), up_to),
            judged_words("examples", &exercise.examples, &exercise.alphabet),
            if salt.is_none() { samples(course, exercise, open) } else { String::new() },
            languages,
            if salt.is_none() && up_to.is_none() { mistakes(exercise) } else { String::new() },
        ];
        pack.files.push(File::new(
            format!("exercises/{}.toml", exercise.id),
            sections.into_iter().filter(|section| !section.is_empty()).collect::<Vec<_>>().join("\n"),
        ));
        pack.starters.push(File::new(format!("answers/{}.txt", exercise.id), starter(exercise)));
        pack.exercises.push(exercise);
    }
    pack
}

fn sealed(salt: &str, hash: &str) -> String {
    format!("[sealed]\nsalt = {}\nhash = {}\n", toml::string(salt), toml::string(hash))
}

fn table(dfa: &Dfa, alphabet: &Alphabet) -> String {
    language(&Language { alphabet: alphabet.clone(), form: Form::Automaton(numbered(dfa).trimmed()) })
}

/// A language as one key of an exercise.
fn language(language: &Language) -> String {
    let key = match &language.form {
        Form::Automaton(_) => "automaton",
        Form::Grammar(_) => "grammar",
        Form::Regex(_) => "regex",
        Form::Pushdown(_) => "pda",
        Form::Description(description) => {
            return format!("language = {}\n", toml::string(&write::description(description, &language.alphabet)));
        }
    };
    format!("{key} = {}\n", toml::string(&write::text(language).unwrap_or_default()))
}

fn settings(exercise: &Exercise, is_open: bool, up_to: Option<usize>) -> String {
    let (demands, text) = (&exercise.demands, |value: &dyn ToString| toml::string(&value.to_string()));
    let partial = exercise.partial.as_ref().filter(|_| is_open);
    let keys = [
        ("title", exercise.title.as_ref().map(|title| text(title))),
        ("prompt", exercise.prompt.as_ref().map(|prompt| text(prompt))),
        ("alphabet", Some(toml::strings(exercise.alphabet.names()))),
        ("answer", Some(text(&demands.kind))),
        (
            "require",
            (!demands.require.is_empty()).then(|| toml::strings(demands.require.iter().map(|each| each.name()))),
        ),
        ("max_states", demands.max_states.map(|most| most.to_string())),
        ("method", exercise.given.as_ref().and_then(|given| given.method.as_ref()).map(|(method, _)| text(method))),
        ("points", Some(exercise.points.to_string())),
        ("credit", partial.map(|_| text(&"partial"))),
        (
            "partial",
            partial.map(|own| {
                format!(
                    "{{ repair = {}, misread = {}, words = {}, wrong_form = {}, round = {} }}",
                    own.repair, own.misread, own.words, own.wrong_form, own.round
                )
            }),
        ),
        ("feedback", Some(text(&exercise.feedback))),
        ("max_feedback", Some(text(&exercise.feedback))),
        ("regex_plus", exercise.plus.map(|plus| text(&plus))),
        ("accept_by", exercise.accept_by.map(|acceptance| text(&acceptance))),
        ("stack_start", exercise.stack_start.as_ref().map(|start| text(start))),
        (
            "min_checked_length",
            (exercise.min_checked_length != Scope::usual_length(exercise.alphabet.len()))
                .then(|| exercise.min_checked_length.to_string()),
        ),
        ("likely_correct", (exercise.likely_correct < 1.0).then(|| exercise.likely_correct.to_string())),
        ("reference_up_to", up_to.map(|length| length.to_string())),
        ("drop_epsilon", exercise.drops_epsilon.then(|| "true".to_owned())),
        ("literal", exercise.literal.then(|| "true".to_owned())),
        (
            "files",
            (!exercise.files.is_empty())
                .then(|| toml::strings(exercise.files.iter().map(|pattern| pattern.glob().glob()))),
        ),
    ];
    keys.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}\n", value?))).collect()
}

fn judged_words(heading: &str, words: &[(Word, bool)], alphabet: &Alphabet) -> String {
    if words.is_empty() {
        return String::new();
    }
    let list = |wanted: bool| {
        let chosen = words.iter().filter(|(_, is_accepted)| *is_accepted == wanted);
        let spelled: Vec<String> = chosen.map(|(word, _)| alphabet.spell(word)).collect();
        toml::strings(spelled.iter().map(String::as_str))
    };
    format!("[{heading}]\naccept = {}\nreject = {}\n", list(true), list(false))
}

/// Some long words of a context-free reference, so that a list of the short ones fails in the pack too.
fn samples(course: &Course, exercise: &Exercise, context_free: Option<&Reference>) -> String {
    let words = match context_free {
        Some(reference) => {
            let mut budget = course.limits.for_course_files().budget();
            let symbols = exercise.alphabet.len();
            // The pack is of use without them.
            probes::judged_samples(&reference.compiled, symbols, exercise.min_checked_length, &mut budget)
                .unwrap_or_default()
        }
        // A pack of a pack keeps what it has.
        None => exercise.reference_samples.clone(),
    };
    judged_words("reference_samples", &words, &exercise.alphabet)
}

/// The instructor's hints go only where hints are shown.
fn mistakes(exercise: &Exercise) -> String {
    let shown = exercise
        .mistakes
        .iter()
        .filter(|mistake| exercise.feedback >= Level::Hint && mistake.reference.compiled.canonical().is_some());
    let entry = |mistake: &crate::course::Mistake| {
        let score = mistake.score.map_or(String::new(), |score| format!("score = {score}\n"));
        format!(
            "[[mistakes]]\nmessage = {}\n{score}{}",
            toml::string(&mistake.message),
            mistake.reference.compiled.canonical().map(|dfa| table(dfa, &exercise.alphabet)).unwrap_or_default()
        )
    };
    shown.map(entry).collect::<Vec<_>>().join("\n")
}

/// The task, as comments.
fn starter(exercise: &Exercise) -> String {
    let mut lines: Vec<String> =
        exercise.title.iter().chain(&exercise.prompt).flat_map(|text| text.lines().map(str::to_owned)).collect();
    if let Some(given) = exercise.given.as_ref().filter(|given| !matches!(given.language.form, Form::Description(_))) {
        lines.extend(feedback::given(&given.language).lines().map(|line| format!("    {line}")));
    }
    if exercise.drops_epsilon {
        lines.push("Leave the empty word out of the language.".to_owned());
    }
    lines.push(format!("Alphabet: {}", exercise.alphabet.names().collect::<Vec<_>>().join(", ")));
    lines.extend([("Accept", true), ("Reject", false)].into_iter().filter_map(|(verb, accepted)| {
        Some(format!("{verb}, for example: {}", feedback::examples(exercise, accepted)?))
    }));
    let kind = crate::grade::form::demands(exercise).kind;
    let example = match kind {
        crate::model::Kind::Regex => "a regex such as (a|b)*abb",
        crate::model::Kind::Pda => {
            "lines such as \"start: q0\", \"accept: q1\" and \"q0 a, Z / AZ -> q1\" (read, pop / push)"
        }
        kind if kind.is_grammar() => "rules such as S -> aA | b | ε",
        _ => "lines such as \"start: q0\", \"accept: q1, q2\" and \"q0 a -> q1\"",
    };
    lines.extend([String::new(), format!("{STARTER_LINE}, with {example}.")]);
    let is_free = |mark: &&str| !exercise.alphabet.names().any(|name| name.contains(&mark[..1]));
    // With every comment mark taken by the alphabet, the file can say nothing.
    ["#", "//", "%"].into_iter().find(is_free).map_or(String::new(), |mark| {
        lines.iter().map(|line| format!("{mark} {line}").trim_end().to_owned() + "\n").collect::<String>() + "\n"
    })
}
