//! Reads one `.def` file. Each method is named after its grammar rule.

use umber_source::{Diagnostic, File, error};

use crate::ast::*;
use crate::lexer::{Kind, OPERATOR_MARKS, Token, tokenize};

type Parsed<T> = Result<T, Diagnostic>;

const MAX_NESTING: u32 = 16;

/// `file: declaration*`
pub(crate) fn parse(file: &File) -> Parsed<Vec<Declaration>> {
    let mut parser = Parser { tokens: tokenize(file)?, position: 0, nesting: 0 };
    let mut declarations = Vec::new();
    while parser.peek().kind != Kind::End {
        declarations.push(parser.declaration()?);
    }
    Ok(declarations)
}

struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    position: usize,
    nesting: u32,
}

impl<'a> Parser<'a> {
    /// `declaration: doc* attribute* (import | enum | type | matcher | overload)`
    fn declaration(&mut self) -> Parsed<Declaration> {
        let docs = self.docs();
        let attributes = self.attributes()?;
        let (name, body) = if self.eat("import") {
            (self.take(Kind::Quoted, "a path in double quotes")?, Body::Import)
        } else if self.eat("enum") {
            (self.name()?, Body::Enum(self.members()?))
        } else if self.eat("type") {
            (self.name()?, Body::Type(self.optional_list("<", ">", Self::template)?))
        } else if self.eat("matcher") {
            (self.name()?, Body::Matcher(self.choices()?))
        } else if self.eat("fn") {
            (self.name()?, self.signature(OverloadKind::Function)?)
        } else if self.eat("ctor") {
            (self.name()?, self.signature(OverloadKind::Constructor)?)
        } else if self.eat("conv") {
            (self.name()?, self.signature(OverloadKind::Conversion)?)
        } else if self.eat("op") {
            (self.operator()?, self.signature(OverloadKind::Operator)?)
        } else {
            return Err(self.expected("a declaration").note(
                "one starts with `import`, `enum`, `type`, `matcher`, `fn`, `ctor`, `conv` or `op`",
            ));
        };
        Ok(Declaration { docs, attributes, name, body })
    }

    fn docs(&mut self) -> Vec<String> {
        let mut lines = Vec::new();
        while self.peek().kind == Kind::Doc {
            lines.push(self.advance().text["///".len()..].trim().to_owned());
        }
        lines
    }

    /// `attribute: '@' name ('(' (name | number | string),* ')')?`
    fn attributes(&mut self) -> Parsed<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while self.eat("@") {
            let name = self.name()?;
            let arguments = self.optional_list("(", ")", Self::attribute_argument)?;
            attributes.push(Attribute { name, arguments });
        }
        Ok(attributes)
    }

    fn attribute_argument(&mut self) -> Parsed<Word> {
        let first = self.peek();
        if self.eat("-") {
            let digits = self.take(Kind::Number, "a number")?;
            return Ok(Word {
                text: format!("-{}", digits.text),
                span: first.span.to(digits.span),
            });
        }
        match first.kind {
            Kind::Word | Kind::Number | Kind::Quoted => Ok(self.advance()),
            _ => Err(self.expected("a name, a number or a string")),
        }
    }

    /// `members: '{' (doc* name)* '}'`
    fn members(&mut self) -> Parsed<Vec<Word>> {
        self.expect("{")?;
        let mut members = Vec::new();
        while !self.eat("}") {
            self.docs();
            members.push(self.take(Kind::Word, "a member or `}`")?);
        }
        Ok(members)
    }

    /// `choices: ':' choice ('|' choice)*`, where `choice: (name '.')? name`
    fn choices(&mut self) -> Parsed<Vec<Choice>> {
        self.expect(":")?;
        let mut choices = Vec::new();
        while choices.is_empty() || self.eat("|") {
            let first = self.name()?;
            choices.push(match self.eat(".") {
                true => Choice { owner: Some(first), name: self.name()? },
                false => Choice { owner: None, name: first },
            });
        }
        Ok(choices)
    }

    /// `operator: mark+`, with no space between the marks.
    fn operator(&mut self) -> Parsed<Word> {
        let is_mark =
            |token: Token| token.kind == Kind::Mark && OPERATOR_MARKS.contains(token.text);
        if !is_mark(self.peek()) {
            return Err(self.expected("an operator"));
        }
        let mut operator = self.advance();
        while is_mark(self.peek()) && self.peek().span.start == operator.span.end {
            let mark = self.advance();
            operator.text += &mark.text;
            operator.span.end = mark.span.end;
        }
        Ok(operator)
    }

    /// `signature: ('<' template,* '>')? ('[' template,* ']')? '(' parameter,* ')' ('->' reference)?`
    fn signature(&mut self, kind: OverloadKind) -> Parsed<Body> {
        let explicit = self.optional_list("<", ">", Self::template)?;
        let implicit = self.optional_list("[", "]", Self::template)?;
        self.expect("(")?;
        let parameters = self.list(")", Self::parameter)?;
        let result = self.eat("->").then(|| self.reference()).transpose()?;
        Ok(Body::Overload(Signature { kind, explicit, implicit, parameters, result }))
    }

    /// `template: name (':' reference)?`
    fn template(&mut self) -> Parsed<Template> {
        let name = self.name()?;
        let constraint = self.eat(":").then(|| self.reference()).transpose()?;
        Ok(Template { name, constraint })
    }

    /// `parameter: attribute* (name ':')? reference`
    fn parameter(&mut self) -> Parsed<Parameter> {
        let attributes = self.attributes()?;
        let mut name = None;
        if self.tokens.get(self.position + 1).is_some_and(|next| next.text == ":") {
            name = Some(self.name()?);
            self.advance();
        }
        Ok(Parameter { attributes, name, ty: self.reference()? })
    }

    /// `reference: number | name ('<' reference,* '>')?`
    fn reference(&mut self) -> Parsed<Reference> {
        if self.peek().kind == Kind::Number {
            return Ok(Reference { name: self.advance(), arguments: Vec::new() });
        }
        let name = self.take(Kind::Word, "a type")?;
        if self.nesting == MAX_NESTING {
            return Err(error!(name.span, "types nest more than {MAX_NESTING} deep"));
        }
        self.nesting += 1;
        let arguments = self.optional_list("<", ">", Self::reference)?;
        self.nesting -= 1;
        Ok(Reference { name, arguments })
    }

    fn optional_list<T>(
        &mut self,
        open: &str,
        close: &str,
        item: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        if self.eat(open) { self.list(close, item) } else { Ok(Vec::new()) }
    }

    fn list<T>(&mut self, close: &str, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(item(self)?);
            if !self.eat(",") && self.peek().text != close {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
        }
        Ok(items)
    }

    fn name(&mut self) -> Parsed<Word> {
        self.take(Kind::Word, "a name")
    }

    fn take(&mut self, kind: Kind, what: &str) -> Parsed<Word> {
        if self.peek().kind == kind { Ok(self.advance()) } else { Err(self.expected(what)) }
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.peek().text == text;
        self.position += usize::from(found);
        found
    }

    fn peek(&self) -> Token<'a> {
        self.tokens[self.position]
    }

    fn advance(&mut self) -> Word {
        let Token { kind, text, span } = self.peek();
        self.position += 1;
        let text = if kind == Kind::Quoted { text.trim_matches('"') } else { text };
        Word { text: text.to_owned(), span }
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let token = self.peek();
        let found = match token.kind {
            Kind::End => "the end of the file".to_owned(),
            Kind::Doc => "a `///` comment".to_owned(),
            _ => format!("`{}`", token.text),
        };
        error!(token.span, "expected {what}, found {found}")
    }
}
