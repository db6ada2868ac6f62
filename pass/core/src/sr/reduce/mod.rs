//! Iterated strength reduction with useless-code elimination folded in.
//!
//! **Terms.** A *request* asks for the value of a monomial. If a counter is among its factors, the answer is a
//! temporary beside the last of them, computed by that counter's operation from the answers to requests on its
//! operands; where the counter is itself a product, the request passes on to its factors, and nothing is computed.
//! Any other monomial is multiplied out before the loop. The *tail* of a monomial is all but its counter.
//!
//! **Invariant.** Requests start only at useful products and move against the flow of values, so every temporary
//! is useful, and the nodes that no useful value needs are never marked.
//!
//! **No table of temporaries.** Requests wait by the *height* of their counter, which falls whenever a tail
//! grows. So all requests of one height are known before the first is answered. Multiset discrimination groups them
//! by tail, and one walk for each tail answers them, with a mark on each counter.
//!
//! **Departures.** The paper's rounds go by the length of a tail, which folding constants does not preserve.
//! Products of several counters, which it only suggests, have no fixed tail; they are kept in a search tree, and
//! so are the names that keep tails short.
//!
//! **Cost.** Linear in the program plus the answers; a logarithm more for each answer in the search tree.

mod drafts;
mod monomial;

use std::collections::BTreeMap;

use drafts::Drafts;
use monomial::Monomial;

use super::{Counters, Loop, Node, Op, Operand, Plan, Program, Replacement, Temporary, Upkeep};
use crate::budget::Budget;
use crate::discriminate::Discriminator;
use crate::ids::{Id, IdVec};

/// The invariants of a tail get one name when there are more than this, so that every monomial is short.
const LONGEST_TAIL: usize = 8;

/// Replaces the useful, reducible products that are `chosen`. Each request takes a step of the `budget`, and the
/// result is `None` if that runs out: the output can be exponential in the input.
pub fn reduce(
    program: &Program,
    counters: &Counters,
    chosen: impl Fn(Node) -> bool,
    budget: &mut Budget,
) -> Option<Plan> {
    let mut reducer = Reducer {
        program,
        counters,
        is_replaced: program.nodes().map(|node| counters.is_reducible(node) && chosen(node)).collect(),
        budget,
        is_useful: program.table(false),
        newly_useful: program.nodes().filter(|&node| program[node].is_observed).collect(),
        replacements: program.table(None),
        drafts: Drafts::default(),
        waiting: Vec::new(),
        walk: None,
        marks: program.table(None),
        unanswered: Vec::new(),
        invariant: Vec::new(),
        tree: BTreeMap::new(),
        repeated: Vec::new(),
    };
    reducer.answer_all();
    (!reducer.budget.ran_out()).then(|| reducer.into_plan())
}

/// A monomial, and the draft that stands for its value.
struct Request {
    monomial: Monomial,
    draft: Temporary,
}

/// The walk for one tail.
struct Walk {
    /// The request that began it, which is also its mark.
    first: Request,
    counter: Node,
}

struct Reducer<'a> {
    program: &'a Program,
    counters: &'a Counters<'a>,
    is_replaced: IdVec<Node, bool>,
    budget: &'a mut Budget,
    is_useful: IdVec<Node, bool>,
    newly_useful: Vec<Node>,
    replacements: IdVec<Node, Option<Operand>>,
    drafts: Drafts,
    /// The requests with one counter, by its height.
    waiting: Vec<Vec<Request>>,
    walk: Option<Walk>,
    /// The last walk that came to each counter, and the draft that it left there.
    marks: IdVec<Node, Option<(Temporary, Temporary)>>,
    /// Requests that are known to be the first for their monomial.
    unanswered: Vec<Request>,
    /// The requests that are multiplied out, each with the loop before which that happens.
    invariant: Vec<(Request, Loop)>,
    /// The products of several counters; and, with their loops, the names of long tails.
    tree: BTreeMap<(Monomial, Option<Loop>), Temporary>,
    /// The nodes that are read more often than they were, such as a multiplier at each step of its counter.
    repeated: Vec<Node>,
}

