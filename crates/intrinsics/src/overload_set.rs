//! Overload resolution: the candidates of a call, narrowed argument by argument.

use crate::overload::MAX_ARGUMENTS;
use crate::pattern::{Bindings, Conversion, Pattern};
use crate::table::{Mask, Table};
use crate::{Intrinsic, Overload, Scalar, TypeId, TypeTable};

/// The overload that a call resolves to.
#[derive(Clone, Copy, Debug)]
pub struct Match {
    /// The declaration.
    pub overload: &'static Overload,
    /// The type of the call, or [`TypeId::VOID`].
    pub result: TypeId,
    parameters: [TypeId; MAX_ARGUMENTS],
}

impl Match {
    /// The type that argument `index` must be converted to.
    #[inline]
    pub fn parameter(&self, index: usize) -> TypeId {
        self.parameters[index]
    }

    /// The type that each argument must be converted to.
    #[inline]
    pub fn parameters(&self) -> &[TypeId] {
        &self.parameters[..self.overload.parameter_count()]
    }
}

/// Picks the overload of a call, or `None` if [`explain_mismatch`](crate::explain_mismatch) must
/// say why there is none.
///
/// `template` is what is written between `<` and `>`. Unless `all_constant`, no parameter is
/// abstract. An argument of the error type fits nothing.
#[inline]
pub fn resolve_overload(
    intrinsic: Intrinsic,
    template: Option<TypeId>,
    arguments: &[TypeId],
    all_constant: bool,
    types: &mut impl TypeTable,
) -> Option<Match> {
    let conversion = if all_constant { Conversion::Any } else { Conversion::ToConcrete };
    let mut candidates = Candidates { template, conversion, ..Candidates::of(intrinsic) };
    for (index, &ty) in arguments.iter().enumerate() {
        candidates.mask &= candidates.table.with_argument(index, ty);
    }
    candidates.most_preferred(arguments, types)
}

/// The part of an [`OverloadSet`] that does not remember arguments.
#[derive(Clone, Copy)]
struct Candidates {
    table: &'static Table,
    mask: Mask,
    template: Option<TypeId>,
    conversion: Conversion,
}

impl Candidates {
    #[inline]
    fn of(intrinsic: Intrinsic) -> Self {
        let table = intrinsic.table();
        let mask = table.with_template(false) | table.with_template(true);
        Self { table, mask, template: None, conversion: Conversion::Any }
    }

    #[inline(always)]
    fn most_preferred(mut self, arguments: &[TypeId], types: &mut impl TypeTable) -> Option<Match> {
        self.mask &= self.table.with_count(arguments.len());
        self.mask &= self.table.with_template(self.template.is_some());
        let overload = match self.mask.is_power_of_two() {
            true => self.table.select(self.mask).next()?.1,
            false => self.cheapest(arguments, types)?,
        };
        let mut bindings = overload.bindings();
        self.bind(overload, &mut bindings, arguments, types).then_some(())?;
        let result = bindings.build(&overload.form.result, types);
        let mut parameters = [TypeId::VOID; MAX_ARGUMENTS];
        for ((slot, parameter), &ty) in
            parameters.iter_mut().zip(&overload.form.parameters).zip(arguments)
        {
            *slot = bindings.converted(&parameter.pattern, ty);
        }
        Some(Match { overload, result, parameters })
    }

    /// The first overload with the least sum of conversion ranks.
    ///
    /// The specification wants the one whose rank is least for every argument. That one has the
    /// least sum, and a test shows that every call of WGSL has one.
    #[inline(never)]
    fn cheapest(self, arguments: &[TypeId], types: &impl TypeTable) -> Option<&'static Overload> {
        let mut best = (u32::MAX, None);
        for (_, overload) in self.table.select(self.mask) {
            let mut bindings = overload.bindings();
            if !self.bind(overload, &mut bindings, arguments, types) {
                continue;
            }
            let ranks =
                overload.form.parameters.iter().zip(arguments).filter_map(|(parameter, &ty)| {
                    ty.scalar()?
                        .conversion_rank(bindings.converted(&parameter.pattern, ty).scalar()?)
                });
            match ranks.map(u32::from).sum() {
                0 => return Some(overload),
                cost if cost < best.0 => best = (cost, Some(overload)),
                _ => {}
            }
        }
        best.1
    }

    #[inline(always)]
    fn bind(
        self,
        overload: &Overload,
        bindings: &mut Bindings,
        arguments: &[TypeId],
        types: &impl TypeTable,
    ) -> bool {
        let arguments = arguments.iter().copied().enumerate();
        overload.bind(bindings, self.template, arguments, self.conversion, types)
    }
}

/// The overloads that could still take a call. Each step returns a smaller set, and a copy is cheap.
#[derive(Clone, Copy)]
pub struct OverloadSet {
    candidates: Candidates,
    /// The error type stands for an argument that is not given yet.
    arguments: [TypeId; MAX_ARGUMENTS],
}

/// The types that would fit at one place of a call.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Allowed {
    /// All of them, for a reader. `vecN<f32>` stands for the three sizes.
    pub names: Vec<String>,
    /// Those that are scalars, vectors or matrices. Abstract ones are listed only if no other fits.
    pub types: Vec<TypeId>,
}

