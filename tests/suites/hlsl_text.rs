//! What the HLSL says.
