//! The checker refuses a plan that lacks any weakening that a survivor needs.

use congruent_core::gvn::ir::{Oracle, Program, Reading, Type, Value};
use congruent_core::gvn::{Config, Level, Plan, Weakening, solve, verify};

use super::text::{Function, Host, parse};

const STRICTER: &str = "the survivor keeps a flag or an annotation that its victim lacks";

/// A host in whose function some values have one and the same flag.
struct Flagged(Vec<Value>);

impl Oracle for Flagged {
    fn integer(&mut self, program: &mut Program, ty: Type, number: i64) -> Value {
        Host::default().integer(program, ty, number)
    }

    fn is_annotated(&mut self, value: Value) -> bool {
        self.0.contains(&value)
    }

    fn is_no_stricter(&mut self, survivor: Value, victim: Value) -> bool {
        !self.0.contains(&survivor) || self.0.contains(&victim)
    }

    fn clobbers(&mut self, _: Value, _: Reading) -> bool {
        false
    }
}

/// Why the plan for `text`, which is confirmed as it is, is refused once `spoil` has changed it.
fn refusal(text: &str, flagged: &[&str], spoil: impl Fn(&mut Plan, &Function)) -> Option<&'static str> {
    let mut function = parse(text);
    let mut host = Flagged(flagged.iter().map(|&name| function.names[name]).collect());
    let config = Config { level: Level::Full, memory: true, pre: true, explain: true };
    let mut plan = solve(&mut function.program, &function.cfg, &mut host, config);
    assert!(!plan.rewrites.is_empty());
    assert_eq!(verify(&mut function.program, &function.cfg, &mut host, &plan).err(), None);
    spoil(&mut plan, &function);
    verify(&mut function.program, &function.cfg, &mut host, &plan).err().map(|refusal| refusal.reason)
}

/// The same, if the first of the `flagged` values keeps its flag.
fn unweakened(text: &str, flagged: &[&str]) -> Option<&'static str> {
    refusal(text, flagged, |plan, function| {
        plan.weakenings.retain(|&(Weakening::Strip(value) | Weakening::Intersect { value, .. })| {
            value != function.names[flagged[0]]
        });
    })
}

#[test]
fn a_flag_on_the_survivor() {
    let text = "entry: x = word; y = word; a = add x y; b = add x y";
    assert_eq!(unweakened(text, &["a"]), Some(STRICTER));
    assert_eq!(unweakened(text, &["a", "b"]), None);
}

#[test]
fn a_flag_behind_the_survivor() {
    let text = "entry: x = word; y = word; z = word; a = add x y; s = add a z; b = add y z; t = add b x";
    assert_eq!(unweakened(text, &["a"]), Some(STRICTER));
    assert_eq!(unweakened(text, &["a", "b"]), Some(STRICTER));
}

#[test]
fn a_flag_that_a_branch_has_tested() {
    let arms = |tested| {
        format!(
            "entry: x = word; y = word; z = word; a = add x y; s = add a z; c = lt {tested} 9; br c then else
             then: b = add y z; t = add b x
             else: u = use x"
        )
    };
    assert_eq!(unweakened(&arms("s"), &["a"]), None);
    assert_eq!(unweakened(&arms("z"), &["a"]), Some(STRICTER));
}

#[test]
fn a_flag_on_one_arm() {
    let text = "entry: x = word; y = word; c = bit; br c left right
                left: a = mul x 3; jump join
                right: b = mul y 3; jump join
                join: p = phi left x right y; q = phi left a right b; m = mul p 3";
    assert_eq!(unweakened(text, &["b"]), Some(STRICTER));
    assert_eq!(unweakened(text, &["b", "m"]), None);
}

#[test]
fn a_flag_round_a_loop() {
    let text = "entry: n = word; jump loop
                loop: i = phi entry 0 loop k; j = phi entry 0 loop l; k = add i 1; l = add j 1; c = lt k n; br c loop exit
                exit: u = use l";
    assert_eq!(unweakened(text, &["k"]), Some(STRICTER));
}

#[test]
fn metadata_on_a_source() {
    let text = "entry: p = pointer; c = bit; br c left right
                left: a = load p; jump join
                right: b = load p; jump join
                join: v = load p; w = load p";
    assert_eq!(unweakened(text, &["a"]), Some(STRICTER));
    assert_eq!(unweakened(text, &["a", "v"]), Some(STRICTER));
    assert_eq!(unweakened(text, &["a", "v", "w"]), None);
}

#[test]
fn a_flag_in_a_twin() {
    let text = "entry: n = word; jump one
                one: i = phi entry 0 one k; s = phi entry 1 one t; t = mul s i; k = add i 1; c = lt k n; br c one between
                between: jump two
                two: j = phi between 0 two l; x = phi between 1 two y; y = mul x j; l = add j 1; d = lt l n; br d two exit
                exit: u = use y";
    assert_eq!(unweakened(text, &["t"]), Some(STRICTER));
    assert_eq!(unweakened(text, &["t", "y"]), None);
    // The second loop loses its flag after the first was matched with it.
    let late =
        |plan: &mut Plan, function: &Function| plan.weakenings.push(Weakening::Strip(function.names["y"]));
    assert_eq!(refusal(text, &["t", "y"], late), Some(STRICTER));
}
