//! `congruent-sr`: strength reduction.
//!
//! A function goes through up to three *steps*, each of which reads, solves and applies. The first merges what the
//! program keeps twice, so that no temporary is made for it. The second reduces. With `all`, the third merges
//! again: sums of the new temporaries, and counters whose promises the reduction no longer needs.
//!
//! Without `all`, only the costly products and their sources are read at first, which mostly ends the matter.

mod apply;
mod origin;
mod profit;
mod read;
mod report;
mod skeleton;
mod target;

use apply::{Edit, Room};
use congruent_core::budget::Budget;
use congruent_core::ids::IdVec;
use congruent_core::sr::{self, Counters, Node, Op, Plan, Replacement, Survivors};
use origin::Origin;
use profit::Scales;
use read::Reading;
use report::{Decision, Reporter};
use rustc_hash::FxHashSet;
use target::Target;

use crate::checks;
use crate::llvm::{Analyses, Function, Loops, Remarks, Value};
use crate::options::SrOptions;
use crate::pass::{Changed, FunctionPass, Run};

/// The steps that the proofs of one merging may take: in any case, and for each node.
const PROOF_STEPS: (u64, u64) = (1 << 18, 256);
/// The requests that one reduction may make, likewise.
const REQUESTS: (u64, u64) = (1 << 12, 16);
/// The same with `all`, where only an exponential output is to be stopped.
const REQUESTS_FOR_ALL: (u64, u64) = (1 << 22, 64);

/// The strength reduction pass.
pub struct StrengthReduction(SrOptions);

impl StrengthReduction {
    pub fn new(options: SrOptions) -> Self {
        Self(options)
    }
}

impl FunctionPass for StrengthReduction {
    fn run(&mut self, function: Function, analyses: &Analyses, run: &Run) -> Changed {
        // A value that lives across a suspension goes into the frame, which may be gone when it is next read.
        if function.is_unsplit_coroutine()
            || analyses.loops().is_none()
            || self.0.limit.remaining() == Some(0)
        {
            return Changed::Nothing;
        }
        let mut job = Job {
            options: &self.0,
            function,
            analyses,
            reporter: Reporter { remarks: Remarks::new(c"congruent-sr", function), run },
            target: Target::new(function, analyses, self.0.for_size),
            candidates: FxHashSet::default(),
            checked: FxHashSet::default(),
            reading: None,
            changed: Changed::Nothing,
        };
        if self.0.all {
            job.step(Step::Merge(Survivors::KeepingPromises));
            job.step(Step::Reduce);
            job.step(Step::Merge(Survivors::Any));
        } else if job.find_candidates() {
            job.step(Step::Merge(Survivors::KeepingPromises));
            job.step(Step::Reduce);
        }
        job.changed
    }
}

#[derive(Clone, Copy)]
enum Step {
    Merge(Survivors),
    Reduce,
}

/// What one step would do.
struct Proposal {
    reading: Reading,
    plan: Plan,
    decisions: Vec<(Node, Decision)>,
    room: Room,
}

/// One run on a function that has loops.
struct Job<'a> {
    options: &'a SrOptions,
    function: Function,
    analyses: &'a Analyses,
    reporter: Reporter<'a>,
    target: Target<'a>,
    /// Without `all`, the products that may be worth replacing.
    candidates: FxHashSet<Origin>,
    /// With `check`, the instructions that count as replaced.
    checked: FxHashSet<Value>,
    /// The last reading, while it holds.
    reading: Option<Reading>,
    changed: Changed,
}

