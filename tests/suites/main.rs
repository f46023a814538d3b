//! The end-to-end suites, one in each module.

mod harness;
