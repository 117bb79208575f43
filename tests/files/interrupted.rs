//! What a killed command leaves behind.

use std::fs::{self, File};

use fs4::FileExt;

use crate::Folder;

fn hidden_files(folder: &Folder) -> Vec<String> {
    let names = fs::read_dir(&folder.0).unwrap().map(|entry| entry.unwrap().file_name());
    let mut names: Vec<String> = names.map(|name| name.into_string().unwrap()).collect();
    names.retain(|name| name.starts_with('.'));
    names.sort();
    names
}

#[test]
fn the_next_run_removes_a_killed_run_s_temporary_files() {
    let text = |name: &str| -> String {
        let word = |number: usize| format!("{name}{} ", number * number % 1009);
        (0..3000).map(|line| (line..line + 12).map(word).collect::<String>() + "\n").collect()
    };
    let links = (0..12).map(|word| format!("{word}-{word} ")).collect::<String>() + "\n";
    let folder =
        Folder::with(&[("de", &text("d")), ("en", &text("e")), ("links", &links.repeat(3000))]);
    let arguments = "train --source de --target en --alignments links --threads 1 --out .";
    let mut command = crate::common::pleach();
    let mut child = command.current_dir(&folder.0).args(arguments.split(' ')).spawn().unwrap();
    while hidden_files(&folder).is_empty() {
        assert_eq!(child.try_wait().unwrap(), None, "training ended before it could be killed");
        std::thread::yield_now();
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(!hidden_files(&folder).is_empty());

    folder.run("pack --phrase-table table --out packed");
    assert_eq!(hidden_files(&folder), [""; 0]);
}

#[test]
fn a_running_command_s_file_and_the_user_s_files_stay() {
    let names = [".pleach-backup", ".pleach-in-use.partial"];
    let folder = Folder::with(&names.map(|name| (name, "text")));
    let in_use = File::open(folder.0.path().join(names[1])).unwrap();
    FileExt::lock(&in_use).unwrap();
    folder.run("pack --phrase-table table --out packed");
    assert_eq!(hidden_files(&folder), names);
}
