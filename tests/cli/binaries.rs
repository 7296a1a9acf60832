//! The program that a bundle carries: which are refused, and how the others are tried.

use crate::support::*;

pub const RELEASE_FILE: &str = "nerode-x86_64-unknown-linux-musl.zip";

/// The header of a static program for Linux on x86-64, with nothing to run.
pub fn stub() -> Vec<u8> {
    let mut header = b"\x7fELF\x02\x01\x01".to_vec();
    header.resize(64, 0);
    // The type, the processor, the version, and the sizes of this header and of a segment's.
    for (at, byte) in [(16, 2), (18, 62), (20, 1), (52, 64), (54, 56)] {
        header[at] = byte;
    }
    header
}

fn stub_with(at: usize, byte: u8) -> Vec<u8> {
    let mut header = stub();
    header[at] = byte;
    header
}

fn course() -> Folder {
    Folder::course(&[("q", ENDS_IN_A), ("q/b", &format!("points = 2.5\nanswer = 'pda'\n{ENDS_IN_A}"))])
}

fn pack(course: &Folder, platform: &str, binary: &[u8]) -> Output {
    course.write("program", binary).run(&["pack", "--for", platform, "--out", "out", "--binary", "program"])
}

fn assert_refused(binary: &[u8], reason: &str) {
    let course = course();
    for platform in ["gradescope", "prairielearn"] {
        let Output { status, stdout, stderr } = pack(&course, platform, binary);
        assert_eq!((status, stdout.as_str(), course.path("out").exists()), (2, "", false), "{reason}");
        assert!(stderr.starts_with("error[binary]") && stderr.contains(reason), "{stderr}");
        assert!(stderr.find(RELEASE_FILE).unwrap() < stderr.find("cargo build").unwrap());
    }
}

#[test]
fn what_is_no_program_for_the_platform_is_refused() {
    let cases = [
        (format!("MZ{:0200}", 0).into_bytes(), "`program` is a program for Windows"),
        (b"\xcf\xfa\xed\xfe\x0c\0\0\x01".to_vec(), "for macOS"),
        (b"\xca\xfe\xba\xbe\0\0\0\x02".to_vec(), "for macOS"),
        (stub_with(18, 183), "for ARM"),
        (stub_with(18, 243), "for another processor"),
        (stub_with(7, 9), "for another system"),
        (stub_with(4, 1), "32-bit"),
        (stub_with(16, 1), "a library or a part"),
        (stub_with(16, 3), "a library or a part"),
        (stub()[..40].to_vec(), "cut short"),
        (Vec::new(), "is empty"),
        (b"#!/bin/sh\n".to_vec(), "is a script"),
        (b"Not Found".to_vec(), "is not a program"),
        (zip(&[("nerode.exe", "MZ")]), "the program in `program` is a program for Windows"),
        (zip(&[("nerode-0.1.0/Cargo.toml", "")]), "no file `nerode`"),
        (zip(&[("nerode", stub())])[..60].to_vec(), "cut short"),
    ];
    for (binary, reason) in cases {
        assert_refused(&binary, reason);
    }
}

#[test]
fn a_releases_zip_is_unpacked_and_a_program_that_cannot_start_here_is_said_to_be_untried() {
    let course = course();
    let packed = pack(&course, "prairielearn", &zip(&[("nerode", stub())]));
    assert_eq!(packed.status, 0);
    assert_eq!(std::fs::read(course.path("out/serverFilesCourse/nerode/nerode")).unwrap(), stub());
    assert!(packed.stdout.ends_with("a maximum score of 12.5. Its program and scripts were not tried.\n"));
    assert!(packed.stderr.contains("were not run, since") && !packed.stderr.contains("dynamically"));
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod on_a_machine_like_the_platforms {
    use std::os::unix::fs::PermissionsExt;

    use object::read::elf::ElfFile64;
    use object::{Endianness, Object, ObjectSymbol};

    use super::*;

    #[test]
    fn a_cut_download_and_another_program_are_refused() {
        let other = std::fs::read("/usr/bin/env").unwrap();
        assert_refused(&other, "is not Nerode");
        assert_refused(&other[..other.len() / 2], "cut short");
        assert_refused(&other[..other.len() - 1], "cut short");
    }

    #[test]
    fn the_bundle_is_run_before_it_is_written() {
        for platform in ["gradescope", "prairielearn"] {
            let packed = course().run(&["pack", "--for", platform, "--out", "out"]);
            assert_eq!(packed.status, 0, "{}", packed.stderr);
            assert!(packed.stdout.ends_with("score of 12.5. Its program and scripts graded a trial submission.\n"));
            let is_dynamic = !cfg!(target_feature = "crt-static");
            assert_eq!(packed.stderr.contains("is linked dynamically, so it needs an image with glibc 2."), is_dynamic);
        }
    }

    /// `std::process::Command` brings this import. Where glibc has it, from 2.39 on, the build then needs that glibc.
    #[test]
    fn a_build_on_a_new_system_still_suits_the_default_image() {
        let bytes = std::fs::read(env!("CARGO_BIN_EXE_nerode")).unwrap();
        let program = ElfFile64::<Endianness>::parse(&*bytes).unwrap();
        assert!(program.dynamic_symbols().all(|symbol| symbol.name() != Ok("pidfd_spawnp")));
    }

    /// Packs on a machine whose `bash` is this script, or which has none.
    fn pack_with_shell(course: &Folder, platform: &str, shell: Option<&str>) -> Output {
        if let Some(shell) = shell {
            course.write("bin/bash", format!("#!/bin/sh\n[ $1 = --version ] && exit\n{shell}"));
            std::fs::set_permissions(course.path("bin/bash"), PermissionsExt::from_mode(0o755)).unwrap();
        }
        let arguments = ["pack", "--for", platform, "--out", "out"];
        finish(command(&course.path(""), &arguments).env("PATH", course.path("bin")), "")
    }

    #[test]
    fn a_bundle_that_fails_its_trial_is_not_written() {
        let too_few = r#"/bin/mkdir -p results
            echo '{"score": 0.0, "tests": [{"max_score": 10.0, "max_points": 10.0}]}' >results/results.json"#;
        let cases = [
            ("gradescope", "echo broken >&2; exit 1", "`source/setup.sh` fails: broken"),
            ("gradescope", "exit 0", "`source/run_autograder` grades nothing"),
            ("gradescope", too_few, "does not grade out of the course's points"),
            ("prairielearn", too_few, "`questions/q-b/tests/run.sh` does not grade out of its exercise's points"),
        ];
        for (platform, shell, fault) in cases {
            let course = course();
            let packed = pack_with_shell(&course, platform, Some(shell));
            assert_eq!((packed.status, course.path("out").exists()), (2, false), "{fault}");
            assert!(packed.stderr.contains(fault), "{}", packed.stderr);
        }
    }

    #[test]
    fn without_bash_the_scripts_are_said_to_be_untried() {
        let packed = pack_with_shell(&course(), "prairielearn", None);
        assert!(packed.status == 0 && packed.stdout.contains("were not tried") && packed.stderr.contains("no `bash`"));
    }
}
