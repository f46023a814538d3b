//! Declarations as C, GLSL, HLSL and Rust write them, and how WGSL does.

use umber_intrinsics::TypeName;
use umber_source::{Diagnostic, Span, closest, error};

use super::{Failed, Parsed, Parser};
use crate::ast::Name;
use crate::token::Token;

/// The WGSL spelling of a scalar, vector or matrix type of GLSL or HLSL.
pub(super) fn wgsl_type(foreign: &str) -> Option<String> {
    let (stem, size) = foreign.split_at(foreign.find(['2', '3', '4']).unwrap_or(foreign.len()));
    let (scalar, suffix) = match stem {
        "float" | "double" | "vec" | "mat" => ("f32", "f"),
        "half" => ("f16", "h"),
        "int" | "ivec" => ("i32", "i"),
        "uint" | "uvec" => ("u32", "u"),
        "bool" | "bvec" => ("bool", "<bool>"),
        _ => return None,
    };
    Some(match size.as_bytes() {
        [] if !stem.ends_with("vec") && stem != "mat" => scalar.to_owned(),
        [_] if stem == "mat" => format!("mat{size}x{size}f"),
        [_] => format!("vec{size}{suffix}"),
        [_, b'x', b'2'..=b'4'] => format!("mat{size}{suffix}"),
        _ => return None,
    })
}

/// `qualifiers type name`, as C declares things.
struct Declarator {
    qualifiers: Vec<Span>,
    ty: Span,
    name: Name,
    /// How many tokens it has.
    len: usize,
}

impl Declarator {
    fn span(&self) -> Span {
        self.qualifiers.first().unwrap_or(&self.ty).to(self.name.span)
    }
}

