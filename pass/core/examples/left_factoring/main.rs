//! Optimal left factoring in linear time (Cai and Paige, on fast left factoring).
//!
//! Left factoring turns `A → α β | α γ` into `A → α C` and `C → β | γ`, so that a parser can choose by the next
//! symbol. It adds the fewest nonterminals if each `α` is as long as it can be and takes all the productions that
//! start with it. Discriminating the alternatives one position at a time finds those, and reads each symbol once.

#[path = "../common/mod.rs"]
mod common;
#[cfg(test)]
mod tests;

use congruent_core::discriminate::Discriminator;

type Symbol = u32;
type Production = (Symbol, Vec<Symbol>);

/// Factors `grammar`, whose symbols are below `first_new`. New nonterminals are numbered from there.
fn factor(grammar: &[Production], first_new: Symbol) -> Vec<Production> {
    let mut discriminator = Discriminator::default();
    let mut all: Vec<&Production> = grammar.iter().collect();
    // A nonterminal, its alternatives, and the position at which they now start.
    let mut blocks: Vec<(Symbol, Vec<&Production>, usize)> =
        discriminator.items(&mut all, |(left, _)| *left).map(|same| (same[0].0, same.to_vec(), 0)).collect();
    let (mut factored, mut new) = (Vec::new(), first_new);
    while let Some((left, mut alternatives, start)) = blocks.pop() {
        let first_symbol = |(_, right): &Production| right.get(start).map_or(0, |symbol| symbol + 1);
        for alike in discriminator.items(&mut alternatives, first_symbol) {
            let model = &alike[0].1;
            let differs = |&at: &usize| alike.iter().any(|(_, right)| right.get(at) != model.get(at));
            let Some(end) = (start..=model.len()).find(differs) else {
                factored.push((left, model[start..].to_vec()));
                continue;
            };
            factored.push((left, [&model[start..end], &[new]].concat()));
            blocks.push((new, alike.to_vec(), end));
            new += 1;
        }
    }
    factored
}

/// Factors productions that are each written as a nonterminal and then its symbols.
fn factor_text(lines: &[&str]) -> Vec<String> {
    let words: Vec<&str> = lines.iter().flat_map(|line| line.split_whitespace()).collect();
    let (symbols, spellings) = common::intern(&words);
    let mut symbols = symbols.into_iter();
    let production = |line: &&str| {
        let mut symbols = symbols.by_ref().take(line.split_whitespace().count());
        Some((symbols.next()?, symbols.collect()))
    };
    let grammar: Vec<Production> = lines.iter().filter_map(production).collect();
    let spell = |symbol: Symbol| match spellings.get(symbol as usize) {
        Some(&spelling) => spelling.to_owned(),
        None => format!("C{}", symbol as usize - spellings.len()),
    };
    let line = |(left, right): Production| {
        right.into_iter().fold(format!("{} →", spell(left)), |line, symbol| line + " " + &spell(symbol))
    };
    factor(&grammar, spellings.len() as Symbol).into_iter().map(line).collect()
}

const STATEMENTS: [&str; 4] = ["S if E then S end", "S if E then S else S end", "S id = E", "S id ( E )"];

fn main() {
    factor_text(&STATEMENTS).iter().for_each(|line| println!("{line}"));
}
