//! HTML as a flat list of tags and text, in which each element knows how far it reaches.
//!
//! No tree is built, so nesting of any depth costs no stack.

use std::collections::HashMap;

use html5gum::{DefaultEmitter, StartTag, Tokenizer};

pub enum Token {
    Open(Tag),
    /// With the element's name.
    Close(String),
    /// With its character references replaced.
    Text(String),
}

pub struct Tag {
    /// In lower case, and without a prefix such as `mml:`.
    pub name: String,
    attributes: Vec<(String, String)>,
    /// How many tokens lie between this one and its end tag. An element that is never closed has
    /// none, so passing over it cannot swallow the rest of the page.
    pub inside: usize,
}

impl Tag {
    fn new(tag: &StartTag<()>) -> Self {
        let attributes = tag.attributes.iter().map(|(name, value)| (string(name), string(value))).collect();
        Self { name: local_name(&tag.name), attributes, inside: 0 }
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        let (_, value) = self.attributes.iter().find(|(key, _)| key == name)?;
        Some(value)
    }

    pub fn has_class(&self, names: &[&str]) -> bool {
        self.attribute("class").unwrap_or("").split_whitespace().any(|class| names.contains(&class))
    }
}

/// Replaces character references such as `&gt;` and `&epsilon;`.
pub fn entities(text: &str) -> String {
    html_escape::decode_html_entities(text).into_owned()
}

fn string(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

fn local_name(name: &[u8]) -> String {
    string(name.rsplit(|&byte| byte == b':').next().unwrap_or(name))
}

/// `<br/>` gives both an `Open` and a `Close`. Comments give nothing.
pub fn tokens(html: &str) -> Vec<Token> {
    let mut emitter = DefaultEmitter::default();
    // In a script or a style, `<` starts no tag.
    emitter.naively_switch_states(true);
    let mut tokens = Vec::new();
    for Ok(token) in Tokenizer::new_with_emitter(html, emitter) {
        match token {
            html5gum::Token::StartTag(tag) => {
                tokens.push(Token::Open(Tag::new(&tag)));
                if tag.self_closing {
                    tokens.push(Token::Close(local_name(&tag.name)));
                }
            }
            html5gum::Token::EndTag(tag) => tokens.push(Token::Close(local_name(&tag.name))),
            html5gum::Token::String(text) => match tokens.last_mut() {
                Some(Token::Text(before)) => before.push_str(&string(&text)),
                _ => tokens.push(Token::Text(string(&text))),
            },
            _ => {}
        }
    }
    measure(&mut tokens);
    tokens
}

/// Pairs each end tag with the nearest open element of its name.
fn measure(tokens: &mut [Token]) {
    let mut open: HashMap<&str, Vec<(usize, &mut usize)>> = HashMap::new();
    for (at, token) in tokens.iter_mut().enumerate() {
        match token {
            // These hold nothing, whatever end tag may follow.
            Token::Open(Tag { name, .. }) if name == "img" || name == "embed" => {}
            Token::Open(Tag { name, inside, .. }) => open.entry(name).or_default().push((at, inside)),
            Token::Close(name) => {
                let Some(of_this_name) = open.get_mut(name.as_str()) else { continue };
                if let Some((start, inside)) = of_this_name.pop() {
                    *inside = at - start - 1;
                }
            }
            Token::Text(_) => {}
        }
    }
}

/// The text among some tokens, without their tags.
pub fn text_in(tokens: &[Token]) -> String {
    let mut all = String::new();
    for token in tokens {
        if let Token::Text(text) = token {
            all.push_str(text);
        }
    }
    all
}
