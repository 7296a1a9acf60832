//! The socket and the routes. Nothing asynchronous leaves this file and `guard`.

use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::rejection::BytesRejection;
use axum::extract::{DefaultBodyLimit, Path, State};
use axum::http::{StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router, middleware};

use super::reply::{refusal, refusal_for};
use super::{Desk, assets, calls, guard};
use crate::grade::batch;
use crate::model::{Code, Diagnostic};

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
        Self::listen(port).map_err(|error| cannot_listen(port, &error))
    }

    fn listen(port: u16) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
        let address = listener.local_addr()?;
        Ok(Self { listener, address })
    }

    pub fn url(&self) -> String {
        format!("http://{}/", self.address)
    }

    /// Serves until the process is stopped.
    pub fn run(self, desk: Desk, jobs: Option<usize>) -> Result<(), Diagnostic> {
        let pool = batch::pool(Some(jobs.unwrap_or(THREADS)))?;
        let shared = Arc::new(Shared { desk, pool });
        let routes = Router::new()
            .route("/api/{name}", post(call))
            .fallback(get(asset))
            .layer(DefaultBodyLimit::max(MOST_REQUEST_BYTES))
            .layer(middleware::from_fn_with_state(self.address.port(), guard::guard))
            .with_state(shared);
        self.serve(routes).map_err(|error| Diagnostic::error(Code::Usage, format!("the server stopped: {error}")))
    }

    fn serve(self, routes: Router) -> io::Result<()> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        runtime.block_on(async {
            self.listener.set_nonblocking(true)?;
            let listener = tokio::net::TcpListener::from_std(self.listener)?;
            axum::serve(listener, routes).await
        })
    }
}

fn cannot_listen(port: u16, error: &io::Error) -> Diagnostic {
    match error.kind() {
        ErrorKind::AddrInUse => {
            let help = format!(
                "if Nerode is running there, open http://127.0.0.1:{port}/; if not, `--port 0` takes a free port"
            );
            Diagnostic::error(Code::Usage, format!("port {port} is already in use")).help(help)
        }
        kind => Diagnostic::error(Code::Usage, format!("cannot listen on port {port}: {kind}"))
            .help("`--port 0` takes a free port"),
    }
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
        Ok(Err(fault)) => refusal_for(fault),
        // The work panicked.
        Err(_) => refusal(StatusCode::INTERNAL_SERVER_ERROR, "Nerode failed on this; the fault is not in your answer"),
    }
}
