//! Helpers for the wording of messages.

use std::fmt::Display;

/// The candidate that `written` is most likely a misspelling of. The earliest wins a tie.
pub fn closest<'a>(
    written: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    const LONGEST: usize = 64;
    let folded = |name: &str| name.to_lowercase().chars().collect::<Vec<char>>();
    if written.len() > LONGEST {
        return None;
    }
    let wanted = folded(written);
    let allowed = wanted.len() / 3;
    candidates
        .into_iter()
        .filter(|&name| name != written && name.len().abs_diff(written.len()) <= allowed + 1)
        .map(|name| (edit_distance(&wanted, &folded(name)), name))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}

/// The insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut before = vec![0; b.len() + 1];
    let mut last: Vec<usize> = (0..=b.len()).collect();
    let mut row = vec![0; b.len() + 1];
    for i in 0..a.len() {
        row[0] = i + 1;
        for j in 0..b.len() {
            let replace = last[j] + usize::from(a[i] != b[j]);
            row[j + 1] = replace.min(last[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(before[j - 1] + 1);
            }
        }
        std::mem::swap(&mut before, &mut last);
        std::mem::swap(&mut last, &mut row);
    }
    last[b.len()]
}

/// Items in backticks as prose: "`a`, `b` or `c`" when `conjunction` is "or".
pub fn list_of<T: Display>(items: impl IntoIterator<Item = T>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| format!("`{item}`")).collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {conjunction} {last}", items.join(", ")) }
}

/// A count with its noun: "1 argument", "2 arguments".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_near_names_only() {
        let names = ["normalize", "length", "color", "x"];
        assert_eq!(closest("normalise", names), Some("normalize"));
        assert_eq!(closest("lenght", names), Some("length"));
        assert_eq!(closest("X", names), Some("x"));
        assert_eq!(closest("y", names), None);
        assert_eq!(closest("position", names), None);
    }

    #[test]
    fn lists_read_as_prose() {
        assert_eq!(list_of(["a"], "or"), "`a`");
        assert_eq!(list_of(["a", "b", "c"], "and"), "`a`, `b` and `c`");
    }
}
