//! The WESL test suite. Many of its cases do not type-check, so linked trees are compared.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::DeserializeOwned;
use umber::{Files, MemoryFiles, Module};
use umber_link::{Cache, Linked, Options, Root};
use umber_source::Symbol;
use umber_syntax::ast::{
    Declaration, DeclarationKind, Directive, ExpressionKind, Name, StatementKind,
};
use umber_tests::{corpus, suite};

const ROOT: &str = "main.wgsl";

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct LinkCase {
    name: String,
    wesl_src: BTreeMap<String, String>,
    expected_wgsl: String,
}

#[derive(Deserialize)]
struct SyntaxCase {
    src: String,
    #[serde(default)]
    fails: bool,
}

fn cases<T: DeserializeOwned>(folder: &Path, name: &str) -> Vec<T> {
    let text = std::fs::read_to_string(folder.join(name)).expect("the suite is readable");
    serde_json::from_str(&text).expect("the suite is JSON")
}

struct Sources(MemoryFiles);

impl umber_link::Files for Sources {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.0.read(path)
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        self.0.real_path(path)
    }
}

fn link(files: MemoryFiles) -> Result<Linked, String> {
    let options = Options {
        features: &BTreeMap::new(),
        unset_features_are_false: false,
        defines: &BTreeMap::new(),
        ignore_unknown_defines: false,
        packages: &BTreeMap::new(),
        root: None,
    };
    let root = Root { path: Path::new(ROOT), contents: None };
    let linked = umber_link::link(&Cache::new(Box::new(Sources(files))), root, options);
    linked.ast.is_valid()?;
    linked.diagnostics.first().map(|it| it.message.clone()).map_or(Ok(linked), Err)
}

/// Spells a tree so that neither the order of its declarations nor their names matter: each is
/// known by the order in which it is reached from the ones that the root module declares.
struct Outline<'a> {
    linked: &'a Linked,
    reached: Vec<&'a Declaration>,
}

impl<'a> Outline<'a> {
    fn of(linked: &'a Linked, root_names: &[&str]) -> Result<Vec<String>, String> {
        let (ast, mut outline) = (&linked.ast, Self { linked, reached: Vec::new() });
        for &name in root_names {
            let has_name = |it: &&Declaration| {
                let symbol = ast.name_of(it).and_then(|it| linked.renames.get(it.symbol));
                symbol.is_some_and(|it| &linked.names[it] == name)
            };
            outline.reached.push(
                ast.declarations.iter().find(has_name).ok_or(format!("`{name}` is missing"))?,
            );
        }
        outline.reached.extend(ast.declarations.iter().filter(|it| ast.name_of(it).is_none()));
        let mut lines = Vec::new();
        while let Some(&declaration) = outline.reached.get(lines.len()) {
            lines.push(outline.declaration(declaration));
        }
        lines.push(format!("{} declarations", ast.declarations.len()));
        lines.extend(ast.directives.iter().map(|&directive| match directive {
            Directive::Enable(name) => format!("enable {}", outline.text(name)),
            Directive::Requires(name) => format!("requires {}", outline.text(name)),
            Directive::Diagnostic(it) => {
                format!("{} {}", outline.text(it.severity), outline.text(it.rule))
            }
        }));
        Ok(lines)
    }

