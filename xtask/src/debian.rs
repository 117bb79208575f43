//! Debian's packages: unpacked into a folder, or installed when the user asks. Nothing is removed.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::folders::{clear, files};
use crate::shell::{find_on_path, output, run};

pub fn is_installed(package: &str) -> bool {
    let mut query = Command::new("dpkg-query");
    let status = query.args(["--show", "--showformat=${db:Status-Status} ", package]).output();
    status.is_ok_and(|status| status.stdout.starts_with(b"installed"))
}

/// Downloads `packages` and their dependencies, less those for which `skip` holds, and unpacks
/// them so that `folder` stands for `/`. This needs no root, and writes only beside `folder`.
pub fn unpack(packages: &[&str], skip: impl Fn(&str) -> bool, folder: &Path) -> Result<()> {
    ensure!(find_on_path("apt-get").is_some(), "there is no apt-get to fetch Debian's with");
    eprintln!("Unpacking Debian's {} into {}", packages.join(", "), folder.display());
    let work = folder.with_extension("partial");
    let (downloads, unpacked) = (work.join("downloads"), work.join("unpacked"));
    for folder in [&work, &work.join("lists/partial"), &downloads, &unpacked] {
        clear(folder)?;
    }
    let config = work.join("apt.conf");
    fs::write(&config, private_apt_config(&work))?;
    let apt = || {
        let mut apt = Command::new("apt-get");
        apt.current_dir(&downloads).arg("-qq").arg("--config-file").arg(&config);
        apt
    };
    run(apt().arg("update"))?;
    // The plan has a line "Inst NAME (VERSION ...)" for each package that is needed.
    let plan =
        output(apt().args(["--simulate", "--no-install-recommends", "install"]).args(packages))?;
    let needed = plan.lines().filter_map(|line| line.strip_prefix("Inst ")?.split(' ').next());
    run(apt().arg("download").args(needed.filter(|package| !skip(package))))?;
    for archive in files(&downloads)? {
        run(Command::new("dpkg-deb").arg("--extract").arg(archive).arg(&unpacked))?;
    }
    // `folder` appears whole or not at all, so an interrupted run starts again.
    fs::rename(&unpacked, folder)?;
    Ok(fs::remove_dir_all(&work)?)
}

/// Gives apt lists of its own in `work`, and an empty record of installed packages, so that none
/// can conflict. The hooks are cleared because they write to the system's caches.
fn private_apt_config(work: &Path) -> String {
    let work = work.display();
    format!(
        r#"Dir::State::Lists "{work}/lists";
Dir::State::status "/dev/null";
Dir::Cache "{work}";
APT::Sandbox::User "root";
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
"#
    )
}

/// Installs `packages` on the system. It never asks for a password, and stops if apt would have
/// to remove a package.
pub fn install(packages: &[&str]) -> Result<()> {
    let names = packages.join(" ");
    ensure!(find_on_path("apt-get").is_some(), "there is no apt-get to install {names} with");
    eprintln!("Installing the Debian packages {names}");
    let is_root = output(Command::new("id").arg("-u"))? == "0";
    let apt = || {
        let mut apt = Command::new(if is_root { "apt-get" } else { "sudo" });
        if !is_root {
            apt.args(["--non-interactive", "apt-get"]);
        }
        apt.env("DEBIAN_FRONTEND", "noninteractive").arg("-qq");
        apt
    };
    let install = ["install", "--yes", "--no-remove", "--no-install-recommends"];
    run(apt().arg("update"))
        .and_then(|()| run(apt().args(install).args(packages)))
        .with_context(|| format!("run `sudo apt-get install --no-remove {names}`, and try again"))
}
