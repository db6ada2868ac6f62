/* Compresses a text and a repetitive one, which takes the fallback sort, and decompresses both. */
#include "workload.h"
#include <bzlib.h>

enum { SIZE = 350000, REPETITIVE_SIZE = 30000, PERIOD = 700 };
static char text[SIZE], packed[2 * SIZE], unpacked[SIZE];

static void round_trip(unsigned size, int block_size, int small_memory) {
  unsigned packed_size = sizeof packed, unpacked_size = SIZE;
  REQUIRE(BZ2_bzBuffToBuffCompress(packed, &packed_size, text, size, block_size, 0, 0) == BZ_OK);
  show("compressed", packed, packed_size);
  REQUIRE(BZ2_bzBuffToBuffDecompress(unpacked, &unpacked_size, packed, packed_size, small_memory, 0) ==
          BZ_OK);
  REQUIRE(unpacked_size == size && memcmp(text, unpacked, size) == 0);
}

int main(void) {
  fill_text((unsigned char *)text, SIZE);
  round_trip(SIZE, 2, 0);
  for (size_t at = PERIOD; at < REPETITIVE_SIZE; at++)
    text[at] = text[at - PERIOD];
  round_trip(REPETITIVE_SIZE, 1, 1);
}
