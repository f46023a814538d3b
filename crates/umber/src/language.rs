//! The parts of the language that a host names. They are declared again here so that the
//! compiler's own tables can change without breaking a user's code.

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error};
use umber_intrinsics as inner;

macro_rules! mirror {
    ($($(#[$doc:meta])* $name:ident { $($variant:ident $wgsl:literal)+ })+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`", $wgsl, "`")] $variant),+
        }

        impl $name {
            /// Every one that this version knows.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name as WGSL spells it.
            pub fn as_str(self) -> &'static str {
                self.inner().as_str()
            }

            /// The one that WGSL spells `name`.
            pub fn from_name(name: &str) -> Option<Self> {
                inner::$name::parse(name).map(Self::from_inner)
            }

            pub(crate) fn inner(self) -> inner::$name {
                match self {
                    $(Self::$variant => inner::$name::$variant),+
                }
            }

            pub(crate) fn from_inner(value: inner::$name) -> Self {
                match value {
                    $(inner::$name::$variant => Self::$variant),+
                }
            }
        }

        /// From the name as WGSL spells it.
        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                let name = String::deserialize(input)?;
                Self::from_name(&name).ok_or_else(|| {
                    let known = Vec::from_iter(Self::ALL.iter().map(|it| it.as_str())).join(", ");
                    D::Error::custom(format!("`{name}` is not one of {known}"))
                })
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.as_str())
            }
        }
    )+};
}

mirror! {
    /// What a shader turns on with `enable`. Each needs a feature of the device.
    Extension {
        F16 "f16"
        ClipDistances "clip_distances"
        DualSourceBlending "dual_source_blending"
        Subgroups "subgroups"
        PrimitiveIndex "primitive_index"
        SubgroupSizeControl "subgroup_size_control"
    }

    /// A language extension, which a shader may use with no directive.
    LanguageFeature {
        ReadonlyAndReadwriteStorageTextures "readonly_and_readwrite_storage_textures"
        Packed4x8IntegerDotProduct "packed_4x8_integer_dot_product"
        UnrestrictedPointerParameters "unrestricted_pointer_parameters"
        PointerCompositeAccess "pointer_composite_access"
        UniformBufferStandardLayout "uniform_buffer_standard_layout"
        SubgroupId "subgroup_id"
        SubgroupUniformity "subgroup_uniformity"
        TextureAndSamplerLet "texture_and_sampler_let"
        TextureFormatsTier1 "texture_formats_tier1"
        LinearIndexing "linear_indexing"
        ImmediateAddressSpace "immediate_address_space"
        FragmentDepth "fragment_depth"
        BufferView "buffer_view"
        SwizzleAssignment "swizzle_assignment"
    }
}
