//! `pleach data`, always against a server of the test's own.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::{Receiver, channel};

use pleach::train::data::TREEBANKS;

use crate::common::{self, Run};

/// Serves `answer(path)` on loopback, or 404. Gives its address, and the paths asked for.
fn serve(answer: impl Fn(&str) -> Option<Vec<u8>> + Send + 'static) -> (String, Receiver<String>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}", listener.local_addr().unwrap());
    let (log, requests) = channel();
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let lines = BufReader::new(&stream).lines().map_while(Result::ok);
            let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
            let path = head[0].split(' ').nth(1).unwrap();
            log.send(path.to_owned()).ok();
            let (status, body) = answer(path).map_or((404, Vec::new()), |body| (200, body));
            let head = format!("HTTP/1.0 {status} -\r\nContent-Length: {}\r\n\r\n", body.len());
            stream.write_all(&[head.as_bytes(), &body].concat()).ok();
        }
    });
    (address, requests)
}

fn data(names: &[&str], mirror: &str, out: &Path, local: Option<&Path>) -> Run {
    let mut command = common::pleach();
    command.arg("data").args(names).args(["--mirror", mirror, "--out"]).arg(out);
    command.env("no_proxy", "*").env("PLEACH_DATA", local.unwrap_or(Path::new("")));
    // A user's settings for curl, which would spoil every download if they were read.
    let home = tempfile::tempdir().unwrap();
    fs::write(home.path().join(".curlrc"), "--include\n").unwrap();
    common::run(command.env("CURL_HOME", home.path()), "")
}

fn has_curl() -> bool {
    let found = Command::new("curl").arg("--version").output().is_ok();
    if !found {
        // Unlike `eprintln!`, this gets past the test runner's capture.
        std::io::stderr().write_all(b"skipped a download test: curl is not installed\n").unwrap();
    }
    found
}

#[test]
fn every_treebank_is_downloaded_once_from_its_pinned_commit() {
    let Some(root) = common::data("").filter(|_| has_curl()) else { return };
    let served = root.clone();
    let (mirror, requests) = serve(move |path| {
        let [_, _, repository, commit, name] = path.split('/').collect::<Vec<_>>()[..] else {
            return None;
        };
        let treebank =
            TREEBANKS.iter().find(|t| (t.repository, t.commit) == (repository, commit))?;
        fs::read(served.join(treebank.folder()).join(name)).ok()
    });
    let out = tempfile::tempdir().unwrap();
    for expected_requests in [14, 0] {
        let run = data(&[], &mirror, out.path(), None);
        assert!(run.succeeded && run.stderr.contains("UD_Czech-PUD, CC BY-SA"), "{}", run.stderr);
        assert_eq!(requests.try_iter().count(), expected_requests);
    }
    let file = "ud/pud-ar/ar_pud-ud-test.conllu";
    assert!(fs::read(out.path().join(file)).unwrap() == fs::read(root.join(file)).unwrap());

    let copy = tempfile::tempdir().unwrap();
    assert!(data(&["pud"], &mirror, copy.path(), Some(out.path())).succeeded);
    assert!(copy.path().join(file).exists() && !copy.path().join("ud/atis-tr").exists());
    assert_eq!(requests.try_iter().count(), 0);
}

#[test]
fn a_missing_wrong_or_oversized_file_is_refused_and_not_kept() {
    if !has_curl() {
        return;
    }
    let cases = [
        (None, "404"),
        (None, "HTTPS_PROXY"),
        (Some(b"<html>".to_vec()), "checksum"),
        (Some(vec![b'x'; 4 << 20]), "checksum"),
    ];
    for (body, message) in cases {
        let (mirror, _requests) = serve(move |_| body.clone());
        let out = tempfile::tempdir().unwrap();
        let run = data(&["atis"], &mirror, out.path(), None);
        let error = run.stderr.lines().last().unwrap();
        assert!(!run.succeeded && error.contains(message) && error.contains(&mirror), "{error}");
        assert_eq!(fs::read_dir(out.path().join("ud/atis-tr")).unwrap().count(), 0);
    }
}

#[test]
fn the_sample_needs_no_server_and_an_edited_file_is_left_alone() {
    let (mirror, requests) = serve(|_| None);
    let out = tempfile::tempdir().unwrap();
    assert!(data(&["sample"], &mirror, out.path(), None).succeeded);
    let file = out.path().join("sample/dev.tr.conllu");
    assert_eq!(common::sentences(&file).len(), 50);
    fs::write(&file, "mine").unwrap();
    let run = data(&["sample"], &mirror, out.path(), None);
    assert!(!run.succeeded && run.stderr.contains("dev.tr.conllu: it differs"), "{}", run.stderr);
    assert_eq!(
        (fs::read_to_string(file).unwrap().as_str(), requests.try_iter().count()),
        ("mine", 0)
    );
}
