/* A matrix-vector product summed through a pointer that may alias: the store stays, the load need not. */
#include "../workloads/workload.h"

KERNEL void multiply(double *out, const double *matrix, const double *vector, int n) {
  for (int i = 0; i < n; i++) {
    out[i] = 0;
    for (int j = 0; j < n; j++)
      out[i] += matrix[i * n + j] * vector[j];
  }
}

int main(void) {
  enum { SIDE = 100 };
  static double matrix[SIDE * SIDE], vector[SIDE], out[SIDE];
  fill_numbers(matrix, COUNT(matrix));
  for (int round = 0; round < 500; round++) {
    vector[round % SIDE] += 1 + out[0] / 1024;
    multiply(out, matrix, vector, SIDE);
  }
  show("product", out, sizeof out);
}
