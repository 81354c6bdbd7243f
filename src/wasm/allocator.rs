//! The storefront's allocator. Rust's default one would add 3 KB to every download, and is slower.
//!
//! Each block has a size that is a power of two, and goes back to a list of its size when freed.
//! Blocks are never merged or split, which suits calls that free everything they allocate.
#![allow(unsafe_code, reason = "an allocator hands out raw memory")]

use std::alloc::{GlobalAlloc, Layout};
use std::arch::wasm32::memory_grow;
use std::cell::Cell;
use std::ptr::null_mut;

const PAGE: usize = 65_536;
const SMALLEST_BLOCK: usize = 16;

#[global_allocator]
static ALLOCATOR: FreeLists = FreeLists([const { Cell::new(null_mut()) }; usize::BITS as usize]);

/// The first free block of each size. A free block starts with the address of the next.
struct FreeLists([Cell<*mut u8>; usize::BITS as usize]);

// SAFETY: this module is only built without wasm's atomics, so there is one thread.
unsafe impl Sync for FreeLists {}

impl FreeLists {
    /// The size of the blocks that serve a layout, and their list.
    #[inline(always)]
    fn class(&self, layout: Layout) -> (usize, &Cell<*mut u8>) {
        let size = layout.size().max(layout.align()).max(SMALLEST_BLOCK).next_power_of_two();
        (size, &self.0[size.trailing_zeros() as usize % self.0.len()])
    }
}

// SAFETY: blocks are cut from fresh pages at multiples of their size, so they never overlap and are
// aligned to it, up to a page. A block is on a list only while nobody owns it.
unsafe impl GlobalAlloc for FreeLists {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let (size, list) = self.class(layout);
        if list.get().is_null() {
            let bytes = size.max(PAGE);
            let first_page = if layout.align() > PAGE { usize::MAX } else { memory_grow(0, bytes / PAGE) };
            if first_page == usize::MAX {
                return null_mut();
            }
            for block in 0..bytes / size {
                // SAFETY: the block lies in the pages that were just added.
                unsafe {
                    self.dealloc(std::ptr::with_exposed_provenance_mut(first_page * PAGE + block * size), layout)
                };
            }
        }
        let block = list.get();
        // SAFETY: a listed block is aligned, and `dealloc` wrote an address at its start.
        list.set(unsafe { block.cast::<*mut u8>().read() });
        block
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let (_, list) = self.class(layout);
        // SAFETY: the caller gives up the block, which is large and aligned enough for an address.
        unsafe { block.cast::<*mut u8>().write(list.replace(block)) };
    }
}
