; The checker runs only when asked, counts what it confirms, and does not change the result.
; RUN: opt -load-pass-plugin=%plugin -passes='congruent-gvn<verify>' -congruent-stats -S %s -o %t.on 2>&1 | FileCheck %s
; RUN: opt -load-pass-plugin=%plugin -passes='congruent-gvn<no-verify>' -congruent-stats -S %s -o %t.off 2>&1 \
; RUN:   | FileCheck %s --check-prefix=OFF --implicit-check-not=verify.
; RUN: diff %t.on %t.off

; CHECK: congruent-stats: verify.rewrites 2{{$}}
; CHECK: congruent-stats: verify.sampled {{[1-9]}}
; CHECK: congruent-stats: verify.unreached 1{{$}}
; OFF: congruent-stats: rule.branch 1

define i32 @regrouped(i32 %x) {
  %up = add i32 %x, 5
  %down = sub i32 %up, 5
  ret i32 %down
}

; No square is 2, so no sample comes to the branch's side. The claim about the operand holds only there.
define void @unreached(i32 %x, ptr %p) {
  %square = mul i32 %x, %x
  %never = icmp eq i32 %square, 2
  br i1 %never, label %then, label %done
then:
  store i32 %square, ptr %p
  br label %done
done:
  ret void
}
