//! Numbering φs: by their inputs at a plain join, and by their guesses at a header.

use super::{Substitutions, Sweep};
use crate::gvn::algebra::{Built, Operands};
use crate::gvn::bounds::Bound;
use crate::gvn::config::Level;
use crate::gvn::guess::{Guess, Guesses};
use crate::gvn::ir::{Block, Edge, Op, Program, Value};
use crate::gvn::numbering::Numbering;
use crate::gvn::rule::Rule;
use crate::gvn::terms::{Term, Terms};

impl Sweep<'_> {
    #[inline]
    pub(super) fn number_phis(&mut self, block: Block, guesses: &Guesses) {
        let is_header = self.numbering.cfg.is_header(block);
        let mut has_rival = None;
        for phi in self.numbering.program().values(block) {
            if self.numbering.program().op(phi) != Op::Phi {
                break;
            }
            self.numbering.cursor = phi;
            if self.numbering.fold_copies(phi) {
                continue;
            }
            if is_header {
                self.numbering.number_header_phi(phi, guesses.get(&phi).copied());
            } else {
                self.number_join_phi(phi, block, &mut has_rival);
            }
        }
    }

    fn number_join_phi(&mut self, phi: Value, join: Block, has_rival: &mut Option<bool>) {
        let is_full = self.is_full();
        let numbering = &mut self.numbering;
        let substitutions = numbering.better_inputs(phi);
        let inputs = numbering.input_terms_with(phi, &substitutions);
        if let Some(survivor) = numbering.common_input(phi, &inputs) {
            return numbering.replace(phi, survivor, Rule::Branch);
        }
        let built = numbering.algebra.phi(join, &inputs, &mut numbering.budget);
        if let Some((survivor, rule)) = numbering.available(built, join) {
            return numbering.replace(phi, survivor, rule);
        }
        if let Some(survivor) = numbering.instance(built.term, phi, join) {
            return numbering.replace_by_instance(phi, survivor, Rule::Congruence);
        }
        let is_gated = is_full
            && *has_rival.get_or_insert_with(|| {
                numbering
                    .first_condition(join)
                    .is_some_and(|condition| self.gates.note(numbering, condition, join, Some(join)))
            });
        if let Some(gate) = is_gated.then(|| numbering.gate_of(join, &inputs)).flatten() {
            match numbering.leader(gate, join) {
                Some(survivor) => return numbering.replace(phi, survivor, Rule::Gate),
                None => numbering.add_leader(gate, phi),
            }
        }
        numbering.lead(phi, built.term);
        numbering.substitute_inputs(phi, &substitutions);
    }

    /// Finishes the φs of headers, now that their back edges are numbered. Returns those guessed wrongly.
    pub(super) fn close_headers(&mut self, guesses: &Guesses) -> Vec<Value> {
        let numbering = &mut self.numbering;
        for header in numbering.cfg.blocks() {
            if numbering.cfg.is_header(header) && numbering.is_live(header) {
                let kept = numbering.program().phis(header).filter(|&phi| numbering.resolved(phi) == phi);
                for phi in kept.collect::<Operands<Value>>() {
                    numbering.substitute_inputs(phi, &numbering.better_inputs(phi));
                }
            }
        }
        guesses.keys().copied().filter(|&phi| !numbering.confirm(phi)).collect()
    }
}

