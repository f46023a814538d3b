//! Expressions that name types.

use std::fmt::Display;

use umber_intrinsics::TypeName;
use umber_program::{
    Access, AddressSpace, Category, Count, Dimension, ExpressionKind as Typed, Extension,
    LanguageFeature, Scalar, Size, TexelFormat, TextureKind, Traits, Type, TypeId,
};
use umber_source::{List, Span, Symbol, error, limits};
use umber_syntax::ast::{ExpressionId, ExpressionKind, Name};

use crate::operand::Operand;
use crate::predeclared::{PLAIN_TYPES, Predeclared};
use crate::scope::Meaning;
use crate::unknown::Wanted;
use crate::{Resolved, Resolver};

impl Resolver<'_> {
    /// The type that an expression names. Most are like `f32` or `vec4f`, and take a short way.
    #[inline]
    pub(crate) fn type_specifier(&mut self, id: ExpressionId) -> Resolved<TypeId> {
        if let ExpressionKind::Name { symbol, template } = self.ast.expressions[id].kind
            && let Some(ty) = self.plain_type(symbol, template)
        {
            return Ok(ty);
        }
        self.any_type(id)
    }

    /// The scalar, vector or matrix that a name stands for, if it takes no check to tell.
    #[inline]
    pub(crate) fn plain_type(
        &self,
        symbol: Symbol,
        template: List<ExpressionId>,
    ) -> Option<TypeId> {
        let ty = PLAIN_TYPES[TypeName::from_symbol(symbol)? as usize]?;
        (template.is_empty() && self.scopes.get(symbol).is_none()).then_some(ty)
    }

    #[inline(never)]
    fn any_type(&mut self, id: ExpressionId) -> Resolved<TypeId> {
        let (name, template) = self.bare_name(id, "a type")?;
        match self.look_up(name.symbol, name.span)? {
            Some(Meaning::Type(ty)) => self.no_template(name, template).map(|()| ty),
            None if let Some(predeclared) = Predeclared::of(name.symbol) => {
                self.predeclared_type(predeclared, name, template)
            }
            _ => self.unsuitable(name, Wanted::Type),
        }
    }

    /// The name that an expression must be, to stand for `what`.
    pub(crate) fn bare_name(
        &mut self,
        id: ExpressionId,
        what: &str,
    ) -> Resolved<(Name, List<ExpressionId>)> {
        let expression = self.ast.expressions[id];
        match expression.kind {
            ExpressionKind::Name { symbol, template } => {
                Ok((Name { symbol, span: expression.span }, template))
            }
            ExpressionKind::Parenthesized(inner) => self.bare_name(inner, what),
            ExpressionKind::Invalid => self.poisoned(),
            _ => self.fail(error!(expression.span, "expected {what}, found a value")),
        }
    }

    #[inline]
    pub(crate) fn no_template(&mut self, name: Name, template: List<ExpressionId>) -> Resolved<()> {
        if template.is_empty() {
            return Ok(());
        }
        self.fail(error!(name.span, "`{}` takes no template arguments", self.name(name.symbol)))
    }

    pub(crate) fn predeclared_type(
        &mut self,
        predeclared: Predeclared,
        name: Name,
        template: List<ExpressionId>,
    ) -> Resolved<TypeId> {
        let (arguments, span) = (&self.ast.expression_lists[template], name.span);
        let (least, most, example) = predeclared.template();
        if most == 0 {
            self.no_template(name, template)?;
        } else if !(least..=most).contains(&arguments.len()) {
            let (text, amount) =
                (self.name(name.symbol), if arguments.len() < least { "few" } else { "many" });
            return self.fail(
                error!(span, "too {amount} template arguments for `{text}`")
                    .help(format!("write it like `{text}{example}`")),
            );
        }
        use Scalar::*;
        let mut element = |allowed: &[Scalar]| self.element(name, arguments[0], allowed);
        let ty = match predeclared {
            Predeclared::Complete(ty) => ty,
            Predeclared::Vector(size) => {
                return Ok(TypeId::vector(size, element(&[F32, I32, U32, F16, Bool])?));
            }
            Predeclared::Matrix(columns, rows) => {
                return Ok(TypeId::matrix(columns, rows, element(&[F32, F16])?));
            }
            Predeclared::Atomic => Type::Atomic(element(&[I32, U32])?),
            Predeclared::Sampled(dimension) => {
                Type::Texture { dimension, kind: TextureKind::Sampled(element(&[F32, I32, U32])?) }
            }
            Predeclared::Multisampled => Type::Texture {
                dimension: Dimension::D2,
                kind: TextureKind::Multisampled(element(&[F32, I32, U32])?),
            },
            Predeclared::Storage(dimension) => {
                Type::Texture { dimension, kind: self.storage_texture(arguments, span)? }
            }
            Predeclared::Array => return self.array_type(arguments, span),
            Predeclared::Buffer => self.buffer_type(arguments, span)?,
            Predeclared::Pointer => self.pointer_type(arguments)?,
        };
        let ty = self.program.types.intern(ty);
        if ty.scalar() == Some(F16) {
            self.require_extension(Extension::F16, span, "f16");
        }
        Ok(ty)
    }

    fn element(
        &mut self,
        generator: Name,
        id: ExpressionId,
        allowed: &[Scalar],
    ) -> Resolved<Scalar> {
        let ty = self.type_specifier(id)?;
        ty.scalar().filter(|scalar| ty.is_scalar() && allowed.contains(scalar)).ok_or_else(|| {
            let (span, generator) = (self.ast.expressions[id].span, self.name(generator.symbol));
            let choices = umber_source::list_of(allowed.iter().map(|scalar| scalar.as_str()), "or");
            let error = error!(span, "`{generator}` cannot hold `{}`", self.type_name(ty));
            self.report(error.note(format!("it can hold {choices}")))
        })
    }

    /// One of the predeclared names `all`, which stand for `what`.
    fn enumerant<T: Display>(
        &mut self,
        id: ExpressionId,
        what: &'static str,
        parse: fn(Symbol) -> Option<T>,
        all: &[T],
    ) -> Resolved<T> {
        let (name, template) = self.bare_name(id, what)?;
        if self.look_up(name.symbol, name.span)?.is_some() {
            return self.unsuitable(name, Wanted::Enumerant(what));
        }
        let noun = &what[if what.starts_with("an ") { 3 } else { 2 }..];
        let found = self.one_of(name, noun, parse(name.symbol), all)?;
        self.no_template(name, template).map(|()| found)
    }

    pub(crate) fn address_space(&mut self, id: ExpressionId) -> Resolved<AddressSpace> {
        let parse = |symbol| {
            AddressSpace::from_symbol(symbol).filter(|&space| space != AddressSpace::Handle)
        };
        let spellable = &AddressSpace::ALL[..AddressSpace::Handle as usize];
        let space = self.enumerant(id, "an address space", parse, spellable)?;
        if space == AddressSpace::Immediate {
            let span = self.ast.expressions[id].span;
            self.require_feature(LanguageFeature::ImmediateAddressSpace, span, "`immediate`");
        }
        Ok(space)
    }

    pub(crate) fn access(&mut self, id: ExpressionId) -> Resolved<Access> {
        self.enumerant(id, "an access mode", Access::from_symbol, Access::ALL)
    }

    fn storage_texture(&mut self, arguments: &[ExpressionId], span: Span) -> Resolved<TextureKind> {
        use TexelFormat::*;
        let format = self.enumerant(
            arguments[0],
            "a texel format",
            TexelFormat::from_symbol,
            TexelFormat::ALL,
        );
        let (access, format) = (self.access(arguments[1])?, format?);
        if access != Access::Write {
            let feature = LanguageFeature::ReadonlyAndReadwriteStorageTextures;
            self.require_feature(feature, span, "a storage texture that can be read");
        }
        let is_core =
            matches!(format, Rgba8unorm | Rgba8snorm | Rgba8uint | Rgba8sint | Bgra8unorm)
                || matches!(format, Rgba16uint | Rgba16sint | Rgba16float)
                || format.as_str().contains("32");
        if !is_core {
            self.require_feature(
                LanguageFeature::TextureFormatsTier1,
                span,
                format_args!("`{format}`"),
            );
        }
        Ok(TextureKind::Storage(format, access))
    }

    fn pointer_type(&mut self, arguments: &[ExpressionId]) -> Resolved<Type> {
        let (space, store) = (self.address_space(arguments[0]), self.type_specifier(arguments[1]));
        let (space, store) = (space?, store?);
        let access = self.access_in(space, arguments.get(2).copied())?;
        self.check_pointee(space, access, store, self.ast.expressions[arguments[1]].span)?;
        Ok(Type::Pointer { space, store, access })
    }

    fn array_type(&mut self, arguments: &[ExpressionId], span: Span) -> Resolved<TypeId> {
        let element_span = self.ast.expressions[arguments[0]].span;
        let element = self
            .type_specifier(arguments[0])
            .and_then(|ty| self.nestable(ty, element_span, "an array"));
        let count = self.count(arguments.get(1).copied(), "the length of an array");
        let ty = self.program.types.intern(Type::Array { element: element?, count: count? });
        self.within_limits(ty, span)
    }

    fn buffer_type(&mut self, arguments: &[ExpressionId], span: Span) -> Resolved<Type> {
        self.require_feature(LanguageFeature::BufferView, span, "`buffer`");
        let count = self.count(arguments.first().copied(), "the size of a buffer")?;
        if let Count::Constant(bytes) = count {
            let has_f16 = self.program.extensions.contains(Extension::F16);
            self.evaluator(span)
                .check_buffer_size(bytes, has_f16)
                .map_err(|error| self.report(error))?;
        }
        Ok(Type::Buffer(count))
    }

    pub(crate) fn count(&mut self, id: Option<ExpressionId>, what: &str) -> Resolved<Count> {
        let Some(id) = id else { return Ok(Count::Runtime) };
        self.at_module_scope(|this| {
            let operand = this.integer(id, what)?;
            this.require_category(operand, Category::Override, what)?;
            let operand = this.concretize(operand)?;
            let Some(constant) = operand.constant() else {
                return Ok(this.override_size(id, operand));
            };
            let count = this.evaluator(operand.span()).count(constant, what);
            count.map(Count::Constant).map_err(|error| this.report(error))
        })
    }

    fn override_size(&mut self, written: ExpressionId, operand: Operand) -> Count {
        let value = self.emit(operand);
        let sizes = &mut self.program.types.sizes;
        Count::Override(match (self.ast.expressions[written].kind, self.body[value].kind) {
            (ExpressionKind::Name { symbol, .. }, Typed::Override(id)) => *self
                .override_sizes
                .entry(id)
                .or_insert_with(|| sizes.add(Size { value, name: Some(symbol) })),
            _ => sizes.add(Size { value, name: None }),
        })
    }

    /// Checks that `ty` may be a part of `whole`, which is an array or a struct.
    pub(crate) fn nestable(&mut self, ty: TypeId, span: Span, whole: &str) -> Resolved<TypeId> {
        let types = &self.program.types;
        let reason = if !types.has(ty, Traits::PLAIN) {
            "only scalars, vectors, matrices, atomics, arrays and structs can be nested"
        } else if !types.has(ty, Traits::FIXED_FOOTPRINT) {
            "a runtime-sized array must end the outermost type of a storage buffer"
        } else if !types.has(ty, Traits::CREATION_FIXED) {
            "an array that an override sizes must be the whole type of a `var<workgroup>`"
        } else {
            return Ok(ty);
        };
        self.fail(error!(span, "{whole} cannot hold `{}`", self.type_name(ty)).note(reason))
    }

    pub(crate) fn within_limits(&mut self, ty: TypeId, span: Span) -> Resolved<TypeId> {
        if self.program.types.has(ty, Traits::OVERSIZED) {
            return self.fail(error!(span, "this type takes 4 GiB or more"));
        }
        if self.program.types.depth(ty) > limits::TYPE_DEPTH {
            return self.fail(error!(span, "types may nest at most {} deep", limits::TYPE_DEPTH));
        }
        Ok(ty)
    }
}