impl Reducer<'_> {
    fn answer_all(&mut self) {
        let mut discriminator = Discriminator::default();
        self.drain();
        while let Some(requests) = self.waiting.pop() {
            let counters: Vec<_> =
                requests.iter().map(|request| self.last_factor(&request.monomial)).collect();
            let mut places: Vec<_> = (0..requests.len()).collect();
            let tail = |place: usize, position| requests[place].monomial.key(Some(counters[place]), position);
            for same_tail in discriminator.sequences(&mut places, tail) {
                let Request { monomial, draft } = &requests[same_tail[0]];
                let first = Request { monomial: monomial.clone(), draft: *draft };
                self.walk = Some(Walk { first, counter: counters[same_tail[0]] });
                for &place in same_tail {
                    let answer = self.visit(requests[place].monomial.clone());
                    self.drafts.equate(requests[place].draft, Operand::Temporary(answer));
                }
                self.drain();
            }
        }
        self.multiply_out(&mut discriminator);
    }

    /// Does all that need not wait for a lower height.
    fn drain(&mut self) {
        while !self.budget.ran_out() {
            if let Some(node) = self.newly_useful.pop() {
                self.keep_useful(node);
            } else if let Some(request) = self.unanswered.pop() {
                self.answer(request);
            } else {
                break;
            }
        }
    }

    fn keep_useful(&mut self, node: Node) {
        let program = self.program;
        if std::mem::replace(&mut self.is_useful[node], true) {
            return;
        }
        if self.is_replaced[node] {
            let product =
                Monomial::one(program[node].ty).with(program, program.operands(node).iter().copied());
            self.replacements[node] = Some(self.request(product, program.loop_of(node)));
        } else {
            self.newly_useful.extend(program.needs(node));
        }
    }

    fn last_factor(&self, monomial: &Monomial) -> Node {
        *monomial.factors.last().expect("a monomial with a counter")
    }

    /// The value of `monomial`, for a user in the loop `from`.
    fn request(&mut self, monomial: Monomial, from: Loop) -> Operand {
        let (program, flow) = (self.program, self.program.flow());
        let last = match monomial.factors[..] {
            _ if !self.budget.spend(1) || monomial.coefficient == 0 => return Operand::Constant(0),
            [] => return Operand::Constant(monomial.coefficient),
            [only] if monomial.is_bare() && !program[only].is_latent => {
                self.newly_useful.push(only);
                return Operand::Node(only);
            }
            [.., last] => last,
        };
        let shared = flow.common(from, program.loop_of(last));
        if self.counters.obstacle(&monomial.factors, shared).is_some() {
            let draft = self.drafts.open();
            self.newly_useful.extend(&monomial.factors);
            self.invariant
                .push((Request { monomial, draft }, flow.outermost_without(from, program.loop_of(last))));
            return Operand::Temporary(draft);
        }
        let has_several =
            monomial.factors.iter().filter(|&&factor| self.counters.is_counter(factor)).count() > 1;
        Operand::Temporary(if has_several {
            self.look_up(monomial, None)
        } else {
            self.follow(monomial, last)
        })
    }

    /// The draft for a monomial with one `counter`: the current walk's, or one that waits for its own.
    fn follow(&mut self, monomial: Monomial, counter: Node) -> Temporary {
        let height = self.counters.height(counter);
        let is_on_walk = self.walk.as_ref().is_some_and(|walk| {
            let (own, walked) = (&monomial, &walk.first.monomial);
            height == self.counters.height(walk.counter)
                && (own.ty, own.coefficient, own.rest) == (walked.ty, walked.coefficient, walked.rest)
                && own.tail(Some(counter)).eq(walked.tail(Some(walk.counter)))
        });
        if is_on_walk {
            return self.visit(monomial);
        }
        if height >= self.waiting.len() {
            self.waiting.resize_with(height + 1, Vec::new);
        }
        let draft = self.drafts.open();
        self.waiting[height].push(Request { monomial, draft });
        draft
    }

    /// The draft for a monomial with the tail of the current walk.
    fn visit(&mut self, monomial: Monomial) -> Temporary {
        let walk = self.walk.as_ref().expect("a walk").first.draft;
        let counter = self.last_factor(&monomial);
        match self.marks[counter] {
            Some((last_walk, draft)) if last_walk == walk => draft,
            _ => {
                let draft = self.drafts.open();
                self.marks[counter] = Some((walk, draft));
                self.unanswered.push(Request { monomial, draft });
                draft
            }
        }
    }

    /// The draft for a monomial from the search tree. With `before`, it is multiplied out before that loop.
    fn look_up(&mut self, monomial: Monomial, before: Option<Loop>) -> Temporary {
        *self.tree.entry((monomial, before)).or_insert_with_key(|(monomial, _)| {
            let request = Request { monomial: monomial.clone(), draft: self.drafts.open() };
            let draft = request.draft;
            match before {
                Some(region) => self.invariant.push((request, region)),
                None => self.unanswered.push(request),
            }
            draft
        })
    }

    /// Answers a request by the definition of its last factor, a counter.
    fn answer(&mut self, Request { monomial, draft }: Request) {
        let program = self.program;
        let node = self.last_factor(&monomial);
        let (op, from) = (program[node].op, program.loop_of(node));
        let others = &monomial.factors[..monomial.factors.len() - 1];
        self.repeated.extend(others.iter().copied().chain(program[node].rereads.then_some(node)));
        if matches!(op, Op::Copy | Op::Multiply) {
            let longer = monomial.with(program, others.iter().chain(program.operands(node)).copied());
            let longer = self.shortened(longer, from);
            let value = self.request(longer, from);
            return self.drafts.equate(draft, value);
        }
        // All φs of a block choose at once, and a select makes one choice however often it is a factor.
        let chooses_too = |factor: Node| match op {
            Op::Phi => program[factor].op == Op::Phi && program[factor].block == program[node].block,
            _ => op == Op::Select && factor == node,
        };
        let operands = program.operands(node).iter().enumerate().map(|(position, &operand)| {
            if program[operand].op == Op::Condition {
                self.newly_useful.push(operand);
                return Operand::Node(operand);
            }
            let choose = |&factor: &Node| {
                if chooses_too(factor) { program.operands(factor)[position] } else { factor }
            };
            self.request(monomial.with(program, others.iter().map(choose).chain([operand])), from)
        });
        let operands = operands.collect();
        self.drafts.keep(draft, Upkeep::Beside { node, operands });
    }

    /// If `monomial` has too many invariants, gives one name to all but the last, which keeps its place in the order.
    fn shortened(&mut self, monomial: Monomial, from: Loop) -> Monomial {
        if monomial.factors.len() <= LONGEST_TAIL {
            return monomial;
        }
        let (mut kept, mut named): (Vec<_>, Vec<_>) =
            monomial.factors.iter().partition(|&&factor| self.counters.is_counter(factor));
        let Some(last) = named.pop().filter(|_| !named.is_empty()) else { return monomial };
        let region = self.program.flow().outermost_without(from, self.program.loop_of(last));
        self.newly_useful.extend(&named);
        self.repeated.extend(&named);
        let name = self.look_up(Monomial { coefficient: 1, factors: named, ..monomial }, Some(region));
        kept.push(last);
        Monomial { rest: Some(name), ..monomial.with(self.program, kept) }
    }

    /// Makes one temporary for each invariant monomial and loop.
    fn multiply_out(&mut self, discriminator: &mut Discriminator<usize>) {
        let requests = &self.invariant;
        let mut places: Vec<_> = (0..requests.len()).collect();
        let key = |place: usize, position: usize| match position.checked_sub(1) {
            None => Some(requests[place].1.index() as u32),
            Some(position) => requests[place].0.monomial.key(None, position),
        };
        for same in discriminator.sequences(&mut places, key) {
            let (Request { monomial, draft }, region) = &requests[same[0]];
            let factors = (monomial.rest.map(Operand::Temporary).into_iter())
                .chain(monomial.factors.iter().copied().map(Operand::Node))
                .chain((monomial.coefficient != 1).then_some(Operand::Constant(monomial.coefficient)));
            self.drafts.keep(
                *draft,
                Upkeep::Before { region: *region, ty: monomial.ty, factors: factors.collect() },
            );
            for &place in &same[1..] {
                self.drafts.equate(requests[place].0.draft, Operand::Temporary(*draft));
            }
        }
    }

    fn into_plan(self) -> Plan {
        let program = self.program;
        let replacements =
            self.replacements.iter().filter_map(|(node, &by)| Some(Replacement { node, by: by? }));
        let is_useless =
            |&node: &Node| program.is_computed(node) && (!self.is_useful[node] || self.is_replaced[node]);
        let useless = program.nodes().filter(is_useless).collect();
        // A counter has one value if all that it is computed from has.
        let is_counter = |node| self.counters.is_counter(node);
        let sources = |node| if is_counter(node) { program.operands(node) } else { &[] }.iter().copied();
        let is_repeated = program.reach(self.repeated, sources);
        let pinned = program.nodes().filter(|&node| is_repeated[node] && !is_counter(node)).collect();
        Plan { useless, pinned, ..self.drafts.into_plan(program, replacements.collect()) }
    }
}