impl OverloadSet {
    /// Every overload of `intrinsic`.
    pub fn of(intrinsic: Intrinsic) -> Self {
        Self { candidates: Candidates::of(intrinsic), arguments: [TypeId::ERROR; MAX_ARGUMENTS] }
    }

    /// Those that take `template` between `<` and `>`, or that can be called with nothing there.
    #[must_use]
    pub fn template(mut self, template: Option<TypeId>, types: &impl TypeTable) -> Self {
        self.candidates.template = template;
        self.candidates.mask &= self.candidates.table.with_template(template.is_some());
        self.refined(types)
    }

    /// Those that take exactly `count` arguments.
    #[must_use]
    pub fn count(mut self, count: usize) -> Self {
        self.candidates.mask &= self.candidates.table.with_count(count);
        self
    }

    /// Those that take `ty` as argument `index`, with automatic conversion, beside the others given.
    #[must_use]
    pub fn arg(mut self, index: usize, ty: TypeId, types: &impl TypeTable) -> Self {
        self.candidates.mask &= self.candidates.table.with_argument(index, ty);
        match self.arguments.get_mut(index) {
            Some(slot) if ty != TypeId::ERROR => *slot = ty,
            _ => self.candidates.mask = 0,
        }
        self.refined(types)
    }

    /// Those that can take every argument as a concrete type, as a call at run time must.
    #[must_use]
    pub fn concrete_only(mut self, types: &impl TypeTable) -> Self {
        self.candidates.conversion = Conversion::ToConcrete;
        self.refined(types)
    }

    /// Whether no overload is left.
    pub fn is_empty(&self) -> bool {
        self.candidates.mask == 0
    }

    /// The fewest arguments that one of them takes, or zero for an empty set.
    pub fn min_arguments(&self) -> usize {
        self.overloads().map(Overload::parameter_count).min().unwrap_or(0)
    }

    /// The most arguments that one of them takes, or zero for an empty set.
    pub fn max_arguments(&self) -> usize {
        self.overloads().map(Overload::parameter_count).max().unwrap_or(0)
    }

    /// The best of those that take the arguments given and no more.
    pub fn most_preferred(&self, types: &mut impl TypeTable) -> Option<Match> {
        let count = self.given().last().map_or(0, |(index, _)| index + 1);
        self.candidates.most_preferred(&self.arguments[..count], types)
    }

    /// The overloads, in the order in which they are declared.
    pub fn overload_list(&self) -> Vec<&'static Overload> {
        self.overloads().collect()
    }

    /// The types that argument `index` could be converted to, beside the arguments given.
    pub fn allowed_args(&self, index: usize, types: &impl TypeTable) -> Allowed {
        let mut allowed =
            self.allowed(|each| Some(&each.form.parameters.get(index)?.pattern), types);
        for parameter in self.overloads().filter_map(|overload| overload.form.parameters.get(index))
        {
            let is_listed = matches!(parameter.pattern, Pattern::Numeric { .. })
                || allowed.names.iter().any(|name| name == parameter.spelling());
            if !is_listed {
                allowed.names.push(parameter.spelling().to_owned());
            }
        }
        allowed
    }

    /// The scalars, vectors and matrices that could be written between `<` and `>`.
    pub fn allowed_templates(&self, types: &impl TypeTable) -> Allowed {
        self.allowed(|overload| overload.form.explicit.as_ref(), types)
    }

    fn allowed(
        &self,
        place: impl Fn(&'static Overload) -> Option<&'static Pattern>,
        types: &impl TypeTable,
    ) -> Allowed {
        let places =
            self.overloads().filter_map(|each| Some((place(each)?, self.bind(each, types)?)));
        let places: Vec<_> =
            places.filter(|(each, _)| matches!(each, Pattern::Numeric { .. })).collect();
        let fits = |&ty: &TypeId| {
            places.iter().any(|(each, bound)| bound.clone().bind(each, ty, Conversion::None, types))
        };
        let mut fitting: Vec<TypeId> = (0..TypeId::FIXED).map(TypeId::new).filter(fits).collect();
        let is_concrete = |ty: &TypeId| !ty.scalar().is_some_and(Scalar::is_abstract);
        if fitting.iter().any(is_concrete) {
            fitting.retain(is_concrete);
        }
        Allowed { names: crate::mismatch::spell_types(&fitting), types: fitting }
    }

    fn refined(mut self, types: &impl TypeTable) -> Self {
        for (bit, overload) in self.candidates.table.select(self.candidates.mask) {
            if self.bind(overload, types).is_none() {
                self.candidates.mask &= !bit;
            }
        }
        self
    }

    fn bind(&self, overload: &Overload, types: &impl TypeTable) -> Option<Bindings> {
        let Candidates { template, conversion, .. } = self.candidates;
        let mut bindings = overload.bindings();
        overload.bind(&mut bindings, template, self.given(), conversion, types).then_some(bindings)
    }

    fn given(&self) -> impl Iterator<Item = (usize, TypeId)> {
        self.arguments.into_iter().enumerate().filter(|&(_, ty)| ty != TypeId::ERROR)
    }

    fn overloads(&self) -> impl Iterator<Item = &'static Overload> {
        self.candidates.table.select(self.candidates.mask).map(|(_, overload)| overload)
    }
}

impl std::fmt::Debug for OverloadSet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(self.overloads()).finish()
    }
}
