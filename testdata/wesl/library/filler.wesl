@specialize(Element: Number, SIZE: CAPACITY) import super::stack::push;

const CAPACITY = 1;
alias Number = u32;

fn fill(value: Number) {
  for (var i = 0; i < 10; i++) {
    push(value);
  }
}
