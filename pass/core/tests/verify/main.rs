//! The checker accepts what the solver finds, and refuses it once it is wrong.
//!
//! A result is made wrong by editing the plan, by changing the program after it was solved, or by giving the
//! solver an oracle that allows more than the checker's.

mod annotations;
mod text;

use congruent_core::gvn::ir::{Made, Value};
use congruent_core::gvn::{Change, Config, Level, Plan, Rewrite, Rule, solve, verify};
use congruent_core::ids::span;
use text::{Function, Host, parse};

/// A solved function, whose plan has been confirmed.
struct Case {
    function: Function,
    plan: Plan,
}

impl Case {
    fn new(text: &str) -> Self {
        Self::with_host(text, Host::default())
    }

    fn with_host(text: &str, mut host: Host) -> Self {
        let mut function = parse(text);
        let config = Config { level: Level::Full, memory: true, pre: true, explain: true };
        let plan = solve(&mut function.program, &function.cfg, &mut host, config);
        assert_eq!(verify(&mut function.program, &function.cfg, &mut host, &plan).err(), None);
        Self { function, plan }
    }

    fn value(&self, name: &str) -> Value {
        self.function.names[name]
    }

    /// Asserts that `rule` rewrites `name`.
    #[track_caller]
    fn finds(self, name: &str, rule: Rule) -> Self {
        let is_it = |rewrite: &Rewrite| (rewrite.change.subject(), rewrite.rule) == (self.value(name), rule);
        assert!(self.plan.rewrites.iter().any(is_it), "{:?}", self.plan.rewrites);
        self
    }

    /// Lets the plan replace `victim` by `survivor`, whatever it did before.
    fn replacing(self, victim: &str, survivor: &str) -> Self {
        let change = Change::Replace { victim: self.value(victim), survivor: self.value(survivor) };
        self.planning(change)
    }

    fn planning(mut self, change: Change) -> Self {
        match self.plan.rewrites.iter_mut().find(|rewrite| rewrite.change.subject() == change.subject()) {
            Some(rewrite) => rewrite.change = change,
            None => self.plan.rewrites.push(Rewrite { change, rule: Rule::Congruence }),
        }
        self
    }

    /// Changes one operand behind the solver's back.
    fn with_operand(self, user: &str, position: usize, operand: &str) -> Self {
        let user = self.value(user);
        self.with_operand_of(user, position, operand)
    }

    fn with_operand_of(mut self, user: Value, position: usize, operand: &str) -> Self {
        let operand = self.value(operand);
        self.function.program.set_operand(user, position, operand);
        self
    }

    /// The first value that the solver made in this way.
    fn made(&self, made: Made) -> Value {
        let program = &self.function.program;
        span(0..program.value_count()).find(|&value| program.made(value) == Some(made)).expect("it is made")
    }

    #[track_caller]
    fn expect_refusal(mut self, reason: &str) {
        let verdict =
            verify(&mut self.function.program, &self.function.cfg, &mut Host::default(), &self.plan);
        assert_eq!(verdict.err().map(|refusal| refusal.reason), Some(reason));
    }
}

const OTHER_VALUE: &str = "the survivor can have another value";
const OTHER_RESULT: &str = "some operands give it another result";
const OTHER_INPUT: &str = "an edge brings another value";
const OTHER_MEMORY: &str = "on some path the memory may hold another value";

const SUMS: &str = "entry: x = word; y = word; z = word; a = add x y; d = sub x y; b = add y x; \
                    s = add a z; t = add y z; u = add t x; f = freeze x; g = freeze x";

#[test]
fn a_wrong_survivor() {
    Case::new(SUMS).finds("b", Rule::Congruence).replacing("b", "d").expect_refusal(OTHER_VALUE);
}

#[test]
fn a_wrong_class() {
    Case::new(SUMS).with_operand("b", 0, "z").expect_refusal(OTHER_RESULT);
    Case::new(SUMS).finds("u", Rule::Regroup).with_operand("u", 1, "y").expect_refusal(OTHER_RESULT);
}

#[test]
fn a_freeze_of_another_value() {
    let case = Case::new(SUMS).finds("g", Rule::Congruence);
    case.with_operand("g", 0, "y").expect_refusal("it freezes another value, or one that may be poison");
}

#[test]
fn a_survivor_that_is_not_there() {
    Case::new(SUMS).replacing("a", "b").expect_refusal("the survivor has gone");
    Case::new(SUMS).replacing("d", "s").expect_refusal("the survivor does not dominate");
    let arms = "entry: x = word; c = lt x 9; br c left right
                left: a = mul x x
                right: b = mul x x";
    Case::new(arms).replacing("a", "b").expect_refusal("the survivor does not dominate");
}

