//! Cocke and Kennedy's strength reduction, naively: one product at a time, with a table of temporaries, again and
//! again until none is left.

use std::collections::BTreeMap;

use congruent_core::sr::{Loop, Op};

use super::loops::Code;

/// Whether each line is an invariant or an induction variable of `region`.
fn induction_variables(code: &Code, region: Loop) -> Vec<bool> {
    let mut is_induction = vec![true; code.lines.len()];
    loop {
        let spoiled = (0..code.lines.len()).find(|&place| {
            let line = &code.lines[place];
            let is_spoiled = match line.op {
                Op::Copy | Op::Add | Op::Subtract | Op::Phi => {
                    line.operands.iter().any(|&at| !is_induction[at])
                }
                Op::Select => line.operands[1..].iter().any(|&at| !is_induction[at]),
                _ => true,
            };
            is_induction[place] && code.is_inside(place, region) && is_spoiled
        });
        let Some(place) = spoiled else { return is_induction };
        is_induction[place] = false;
    }
}

/// A line that is `wanted` and multiplies an induction variable of its loop by invariants; and that variable.
pub fn candidate(code: &Code, wanted: impl Fn(usize) -> bool) -> Option<(usize, usize)> {
    code.flow.loops().skip(1).rev().find_map(|region| {
        let is_induction = induction_variables(code, region);
        code.lines.iter().enumerate().find_map(|(place, line)| {
            let is_product =
                line.op == Op::Multiply && code.flow.loop_of(line.block) == region && wanted(place);
            let mut varying = line.operands.iter().copied().filter(|&factor| code.is_inside(factor, region));
            let variable = varying.next().or(line.operands.first().copied())?;
            (is_product && varying.next().is_none() && is_induction[variable]).then_some((place, variable))
        })
    })
}

/// `code` with every product reduced. Nothing is removed.
pub fn reduce(mut code: Code) -> Code {
    let mut table = BTreeMap::new();
    while let Some((product, variable)) = candidate(&code, |_| true) {
        let line = &code.lines[product];
        let multiplier = line.operands[usize::from(line.operands[0] == variable)];
        let region = code.flow.loop_of(line.block);
        let reduced = temporary(&mut code, &mut table, (region, variable, multiplier));
        code.replace(product, reduced);
    }
    code
}

/// A loop, a variable and its multiplier.
type Key = (Loop, usize, usize);

fn temporary(code: &mut Code, table: &mut BTreeMap<Key, usize>, key: Key) -> usize {
    let (region, variable, multiplier) = key;
    if let Some(&known) = table.get(&key) {
        return known;
    }
    if !code.is_inside(variable, region) {
        let product = code.push(Op::Multiply, vec![variable, multiplier], code.preheader(region));
        return *table.entry(key).or_insert(product);
    }
    let line = code.lines[variable].clone();
    let made = code.push(line.op, line.operands.clone(), line.block);
    table.insert(key, made);
    for (position, &operand) in line.operands.iter().enumerate().skip(usize::from(line.op == Op::Select)) {
        code.lines[made].operands[position] = temporary(code, table, (region, operand, multiplier));
    }
    made
}
