// A loop that a computed goto enters from a cycle that is no natural loop can have no preheader, and is left alone.
// RUN: %clang -O2 --target=x86_64-linux -Rpass-missed=congruent-sr -c %s -o %t 2>&1 | FileCheck %s
// CHECK: its loop cannot have a preheader

void note(void);
void run(const unsigned char *code, __int128 *out, __int128 k, __int128 m, int resume) {
  static void *const labels[] = {&&fill, &&done, &&other};
  if (resume) goto fill;
other:
  note();
  goto *labels[*code++];
fill:
  *out++ = k * m;
  k++;
  if (*code++) goto fill;
  goto *labels[*code++];
done:;
}
