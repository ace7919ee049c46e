//! XML Schema patterns, matched in time that is linear in the text.
//!
//! A pattern becomes an automaton whose states are built as texts need them. Matching costs one
//! step for each byte, plus the building. The building is what is limited.

mod translate;

use crate::words::Fault;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::{Anchored, Input};
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::sync::Arc;

const MEGABYTE: usize = 1 << 20;

/// The most characters in the patterns of one restriction.
const MAX_CHARACTERS: usize = 20_000;

/// `\w{1,255}` takes about half of this, since `\w` has hundreds of ranges.
const MAX_COMPILED_BYTES: usize = 16 * MEGABYTE;

/// For all the patterns of an IDS.
const MAX_TOTAL_COMPILED_BYTES: usize = 128 * MEGABYTE;

/// What a character of a pattern counts as at least, since parsing it is work too.
const BYTES_PER_CHARACTER: usize = 256;

/// How many bytes of states a pattern holds before it starts afresh, and how often it may.
const CACHE_BYTES: usize = 2 * MEGABYTE;
const MAX_FRESH_STARTS: usize = 4;

/// How many bytes of states all patterns may build for one model.
const MAX_TOTAL_STATE_BYTES: usize = 256 * MEGABYTE;

/// The patterns of one restriction, which are alternatives.
pub(crate) struct Pattern {
    /// As the file writes them.
    pub sources: Vec<String>,
    /// Its position among the patterns of its IDS.
    index: usize,
    automaton: DFA,
}

/// Compiles the patterns of one IDS, each only once.
#[derive(Default)]
pub(crate) struct Compiler {
    compiled: FxHashMap<Vec<String>, Arc<Pattern>>,
    spent_bytes: usize,
}

impl Compiler {
    pub fn compile(&mut self, sources: Vec<String>) -> Result<Arc<Pattern>, Fault> {
        if let Some(known) = self.compiled.get(&sources) {
            return Ok(known.clone());
        }
        let length: usize = sources.iter().map(|it| it.chars().count() + 1).sum();
        if length > MAX_CHARACTERS {
            return Err(Fault::PatternTooLarge);
        }
        if self.spent_bytes > MAX_TOTAL_COMPILED_BYTES {
            return Err(Fault::TooManyPatterns);
        }
        self.spent_bytes += length * BYTES_PER_CHARACTER;
        let pattern = Arc::new(Pattern {
            automaton: self.automaton(&sources)?,
            index: self.compiled.len(),
            sources: sources.clone(),
        });
        self.compiled.insert(sources, pattern.clone());
        Ok(pattern)
    }

    fn automaton(&mut self, sources: &[String]) -> Result<DFA, Fault> {
        let mut alternatives = Vec::new();
        for source in sources {
            let translated = translate::to_regex(source);
            alternatives.push(translated.ok_or_else(|| Fault::malformed_pattern(source))?);
        }
        let config = thompson::Config::new()
            .nfa_size_limit(Some(MAX_COMPILED_BYTES))
            .which_captures(WhichCaptures::None);
        let whole_text = format!(r"\A(?:{})\z", alternatives.join("|"));
        let states = match thompson::Compiler::new()
            .configure(config)
            .build(&whole_text)
        {
            Ok(states) => states,
            Err(error) if error.size_limit().is_some() => {
                self.spent_bytes += MAX_COMPILED_BYTES;
                return Err(Fault::PatternTooLarge);
            }
            Err(_) => return Err(Fault::malformed_pattern(&sources.join("|"))),
        };
        self.spent_bytes += states.memory_usage();
        let config = DFA::config()
            .cache_capacity(CACHE_BYTES + states.memory_usage())
            .skip_cache_capacity_check(true)
            .minimum_cache_clear_count(Some(MAX_FRESH_STARTS));
        let built = DFA::builder().configure(config).build_from_nfa(states);
        built.map_err(|_| Fault::PatternTooLarge)
    }
}

/// Matches patterns, and keeps the states that it has built for them.
#[derive(Default)]
pub(crate) struct Matcher {
    /// By the pattern's index. `None` once that pattern has been given up.
    caches: RefCell<FxHashMap<usize, Option<Cache>>>,
    built_bytes: Cell<usize>,
    has_given_up: Cell<bool>,
}

impl Matcher {
    /// Whether the whole text matches. If that costs too much to tell, this says no, and
    /// [`Self::take_given_up`] says so.
    pub fn matches(&self, pattern: &Pattern, text: &str) -> bool {
        let outcome = self.try_match(pattern, text);
        if outcome.is_none() {
            self.caches.borrow_mut().insert(pattern.index, None);
            self.has_given_up.set(true);
        }
        outcome.unwrap_or(false)
    }

    /// Whether any match has been given up since the last call.
    pub fn take_given_up(&self) -> bool {
        self.has_given_up.take()
    }

    fn try_match(&self, pattern: &Pattern, text: &str) -> Option<bool> {
        if self.built_bytes.get() > MAX_TOTAL_STATE_BYTES {
            return None;
        }
        let automaton = &pattern.automaton;
        let mut caches = self.caches.borrow_mut();
        let entry = caches.entry(pattern.index);
        let cache = entry
            .or_insert_with(|| Some(automaton.create_cache()))
            .as_mut()?;
        let capacity = automaton.get_config().get_cache_capacity();
        let built = |cache: &Cache| cache.clear_count() * capacity + cache.memory_usage();
        let before = built(cache);
        let found = automaton.try_search_fwd(cache, &Input::new(text).anchored(Anchored::Yes));
        let growth = built(cache).saturating_sub(before);
        self.built_bytes.set(self.built_bytes.get() + growth);
        Some(found.ok()?.is_some())
    }
}