impl Job<'_> {
    fn loops(&self) -> Loops {
        self.analyses.loops().expect("no edit removes a loop")
    }

    /// Looks for products in loops that are costly, reducible and beyond the back end, the cheapest test first.
    fn find_candidates(&mut self) -> bool {
        let (loops, layout) = (self.loops(), self.function.module().layout());
        let in_loops = self.function.blocks().filter(|&block| loops.header_around(block).is_some());
        let products =
            in_loops.flat_map(|block| block.instructions()).flat_map(|at| origin::products(at, layout));
        let mut costly = Vec::new();
        for (product, is_shift) in products {
            if !is_shift
                && self.target.operation(product, Op::Multiply) > self.target.addition(product.ty(layout))
            {
                costly.push(product);
            } else {
                self.reporter.tell(product, Decision::Cheap);
            }
        }
        if costly.is_empty() {
            return false;
        }
        let slice = Reading::slice(self.function, loops, &costly);
        let counters = Counters::find(&slice.program);
        let costly = FxHashSet::from_iter(costly);
        for (node, &product) in slice.origins.iter().filter(|(_, origin)| costly.contains(origin)) {
            match counters.obstacle_to(node) {
                Some(obstacle) => self.reporter.tell(product, Decision::Irreducible(obstacle)),
                None if self.target.reduces_later(product, loops) => {
                    self.reporter.tell(product, Decision::Affine)
                }
                None => drop(self.candidates.insert(product)),
            }
        }
        !self.candidates.is_empty()
    }

    /// Reads and solves. Nothing is edited.
    fn propose(&mut self, step: Step) -> Proposal {
        let reading = self.reading.take().unwrap_or_else(|| Reading::whole(self.function, self.loops()));
        let (plan, decisions) = match step {
            Step::Merge(survivors) => self.merges(&reading, survivors),
            Step::Reduce => self.reductions(&reading),
        };
        let may_edit = self.options.limit.remaining() != Some(0)
            && decisions.iter().any(|(_, decision)| decision.is_rewrite());
        let room = if may_edit { apply::room(&reading, &plan, self.loops()) } else { Room::Enough };
        Proposal { reading, plan, decisions, room }
    }

    /// Edges are split once at most. A plan that has no room even then is given up.
    fn step(&mut self, step: Step) {
        let mut proposal = self.propose(step);
        if proposal.room == Room::AfterSplitting {
            self.reporter.run.edits_begin();
            apply::make_room(proposal.reading, self.analyses);
            self.changed = Changed::Everything;
            proposal = self.propose(step);
        }
        let Proposal { reading, plan, mut decisions, room } = proposal;
        if room != Room::Enough {
            let rewrites = decisions.iter_mut().filter(|(_, decision)| decision.is_rewrite());
            rewrites.for_each(|(_, decision)| *decision = Decision::NoRoom);
        }
        decisions.retain(|(_, decision)| !decision.is_rewrite() || self.options.limit.take());
        let mut is_taken = IdVec::filled(reading.origins.len(), false);
        for &(node, decision) in &decisions {
            self.reporter.tell(reading.origins[node], decision);
            is_taken[node] = decision.is_rewrite();
        }
        match decisions.iter().find(|(_, decision)| decision.is_rewrite()) {
            Some(&(_, decision)) => {
                self.apply(&reading, &narrow(step, &reading, plan, &is_taken), decision.name())
            }
            None => self.reading = Some(reading),
        }
    }

    fn is_wanted(&self, origin: Origin) -> bool {
        (self.options.all || self.candidates.contains(&origin)) && !self.checked.contains(&origin.value())
    }

    fn merges(&self, reading: &Reading, survivors: Survivors) -> (Plan, Vec<(Node, Decision)>) {
        let Reading { program, origins, .. } = reading;
        // An address is wanted for the sake of its terms.
        let is_wanted = reading.owners_of(origins.ids().filter(|&node| self.is_wanted(origins[node])));
        let merges =
            sr::merges(program, |node| is_wanted[node], survivors, &mut budget(PROOF_STEPS, reading));
        if merges.is_empty() {
            return Default::default();
        }
        let plan = sr::merging(program, &merges);
        // A survivor that follows an instruction at another width needs that instruction to stay as it is.
        let is_resized = |&node: &Node| matches!(origins[node], Origin::Resized { .. });
        let is_followed = reading.owners_of(plan.unpromising.iter().copied().filter(is_resized));
        let replaced = plan.replacements.iter().map(|replacement| replacement.node);
        let decisions =
            replaced.filter(|&node| !is_followed[node]).map(|node| (node, Decision::Merged)).collect();
        (plan, decisions)
    }

    fn reductions(&self, reading: &Reading) -> (Plan, Vec<(Node, Decision)>) {
        let Reading { program, origins, .. } = reading;
        let counters = Counters::find(program);
        let is_chosen = |node: Node| {
            let is_spelled = matches!(origins[node], Origin::Value(_) | Origin::Term(..));
            program[node].op == Op::Multiply && is_spelled && self.is_wanted(origins[node])
        };
        let mut budget = budget(if self.options.all { REQUESTS_FOR_ALL } else { REQUESTS }, reading);
        let plan = sr::reduce(program, &counters, is_chosen, &mut budget);

        let loops = self.loops();
        let is_in_loop =
            |node: Node| loops.header_around(reading.skeleton.blocks[program[node].block]).is_some();
        let in_loops = program.nodes().filter(|&node| is_chosen(node) && is_in_loop(node));
        let refusal = |node| counters.obstacle_to(node).map(Decision::Irreducible);
        let refusal = |node| Some((node, refusal(node).or(plan.is_none().then_some(Decision::TooLarge))?));
        let mut decisions: Vec<_> = in_loops.filter_map(refusal).collect();
        let plan = plan.unwrap_or_default();
        let verdicts = self.verdicts(reading, &plan);
        decisions.extend(
            plan.replacements.iter().map(|replacement| (replacement.node, verdicts[replacement.node])),
        );
        (plan, decisions)
    }

    /// The decision on the group of each node that `plan` leaves useless.
    fn verdicts(&self, reading: &Reading, plan: &Plan) -> IdVec<Node, Decision> {
        let mut verdicts = IdVec::filled(reading.origins.len(), Decision::Reduced(None));
        if !self.options.all && !plan.replacements.is_empty() {
            let mut scales = Scales::new(reading, plan, &self.target);
            for group in sr::groups(&reading.program, plan) {
                let balance = scales.weigh(&group);
                let verdict = if balance.pays() {
                    Decision::Reduced(Some(balance))
                } else {
                    Decision::Unprofitable(balance)
                };
                group.useless.iter().for_each(|&node| verdicts[node] = verdict);
            }
        }
        verdicts
    }

    fn apply(&mut self, reading: &Reading, plan: &Plan, rule: &str) {
        if self.options.verify
            && let Err(node) = sr::verify(&reading.program, plan)
        {
            panic!("the checker refuses the plan for {}", reading.origins[node].value().in_words());
        }
        self.reporter.run.edits_begin();
        let edit = Edit::begin(reading, plan, self.loops());
        let replacements = edit.replacements();
        if self.options.check {
            for &(old, new) in &replacements {
                checks::emit(old.next_instruction().expect("no terminator is replaced"), old, new, rule);
                self.checked.insert(old);
            }
        } else {
            edit.finish(&replacements, self.analyses);
        }
        self.changed =
            self.changed.max(if self.options.check { Changed::Everything } else { Changed::Instructions });
    }
}

fn budget((least, for_each_node): (u64, u64), reading: &Reading) -> Budget {
    Budget::new(least + for_each_node * reading.origins.len() as u64)
}

/// The part of `plan` that replaces the nodes which are taken.
fn narrow(step: Step, reading: &Reading, plan: Plan, is_taken: &IdVec<Node, bool>) -> Plan {
    let program = &reading.program;
    let taken: Vec<Replacement> =
        plan.replacements.iter().copied().filter(|each| is_taken[each.node]).collect();
    match step {
        _ if taken.len() == plan.replacements.len() => plan,
        Step::Merge(_) => sr::merging(program, &taken),
        Step::Reduce => {
            sr::reduce(program, &Counters::find(program), |node| is_taken[node], &mut Budget::unlimited())
                .expect("no budget to run out")
        }
    }
}
