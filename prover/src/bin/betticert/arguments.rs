//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use serde::{Deserialize, Serialize};

const AFTER_HELP: &str = "\
Example:
  echo 'x^4 + y^4 + z^4 + w^4' > k3.txt
  betticert prove k3.txt                    # writes k3.cert
  betticert-check k3.cert --input k3.txt

Exit codes: 0 every claim printed is proved; 1 the certificate is rejected; 2 bad usage, input or file;
3 no verdict within the limits. With several inputs, the lowest non-zero code among them.";

/// Certified smoothness, normal crossings, Betti and Hodge numbers of complex projective varieties.
#[derive(Parser)]
#[command(name = "betticert", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Read equations, write a certificate, check it and print what it proves
    #[command(after_help = AFTER_HELP)]
    Prove(Prove),
    /// Verify a certificate, and print its claims, its differential forms and its witnesses
    Show(Show),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Prove {
    /// Files of equations, or - for standard input. Several give one JSON line each, and imply --resume
    #[arg(value_name = "INPUT", required = true)]
    pub inputs: Vec<PathBuf>,
    /// Where to write the certificate [default: beside the input, ending in .cert]; with several inputs, a folder
    #[arg(short, long, value_name = "CERT")]
    pub output: Option<PathBuf>,
    /// Print the report, or the failure, as one JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub request: Request,
    /// Keep a valid certificate that is already there, if it proves what is asked
    #[arg(long)]
    pub resume: bool,
    /// Give up on an input after this long, with exit 3
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
}

// What a worker needs to know. A doc comment here would become the help of `prove`.
#[derive(Args, Clone, Serialize, Deserialize)]
pub struct Request {
    /// Take the ideal, scheme, list or polynomial of this name from the file
    #[arg(long, value_name = "NAME")]
    pub variety: Option<String>,
    /// Prove only the verdict, the dimension and the degree
    #[arg(long, conflicts_with_all = ["forms", "complement", "pole_order", "residues"])]
    pub smoothness_only: bool,
    /// Also certify a basis of residues for the primitive middle cohomology of a complete intersection
    #[arg(long)]
    pub residues: bool,
    /// Also certify a basis of de Rham cohomology, made of rational differential forms
    #[arg(long)]
    pub forms: bool,
    /// The pole order for --forms and --complement [default: the lowest certified one]
    #[arg(long, value_name = "S")]
    pub pole_order: Option<u16>,
    /// Also certify the cohomology of the variety minus these hyperplanes
    #[arg(long, value_name = "l0, l1, ...", allow_hyphen_values = true)]
    pub complement: Option<String>,
    /// Do not search for hyperplanes with normal crossings
    #[arg(long)]
    pub no_crossings: bool,
    /// Compute sheaf cohomology even for a complete intersection, as a cross-check
    #[arg(long)]
    pub general_route: bool,
    /// The latest certificate format to write; the first release checks only 1
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = clap::value_parser!(u64).range(1..=2))]
    pub format_version: u64,
    /// Fixes every random choice
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Number of threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Args)]
pub struct Show {
    /// A certificate file, or - for standard input
    #[arg(value_name = "CERT")]
    pub certificate: PathBuf,
    /// The language to write in
    #[arg(long, value_enum, default_value = "text")]
    pub format: betticert::Format,
    /// Work allowed for the check, in units of 10^9 [default: as for betticert-check]
    #[arg(long, value_name = "N")]
    pub max_work: Option<u64>,
    /// Size allowed for any one table of the check, in MiB
    #[arg(long, value_name = "MIB", default_value_t = betticert_check::Limits::default().memory >> 20)]
    pub max_memory: u64,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds")
}
