! flang rewrites with the plugin, and not without.
!
! REQUIRES: flang
! RUN: flang -O2 -S -emit-llvm %s -o - | FileCheck %s --check-prefix=STOCK
! RUN: flang -O2 -fpass-plugin=%plugin -S -emit-llvm %s -o - | FileCheck %s --implicit-check-not='call void @unproven'
! STOCK: call void @unproven
! CHECK: define void @twins

subroutine twins(values, n, seed)
  integer, intent(in) :: n, seed, values(n)
  integer :: left, right, i
  left = seed
  right = seed
  do i = 1, n
    left = ieor(ishftc(left, 5), values(i)) / 3
    right = ieor(values(i), ishftc(right, 5)) / 3
  end do
  if (left /= right) call unproven()
end subroutine
