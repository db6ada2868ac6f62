//! Rule 2 read backwards: an operation that is at hand on the edges into a join becomes a φ.
//!
//! With one edge lacking it, the operation is moved there, if every path from that edge ran it anyway.
//! Comparisons, addresses and aggregates get no new φ, which would keep in registers what the back end folds
//! into its users, and nothing is carried round a back edge.

use super::Sweep;
use crate::gvn::algebra::{Built, Operands};
use crate::gvn::bounds::Bound;
use crate::gvn::evidence::Note;
use crate::gvn::ir::{Binary, Block, Edge, Effects, Label, Made, Op, Program, Value};
use crate::gvn::numbering::Numbering;
use crate::gvn::plan::Demand;
use crate::gvn::rule::Rule;
use crate::gvn::terms::{Term, Terms};

/// An operation as the edges into a join see it.
#[derive(Default)]
struct Arrivals {
    terms: Operands<Term>,
    values: Operands<Value>,
    lacking: Option<Edge>,
    /// The edges whose values are only instances of the operation.
    with_instances: Operands<Edge>,
}

impl Sweep<'_> {
    /// Replaces `value`, whose term has no leader here, if the edges into a join above it have one. If it
    /// `uses_facts`, `term` is not its operation on its own operands.
    #[inline]
    pub(super) fn number_across_edges(
        &mut self,
        value: Value,
        term: Term,
        block: Block,
        uses_facts: bool,
    ) -> bool {
        let bounds = self.numbering.bounds();
        let (cfg, terms) = (self.numbering.cfg, self.numbering.terms());
        let home = terms.home(term);
        let rests_on_phis = terms.can_leave_home(term) && !cfg.is_header(home);
        if self.numbering.leader_anywhere(term).or_else(|| self.numbering.instance_anywhere(term)).is_some() {
            let above = |&join: &Block| Some(cfg.chain_top(cfg.dominator(join)?));
            let joins =
                std::iter::successors(Some(cfg.chain_top(block)), above).take_while(|&join| join > home);
            if bounds
                .take(Bound::JoinsAbove, joins)
                .any(|join| self.number_at_join(value, term, join, uses_facts))
            {
                return true;
            }
        }
        // What an edge lacks, it lacks for the users too.
        let is_lacking = |&operand: &Term| {
            self.is_lacking.get(operand) == Some(&true) && self.numbering.terms().home(operand) == home
        };
        if rests_on_phis && !bounds.chaos.pays(!self.numbering.terms().operands(term).iter().any(is_lacking))
        {
            *self.is_lacking.grow_to(term) = true;
            return false;
        }
        rests_on_phis && self.number_at_join(value, term, home, uses_facts)
    }

    fn number_at_join(&mut self, value: Value, term: Term, join: Block, uses_facts: bool) -> bool {
        let bounds = self.numbering.bounds();
        let (cfg, label) = (self.numbering.cfg, self.numbering.program().label(value));
        let block = self.numbering.program().block(value);
        if cfg.is_header(join) || !cfg.is_join(join) || !cfg.dominates(join, block) {
            return false;
        }
        let is_aggregate = self.numbering.program().type_info(label.ty).is_aggregate;
        let may_make_phi = bounds
            .chaos
            .pays(!(is_aggregate || matches!(label.op, Op::Compare(_) | Op::Index | Op::Address)));
        let program = self.numbering.program();
        if !(may_make_phi
            || bounds
                .take(Bound::PhisOfJoin, program.phis(join))
                .any(|phi| program.label(phi).ty == label.ty))
        {
            return false;
        }
        let is_barrier = self.numbering.program().effects(value).has(Effects::BARRIER);
        let may_move = block == join && !is_barrier && (!self.after_barrier || never_traps(label));
        let may_insert = self.config.pre && may_make_phi && may_move;
        let Some(mut arrivals) = self.arrivals(value, term, join, may_insert) else {
            *self.is_lacking.grow_to(term) |= self.numbering.terms().home(term) == join;
            return false;
        };
        let numbering = &mut self.numbering;
        let existing = arrivals
            .lacking
            .is_none()
            .then(|| numbering.algebra.phi(join, &arrivals.terms, &mut numbering.budget));
        let (survivor, rule) = match existing.and_then(|built| numbering.available(built, block)) {
            Some((survivor, _)) => (survivor, Rule::Distribute),
            None if !may_make_phi => return false,
            None => {
                if let Some(edge) = arrivals.lacking {
                    let saves_work =
                        arrivals.values.iter().any(|&held| !numbering.program().op(held).is_constant());
                    let copy = bounds.chaos.pays(saves_work).then(|| numbering.copy_to_edge(value, edge, 0));
                    let Some(copy) = copy.flatten() else { return false };
                    (arrivals.values[edge.position], arrivals.terms[edge.position]) =
                        (copy, numbering.term(copy));
                    if numbering.program().is_approximate(copy) {
                        arrivals.with_instances.push(edge);
                    }
                }
                let phi = numbering.make(Made::Phi, Label::new(Op::Phi, label.ty), join, &arrivals.values);
                let is_term =
                    arrivals.with_instances.is_empty() && !(uses_facts && arrivals.lacking.is_some());
                let own = if is_term {
                    term
                } else {
                    numbering.algebra.phi(join, &arrivals.terms, &mut numbering.budget).term
                };
                numbering.lead(phi, own);
                (phi, if arrivals.lacking.is_some() { Rule::Partial } else { Rule::EveryEdge })
            }
        };
        for edge in arrivals.with_instances {
            let instance = arrivals.values[edge.position];
            numbering.note(|| Note::Instance(instance, value));
            numbering.demands.push(Demand::Repeat { survivor: instance, victim: value, edge: Some(edge) });
        }
        numbering.replace(value, survivor, rule);
        true
    }

    fn arrivals(&mut self, value: Value, term: Term, join: Block, may_lack_one: bool) -> Option<Arrivals> {
        let numbering = &mut self.numbering;
        let mut arrivals = Arrivals::default();
        for edge in numbering.cfg.edges(join) {
            let mut held = Program::NOTHING;
            if numbering.is_live(edge.from) {
                let built: Built = numbering.budget.spend(1).then(|| numbering.translate(term, edge))??;
                let leader = numbering
                    .available(built, edge.from)
                    .or_else(|| numbering.held_by_phi(built.term, edge.from));
                if let Some((leader, _)) = leader {
                    held = leader;
                } else if let Some(instance) = numbering.instance(built.term, value, edge.from) {
                    held = instance;
                    arrivals.with_instances.push(edge);
                } else if may_lack_one && arrivals.lacking.is_none() {
                    arrivals.lacking = Some(edge);
                } else {
                    return None;
                }
            }
            arrivals.terms.push(if held == Program::NOTHING { Terms::DEAD } else { numbering.term(held) });
            arrivals.values.push(held);
        }
        Some(arrivals)
    }
}

