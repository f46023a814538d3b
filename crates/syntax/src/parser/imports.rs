//! WESL's `import` statement, which is flattened into one [`Import`] for each name.

use umber_source::{List, Span, error, limits};

use super::{Parsed, Parser};
use crate::ast::{Import, Name};
use crate::lexer::{is_wesl_keyword, path_too_long};
use crate::token::Token;

impl Parser<'_> {
    /// `import_statement: attribute* 'public'? 'import' import_relative? (import_collection | import_path_or_item) ';'`
    pub(super) fn import_statement(&mut self, is_public: bool) {
        let keyword = self.take_name();
        let arguments = self.take_arguments();
        self.ast.lost_declarations |= arguments.is_err();
        let shared = Import {
            path: keyword.symbol,
            name: None,
            span: keyword.span,
            statement: self.declaration_start,
            is_public,
            arguments: arguments.unwrap_or(List::EMPTY),
        };
        let tree = match self.token() {
            Token::BraceLeft => self.import_collection("", shared),
            _ => self.import_path_or_item("", true, shared),
        };
        if tree.and_then(|()| self.semicolon("after the import")).is_err() {
            self.ast.lost_declarations = true;
            while !(matches!(self.token(), Token::Semicolon | Token::At | Token::End)
                || self.token().is_declaration_keyword() && self.at_line_start())
            {
                self.advance();
            }
            self.eat(Token::Semicolon);
        }
    }

    /// `import_collection: '{' import_path_or_item (',' import_path_or_item)* ','? '}'`
    fn import_collection(&mut self, prefix: &str, shared: Import) -> Parsed<()> {
        let opener = self.advance();
        loop {
            self.import_path_or_item(prefix, false, shared)?;
            if !self.eat(Token::Comma) || self.at(Token::BraceRight) {
                return self.close(opener, Token::BraceRight).map(drop);
            }
        }
    }

    /// `import_path_or_item: ident '::' (import_collection | import_path_or_item) | ident ('as' ident)? | '*'`
    ///
    /// Each level lengthens `prefix`, so the limit on paths bounds the recursion.
    fn import_path_or_item(&mut self, prefix: &str, is_first: bool, shared: Import) -> Parsed<()> {
        if self.at(Token::Star) && !prefix.is_empty() {
            let span = self.advance();
            return self.add_import(prefix, None, span, shared);
        }
        if !self.token().is_name() {
            return Err(self.expected("a name to import"));
        }
        let Name { symbol, span } = self.take_name();
        let own = self.lexer.names[symbol].to_owned();
        let (first, last) = (own.split(':').next(), own.rsplit(':').next());
        let (first, last) = (first.unwrap_or_default(), last.unwrap_or_default());
        let path = if prefix.is_empty() { own.clone() } else { format!("{prefix}::{own}") };
        if path.len() > limits::PATH_BYTES {
            return Err(self.report(path_too_long(span)));
        }
        if is_wesl_keyword(first) && !(is_first && matches!(first, "package" | "super")) {
            let error = error!(span, "`{first}` cannot stand here in an import");
            return Err(self.report(
                error.note("only `package::` or `super::` can start one, outside all braces"),
            ));
        }
        if self.eat(Token::ColonColon) {
            return match self.token() {
                Token::BraceLeft => self.import_collection(&path, shared),
                Token::Star => {
                    let span = span.to(self.advance());
                    self.add_import(&path, None, span, shared)
                }
                _ => Err(self.expected("a name, `{` or `*` after `::`")),
            };
        }
        if matches!(last, "package" | "super") {
            return Err(self.expected(&format!("`::` after `{last}`")));
        }
        let name = if self.current_text() == "as" {
            self.advance();
            self.import_alias()?
        } else {
            let span = Span::new(span.end - last.len() as u32, span.end);
            Name { symbol: self.lexer.names.intern(last), span }
        };
        self.add_import(&path, Some(name), span, shared)
    }

    /// The name after `as`. That of a module may be a reserved word.
    fn import_alias(&mut self) -> Parsed<Name> {
        match self.token() {
            Token::Reserved if !is_wesl_keyword(self.current_text()) => Ok(self.take_name()),
            _ => self.ident("a name after `as`"),
        }
    }

    fn add_import(
        &mut self,
        path: &str,
        name: Option<Name>,
        span: Span,
        shared: Import,
    ) -> Parsed<()> {
        if shared.is_public && name.is_none() {
            let error = error!(span, "a wildcard import cannot be `public`");
            return Err(self.report(error.help("list the names to re-export")));
        }
        let path = self.lexer.names.intern(path);
        self.ast.wesl.imports.push(Import { path, name, span, ..shared });
        Ok(())
    }
}
