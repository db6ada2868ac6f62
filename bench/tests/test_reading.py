"""A misread figure would be published as true."""

import unittest

from bench import ir, parsers
from toolchain import ToolError

TIMES = """
                        Analysis execution timing report
   ---User Time---   --User+System--   ---Wall Time---  --- Name ---
   0.2500 (100.0%)   0.2500 (100.0%)   9.0000 (100.0%)  MemorySSAAnalysis
   0.2500 (100.0%)   0.2500 (100.0%)   9.0000 (100.0%)  Total

                          Pass execution timing report
   ---User Time---   --System Time--   --User+System--   ---Wall Time---  --- Name ---
   0.5000 ( 50.0%)   0.2500 (100.0%)   0.7500 ( 60.0%)   7.0000 ( 50.0%)  congruent-gvn
   0.5000 ( 50.0%)   0.0000 (  0.0%)   0.5000 ( 40.0%)   7.0000 ( 50.0%)  Require<A, B>
   1.0000 (100.0%)   0.2500 (100.0%)   1.2500 (100.0%)  14.0000 (100.0%)  Total

                                LLVM IR Parsing
   ---User Time---   --User+System--   ---Wall Time---  --- Name ---
   3.0000 (100.0%)   3.0000 (100.0%)   3.0000 (100.0%)  Parse IR
"""

PROFILE = """events: Ir
fn=main
0 5
cfn=walk
calls=1 0
0 30
+1 2
fn=walk
0 10
fn=walk'2
* 20
totals: 37
"""

FUNCTION = """define i32 @"a b"(ptr %p) #0 !dbg !3 {
entry:
  %"x y" = load i32, ptr %p, align 4, !tbaa !1
    #dbg_value(i32 0, !5, !DIExpression(), !6)
  %r = tail call i32 @g() #1
  switch i32 %r, label %exit [
    i32 0, label %exit
  ]
exit:                                             ; preds = %entry, %entry
  %0 = phi i32 [ 1, %entry ], [ 1, %entry ]
  ret i32 %0
}
"""


class Parsers(unittest.TestCase):
    def test_time_is_user_plus_system_whichever_columns_there_are(self) -> None:
        timing = parsers.time_passes(TIMES)
        self.assertEqual(timing.passes, {"congruent-gvn": 0.75, "Require<A, B>": 0.5})
        self.assertEqual(timing.with_analyses, 1.5)

    def test_a_callee_is_not_counted_in_its_caller(self) -> None:
        self.assertEqual(parsers.callgrind_functions(PROFILE), {"main": 7, "walk": 30})

    def test_a_profile_that_does_not_add_up_is_refused(self) -> None:
        with self.assertRaisesRegex(ToolError, "37, not 38"):
            parsers.callgrind_functions(PROFILE.replace("totals: 37", "totals: 38"))

    def test_text_includes_the_sections_of_comdats(self) -> None:
        self.assertEqual(parsers.text_size(".text 10 0\n.text._Z1f 5 0\n.rela.text 99 0\n.data 7 0\n"), 15)

    def test_a_missing_figure_is_never_zero(self) -> None:
        counters = (parsers.statistics, parsers.checks, parsers.callgrind_functions, parsers.text_size)
        for parse in (parsers.time_passes, *counters):
            with self.subTest(parse.__name__), self.assertRaises(ToolError):
                parse("opt: no such file\n")


class Ir(unittest.TestCase):
    def test_operations_are_neither_phis_nor_terminators(self) -> None:
        opcodes = ir.count_opcodes(FUNCTION.splitlines())
        self.assertEqual(opcodes, {"load": 1, "call": 1, "switch": 1, "phi": 1, "ret": 1})
        self.assertEqual(ir.operations(opcodes), 2)

    def test_a_digest_sees_code_but_not_numbering(self) -> None:
        def digests(old: str, new: str) -> dict[str, str]:
            return ir.function_digests(FUNCTION.replace(old, new).splitlines())

        self.assertEqual(digests("!tbaa !1", "!tbaa !9"), digests("#1", "#7"))
        self.assertNotEqual(digests("align 4", "align 8"), digests("#1", "#7"))
