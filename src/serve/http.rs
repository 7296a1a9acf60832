//! The socket and the routes. Nothing asynchronous leaves this file and `guard`.

use std::io::ErrorKind;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::rejection::BytesRejection;
use axum::extract::{DefaultBodyLimit, Path, State};
use axum::http::{StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router, middleware};
use serde_json::json;

use super::{Desk, Fault, assets, calls, guard};
use crate::grade::batch;
use crate::model::{Code, Diagnostic};
use crate::report::feedback::sentence;

/// Far more than any homework.
const MOST_REQUEST_BYTES: usize = 2_000_000;
/// Enough that saving need not wait behind a slow check, even on one core.
const THREADS: usize = 4;

pub struct Server {
    listener: TcpListener,
    address: SocketAddr,
}

struct Shared {
    desk: Desk,
    pool: rayon::ThreadPool,
}

impl Server {
    pub fn bind(port: u16) -> Result<Self, Diagnostic> {
        let bound = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
            .and_then(|listener| Ok(Self { address: listener.local_addr()?, listener }));
        bound.map_err(|error| match error.kind() {
            ErrorKind::AddrInUse => {
                Diagnostic::error(Code::Usage, format!("port {port} is already in use")).help(format!(
                    "if Nerode is running there, open http://127.0.0.1:{port}/; if not, `--port 0` takes a free port"
                ))
            }
            kind => Diagnostic::error(Code::Usage, format!("cannot listen on port {port}: {kind}"))
                .help("`--port 0` takes a free port"),
        })
    }

    pub fn url(&self) -> String {
        format!("http://{}/", self.address)
    }

    /// Serves until the process is stopped.
    pub fn run(self, desk: Desk, jobs: Option<usize>) -> Result<(), Diagnostic> {
        let shared = Arc::new(Shared { desk, pool: batch::pool(Some(jobs.unwrap_or(THREADS)))? });
        let routes = Router::new()
            .route("/api/{name}", post(call))
            .fallback(get(asset))
            .layer(DefaultBodyLimit::max(MOST_REQUEST_BYTES))
            .layer(middleware::from_fn_with_state(self.address.port(), guard::guard))
            .with_state(shared);
        let serve = async {
            self.listener.set_nonblocking(true)?;
            axum::serve(tokio::net::TcpListener::from_std(self.listener)?, routes).await
        };
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        runtime
            .and_then(|runtime| runtime.block_on(serve))
            .map_err(|error| Diagnostic::error(Code::Usage, format!("the server stopped: {error}")))
    }
}

pub fn refusal(status: StatusCode, clause: &str) -> Response {
    (status, Json(json!({ "error": sentence(clause) }))).into_response()
}

async fn asset(uri: Uri) -> Response {
    match assets::find(uri.path()) {
        Some((kind, content)) => ([(header::CONTENT_TYPE, kind)], content).into_response(),
        None => refusal(StatusCode::NOT_FOUND, "there is no such page"),
    }
}

async fn call(
    State(shared): State<Arc<Shared>>,
    Path(name): Path<String>,
    body: Result<Bytes, BytesRejection>,
) -> Response {
    let body = match body {
        Ok(body) => body,
        Err(error) if error.status() == StatusCode::PAYLOAD_TOO_LARGE => {
            return refusal(error.status(), "this is too large for the page; `nerode check` takes larger files");
        }
        Err(error) => return refusal(error.status(), "the request broke off"),
    };
    // The pool's threads have the stack that the deepest nesting needs.
    let work = move || shared.pool.install(|| calls::answer(&shared.desk, &name, &body));
    match tokio::task::spawn_blocking(work).await {
        Ok(Ok(reply)) => Json(reply).into_response(),
        Ok(Err(Fault::Unknown(clause))) => refusal(StatusCode::NOT_FOUND, &clause),
        Ok(Err(Fault::Malformed(clause))) => refusal(StatusCode::BAD_REQUEST, &clause),
        Ok(Err(Fault::Changed(clause))) => refusal(StatusCode::CONFLICT, &clause),
        Ok(Err(Fault::Refused(error))) => {
            let clauses = [Some(error.message), error.help].into_iter().flatten().collect::<Vec<_>>();
            refusal(StatusCode::UNPROCESSABLE_ENTITY, &clauses.join("; "))
        }
        Err(_) => refusal(StatusCode::INTERNAL_SERVER_ERROR, "Nerode failed on this; the fault is not in your answer"),
    }
}
