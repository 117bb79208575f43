//! `pleach serve`, asked as a browser would ask it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use pleach::format::load::LooseFiles;
use pleach::settings::{OffsetRule, System};
use tempfile::TempDir;

use crate::common::{pleach, run};
use crate::{assert_says, fixture, fixture_text};

struct Server {
    child: Child,
    address: String,
    _page: TempDir,
}

impl Server {
    fn start(arguments: &str) -> Self {
        let page = tempfile::tempdir().unwrap();
        for name in ["index.html", "app.wasm", ".hidden"] {
            std::fs::write(page.path().join(name), name).unwrap();
        }
        let mut command = pleach();
        command.current_dir(fixture("")).args(["serve", "--port", "0", "--page"]).arg(page.path());
        let mut child =
            command.args(arguments.split_whitespace()).stdout(Stdio::piped()).spawn().unwrap();
        let line = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { child, address: line.split('/').nth(2).unwrap().to_owned(), _page: page }
    }

    /// The head and body of the answer.
    fn ask(&self, request: &str) -> (String, String) {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.write_all(format!("{request}\r\nConnection: close\r\n\r\n").as_bytes()).unwrap();
        let mut answer = String::new();
        stream.read_to_string(&mut answer).unwrap();
        let (head, body) = answer.split_once("\r\n\r\n").unwrap();
        (head.to_owned(), body.to_owned())
    }

    fn get(&self, path: &str) -> (String, String) {
        self.ask(&format!("GET {path} HTTP/1.1\r\nHost: {}", self.address))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

#[test]
fn the_page_gets_the_files_and_the_options() {
    let server =
        Server::start("--config moses.ini --system dep --offsets offsets --stack 7 input.conllu");
    assert_says(server.get("/").0, &[" 302 ", "Location: /?files"]);
    assert_eq!(server.get("/?files").1, "index.html");
    assert_says(server.get("/app.wasm").0, &["application/wasm"]);

    let index: serde_json::Value =
        serde_json::from_str(&server.get("/files/index.json").1).unwrap();
    let fetch = |file: &serde_json::Value| {
        let body = server.get(&format!("/{}", file["url"].as_str().unwrap())).1;
        (file["name"].as_str().unwrap().to_owned(), body)
    };
    let files: Vec<(String, String)> =
        index["files"].as_array().unwrap().iter().map(fetch).collect();
    assert!(files.contains(&("phrases".to_owned(), fixture_text("phrases"))));
    let dropped = LooseFiles::sort(&files).unwrap();
    let settings = dropped.config.settings(None).unwrap();
    assert_eq!(
        (dropped.config.system, settings.offsets, settings.stack),
        (Some(System::Dep), OffsetRule::Label, 7)
    );
    assert_eq!(settings.weights.get("LM0", 1).unwrap(), [1.5]);
    assert_eq!((dropped.sentences, dropped.warnings), (vec!["input.conllu".to_owned()], vec![]));
}

#[test]
fn raw_text_reaches_the_page_tokenised_and_a_treebank_as_it_is() {
    let text = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&text, "Der Hund, (die Maus)!\n\nja🙂\n").unwrap();
    let server = Server::start(&format!("--raw {}", text.path().display()));
    assert_eq!(server.get("/files/0").1, "Der Hund , ( die Maus ) !\n\nja 🙂\n");
    assert_eq!(Server::start("--raw input.conllu").get("/files/0").1, fixture_text("input.conllu"));
}

#[test]
fn nothing_else_is_served_and_only_to_this_machine() {
    let server = Server::start("input.txt");
    assert!(server.address.starts_with("127.0.0.1:"));
    assert_eq!(server.get("/files/0").1, fixture_text("input.txt"));
    for path in
        ["/labels", "/files/1", "/files/../labels", "/../main.rs", "/%2e%2e/main.rs", "/.hidden"]
    {
        assert_says(server.get(path).0, &[" 404 "]);
    }
    for host in [
        "",
        "\r\nHost: other.test",
        "\r\nHost: localhost.other.test",
        "\r\nHost: localhost\r\nHost: other.test",
    ] {
        let (head, body) = server.ask(&format!("GET /files/0 HTTP/1.1{host}"));
        assert_eq!((&head[9..12], body.as_str()), ("403", ""));
    }
    assert_says(server.ask("PUT /files/0 HTTP/1.1\r\nHost: localhost").0, &[" 405 "]);
    assert_says(server.ask("nonsense").0, &[" 400 "]);
    assert_eq!(server.ask("HEAD /files/0 HTTP/1.1\r\nHost: localhost:9").1, "");
}

/// A browser opens several connections at once, and keeps each open unless the answer is HTTP/1.0.
#[test]
fn a_burst_of_connections_is_answered_in_full() {
    let server = Server::start("");
    let mut streams: Vec<_> =
        (0..12).map(|_| TcpStream::connect(&server.address).unwrap()).collect();
    for stream in &mut streams {
        stream.write_all(b"GET /app.wasm HTTP/1.1\r\nHost: localhost\r\n\r\n").unwrap();
    }
    for stream in streams {
        let lines = BufReader::new(stream).lines().map(Result::unwrap);
        let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
        assert_says(head.join("\n"), &["HTTP/1.0 200", "Content-Length: 8", "no-store", "nosniff"]);
    }
}

#[test]
#[cfg(debug_assertions)]
fn without_a_page_it_says_what_is_missing() {
    // Outside Cargo's folder, where no built page lies beside it.
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let program = folder.path().join("pleach").with_extension(std::env::consts::EXE_EXTENSION);
    std::fs::hard_link(env!("CARGO_BIN_EXE_pleach"), &program).unwrap();
    let run = run(std::process::Command::new(program).args(["serve", "--port", "0"]), "");
    assert!(!run.succeeded);
    assert_says(run.stderr, &["has no page", "cargo xtask build"]);
}
