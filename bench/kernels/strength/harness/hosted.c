/* Prints the digest, and the CPU seconds. */
#include "driver.h"

#include <stdio.h>
#include <time.h>

int main(void) {
  clock_t start = clock();
  uint32_t digest = drive(10000);
  printf("%u %f\n", digest, (double)(clock() - start) / CLOCKS_PER_SEC);
}
