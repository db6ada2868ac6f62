//! A scoped symbol table with hygienic macros, and no hashing (Cai and Paige, on symbol tables).
//!
//! Discrimination turns each word into a *symbol*: the index of a stack of meanings. Declaring pushes, leaving a
//! block pops, and looking up reads the top, each in constant time. A macro remembers what the symbols of its body
//! meant where it was defined. Each expansion *paints* them: it replaces them by fresh symbols that start with
//! those meanings, so it neither captures its caller's names nor is captured by them.
//!
//! The language: `{` and `}` enclose a block, `var x` declares, `macro name a b { … }` defines a macro, and
//! `name x y` expands to its block. The output numbers each variable.

#[path = "../common/mod.rs"]
mod common;
#[cfg(test)]
mod tests;

use congruent_core::discriminate::Discriminator;

type Symbol = usize;

#[derive(Clone, Copy, PartialEq)]
enum Meaning<'a> {
    /// A keyword, or a word that nothing declares.
    Word(&'a str),
    Variable(usize),
    Macro(usize),
}

#[derive(Clone, Copy)]
enum Piece {
    Argument(usize),
    /// An index into the macro's `captured`.
    Painted(usize),
}

struct Macro<'a> {
    arity: usize,
    body: Vec<Piece>,
    captured: Vec<Entry<'a>>,
}

#[derive(Clone, Copy)]
struct Entry<'a> {
    spelling: &'a str,
    meaning: Meaning<'a>,
}

#[derive(Default)]
struct Expander<'a> {
    /// The top of each symbol's stack.
    table: Vec<Entry<'a>>,
    /// The rest of all stacks: for each open block, the meanings that it hides.
    hidden: Vec<Vec<(Symbol, Meaning<'a>)>>,
    macros: Vec<Macro<'a>>,
    variable_count: usize,
    /// What is still to be read, last first.
    input: Vec<Symbol>,
    discriminator: Discriminator<usize>,
}

impl<'a> Expander<'a> {
    fn next(&mut self) -> Result<Symbol, &'static str> {
        self.input.pop().ok_or("the program ends too soon")
    }

    fn bind(&mut self, symbol: Symbol, meaning: Meaning<'a>) {
        let before = std::mem::replace(&mut self.table[symbol].meaning, meaning);
        self.hidden.last_mut().into_iter().for_each(|block| block.push((symbol, before)));
    }

    /// Acts on one symbol, and returns the word to print for it.
    fn step(&mut self, symbol: Symbol) -> Result<Option<String>, &'static str> {
        let Entry { spelling, meaning } = self.table[symbol];
        match meaning {
            Meaning::Macro(index) => return self.expand(index).map(|()| None),
            Meaning::Word("macro") => return self.define().map(|()| None),
            Meaning::Variable(number) => return Ok(Some(format!("{spelling}.{number}"))),
            Meaning::Word("var") => {
                self.bind(
                    *self.input.last().ok_or("`var` needs a name")?,
                    Meaning::Variable(self.variable_count),
                );
                self.variable_count += 1;
            }
            Meaning::Word("{") => self.hidden.push(Vec::new()),
            Meaning::Word("}") => {
                for (symbol, before) in self.hidden.pop().ok_or("`}` closes no block")?.into_iter().rev() {
                    self.table[symbol].meaning = before;
                }
            }
            Meaning::Word(_) => {}
        }
        Ok(Some(spelling.to_owned()))
    }

    /// Reads the parameters of a macro and then its block. Returns their symbols, and the number of parameters.
    fn read_definition(&mut self) -> Result<(Vec<Symbol>, usize), &'static str> {
        let (mut symbols, mut arity, mut depth) = (Vec::new(), 0, 0);
        loop {
            let symbol = self.next()?;
            symbols.push(symbol);
            match (self.table[symbol].meaning, depth) {
                (Meaning::Word("{"), _) => depth += 1,
                (Meaning::Word("}"), 0) => return Err("a macro needs a block"),
                (Meaning::Word("}"), 1) => return Ok((symbols, arity)),
                (Meaning::Word("}"), _) => depth -= 1,
                _ => arity += usize::from(depth == 0),
            }
        }
    }

    fn define(&mut self) -> Result<(), &'static str> {
        let name = self.next()?;
        let (symbols, arity) = self.read_definition()?;
        let (mut pieces, mut captured) = (vec![Piece::Argument(0); symbols.len()], Vec::new());
        let mut positions = Vec::from_iter(0..symbols.len());
        for same in self.discriminator.items(&mut positions, |position| symbols[position] as u32) {
            let piece =
                if same[0] < arity { Piece::Argument(same[0]) } else { Piece::Painted(captured.len()) };
            captured.extend((same[0] >= arity).then(|| self.table[symbols[same[0]]]));
            same.iter().for_each(|&position| pieces[position] = piece);
        }
        self.bind(name, Meaning::Macro(self.macros.len()));
        self.macros.push(Macro { arity, body: pieces.split_off(arity), captured });
        Ok(())
    }

    fn expand(&mut self, index: usize) -> Result<(), &'static str> {
        let arguments = (0..self.macros[index].arity).map(|_| self.next()).collect::<Result<Vec<_>, _>>()?;
        let (Macro { body, captured, .. }, first_fresh) = (&self.macros[index], self.table.len());
        self.table.extend(captured);
        self.input.extend(body.iter().rev().map(|piece| match *piece {
            Piece::Argument(position) => arguments[position],
            Piece::Painted(offset) => first_fresh + offset,
        }));
        Ok(())
    }
}

/// `program` with its macros expanded and its variables numbered.
fn rename(program: &str) -> Result<String, &'static str> {
    let (symbols, spellings) = common::intern(&Vec::from_iter(program.split_whitespace()));
    let mut expander = Expander {
        table: spellings
            .into_iter()
            .map(|spelling| Entry { spelling, meaning: Meaning::Word(spelling) })
            .collect(),
        input: symbols.into_iter().rev().map(|symbol| symbol as Symbol).collect(),
        ..Expander::default()
    };
    let mut output = Vec::new();
    while let Some(symbol) = expander.input.pop() {
        output.extend(expander.step(symbol)?);
    }
    if expander.hidden.is_empty() { Ok(output.join(" ")) } else { Err("a block is not closed") }
}

const SWAP: &str = "macro swap a b { var t = a ; a = b ; b = t } var t ; var u ; swap t u";

fn main() -> Result<(), &'static str> {
    println!("{SWAP}\n{}", rename(SWAP)?);
    Ok(())
}