impl Numbering<'_> {
    /// The φ that holds `term` in `block`, if `term` rests on the φs of the join just above.
    fn held_by_phi(&mut self, term: Term, block: Block) -> Option<(Value, Rule)> {
        let join = self.cfg.chain_top(block);
        let rests_on_phis = self.terms().home(term) == join && self.terms().can_leave_home(term);
        (rests_on_phis && !self.cfg.is_header(join) && self.terms().op(term).is_pure()).then_some(())?;
        self.budget.spend(self.cfg.predecessors(join).len()).then_some(())?;
        let edges = self.cfg.edges(join);
        let arriving = |edge: Edge| match self.is_live(edge.from) {
            true => self
                .translate(term, edge)
                .map(|built| built.term)
                .filter(|&term| self.leader(term, edge.from).is_some()),
            false => Some(Terms::DEAD),
        };
        let inputs: Operands<Term> = edges.map(arriving).collect::<Option<_>>()?;
        let built = self.algebra.phi(join, &inputs, &mut self.budget);
        self.available(built, block)
    }
}

fn never_traps(label: Label) -> bool {
    use Binary::{SDiv, SRem, UDiv, URem};
    !matches!(label.op, Op::Binary(UDiv | SDiv | URem | SRem) | Op::Pure | Op::Commutative | Op::Overflow(_))
}