/// Two diamonds, the first on `c`.
fn diamonds(second_test: &str) -> Case {
    Case::new(&format!(
        "entry: x = word; y = word; c = lt x 9; e = lt x 10; br c one first
         one: jump first
         first: p = phi one x entry y; br {second_test} two second
         two: jump second
         second: q = phi two x first y"
    ))
}

#[test]
fn a_phi_matched_across_blocks() {
    diamonds("e").replacing("q", "p").expect_refusal(OTHER_VALUE);
    diamonds("c").finds("q", Rule::Gate).with_operand("first", 0, "e").expect_refusal(OTHER_INPUT);
}

#[test]
fn a_phi_of_other_operations() {
    let case = Case::new(
        "entry: x = word; y = word; c = lt x y; br c left right
         left: a = add x 1; jump join
         right: b = add y 1; jump join
         join: p = phi left x right y; q = phi left a right b; r = add p 1",
    );
    assert!(case.plan.rewrites.iter().any(|rewrite| rewrite.change.subject() == case.value("r")));
    case.with_operand("q", 0, "x").expect_refusal(OTHER_INPUT);
}

const COUNTERS: &str = "entry: n = word; jump loop
                        loop: i = phi entry 0 loop k; j = phi entry 0 loop l; k = add i 1; l = add j 1; \
                        m = add i 2; c = lt k n; br c loop exit
                        exit: u = use l m";

#[test]
fn an_unconfirmed_recurrence() {
    let case = || Case::new(COUNTERS).finds("j", Rule::Recurrence);
    case().with_operand("j", 0, "1").expect_refusal(OTHER_INPUT);
    case().with_operand("j", 1, "m").expect_refusal("a back edge brings another value");
    case().with_operand("j", 1, "i").expect_refusal("a back edge brings another value");
}

const FACTS: &str = "entry: x = word; y = word; c = eq x 77777; o = eq y 77777; br c yes no
                     yes: a = mul x y; d = lt x 77778; br d near far
                     near: u = use a
                     far: v = use x
                     no: b = add x y";

#[test]
fn a_fact_that_does_not_hold() {
    Case::new(FACTS).finds("a", Rule::Branch).with_operand("entry", 0, "o").expect_refusal(OTHER_RESULT);
    let case = Case::new(FACTS);
    let change = Change::Operand { user: case.value("b"), position: 0, survivor: case.value("77777") };
    case.planning(change).expect_refusal(OTHER_VALUE);
}

#[test]
fn an_assumption_used_before_it() {
    let case = Case::new("entry: x = word; c = eq x 5; early = use x; a = assume c; late = use x");
    let change = Change::Operand { user: case.value("early"), position: 0, survivor: case.value("5") };
    case.finds("late", Rule::Branch).planning(change).expect_refusal(OTHER_VALUE);
}

#[test]
fn a_fact_deep_in_a_condition() {
    let chain: String = (0..300).map(|at| format!("; e{at} = bit; c{} = and c{at} e{at}", at + 1)).collect();
    let case = Case::new(&format!(
        "entry: c0 = bit; other = bit{chain}; br c300 yes no
         yes: u = use c0
         no: v = use c0"
    ));
    case.finds("u", Rule::Branch).with_operand("u", 0, "other").expect_refusal(OTHER_VALUE);
}

#[test]
fn a_wrong_slot() {
    let case = Case::new(FACTS).finds("yes", Rule::DeadEdge);
    let decision = case.value("yes");
    case.planning(Change::Decide { decision, slot: 1 }).expect_refusal("it can take another successor");
}

#[test]
fn an_implication_that_fails_for_one_value() {
    let case = Case::new(
        "entry: x = word; c = lt x 123456; w = lt x 123458; br c yes no
         yes: d = lt x 123457; u = use d
         no: v = use x",
    );
    case.finds("d", Rule::Implied).with_operand("entry", 0, "w").expect_refusal(OTHER_RESULT);
}

#[test]
fn a_pointer_that_is_only_equal() {
    let text = "entry: p = pointer; q = pointer; c = eq p q; br c yes no
                yes: u = use q
                no: v = use q";
    let case = Case::with_host(text, Host { pointers_are_numbers: true, ..Host::default() });
    case.finds("u", Rule::Branch).expect_refusal(OTHER_VALUE);
}

const NO_ALIASES: Host = Host { nothing_aliases: true, pointers_are_numbers: false };

