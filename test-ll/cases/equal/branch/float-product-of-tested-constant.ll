; The product and the comparison were computed before the value was found to be two.
define void @f(double noundef %a) {
entry:
  %x = fmul double %a, 3.0
  %pos = fcmp ogt double %x, 1.0
  %eq = fcmp oeq double %a, 2.0
  br i1 %eq, label %then, label %done
then:
  call void (...) @same(double %x, double 6.0)
  call void (...) @same(i1 %pos, i1 true)
  br label %done
done:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