    fn text(&self, name: Name) -> &'a str {
        &self.linked.names[name.symbol]
    }

    fn symbol(&mut self, symbol: Symbol) -> String {
        let ast = &self.linked.ast;
        let declares = |it: &&Declaration| ast.name_of(it).is_some_and(|it| it.symbol == symbol);
        let Some(declaration) = ast.declarations.iter().find(declares) else {
            return self.linked.names[symbol].to_owned();
        };
        let index = self.reached.iter().position(declares).unwrap_or_else(|| {
            self.reached.push(declaration);
            self.reached.len() - 1
        });
        format!("#{index}")
    }

    /// Children come before their parents, so the nodes and their sizes determine the tree.
    fn declaration(&mut self, declaration: &Declaration) -> String {
        let ast = &self.linked.ast;
        let fields =
            |list| ast.fields[list].iter().map(|it| self.text(it.name)).collect::<Vec<_>>();
        let mut words = vec![match declaration.kind {
            DeclarationKind::Struct { members, .. } => format!("struct {:?}", fields(members)),
            DeclarationKind::Function(it) => {
                format!("fn {:?} {}", fields(it.parameters), it.attributes.len())
            }
            DeclarationKind::Variable(id) => format!("{:?}", ast.variables[id].kind),
            other => without_numbers(&other).replace(char::is_lowercase, ""),
        }];
        for id in declaration.expressions.clone() {
            words.push(match ast.expressions[id].kind {
                ExpressionKind::Name { symbol, template } => {
                    format!("{}/{}", self.symbol(symbol), template.len())
                }
                ExpressionKind::Member { member, .. } => format!(".{}", self.symbol(member)),
                ExpressionKind::Call { arguments, .. } => format!("call/{}", arguments.len()),
                literal @ (ExpressionKind::Int(..) | ExpressionKind::Float(..)) => {
                    format!("{literal:?}")
                }
                other => without_numbers(&other),
            });
        }
        let statements = ast.statements.values().filter(|it| declaration.span.contains(it.span));
        words.extend(statements.map(|statement| match statement.kind {
            StatementKind::Variable(id) => {
                format!("{:?} {}", ast.variables[id].kind, self.text(ast.variables[id].name))
            }
            StatementKind::Switch { clauses, .. } => format!("switch/{}", clauses.len()),
            other => without_numbers(&other),
        }));
        let blocks = ast.blocks.values().filter(|it| declaration.span.contains(it.span));
        words.extend(blocks.map(|block| format!("block/{}", block.statements.len())));
        words.join(" ")
    }
}

/// A node without its ids and spans.
fn without_numbers(node: &impl std::fmt::Debug) -> String {
    format!("{node:?}").replace(|c: char| c.is_ascii_digit(), "")
}

fn check(case: &LinkCase) -> Result<(), String> {
    let linked = link(case.wesl_src.iter().map(|(path, text)| (path, text.as_str())).collect())?;
    let expected = link(MemoryFiles::from_iter([(ROOT, case.expected_wgsl.as_str())]))?;
    let root_end = linked.sources.files()[0].text().len() as u32;
    let names = linked.ast.declarations.iter().filter_map(|it| linked.ast.name_of(it));
    let root_names: Vec<&str> =
        names.filter(|it| it.span.end <= root_end).map(|it| &linked.names[it.symbol]).collect();
    let (found, expected) =
        (Outline::of(&linked, &root_names)?, Outline::of(&expected, &root_names)?);
    if found == expected {
        Ok(())
    } else {
        Err(format!("found {found:#?}\nexpected {expected:#?}"))
    }
}

#[test]
fn the_suite_links_to_the_programs_that_it_expects() {
    let Some(folder) = corpus::folder("wesl-suite") else { return };
    let files = ["importCases.json", "conditionalTranslationCases.json"];
    let all = files.iter().flat_map(|name| cases::<LinkCase>(&folder, name));
    suite::run("wesl-linking", 1, all.map(|case| (case.name.clone(), case)), |(_, case)| {
        check(case)
    });
}

#[test]
fn the_suite_has_our_verdict_on_the_syntax_of_imports() {
    let Some(folder) = corpus::folder("wesl-suite") else { return };
    let all = cases::<SyntaxCase>(&folder, "importSyntaxCases.json");
    suite::run(
        "wesl-import-syntax",
        1,
        all.into_iter().map(|it| (it.src, it.fails)),
        |(source, fails)| match (
            Module::check_wesl_syntax(source.as_bytes(), &Default::default()),
            fails,
        ) {
            (Ok(_), true) => Err("it is accepted".into()),
            (Err(error), false) => Err(error.to_string()),
            _ => Ok(()),
        },
    );
}

#[test]
fn the_comparison_tells_programs_apart() {
    let case = |expected: &str| LinkCase {
        name: String::new(),
        wesl_src: BTreeMap::from([
            (ROOT.into(), "fn main() { f(); package::a::f(); } fn f() {}".into()),
            ("a.wesl".into(), "fn f() { let x = 1; }".into()),
        ]),
        expected_wgsl: expected.into(),
    };
    assert_eq!(check(&case("fn g() { let x = 1; } fn f() {} fn main() { f(); g(); }")), Ok(()));
    for wrong in [
        "fn main() { g(); f(); } fn f() {} fn g() { let x = 1; }",
        "fn main() { f(); g(); } fn f() {} fn g() { let x = 2; }",
        "fn main() { f(); g(); } fn f() {} fn g() { var x = 1; }",
        "fn main() { f(); g(); } fn f() {} fn g() { let x = 1; } fn h() {}",
    ] {
        assert!(check(&case(wrong)).is_err(), "{wrong}");
    }
}
