//! Why two values are equal.

macro_rules! rules {
    ($($rule:ident $name:literal $meaning:literal,)*) => {
        /// The rule that proved a rewrite.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Rule {
            $(#[doc = $meaning] $rule,)*
        }

        impl Rule {
            /// The rule's name in remarks and counters.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$rule => $name,)*
                }
            }

            /// What the rule says.
            pub fn meaning(self) -> &'static str {
                match self {
                    $(Self::$rule => $meaning,)*
                }
            }
        }
    };
}

rules! {
    Congruence "congruence" "the same operation on equal operands",
    Fold "fold" "an operation on constants",
    Identity "identity" "an algebraic identity",
    Regroup "regroup" "the same operands, grouped differently",
    Simplify "simplify" "LLVM simplifies it, given its operands' classes",
    SameInputs "phi-same-inputs" "a phi whose live inputs are all one value",
    Undefined "phi-undefined" "a phi whose other inputs are undef or poison",
    Distribute "phi-of-operations" "a phi of operations is the operation on phis",
    Recurrence "recurrence" "recurrences that start equal and stay equal",
    Invariant "loop-invariant" "a recurrence that never leaves its first value",
    Gate "gate" "equal conditions choose among equal values",
    TwinLoop "twin-loop" "an earlier loop computed the same",
    Branch "branch" "a condition on the way here says so",
    Implied "implied" "earlier comparisons decide this one",
    DeadEdge "dead-edge" "the condition is constant",
    Load "load" "an earlier read saw the same memory",
    Forward "store-to-load" "an earlier write left this value",
    ConstantMemory "constant-memory" "the memory is constant or fresh",
    Store "store" "the memory already holds this value",
    EveryEdge "every-edge" "the value is at hand on every incoming edge",
    Partial "partial" "the value is at hand on all incoming edges but one, and is inserted there",
}