impl Parser<'_> {
    /// The declarator that starts here: two or more words on one line.
    fn declarator(&self) -> Option<Declarator> {
        let (mut words, mut name, mut depth, mut len) = (Vec::<Span>::new(), None, 0, 0);
        for lexeme in self.ahead().iter().take(32) {
            match (lexeme.token, words.last_mut()) {
                (Token::TemplateStart, Some(_)) => depth += 1,
                (Token::TemplateEnd, Some(word)) if depth > 0 => {
                    (depth, word.end, name) = (depth - 1, lexeme.span.end, None);
                }
                _ if depth > 0 => {}
                (_, Some(word)) if self.has_line_break(word.end, lexeme.span.start) => break,
                (Token::Identifier | Token::Reserved | Token::Const, _) => {
                    words.push(lexeme.span);
                    name = Some(Name { symbol: lexeme.symbol, span: lexeme.span });
                }
                _ => break,
            }
            len += 1;
        }
        words.pop();
        Some(Declarator {
            ty: words.pop()?,
            name: name.filter(|_| depth == 0)?,
            qualifiers: words,
            len,
        })
    }

    fn eat_declarator(&mut self, declarator: &Declarator) {
        for _ in 0..declarator.len {
            self.advance();
        }
    }

    fn translated_type(&self, ty: Span) -> String {
        wgsl_type(self.text(ty)).unwrap_or_else(|| self.quote(ty).to_owned())
    }

    /// `name: type`, for a declarator that has been read. An array size after it is read too.
    fn typed_name(&mut self, declarator: &Declarator) -> String {
        let mut ty = self.translated_type(declarator.ty);
        if self.at(Token::BracketLeft) {
            ty = self.array_type(&ty);
        }
        format!("{}: {ty}", self.text(declarator.name.span))
    }

    /// Reports and skips a declaration such as `float x = 1.0`, short of its `;`, or a statement
    /// whose keyword is misspelt. `None` means that neither starts here.
    pub(super) fn c_style_declaration(&mut self, is_global: bool) -> Option<Parsed<Name>> {
        let (start, declarator) = (self.start(), self.declarator());
        if let Some(keyword) = self.misspelt_keyword(is_global, declarator.is_some()) {
            self.declared =
                declarator.map(|declarator| declarator.name).filter(|_| keyword != "return");
            let error = self.expectation(if is_global { "a declaration" } else { "a statement" });
            return Some(Err(self.report(error.help(format!("did you mean `{keyword}`?")))));
        }
        let declarator = declarator?;
        self.eat_declarator(&declarator);
        self.declared = Some(declarator.name);
        if self.at(Token::ParenLeft) {
            return Some(Err(self.c_style_function(&declarator)));
        }
        let has = |words: &[&str]| {
            declarator.qualifiers.iter().any(|&word| words.contains(&self.text(word)))
        };
        let keyword = match is_global {
            false => "var",
            true if has(&["const"]) => "const",
            true if has(&["uniform"]) => "@group(0) @binding(0) var<uniform>",
            true if has(&["shared", "groupshared"]) => "var<workgroup>",
            true if has(&["typedef"]) => "alias",
            true if has(&["in", "out", "varying", "attribute"]) => "@location(0)",
            true => "var<private>",
        };
        let typed_name = self.typed_name(&declarator);
        let help = match keyword {
            "alias" => format!("write `alias {};`", typed_name.replacen(':', " =", 1)),
            "@location(0)" => format!(
                "inputs and outputs are an entry point's parameters and result: `{keyword} {typed_name}`"
            ),
            _ => format!("write `{keyword} {typed_name}{};`", self.skip_initializer(start)),
        };
        self.report_type_first(declarator.span(), help);
        self.skip_rest(start);
        Some(Ok(declarator.name))
    }

    /// Skips an `= value`, if there is one, and returns it for a message.
    fn skip_initializer(&mut self, declaration_start: u32) -> String {
        if !self.eat(Token::Equal) {
            return String::new();
        }
        let start = self.start();
        self.skip_rest(declaration_start);
        let value = self.quote(self.since(start));
        match value.split_once('(').and_then(|(callee, rest)| Some((wgsl_type(callee)?, rest))) {
            Some((callee, rest)) => format!(" = {callee}({rest}"),
            None => format!(" = {}", if value.starts_with('{') { "..." } else { value }),
        }
    }

    fn report_type_first(&mut self, span: Span, help: String) -> Failed {
        self.report(error!(span, "in WGSL the type comes after the name").help(help))
    }

    /// The keyword that the current word stands for, if what follows shows that it must be one.
    fn misspelt_keyword(&self, is_global: bool, is_declarator: bool) -> Option<&'static str> {
        let word = self.current_text();
        if !self.token().is_name() || !(is_declarator || self.peek() == Token::Number) {
            return None;
        }
        match word {
            "function" | "func" | "def" | "fun" => Some("fn"),
            "auto" | "val" => Some("let"),
            "class" => Some("struct"),
            "static_assert" | "assert" => Some("const_assert"),
            _ if wgsl_type(word).is_some() => None,
            _ if is_global => {
                closest(word, ["fn", "var", "const", "override", "struct", "alias", "enable"])
            }
            _ => closest(word, ["let", "var", "const", "return", "if", "while", "switch"]),
        }
    }

    /// Reports `vec3 f(float x)`, whose `(` is the current token.
    fn c_style_function(&mut self, function: &Declarator) -> Failed {
        self.advance();
        let mut parameters = Vec::new();
        while let Some(parameter) = self.declarator() {
            self.eat_declarator(&parameter);
            parameters.push(self.typed_name(&parameter));
            self.eat(Token::Comma);
        }
        if !self.at(Token::ParenRight) && self.current_text() != "void" {
            parameters.push("...".to_owned());
        }
        let result = match self.text(function.ty) {
            "void" => String::new(),
            _ => format!(" -> {}", self.translated_type(function.ty)),
        };
        let name = self.text(function.name.span);
        self.report(
            error!(function.span(), "a function is declared with `fn`")
                .help(format!("write `fn {name}({}){result}`", parameters.join(", "))),
        )
    }

    /// Reports a member or parameter such as `float x`. `None` means that none starts here.
    #[cold]
    pub(super) fn c_style_field(&mut self, noun: &str) -> Option<Failed> {
        let declarator = self.declarator().filter(|declarator| !is_type_name(declarator.name))?;
        self.eat_declarator(&declarator);
        let (first, name) = (self.text(declarator.ty), self.text(declarator.name.span));
        if self.at(Token::Colon)
            && matches!(first, "in" | "out" | "inout" | "mut" | "const" | "pub")
        {
            let help = match first {
                "out" | "inout" | "mut" => {
                    "to change the caller's value, take a `ptr<function, T>`"
                }
                _ => "remove it",
            };
            let error = error!(declarator.ty, "a {noun} cannot be marked `{first}`").help(help);
            return Some(self.report(error));
        }
        let is_output = |&word: &Span| matches!(self.text(word), "out" | "inout");
        let typed_name = match declarator.qualifiers.iter().any(is_output) {
            true => format!("{name}: ptr<function, {}>", self.translated_type(declarator.ty)),
            false => self.typed_name(&declarator),
        };
        Some(self.report_type_first(declarator.span(), format!("write `{typed_name}`")))
    }

    /// Handles two words after the `keyword` of a variable. It is true after the `mut` of `let mut x`.
    #[cold]
    pub(super) fn two_word_variable(&mut self, keyword: Span) -> Parsed<bool> {
        let Some(declarator) = self.declarator() else { return Ok(false) };
        let name = self.text(declarator.name.span);
        if self.current_text() == "mut" {
            let span = keyword.to(self.advance());
            let help = format!("write `var {name}`");
            self.report(
                error!(span, "a variable that can change is declared with `var`").help(help),
            );
            return Ok(true);
        }
        if is_type_name(declarator.name) {
            self.declared_ident("a name to declare")?;
            return Err(self.expected_token(Token::Colon, "before the type"));
        }
        self.eat_declarator(&declarator);
        self.declared = Some(declarator.name);
        let (typed_name, value) =
            (self.typed_name(&declarator), self.skip_initializer(keyword.start));
        let help = format!("write `{} {typed_name}{value};`", self.text(keyword));
        Err(self.report_type_first(declarator.span(), help))
    }

    /// Reads a `[size]`, and spells the array of `element` that it means.
    fn array_type(&mut self, element: &str) -> String {
        self.advance();
        let start = self.start();
        self.skip_until(|parser| matches!(parser.token(), Token::BracketRight | Token::Semicolon));
        let size = self.quote(self.since(start));
        self.eat(Token::BracketRight);
        format!("array<{element}{}{size}>", if size.is_empty() { "" } else { ", " })
    }

    /// Reports the `[4]` after a name or a type.
    #[cold]
    pub(super) fn array_declarator(&mut self, element: &str) -> Failed {
        let (start, array) = (self.start(), self.array_type(element));
        self.report(
            error!(self.since(start), "an array's size is part of its type")
                .help(format!("give it the type `{array}`")),
        )
    }

    /// Reports a type that starts with `[`, `&` or `*`.
    #[cold]
    pub(super) fn foreign_type(&mut self) -> Failed {
        let error = self.expectation("a type").help(match self.token() {
            Token::BracketLeft => "an array type is written like `array<f32, 4>`",
            _ => "a pointer type is written like `ptr<function, f32>`",
        });
        self.report_unexpected(error);
        self.skip_brackets();
        Failed
    }

    /// Skips the `[f32; 4]` of Rust, whose `;` would pass for the end of a statement.
    fn skip_brackets(&mut self) {
        if self.at(Token::BracketLeft) {
            self.skip_until(|parser| parser.at(Token::BracketRight) || parser.at_line_start());
        }
    }

    /// The error for a word that starts a declaration in another shading language.
    pub(super) fn foreign_declaration(&self) -> Option<Diagnostic> {
        let word = self.current_text();
        let (language, help) = match word {
            "import" if !self.is_wesl => ("WESL", super::USE_WESL),
            "precision" => ("GLSL", "remove it: the type, `f32` or `f16`, sets the precision"),
            "layout" => ("GLSL", "use attributes: `@group(0) @binding(0) var<uniform> name: T;`"),
            "cbuffer" => {
                ("HLSL", "declare a struct, and `@group(0) @binding(0) var<uniform> name: T;`")
            }
            _ => return None,
        };
        Some(error!(self.current.span, "`{word}` is {language}, not WGSL").help(help))
    }
}

fn is_type_name(name: Name) -> bool {
    TypeName::from_symbol(name.symbol).is_some()
}
