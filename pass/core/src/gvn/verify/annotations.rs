//! That the weakenings leave no flag, metadata or attribute by which a survivor is worse than its victim.
//!
//! **Terms.** The *old cone* is what the victim was computed from, and the *new cone* what the survivor will be. A
//! value is *annotated* if something on it may make it poison or approximate once the weakenings are made.
//!
//! **Method.** Each annotated value of the new cone needs an excuse: the victim depended on it too, a branch on the
//! way has tested it, or the old cone has the same operation with at least those annotations. Each unknown that
//! the survivor is sure to rest on must be in the old cone, or in some condition. The reads that answer a later read, and an approximation
//! that stands for another operation, must be no stricter than that.
//!
//! **Limit.** These conditions are necessary, not sufficient: behind a φ, an excuse need not lie on the same path.
//! A cone of more than [`MAX_VALUES`] is checked only at its root.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::{Checker, Refusal, Verdict, require};
use crate::gvn::evidence::Kind;
use crate::gvn::ir::{Block, Edge, Label, Made, Op, Value};
use crate::gvn::plan::{Change, Plan, Rewrite, Weakening};
use crate::gvn::rule::Rule;

const MAX_VALUES: usize = 400;
/// How many values behind one condition count as tested by it.
const MAX_TESTED: usize = 256;

const STRICTER: &str = "the survivor keeps a flag or an annotation that its victim lacks";

/// The function as the sweep's rewrites and all weakenings leave it. Twins are found on that function.
#[derive(Default)]
struct Edited {
    survivors: BTreeMap<Value, Value>,
    substitutes: BTreeMap<(Value, usize), Value>,
    /// The values that each weakened one has been intersected with; none if it is stripped.
    likes: BTreeMap<Value, Option<BTreeSet<Value>>>,
    /// The blocks whose branch is undefined if a value is poison.
    tested_in: BTreeMap<Value, Vec<Block>>,
    /// All that any condition is computed from.
    in_conditions: BTreeSet<Value>,
}

impl Edited {
    fn resolved(&self, value: Value) -> Value {
        std::iter::successors(Some(value), |value| self.survivors.get(value).copied()).last().unwrap_or(value)
    }

    fn likes(&self, value: Value) -> Option<BTreeSet<Value>> {
        self.likes.get(&value).cloned().unwrap_or_else(|| Some([value].into()))
    }
}

/// How a walk came to a value.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Path {
    passed_phi: bool,
    passed_header: bool,
    /// Whether it took an arm of a select or of a plain join, which what is known at the victim may rule out.
    took_arm: bool,
    /// Whether it went on from a survivor of an earlier iteration, which may rest on the very rewrite in question.
    is_circular: bool,
}

#[derive(Default)]
struct OldCone {
    /// Each value with the most direct way to it.
    values: BTreeMap<Value, Path>,
    /// Those that the victim depended on beyond doubt, and their survivors.
    sure: BTreeSet<Value>,
    edges: Vec<Edge>,
}

