/* Gauss-Seidel relaxation in place: a cell's left neighbour has just been stored. */
#include "../workloads/workload.h"

enum { SIDE = 100 };

KERNEL void relax(double grid[][SIDE], int rows) {
  for (int i = 1; i < rows - 1; i++)
    for (int j = 1; j < SIDE - 1; j++)
      grid[i][j] = 0.2 * (grid[i][j] + grid[i][j - 1] + grid[i][j + 1] + grid[i - 1][j] + grid[i + 1][j]);
}

int main(void) {
  static double grid[SIDE][SIDE];
  for (int i = 0; i < SIDE; i++)
    fill_numbers(grid[i], SIDE);
  for (int round = 0; round < 200; round++)
    relax(grid, SIDE);
  show("relaxed", grid, sizeof grid);
}
