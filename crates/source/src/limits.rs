//! How large a shader may be. Each limit is at or above the specification's.
//!
//! The readers enforce the depth limits, so every later stage may recurse over a tree.

/// Bytes of source in one module.
pub const SOURCE_BYTES: usize = 256 << 20;
/// Nesting of braces in a function, its body included.
pub const BRACE_DEPTH: u32 = 127;
/// Nesting of statements, where each `else if` counts as one more level.
pub const STATEMENT_DEPTH: u32 = 512;
/// Height of an expression tree. A chain such as `a + b + c` grows by one for each operator.
pub const EXPRESSION_DEPTH: u32 = 512;
/// Nesting of composite types.
pub const TYPE_DEPTH: u32 = 255;
/// Members of a struct.
pub const STRUCT_MEMBERS: usize = 16_383;
/// Parameters of a function.
pub const PARAMETERS: usize = 255;
/// Case selectors of a `switch`.
pub const CASE_SELECTORS: usize = 16_383;
/// Elements of an array that a constructor makes.
pub const CONSTRUCTOR_ELEMENTS: u32 = 32_767;
/// Elements of an array outside the `storage` address space.
pub const ARRAY_ELEMENTS: u32 = 65_535;
/// Expressions and statements that are added when functions are copied for the pointers, textures
/// and samplers that they are passed. Calls that double at each step reach it. The functions that
/// load and store the types of each buffer, and the copies of pointer `let`s, have the same limit.
pub const SPECIALIZED_NODES: usize = 1 << 21;
/// Arguments that are added to calls when a target has no module-scope variables, and each function
/// is passed those that it reaches.
pub const PASSED_VARIABLES: usize = 1 << 22;
/// Calls and uses of variables in the functions that each entry point reaches, summed over them all.
pub const ENTRY_POINT_STEPS: usize = 1 << 25;
/// The variables, inputs and outputs of each entry point, summed over them all. The parts of workgroup
/// variables that are zeroed, and the overrides and texture calls that are reflected, have it too.
pub const ENTRY_POINT_ITEMS: usize = 1 << 20;
/// Variables that pointers are passed to, summed over the calls inside functions that take pointers
/// and that lead to those variables.
pub const ALIAS_CANDIDATES: usize = 1 << 22;
/// Edges in the graphs of uniformity analysis, besides 16 for each expression and statement. A variable
/// adds some for each branch and loop around an assignment to it.
pub const UNIFORMITY_EDGES: usize = 1 << 22;
/// Bytes of text that a writer or reflection gives. An alias or a `let` can make many copies of a long
/// name or type.
pub const OUTPUT_BYTES: usize = 256 << 20;
/// Bytes in a WESL path, such as `package::lights::shade`.
pub const PATH_BYTES: usize = 1024;
/// Specialized modules that lead to one another, or whose arguments use one another.
pub const SPECIALIZATION_DEPTH: usize = 64;
/// Instances that `@specialize` makes of modules.
pub const MODULE_INSTANCES: usize = 4096;
/// Instances of generic functions.
pub const FUNCTION_INSTANCES: usize = 1 << 17;
/// Bytes of source in all instances of modules, and again in all instances of generic functions.
pub const INSTANCE_BYTES: usize = 16 << 20;
/// Messages reported for one module.
pub const MESSAGES: usize = 200;
