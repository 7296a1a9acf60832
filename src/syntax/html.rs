//! The text in a piece of HTML: an answer typed into a course platform, or a Graphviz label.

/// Replaces character references such as `&gt;` and `&epsilon;`.
pub fn entities(text: &str) -> String {
    html_escape::decode_html_entities(text).into_owned()
}

/// What a browser would show, with a line for each paragraph and a tab after each cell.
pub fn text(html: &str) -> String {
    const BREAKS: [&str; 12] = ["br", "p", "div", "li", "tr", "pre", "h1", "h2", "h3", "h4", "table", "hr"];
    let (mut shown, mut rest, mut in_row) = (String::new(), html, false);
    while let Some((before, after)) = rest.split_once('<') {
        if !(in_row && before.trim().is_empty()) {
            shown.push_str(before);
        }
        let is_tag = after.starts_with(|c: char| c.is_ascii_alphabetic() || matches!(c, '/' | '!' | '?'));
        if !is_tag {
            shown.push('<');
            rest = after;
            continue;
        }
        let (tag, after) = after.split_once(if after.starts_with("!--") { "-->" } else { ">" }).unwrap_or((after, ""));
        let closing = tag.starts_with('/');
        let name =
            super::scan::take_while(tag.trim_start_matches('/'), |c| c.is_ascii_alphanumeric()).0.to_ascii_lowercase();
        rest = after;
        match (name.as_str(), closing) {
            ("head" | "script" | "style", false) => {
                rest = after.find(&format!("</{}", &tag[..name.len()])).map_or("", |at| &after[at..])
            }
            ("sup", false) => shown.push_str("^{"),
            ("sup", true) => shown.push('}'),
            ("td" | "th", true) => shown.push('\t'),
            ("tr", _) => {
                in_row = !closing;
                if closing && shown.ends_with('\t') {
                    shown.pop();
                }
                shown.push('\n');
            }
            (name, _) if BREAKS.contains(&name) && !in_row => shown.push('\n'),
            _ => {}
        }
    }
    shown.push_str(rest);
    entities(&shown)
}
