//! Which file of the crate uses which, worked out from its tokens. Test code is left out.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

type RustPath = Vec<String>;

struct File {
    name: String,
    tokens: Vec<TokenTree>,
    /// What each name that a `use` brings in stands for.
    bindings: BTreeMap<String, RustPath>,
    /// Every path in the code, and those of private imports.
    paths: BTreeSet<RustPath>,
}

/// By the path of each file's module.
pub struct Source(BTreeMap<RustPath, File>);

impl Source {
    pub fn in_folder(root: &Path) -> Self {
        let mut files = Vec::new();
        let mut folders = vec![root.to_path_buf()];
        while let Some(folder) = folders.pop() {
            for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
                let name = path.strip_prefix(root).unwrap().to_str().unwrap().replace('\\', "/");
                let stem = path.file_stem().unwrap();
                if stem == "tests" || stem == "testing" {
                    continue;
                } else if path.is_dir() {
                    folders.push(path);
                } else if name.ends_with(".rs") {
                    files.push((name, std::fs::read_to_string(path).unwrap()));
                }
            }
        }
        Self::new(files)
    }

    pub fn new(files: impl IntoIterator<Item = (String, String)>) -> Self {
        let mut modules = BTreeMap::new();
        for (name, text) in files {
            let mut module: RustPath = name.trim_end_matches(".rs").split('/').map(str::to_owned).collect();
            module.retain(|part| part != "mod" && part != "lib");
            let tokens = without_tests(text.parse().unwrap());
            let mut file = File { name, tokens: tokens.clone(), bindings: BTreeMap::new(), paths: BTreeSet::new() };
            file.scan(&tokens);
            modules.insert(module, file);
        }
        Self(modules)
    }

    /// For each file, the other files that define something which it names. A re-export is seen through.
    pub fn imports(&self) -> BTreeMap<String, Vec<String>> {
        let mut imports = BTreeMap::new();
        for (module, file) in &self.0 {
            let mut imported: BTreeSet<&String> =
                file.paths.iter().filter_map(|path| self.definer(module.clone(), path)).collect();
            imported.remove(&file.name);
            imports.insert(file.name.clone(), imported.into_iter().cloned().collect());
        }
        imports
    }

    /// A folder counts even without a file of its own, so that a test need not write every `mod.rs`.
    fn has_module(&self, module: &RustPath) -> bool {
        self.0.range(module.clone()..).next().is_some_and(|(first, _)| first.starts_with(module))
    }

    /// The file that defines what `path` names within `module`; none if that is itself a module.
    fn definer(&self, mut module: RustPath, path: &[String]) -> Option<&String> {
        for (at, part) in path.iter().enumerate() {
            let child = [&module[..], std::slice::from_ref(part)].concat();
            let has_more = at + 1 < path.len();
            let file = self.0.get(&module);
            let is_bound = file.is_some_and(|file| file.bindings.contains_key(part));
            // A function may have its module's name, and then it is what a path ends in.
            let is_module = self.has_module(&child) && (has_more || !is_bound);
            match part.as_str() {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                "self" => {}
                _ if is_module => module = child,
                _ => {
                    return match file?.bindings.get(part) {
                        // `use serde::Serialize` is another crate's, and so is `use toml;`.
                        Some(bound) if bound[0] == *part && !self.0.contains_key(&child) => None,
                        Some(bound) => self.definer(module, &[bound, &path[at + 1..]].concat()),
                        None => Some(&file?.name),
                    };
                }
            }
        }
        None
    }

    /// The lines of arms that take whatever is left, in matches on one of `enums`.
    pub fn catch_all_arms(&self, enums: &[&str]) -> Vec<(&str, usize)> {
        let mut found = Vec::new();
        for file in self.0.values() {
            let mut lines = Vec::new();
            find_catch_alls(&file.tokens, enums, &mut lines);
            found.extend(lines.into_iter().map(|line| (file.name.as_str(), line)));
        }
        found
    }
}

