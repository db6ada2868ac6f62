// Two loops in which -O2 computes the same value twice. `scripts/run` shows what Congruent removes.
#include <stdint.h>
#include <stdio.h>
#include <string.h>

// The sender and the receiver start alike and are updated alike, so they stay equal. A pass that must prove
// the operands equal before the results cannot get around the loop.
__attribute__((noinline)) uint32_t checksums_differ(const char *text, size_t length, uint32_t seed) {
  uint32_t sent = seed, received = seed;
  for (size_t i = 0; i < length; i++) {
    sent = (sent ^ text[i]) * 16777619;
    received = (text[i] ^ received) * 16777619;
  }
  return sent - received;
}

// `offset` is `row * width` on entry and after every update, so the product after the loop is at hand.
__attribute__((noinline)) size_t last_row_offsets(const char *text, size_t row, size_t width) {
  size_t offset = row * width;
  for (; *text; text++) {
    if (*text >= '0' && *text <= '9') {
      row = *text - '0';
      offset = row * width;
      printf("row %zu starts at %zu\n", row, offset);
    }
  }
  return offset + row * width;
}

int main(int argc, char **argv) {
  const char *text = argc > 1 ? argv[1] : "rows 3 and 7";
  printf("the checksums differ by %u\n", checksums_differ(text, strlen(text), 2166136261));
  printf("twice the last offset is %zu\n", last_row_offsets(text, argc, 80));
  return 0;
}
