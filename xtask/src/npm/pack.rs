//! Compresses a WebAssembly module for a bundle, in which `crates/wasm/npm/src/unpack.js` restores it.

use std::io::Write;
use std::ops::RangeInclusive;

use lzma_rust2::{LzmaOptions, LzmaWriter};

use crate::Result;

/// `local.get`, `local.set` and `local.tee`.
const LOCAL_OPCODES: RangeInclusive<u8> = 0x20..=0x22;
const CODE_SECTION: u8 = 10;
/// The magic number and the version.
const PREAMBLE_BYTES: usize = 8;

/// A file in the `.lzma` format.
pub(super) fn pack(module: &[u8]) -> Result<Vec<u8>> {
    let split = split_locals(module, code_end(module).ok_or("the WebAssembly module has no code section")?);
    let mut options = LzmaOptions::with_preset(9);
    // Code is not aligned, so positions tell nothing.
    (options.lc, options.pb) = (4, 0);
    (options.dict_size, options.nice_len) = (4 << 20, LzmaOptions::NICE_LEN_MAX);
    let mut writer = LzmaWriter::new_use_header(Vec::new(), &options, Some(split.len() as u64))?;
    writer.write_all(&split)?;
    Ok(writer.finish()?)
}

/// Moves the byte after each opcode of a local to a list of its own. Like code differs mostly in those numbers, so
/// this saves 8%. A byte that only looks like such an opcode does no harm, since the reverse takes it for one too.
///
/// The result is `code_end` and the length of that list, in four bytes each, then the list, then all else.
fn split_locals(module: &[u8], code_end: usize) -> Vec<u8> {
    let (mut locals, mut others) = (Vec::new(), Vec::new());
    let mut code = module[..code_end].iter().copied();
    while let Some(byte) = code.next() {
        others.push(byte);
        if LOCAL_OPCODES.contains(&byte) {
            locals.extend(code.next());
        }
    }
    let header = [code_end, locals.len()].map(|number| (number as u32).to_le_bytes());
    [header.as_flattened(), &locals, &others, &module[code_end..]].concat()
}

/// A section is its id, its length in LEB128, and its content.
fn code_end(module: &[u8]) -> Option<usize> {
    let mut rest = module.get(PREAMBLE_BYTES..)?;
    loop {
        let (&id, after) = rest.split_first()?;
        let (digits, after) = after.split_at(after.iter().position(|&digit| digit < 0x80)? + 1);
        let length = digits.iter().rev().fold(0, |length, &digit| length << 7 | usize::from(digit & 0x7F));
        rest = after.get(length..)?;
        if id == CODE_SECTION {
            return Some(module.len() - rest.len());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn locals_move_out_of_the_code_alone() {
        let module = b"\0asm\x01\0\0\0\x0A\x05\x20\x21\x22\x07\x0B\x0B\x02 a";
        assert_eq!(code_end(module), Some(15));
        assert_eq!(
            split_locals(module, 15),
            b"\x0F\0\0\0\x02\0\0\0\x21\x07\0asm\x01\0\0\0\x0A\x05\x20\x22\x0B\x0B\x02 a"
        );
        assert_eq!(code_end(&module[..12]), None);
    }
}
