//! Overload resolution, through the public API. A call is written as `name<template>(types)`.

mod mismatches;
mod notation;
mod ranking;
mod resolution;
mod shortcuts;
