/* Compresses a text at levels that reach each family of match finders, and decompresses it. */
#include "workload.h"
#include <zstd.h>

enum { SIZE = 1000000 };
static unsigned char text[SIZE], packed[2 * SIZE], unpacked[SIZE];

static void round_trip(int level, size_t size) {
  ZSTD_CCtx *context = ZSTD_createCCtx();
  ZSTD_CCtx_setParameter(context, ZSTD_c_compressionLevel, level);
  ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
  size_t packed_size = ZSTD_compress2(context, packed, sizeof packed, text, size);
  REQUIRE(!ZSTD_isError(packed_size));
  ZSTD_freeCCtx(context);
  show("compressed", packed, packed_size);
  memset(unpacked, 0, size);
  REQUIRE(ZSTD_decompress(unpacked, SIZE, packed, packed_size) == size);
  REQUIRE(memcmp(text, unpacked, size) == 0);
}

int main(void) {
  fill_text(text, SIZE);
  round_trip(-3, SIZE);
  round_trip(1, SIZE);
  round_trip(3, SIZE);
  round_trip(5, SIZE / 3);
  round_trip(9, SIZE / 3);
  round_trip(12, SIZE / 10);
  round_trip(19, SIZE / 25);
}
