//! Proves one grammar's language to lie within another's, by induction on the length of words.
//!
//! The two are put together as one normal grammar. A *claim* says that an item, or two in a row,
//! derive only words of some item X. All claims that survive a few sample words are assumed, and
//! each is then checked: its left side is unfolded, case by case, to a bounded depth, and each case
//! must be derivable from X. Claims that fail are dropped, and the rest checked again, until all
//! that are left support one another.
//!
//! Why this is sound: assumptions are used only on proper parts of a sentential form, whose words
//! are strictly shorter, since no item derives the empty word. On the whole form only true rules
//! are used, and claims already checked for this length.

use rustc_hash::{FxHashMap, FxHashSet};

use super::normal::Normal;
use super::sample::Sampler;
use crate::model::{Budget, Grammar, Item, OverBudget, Rule, Symbol, Variable};

/// Sets of items are `u128`s: the terminals first, then the variables.
type Items = u128;
const MOST_ITEMS: usize = 128;
const DEEPEST: usize = 4;

fn members(mut set: Items) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        first
    })
}

/// For each item, and each pair of items, the items whose languages are taken to hold it.
#[derive(Clone, PartialEq)]
struct Claims {
    one: Vec<Items>,
    two: Vec<Items>,
}

impl Claims {
    fn above(&self, items: Items) -> Items {
        members(items).fold(items, |all, item| all | self.one[item])
    }

    fn over(&self, left: Items, right: Items, budget: &mut Budget) -> Result<Items, OverBudget> {
        budget.spend(1 + (left.count_ones() * right.count_ones()) as usize / 4)?;
        let row = |first: usize| members(right).fold(0, |all, second| all | self.two[first * self.one.len() + second]);
        Ok(members(left).fold(0, |all, first| all | row(first)))
    }

    /// The items that hold `form`, by `inner` on its proper parts and by these claims on the whole (CYK).
    fn cover(&self, form: &[u8], inner: &Claims, budget: &mut Budget) -> Result<Items, OverBudget> {
        let size = form.len();
        let mut table = vec![0; size * (size + 1)];
        for (length, start) in (1..=size).flat_map(|length| (0..=size - length).map(move |start| (length, start))) {
            let claims = if length == size { self } else { inner };
            let mut items = if length == 1 { 1 << form[start] } else { 0 };
            for split in 1..length {
                items |=
                    claims.over(table[split * size + start], table[(length - split) * size + start + split], budget)?;
            }
            table[length * size + start] = claims.above(items);
        }
        Ok(table[size * size])
    }
}

struct Prover {
    /// Each item's bodies; a terminal has none.
    bodies: Vec<Vec<Vec<u8>>>,
    assumed: Claims,
    /// The true rules, and the claims that have been checked in this round.
    checked: Claims,
    known: FxHashMap<(Vec<u8>, usize), (Items, Items)>,
}

impl Prover {
    /// Those of `goals` that hold every case of `form`, unfolded at most `depth` times.
    fn holds(&mut self, form: Vec<u8>, goals: Items, depth: usize, budget: &mut Budget) -> Result<Items, OverBudget> {
        budget.spend(16)?;
        let key = (form, depth);
        let (tried, mut proved) = self.known.get(&key).copied().unwrap_or_default();
        if goals & !tried == 0 {
            return Ok(goals & proved);
        }
        let form = &key.0;
        proved |= self.checked.cover(form, &self.assumed, budget)?;
        let variables: Vec<usize> =
            (0..form.len()).filter(|&at| depth > 0 && !self.bodies[usize::from(form[at])].is_empty()).collect();
        // Unfolding at either end exposes the terminals that decide which rule applies.
        for &at in variables.first().into_iter().chain(variables.last().filter(|_| variables.len() > 1)) {
            let mut open = goals & !tried & !proved;
            for case in 0..self.bodies[usize::from(form[at])].len() {
                if open != 0 {
                    open = self.holds(
                        [&form[..at], &self.bodies[usize::from(form[at])][case], &form[at + 1..]].concat(),
                        open,
                        depth - 1,
                        budget,
                    )?;
                }
            }
            proved |= open;
        }
        self.known.insert(key, (tried | goals, proved));
        Ok(goals & proved)
    }

