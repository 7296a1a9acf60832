//! How the server says no.

use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde_json::json;

use super::Fault;
use crate::report::feedback::sentence;

pub fn refusal(status: StatusCode, clause: &str) -> Response {
    (status, Json(json!({ "error": sentence(clause) }))).into_response()
}

pub fn refusal_for(fault: Fault) -> Response {
    match fault {
        Fault::Unknown(clause) => refusal(StatusCode::NOT_FOUND, &clause),
        Fault::Malformed(clause) => refusal(StatusCode::BAD_REQUEST, &clause),
        Fault::Changed(clause) => refusal(StatusCode::CONFLICT, &clause),
        Fault::Refused(error) => {
            let clauses = match error.help {
                Some(help) => format!("{}; {help}", error.message),
                None => error.message,
            };
            refusal(StatusCode::UNPROCESSABLE_ENTITY, &clauses)
        }
    }
}
