//! Numbering φs: by their inputs at a plain join, and by their guesses at a header.

use super::Sweep;
use crate::gvn::algebra::{Built, Operands};
use crate::gvn::config::Level;
use crate::gvn::guess::{Guess, Guesses};
use crate::gvn::ir::{Block, Edge, Op, Program, Value};
use crate::gvn::numbering::Numbering;
use crate::gvn::rule::Rule;
use crate::gvn::terms::{Term, Terms};

/// How many inputs of a φ are tried as the value of all the others.
const MAX_CANDIDATE_INPUTS: usize = 4;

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
        let built = numbering.phi_term(phi);
        if let Some((survivor, rule)) = numbering.available(built, join) {
            return numbering.replace(phi, survivor, rule);
        }
        let is_gated = is_full
            && *has_rival.get_or_insert_with(|| {
                numbering
                    .first_condition(join)
                    .is_some_and(|condition| self.gates.note(numbering, condition, join, Some(join)))
            });
        if let Some(gate) = is_gated.then(|| numbering.gate_of(phi)).flatten() {
            match numbering.leader(gate, join) {
                Some(survivor) => return numbering.replace(phi, survivor, Rule::Gate),
                None => numbering.add_leader(gate, phi),
            }
        }
        numbering.lead(phi, built.term);
        numbering.substitute_inputs(phi);
    }

    /// Finishes the φs of headers, now that their back edges are numbered. Returns those guessed wrongly.
    pub(super) fn close_headers(&mut self, guesses: &Guesses) -> Vec<Value> {
        let numbering = &mut self.numbering;
        for header in numbering.cfg.blocks() {
            if numbering.cfg.is_header(header) && numbering.is_live(header) {
                let kept = numbering.program().phis(header).filter(|&phi| numbering.resolved(phi) == phi);
                kept.collect::<Operands<Value>>()
                    .into_iter()
                    .for_each(|phi| numbering.substitute_inputs(phi));
            }
        }
        guesses.keys().copied().filter(|&phi| !numbering.confirm(phi)).collect()
    }
}

impl Numbering<'_> {
    /// The term of each input of `phi` at the end of its predecessor; [`Terms::DEAD`] if that never runs.
    pub fn input_terms(&mut self, phi: Value) -> Operands<Term> {
        let edges = self.cfg.edges(self.program().block(phi));
        let input = |edge: Edge| {
            if !self.is_live(edge.from) || edge.from >= self.frontier {
                return Terms::DEAD;
            }
            let term = self.algebra.term(self.program().operands(phi)[edge.position]);
            let better = self.better_value(term, edge.from).filter(|_| self.is_host(phi));
            better.map_or(term, |better| self.algebra.term(better))
        };
        edges.map(input).collect()
    }

    /// The term of `phi`, whose block is no header.
    pub fn phi_term(&mut self, phi: Value) -> Built {
        let (join, inputs) = (self.program().block(phi), self.input_terms(phi));
        match self.common_input(phi, &inputs) {
            Some(term) => Built::exact(term, Rule::Branch),
            None => self.algebra.phi(join, &inputs, &mut self.budget),
        }
    }

    /// A value before the join that each input is known to equal on its own edge.
    fn common_input(&mut self, phi: Value, inputs: &[Term]) -> Option<Term> {
        let join = self.program().block(phi);
        let edges = || self.cfg.predecessors(join).iter().zip(inputs).filter(|edge| *edge.1 != Terms::DEAD);
        let originals =
            self.program().operands(phi).iter().zip(inputs).filter(|input| *input.1 != Terms::DEAD);
        let mut candidates =
            originals.take(MAX_CANDIDATE_INPUTS).filter_map(|(&input, _)| self.algebra.numbered(input));
        candidates.find(|&candidate| {
            self.facts.mentions(candidate)
                && self.leader(candidate, join).is_some()
                && edges().any(|(_, &input)| input != candidate)
                && edges().all(|(&from, &input)| self.refines(candidate, input, from))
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
                let entry = self.input_terms(phi).into_iter().find(|&input| input != Terms::DEAD);
                entry.map(|term| Built::exact(term, Rule::Invariant))
            }
            None => None,
        };
        let Some(built) = built else {
            self.algebra.leaf(phi);
            return;
        };
        match self.leader(built.term, header).filter(|&leader| leader != phi) {
            Some(survivor) => self.replace(phi, survivor, built.rule),
            None => self.lead(phi, built.term),
        }
    }

    /// Whether the term that `phi` was given is, on each live edge, what the edge brings.
    fn confirm(&mut self, phi: Value) -> bool {
        let header = self.program().block(phi);
        if !self.is_live(header) || self.is_leaf(phi) {
            return true;
        }
        let (term, inputs) = (self.algebra.term(phi), self.input_terms(phi));
        self.live_edges(header).into_iter().all(|edge| {
            let expected = self.translate(term, edge).filter(|built| built.exact);
            expected.is_some_and(|built| self.refines(built.term, inputs[edge.position], edge.from))
        })
    }

    fn substitute_inputs(&mut self, phi: Value) {
        let cfg = self.cfg;
        for edge in cfg.edges(self.program().block(phi)) {
            let input = self.program().operands(phi)[edge.position];
            if input != Program::NOTHING
                && self.is_live(edge.from)
                && let Some(better) =
                    self.algebra.numbered(input).and_then(|term| self.better_value(term, edge.from))
            {
                self.substitute(phi, edge.position as u32, better, edge.from);
            }
        }
    }
}
