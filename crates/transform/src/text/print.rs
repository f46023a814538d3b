//! What every printer of text does alike.

use umber_program::ExpressionId;

use super::Text;

/// A printer. It gives the first two methods.
pub trait Print {
    /// Where to print.
    fn text(&mut self) -> &mut Text;
    /// An expression, with no parentheses around it.
    fn value(&mut self, id: ExpressionId);

    /// Prints `items` with commas between them.
    #[inline]
    fn separated<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T),
    ) {
        for (position, item) in items.into_iter().enumerate() {
            if position > 0 {
                self.text().comma();
            }
            print(self, item);
        }
    }

    /// An expression, in parentheses if it needs them.
    #[inline]
    fn parenthesized_if(&mut self, needs_parentheses: bool, id: ExpressionId) {
        if needs_parentheses { self.parenthesized(id) } else { self.value(id) }
    }

    /// `(expression)`.
    #[inline(never)]
    fn parenthesized(&mut self, id: ExpressionId) {
        self.text().push("(");
        self.value(id);
        self.text().push(")");
    }
}
