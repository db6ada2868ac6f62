//! The parameters of the passes and of the default pipelines: their syntax, defaults and errors.
//!
//! A list is words apart by `;`, `,` or spaces. A word is `NAME=VALUE`, or a switch: `NAME` or `no-NAME`.
//! The last word on a parameter holds.

use std::cell::Cell;
use std::rc::Rc;

use congruent_core::gvn::{Config, Level};

/// What the default pipelines do unless told otherwise.
const DEFAULT_MODE: Mode = Mode::Replace;

/// Where `congruent-gvn` goes in the default pipelines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// In gvn's place.
    Replace,
    /// Right after gvn.
    Add,
    /// Nowhere, and no other pass of the plugin runs either.
    Off,
}

/// How many more rewrites may be made. Clones draw on the same count.
#[derive(Clone, Debug, Default)]
pub struct Limit(Option<Rc<Cell<u64>>>);

impl Limit {
    /// Whether one more rewrite may be made. If so, it is counted.
    pub fn take(&self) -> bool {
        self.0.as_ref().is_none_or(|left| left.replace(left.get().saturating_sub(1)) > 0)
    }

    /// The rewrites left, if there is a limit.
    pub fn remaining(&self) -> Option<u64> {
        self.0.as_deref().map(Cell::get)
    }
}

/// The parameters of `congruent-gvn`.
#[derive(Clone, Debug)]
pub struct GvnOptions {
    /// Which algorithms run.
    pub level: Level,
    /// Whether loads and stores are numbered.
    pub memory: bool,
    /// Whether instructions may be inserted on the paths that lack them.
    pub pre: bool,
    /// Whether an independent checker confirms each result. With it, every fault is fatal.
    pub verify: bool,
    /// Whether equalities are compared at run time, and not used.
    pub check: bool,
    /// The rewrites that may be made.
    pub limit: Limit,
    /// The seed of bad decisions, for testing.
    pub chaos: Option<u64>,
}

impl GvnOptions {
    /// What the solver is asked to do.
    pub fn config(&self) -> Config {
        Config { level: self.level, memory: self.memory, pre: self.pre, explain: self.verify }
    }
}

/// The parameters of `congruent-sr`. The last three are as in `GvnOptions`.
#[derive(Clone, Debug)]
pub struct SrOptions {
    /// Whether products are reduced whatever the cost.
    pub all: bool,
    /// Whether the pipeline optimises for size, whatever a function's attributes say.
    pub for_size: bool,
    pub verify: bool,
    pub check: bool,
    pub limit: Limit,
}

/// The parameters of `congruent-merge`.
#[derive(Clone, Debug)]
pub struct MergeOptions {
    /// Whether an independent checker confirms each result.
    pub verify: bool,
    /// Whether twins are compared at run time, and not merged.
    pub check: bool,
    /// The merges that may be made.
    pub limit: Limit,
}

/// Every parameter, of a pass or of the default pipelines.
#[derive(Clone, Debug)]
pub struct Options {
    /// Where `congruent-gvn` goes in the default pipelines.
    pub mode: Mode,
    /// Whether the pipeline optimises for size. The host says so, and no parameter does.
    pub for_size: bool,
    /// The `Switch::bit` of each switch that is on.
    switches: u16,
    level: Level,
    limit: Limit,
    chaos: Option<u64>,
}

/// A parameter that is on or off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    Memory,
    Pre,
    All,
    Verify,
    Check,
    Sr,
    Merge,
    Stats,
}

impl Switch {
    const fn bit(self) -> u16 {
        1 << self as u16
    }
}

