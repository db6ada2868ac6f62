declare void @throw_if(i1)

define i8 @case(i8 %a) personality ptr null {
  %square = mul i8 %a, %a
  invoke void @throw_if(i1 true) to label %done unwind label %caught
caught:
  %exception = landingpad i8 cleanup
  ret i8 0
done:
  ret i8 %square
}
