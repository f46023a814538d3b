//! Which types and access modes each address space allows.

use umber_program::{Access, AddressSpace, LanguageFeature, Traits, Type, TypeId};
use umber_source::{Diagnostic, Span, error, limits};
use umber_syntax::ast::ExpressionId;

use crate::{Resolved, Resolver};

/// Without `uniform_buffer_standard_layout`, uniform arrays and structs align to this many bytes.
const UNIFORM_ALIGN: u32 = 16;

/// Whether a type is at fault, or holds one that is.
type Fault = fn(&umber_program::Types, TypeId) -> bool;

impl Resolver<'_> {
    /// The access mode of a variable or a pointer, which may have been `written`.
    pub(crate) fn access_in(
        &mut self,
        space: AddressSpace,
        written: Option<ExpressionId>,
    ) -> Resolved<Access> {
        let Some(written) = written else { return Ok(space.default_access()) };
        let (access, span) = (self.access(written)?, self.ast.expressions[written].span);
        if space != AddressSpace::Storage {
            let note = format!(
                "only `storage` has a choice; `{space}` is always `{}`",
                space.default_access()
            );
            return self
                .fail(error!(span, "the address space `{space}` takes no access mode").note(note));
        }
        if access == Access::Write {
            return self.fail(
                error!(span, "a storage buffer cannot be write-only").help("use `read_write`"),
            );
        }
        Ok(access)
    }

    /// Checks the type of a variable.
    pub(crate) fn check_variable_type(
        &mut self,
        space: AddressSpace,
        access: Access,
        ty: TypeId,
        span: Span,
    ) -> Resolved<()> {
        self.check_store_type(space, access, ty, span, false)
    }

    /// Checks the type of something that lives in a function's own memory.
    pub(crate) fn check_value_type(&mut self, ty: TypeId, span: Span) -> Resolved<()> {
        self.check_variable_type(AddressSpace::Function, Access::ReadWrite, ty, span)
    }

    /// Checks the type that a pointer points at, which may also be a view of a buffer.
    pub(crate) fn check_pointee(
        &mut self,
        space: AddressSpace,
        access: Access,
        ty: TypeId,
        span: Span,
    ) -> Resolved<()> {
        let may_be_view = self.allowed.features.contains(LanguageFeature::BufferView)
            && matches!(space, AddressSpace::Uniform | AddressSpace::Workgroup)
            && self.program.types.has(ty, Traits::HOST_SHAREABLE)
            && !self.program.types.has(ty, Traits::HAS_ATOMIC);
        self.check_store_type(space, access, ty, span, may_be_view)
    }

    fn check_store_type(
        &mut self,
        space: AddressSpace,
        access: Access,
        ty: TypeId,
        span: Span,
        may_be_view: bool,
    ) -> Resolved<()> {
        use AddressSpace::*;
        let types = &self.program.types;
        let is_buffer = matches!(types[ty], Type::Buffer(_));
        let is_shared = matches!(space, Uniform | Storage | Immediate);
        let has_atomic: Fault = |types, ty| types.has(ty, Traits::HAS_ATOMIC);
        let is_unsized: Fault = |types, ty| !types.has(ty, Traits::FIXED_FOOTPRINT);
        let is_local: Fault = |types, ty| !types.has(ty, Traits::HOST_SHAREABLE);
        let has_array: Fault = |types, ty| types.has(ty, Traits::HAS_ARRAY);
        let has_long_array: Fault = |types, ty| types.has(ty, Traits::HAS_LONG_ARRAY);
        let long_array_rule;
        let (fault, rule): (Fault, &str) = if types.is_handle(ty) {
            (
                |_, _| false,
                "a texture or a sampler is declared at module scope, as `var` with no address space",
            )
        } else if !types.has(ty, Traits::PLAIN) && !is_buffer {
            (|_, _| false, "a pointer cannot be stored; a `let` can name one")
        } else if is_buffer && !matches!(space, Uniform | Storage | Workgroup) {
            (|_, _| false, "a `buffer` lives in `storage`, `uniform` or `workgroup`")
        } else if has_atomic(types, ty)
            && !(space == Workgroup || space == Storage && access == Access::ReadWrite)
        {
            (has_atomic, "atomics live in `<storage, read_write>` or `<workgroup>`")
        } else if is_unsized(types, ty) && space != Storage && !may_be_view {
            (is_unsized, "only `storage` can hold something whose size the bound buffer decides")
        } else if space != Workgroup
            && !is_unsized(types, ty)
            && !types.has(ty, Traits::CREATION_FIXED)
        {
            (|_, _| false, "only a `var<workgroup>` can be sized by an override")
        } else if is_shared && is_local(types, ty) {
            (is_local, "`bool` has no layout that the host could share; use `u32`")
        } else if space == Immediate && has_array(types, ty) {
            (has_array, "immediate data cannot hold arrays")
        } else if space != Storage && has_long_array(types, ty) {
            long_array_rule = format!(
                "outside `storage`, an array has at most {} elements",
                limits::ARRAY_ELEMENTS
            );
            (has_long_array, &long_array_rule)
        } else if space == Uniform
            && !self.allowed.features.contains(LanguageFeature::UniformBufferStandardLayout)
        {
            return self.check_uniform_layout(ty, span);
        } else {
            return Ok(());
        };
        let mode = if space == Storage { format!(", {access}") } else { String::new() };
        let error =
            error!(span, "`{}` cannot live in `<{space}{mode}>`", self.type_name(ty)).note(rule);
        self.fail(self.blame_member(error, ty, fault))
    }

    /// Points at the innermost struct member that has the fault.
    fn blame_member(&self, error: Diagnostic, mut ty: TypeId, fault: Fault) -> Diagnostic {
        let types = &self.program.types;
        let mut blamed = None;
        loop {
            if let Type::Array { element, .. } = types[ty] {
                ty = element;
            } else if let Some(member) =
                types.members(ty).iter().find(|member| fault(types, member.ty))
            {
                (blamed, ty) = (Some(member), member.ty);
            } else {
                let Some(member) = blamed else { return error };
                return error.related(
                    member.span,
                    format!("this member is `{}`", self.type_name(member.ty)),
                );
            }
        }
    }

    fn check_uniform_layout(&mut self, ty: TypeId, span: Span) -> Resolved<()> {
        if ty.scalar().is_some() || !self.laid_out.insert(ty) {
            return Ok(());
        }
        let note =
            "the host does not allow the language extension `uniform_buffer_standard_layout`";
        if let Type::Array { element, .. } = self.program.types[ty] {
            let stride = self.program.types.layout(element).stride();
            if !stride.is_multiple_of(UNIFORM_ALIGN) {
                let error = error!(
                    span,
                    "the elements of a uniform array must be a multiple of 16 bytes apart"
                );
                let label = format!("those of `{}` are {stride} bytes apart", self.type_name(ty));
                return self.fail(
                    error.label(label).note(note).help("use a `vec4`, or a struct with a `@size`"),
                );
            }
            return self.check_uniform_layout(element, span);
        }
        let mut free = 0;
        for member in self.program.types.members(ty).to_vec() {
            let (kind, layout) =
                (self.program.types[member.ty], self.program.types.layout(member.ty));
            let is_aggregate = matches!(kind, Type::Array { .. } | Type::Struct(_));
            if member.offset < free || is_aggregate && !member.offset.is_multiple_of(UNIFORM_ALIGN)
            {
                let name = self.name(member.name);
                let error = error!(
                    member.span,
                    "in a uniform buffer, `{name}` cannot start at byte {}", member.offset
                )
                .related(span, "used as a uniform buffer here");
                return self.fail(error.note(note).help(format!("write `@align(16) {name}`")));
            }
            if matches!(kind, Type::Struct(_)) {
                free = member.offset.saturating_add(
                    layout.size.saturating_add(UNIFORM_ALIGN - 1) & !(UNIFORM_ALIGN - 1),
                );
            }
            self.check_uniform_layout(member.ty, member.span)?;
        }
        Ok(())
    }

    /// Checks the type that `bufferView` or `bufferArrayView` is asked for.
    pub(crate) fn check_view_type(
        &mut self,
        pointer: TypeId,
        needs_tail: bool,
        span: Span,
    ) -> Resolved<()> {
        let types = &self.program.types;
        let Type::Pointer { space, store, access } = types[pointer] else { return Ok(()) };
        let rule = if !types.has(store, Traits::HOST_SHAREABLE | Traits::PLAIN)
            || types.has(store, Traits::HAS_ATOMIC)
        {
            "a view is of a host-shareable type with no atomic in it"
        } else if needs_tail && types.has(store, Traits::FIXED_FOOTPRINT) {
            "`bufferArrayView` needs a runtime-sized array, or a struct that ends in one"
        } else {
            return self.check_pointee(space, access, store, span);
        };
        self.fail(
            error!(span, "a buffer cannot be viewed as `{}`", self.type_name(store)).note(rule),
        )
    }
}
