//! The text of a file, in whatever encoding it was saved.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::defects::ENCODING_GUESSED;
use crate::finding::Findings;

/// The detector is slow, and no surer after this many bytes.
const SAMPLE_BYTES: usize = 64 << 10;

pub(super) fn decode<'a>(bytes: &'a [u8], findings: &mut Findings) -> Cow<'a, str> {
    if let Some(encoding) = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes)) {
        return encoding.decode(bytes).0;
    }
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let lines = || bytes.split_inclusive(|byte| matches!(byte, b'\r' | b'\n'));
    let legacy_lines = || lines().filter(|line| str::from_utf8(line).is_err());
    let sound: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    // A UTF-8 file to which another program added a few bytes keeps the rest of its text.
    let is_mostly_utf8 = sound > bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let encoding = if is_mostly_utf8 { WINDOWS_1252 } else { guess(legacy_lines()) };
    let legacy = |bytes: &'a [u8]| encoding.decode_without_bom_handling(bytes).0;
    let decode = |bytes: &'a [u8]| -> Cow<'a, str> {
        if is_mostly_utf8 {
            bytes
                .utf8_chunks()
                .flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())])
                .collect::<String>()
                .into()
        } else {
            legacy(bytes)
        }
    };
    let example = decode(legacy_lines().next().unwrap_or_default());
    let around = example.find(|c: char| !c.is_ascii()).unwrap_or(0).saturating_sub(20);
    let name = if is_mostly_utf8 { "UTF-8 mixed with windows-1252" } else { encoding.name() };
    findings.add_about(&ENCODING_GUESSED, "", example[around..].trim(), &[name]);
    decode(bytes)
}

/// Separators, digits and line ends have a zero byte in UTF-16, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(1_000);
    let is_zero =
        |side: usize| pairs().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count() * 4 > pairs().len();
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(side, _)| is_zero(side)).map(|(_, encoding)| encoding)
}

fn guess<'a>(lines: impl Iterator<Item = &'a [u8]>) -> &'static Encoding {
    let sample: Vec<u8> = lines.flatten().copied().take(SAMPLE_BYTES).collect();
    // The detector goes by letters. With only signs (€ £ ¥, dashes, quotes) it has nothing to go by.
    let is_sign = |at: usize| match sample[at] {
        0xa3 | 0xa5 => !sample.get(at + 1).is_some_and(u8::is_ascii_alphabetic),
        byte => matches!(byte, 0..=0x80 | 0x91..=0x97 | 0x99 | 0xa0 | 0xa9 | 0xae | 0xb0),
    };
    if (0..sample.len()).all(is_sign) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, false);
    detector.guess(None, Utf8Detection::Deny)
}
