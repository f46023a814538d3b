//! The few templates that the output brings along, each only if it is used.

use umber_program::{Body, BuiltinFunction, EnumSet, ExpressionId, ExpressionKind, Type, TypeId};

use super::Printer;

/// An array that is copied by value, in any address space.
const ARRAY: &str = "\
template<typename T, size_t N>
struct umber_array {
  const constant T& operator[](size_t i) const constant { return elements[i]; }
  device T& operator[](size_t i) device { return elements[i]; }
  const device T& operator[](size_t i) const device { return elements[i]; }
  thread T& operator[](size_t i) thread { return elements[i]; }
  const thread T& operator[](size_t i) const thread { return elements[i]; }
  threadgroup T& operator[](size_t i) threadgroup { return elements[i]; }
  const threadgroup T& operator[](size_t i) const threadgroup { return elements[i]; }
  T elements[N];
};";

/// A function template that spells a builtin. Its first parameter, `R`, is the type of the result.
#[derive(Clone, Copy)]
pub(super) struct Template {
    pub name: &'static str,
    /// The other template parameters, which are deduced.
    deduced: &'static str,
    parameters: &'static str,
    lines: &'static [&'static str],
}

impl Template {
    const fn unary(name: &'static str, lines: &'static [&'static str]) -> Self {
        Self { name, deduced: "", parameters: "R x", lines }
    }

    const fn split(name: &'static str, lines: &'static [&'static str]) -> Self {
        Self { name, deduced: ", typename T", parameters: "T x", lines }
    }

    const fn size(name: &'static str, lines: &'static [&'static str]) -> Self {
        Self { name, deduced: ", typename T", parameters: "T image, uint lod", lines }
    }
}

/// The lowest value is its own absolute value, and negating it is undefined.
const ABS: Template = Template::unary(
    "umber_abs",
    &[
        "const R lowest = R(-2147483647 - 1);",
        "return select(abs(max(x, lowest + R(1))), x, x == lowest);",
    ],
);
const DEGREES: Template = Template::unary("umber_degrees", &["return x * R(57.29578f);"]);
const RADIANS: Template = Template::unary("umber_radians", &["return x * R(0.017453292f);"]);
const DISTANCE: Template = Template {
    parameters: "R a, R b",
    ..Template::unary("umber_distance", &["return abs(a - b);"])
};
const LEADING_BIT: Template = Template::unary("umber_leading_bit", &["return R(31u) - clz(x);"]);
const SIGNED_LEADING_BIT: Template =
    Template::unary("umber_signed_leading_bit", &["return R(31) - clz(select(x, ~x, x < R(0)));"]);
const TRAILING_BIT: Template =
    Template::unary("umber_trailing_bit", &["return select(ctz(x), ~R(0), x == R(0));"]);
const FREXP: Template = Template::split(
    "umber_frexp",
    &["R result = {};", "result.fract = frexp(x, result.exp);", "return result;"],
);
const MODF: Template = Template::split(
    "umber_modf",
    &["R result = {};", "result.fract = modf(x, result.whole);", "return result;"],
);
const BALLOT: Template = Template {
    parameters: "bool vote",
    ..Template::unary(
        "umber_ballot",
        &["return R(as_type<uint2>(static_cast<simd_vote::vote_t>(simd_ballot(vote))), 0u, 0u);"],
    )
};
const COMPARE_EXCHANGE: Template = Template {
    name: "umber_compare_exchange",
    deduced: ", typename P, typename T",
    parameters: "P object, T expected, T value",
    lines: &[
        "const bool exchanged = atomic_compare_exchange_weak_explicit(",
        "    object, &expected, value, memory_order_relaxed, memory_order_relaxed);",
        "return R{expected, exchanged};",
    ],
};
const SIZE_2D: Template =
    Template::size("umber_size_2d", &["return R(image.get_width(lod), image.get_height(lod));"]);
const SIZE_3D: Template = Template::size(
    "umber_size_3d",
    &["return R(image.get_width(lod), image.get_height(lod), image.get_depth(lod));"],
);

/// The builtins that [`template`] may have one for.
const TEMPLATED: EnumSet<BuiltinFunction> = {
    use BuiltinFunction::*;
    EnumSet::<BuiltinFunction>::of(&[
        Abs,
        AtomicCompareExchangeWeak,
        Degrees,
        Distance,
        FirstLeadingBit,
        FirstTrailingBit,
        Frexp,
        Modf,
        Radians,
        SubgroupBallot,
        TextureDimensions,
    ])
};

/// The template that spells a call, if it needs one.
#[inline]
pub(super) fn template(
    body: &Body,
    function: BuiltinFunction,
    result: TypeId,
    arguments: &[ExpressionId],
) -> Option<&'static Template> {
    use BuiltinFunction::*;
    let is_signed = result.scalar() == TypeId::I32.scalar();
    Some(match function {
        Abs if is_signed => &ABS,
        AtomicCompareExchangeWeak => &COMPARE_EXCHANGE,
        Degrees => &DEGREES,
        Distance if body[arguments[0]].ty.is_scalar() => &DISTANCE,
        FirstLeadingBit if is_signed => &SIGNED_LEADING_BIT,
        FirstLeadingBit => &LEADING_BIT,
        FirstTrailingBit => &TRAILING_BIT,
        Frexp => &FREXP,
        Modf => &MODF,
        Radians => &RADIANS,
        SubgroupBallot => &BALLOT,
        TextureDimensions if arguments.len() == 2 && result.width() == Some(2) => &SIZE_2D,
        TextureDimensions if arguments.len() == 2 && result.width() == Some(3) => &SIZE_3D,
        _ => return None,
    })
}

impl Printer<'_> {
    pub(super) fn library(&mut self) {
        let (program, types) = (self.program, &self.program.types);
        if types.own_ids().any(|ty| matches!(types[ty], Type::Array { .. })) {
            self.paragraph();
            self.text.push(ARRAY);
        }
        let mut declared = Vec::new();
        let bodies = self.uses.order.iter().map(|&id| &program.functions[id].body);
        for body in bodies.filter(|body| body.builtins.intersects(TEMPLATED)) {
            for expression in body.expressions().values() {
                if let ExpressionKind::Builtin { function, arguments } = expression.kind
                    && let Some(found) = template(body, function, expression.ty, &body[arguments])
                    && !declared.contains(&found.name)
                {
                    declared.push(found.name);
                    self.template_declaration(found);
                }
            }
        }
    }

    fn template_declaration(&mut self, template: &Template) {
        let Template { name, deduced, parameters, lines } = *template;
        self.paragraph();
        self.words(["template<typename R", deduced, ">\nR ", name, "(", parameters, ") "]);
        self.text.open_brace();
        for line in lines {
            self.text.line();
            self.text.push(line);
        }
        self.text.close_brace();
    }
}
