//! One overload, as a `.def` file declares it.

use std::fmt;
use std::ops::RangeInclusive;

use umber_source::{Spelling, Word};

use crate::pattern::{Bindings, Conversion, MAX_TEMPLATES, Pattern};
use crate::{LanguageFeature, TypeId, TypeTable};

/// The most arguments that an overload takes.
pub(crate) const MAX_ARGUMENTS: usize = 16;

/// One signature of a builtin, a constructor or an operator. It prints as a reader would write it.
pub struct Overload {
    signature: &'static str,
    pub(crate) form: &'static Form,
}

/// All of an overload but its name. Most hold no pointer, so the loader leaves their pages alone.
pub(crate) struct Form<Parameters: ?Sized = [Parameter]> {
    pub templates: [u64; MAX_TEMPLATES],
    /// What it takes between `<` and `>`.
    pub explicit: Option<Pattern>,
    pub result: Pattern,
    /// Whether a call may leave out `explicit`.
    pub is_inferable: bool,
    is_conversion: bool,
    is_const: bool,
    has_const_parameter: bool,
    must_use: bool,
    feature: Option<LanguageFeature>,
    pub parameters: Parameters,
}

/// It holds its texts in place, since each pointer in a table is work for the loader.
pub(crate) struct Parameter {
    pub pattern: Pattern,
    /// The type as the signature spells it, then spaces.
    spelling: [u8; 40],
    /// It may be empty.
    name: Word,
    const_range: Option<(i32, i32)>,
}

impl Overload {
    /// Whether a call with constant arguments is a const-expression.
    #[inline]
    pub fn is_const(&self) -> bool {
        self.form.is_const
    }

    /// Whether a call cannot be a statement.
    #[inline]
    pub fn must_use(&self) -> bool {
        self.form.must_use
    }

    /// Whether it changes the element type of its one argument.
    #[inline]
    pub fn is_conversion(&self) -> bool {
        self.form.is_conversion
    }

    /// The language feature that it is a part of.
    #[inline]
    pub fn required_feature(&self) -> Option<LanguageFeature> {
        self.form.feature
    }

    /// The number of arguments that it takes.
    #[inline]
    pub fn parameter_count(&self) -> usize {
        self.form.parameters.len()
    }

    /// The name of parameter `index`, if it has one.
    pub fn parameter_name(&self, index: usize) -> Option<&'static str> {
        let name = Spelling::Short(&self.form.parameters.get(index)?.name).as_str();
        (!name.is_empty()).then_some(name)
    }

    /// If argument `index` must be a const-expression, the range of each of its components.
    #[inline]
    pub fn const_range(&self, index: usize) -> Option<RangeInclusive<i32>> {
        let parameter =
            self.form.parameters.get(index).filter(|_| self.form.has_const_parameter)?;
        parameter.const_range.map(|(least, most)| least..=most)
    }

    /// Its templates, before any argument narrows them.
    #[inline(always)]
    pub(crate) fn bindings(&self) -> Bindings {
        Bindings::new(self.form.templates)
    }

    /// Whether it takes `template` and each argument at its position. They narrow `bindings`,
    /// which are not returned because a copy of them would cost as much as the rest.
    #[inline(always)]
    pub(crate) fn bind(
        &self,
        bindings: &mut Bindings,
        template: Option<TypeId>,
        arguments: impl Iterator<Item = (usize, TypeId)>,
        conversion: Conversion,
        types: &impl TypeTable,
    ) -> bool {
        if let Some(ty) = template {
            let Some(pattern) = &self.form.explicit else { return false };
            if !bindings.bind(pattern, ty, Conversion::None, types) {
                return false;
            }
        }
        for (index, ty) in arguments {
            let Some(parameter) = self.form.parameters.get(index) else { return false };
            if !bindings.bind(&parameter.pattern, ty, conversion, types) {
                return false;
            }
        }
        true
    }
}

impl fmt::Display for Overload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.signature)
    }
}

impl fmt::Debug for Overload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.signature)
    }
}

/// An overload of a generated table.
pub(crate) const fn overload(signature: &'static str, form: &'static Form) -> Overload {
    Overload { signature, form }
}

/// Starts the form of an overload.
pub(crate) const fn form<const N: usize>(
    sets: &[u64],
    parameters: [Parameter; N],
    result: Pattern,
) -> Form<[Parameter; N]> {
    assert!(N <= MAX_ARGUMENTS);
    let mut templates = [0; MAX_TEMPLATES];
    templates.split_at_mut(sets.len()).0.copy_from_slice(sets);
    let (mut has_const_parameter, mut rest) = (false, parameters.as_slice());
    while let [parameter, after @ ..] = rest {
        (has_const_parameter, rest) =
            (has_const_parameter | parameter.const_range.is_some(), after);
    }
    Form {
        templates,
        explicit: None,
        result,
        is_inferable: true,
        is_conversion: false,
        is_const: false,
        has_const_parameter,
        must_use: false,
        feature: None,
        parameters,
    }
}

/// The attributes of an overload of a generated table.
impl<const N: usize> Form<[Parameter; N]> {
    pub(crate) const fn explicit(self, pattern: Pattern) -> Self {
        Self { explicit: Some(pattern), is_inferable: false, ..self }
    }

    pub(crate) const fn inferable(self, pattern: Pattern) -> Self {
        Self { explicit: Some(pattern), ..self }
    }

    pub(crate) const fn converts(self) -> Self {
        Self { is_conversion: true, ..self }
    }

    pub(crate) const fn constant(self) -> Self {
        Self { is_const: true, ..self }
    }

    pub(crate) const fn used(self) -> Self {
        Self { must_use: true, ..self }
    }

    pub(crate) const fn requires(self, feature: LanguageFeature) -> Self {
        Self { feature: Some(feature), ..self }
    }
}

/// Starts a parameter of a generated table.
pub(crate) const fn takes(text: &str, pattern: Pattern) -> Parameter {
    let mut spelling = [b' '; _];
    spelling.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
    Parameter { pattern, spelling, name: Word::EMPTY, const_range: None }
}

impl Parameter {
    /// The type as the signature spells it.
    pub(crate) fn spelling(&self) -> &str {
        str::from_utf8(self.spelling.trim_ascii_end()).expect("it is made from text")
    }

    pub(crate) const fn named(self, name: &str) -> Self {
        Self { name: Word::concat(&[name]), ..self }
    }

    pub(crate) const fn within(self, least: i32, most: i32) -> Self {
        Self { const_range: Some((least, most)), ..self }
    }
}
