//! Members, swizzles, indices and pointers.

use umber_program::{
    AddressSpace, Category, ExpressionKind, LanguageFeature, Number, Scalar, Swizzle, Type, TypeId,
};
use umber_source::{Diagnostic, Span, Symbol, error, list_of};
use umber_syntax::ast::ExpressionId;

use crate::operand::{Operand, latest};
use crate::{Resolved, Resolver};

/// A struct with more members than this does not have them listed in a message.
const LISTED_MEMBERS: usize = 12;

impl Resolver<'_> {
    pub(crate) fn address_of(&mut self, id: ExpressionId, span: Span) -> Resolved<Operand> {
        let place = self.expression(id)?;
        let (Some(node), Category::Place(space, access)) = (place.node(), place.category()) else {
            let error = error!(span, "cannot take the address of `{}`", self.quote(place.span()));
            return self.fail(self.not_a_place(error, id, place));
        };
        if space == AddressSpace::Handle {
            return self.fail(
                error!(span, "a texture or a sampler has no address").help("remove the `&`"),
            );
        }
        if let ExpressionKind::Member { base, .. } | ExpressionKind::Index { base, .. } =
            self.body[node].kind
            && self.body[base].ty.is_vector()
        {
            return self.fail(
                error!(span, "a component of a vector has no address")
                    .help("point at the whole vector"),
            );
        }
        let ty = self.program.types.pointer(space, place.ty(), access);
        Ok(self.node(ExpressionKind::AddressOf(node), ty, Category::Runtime, span))
    }

    pub(crate) fn indirection(&mut self, id: ExpressionId, span: Span) -> Resolved<Operand> {
        let pointer = self.expression(id)?;
        self.pointee(pointer, span).ok_or_else(|| {
            self.report(error!(span, "`*` needs a pointer, not `{}`", self.type_name(pointer.ty())))
        })
    }

    /// The place that `pointer` points at, if it is a pointer.
    #[inline]
    fn pointee(&mut self, pointer: Operand, span: Span) -> Option<Operand> {
        let Type::Pointer { space, store, access } = self.program.types[pointer.ty()] else {
            return None;
        };
        Some(self.node(
            ExpressionKind::Indirection(pointer.node()?),
            store,
            Category::Place(space, access),
            span,
        ))
    }

    /// `p.x` and `p[i]` mean `(*p).x` and `(*p)[i]`.
    #[inline]
    fn through_pointer(&mut self, base: Operand) -> Operand {
        let Some(place) = self.pointee(base, base.span()) else { return base };
        self.require_feature(
            LanguageFeature::PointerCompositeAccess,
            base.span(),
            "reaching into a pointer with no `*`",
        );
        place
    }

    pub(crate) fn index(
        &mut self,
        base: Resolved<Operand>,
        index: ExpressionId,
        span: Span,
    ) -> Resolved<Operand> {
        let index = self.integer(index, "an index");
        let (base, index) = (self.through_pointer(base?), self.concretize(index?)?);
        match self.unswizzle(base) {
            Some((vector, swizzle)) => {
                let components =
                    swizzle.components().iter().map(|&component| Number::Int(component.into()));
                let ty = TypeId::vector(swizzle.size(), Scalar::U32);
                let table =
                    self.program.constants.from_numbers(ty, &components.collect::<Vec<_>>());
                let component =
                    self.element_of(Operand::of(table, ty, base.span()), index, index.span())?;
                self.element_of(vector, component, span)
            }
            None => self.element_of(base, index, span),
        }
    }

    fn element_of(
        &mut self,
        mut base: Operand,
        mut index: Operand,
        span: Span,
    ) -> Resolved<Operand> {
        if index.constant().is_none() {
            base = self.concretize(base)?;
        }
        let Some((ty, _)) = self.program.types.elements(base.ty()) else {
            let error = error!(base.span(), "`{}` cannot be indexed", self.type_name(base.ty()));
            let help = self
                .program
                .types
                .is_handle(base.ty())
                .then(|| "read a texel with `textureLoad`".into());
            return self.fail(error.note("only vectors, matrices and arrays can").maybe_help(help));
        };
        if let Some(known) = index.constant() {
            // An index that fails where it is not evaluated becomes zero, which is always in bounds.
            index = self.fold(index.ty(), index.span(), |evaluator| {
                evaluator.check_index(base.ty(), known).map(|()| known)
            })?;
        }
        if let (Some(base), Some(index)) = (base.constant(), index.constant()) {
            return self.fold(ty, span, |evaluator| evaluator.index(base, index));
        }
        let kind = ExpressionKind::Index { base: self.emit(base), index: self.emit(index) };
        Ok(self.node(kind, ty, latest(&[base, index]), span))
    }

    /// `base.name`. In an assignment's target, a swizzle of a place is a place.
    #[inline(always)]
    pub(crate) fn member(
        &mut self,
        base: Operand,
        name: Symbol,
        span: Span,
        is_target: bool,
    ) -> Resolved<Operand> {
        let base = self.through_pointer(base);
        if let Type::Vector { size, .. } = self.program.types[base.ty()] {
            let swizzle = parse_swizzle(self.program.names.spelling(name).as_bytes(), size);
            let swizzle = swizzle.ok_or_else(|| self.report(self.bad_swizzle(base, name, span)))?;
            return self.swizzle(base, swizzle, span, is_target);
        }
        let members = self.program.types.members(base.ty());
        match self.member_index(base.ty(), members, name) {
            Some(index) if members[index].ty == TypeId::ERROR => self.poisoned(),
            Some(index) => Ok(self.part(base, index as u32, members[index].ty, span)),
            None if self.unknown_names.insert((Some(base.ty()), name)) => {
                self.fail(self.no_member(base, name, span))
            }
            None => self.poisoned(),
        }
    }

    #[inline(always)]
    fn part(&mut self, base: Operand, index: u32, ty: TypeId, span: Span) -> Operand {
        if let Some(constant) = base.constant() {
            return Operand::of(self.program.constants.part(constant, index as usize), ty, span);
        }
        let kind = ExpressionKind::Member { base: self.emit(base), index };
        self.node(kind, ty, base.category(), span)
    }

    fn swizzle(
        &mut self,
        mut base: Operand,
        mut swizzle: Swizzle,
        span: Span,
        is_target: bool,
    ) -> Resolved<Operand> {
        let Some(scalar) = base.ty().scalar() else { return self.poisoned() };
        let ty = TypeId::vector(swizzle.size(), scalar);
        if is_target && base.is_place() {
            if swizzle.size() > 1 {
                self.require_feature(
                    LanguageFeature::SwizzleAssignment,
                    span,
                    "assigning to a swizzle",
                );
            }
            if let Some((vector, outer)) = self.unswizzle(base) {
                let composed = swizzle
                    .components()
                    .iter()
                    .map(|&index| outer.components()[usize::from(index)]);
                (base, swizzle) = (vector, Swizzle::new(composed));
            }
        } else if swizzle.size() > 1 {
            base = self.load(base)?;
        }
        Ok(match (swizzle.components(), base.constant()) {
            (&[only], _) => self.part(base, only.into(), ty, span),
            (_, Some(constant)) => {
                Operand::of(self.evaluator(span).swizzle(constant, swizzle), ty, span)
            }
            _ => {
                let kind = ExpressionKind::Swizzle { base: self.emit(base), swizzle };
                self.node(kind, ty, base.category(), span)
            }
        })
    }

    /// Takes apart a swizzle that is a place, so that a part of it can be a part of its vector.
    #[inline]
    fn unswizzle(&mut self, place: Operand) -> Option<(Operand, Swizzle)> {
        let node = place.node().filter(|_| place.is_place() && place.ty().is_vector())?;
        let ExpressionKind::Swizzle { base, swizzle } = self.body[node].kind else { return None };
        self.body.blank(node);
        let vector = self.body.blank(base);
        Some((self.node(vector.kind, vector.ty, vector.category, vector.span), swizzle))
    }

    /// The end of `span`, where the name of a member stands.
    fn member_span(&self, name: Symbol, span: Span) -> Span {
        Span::new(span.end.saturating_sub(self.name(name).len() as u32), span.end)
    }

    #[cold]
    fn bad_swizzle(&self, base: Operand, name: Symbol, span: Span) -> Diagnostic {
        let (text, size) = (self.name(name), base.ty().width().unwrap_or(4).into());
        let is_from = |letters: &str| text.chars().all(|letter| letters.contains(letter));
        let note = if is_from("xyzw") || is_from("rgba") {
            let letters = if is_from("xyzw") { "xyzw" } else { "rgba" };
            match text.len() {
                ..=4 => format!("it has only {}", list_of(letters[..size].chars(), "and")),
                _ => "a swizzle has at most four components".into(),
            }
        } else if is_from("xyzwrgba") {
            "a swizzle cannot mix `xyzw` with `rgba`".into()
        } else {
            format!("its components are `{}`, or `{}`", &"xyzw"[..size], &"rgba"[..size])
        };
        let renamed =
            text.chars().map(|letter| "stpq".find(letter).map(|index| &"xyzw"[index..=index]));
        let help = renamed
            .collect::<Option<String>>()
            .map(|letters| format!("WGSL spells it `.{letters}`"));
        error!(
            self.member_span(name, span),
            "`{}` has no component `{text}`",
            self.type_name(base.ty())
        )
        .note(note)
        .maybe_help(help)
    }

    #[cold]
    fn no_member(&self, base: Operand, name: Symbol, span: Span) -> Diagnostic {
        let (types, text, whole) = (&self.program.types, self.name(name), self.quote(base.span()));
        let error = error!(
            self.member_span(name, span),
            "`{}` has no member `{text}`",
            self.type_name(base.ty())
        );
        let names = || types.members(base.ty()).iter().map(|member| self.name(member.name));
        match types[base.ty()] {
            Type::Struct(_) if umber_source::closest(text, names()).is_some() => {
                error.suggest(text, names())
            }
            Type::Struct(_) if names().len() <= LISTED_MEMBERS => {
                error.note(format!("it has {}", list_of(names(), "and")))
            }
            Type::Array { count: umber_program::Count::Runtime, .. } if text.starts_with("len") => {
                error.help(format!("its length is `arrayLength(&{whole})`"))
            }
            Type::Array { .. } | Type::Matrix { .. } => {
                let index =
                    parse_swizzle(text.as_bytes(), 4).map_or(0, |swizzle| swizzle.components()[0]);
                error.help(format!("index it, as in `{whole}[{index}]`"))
            }
            Type::Scalar(_) if text.len() > 1 && parse_swizzle(text.as_bytes(), 1).is_some() => {
                error.help(format!("write `vec{}({whole})`", text.len()))
            }
            _ => error,
        }
    }
}

/// The components that `letters` pick from a vector of `size`.
#[inline]
fn parse_swizzle(letters: &[u8], size: u8) -> Option<Swizzle> {
    let is_color = *letters.first()? < b'w';
    let component = |letter: u8| match (letter, is_color) {
        (b'x'..=b'z', false) => letter - b'x',
        (b'r', true) => 0,
        (b'g', true) => 1,
        (b'b', true) => 2,
        (b'w', false) | (b'a', true) => 3,
        _ => u8::MAX,
    };
    let picked = letters.iter().map(|&letter| component(letter));
    (letters.len() <= 4 && picked.clone().all(|it| it < size)).then(|| Swizzle::new(picked))
}
