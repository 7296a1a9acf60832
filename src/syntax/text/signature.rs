//! Files that are no text, known by their first bytes.

const SIGNATURES: [(&[u8], &str); 12] = [
    (b"%PDF-", "a PDF"),
    (b"\x89PNG", "a picture"),
    (b"\xFF\xD8\xFF", "a photo"),
    (b"GIF87a", "a picture"),
    (b"GIF89a", "a picture"),
    (b"II*\0", "a picture"),
    (b"MM\0*", "a picture"),
    (b"{\\rtf", "a rich-text (RTF) document"),
    (b"\xD0\xCF\x11\xE0", "a Word or other Office document"),
    (b"\x1F\x8B", "a gzip archive"),
    (b"Rar!\x1A", "a RAR archive"),
    (b"7z\xBC\xAF", "a 7-Zip archive"),
];

const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// Office documents are zip archives, told apart by what their first entries have in them or in their names.
const ZIPPED_KINDS: [(&[u8], &str); 4] = [
    (b"word/", "a Word document"),
    (b"xl/", "an Excel workbook"),
    (b"ppt/", "a PowerPoint file"),
    (b"opendocument", "an OpenDocument file"),
];
/// How many bytes of an archive are searched for those.
const ZIP_HEAD: usize = 1 << 16;

/// What a file is, if its first bytes show that it is no text.
pub fn document_kind(bytes: &[u8]) -> Option<&'static str> {
    if bytes.starts_with(ZIP_SIGNATURE) {
        return Some(zipped_kind(bytes));
    }
    // These two have a length in the way. The first is the container of HEIC and AVIF.
    let is_iso_media = bytes.first() == Some(&0) && bytes.get(4..8) == Some(b"ftyp");
    let is_webp = bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"WEBP");
    if is_iso_media || is_webp {
        return Some("a photo");
    }
    let (_, kind) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature))?;
    Some(kind)
}

fn zipped_kind(bytes: &[u8]) -> &'static str {
    let head = &bytes[..bytes.len().min(ZIP_HEAD)];
    for (mark, kind) in ZIPPED_KINDS {
        if head.windows(mark.len()).any(|window| window == mark) {
            return kind;
        }
    }
    "a zip archive"
}
