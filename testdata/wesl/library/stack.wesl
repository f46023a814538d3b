// A stack that drops what does not fit.
const SIZE: u32 = 4;
alias Element = i32;
const_assert SIZE > 0;

var<private> items: array<Element, SIZE>;
var<private> count: u32;

fn push(item: Element) {
  if count < SIZE {
    items[count] = item;
    count++;
  }
}

fn sum() -> Element {
  return package::library::sums::sums(items)[SIZE - 1];
}
