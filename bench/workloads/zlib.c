/* Deflates a text at several levels and strategies, and inflates it in small pieces. */
#include "workload.h"
#include <zlib.h>

enum { SIZE = 400000, PIECE = 4000, GZIP_WINDOW = 15 + 16 };
static unsigned char text[SIZE], packed[2 * SIZE], unpacked[SIZE + PIECE];

static void round_trip(int level, int strategy, int window) {
  z_stream out = {.next_in = text, .avail_in = SIZE, .next_out = packed, .avail_out = sizeof packed};
  REQUIRE(deflateInit2(&out, level, Z_DEFLATED, window, 8, strategy) == Z_OK);
  REQUIRE(deflate(&out, Z_FINISH) == Z_STREAM_END);
  show("deflated", packed, out.total_out);

  memset(unpacked, 0, SIZE);
  z_stream in = {.next_in = packed, .avail_in = out.total_out, .next_out = unpacked};
  int status = inflateInit2(&in, window);
  while (status == Z_OK && in.total_out <= SIZE) {
    in.avail_out = PIECE;
    status = inflate(&in, Z_NO_FLUSH);
  }
  REQUIRE(status == Z_STREAM_END && in.total_out == SIZE && memcmp(text, unpacked, SIZE) == 0);
  REQUIRE(deflateEnd(&out) == Z_OK && inflateEnd(&in) == Z_OK);
}

int main(void) {
  fill_text(text, SIZE);
  round_trip(0, Z_DEFAULT_STRATEGY, 15);
  round_trip(1, Z_DEFAULT_STRATEGY, GZIP_WINDOW);
  round_trip(6, Z_DEFAULT_STRATEGY, 15);
  round_trip(9, Z_FILTERED, GZIP_WINDOW);
  round_trip(4, Z_FIXED, 12);
  round_trip(6, Z_RLE, 15);
  round_trip(6, Z_HUFFMAN_ONLY, 15);
}
