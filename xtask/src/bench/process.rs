//! Measures other programs from outside, so that ours and the peers are measured alike.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use nix::{time::clock_getcpuclockid, unistd::Pid};

/// Each timing is the median of this many runs.
pub const ROUNDS: usize = 5;

/// What a program printed, and the seconds that it took.
pub struct Run {
    pub output: String,
    pub cpu: f64,
    pub wall: f64,
}

/// Runs a program to its end. The CPU time includes that of the programs it starts.
pub fn finish(command: &mut Command) -> Result<Run> {
    let children = || -> Result<f64> {
        let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
        Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6)
    };
    let (before, start) = (children()?, Instant::now());
    let result = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let (cpu, wall) = (children()? - before, start.elapsed().as_secs_f64());
    ensure!(result.status.success(), "{command:?} failed:\n{}", last_lines(&result.stderr));
    Ok(Run { output: String::from_utf8_lossy(&result.stdout).into_owned(), cpu, wall })
}

/// A running program that answers its input a line at a time. Its first answer shows that its
/// model is loaded, so the times of later answers leave loading out.
pub struct Server {
    name: String,
    child: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    messages: Option<JoinHandle<Vec<u8>>>,
    /// CPU seconds from its start to its first answer.
    pub loading: f64,
}

impl Server {
    /// `greeting` is the least input that gets one line in answer.
    pub fn start(command: &mut Command, greeting: &str) -> Result<Self> {
        let name = format!("{command:?}");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().with_context(|| format!("cannot run {name}"))?;
        let pipes = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (Some(input), Some(output), Some(mut errors)) = pipes else { bail!("no pipes") };
        let messages = Some(thread::spawn(move || {
            let mut bytes = Vec::new();
            errors.read_to_end(&mut bytes).ok();
            bytes
        }));
        let output = BufReader::new(output);
        let mut server = Self { name, child, input, output, messages, loading: 0.0 };
        server.ask(greeting, 1)?;
        server.loading = server.cpu()?;
        Ok(server)
    }

    /// Sends `input`, and waits for `lines` lines of output.
    pub fn ask(&mut self, input: &str, lines: usize) -> Result<Run> {
        let (before, start) = (self.cpu()?, Instant::now());
        let mut output = String::new();
        let answered = thread::scope(|scope| {
            scope.spawn(|| self.input.write_all(input.as_bytes()));
            (0..lines).all(|_| self.output.read_line(&mut output).is_ok_and(|bytes| bytes > 0))
        });
        if !answered {
            let messages = self.messages.take().and_then(|reader| reader.join().ok());
            bail!("{} stopped:\n{}", self.name, last_lines(&messages.unwrap_or_default()));
        }
        Ok(Run { output, cpu: self.cpu()? - before, wall: start.elapsed().as_secs_f64() })
    }

    /// The program's peak resident memory, in MiB.
    pub fn peak_memory(&self) -> Result<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.child.id()))?;
        Ok(number_after(&status, "VmHWM:")? / 1024.0)
    }

    fn cpu(&self) -> Result<f64> {
        let clock = clock_getcpuclockid(Pid::from_raw(self.child.id().try_into()?))?;
        Ok(Duration::from(clock.now()?).as_secs_f64())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}

/// Measures each contestant in turn, [`ROUNDS`] times over, so that a slow spell of the machine
/// falls on every contestant. Returns each contestant's median.
pub fn in_turns<T>(
    contestants: &mut [T],
    mut measure: impl FnMut(&mut T) -> Result<f64>,
) -> Result<Vec<f64>> {
    let mut samples = vec![Vec::new(); contestants.len()];
    for _ in 0..ROUNDS {
        for (contestant, samples) in contestants.iter_mut().zip(&mut samples) {
            samples.push(measure(contestant)?);
        }
    }
    let median =
        |mut samples: Vec<f64>| *samples.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1;
    Ok(samples.into_iter().map(median).collect())
}

pub fn number_after(text: &str, label: &str) -> Result<f64> {
    let number = text.split_once(label).and_then(|(_, rest)| rest.split_whitespace().next());
    number.and_then(|number| number.parse().ok()).with_context(|| format!("no `{label}` in {text}"))
}

fn last_lines(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes);
    let lines: Vec<&str> = text.lines().collect();
    lines[lines.len().saturating_sub(10)..].join("\n")
}
