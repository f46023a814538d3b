import package::modules::START;

var<private> value = START;

// This does not hide the builtin from any other module.
fn min(a: i32, b: i32) -> i32 {
  return a * b;
}

fn advance() -> i32 {
  value = min(value, 2);
  return value;
}
