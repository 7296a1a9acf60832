//! What the page can ask for. `page/types.js` has the same shapes.

use serde::Deserialize;
use serde_json::{Value, json};

use super::drawing::Drawing;
use super::subject::Subject;
use super::{Desk, Fault, answers, convert, document, feedback, overview, stored, trace};
use crate::model::Keyword;
use crate::model::phrase::code;

/// Each call reads the fields that it needs. None of them names a path or a feedback level.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Request {
    /// `None` on the scratch tab, which gives an `alphabet` instead.
    exercise: Option<String>,
    alphabet: String,
    text: String,
    drawing: Drawing,
    /// What the page last saw of the answer's file.
    version: String,
    word: String,
    bytes: Vec<u8>,
    format: String,
    method: String,
    target: String,
}

pub fn answer(desk: &Desk, name: &str, body: &[u8]) -> Result<Value, Fault> {
    let request: Request =
        serde_json::from_slice(body).map_err(|error| Fault::Malformed(format!("the request is faulty: {error}")))?;
    let Request { text, drawing, .. } = &request;
    drawing.validate()?;
    let subject = &Subject::new(desk, request.exercise.as_deref(), &request.alphabet)?;
    Ok(match name {
        "course" => overview::course(desk),
        "progress" => overview::progress(desk)?,
        "open" => answers::open(desk, subject)?,
        "save" => answers::save(desk, subject, text, drawing, &request.version)?,
        "import" => {
            let content = subject.decode(&request.bytes)?.source.text;
            let (document, guesses) = stored::import(subject, &content)?;
            json!({ "document": document, "guesses": guesses })
        }
        "typed" => json!(document::typed(subject, text, drawing)),
        "drawn" => json!(document::drawn(subject, text, drawing)),
        "tidy" => json!(drawing.tidied()),
        "check" => feedback::check(subject, text),
        "run" => trace::run(subject, text, &request.word)?,
        "export" => {
            let Some(format) = keyword(&request.format)? else {
                return Err(Fault::Malformed("no format is given".to_owned()));
            };
            json!({ "content": convert::export(subject, text, drawing, format)? })
        }
        "convert" => convert::convert(subject, text, keyword(&request.method)?, keyword(&request.target)?)?,
        _ => return Err(Fault::Unknown(format!("there is no call {}", code(name)))),
    })
}

/// `None` if the field was left empty.
fn keyword<K: Keyword>(name: &str) -> Result<Option<K>, Fault> {
    if name.is_empty() {
        return Ok(None);
    }
    match K::named(name) {
        Some(keyword) => Ok(Some(keyword)),
        None => Err(Fault::Malformed(format!("{} is not one of the choices", code(name)))),
    }
}
