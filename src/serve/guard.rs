//! Keeps other web sites out.
//!
//! Any site that the student visits can aim requests at a loopback port. Its requests carry its
//! own `Origin`; and if it has pointed its name at 127.0.0.1, they carry that name as `Host`.

use axum::extract::{Request, State};
use axum::http::{HeaderName, HeaderValue, Method, StatusCode, header};
use axum::middleware::Next;
use axum::response::Response;

use super::reply::refusal;

/// The port of a `Host` that names none.
const DEFAULT_PORT: &str = "80";

const HEADERS: [(&str, &str); 5] = [
    (
        "content-security-policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
         base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    ("cross-origin-resource-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
    ("referrer-policy", "same-origin"),
    // A newer Nerode on the same port has other scripts.
    ("cache-control", "no-store"),
];

pub async fn guard(State(port): State<u16>, request: Request, next: Next) -> Response {
    let mut response = match admit(&request, port) {
        Ok(()) => next.run(request).await,
        Err(reason) => refusal(StatusCode::FORBIDDEN, &format!("{reason}; open http://127.0.0.1:{port}/")),
    };
    for (name, value) in HEADERS {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

fn admit(request: &Request, port: u16) -> Result<(), &'static str> {
    let host = match header_text(request, header::HOST) {
        Some(host) if is_this_server(host, port) => host,
        _ => return Err("this server answers only to its own address"),
    };
    match header_text(request, header::ORIGIN) {
        Some(origin) if origin.strip_prefix("http://") == Some(host) => Ok(()),
        // Browsers leave it out only when they fetch the page's own files, which say nothing of the course.
        None if matches!(*request.method(), Method::GET | Method::HEAD) => Ok(()),
        _ => Err("this server takes calls only from its own page"),
    }
}

/// A header that is not text counts as empty, and not as absent, so that it matches nothing.
fn header_text(request: &Request, name: HeaderName) -> Option<&str> {
    let value = request.headers().get(name)?;
    Some(value.to_str().unwrap_or_default())
}

fn is_this_server(host: &str, port: u16) -> bool {
    let (name, given_port) = host.split_once(':').unwrap_or((host, DEFAULT_PORT));
    let is_loopback = name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost");
    is_loopback && given_port.parse() == Ok(port)
}
