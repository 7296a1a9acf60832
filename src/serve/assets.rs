//! The page's files, compiled in. No path in a request ever reaches the disk.

use crate::draw::svg;
use crate::report::html;

macro_rules! files {
    ($($name:literal),+) => { &[$((concat!("/", $name), include_str!(concat!("page/", $name)))),+] };
}

const PAGE: &[(&str, &str)] = files![
    "index.html",
    "icon.svg",
    "layout.css",
    "editor.css",
    "main.js",
    "answer.js",
    "canvas.js",
    "dom.js",
    "editor.js",
    "edits.js",
    "exercises.js",
    "field.js",
    "files.js",
    "geometry.js",
    "keys.js",
    "pointer.js",
    "runner.js",
    "scratch.js",
    "server.js",
    "store.js",
    "text.js",
    "workspace.js"
];

/// Feedback looks as it does in reports.
const SHARED: &[(&str, &str)] = &[("/report.css", html::STYLE), ("/diagram.css", svg::STYLE)];

/// The media type and the content of the file at `path`.
pub fn find(path: &str) -> Option<(&'static str, &'static str)> {
    let path = if path == "/" { "/index.html" } else { path };
    let (_, content) = PAGE.iter().chain(SHARED).find(|(name, _)| *name == path)?;
    let (_, extension) = path.rsplit_once('.')?;
    let kind = match extension {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
    Some((kind, content))
}
