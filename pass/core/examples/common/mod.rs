//! What the examples share: names become small integers, by discrimination.

use congruent_core::discriminate::Discriminator;

/// A dense number for each of `words`, equal for equal words, and the spelling of each number.
pub fn intern<'a>(words: &[&'a str]) -> (Vec<u32>, Vec<&'a str>) {
    let mut positions = Vec::from_iter(0..words.len());
    let (mut numbers, mut spellings) = (vec![0; words.len()], Vec::new());
    for same in Discriminator::default().constants(&mut positions, |position| words[position]) {
        same.iter().for_each(|&position| numbers[position] = spellings.len() as u32);
        spellings.push(words[same[0]]);
    }
    (numbers, spellings)
}