/// A parameter.
#[derive(Clone, Copy, Debug)]
pub enum Parameter {
    Mode,
    Level,
    Limit,
    Chaos,
    Switch(&'static str, Switch),
}

const MEMORY: Parameter = Parameter::Switch("memory", Switch::Memory);
const PRE: Parameter = Parameter::Switch("pre", Switch::Pre);
const ALL: Parameter = Parameter::Switch("all", Switch::All);
const VERIFY: Parameter = Parameter::Switch("verify", Switch::Verify);
const CHECK: Parameter = Parameter::Switch("check", Switch::Check);

/// What `Options::gvn` reads.
pub const GVN: &[Parameter] =
    &[Parameter::Level, MEMORY, PRE, VERIFY, CHECK, Parameter::Limit, Parameter::Chaos];
/// What the printers read of that.
pub const PRINTER: &[Parameter] = &[Parameter::Level, MEMORY, PRE];
/// What `Options::sr` reads.
pub const SR: &[Parameter] = &[ALL, VERIFY, CHECK, Parameter::Limit];
/// What `Options::merge` reads.
pub const MERGE: &[Parameter] = &[VERIFY, CHECK, Parameter::Limit];
/// What the default pipelines take.
pub const PIPELINE: &[Parameter] = &[
    Parameter::Mode,
    Parameter::Switch("sr", Switch::Sr),
    Parameter::Switch("merge", Switch::Merge),
    Parameter::Switch("stats", Switch::Stats),
    Parameter::Level,
    MEMORY,
    PRE,
    ALL,
    VERIFY,
    CHECK,
    Parameter::Limit,
    Parameter::Chaos,
];

const MODES: [(&str, Mode); 3] = [("replace", Mode::Replace), ("add", Mode::Add), ("off", Mode::Off)];
const LEVELS: [(&str, Level); 3] = [("awz", Level::Awz), ("rks", Level::Rks), ("full", Level::Full)];

impl Default for Options {
    fn default() -> Self {
        let switches = Switch::Memory.bit() | Switch::Pre.bit() | Switch::Sr.bit();
        Self {
            mode: DEFAULT_MODE,
            for_size: false,
            switches,
            level: Level::Full,
            limit: Limit::default(),
            chaos: None,
        }
    }
}

impl Options {
    /// Whether `switch` is on.
    pub fn has(&self, switch: Switch) -> bool {
        self.switches & switch.bit() != 0
    }

    /// The part for `congruent-gvn`.
    pub fn gvn(&self) -> GvnOptions {
        GvnOptions {
            level: self.level,
            memory: self.has(Switch::Memory),
            pre: self.has(Switch::Pre),
            verify: self.has(Switch::Verify),
            check: self.has(Switch::Check),
            limit: self.limit.clone(),
            chaos: self.chaos,
        }
    }

    /// The part for `congruent-sr`.
    pub fn sr(&self) -> SrOptions {
        SrOptions {
            all: self.has(Switch::All),
            for_size: self.for_size,
            verify: self.has(Switch::Verify),
            check: self.has(Switch::Check),
            limit: self.limit.clone(),
        }
    }

    /// The part for `congruent-merge`.
    pub fn merge(&self) -> MergeOptions {
        MergeOptions {
            verify: self.has(Switch::Verify),
            check: self.has(Switch::Check),
            limit: self.limit.clone(),
        }
    }

    /// Applies the words of `list`, which may set the `valid` parameters. The error is written for the user.
    pub fn apply(&mut self, list: &str, valid: &[Parameter]) -> Result<(), String> {
        let tight = list.split('=').map(str::trim).collect::<Vec<_>>().join("=");
        let words = tight.split(|c: char| c == ';' || c == ',' || c.is_whitespace());
        for word in words.filter(|word| !word.is_empty()) {
            if !valid.iter().any(|&parameter| self.set(parameter, word).is_some()) {
                return Err(refusal(word, valid));
            }
        }
        Ok(())
    }

    /// Sets `parameter`, if `word` is a value of it.
    fn set(&mut self, parameter: Parameter, word: &str) -> Option<()> {
        match parameter {
            Parameter::Mode => self.mode = value_of(&MODES, word.strip_prefix("mode=")?)?,
            Parameter::Level => self.level = value_of(&LEVELS, word.strip_prefix("level=")?)?,
            Parameter::Limit => {
                self.limit = Limit(Some(Rc::new(Cell::new(word.strip_prefix("limit=")?.parse().ok()?))));
            }
            Parameter::Chaos => self.chaos = Some(word.strip_prefix("chaos=")?.parse().ok()?),
            Parameter::Switch(name, switch) => match word.strip_suffix(name)? {
                "" => self.switches |= switch.bit(),
                "no-" => self.switches &= !switch.bit(),
                _ => return None,
            },
        }
        Some(())
    }

    /// The list that sets those of `parameters` that are not at their defaults.
    pub fn spell(&self, parameters: &[Parameter]) -> String {
        let default = Self::default();
        let changed =
            |&parameter| self.word(parameter).filter(|word| Some(word) != default.word(parameter).as_ref());
        parameters.iter().filter_map(changed).collect::<Vec<_>>().join(";")
    }

