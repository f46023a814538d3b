//! Struct declarations.

use smallvec::SmallVec;
use umber_program::{Count, Member, StructName, Traits, Type, TypeId};
use umber_source::{FirstSeen, List, Span, Symbol, error, limits};
use umber_syntax::ast::{Field, Name};

use crate::attributes::Site;
use crate::{Resolved, Resolver};

/// A struct with more members has them in a map.
const SEARCHED_MEMBERS: usize = 64;

impl Resolver<'_> {
    pub(crate) fn struct_declaration(
        &mut self,
        name: Name,
        fields: List<Field>,
    ) -> Resolved<TypeId> {
        let fields = &self.ast.fields[fields];
        if fields.is_empty() {
            return self.poisoned();
        }
        if fields.len() > limits::STRUCT_MEMBERS {
            return self.fail(error!(
                name.span,
                "a struct may have at most {} members",
                limits::STRUCT_MEMBERS
            ));
        }
        let mut seen = FirstSeen::default();
        let mut members = SmallVec::<[_; 8]>::with_capacity(fields.len());
        for (index, field) in fields.iter().enumerate() {
            if let Some(first) = seen.note(field.name.symbol, field.name.span) {
                let error = error!(
                    field.name.span,
                    "two members are named `{}`",
                    self.name(field.name.symbol)
                );
                self.report(error.related(first, "the first one"));
            }
            members.push(self.member_declaration(field, index + 1 == fields.len()));
        }
        let ty = self.program.types.add_struct(
            StructName::Declared(name.symbol),
            name.span,
            members.iter().copied(),
        );
        if members.len() > SEARCHED_MEMBERS {
            // Of two members with one name, the first counts.
            let named = members.iter().enumerate().rev();
            self.member_indices.extend(named.map(|(index, member)| ((ty, member.name), index)));
        }
        self.within_limits(ty, name.span)
    }

    /// Where `name` is among the `members` of `ty`.
    #[inline]
    pub(crate) fn member_index(
        &self,
        ty: TypeId,
        members: &[Member],
        name: Symbol,
    ) -> Option<usize> {
        match members.len() > SEARCHED_MEMBERS {
            true => self.member_indices.get(&(ty, name)).copied(),
            false => members.iter().position(|member| member.name == name),
        }
    }

    fn member_declaration(&mut self, field: &Field, is_last: bool) -> Member {
        let attributes = self.attributes(field.attributes, Site::Member, Span::NONE);
        let ty = self.member_type(field, is_last).unwrap_or(TypeId::ERROR);
        let layout = self.program.types.layout(ty);
        let size = attributes.size.and_then(|(size, span)| {
            let error = if !self.program.types.has(ty, Traits::CREATION_FIXED) {
                error!(span, "a runtime-sized array cannot have a `@size`")
            } else if size < layout.size {
                error!(span, "`@size({size})` is too small for `{}`", self.type_name(ty))
                    .note(format!("that type takes {} bytes", layout.size))
            } else {
                return Some(size);
            };
            self.fail(error).ok()
        });
        let align = attributes.align.and_then(|(align, span)| {
            if align >= layout.align {
                return Some(align);
            }
            let error = error!(span, "`@align({align})` is too small for `{}`", self.type_name(ty));
            self.fail(error.note(format!("that type must be aligned to {} bytes", layout.align)))
                .ok()
        });
        Member {
            size,
            align,
            io: attributes.io,
            span: field.name.span,
            ..Member::new(field.name.symbol, ty)
        }
    }

    fn member_type(&mut self, field: &Field, is_last: bool) -> Resolved<TypeId> {
        let ty = self.type_specifier(field.ty)?;
        let span = self.ast.expressions[field.ty].span;
        match self.program.types[ty] {
            Type::Array { count: Count::Runtime, .. } if is_last => Ok(ty),
            Type::Array { count: Count::Runtime, .. } => self.fail(
                error!(span, "a runtime-sized array must be the last member of its struct")
                    .help("move it to the end, or give it a length"),
            ),
            _ => self.nestable(ty, span, "a struct"),
        }
    }
}
