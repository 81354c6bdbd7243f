//! The crate as a native dependency sees it. One binary, because linking many is slow.
#![cfg(not(target_arch = "wasm32"))]

mod amounts;
mod carts;
mod catalog;
mod charge;
mod convert;
mod import;
mod inventory;
mod invoice;
mod markup;
mod menus;
mod properties;
mod recurring;
mod shape;
mod support;
mod values;
mod wild;
