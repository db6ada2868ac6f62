//! What an operation is, apart from its operands and from the flags that may make it poison.

/// An index into a program's types.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Type(pub u16);

/// An integer operator, on scalars or lane by lane. Each wraps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    And,
    Or,
    Xor,
    Shl,
    LShr,
    AShr,
    UDiv,
    SDiv,
    URem,
    SRem,
}

impl Binary {
    /// Whether the operator is commutative, and for these also associative.
    pub fn commutes(self) -> bool {
        matches!(self, Self::Add | Self::Mul | Self::And | Self::Or | Self::Xor)
    }
}

/// A change of integer width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Cast {
    ZeroExtend,
    SignExtend,
    Truncate,
}

/// A comparison, as the set of outcomes for which it is true and the order that it compares in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Predicate(pub u8);

impl Predicate {
    /// True of equal operands.
    pub const EQUAL: u8 = 1;
    /// True when the first operand is the greater.
    pub const GREATER: u8 = 2;
    /// True when the first operand is the lesser.
    pub const LESS: u8 = 4;
    /// True when a floating-point operand is NaN.
    pub const UNORDERED: u8 = 8;
    /// Orders integers as signed. Never set for a test of equality alone.
    pub const SIGNED: u8 = 16;
    /// Compares floating-point numbers.
    pub const FLOAT: u8 = 32;

    /// Whether any of `bits` is set.
    pub fn has(self, bits: u8) -> bool {
        self.0 & bits != 0
    }

    /// The outcomes for which the comparison is true.
    pub fn outcomes(self) -> u8 {
        self.0 & (Self::EQUAL | Self::GREATER | Self::LESS | Self::UNORDERED)
    }

    /// Whether the order of the operands does not matter.
    pub fn is_symmetric(self) -> bool {
        self.has(Self::GREATER) == self.has(Self::LESS)
    }

    /// The same comparison with its operands exchanged.
    pub fn swapped(self) -> Self {
        if self.is_symmetric() { self } else { Self(self.0 ^ (Self::GREATER | Self::LESS)) }
    }

    /// The comparison that is true exactly when this one is false.
    pub fn inverse(self) -> Self {
        let unordered = if self.has(Self::FLOAT) { Self::UNORDERED } else { 0 };
        Self(self.0 ^ (Self::EQUAL | Self::GREATER | Self::LESS | unordered))
    }

    /// The result on two sign-extended integers.
    pub(crate) fn holds(self, left: i64, right: i64) -> bool {
        let order =
            if self.has(Self::SIGNED) { left.cmp(&right) } else { (left as u64).cmp(&(right as u64)) };
        self.has(match order {
            std::cmp::Ordering::Less => Self::LESS,
            std::cmp::Ordering::Equal => Self::EQUAL,
            std::cmp::Ordering::Greater => Self::GREATER,
        })
    }
}

/// The kind of a value. Operands are the host's, in its order, unless a variant says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// An integer constant or splat that is a sign-extended `i64`. The detail names its [`super::Constant`].
    Integer,
    /// Any other constant, except for the two below. The detail names its [`super::Constant`].
    Constant,
    /// The constant `undef`.
    Undef,
    /// The constant `poison`.
    Poison,

    /// An integer operator.
    Binary(Binary),
    /// A comparison.
    Compare(Predicate),
    /// Condition, value if true, value if false.
    Select,
    /// A change of integer width.
    Cast(Cast),
    /// A pointer plus an index of the program's index type, times the detail.
    Index,
    /// A pointer plus several indices, at most one of them variable. The detail names its [`super::Address`].
    Address,
    /// An operator's wrapped result paired with an overflow bit. The detail is the host's.
    Overflow(Binary),
    /// The first field of an aggregate.
    FirstField,
    /// Any other function of its operands alone. The detail is the host's.
    Pure,
    /// As `Pure`, and its first two operands commute.
    Commutative,

    /// One input for each predecessor of its block, in their order.
    Phi,
    /// Its operand, or any one value if that is poison.
    Freeze,
    /// A plain load of a known size.
    Load,
    /// A function of its operands and of memory. The detail is the host's.
    Read,
    /// A plain store of a known size: value, then pointer. The label's type is the value's.
    Store,
    /// Sets as many bytes as the detail says, at its first operand.
    Fill,
    /// Copies as many bytes as the detail says, to its first operand from its second.
    Transfer,
    /// Yields a pointer to a fresh object.
    Allocate,
    /// Makes the object that its one operand names fresh again. That operand must stay as it is.
    Restart,
    /// States that its first operand is true.
    Assume,
    /// Its one operand is the condition: true takes slot 0 and false slot 1.
    Branch,
    /// The selector, then the case of each slot after the default's. Only the selector is the host's operand.
    Switch,
    /// No instruction: an unknown of the solver's own, numbered by the detail.
    Symbol,
    /// Anything else: a class of its own.
    Opaque,
}

