//! Decodes attributes: where each may stand, and what its arguments must be.

use umber_intrinsics::AttributeName;
use umber_program::{
    BuiltinValue, Category, DepthMode, ExpressionId, Extension, Filter, InterpolationSampling,
    InterpolationType, Io, LanguageFeature, Stage,
};
use umber_source::{Span, error};
use umber_syntax::ast::{self, Attribute, AttributeArguments, Name};

use crate::directives::SeenFilters;
use crate::operand::Operands;
use crate::{Resolved, Resolver};

/// What attributes stand on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Site {
    Resource,
    Variable,
    Override,
    Member,
    Function,
    /// A parameter or the result of an entry point.
    EntryIo,
    /// A parameter or the result of another function.
    PlainIo,
    Statement,
}

impl Site {
    fn noun(self) -> &'static str {
        match self {
            Self::Resource => "a resource",
            Self::Variable => "a variable that is not a resource",
            Self::Override => "an `override`",
            Self::Member => "a struct member",
            Self::Function => "a function",
            Self::EntryIo => "a parameter or a return type",
            Self::PlainIo => {
                "a parameter or the return type of a function that is not an entry point"
            }
            Self::Statement => "a statement",
        }
    }
}

/// Where an attribute may stand, and those places in words.
fn home(name: AttributeName) -> (&'static [Site], &'static str) {
    use AttributeName::*;
    match name {
        Align | Size | BlendSrc => (&[Site::Member], "struct members"),
        Binding | Group => {
            (&[Site::Resource], "uniform and storage buffers, textures and samplers")
        }
        Builtin | Interpolate | Invariant | Location => (
            &[Site::Member, Site::EntryIo],
            "struct members, and the parameters and result of a `@vertex`, `@fragment` or `@compute` function",
        ),
        Compute | Fragment | Vertex | MustUse | SubgroupSize | WorkgroupSize => {
            (&[Site::Function], "functions")
        }
        Const => (&[], "builtin functions alone"),
        Diagnostic => (&[Site::Function, Site::Statement], "functions, blocks and control flow"),
        Id => (&[Site::Override], "`override` declarations"),
    }
}

/// An attribute's value and its place.
pub(crate) type Given<T> = Option<(T, Span)>;

/// The attributes of one thing.
pub(crate) struct Attributes {
    /// Which ones were written, whether or not they were right.
    written: u32,
    pub(crate) io: Io,
    pub(crate) align: Given<u32>,
    pub(crate) size: Given<u32>,
    pub(crate) group: Option<u32>,
    pub(crate) binding: Option<u32>,
    pub(crate) id: Given<u32>,
    pub(crate) stage: Given<Stage>,
    pub(crate) workgroup_size: Given<[Option<ExpressionId>; 3]>,
    pub(crate) subgroup_size: Given<ExpressionId>,
    pub(crate) must_use: Option<Span>,
    pub(crate) filters: Vec<Filter>,
}

impl Attributes {
    const NONE: Self = Self {
        written: 0,
        io: Io::NONE,
        align: None,
        size: None,
        group: None,
        binding: None,
        id: None,
        stage: None,
        workgroup_size: None,
        subgroup_size: None,
        must_use: None,
        filters: Vec::new(),
    };

    pub(crate) fn has(&self, name: AttributeName) -> bool {
        self.written >> name as u32 & 1 == 1
    }
}

