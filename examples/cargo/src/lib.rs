//! A loop in which rustc computes the same value twice.

/// The difference of two checksums that start alike and are updated alike.
#[inline(never)]
pub fn checksums_differ(bytes: &[u8], seed: u32) -> u32 {
    let (mut sent, mut received) = (seed, seed);
    for &byte in bytes {
        sent = (sent ^ u32::from(byte)).wrapping_mul(16_777_619);
        received = (u32::from(byte) ^ received).wrapping_mul(16_777_619);
    }
    sent.wrapping_sub(received)
}

#[test]
fn the_checksums_agree() {
    assert_eq!(checksums_differ(std::hint::black_box(b"congruent"), 2_166_136_261), 0);
}
