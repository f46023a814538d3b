//! What WGSL predeclares: its names, its enums, and the overloads of its builtins and operators.
