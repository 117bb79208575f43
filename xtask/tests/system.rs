//! No task changes the system unasked. xtask runs here with only mock programs on its `PATH`, as
//! on a Debian machine that has no browser, and whose rustup cannot add the WebAssembly target.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

/// Each mock's name, and what it does after logging its arguments.
const MOCKS: [(&str, &str); 8] = [
    ("cargo", ""),
    ("id", "echo 1000"),
    ("sudo", ""),
    ("rustup", "exit 1"),
    ("rustc", r#"echo "$HOME/lib""#),
    ("dpkg-query", r#"case "$3" in libc6|libstd-rust-web-dev) echo installed;; *) exit 1;; esac"#),
    (
        "apt-get",
        r#"case "$*" in
        *--simulate*) printf 'Inst %s (1 Debian)\n' libc6 libllvm22 libstd-rust-web-dev rustc-web;;
        *download*) : > rustc-web.deb;;
        esac"#,
    ),
    ("dpkg-deb", r#"/bin/mkdir -p "$3/usr/bin" && /bin/cp "$HOME/bin/cargo" "$3/usr/bin""#),
];

struct Outcome {
    messages: String,
    /// The command lines that xtask ran, with `~` for the mock machine's folder.
    commands: Vec<String>,
}

impl Outcome {
    fn runs_of(&self, program: &str) -> Vec<&str> {
        let start = format!("~/bin/{program} ");
        self.commands.iter().filter_map(|line| line.strip_prefix(&start)).collect()
    }
}

fn xtask(arguments: &str) -> Outcome {
    let home = Path::new(env!("CARGO_TARGET_TMPDIR")).join(arguments.replace(' ', ""));
    fs::remove_dir_all(&home).ok();
    fs::create_dir_all(home.join("bin")).unwrap();
    for (name, script) in MOCKS.into_iter().chain([("rust-lld", "")]) {
        let path = home.join("bin").join(name);
        fs::write(&path, format!("#!/bin/sh\necho \"$0 $*\" >> \"$HOME/log\"\n{script}\n"))
            .unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
    }
    let mut xtask = Command::new(env!("CARGO_BIN_EXE_xtask"));
    xtask.args(arguments.split(' ')).env_clear().env("PATH", home.join("bin")).env("HOME", &home);
    let output = xtask.env("CARGO_TARGET_DIR", home.join("target")).output().unwrap();
    let log = fs::read_to_string(home.join("log")).unwrap().replace(home.to_str().unwrap(), "~");
    Outcome {
        messages: String::from_utf8(output.stderr).unwrap(),
        commands: log.lines().map(str::to_owned).collect(),
    }
}

#[test]
fn debians_compiler_is_unpacked_under_target_and_not_installed() {
    let outcome = xtask("build");
    let private = "-qq --config-file ~/target/debian/rust.partial/apt.conf";
    let expected = [
        format!("{private} update"),
        format!(
            "{private} --simulate --no-install-recommends install rustc-web cargo-web rust-web-src"
        ),
        format!("{private} download libllvm22 libstd-rust-web-dev rustc-web"),
    ];
    assert_eq!(outcome.runs_of("apt-get"), expected);
    assert_eq!(outcome.runs_of("sudo"), [""; 0]);
    let last = outcome.commands.last().unwrap();
    assert!(last.starts_with("~/target/debian/rust/usr/bin/cargo -Zbuild-std"), "{last}");
}

#[test]
fn a_missing_browser_is_named_and_not_installed() {
    for task in ["test", "browser", "npm", "pictures"] {
        let outcome = xtask(task);
        assert!(outcome.messages.contains("add --install-browsers"), "{}", outcome.messages);
        assert_eq!([outcome.runs_of("apt-get"), outcome.runs_of("sudo")].concat(), [""; 0]);
    }
}

#[test]
fn browsers_are_installed_on_request_and_nothing_may_be_removed() {
    let outcome = xtask("test --install-browsers");
    let update = "--non-interactive apt-get -qq update";
    let install = "--non-interactive apt-get -qq install --yes --no-remove --no-install-recommends";
    let chromium = format!("{install} chromium fonts-dejavu-core");
    let firefox = format!("{install} firefox-esr");
    assert_eq!(outcome.runs_of("sudo"), [update, &chromium, update, &firefox]);
}