#[test]
fn a_load_across_a_clobber() {
    let straight = "entry: p = pointer; q = pointer; a = load p; s = store 1 q; b = load p";
    Case::with_host(straight, NO_ALIASES).finds("b", Rule::Load).expect_refusal(OTHER_MEMORY);
    let round_a_loop = "entry: p = pointer; q = pointer; a = load p; jump loop
                        loop: b = load p; s = store 1 q; c = lt b 9; br c loop exit
                        exit: u = use b";
    Case::with_host(round_a_loop, NO_ALIASES).finds("b", Rule::Load).expect_refusal(OTHER_MEMORY);
}

const FIELDS: &str = "entry: p = pointer; x = word; q = at p 4; s = store x p; t = store 2 q; a = load p; \
                      again = store a p";

#[test]
fn a_load_of_something_else() {
    Case::new(FIELDS).finds("a", Rule::Forward).with_operand("s", 0, "2").expect_refusal(OTHER_MEMORY);
    Case::new(FIELDS).with_operand("t", 1, "p").expect_refusal("its address is taken for another");
}

#[test]
fn a_store_that_is_needed() {
    let case = Case::new(FIELDS);
    let store = case.value("t");
    case.planning(Change::Erase { store }).expect_refusal(OTHER_MEMORY);
    let text = "entry: p = pointer; q = pointer; a = load p; s = store 1 q; back = store a p";
    Case::with_host(text, NO_ALIASES).finds("back", Rule::Store).expect_refusal(OTHER_MEMORY);
}

const PARTIAL: &str = "entry: x = word; y = word; p = pointer; q = pointer; c = lt x 9; br c left join
                       left: a = div x y; l = load p; other = add x y; jump join
                       join: b = div x y; m = load p; u = use b m";

#[test]
fn a_wrong_insertion() {
    let case = Case::new(PARTIAL).finds("m", Rule::Partial);
    let copy = case.made(Made::Copy(case.value("m")));
    case.with_operand_of(copy, 0, "q").expect_refusal("an inserted instruction has other operands");
    let case = Case::new(PARTIAL).finds("b", Rule::Partial);
    let copy = case.made(Made::Copy(case.value("b")));
    case.with_operand_of(copy, 1, "x").expect_refusal(OTHER_RESULT);
}

#[test]
fn a_new_phi_with_a_wrong_input() {
    let case = Case::new(PARTIAL);
    let phi = case.made(Made::Phi);
    case.with_operand_of(phi, 0, "other").expect_refusal(OTHER_INPUT);
}

#[test]
fn an_insertion_that_lengthens_a_path() {
    let mut case = Case::new(PARTIAL);
    let (user, survivor) = (case.value("u"), case.made(Made::Phi));
    case.plan.rewrites[0].change = Change::Operand { user, position: 0, survivor };
    case.expect_refusal("an inserted instruction lengthens a path");
}

/// Two loops that sum what `p` points to, with `between` between them.
fn twins(between: &str, host: Host) -> Case {
    let text = format!(
        "entry: n = word; m = word; p = pointer; q = pointer; jump one
         one: i = phi entry 0 one k; s = phi entry 0 one t; a = at p i; v = load a; t = add s v; k = add i 4; \
         c = lt k n; br c one between
         between: {between}; jump two
         two: j = phi between 0 two l; x = phi between 0 two y; b = at p j; w = load b; y = add x w; l = add j 4; \
         d = lt l n; e = lt l m; br d two exit
         exit: u = use y m"
    );
    Case::with_host(&text, host).finds("u", Rule::TwinLoop).finds("two", Rule::TwinLoop)
}

#[test]
fn twins_that_differ_in_one_place() {
    let case = || twins("", Host::default());
    case().with_operand("x", 0, "4").expect_refusal("the loops start differently");
    case().with_operand("x", 1, "w").expect_refusal("the loops step differently");
    case().with_operand("two", 0, "e").expect_refusal("one loop can go round where the other leaves");
    case().with_operand("u", 0, "x").expect_refusal("the loops can end with different values");
    twins("z = store 4 q", NO_ALIASES).expect_refusal("the loops step differently");
}

#[test]
fn a_twin_that_cannot_go() {
    twins("", Host::default()).with_operand("u", 1, "l").expect_refusal("a value of the loop is still used");
    let mut case = twins("", Host::default());
    for rewrite in &mut case.plan.rewrites {
        if let Change::Skip { slot, .. } = &mut rewrite.change {
            *slot = 0;
        }
    }
    case.expect_refusal("the loop can leave another way");
}
