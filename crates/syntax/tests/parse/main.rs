//! The parser, through its public interface.

mod grammar;
mod limits;
mod mutation;
mod recovery;
mod shapes;
mod validity;

use umber_intrinsics::NAMES;
use umber_source::{Diagnostic, Names, Sources};
use umber_syntax::Ast;

/// What parsing a text gives.
struct Outcome {
    ast: Ast,
    names: Names,
    errors: Vec<Diagnostic>,
}

impl Outcome {
    fn messages(&self) -> Vec<&str> {
        self.errors.iter().map(|error| error.message.as_str()).collect()
    }
}

/// Parses `text` as a second file, so that its spans do not start at zero. Checks that the tree is
/// valid and that each error has a place.
fn parse(text: &str) -> Outcome {
    let (mut sources, mut names, mut errors) =
        (Sources::default(), Names::new(&NAMES, 0), Vec::new());
    sources.add("first", "// another file");
    let ast = umber_syntax::parse(sources.add("second", text), &mut names, &mut errors);
    assert_eq!(ast.is_valid(), Ok(()), "{text}");
    for error in &errors {
        let file = sources.locate(error.span).map(|(file, _)| file.name());
        assert_eq!(file, Some("second"), "{}: {text}", error.message);
    }
    Outcome { ast, names, errors }
}

/// Parses a `text` that has no mistake.
fn parse_clean(text: &str) -> Outcome {
    let outcome = parse(text);
    assert_eq!(outcome.messages(), [""; 0], "{text}");
    outcome
}

/// A module that uses every rule of the grammar.
const EVERY_RULE: &str = "
enable f16 , subgroups , ; requires buffer_view ; diagnostic ( off , a . b , ) ;
alias A = array < vec2 < f32 > , 2 , > ; ;
struct S { @ size ( 16 , ) a : f32 , @ builtin ( frag_depth , less ) b : A , }
@ group ( 0 ) @ binding ( 1 ) var < storage , read > s : S ;
@ id ( 1 ) override o : u32 = 1u ;
const c = - 0x1p2f * ( 2.0 + 1h ) % 3 ;
const_assert c < 1 || ! true ;
@ compute @ workgroup_size ( 1 , 2 )
fn f ( @ location ( 0 ) @ interpolate ( flat ) p : ptr < function , i32 > , ) -> @ invariant i32 {
  var v : i32 ; let l = & v ; const k = ~ 1 & 2 & 3 ;
  * l = s . b [ 0 ] . x << 2 ; ( * p ) += 1 ; v ++ ; v -- ; _ = g < i32 > ( 1 , ) ; g ( ) ;
  @ diagnostic ( off , d ) if v == 1 && false { discard ; } else if v >= 2 { } else { ; }
  switch v { case 1 , default , : { break ; } case 2 { } default { } }
  loop { continue ; continuing { v >>= 1 ; break if v != 0 ; } }
  for ( var i = 0 ; i < 4 ; i ++ ) { { const_assert true ; } }
  while true { return ; }
  return v ;
}
";
