//! The inverse of a matrix, which WGSL has no builtin for. Each size gets one function.

use umber_program::BinaryOp::{Add, Divide, Multiply, Subtract};
use umber_program::{
    Builder, BuiltinFunction, ExpressionId, LocalId, Operand, StatementId, Type, TypeId, UnaryOp,
};

use crate::{Read, Reader};

impl Reader<'_> {
    pub(super) fn inverse(&mut self, matrix: ExpressionId) -> Read<ExpressionId> {
        let ty = self.build.ty(matrix);
        let (size, scalar) = match self.types()[ty] {
            Type::Matrix { columns, rows, scalar } if columns == rows => (columns, scalar),
            _ => return self.mistyped(),
        };
        let function = *self.instances.inverses.entry(ty).or_insert_with(|| {
            self.build.program.add_function(&format!("inverse{size}x{size}"), ty, |build| {
                let m = build.parameter("m", ty);
                let mut inverter = Inverter { build, m, statements: Vec::new() };
                let adjugate = match size {
                    2 => inverter.adjugate2(ty),
                    3 => inverter.adjugate3(ty),
                    _ => inverter.adjugate4(ty),
                };
                let Inverter { build, mut statements, .. } = inverter;
                let one = build.whole(TypeId::of(scalar), 1);
                let determinant = build.builtin(BuiltinFunction::Determinant, [m]);
                let scale = build.binary(Divide, one, determinant);
                let inverse = build.binary(Multiply, adjugate, scale);
                statements.push(build.return_(inverse));
                statements
            })
        });
        Ok(self.build.call(function, [matrix]))
    }
}

struct Inverter<'a, 'b> {
    build: &'a mut Builder<'b>,
    m: LocalId,
    statements: Vec<StatementId>,
}

impl Inverter<'_, '_> {
    fn named(&mut self, name: &str, value: ExpressionId) -> LocalId {
        let (local, declaration) = self.build.let_(name, value);
        self.statements.push(declaration);
        local
    }

    fn at(&mut self, column: u32, row: u32) -> ExpressionId {
        let column = self.build.member(self.m, column);
        self.build.member(column, row)
    }

    fn cross(&mut self, left: impl Operand, right: impl Operand) -> ExpressionId {
        self.build.builtin(BuiltinFunction::Cross, (left, right))
    }

    /// The matrix with these rows.
    fn with_rows(&mut self, ty: TypeId, rows: &[ExpressionId]) -> ExpressionId {
        let transpose = self.build.construct(ty, rows);
        self.build.builtin(BuiltinFunction::Transpose, [transpose])
    }

    fn adjugate2(&mut self, ty: TypeId) -> ExpressionId {
        let parts = [(1, 1), (0, 1), (1, 0), (0, 0)].map(|(column, row)| {
            let part = self.at(column, row);
            if column == row { part } else { self.build.unary(UnaryOp::Negate, part) }
        });
        self.build.construct(ty, parts)
    }

    /// Each row is at right angles to two of the columns.
    fn adjugate3(&mut self, ty: TypeId) -> ExpressionId {
        let rows = [[1, 2], [2, 0], [0, 1]].map(|columns| {
            let [left, right] = columns.map(|column| self.build.member(self.m, column));
            self.cross(left, right)
        });
        self.with_rows(ty, &rows)
    }

    /// The 2 by 2 minors of the left two columns are the components of `s` and `u`, and those of the
    /// right two are in `t` and `v`. Each row joins one column with the minors of the other pair.
    fn adjugate4(&mut self, ty: TypeId) -> ExpressionId {
        let tops = [(0, "a"), (1, "b"), (2, "c"), (3, "d")].map(|(index, name)| {
            let column = self.build.member(self.m, index);
            let top = self.build.swizzle(column, &[0, 1, 2]);
            self.named(name, top)
        });
        let minors = [(0, ["s", "u"]), (2, ["t", "v"])].map(|(first, [upper, lower])| {
            let crossed = self.cross(tops[first], tops[first + 1]);
            let [plus, minus] = [(first, first + 1), (first + 1, first)].map(|(top, bottom)| {
                let bottom = self.at(bottom as u32, 3);
                self.build.binary(Multiply, tops[top], bottom)
            });
            let difference = self.build.binary(Subtract, plus, minus);
            (self.named(upper, crossed), self.named(lower, difference))
        });
        let row_ty = self.build.program.types.part(ty, 0).unwrap_or(ty);
        let rows = [0, 1, 2, 3].map(|row: usize| {
            let (column, (upper, lower)) = (row ^ 1, minors[1 - row / 2]);
            let (crossed, bottom) = (self.cross(tops[column], lower), self.at(column as u32, 3));
            let scaled = self.build.binary(Multiply, upper, bottom);
            let start = self.build.binary(Add, crossed, scaled);
            let end = self.build.builtin(BuiltinFunction::Dot, [tops[column], upper]);
            let end = self.build.unary(UnaryOp::Negate, end);
            let whole = self.build.construct(row_ty, [start, end]);
            if row.is_multiple_of(2) { whole } else { self.build.unary(UnaryOp::Negate, whole) }
        });
        self.with_rows(ty, &rows)
    }
}