impl Op {
    /// Whether this is a constant.
    #[inline]
    pub fn is_constant(self) -> bool {
        matches!(self, Self::Integer | Self::Constant | Self::Undef | Self::Poison)
    }

    /// Whether this is a function of its operands alone.
    #[inline]
    pub fn is_pure(self) -> bool {
        use Op::*;
        matches!(
            self,
            Binary(_)
                | Compare(_)
                | Select
                | Cast(_)
                | Index
                | Address
                | Overflow(_)
                | FirstField
                | Pure
                | Commutative
        )
    }

    /// Whether the solver has identities of its own for this operation.
    #[inline]
    pub(crate) fn has_rules(self) -> bool {
        !matches!(self, Self::Pure | Self::Commutative | Self::FirstField)
    }

    /// Whether this is the one of two swapped comparisons that is true when its first operand is the greater.
    pub(crate) fn is_mirrored(self) -> bool {
        matches!(self, Self::Compare(predicate) if !predicate.is_symmetric() && predicate.has(Predicate::GREATER))
    }

    /// The operation that gives the same result with the first two operands exchanged, if there is one.
    #[inline]
    pub fn swapped(self) -> Option<Self> {
        match self {
            Self::Compare(predicate) => Some(Self::Compare(predicate.swapped())),
            Self::Binary(operator) | Self::Overflow(operator) => operator.commutes().then_some(self),
            Self::Commutative => Some(self),
            _ => None,
        }
    }
}

/// An operation. Two with equal labels give equal results on equal operands, unless one is poison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    /// The kind.
    pub op: Op,
    /// The type of the result.
    pub ty: Type,
    /// What else sets the operation apart, as its kind says; otherwise zero.
    pub detail: u32,
}

impl Label {
    /// A label with no detail.
    #[inline]
    pub fn new(op: Op, ty: Type) -> Self {
        Self { op, ty, detail: 0 }
    }

    /// The label as a number that no other label has.
    pub(crate) fn code(self) -> u64 {
        let (kind, variant) = match self.op {
            Op::Binary(operator) => (1, operator as u8),
            Op::Overflow(operator) => (2, operator as u8),
            Op::Compare(predicate) => (3, predicate.0),
            Op::Cast(cast) => (4, cast as u8),
            Op::Integer | Op::Constant | Op::Undef | Op::Poison => (5, 0),
            Op::Select => (6, 0),
            Op::Index => (7, 0),
            Op::Address => (8, 0),
            Op::FirstField => (9, 0),
            Op::Pure | Op::Commutative | Op::Read => (10, 0),
            Op::Phi => (11, 0),
            Op::Freeze => (12, 0),
            Op::Load => (13, 0),
            Op::Switch => (14, 0),
            Op::Symbol => (15, 0),
            Op::Store | Op::Fill | Op::Transfer | Op::Allocate | Op::Restart => (0, 0),
            Op::Assume | Op::Branch | Op::Opaque => (0, 0),
        };
        u64::from(self.detail) | u64::from(self.ty.0) << 32 | u64::from(variant) << 48 | kind << 56
    }
}