impl File {
    fn scan(&mut self, tokens: &[TokenTree]) {
        let mut at = 0;
        while at < tokens.len() {
            if is(&tokens[at], "use") && !is(&tokens[at + 1], "<") {
                let end = at + tokens[at..].iter().position(|token| is(token, ";")).unwrap();
                let is_re_export = tokens[at.saturating_sub(2)..at].iter().any(|token| is(token, "pub"));
                for (path, name) in use_leaves(Vec::new(), &tokens[at + 1..end]) {
                    if !is_re_export {
                        self.paths.insert(path.clone());
                    }
                    self.bindings.insert(name, path);
                }
                at = end;
            } else if let TokenTree::Ident(first) = &tokens[at] {
                let mut path = vec![first.to_string()];
                let is_member = at > 0 && (is(&tokens[at - 1], ".") || is(&tokens[at - 1], "mod"));
                while let [left, right, TokenTree::Ident(next), ..] = &tokens[at + 1..]
                    && is(left, ":")
                    && is(right, ":")
                {
                    path.push(next.to_string());
                    at += 3;
                }
                if !is_member || path.len() > 1 {
                    self.paths.insert(path);
                }
            } else {
                self.scan(&inside(&tokens[at]));
            }
            at += 1;
        }
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    match token {
        TokenTree::Ident(name) => name == text,
        TokenTree::Punct(mark) => text.starts_with(mark.as_char()),
        TokenTree::Group(_) | TokenTree::Literal(_) => false,
    }
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn inside(token: &TokenTree) -> Vec<TokenTree> {
    match token {
        TokenTree::Group(group) => group.stream().into_iter().collect(),
        _ => Vec::new(),
    }
}

/// Drops each top-level item that is marked `#[cfg(test)]`.
fn without_tests(stream: TokenStream) -> Vec<TokenTree> {
    let mut kept = Vec::new();
    let mut tokens = stream.into_iter();
    while let Some(token) = tokens.next() {
        if !is_block(&token) && token.to_string().replace(' ', "") == "[cfg(test)]" {
            tokens.find(|token| is(token, ";") || is_block(token));
        } else {
            kept.push(token);
        }
    }
    kept
}

/// Each path in a `use` tree, with the name that it gets.
fn use_leaves(mut path: RustPath, tokens: &[TokenTree]) -> Vec<(RustPath, String)> {
    for (at, token) in tokens.iter().enumerate() {
        if is_block(token) {
            let tokens = inside(token);
            let trees = tokens.split(|token| is(token, ",")).filter(|tree| !tree.is_empty());
            return trees.flat_map(|tree| use_leaves(path.clone(), tree)).collect();
        } else if is(token, "as") {
            return vec![(path, tokens[at + 1].to_string())];
        } else if !is(token, ":") && !is(token, "self") {
            path.push(token.to_string());
        }
    }
    let name = path.last().unwrap().clone();
    vec![(path, name)]
}

fn find_catch_alls(tokens: &[TokenTree], enums: &[&str], lines: &mut Vec<usize>) {
    for (at, token) in tokens.iter().enumerate() {
        let mut enums = enums.to_vec();
        if is_block(token) && at >= 2 && is(&tokens[at - 2], "impl") && enums.contains(&&*tokens[at - 1].to_string()) {
            enums.push("Self");
        }
        let tokens = inside(token);
        let patterns = patterns(&tokens);
        if patterns.iter().any(|pattern| names_variant(pattern, &enums)) {
            let catch_alls = patterns.iter().filter(|pattern| takes_anything(pattern));
            lines.extend(catch_alls.map(|pattern| pattern[0].span().start().line));
        }
        find_catch_alls(&tokens, &enums, lines);
    }
}

/// What stands before each `=>`, guard and all, if these tokens are the arms of a match.
fn patterns(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let is_arrow = |at: usize| at + 2 < tokens.len() && is(&tokens[at], "=") && is(&tokens[at + 1], ">");
    let mut patterns = Vec::new();
    let mut start = 0;
    while let Some(arrow) = (start..tokens.len()).find(|&at| is_arrow(at)) {
        // An arm ends in a comma unless it is a block, and a pattern has no comma outside brackets.
        let after_comma = (start..arrow).rfind(|&at| is(&tokens[at], ",")).map_or(start, |at| at + 1);
        patterns.push(&tokens[after_comma..arrow]);
        start = if is_block(&tokens[arrow + 2]) { arrow + 3 } else { arrow + 2 };
    }
    patterns
}

fn names_variant(pattern: &[TokenTree], enums: &[&str]) -> bool {
    let pattern = pattern.split(|token| is(token, "if")).next().unwrap();
    pattern.iter().any(|token| enums.iter().any(|name| is(token, name)) || names_variant(&inside(token), enums))
}

/// Whether a pattern has no guard, and is made only of `_`, of names and of tuples of these.
fn takes_anything(pattern: &[TokenTree]) -> bool {
    pattern.iter().all(|token| match token {
        TokenTree::Ident(name) => {
            let name = name.to_string();
            !name.starts_with(char::is_uppercase) && !["if", "true", "false"].contains(&name.as_str())
        }
        TokenTree::Group(_) => takes_anything(&inside(token)),
        TokenTree::Punct(mark) => mark.as_char() != ':',
        TokenTree::Literal(_) => false,
    })
}
