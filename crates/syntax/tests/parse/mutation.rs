//! Whatever is done to a module, the parser ends, with a valid tree and located errors.

use crate::{EVERY_RULE, parse};

const FOREIGN: &str = "\n \n#if \n#else \n#endif \n#import{ \\\n ? :: [[ ]] \" “ \u{a0} \u{2028} é /* */ // \
    ${ float mut as do type import elseif stage class __a 010 0x 1e99f new in";

/// A xorshift generator, so that a failure can be repeated.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % bound as u64) as usize
    }
}

#[test]
fn mutated_modules_give_valid_trees() {
    const RUNS: usize = 30_000;
    let original: Vec<&str> = EVERY_RULE.split(' ').collect();
    let spares: Vec<&str> = FOREIGN.split(' ').chain(original.iter().copied()).collect();
    let (mut random, mut rejected) = (Random(0x5eed), 0);
    for run in 0..RUNS {
        let mut pieces = original.clone();
        for _ in 0..1 << (run % 7) {
            let (at, spare) = (random.below(pieces.len()), spares[random.below(spares.len())]);
            match random.below(3) {
                0 => _ = pieces.remove(at),
                1 => pieces.insert(at, spare),
                _ => pieces[at] = spare,
            }
        }
        if run % 5 == 0 {
            pieces.truncate(random.below(pieces.len()));
        }
        let text = pieces.join(if run % 11 == 0 { "" } else { " " });
        let outcome = parse(&text);
        let has_holes = outcome.ast.lost_declarations
            || format!("{:?}", outcome.ast.statements).contains("Invalid");
        assert!(!has_holes || !outcome.errors.is_empty(), "{text}");
        rejected += usize::from(!outcome.errors.is_empty());
    }
    assert!(rejected > RUNS / 2 && rejected < RUNS);
}
