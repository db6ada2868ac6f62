/* Dynamic programming by rows: the cells to the left and on the diagonal are at hand. */
#include "../workloads/workload.h"

enum { LENGTH = 400 };

static int least(int a, int b) { return a < b ? a : b; }

KERNEL void fill(int cost[][LENGTH + 1], const unsigned char *a, const unsigned char *b, int n) {
  for (int i = 0; i <= n; i++)
    cost[i][0] = cost[0][i] = i;
  for (int i = 1; i <= n; i++)
    for (int j = 1; j <= n; j++)
      cost[i][j] =
          least(cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]), 1 + least(cost[i - 1][j], cost[i][j - 1]));
}

int main(void) {
  static unsigned char text[20 * LENGTH];
  static int cost[LENGTH + 1][LENGTH + 1];
  fill_text(text, sizeof text);
  for (int round = 1; round < 16; round++) {
    fill(cost, text, text + round * LENGTH, LENGTH);
    printf("distance: %d\n", cost[LENGTH][LENGTH]);
  }
}