    /// Checks every assumed claim against the others, and returns those that pass.
    fn round(&mut self, facts: &Claims, depth: usize, budget: &mut Budget) -> Result<Claims, OverBudget> {
        let size = self.bodies.len();
        self.checked = facts.clone();
        loop {
            let before = self.checked.clone();
            self.known.clear();
            for cell in 0..size * size {
                let goals = self.assumed.two[cell] & !self.checked.two[cell];
                self.checked.two[cell] |= if goals == 0 {
                    0
                } else {
                    self.holds(vec![(cell / size) as u8, (cell % size) as u8], goals, depth, budget)?
                };
            }
            for item in 0..size {
                let goals = self.assumed.one[item] & !self.checked.one[item];
                self.checked.one[item] |=
                    if goals == 0 { 0 } else { self.holds(vec![item as u8], goals, depth + 1, budget)? };
            }
            if self.checked == before || self.checked == self.assumed {
                return Ok(self.checked.clone());
            }
        }
    }
}

/// One grammar with the variables of both, and each long body's front as a variable too.
fn together(left: &Grammar, right: &Grammar) -> (Grammar, [Variable; 2]) {
    let (mut both, shift) = (left.clone(), |id: Variable| Variable::new(id.index() + left.variables.len()));
    both.variables.extend(right.variables.iter().cloned());
    for rule in &right.rules {
        both.add_rule(
            shift(rule.head),
            rule.body.iter().map(|&item| item.variable().map_or(item, |id| Item::Variable(shift(id)))).collect(),
        );
    }
    let mut fronts = FxHashMap::default();
    for rule in both.rules.clone().iter().filter(|rule| (3..=4).contains(&rule.body.len())) {
        let (front, last) = rule.body.split_at(rule.body.len() - 1);
        let front = *fronts.entry(front.to_vec()).or_insert_with(|| {
            let variable = both.add_variable(String::new());
            both.add_rule(variable, front.to_vec());
            variable
        });
        both.add_rule(rule.head, vec![Item::Variable(front), last[0]]);
    }
    (both, [left.start, shift(right.start)])
}

/// More variables to state claims with: for pairs of variables, for loops turned the other way round,
/// and for fronts with a variable replaced by one that seems to have the same words. They change no language.
fn with_lemmas(both: &Grammar, symbols: usize, budget: &mut Budget) -> Result<Grammar, OverBudget> {
    let (mut larger, mut named) = (both.clone(), FxHashSet::default());
    let mut name = |larger: &mut Grammar, body: Vec<Item>| {
        let is_named =
            |rule: &Rule| rule.body == body && both.rules.iter().filter(|r| r.head == rule.head).count() == 1;
        if !both.rules.iter().any(is_named) && named.insert(body.clone()) {
            let variable = larger.add_variable(String::new());
            larger.add_rule(variable, body);
        }
    };
    for rule in both.rules.iter().filter(|rule| rule.body.len() == 2) {
        if rule.body.iter().all(|item| item.variable().is_some()) {
            name(&mut larger, rule.body.clone());
        } else if rule.body.contains(&Item::Variable(rule.head)) {
            name(&mut larger, vec![rule.body[1], rule.body[0]]);
        }
    }
    let Some(Setting { plausible, .. }) = Setting::new(&larger, symbols, budget)? else { return Ok(both.clone()) };
    let seems_within =
        |inner: Variable, outer: Variable| plausible.one[symbols + inner.index()] >> (symbols + outer.index()) & 1 == 1;
    let candidates: Vec<Variable> = larger.ids().collect();
    for rule in both.rules.iter().filter(|rule| (3..=4).contains(&rule.body.len())) {
        let front = &rule.body[..rule.body.len() - 1];
        for (at, own) in front.iter().enumerate().filter_map(|(at, item)| Some((at, item.variable()?))) {
            for &twin in candidates.iter().filter(|&&twin| seems_within(own, twin) && seems_within(twin, own)) {
                name(&mut larger, [&front[..at], &[Item::Variable(twin)], &front[at + 1..]].concat());
            }
        }
    }
    Ok(larger)
}

/// A grammar as numbered items.
struct Setting {
    bodies: Vec<Vec<Vec<u8>>>,
    facts: Claims,
    plausible: Claims,
}

