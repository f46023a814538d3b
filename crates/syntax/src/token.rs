//! The tokens that the lexer hands to the parser.

use umber_intrinsics::{BinaryOp, Keyword, ReservedWord};
use umber_source::{Span, Symbol};

/// A token and its place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lexeme {
    pub(crate) token: Token,
    /// The spelling of a word. It means nothing for other tokens.
    pub(crate) symbol: Symbol,
    pub(crate) span: Span,
}

macro_rules! tokens {
    (keywords { $($keyword:ident)+ } punctuation { $($mark:ident $spelling:literal)+ }) => {
        /// The kinds of token.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Token {
            $($keyword,)+
            Identifier,
            /// A word that cannot be a name: a reserved word, or one that starts with `__`.
            Reserved,
            /// Names that `::` joins, in WESL.
            Path,
            /// What looks like a numeric literal, well formed or not.
            Number,
            $($mark,)+
            /// Text that is no part of WGSL, such as a string.
            Foreign,
            End,
        }

        impl Token {
            /// The token of an interned word.
            #[inline]
            pub(crate) fn of_word(symbol: Symbol) -> Self {
                match Keyword::from_symbol(symbol) {
                    $(Some(Keyword::$keyword) => Self::$keyword,)+
                    None if ReservedWord::from_symbol(symbol).is_some() => Self::Reserved,
                    None => Self::Identifier,
                }
            }

            /// Whether it is a word of the grammar.
            pub(crate) fn is_keyword(self) -> bool {
                matches!(self, $(Self::$keyword)|+)
            }

            /// How a keyword or a punctuation mark is written. It is empty for other tokens.
            pub(crate) const fn spelling(self) -> &'static str {
                match self {
                    $(Self::$keyword => Keyword::$keyword.as_str(),)+
                    $(Self::$mark => $spelling,)+
                    _ => "",
                }
            }
        }
    };
}

tokens! {
    keywords {
        Alias Break Case Const ConstAssert Continue Continuing Default Diagnostic Discard Else
        Enable False Fn For If Let Loop Override Requires Return Struct Switch True Var While
    }
    punctuation {
        Underscore "_" At "@" Comma "," Period "." Colon ":" Semicolon ";" Arrow "->"
        ParenLeft "(" ParenRight ")" BracketLeft "[" BracketRight "]" BraceLeft "{"
        BraceRight "}" TemplateStart "<" TemplateEnd ">" Bang "!" Tilde "~" Plus "+" Minus "-"
        Star "*" Slash "/" Percent "%" And "&" Or "|" Xor "^" ShiftLeft "<<" ShiftRight ">>"
        EqualEqual "==" BangEqual "!=" Less "<" LessEqual "<=" Greater ">" GreaterEqual ">="
        AndAnd "&&" OrOr "||" PlusPlus "++" MinusMinus "--" Equal "=" PlusEqual "+="
        MinusEqual "-=" StarEqual "*=" SlashEqual "/=" PercentEqual "%=" AndEqual "&="
        OrEqual "|=" XorEqual "^=" ShiftLeftEqual "<<=" ShiftRightEqual ">>=" Question "?"
        ColonColon "::"
    }
}

impl Token {
    /// Whether the parser takes it as a name, if only to carry on after an error.
    #[inline]
    pub(crate) fn is_name(self) -> bool {
        matches!(self, Self::Identifier | Self::Reserved | Self::Path)
    }

    /// Whether it starts an operand, and cannot continue the one before it.
    pub(crate) fn starts_operand(self) -> bool {
        use Token::*;
        matches!(self, Identifier | Reserved | Path | Number | True | False | Bang | Tilde)
    }

    /// Whether an expression can start with it.
    pub(crate) fn starts_expression(self) -> bool {
        use Token::*;
        self.starts_operand()
            || matches!(self, ParenLeft | Minus | MinusMinus | Star | And | AndAnd)
    }

    /// Whether it is a keyword that starts a statement.
    pub(crate) fn is_statement_keyword(self) -> bool {
        use Token::*;
        matches!(self, Var | Let | Const | ConstAssert | Return | Break | Continue | Discard)
            || self.is_control_keyword()
    }

    /// Whether it starts a statement that has a body.
    pub(crate) fn is_control_keyword(self) -> bool {
        matches!(self, Self::If | Self::Switch | Self::Loop | Self::For | Self::While)
    }

    /// Whether it is a keyword that starts something at module scope.
    pub(crate) fn is_declaration_keyword(self) -> bool {
        use Token::*;
        matches!(self, Fn | Struct | Alias | Var | Const | Override | ConstAssert)
    }

    /// The operator that it is between two operands.
    #[inline]
    pub(crate) fn binary_operator(self) -> Option<BinaryOp> {
        Some(match self {
            Self::Plus => BinaryOp::Add,
            Self::Minus => BinaryOp::Subtract,
            Self::Star => BinaryOp::Multiply,
            Self::Slash => BinaryOp::Divide,
            Self::Percent => BinaryOp::Remainder,
            Self::And => BinaryOp::And,
            Self::Or => BinaryOp::Or,
            Self::Xor => BinaryOp::Xor,
            Self::ShiftLeft => BinaryOp::ShiftLeft,
            Self::ShiftRight => BinaryOp::ShiftRight,
            Self::EqualEqual => BinaryOp::Equal,
            Self::BangEqual => BinaryOp::NotEqual,
            Self::Less => BinaryOp::Less,
            Self::LessEqual => BinaryOp::LessEqual,
            Self::Greater => BinaryOp::Greater,
            Self::GreaterEqual => BinaryOp::GreaterEqual,
            Self::AndAnd => BinaryOp::LogicalAnd,
            Self::OrOr => BinaryOp::LogicalOr,
            _ => return None,
        })
    }

    /// The operator of a compound assignment.
    #[inline]
    pub(crate) fn compound_operator(self) -> Option<BinaryOp> {
        Some(match self {
            Self::PlusEqual => BinaryOp::Add,
            Self::MinusEqual => BinaryOp::Subtract,
            Self::StarEqual => BinaryOp::Multiply,
            Self::SlashEqual => BinaryOp::Divide,
            Self::PercentEqual => BinaryOp::Remainder,
            Self::AndEqual => BinaryOp::And,
            Self::OrEqual => BinaryOp::Or,
            Self::XorEqual => BinaryOp::Xor,
            Self::ShiftLeftEqual => BinaryOp::ShiftLeft,
            Self::ShiftRightEqual => BinaryOp::ShiftRight,
            _ => return None,
        })
    }

    /// Whether it is `=` or a compound assignment.
    #[inline]
    pub(crate) fn is_assignment(self) -> bool {
        self == Self::Equal || self.compound_operator().is_some()
    }
}
