; Names stay text: in a label they are drawn as IR writes them, and in a file's name they name no folder.
; REQUIRES: dot
; RUN: rm -rf %t && mkdir -p %t && cd %t
; RUN: %opt -passes=dot-congruent -disable-output %s
; RUN: dot -Tsvg congruent...%%2Fup%%20%%22x%%22.dot | FileCheck %s
; RUN: %python -c "[print(f'define void @{400 * chr(97)}{n}() {{ ret void }}') for n in (1, 2)]" > long.ll
; RUN: %opt -passes=dot-congruent -disable-output long.ll
; RUN: ls congruent.aaa*.dot | count 2

; CHECK: >@&quot;../up \22x\22&quot;</text>
; CHECK: >%&quot;\\N &amp;lt; &lt;b&gt;{|}&quot;</text>
; CHECK: >%&quot;a, !dbg \22]; x&quot; = add i32 %&quot;\\N &amp;lt; &lt;b&gt;{|}&quot;, 1</text>
define i32 @"../up \22x\22"(i32 %"\\N &lt; <b>{|}") {
  %"a, !dbg \22]; x" = add i32 %"\\N &lt; <b>{|}", 1
  ret i32 %"a, !dbg \22]; x"
}
