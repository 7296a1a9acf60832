//! The program that a bundle carries, judged by its bytes alone, so that any laptop can tell.

use std::io::{Cursor, Read};

use object::read::elf::{FileHeader, ProgramHeader};
use object::{Endianness, elf};

use crate::model::{Code, Diagnostic};

type Header = elf::FileHeader64<Endianness>;

pub const RELEASE_FILE: &str = "nerode-x86_64-unknown-linux-musl.zip";
pub const STATIC_BUILD: &str =
    "RUSTFLAGS=\"-C target-feature=+crt-static\" cargo build --release --target x86_64-unknown-linux-gnu";

/// That of Ubuntu 22.04, which is the default image on both platforms.
const DEFAULT_GLIBC: Glibc = (2, 35);
/// Far above any build of Nerode, and far below what a zip can unpack to.
const MOST_BYTES: u64 = 512 << 20;
const DAMAGED: &str = "is cut short or damaged";

/// A major and a minor version.
type Glibc = (u32, u32);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Linking {
    Static,
    /// With the oldest glibc that will do, if the program says.
    Dynamic(Option<Glibc>),
}

/// A program for Linux on x86-64.
pub struct Binary {
    /// What messages call it.
    pub name: String,
    pub bytes: Vec<u8>,
    linking: Linking,
}

impl Binary {
    /// `bytes` is the program, or a release's zip of it.
    pub fn new(name: String, bytes: Vec<u8>) -> Result<Self, Diagnostic> {
        if !bytes.starts_with(b"PK") {
            return Self::unzipped(name, bytes);
        }
        match unzip(&bytes) {
            Ok(program) => Self::unzipped(format!("the program in {name}"), program),
            Err(reason) => Err(unfit(&name, reason)),
        }
    }

    fn unzipped(name: String, bytes: Vec<u8>) -> Result<Self, Diagnostic> {
        let linking = inspect(&bytes).map_err(|reason| unfit(&name, reason))?;
        Ok(Self { name, bytes, linking })
    }

    pub fn is_dynamic(&self) -> bool {
        self.linking != Linking::Static
    }

    /// Only a static program is sure to run in any image.
    pub fn warning(&self) -> Option<Diagnostic> {
        let Linking::Dynamic(glibc) = self.linking else { return None };
        let consequence = match glibc {
            None => "may not run on the platform's image".to_owned(),
            Some(needed @ (major, minor)) => {
                let verdict = if needed <= DEFAULT_GLIBC { "has that" } else { "is too old, and will not run it" };
                format!("needs an image with glibc {major}.{minor} or later; the default, Ubuntu 22.04, {verdict}")
            }
        };
        let message = format!("{} is linked dynamically, so it {consequence}", self.name);
        Some(Diagnostic::warning(Code::Binary, message).help(where_to_get_one()))
    }
}

pub fn where_to_get_one() -> String {
    format!(
        "download `{RELEASE_FILE}` from Nerode's releases, and pass it with `--binary`; \
         or, on Linux, in Nerode's source, run `{STATIC_BUILD}`, and pass the result"
    )
}

fn unfit(name: &str, reason: &str) -> Diagnostic {
    let message = format!("{name} {reason}, but the platform needs Nerode for Linux on x86-64");
    Diagnostic::error(Code::Binary, message).help(where_to_get_one())
}

fn unzip(bytes: &[u8]) -> Result<Vec<u8>, &'static str> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| DAMAGED)?;
    let found = archive.index_for_name("nerode").or(archive.index_for_name("nerode.exe"));
    let index = found.ok_or("is a zip with no file `nerode` at its top")?;
    let entry = archive.by_index(index).map_err(|_| DAMAGED)?;
    let mut program = Vec::new();
    entry.take(MOST_BYTES).read_to_end(&mut program).map_err(|_| DAMAGED)?;
    Ok(program)
}

/// How the program is linked; or else what the file is.
fn inspect(bytes: &[u8]) -> Result<Linking, &'static str> {
    match bytes {
        [] => Err("is empty"),
        [0x7f, b'E', b'L', b'F', 1, ..] => Err("is a 32-bit program"),
        [0x7f, b'E', b'L', b'F', ..] => inspect_elf(bytes),
        [b'M', b'Z', ..] => Err("is a program for Windows"),
        [0xce | 0xcf, 0xfa, 0xed, 0xfe, ..] | [0xca, 0xfe, 0xba, 0xbe | 0xbf, ..] => Err("is a program for macOS"),
        [b'#', b'!', ..] => Err("is a script"),
        _ => Err("is not a program"),
    }
}

fn inspect_elf(bytes: &[u8]) -> Result<Linking, &'static str> {
    let header = Header::parse(bytes).map_err(|_| DAMAGED)?;
    let endian = header.endian().map_err(|_| DAMAGED)?;
    match header.e_machine(endian) {
        elf::EM_X86_64 => {}
        elf::EM_AARCH64 => return Err("is a program for ARM"),
        _ => return Err("is a program for another processor"),
    }
    if ![elf::ELFOSABI_SYSV, elf::ELFOSABI_LINUX].contains(&header.e_ident().os_abi) {
        return Err("is a program for another system");
    }
    let is_library = header.e_type(endian) == elf::ET_DYN && header.e_entry(endian) == 0;
    if is_library || ![elf::ET_EXEC, elf::ET_DYN].contains(&header.e_type(endian)) {
        return Err("is a library or a part of a program");
    }

    // Linkers put the table of sections last, so a download that stopped early lacks it.
    header.section_headers(endian, bytes).map_err(|_| DAMAGED)?;
    let segments = header.program_headers(endian, bytes).map_err(|_| DAMAGED)?;
    if segments.iter().any(|segment| segment.data(endian, bytes).is_err()) {
        return Err(DAMAGED);
    }
    if segments.iter().all(|segment| segment.p_type(endian) != elf::PT_INTERP) {
        return Ok(Linking::Static);
    }
    Ok(Linking::Dynamic(needed_glibc(header, endian, bytes)))
}

/// The newest of the versions of glibc that the loader will insist on.
fn needed_glibc(header: &Header, endian: Endianness, bytes: &[u8]) -> Option<Glibc> {
    let sections = header.sections(endian, bytes).ok()?;
    let (mut libraries, names) = sections.gnu_verneed(endian, bytes).ok()??;
    let names = sections.strings(endian, bytes, names).ok()?;
    let mut newest = None;
    while let Some((_, mut versions)) = libraries.next().ok()? {
        while let Some(version) = versions.next().ok()? {
            if !version.vna_flags.get(endian).contains(elf::VER_FLG_WEAK) {
                newest = newest.max(glibc_version(version.name(endian, names).ok()?));
            }
        }
    }
    newest
}

/// Reads a name such as `GLIBC_2.2.5`.
fn glibc_version(name: &[u8]) -> Option<Glibc> {
    let mut numbers = str::from_utf8(name).ok()?.strip_prefix("GLIBC_")?.split('.');
    Some((numbers.next()?.parse().ok()?, numbers.next()?.parse().ok()?))
}