impl Resolver<'_> {
    /// Decodes the attributes of something whose text is `range`.
    #[inline(always)]
    pub(crate) fn attributes(
        &mut self,
        list: ast::Attributes,
        site: Site,
        range: Span,
    ) -> Attributes {
        let mut decoded = Attributes::NONE;
        if !list.is_empty() {
            self.attribute_list(list, site, range, &mut decoded);
        }
        decoded
    }

    fn attribute_list(
        &mut self,
        list: ast::Attributes,
        site: Site,
        range: Span,
        decoded: &mut Attributes,
    ) {
        let mut seen = SeenFilters::default();
        let list = &self.ast.attributes[list];
        for attribute in list {
            let Attribute { name, span, arguments } = *attribute;
            let (sites, places) = home(name);
            let outcome = if !sites.contains(&site) {
                self.fail(
                    error!(span, "`@{name}` cannot stand on {}", site.noun())
                        .note(format!("it is for {places}")),
                )
            } else if let AttributeArguments::Control(control) = arguments {
                decoded.filters.extend(self.filter(control, range, &mut seen, false));
                Ok(())
            } else if decoded.has(name) {
                let first =
                    list.iter().find(|other| other.name == name).map_or(span, |first| first.span);
                self.fail(error!(span, "`@{name}` is given twice").related(first, "the first one"))
            } else {
                self.attribute(attribute, decoded)
            };
            decoded.written |= 1 << name as u32;
            decoded.io.invalid |= outcome.is_err();
            decoded.io.span = list[0].span.to(span);
        }
    }

    fn attribute(&mut self, attribute: &Attribute, decoded: &mut Attributes) -> Resolved<()> {
        use AttributeName::*;
        let Attribute { name, span, arguments } = *attribute;
        let arguments = match arguments {
            AttributeArguments::Expressions(list) => &self.ast.expression_lists[list],
            AttributeArguments::Names(first, second) if name == Builtin => {
                return self.builtin_value(first, second, &mut decoded.io);
            }
            AttributeArguments::Names(first, second) => {
                return self.interpolation(first, second, &mut decoded.io);
            }
            AttributeArguments::Control(_) => &[],
        };
        let mut number = |least, most| self.attribute_number(name, arguments[0], least, most);
        match name {
            Align => decoded.align = Some((number(1, u32::MAX)?, span)),
            Size => decoded.size = Some((number(1, u32::MAX)?, span)),
            Group => decoded.group = Some(number(0, u32::MAX)?),
            Binding => decoded.binding = Some(number(0, u32::MAX)?),
            Id => decoded.id = Some((number(0, u16::MAX.into())?, span)),
            Location => decoded.io.location = Some(number(0, u32::MAX)?),
            BlendSrc => {
                decoded.io.blend_src = Some(number(0, 1)? as u8);
                self.require_extension(Extension::DualSourceBlending, span, "@blend_src");
            }
            Invariant => decoded.io.invariant = true,
            MustUse => decoded.must_use = Some(span),
            Vertex => self.stage(Stage::Vertex, span, decoded)?,
            Fragment => self.stage(Stage::Fragment, span, decoded)?,
            Compute => self.stage(Stage::Compute, span, decoded)?,
            WorkgroupSize => {
                decoded.workgroup_size = Some((self.sizes(name, arguments, span)?, span))
            }
            SubgroupSize => {
                self.require_extension(Extension::SubgroupSizeControl, span, "@subgroup_size");
                decoded.subgroup_size =
                    self.sizes(name, arguments, span)?[0].map(|size| (size, span));
            }
            Builtin | Const | Diagnostic | Interpolate => {}
        }
        Ok(())
    }

    fn attribute_number(
        &mut self,
        name: AttributeName,
        id: ast::ExpressionId,
        least: u32,
        most: u32,
    ) -> Resolved<u32> {
        if let ast::ExpressionKind::Int(value, _) = self.ast.expressions[id].kind
            && (least.into()..=most.min(i32::MAX as u32).into()).contains(&value)
            && name != AttributeName::Align
        {
            return Ok(value as u32);
        }
        self.computed_number(name, id, least, most)
    }

    #[inline(never)]
    fn computed_number(
        &mut self,
        name: AttributeName,
        id: ast::ExpressionId,
        least: u32,
        most: u32,
    ) -> Resolved<u32> {
        let what = format_args!("the argument of `@{name}`");
        let operand = self.integer(id, what)?;
        let operand = self.concretize(operand)?;
        let constant = self.constant(operand, what)?;
        let value = self.program.constants.number(constant).int();
        let rule = match u32::try_from(value) {
            Ok(value) if name == AttributeName::Align && !value.is_power_of_two() => {
                "a power of two".into()
            }
            Ok(value) if (least..=most).contains(&value) => return Ok(value),
            _ if most == u32::MAX => format!("at least {least}"),
            _ => format!("from {least} to {most}"),
        };
        self.fail(error!(operand.span(), "{what} is {value}, and must be {rule}"))
    }

    fn stage(&mut self, stage: Stage, span: Span, decoded: &mut Attributes) -> Resolved<()> {
        match decoded.stage {
            Some((_, first)) => self.fail(
                error!(span, "a function can be the entry point of only one stage")
                    .related(first, "its first stage"),
            ),
            None => {
                decoded.stage = Some((stage, span));
                Ok(())
            }
        }
    }

    /// The arguments of `@workgroup_size` or `@subgroup_size`.
    fn sizes(
        &mut self,
        name: AttributeName,
        arguments: &[ast::ExpressionId],
        span: Span,
    ) -> Resolved<[Option<ExpressionId>; 3]> {
        let what = format_args!("an argument of `@{name}`");
        let mut operands: Operands = self.all(arguments, |this, id| this.integer(id, what))?;
        self.unify_integers(&mut operands, format_args!("the arguments of `@{name}`"))?;
        let mut known = [None; 3];
        let mut sizes = [None; 3];
        for (index, &operand) in operands.iter().enumerate() {
            self.require_category(operand, Category::Override, what)?;
            known[index] = operand.constant();
            sizes[index] = Some(self.emit(operand));
        }
        let evaluator = self.evaluator(span);
        let checked = match (name, known) {
            (AttributeName::SubgroupSize, [Some(size), ..]) => evaluator.check_subgroup_size(size),
            _ => evaluator.check_workgroup_size(known),
        };
        checked.map_or_else(|error| self.fail(error), |()| Ok(sizes))
    }

    fn builtin_value(&mut self, name: Name, mode: Option<Name>, io: &mut Io) -> Resolved<()> {
        use BuiltinValue::*;
        let value = self.one_of(
            name,
            "builtin value",
            BuiltinValue::from_symbol(name.symbol),
            BuiltinValue::ALL,
        )?;
        let (extension, feature) = match value {
            ClipDistances => (Some(Extension::ClipDistances), None),
            PrimitiveIndex => (Some(Extension::PrimitiveIndex), None),
            SubgroupInvocationId | SubgroupSize => (Some(Extension::Subgroups), None),
            SubgroupId | NumSubgroups => {
                (Some(Extension::Subgroups), Some(LanguageFeature::SubgroupId))
            }
            GlobalInvocationIndex | WorkgroupIndex => (None, Some(LanguageFeature::LinearIndexing)),
            _ => (None, None),
        };
        if let Some(extension) = extension {
            self.require_extension(extension, name.span, format_args!("@builtin({value})"));
        }
        if let Some(feature) = feature {
            self.require_feature(feature, name.span, format_args!("`@builtin({value})`"));
        }
        io.builtin = Some(value);
        let Some(mode) = mode else { return Ok(()) };
        if value != FragDepth {
            return self.fail(
                error!(mode.span, "`@builtin({value})` takes no second argument")
                    .note("only `frag_depth` does"),
            );
        }
        self.require_feature(LanguageFeature::FragmentDepth, mode.span, "a depth mode");
        io.depth_mode = Some(self.one_of(
            mode,
            "depth mode",
            DepthMode::from_symbol(mode.symbol),
            DepthMode::ALL,
        )?);
        Ok(())
    }

    fn interpolation(&mut self, name: Name, sampling: Option<Name>, io: &mut Io) -> Resolved<()> {
        let found = InterpolationType::from_symbol(name.symbol);
        let kind = self.one_of(name, "interpolation type", found, InterpolationType::ALL)?;
        io.interpolation = Some(kind);
        let Some(name) = sampling else { return Ok(()) };
        let found = InterpolationSampling::from_symbol(name.symbol);
        let sampling =
            self.one_of(name, "interpolation sampling", found, InterpolationSampling::ALL)?;
        let is_flat = kind == InterpolationType::Flat;
        if is_flat
            != matches!(sampling, InterpolationSampling::First | InterpolationSampling::Either)
        {
            let choices =
                if is_flat { "`first` or `either`" } else { "`center`, `centroid` or `sample`" };
            let error =
                error!(name.span, "`{kind}` interpolation cannot be sampled at `{sampling}`");
            return self.fail(error.note(format!("`{kind}` takes {choices}")));
        }
        io.sampling = Some(sampling);
        Ok(())
    }
}
