//! Rule 2 read backwards: an operation that is at hand on the edges into a join becomes a φ.
//!
//! With one edge lacking it, the operation is moved there, if every path from that edge ran it anyway.
//! Comparisons, addresses and aggregates get no new φ, which would keep in registers what the back end folds
//! into its users, and nothing is carried round a back edge.

use super::Sweep;
use crate::gvn::algebra::{Built, Operands};
use crate::gvn::ir::{Binary, Block, Edge, Effects, Label, Made, Op, Program, Value};
use crate::gvn::numbering::Numbering;
use crate::gvn::rule::Rule;
use crate::gvn::terms::{Term, Terms};

/// How many joins above a value are tried.
const MAX_JOINS: usize = 3;
/// How many φs of a join are read for one of the right type.
const MAX_PHIS_READ: usize = 64;

/// An operation as the edges into a join see it.
struct Arrivals {
    terms: Operands<Term>,
    values: Operands<Value>,
    lacking: Option<Edge>,
}

impl Sweep<'_> {
    /// Replaces `value`, whose term has no leader here, if the edges into a join above it have one.
    #[inline]
    pub(super) fn number_across_edges(&mut self, value: Value, term: Term, block: Block) -> bool {
        let (cfg, terms) = (self.numbering.cfg, self.numbering.terms());
        let home = terms.home(term);
        let rests_on_phis = terms.can_leave_home(term) && !cfg.is_header(home);
        if self.numbering.leader_anywhere(term).is_some() {
            let above = |&join: &Block| Some(cfg.chain_top(cfg.dominator(join)?));
            let joins = std::iter::successors(Some(cfg.chain_top(block)), above).take(MAX_JOINS);
            if joins.take_while(|&join| join > home).any(|join| self.number_at_join(value, term, join)) {
                return true;
            }
        }
        // What an edge lacks, it lacks for the users too.
        let is_lacking = |&operand: &Term| {
            self.is_lacking.get(operand) == Some(&true) && self.numbering.terms().home(operand) == home
        };
        if rests_on_phis && self.numbering.terms().operands(term).iter().any(is_lacking) {
            *self.is_lacking.grow_to(term) = true;
            return false;
        }
        rests_on_phis && self.number_at_join(value, term, home)
    }

    fn number_at_join(&mut self, value: Value, term: Term, join: Block) -> bool {
        let (cfg, label) = (self.numbering.cfg, self.numbering.program().label(value));
        let block = self.numbering.program().block(value);
        if cfg.is_header(join) || !cfg.is_join(join) || !cfg.dominates(join, block) {
            return false;
        }
        let is_aggregate = self.numbering.program().type_info(label.ty).is_aggregate;
        let may_make_phi = !(is_aggregate || matches!(label.op, Op::Compare(_) | Op::Index | Op::Address));
        let program = self.numbering.program();
        if !(may_make_phi
            || program.phis(join).take(MAX_PHIS_READ).any(|phi| program.label(phi).ty == label.ty))
        {
            return false;
        }
        let is_barrier = self.numbering.program().effects(value).has(Effects::BARRIER);
        let may_move = block == join && !is_barrier && (!self.after_barrier || never_traps(label));
        let may_insert = self.config.pre && may_make_phi && may_move;
        let Some(mut arrivals) = self.arrivals(term, join, may_insert) else {
            *self.is_lacking.grow_to(term) |= self.numbering.terms().home(term) == join;
            return false;
        };
        let numbering = &mut self.numbering;
        let rule = match arrivals.lacking {
            None => {
                let built = numbering.algebra.phi(join, &arrivals.terms, &mut numbering.budget);
                if let Some((survivor, _)) = numbering.available(built, block) {
                    numbering.replace(value, survivor, Rule::Distribute);
                    return true;
                }
                Rule::EveryEdge
            }
            Some(edge) => {
                let saves_work =
                    arrivals.values.iter().any(|&held| !numbering.program().op(held).is_constant());
                let copy = saves_work.then(|| numbering.copy_to_edge(value, edge, 0)).flatten();
                let Some(copy) = copy else { return false };
                arrivals.values[edge.position] = copy;
                Rule::Partial
            }
        };
        if may_make_phi {
            let phi = numbering.make(Made::Phi, Label::new(Op::Phi, label.ty), join, &arrivals.values);
            numbering.lead(phi, term);
            numbering.replace(value, phi, rule);
        }
        may_make_phi
    }

    fn arrivals(&mut self, term: Term, join: Block, may_lack_one: bool) -> Option<Arrivals> {
        let numbering = &mut self.numbering;
        let mut arrivals = Arrivals { terms: Operands::new(), values: Operands::new(), lacking: None };
        for edge in numbering.cfg.edges(join) {
            let mut held = Program::NOTHING;
            if numbering.is_live(edge.from) {
                let built: Built = numbering.budget.spend(1).then(|| numbering.translate(term, edge))??;
                match numbering
                    .available(built, edge.from)
                    .or_else(|| numbering.held_by_phi(built.term, edge.from))
                {
                    Some((leader, _)) => held = leader,
                    None if may_lack_one && arrivals.lacking.is_none() => arrivals.lacking = Some(edge),
                    None => return None,
                }
            }
            arrivals.terms.push(if held == Program::NOTHING {
                Terms::DEAD
            } else {
                numbering.algebra.term(held)
            });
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
