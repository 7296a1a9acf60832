//! What lies in each folder, as far as it bears on whether the folder is one student's.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use crate::class::matching::{Match, Matcher};
use crate::class::names;
use crate::class::platform::{self, gradescope};
use crate::class::student::Platform;
use crate::class::tree::Node;

/// No one files a class deeper than this, and the bound keeps a hostile path off the stack.
const DEEPEST: usize = 24;
/// It takes this many rival subfolders to outweigh answers that lie in the folder itself.
const OUTWEIGHS_OWN_ANSWERS: usize = 3;

/// For each exercise, how many separate hands answer it.
type Tally<'m> = BTreeMap<&'m str, usize>;

pub struct Outline<'e, 'm> {
    pub node: Node<'e>,
    /// One for each of the node's folders, in order.
    pub subfolders: Vec<Outline<'e, 'm>>,
    /// Whether it is named as a piece of work is, or as the folder around it.
    pub names_nobody: bool,
    /// The exercises answered by its own files, and by those in subfolders that name nobody.
    own: BTreeSet<&'m str>,
    /// The answers in subfolders that could be somebody's.
    others: Tally<'m>,
    pub download: Download,
}

/// Whether a platform named what lies directly in a folder.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Download {
    No,
    /// The names of one student's files, which could be that student's own choice.
    Perhaps,
    OfOne,
    OfSeveral,
}

impl<'e, 'm> Outline<'e, 'm> {
    /// The top of a class holds students whatever lies in it, so only its subfolders are looked into.
    pub fn of_class(root: Node<'e>, matcher: &Matcher<'m>) -> Self {
        Self::with_subfolders(root, matcher, 0)
    }

    fn with_subfolders(node: Node<'e>, matcher: &Matcher<'m>, depth: usize) -> Self {
        let folders: Vec<Node<'e>> = node.children().filter(|child| child.is_folder && depth < DEEPEST).collect();
        let subfolders =
            folders.into_par_iter().map(|child| Self::new(child, node.title(), matcher, depth + 1)).collect();
        Self {
            node,
            subfolders,
            names_nobody: false,
            own: BTreeSet::new(),
            others: Tally::new(),
            download: Download::No,
        }
    }

    fn new(node: Node<'e>, parent: &str, matcher: &Matcher<'m>, depth: usize) -> Self {
        let mut outline = Self::with_subfolders(node, matcher, depth);
        let children: Vec<Node<'e>> = node.children().collect();
        outline.names_nobody = node.title() == parent || names::is_of_work(node.title(), matcher);
        outline.download = download(&children, matcher);
        // Whatever lies too deep counts as its own.
        let files =
            children.iter().filter(|child| !child.is_folder || depth >= DEEPEST).flat_map(|child| child.entries);
        outline.own.extend(files.filter_map(|entry| exercise_of(&entry.path, matcher)));
        outline.count_subfolders();
        outline
    }

    fn count_subfolders(&mut self) {
        for subfolder in self.subfolders.iter().filter(|subfolder| subfolder.names_nobody && !subfolder.is_crowded()) {
            self.own.extend(&subfolder.own);
        }
        // `ann`, `ann.zip`, `ann (1)` and `old/ann` are one hand.
        let mut by_name: BTreeMap<String, Tally<'m>> = BTreeMap::new();
        for member in self.members() {
            let tally = by_name.entry(member.key()).or_default();
            for (id, hands) in member.hands() {
                let most = tally.entry(id).or_default();
                *most = hands.max(*most);
            }
        }
        for (id, hands) in by_name.into_values().flatten() {
            *self.others.entry(id).or_default() += hands;
        }
    }

    /// The same for copies of one folder.
    pub fn key(&self) -> String {
        names::original(self.node.title())
    }

    fn hands(&self) -> impl Iterator<Item = (&'m str, usize)> {
        let crowd = self.crowd();
        let is_crowded = self.is_crowded();
        let hands = move |id: &str| match self.others.get(id) {
            _ if self.download == Download::OfSeveral => crowd,
            Some(&hands) if is_crowded => hands,
            _ => 1,
        };
        self.answered().map(move |id| (id, hands(id)))
    }

    /// The most hands that answer one exercise in its subfolders.
    pub fn crowd(&self) -> usize {
        let least = if self.download == Download::OfSeveral { OUTWEIGHS_OWN_ANSWERS } else { 0 };
        self.others.values().copied().max().unwrap_or(0).max(least)
    }

    /// Whether it holds several students, as far as can be told without its company.
    pub fn is_crowded(&self) -> bool {
        self.crowd() >= if self.has_own_answers() { OUTWEIGHS_OWN_ANSWERS } else { 2 }
    }

    pub fn has_own_answers(&self) -> bool {
        !self.own.is_empty()
    }

    /// Whether some exercise is answered by two folders that could be two people's.
    pub fn has_rivals(&self) -> bool {
        self.crowd() > 1 || self.own.iter().any(|id| self.others.contains_key(id))
    }

    pub fn has_answers(&self) -> bool {
        self.answered().next().is_some()
    }

    /// Every exercise that is answered in it, some perhaps twice.
    pub fn answered(&self) -> impl Iterator<Item = &'m str> {
        self.own.iter().chain(self.others.keys()).copied()
    }

    /// The nearest subfolders that could be somebody's.
    pub fn members(&self) -> Vec<&Self> {
        let mut members = Vec::new();
        for subfolder in &self.subfolders {
            if subfolder.names_nobody && subfolder.download == Download::No {
                members.extend(subfolder.members());
            } else {
                members.push(subfolder);
            }
        }
        members
    }
}

/// The exercise that a file answers, wherever its student's folder turns out to begin.
pub fn exercise_of<'m>(path: &str, matcher: &Matcher<'m>) -> Option<&'m str> {
    let tails = path.rmatch_indices('/').take(DEEPEST).map(|(slash, _)| &path[slash + 1..]);
    for tail in std::iter::once(path).chain(tails) {
        match matcher.find(tail) {
            Match::Answers(at, _) => return Some(&matcher.exercises[at].id),
            Match::Elsewhere(id) => return Some(id),
            Match::Clash(ids) => return ids.first().copied(),
            Match::Nothing => {}
        }
    }
    None
}

fn download(children: &[Node<'_>], matcher: &Matcher<'_>) -> Download {
    if children.iter().any(|child| child.name == gradescope::METADATA) {
        let has_submissions = children.iter().any(|child| child.name.starts_with("submission_") && child.is_folder);
        return if has_submissions { Download::OfSeveral } else { Download::Perhaps };
    }
    if !children.iter().any(|child| platform::may_be_tagged(child.name)) {
        return Download::No;
    }
    let tags: Vec<_> = platform::identify(children, matcher, &[]).into_iter().flatten().collect();
    let Some(first) = tags.first() else { return Download::No };
    if 2 * tags.len() < children.len() {
        return Download::No;
    }
    if tags.iter().any(|tag| tag.student.student != first.student.student) {
        return Download::OfSeveral;
    }
    // Only Canvas's names can come about by chance, and the smaller their numbers, the likelier that is.
    match (first.student.platform, first.upload) {
        (Some(Platform::Canvas), 1..100) => Download::No,
        (Some(Platform::Canvas), 100..1000) => Download::Perhaps,
        _ => Download::OfOne,
    }
}