impl Checker<'_> {
    pub(super) fn confirm_annotations(&mut self, plan: &Plan) -> Result<(), Refusal> {
        let edited = self.edited(plan);
        for &rewrite in &plan.rewrites {
            let refusal =
                |reason| Refusal { value: rewrite.change.subject(), rewrite: Some(rewrite), reason };
            self.confirm_rewrite(&edited, rewrite).map_err(refusal)?;
        }
        Ok(())
    }

    fn edited(&self, plan: &Plan) -> Edited {
        let mut edited = Edited::default();
        for rewrite in plan.rewrites.iter().filter(|rewrite| rewrite.rule != Rule::TwinLoop) {
            match rewrite.change {
                Change::Replace { victim, survivor } => drop(edited.survivors.insert(victim, survivor)),
                Change::Operand { user, position, survivor } => {
                    edited.substitutes.insert((user, position as usize), survivor);
                }
                _ => {}
            }
        }
        for &weakening in &plan.weakenings {
            let (value, likes) = match weakening {
                Weakening::Strip(value) => (value, None),
                Weakening::Intersect { value, like } => {
                    (value, edited.likes(value).zip(edited.likes(like)).map(|(own, more)| &own | &more))
                }
            };
            edited.likes.insert(value, likes);
        }
        self.note_conditions(&mut edited);
        edited
    }

    fn note_conditions(&self, edited: &mut Edited) {
        let program = &*self.program;
        let mut conditions = Vec::new();
        for block in self.cfg.blocks().filter(|&block| self.guards.is_live[block]) {
            conditions.extend(program.values(block).filter(|&value| program.op(value) == Op::Assume));
            conditions.extend(program.decision(block));
            let mut pending: VecDeque<Value> = program.decision(block).into_iter().collect();
            for _ in 0..MAX_TESTED {
                let Some(value) = pending.pop_front() else { break };
                edited.tested_in.entry(edited.resolved(value)).or_default().push(block);
                pending.extend(match program.op(value) {
                    Op::Binary(_) | Op::Compare(_) | Op::Cast(_) | Op::Index | Op::Address => {
                        program.operands(value)
                    }
                    Op::Select | Op::Branch | Op::Switch => &program.operands(value)[..1],
                    _ => &[],
                });
            }
        }
        while let Some(value) = conditions.pop() {
            if edited.in_conditions.insert(value) {
                conditions.extend(program.operands(value).iter().copied().chain([edited.resolved(value)]));
            }
        }
    }

    fn confirm_rewrite(&mut self, edited: &Edited, Rewrite { change, rule }: Rewrite) -> Verdict {
        let mut block = self.holder(change.subject());
        let (victim, survivor) = match change {
            Change::Replace { victim, survivor } => (victim, survivor),
            Change::Operand { user, position, survivor } => {
                if self.program.op(user) == Op::Phi {
                    block = self.cfg.predecessors(block)[position as usize];
                }
                let operand = self.program.operands(user)[position as usize];
                let is_twin = rule == Rule::TwinLoop;
                (if is_twin { self.new_operands(edited, user)[position as usize] } else { operand }, survivor)
            }
            _ => return Ok(()),
        };
        if !self.guards.is_live[block] || rule == Rule::Simplify {
            return Ok(());
        }
        let is_whole = victim == change.subject();
        if is_whole && matches!(self.program.op(victim), Op::Load | Op::Read) {
            return self.confirm_sources(edited, victim);
        }
        let instances: Vec<Value> =
            self.evidence.instances.get(&victim).filter(|_| is_whole).cloned().unwrap_or_default();
        require(instances.iter().all(|&instance| self.is_no_stricter(edited, instance, victim)), STRICTER)?;
        let (survivor, is_twin) = (edited.resolved(survivor), rule == Rule::TwinLoop);
        let is_copy = self.program.label(survivor) == self.program.label(victim)
            && self.program.op(victim).is_pure()
            && self.new_operands(edited, survivor) == self.new_operands(edited, victim);
        if is_copy && !is_twin {
            let is_excused =
                self.is_no_stricter(edited, survivor, victim) || self.is_tested(edited, survivor, block);
            return require(is_excused, STRICTER);
        }
        let Some(old) = self.old_cone(edited, victim, is_whole) else { return Ok(()) };
        let roots = instances.iter().copied().chain([survivor]);
        self.confirm_new_cone(edited, &old, roots.collect(), &instances, (victim, block), is_twin)
    }

    /// The reads that stay and answer `reader`, at once or through other reads, are no stricter than it.
    fn confirm_sources(&mut self, edited: &Edited, reader: Value) -> Verdict {
        let (mut pending, mut seen) = (vec![reader], BTreeSet::new());
        while let Some(read) = pending.pop().filter(|_| seen.len() < MAX_VALUES) {
            if !seen.insert(read) {
                continue;
            }
            if edited.survivors.contains_key(&read) {
                pending.extend(self.sources.get(&read).into_iter().flatten());
            } else {
                require(self.is_no_stricter(edited, read, reader), STRICTER)?;
            }
        }
        Ok(())
    }

    /// None if it is too large. If `victim` itself `goes`, its own survivor is what is in question.
    fn old_cone(&self, edited: &Edited, victim: Value, goes: bool) -> Option<OldCone> {
        let (mut cone, mut seen) = (OldCone::default(), BTreeSet::new());
        let mut pending = VecDeque::from([(victim, Path::default())]);
        while let Some((value, path)) = pending.pop_front() {
            if self.program.op(value).is_constant() || !seen.insert((value, path)) {
                continue;
            }
            cone.values.entry(value).and_modify(|known| *known = path.min(*known)).or_insert(path);
            if cone.values.len() > MAX_VALUES {
                return None;
            }
            let survivor = if goes && value == victim { value } else { edited.resolved(value) };
            if !path.is_circular {
                cone.sure.extend([value, survivor]);
            }
            if survivor != value {
                pending.push_back((survivor, Path { is_circular: path.passed_header, ..path }));
            }
            let (old, new) = (self.program.operands(value), self.new_operands(edited, value));
            for (position, edge, next) in self.steps(value, path) {
                cone.edges.extend(edge);
                pending.push_back((old[position], next));
                if new[position] != edited.resolved(old[position]) {
                    pending.push_back((new[position], next));
                }
            }
        }
        Some(cone)
    }

    /// The operands of `value` whose poison may reach it, each with its edge and the path that goes on to it.
    fn steps(&self, value: Value, path: Path) -> Vec<(usize, Option<Edge>, Path)> {
        let (op, block) = (self.program.op(value), self.program.block(value));
        if op == Op::Phi {
            let is_header = self.cfg.is_header(block);
            let (passed_header, took_arm) = (path.passed_header || is_header, path.took_arm || !is_header);
            let edges = self.cfg.edges(block).filter(|edge| self.guards.is_live[edge.from]);
            return edges
                .map(|edge| {
                    (edge.position, Some(edge), Path { passed_phi: true, passed_header, took_arm, ..path })
                })
                .collect();
        }
        let count = if op.is_pure() || matches!(op, Op::Freeze | Op::Read) {
            self.program.operands(value).len()
        } else {
            0
        };
        let took_arm = |position| path.took_arm || op == Op::Select && position > 0;
        (0..count).map(|position| (position, None, Path { took_arm: took_arm(position), ..path })).collect()
    }

    fn confirm_new_cone(
        &mut self,
        edited: &Edited,
        old: &OldCone,
        roots: Vec<Value>,
        instances: &[Value],
        (victim, block): (Value, Block),
        is_twin: bool,
    ) -> Verdict {
        let mut pending: Vec<_> = roots.into_iter().map(|root| (root, Path::default())).collect();
        let (mut reached, mut edges, mut seen) = (Vec::new(), old.edges.clone(), BTreeSet::new());
        while let Some((value, mut path)) = pending.pop().filter(|_| seen.len() < MAX_VALUES) {
            let (op, class) = (self.program.op(value), self.class(value));
            let is_leaf = self.formulas.kind(class) == Kind::Leaf(value);
            let is_known =
                old.values.contains_key(&value) || edited.in_conditions.contains(&value) && !is_twin;
            if instances.contains(&value) {
                path.passed_phi |= self.program.block(value) != block;
            } else if op.is_constant() || op == Op::Freeze || old.sure.contains(&value) || is_leaf && is_known
            {
                continue;
            } else if is_leaf && op != Op::Phi && !is_twin {
                let is_harmless = self.program.made(value).is_none() && self.oracle.is_never_poison(value);
                let is_own_copy = self.program.made(value) == Some(Made::Copy(victim));
                require(
                    is_harmless || is_own_copy || path.took_arm,
                    "the survivor rests on a value that its victim does not",
                )?;
                continue;
            }
            if !seen.insert(value) || self.is_tested(edited, value, block) && !instances.contains(&value) {
                continue;
            }
            reached.push((value, path));
            let operands = self.new_operands(edited, value);
            for (position, edge, next) in self.steps(value, path) {
                edges.extend(edge);
                if !edges.iter().any(|&edge| self.is_tested_on(edited, operands[position], next, edge)) {
                    pending.push((operands[position], next));
                }
            }
        }
        for (value, path) in reached {
            let is_excused = instances.contains(&value)
                || !self.is_annotated(edited, value)
                || edges.iter().any(|&edge| self.is_tested_on(edited, value, path, edge))
                || old.values.iter().any(|(&like, like_path)| {
                    let is_anywhere = is_twin || path.passed_phi || like_path.passed_phi;
                    self.is_matched(edited, [value, like], (!is_anywhere).then_some(victim), is_twin)
                });
            require(is_excused, STRICTER)?;
        }
        Ok(())
    }

    /// Whether `like` has the operation of `value`, no fewer annotations, and just before `at` the same value. A twin
    /// stands for `like` in all its later uses, and so must have lost what that loses.
    fn is_matched(
        &mut self,
        edited: &Edited,
        [value, like]: [Value; 2],
        at: Option<Value>,
        is_twin: bool,
    ) -> bool {
        let (label, other) = (self.program.label(value), self.program.label(like));
        let likes = if is_twin { edited.likes(like) } else { Some([like].into()) };
        (label == other || label.op.swapped().is_some_and(|op| other == Label { op, ..label }))
            && likes
                .is_some_and(|likes| likes.into_iter().all(|like| self.is_no_stricter(edited, value, like)))
            && at.is_none_or(|at| {
                let (own, other) = (self.class(value), self.class(like));
                self.equal(own, other, self.before(at))
            })
    }

    /// Whether a branch before `block` would have been undefined, were `value` poison.
    fn is_tested(&self, edited: &Edited, value: Value, block: Block) -> bool {
        let mut testers = edited.tested_in.get(&value).into_iter().flatten();
        testers.any(|&tester| tester != block && self.cfg.dominates(tester, block))
    }

    /// The same of the way to `edge`. What closes a loop says nothing of a value of the current iteration.
    fn is_tested_on(&self, edited: &Edited, value: Value, path: Path, edge: Edge) -> bool {
        (path.passed_phi || !edge.is_back() || self.program.block(value) < edge.join)
            && self.is_tested(edited, value, edge.from)
    }

    fn new_operands(&self, edited: &Edited, user: Value) -> Vec<Value> {
        let operand =
            |(position, &own)| edited.resolved(*edited.substitutes.get(&(user, position)).unwrap_or(&own));
        self.program.operands(user).iter().enumerate().map(operand).collect()
    }

    /// The host's instruction whose annotations `value` starts with.
    fn bearer(&self, value: Value) -> Option<Value> {
        match self.program.made(value) {
            None => Some(value),
            Some(Made::Copy(original)) => Some(original),
            Some(_) => None,
        }
    }

    fn is_annotated(&mut self, edited: &Edited, value: Value) -> bool {
        edited.likes(value).is_some_and(|likes| {
            likes
                .into_iter()
                .all(|like| self.bearer(like).is_some_and(|bearer| self.oracle.is_annotated(bearer)))
        })
    }

    fn is_no_stricter(&mut self, edited: &Edited, value: Value, victim: Value) -> bool {
        !self.is_annotated(edited, value)
            || edited.likes(value).into_iter().flatten().any(|like| {
                let pair = self.bearer(like).zip(self.bearer(victim));
                pair.is_some_and(|(like, victim)| like == victim || self.oracle.is_no_stricter(like, victim))
            })
    }
}
