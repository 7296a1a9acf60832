//! What lies in each folder, as far as it bears on whether the folder is one student's.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use crate::class::matching::{Match, Matcher};
use crate::class::names;
use crate::class::platform::{self, LEAST_LIKELY_ATTACHMENT, Tag, gradescope};
use crate::class::student::Platform;
use crate::class::tree::Node;

/// No one files a class deeper than this, and the bound keeps a hostile path off the stack.
const DEEPEST: usize = 24;
/// It takes this many rival subfolders to outweigh answers that lie in the folder itself.
const OUTWEIGHS_DIRECT_ANSWERS: usize = 3;
/// From this number up, a name that reads as one of Canvas's is not taken for chance.
const LEAST_SURE_ATTACHMENT: u64 = 1000;

/// For each exercise, how many separate hands answer it.
type Tally<'m> = BTreeMap<&'m str, usize>;

pub struct Outline<'e, 'm> {
    pub node: Node<'e>,
    /// One for each of the node's folders, in order.
    pub subfolders: Vec<Outline<'e, 'm>>,
    /// Whether it is named as a piece of work is, or as the folder around it.
    pub names_nobody: bool,
    /// The exercises answered by its own files, and by those in subfolders that name nobody.
    direct: BTreeSet<&'m str>,
    /// The answers in subfolders that could be somebody's.
    in_members: Tally<'m>,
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
        let folders: Vec<Node<'e>> = node.children().filter(|child| is_outlined(*child, depth)).collect();
        let subfolders =
            folders.into_par_iter().map(|child| Self::new(child, node.title(), matcher, depth + 1)).collect();
        Self {
            node,
            subfolders,
            names_nobody: false,
            direct: BTreeSet::new(),
            in_members: Tally::new(),
            download: Download::No,
        }
    }

    fn new(node: Node<'e>, parent: &str, matcher: &Matcher<'m>, depth: usize) -> Self {
        let mut outline = Self::with_subfolders(node, matcher, depth);
        let children: Vec<Node<'e>> = node.children().collect();
        outline.names_nobody = node.title() == parent || names::is_of_work(node.title(), matcher);
        outline.download = download(&children, matcher);
        for child in children {
            // Whatever lies too deep counts as directly in it.
            if !is_outlined(child, depth) {
                outline.direct.extend(child.entries.iter().filter_map(|entry| exercise_of(&entry.path, matcher)));
            }
        }
        for subfolder in &outline.subfolders {
            if subfolder.names_nobody && !subfolder.is_crowded() {
                outline.direct.extend(&subfolder.direct);
            }
        }
        outline.in_members = outline.tally_members();
        outline
    }

    fn tally_members(&self) -> Tally<'m> {
        // `ann`, `ann.zip`, `ann (1)` and `old/ann` are one hand.
        let mut by_name: BTreeMap<String, Tally<'m>> = BTreeMap::new();
        for member in self.members() {
            let tally = by_name.entry(member.key()).or_default();
            for (id, hands) in member.hands() {
                let most = tally.entry(id).or_default();
                *most = hands.max(*most);
            }
        }
        let mut total = Tally::new();
        for (id, hands) in by_name.into_values().flatten() {
            *total.entry(id).or_default() += hands;
        }
        total
    }

    /// The same for copies of one folder.
    pub fn key(&self) -> String {
        names::original(self.node.title())
    }

    /// For each exercise that is answered in it, how many hands it counts for in the folder around it.
    fn hands(&self) -> impl Iterator<Item = (&'m str, usize)> {
        let crowd = self.crowd();
        let is_crowded = self.is_crowded();
        self.answered().map(move |id| {
            if self.download == Download::OfSeveral {
                return (id, crowd);
            }
            match self.in_members.get(id) {
                Some(&hands) if is_crowded => (id, hands),
                _ => (id, 1),
            }
        })
    }

    /// The most hands that answer one exercise in its subfolders.
    pub fn crowd(&self) -> usize {
        let most = self.in_members.values().copied().max().unwrap_or(0);
        // A download of several students is crowded, even if it has nothing but files.
        if self.download == Download::OfSeveral { most.max(OUTWEIGHS_DIRECT_ANSWERS) } else { most }
    }

    /// Whether it holds several students, as far as can be told without its company.
    pub fn is_crowded(&self) -> bool {
        if self.has_direct_answers() { self.crowd() >= OUTWEIGHS_DIRECT_ANSWERS } else { self.crowd() > 1 }
    }

    pub fn has_direct_answers(&self) -> bool {
        !self.direct.is_empty()
    }

    /// Whether some exercise is answered by two folders that could be two people's.
    pub fn has_rivals(&self) -> bool {
        self.crowd() > 1 || self.direct.iter().any(|id| self.in_members.contains_key(id))
    }

    pub fn has_answers(&self) -> bool {
        self.answered().next().is_some()
    }

    /// Every exercise that is answered in it, some perhaps twice.
    pub fn answered(&self) -> impl Iterator<Item = &'m str> {
        self.direct.iter().chain(self.in_members.keys()).copied()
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

    pub fn answering_members(&self) -> Vec<&Self> {
        let mut members = self.members();
        members.retain(|member| member.has_answers());
        members
    }

    /// What its name has in common with others that are made in the same way.
    pub fn schemes(&self) -> Vec<String> {
        names::schemes(self.node.title())
    }

    pub fn is_named_as_class(&self) -> bool {
        names::is_of_class(self.node.title())
    }
}

/// Whether a child of a folder at `depth` gets an outline of its own.
fn is_outlined(child: Node<'_>, depth: usize) -> bool {
    child.is_folder && depth < DEEPEST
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
    let tags: Vec<Tag> = platform::identify(children, matcher, &[]).into_iter().flatten().collect();
    let Some(first) = tags.first() else { return Download::No };
    if 2 * tags.len() < children.len() {
        return Download::No;
    }
    if tags.iter().any(|tag| tag.owner() != first.owner()) {
        return Download::OfSeveral;
    }
    // Only Canvas's names can come about by chance, and the smaller their numbers, the likelier that is.
    if first.student.platform != Some(Platform::Canvas) {
        return Download::OfOne;
    }
    match first.upload {
        // Typed text and links have no number.
        0 => Download::OfOne,
        1..LEAST_LIKELY_ATTACHMENT => Download::No,
        LEAST_LIKELY_ATTACHMENT..LEAST_SURE_ATTACHMENT => Download::Perhaps,
        LEAST_SURE_ATTACHMENT.. => Download::OfOne,
    }
}
