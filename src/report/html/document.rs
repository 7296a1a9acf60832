//! What every page has around its body.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::draw::svg;
use crate::model::phrase::visible;

pub const STYLE: &str = include_str!("page.css");
/// A page may load nothing from anywhere.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

pub fn document(title: &str, body: Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { (visible(title)) }
                style { (PreEscaped(STYLE)) (PreEscaped(svg::STYLE)) }
            }
            body { main { (body) } }
        }
    };
    page.into_string()
}
