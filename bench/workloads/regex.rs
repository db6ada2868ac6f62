//! Parses, translates and prints generated patterns, and extracts their literals.

use std::hash::{DefaultHasher, Hash, Hasher};

use program::ast::parse::Parser;
use program::hir::literal::Extractor;
use program::hir::translate::TranslatorBuilder;
use program::utf8::Utf8Sequences;

const ATOMS: [&str; 16] = [
    "needle",
    "hay",
    "[a-f0-3]",
    "[^x-z]",
    r"\d",
    r"\b\w",
    "(?u:[α-ω&&[^λ]])",
    "[[:alpha:]--[aeiou]]",
    "(?i:Ab)",
    r"\x41\.",
    ".",
    "^a",
    "(?x: a b # comment\n)",
    "(?u:é|ü)",
    r"[\s,;]",
    "z$",
];
const REPEATS: [&str; 6] = ["*", "+", "?", "{2}", "{1,3}?", "{2,}"];

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn write_pattern(&mut self, depth: u32, out: &mut String) {
        if depth == 0 {
            return out.push_str(ATOMS[self.below(ATOMS.len())]);
        }
        let (open, between, close) = [("", "", ""), ("(?:", "|", ")"), ("(", "", ")")][self.below(3)];
        out.push_str(open);
        self.write_pattern(depth - 1, out);
        out.push_str(between);
        self.write_pattern(depth - 1, out);
        out.push_str(close);
        if !close.is_empty() && self.below(3) == 0 {
            out.push_str(REPEATS[self.below(REPEATS.len())]);
        }
    }
}

fn digest_pattern(pattern: &str, digest: &mut DefaultHasher) -> Result<(), String> {
    let ast = Parser::new().parse(pattern).map_err(|error| error.to_string())?;
    let mut translator = TranslatorBuilder::new().unicode(false).utf8(false).build();
    let hir = translator.translate(pattern, &ast).map_err(|error| error.to_string())?;
    let mut prefixes = Extractor::new().limit_total(40).extract(&hir);
    prefixes.optimize_for_prefix_by_preference();
    (ast.to_string(), hir.to_string(), hir.properties().minimum_len()).hash(digest);
    prefixes.literals().into_iter().flatten().for_each(|literal| literal.as_bytes().hash(digest));
    Ok(())
}

#[no_mangle]
extern "C" fn main() -> i32 {
    let (mut random, mut digest, mut refused) = (Random(1), DefaultHasher::new(), 0);
    for round in 0..1200 {
        let mut pattern = String::new();
        random.write_pattern(1 + round % 4, &mut pattern);
        if round % 25 == 0 {
            pattern.push_str("[z-a]");
        }
        if let Err(message) = digest_pattern(&pattern, &mut digest) {
            message.hash(&mut digest);
            refused += 1;
        }
        let start = char::from_u32(random.below(0xd000) as u32).unwrap();
        Utf8Sequences::new(start, char::MAX).count().hash(&mut digest);
    }
    println!("{refused} refused, {:016x}", digest.finish());
    0
}
