//! Shows a fixed set of files to a browser on this machine.
//! `cargo xtask serve` compiles this file too, so it imports nothing from Pleach.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};
use std::thread;

use tiny_http::{HTTPVersion, Header, Method, Request, Response, ResponseBox, Server};

const USUAL_PORT: u16 = 8080;

/// Takes the place of the page's service worker, which would outlive this server and show Pleach
/// for whatever uses the port next. It also removes one that an earlier visit left.
const NO_SERVICE_WORKER: &str = "\
addEventListener('install', () => skipWaiting());
addEventListener('activate', (event) => event.waitUntil(leave()));
async function leave() {
  for (const name of await caches.keys()) if (name.startsWith('pleach ')) await caches.delete(name);
  await registration.unregister();
}
";

pub enum Body {
    Bytes(Cow<'static, [u8]>),
    File(PathBuf),
}

impl Body {
    pub fn length(&self) -> io::Result<u64> {
        match self {
            Self::Bytes(bytes) => Ok(bytes.len() as u64),
            Self::File(path) => Ok(path.metadata()?.len()),
        }
    }

    fn response(&self) -> io::Result<ResponseBox> {
        let length = self.length()?;
        let reader: Box<dyn Read + Send> = match self {
            Self::Bytes(bytes) => Box::new(io::Cursor::new(bytes.clone())),
            Self::File(path) => Box::new(File::open(path)?.take(length)),
        };
        Ok(Response::new(200.into(), Vec::new(), reader, usize::try_from(length).ok(), None))
    }
}

/// All that is served. A request's path is only ever a key here, never a path on disk.
#[derive(Default)]
pub struct Site {
    pub routes: BTreeMap<String, Body>,
    /// The query that the bare address is sent on to.
    pub start: Option<&'static str>,
}

impl Site {
    /// Links and hidden files are no part of a page.
    pub fn add_folder(&mut self, folder: &Path, prefix: &str) -> io::Result<()> {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let route = format!("{prefix}/{}", entry.file_name().to_string_lossy());
            match entry.file_type()? {
                _ if route.contains("/.") => {}
                kind if kind.is_dir() => self.add_folder(&entry.path(), &route)?,
                kind if kind.is_file() => drop(self.routes.insert(route, Body::File(entry.path()))),
                _ => {}
            }
        }
        Ok(())
    }
}

/// Listens on loopback: at `port`, or else the usual port, or else any that is free.
pub fn listen(port: Option<u16>) -> io::Result<Server> {
    let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    let listener = port.map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind)?;
    Server::from_listener(listener, None).map_err(io::Error::other)
}

/// Prints the address, and answers until the program is stopped.
pub fn serve(server: &Server, mut site: Site) -> io::Result<()> {
    let stand_in = Body::Bytes(NO_SERVICE_WORKER.as_bytes().into());
    site.routes.insert("/service-worker.js".to_owned(), stand_in);
    let site = &site;
    writeln!(io::stdout(), "Pleach is at http://{}/ (Ctrl-C stops it)", server.server_addr())?;
    thread::scope(|scope| {
        loop {
            let request = server.recv()?;
            // A thread for each answer, so that a large model does not hold up the page's files.
            // An answer that breaks off, or finds no thread, is its client's to ask for again.
            let _ = thread::Builder::new().spawn_scoped(scope, move || answer(request, site));
        }
    })
}

fn answer(request: Request, site: &Site) -> io::Result<()> {
    let response = route(&request, site)
        .with_header(header("Cache-Control", "no-store"))
        .with_header(header("X-Content-Type-Options", "nosniff"))
        .with_header(header("Cross-Origin-Resource-Policy", "same-origin"));
    let omit_body = *request.method() == Method::Head;
    // An answer in HTTP/1.0 makes the browser close its connection. When several connections come
    // at once, tiny_http can leave one waiting until another has closed.
    let mut connection = request.into_writer();
    response.raw_print(&mut connection, HTTPVersion(1, 0), &[], omit_body, None)?;
    connection.flush()
}

fn route(request: &Request, site: &Site) -> ResponseBox {
    let status = |code: u16| Response::empty(code).boxed();
    let hosts: Vec<&Header> = request.headers().iter().filter(|h| h.field.equiv("Host")).collect();
    if !matches!(hosts[..], [host] if is_local(&host.value.as_str().to_lowercase())) {
        return status(403);
    }
    if !matches!(request.method(), Method::Get | Method::Head) {
        return status(405).with_header(header("Allow", "GET, HEAD"));
    }
    if let Some(query) = site.start.filter(|_| request.url() == "/") {
        return status(302).with_header(header("Location", &format!("/?{query}")));
    }
    let path = request.url().split('?').next().unwrap_or_default();
    let path = if path == "/" { "/index.html" } else { path };
    match site.routes.get(path).map(Body::response) {
        Some(Ok(found)) => found.with_header(header("Content-Type", media_type(path))),
        _ => status(404),
    }
}

/// Any other host name means that a web site has pointed its own name at this machine, to read
/// the user's files. Any port is accepted, so that a tunnel works.
fn is_local(host: &str) -> bool {
    let name = host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok());
    matches!(name.map_or(host, |(name, _)| name), "127.0.0.1" | "localhost" | "[::1]")
}

fn header(name: &str, value: &str) -> Header {
    Header::from_bytes(name, value).expect("our own headers are ASCII")
}

fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("json" | "webmanifest") => "application/json",
        Some("png") => "image/png",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    }
}
