//! WGSL's operators on values.

/// An operator with one operand. `&` and `*` work on places, and are not among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum UnaryOp {
    Negate,
    Not,
    Complement,
}

impl UnaryOp {
    pub(crate) const SPELLINGS: [&str; 3] = ["-", "!", "~"];

    /// The operator as it is written.
    pub const fn as_str(self) -> &'static str {
        Self::SPELLINGS[self as usize]
    }
}

/// An operator with two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    LogicalAnd,
    LogicalOr,
}

impl BinaryOp {
    /// Every operator, in the order of its discriminant.
    #[rustfmt::skip]
    pub const ALL: [Self; 18] = {
        use BinaryOp::*;
        [
            Add, Subtract, Multiply, Divide, Remainder, And, Or, Xor, ShiftLeft, ShiftRight, Equal,
            NotEqual, Less, LessEqual, Greater, GreaterEqual, LogicalAnd, LogicalOr,
        ]
    };

    pub(crate) const SPELLINGS: [&str; 18] = [
        "+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "==", "!=", "<", "<=", ">", ">=", "&&",
        "||",
    ];

    /// The operator as it is written.
    pub const fn as_str(self) -> &'static str {
        Self::SPELLINGS[self as usize]
    }

    /// Whether it is `/` or `%`.
    pub const fn is_division(self) -> bool {
        matches!(self, Self::Divide | Self::Remainder)
    }

    /// Whether it is `<<` or `>>`.
    pub const fn is_shift(self) -> bool {
        matches!(self, Self::ShiftLeft | Self::ShiftRight)
    }

    /// Whether it compares its operands.
    pub const fn is_comparison(self) -> bool {
        Self::Equal as u8 <= self as u8 && self as u8 <= Self::GreaterEqual as u8
    }

    /// Whether the left operand decides if the right one is evaluated.
    pub const fn short_circuits(self) -> bool {
        matches!(self, Self::LogicalAnd | Self::LogicalOr)
    }
}