    fn word(&self, parameter: Parameter) -> Option<String> {
        Some(match parameter {
            Parameter::Mode => format!("mode={}", name_of(&MODES, self.mode)?),
            Parameter::Level => format!("level={}", name_of(&LEVELS, self.level)?),
            Parameter::Limit => format!("limit={}", self.limit.remaining()?),
            Parameter::Chaos => format!("chaos={}", self.chaos?),
            Parameter::Switch(name, switch) => format!("{}{name}", if self.has(switch) { "" } else { "no-" }),
        })
    }
}

fn value_of<T: Copy>(choices: &[(&str, T)], name: &str) -> Option<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1)
}

fn name_of<T: PartialEq>(choices: &[(&'static str, T)], value: T) -> Option<&'static str> {
    choices.iter().find(|choice| choice.1 == value).map(|choice| choice.0)
}

/// The words worth suggesting for `parameter`: each value, or the switch's other position.
fn suggestions(parameter: Parameter) -> Vec<String> {
    match parameter {
        Parameter::Mode => MODES.map(|(name, _)| format!("mode={name}")).into(),
        Parameter::Level => LEVELS.map(|(name, _)| format!("level={name}")).into(),
        Parameter::Limit => vec!["limit=N".to_owned()],
        Parameter::Chaos => vec!["chaos=SEED".to_owned()],
        Parameter::Switch(name, switch) if Options::default().has(switch) => vec![format!("no-{name}")],
        Parameter::Switch(name, _) => vec![name.to_owned()],
    }
}

/// Why `word` is refused, with the nearest valid word and all the others.
fn refusal(word: &str, valid: &[Parameter]) -> String {
    if word.starts_with("limit=") && valid.iter().any(|parameter| matches!(parameter, Parameter::Limit)) {
        return format!("invalid parameter '{word}': the limit must be a whole number, 0 or more");
    }
    if word.starts_with("chaos=") && valid.iter().any(|parameter| matches!(parameter, Parameter::Chaos)) {
        return format!("invalid parameter '{word}': the seed must be a whole number, 0 or more");
    }
    let words: Vec<_> = valid.iter().copied().flat_map(suggestions).collect();
    let lower = word.to_lowercase();
    let distance = |text: &str| strsim::damerau_levenshtein(&lower, text);
    // A value alone, such as `replace`, is near to its `mode=replace`.
    let nearness = |candidate: &&String| candidate.split('=').chain([candidate.as_str()]).map(distance).min();
    match words.iter().min_by_key(nearness) {
        Some(nearest) => format!(
            "unknown parameter '{word}'; did you mean '{nearest}'? Valid parameters: {}",
            words.join(", ")
        ),
        None => format!("unknown parameter '{word}'; this pass takes none"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(list: &str, valid: &[Parameter]) -> Result<Options, String> {
        let mut options = Options::default();
        options.apply(list, valid).map(|()| options)
    }

    #[test]
    fn separators_are_forgiven() {
        for list in
            ["mode=off;no-pre;limit=3", " mode = off , no-pre;; limit =3 ;", "limit=3\tno-pre mode=off\n"]
        {
            assert_eq!(parse(list, PIPELINE).unwrap().spell(PIPELINE), "mode=off;no-pre;limit=3");
        }
    }

    #[test]
    fn the_last_word_holds() {
        let options = parse("no-pre;level=awz;verify;pre;level=rks;no-verify", GVN).unwrap();
        assert_eq!(options.spell(GVN), "level=rks");
    }

    #[test]
    fn a_wrong_word_gets_the_nearest_valid_one() {
        let cases = [
            ("no-per", "no-pre"),
            ("replace", "mode=replace"),
            ("level=rsk", "level=rks"),
            ("VERIFY", "verify"),
        ];
        for (wrong, nearest) in cases.into_iter().chain([("limit", "limit=N"), ("check=1", "check")]) {
            let error = parse(wrong, PIPELINE).unwrap_err();
            assert!(error.contains(&format!("'{wrong}'; did you mean '{nearest}'?")), "{error}");
        }
        assert!(parse("limit=-1", GVN).unwrap_err().contains("whole number"));
        assert!(parse("all", GVN).is_err());
    }

    #[test]
    fn passes_share_the_limit() {
        let options = parse("limit=2", PIPELINE).unwrap();
        let (gvn, sr) = (options.gvn().limit, options.sr().limit);
        assert_eq!([gvn.take(), sr.take(), gvn.take(), sr.take()], [true, true, false, false]);
        assert!(Options::default().gvn().limit.take());
    }
}
