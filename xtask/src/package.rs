//! The crate that carries the built page, and the test of both ways to install Pleach.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{self, Child, Command, Stdio};
use std::{env, io};

use anyhow::{Context, Result, ensure};
use flate2::read::GzDecoder;

use crate::folders::{clear, root, target};
use crate::shell::{cargo, output, run};
use crate::site;
use crate::wasm::Profile;

const NAME: &str = concat!("pleach-", env!("CARGO_PKG_VERSION"));

/// Returns the `.crate` file. The page is added to an unpacked copy of the plain crate, so that no
/// built file enters the checkout. `cargo publish` works in that copy.
pub fn build_crate(profile: Profile) -> Result<PathBuf> {
    let copy = unpack(&cargo_package(&root())?, &target().join("crate"))?;
    // Cargo writes these two itself, and refuses to package them.
    for reserved in ["Cargo.toml.orig", ".cargo_vcs_info.json"] {
        fs::remove_file(copy.join(reserved)).ok();
    }
    // The copy lies inside the checkout, but is no member of the checkout's workspace.
    writeln!(File::options().append(true).open(copy.join("Cargo.toml"))?, "\n[workspace]")?;
    site::build_into(&copy.join("page"), profile)?;
    let archive = cargo_package(&copy)?;
    eprintln!("The crate is {}, made from {}", archive.display(), copy.display());
    Ok(archive)
}

fn cargo_package(folder: &Path) -> Result<PathBuf> {
    let mut cargo = cargo();
    cargo.current_dir(folder).args(["package", "--package", "pleach", "--quiet"]);
    run(cargo.args(["--no-verify", "--allow-dirty", "--target-dir"]).arg(target()))?;
    Ok(target().join("package").join(format!("{NAME}.crate")))
}

/// Replaces what `folder` holds by the crate's own folder, and returns the latter.
fn unpack(archive: &Path, folder: &Path) -> Result<PathBuf> {
    clear(folder)?;
    let mut archive = tar::Archive::new(GzDecoder::new(File::open(archive)?));
    // A crate's files are dated long ago, so Cargo would take an earlier build for fresh.
    archive.set_preserve_mtime(false);
    archive.unpack(folder)?;
    Ok(folder.join(NAME))
}

/// Installs the crate outside the checkout, and tries the program. `Release` also installs the
/// last commit by `--git`.
pub fn test_installs(profile: Profile) -> Result<()> {
    let outside = env::temp_dir().join(format!("pleach-install-{}", process::id()));
    let mut from_crate = cargo_install();
    from_crate.arg("--path").arg(unpack(&build_crate(profile)?, &outside)?);
    from_crate.arg("--target-dir").arg(target().join("install"));
    if profile == Profile::Development {
        from_crate.args(["--debug", "--config", "profile.dev.opt-level=0"]);
    }
    let mut outcome = install_and_try(from_crate, &outside.join("from-crate"));
    if outcome.is_ok() && profile == Profile::Release {
        let mut from_git = cargo_install();
        from_git.arg("--git").arg(format!("file://{}", root().display())).arg("pleach");
        outcome = install_and_try(from_git, &outside.join("from-git"));
    }
    fs::remove_dir_all(&outside)?;
    outcome
}

fn cargo_install() -> Command {
    let mut cargo = cargo();
    cargo.current_dir(env::temp_dir()).env_remove("CARGO_TARGET_DIR").env_remove("PLEACH_PAGE");
    cargo.args(["install", "--locked"]);
    cargo
}

fn install_and_try(mut install: Command, folder: &Path) -> Result<()> {
    run(install.arg("--root").arg(folder))?;
    let pleach = || {
        let mut pleach = Command::new(folder.join("bin/pleach"));
        pleach.current_dir(folder);
        pleach
    };
    let translation = output(pleach().args(["decode", "--example", "turkish"]))?;
    let expected = "the small child gave the old book to the teacher";
    ensure!(translation == expected, "the example came out as `{translation}`");

    let mut server = pleach().args(["serve", "--port", "0"]).stdout(Stdio::piped()).spawn()?;
    let outcome = fetch_page(&mut server);
    server.kill().and_then(|()| server.wait())?;
    outcome?;
    eprintln!("{} decodes an example and serves the page", folder.join("bin/pleach").display());
    Ok(())
}

fn fetch_page(server: &mut Child) -> Result<()> {
    let mut greeting = String::new();
    BufReader::new(server.stdout.take().context("no pipe")?).read_line(&mut greeting)?;
    let address = greeting.split('/').nth(2).context("`pleach serve` printed no address")?;
    ensure!(fetch(address, "/")?.starts_with(b"<!doctype html>"), "index.html is not served");
    for program in site::PROGRAMS {
        let route = format!("/{program}_bg.wasm");
        ensure!(fetch(address, &route)?.starts_with(b"\0asm"), "{route} is not served");
    }
    Ok(())
}

/// The body of the server's answer.
fn fetch(address: &str, route: &str) -> io::Result<Vec<u8>> {
    let mut connection = TcpStream::connect(address)?;
    write!(connection, "GET {route} HTTP/1.0\r\nHost: {address}\r\n\r\n")?;
    let mut answer = Vec::new();
    connection.read_to_end(&mut answer)?;
    let head = answer.windows(4).position(|bytes| bytes == b"\r\n\r\n");
    Ok(answer.split_off(head.map_or(answer.len(), |length| length + 4)))
}