impl Setting {
    /// None if there are too many items.
    fn new(grammar: &Grammar, symbols: usize, budget: &mut Budget) -> Result<Option<Self>, OverBudget> {
        let normal = Normal::with_all_variables(grammar, budget)?;
        let size = symbols + normal.grammar.variables.len();
        if size > MOST_ITEMS {
            return Ok(None);
        }
        let id = |item: Item| match item {
            Item::Terminal(symbol) => symbol.index(),
            Item::Variable(variable) => symbols + variable.index(),
        };
        let mut facts = Claims { one: vec![0; size], two: vec![0; size * size] };
        let mut bodies = vec![Vec::new(); size];
        for rule in &normal.grammar.rules {
            let head = id(Item::Variable(rule.head));
            bodies[head].push(rule.body.iter().map(|&item| id(item) as u8).collect());
            match rule.body[..] {
                [first, second] => facts.two[id(first) * size + id(second)] |= 1 << head,
                _ => facts.one[id(rule.body[0])] |= 1 << head,
            }
        }
        let plausible = plausible(&normal, &facts, symbols, budget)?;
        Ok(Some(Self { bodies, facts, plausible }))
    }
}

/// Proves each `wanted` inclusion between the non-empty words: left in right, and right in left.
pub fn prove(
    left: &Grammar,
    right: &Grammar,
    wanted: [bool; 2],
    symbols: usize,
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    let (both, starts) = together(left, right);
    let starts = starts.map(|start| symbols + start.index());
    let attempt = |grammar: &Grammar, budget: &mut Budget| {
        Setting::new(grammar, symbols, budget)?.map_or(Ok(false), |setting| induce(setting, starts, wanted, budget))
    };
    if budget.share(budget.left() / 2, |budget| attempt(&both, budget)) == Ok(true) {
        return Ok(true);
    }
    attempt(&with_lemmas(&both, symbols, budget)?, budget)
}

fn induce(
    setting: Setting,
    [first, second]: [usize; 2],
    wanted: [bool; 2],
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    let Setting { bodies, facts, plausible } = setting;
    let is_empty = |item: usize| bodies[item].is_empty();
    let goals: Vec<(usize, usize)> = [(first, second), (second, first)]
        .into_iter()
        .zip(wanted)
        .filter(|&((inner, _), wanted)| wanted && !is_empty(inner))
        .map(|(goal, _)| goal)
        .collect();
    let reaches_goals = |claims: &Claims| goals.iter().all(|&(inner, outer)| claims.one[inner] >> outer & 1 == 1);

    let mut prover = Prover { bodies, assumed: plausible.clone(), checked: facts.clone(), known: FxHashMap::default() };
    for depth in 1..=DEEPEST {
        prover.assumed = plausible.clone();
        while reaches_goals(&prover.assumed) {
            let passed = prover.round(&facts, depth, budget)?;
            if std::mem::replace(&mut prover.assumed, passed) == prover.assumed {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// The facts, and every claim that some sample words do not refute. Soundness does not rest on this.
fn plausible(normal: &Normal, facts: &Claims, symbols: usize, budget: &mut Budget) -> Result<Claims, OverBudget> {
    const SAMPLES: usize = 8;
    let mut sampler = Sampler::new(normal, budget)?;
    let mut samples: Vec<Vec<Vec<u8>>> = Vec::new();
    for item in Symbol::all(symbols).map(Item::Terminal).chain(normal.grammar.ids().map(Item::Variable)) {
        let lengths: Vec<usize> = members(sampler.lengths(item)).take(4).filter(|&length| length <= 24).collect();
        let words = lengths
            .iter()
            .cycle()
            .take(SAMPLES)
            .map(|&length| Ok(sampler.word(item, length, budget)?.iter().map(|symbol| symbol.0 as u8).collect()));
        samples.push(words.collect::<Result<indexmap::IndexSet<_>, OverBudget>>()?.into_iter().collect());
    }
    let mut common = |words: &mut dyn Iterator<Item = Vec<u8>>, known: Items| {
        let mut holders = None;
        for word in words {
            if holders != Some(known) {
                holders = Some(holders.unwrap_or(Items::MAX) & facts.cover(&word, facts, budget)? | known);
            }
        }
        Ok(holders.unwrap_or(known))
    };
    let mut claims = facts.clone();
    for (first, own) in samples.iter().enumerate() {
        claims.one[first] = common(&mut own.iter().cloned(), facts.one[first] | 1 << first)? & !(1 << first);
        for (second, other) in samples.iter().enumerate().filter(|(_, other)| !own.is_empty() && !other.is_empty()) {
            let cell = first * samples.len() + second;
            let pairs = (0..SAMPLES.min(own.len() * other.len()))
                .map(|at| [&own[at % own.len()][..], &other[(at + at / own.len()) % other.len()]].concat());
            claims.two[cell] = common(&mut { pairs }, facts.two[cell])?;
        }
    }
    Ok(claims)
}