impl Numbering<'_> {
    /// The term of each edited input of `phi`; [`Terms::DEAD`] if its predecessor never runs or is not numbered.
    pub fn input_terms(&mut self, phi: Value) -> Operands<Term> {
        let (predecessors, inputs) =
            (self.cfg.predecessors(self.program().block(phi)), self.edited_operands(phi));
        let term = |(&from, input): (&Block, Value)| {
            if self.is_live(from) && from < self.frontier { self.term(input) } else { Terms::DEAD }
        };
        predecessors.iter().zip(inputs).map(term).collect()
    }

    /// Those terms, were `substitutions` made.
    fn input_terms_with(&mut self, phi: Value, substitutions: &Substitutions) -> Operands<Term> {
        let mut inputs = self.input_terms(phi);
        for &(position, better) in substitutions {
            if inputs[position as usize] != Terms::DEAD {
                inputs[position as usize] = self.term(better);
            }
        }
        inputs
    }

    /// The inputs of `phi` that the facts on their edges prefer other values to.
    fn better_inputs(&self, phi: Value) -> Substitutions {
        let better = |edge: Edge| {
            let input = self.program().operands(phi)[edge.position];
            let term =
                self.numbered(input).filter(|_| input != Program::NOTHING && self.is_live(edge.from))?;
            Some((edge.position as u32, self.better_value(term, edge.from)?))
        };
        self.cfg.edges(self.program().block(phi)).filter_map(better).collect()
    }

    fn substitute_inputs(&mut self, phi: Value, substitutions: &Substitutions) {
        let predecessors = self.cfg.predecessors(self.program().block(phi));
        for &(position, better) in substitutions {
            self.substitute(phi, position, better, predecessors[position as usize]);
        }
    }

    /// A value before the join of `phi` that refines each of `inputs` on its own edge. The φ may not equal it.
    pub fn common_input(&self, phi: Value, inputs: &[Term]) -> Option<Value> {
        let join = self.program().block(phi);
        let edges = || self.cfg.predecessors(join).iter().zip(inputs).filter(|edge| *edge.1 != Terms::DEAD);
        let originals =
            self.program().operands(phi).iter().zip(inputs).filter(|input| *input.1 != Terms::DEAD);
        let candidates = self
            .bounds()
            .take(Bound::CandidateInputs, originals)
            .filter_map(|(&input, _)| self.numbered(input));
        candidates.filter(|&candidate| self.facts.mentions(candidate)).find_map(|candidate| {
            let leader = self.leader(candidate, self.cfg.dominator(join)?)?;
            let is_common = edges().any(|(_, &input)| input != candidate)
                && edges().all(|(&from, &input)| self.refines(candidate, input, from));
            is_common.then_some(leader)
        })
    }

    /// Replaces `phi` if its live inputs are one value that dominates it, but for itself, undef and poison.
    fn fold_copies(&mut self, phi: Value) -> bool {
        let (program, join) = (self.program(), self.program().block(phi));
        let (mut only, mut has_undef, mut has_poison) = (None, false, false);
        for (&input, &from) in program.operands(phi).iter().zip(self.cfg.predecessors(join)) {
            match (self.resolved(input), program.op(self.resolved(input))) {
                _ if input == phi || !self.is_live(from) => {}
                (_, Op::Undef) => has_undef = true,
                (_, Op::Poison) => has_poison = true,
                (survivor, _) if only.is_none_or(|only| only == survivor) => only = Some(survivor),
                _ => return false,
            }
        }
        let is_defined = !(has_undef || has_poison);
        let is_allowed = self.algebra.level >= if is_defined { Level::Rks } else { Level::Full };
        let Some(survivor) = only.filter(|_| is_allowed) else { return false };
        let home = program.block(survivor);
        let dominates = self.cfg.dominates(home, join) && (home != join || !self.cfg.is_join(join));
        if !dominates
            || has_undef && !(self.is_host(survivor) && self.algebra.oracle.is_never_poison(survivor))
        {
            return false;
        }
        self.replace(phi, survivor, if is_defined { Rule::SameInputs } else { Rule::Undefined });
        true
    }

    fn number_header_phi(&mut self, phi: Value, guess: Option<Guess>) {
        let header = self.program().block(phi);
        let built = match guess {
            Some(Guess::Is(term)) => Some(Built::exact(term, Rule::Recurrence)),
            Some(Guess::Invariant) => {
                let entry = self
                    .input_terms_with(phi, &self.better_inputs(phi))
                    .into_iter()
                    .find(|&input| input != Terms::DEAD);
                entry.map(|term| Built::exact(term, Rule::Invariant))
            }
            None => None,
        };
        let leaf = self.term(phi);
        let fits = |built: &Built| {
            built.term != leaf && self.terms().label(built.term).ty == self.terms().label(leaf).ty
        };
        let Some(built) = built.filter(fits) else { return };
        match self.leader(built.term, header) {
            Some(survivor) if self.is_leaf_phi_of(survivor, header) => {
                self.replace_by_instance(phi, survivor, built.rule)
            }
            Some(survivor) => self.replace(phi, survivor, built.rule),
            None if self.program().is_approximate(phi) => {}
            // A cone ends at the leaf of another φ, so the flags round its loop would stay.
            None if self.terms().op(built.term) == Op::Opaque && self.terms().home(built.term) >= header => {}
            None => self.lead(phi, built.term),
        }
    }

    fn is_leaf_phi_of(&self, value: Value, header: Block) -> bool {
        self.program().op(value) == Op::Phi && self.program().block(value) == header && self.is_leaf(value)
    }

    /// Whether the guess about `phi` holds on each live edge. Its term must refine what the edge brings. If the φ
    /// stays, it leads that term, and so what the edge brings must refine the term too.
    fn confirm(&mut self, phi: Value) -> bool {
        let (header, survivor) = (self.program().block(phi), self.resolved(phi));
        if !self.is_live(header) || survivor == phi && self.is_leaf(phi) {
            return true;
        }
        let term = self.term(phi);
        self.live_edges(header).into_iter().all(|edge| {
            let input = self.term(self.program().operands(phi)[edge.position]);
            let expected = if self.is_leaf_phi_of(survivor, header) {
                Some(self.term(self.program().operands(survivor)[edge.position]))
            } else {
                self.translate(term, edge).filter(|built| built.exact).map(|built| built.term)
            };
            expected.is_some_and(|expected| match survivor == phi {
                true => self.are_equal(expected, input, edge.from),
                false => self.refines(expected, input, edge.from),
            })
        })
    }
}
