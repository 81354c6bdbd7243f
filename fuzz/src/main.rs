//! One binary for every target, chosen by `FUZZ_TARGET`. `scripts/fuzz` runs it.
#![no_main]

use std::sync::LazyLock;

static TARGET: LazyLock<fn(&[u8])> = LazyLock::new(|| {
    let name = std::env::var("FUZZ_TARGET").unwrap_or_default();
    buttonsmith_fuzz::TARGETS.iter().find(|target| target.0 == name).expect("FUZZ_TARGET names no target").1
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| TARGET(bytes));
