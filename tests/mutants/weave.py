"""Writes all the mutants of a Rust file into one copy of it, where a number chooses among them at run time."""

from dataclasses import dataclass, field
from typing import Any

import tree_sitter
import tree_sitter_rust

# The node that is copied for each kind of mutant. A guard is copied alone.
ENCLOSING = {
    "BinaryOperator": ("binary_expression", "compound_assignment_expr"),
    "UnaryOperator": ("unary_expression",),
    "FnValue": ("function_item",),
    "MatchArm": ("match_expression",),
    "StructField": ("struct_expression",),
}

# Appended to the crate's root. It also notes, once, each site that a process reaches.
SWITCH = """
pub(crate) fn chosen(site: usize) -> usize {
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
    static SEEN: [AtomicBool; 8192] = [const { AtomicBool::new(false) }; 8192];
    static CHOSEN: std::sync::LazyLock<usize> =
        std::sync::LazyLock::new(|| std::env::var("MUTANT").map_or(usize::MAX, |n| n.parse().unwrap()));
    if !SEEN[site].load(Relaxed) {
        SEEN[site].store(true, Relaxed);
        if let Some(path) = std::env::var_os("REACHED") {
            let mut file = std::fs::OpenOptions::new().append(true).open(path).unwrap();
            std::io::Write::write_all(&mut file, format!("{site}\\n").as_bytes()).unwrap();
        }
    }
    *CHOSEN
}
"""


@dataclass
class Site:
    start: int
    end: int
    is_block: bool
    # The text of the site under each mutant.
    variants: dict[int, bytes] = field(default_factory=dict)


def sites(source: bytes, mutants: dict[int, Any]) -> list[Site]:
    """`mutants` are entries of `cargo mutants --list --json`. A site comes before those inside it."""
    root = tree_sitter.Parser(tree_sitter.Language(tree_sitter_rust.language())).parse(source).root_node
    lines = source.decode().split("\n")

    def offset(place: dict[str, int]) -> int:
        before = [*lines[: place["line"] - 1], lines[place["line"] - 1][: place["column"] - 1]]
        return len("\n".join(before).encode())

    found: dict[tuple[int, int], Site] = {}
    for number, mutant in mutants.items():
        start, end, genre = offset(mutant["span"]["start"]), offset(mutant["span"]["end"]), mutant["genre"]
        node = root.descendant_for_byte_range(start, end)
        while node and genre in ENCLOSING and node.type not in ENCLOSING[genre]:
            node = node.parent
        # A new operator can bind differently, so the whole chain is copied.
        while node and node.parent and genre == "BinaryOperator" and node.parent.type == "binary_expression":
            node = node.parent
        node = node.child_by_field_name("body") if node and genre == "FnValue" else node
        assert node, mutant["name"]
        rest = source[end : node.end_byte].removeprefix(b"," if genre == "StructField" else b"")
        site = Site(node.start_byte, node.end_byte, node.type in ("block", "match_expression"))
        variant = source[site.start : start] + mutant["replacement"].encode() + rest
        found.setdefault((site.start, -site.end), site).variants[number] = variant
    return [found[key] for key in sorted(found)]


def weave(source: bytes, pending: list[Site], start: int, end: int) -> bytes:
    """The text from `start` to `end`, which uses up the sites there. Comments mark the code of each mutant."""
    text = b""
    while pending and pending[0].start < end:
        site = pending.pop(0)
        arms = b"".join(b"%d => {/*<%d*/ %b /*>*/}" % (n, n, variant) for n, variant in site.variants.items())
        numbers = "|".join(map(str, site.variants)).encode()
        # The original comes first, so that the compiler blames a mutant for a wrong type.
        original = b"_m if !matches!(_m, %b) => {%b}" % (numbers, weave(source, pending, site.start, site.end))
        switch = b"match crate::chosen(%d) { %b %b _ => unreachable!() }" % (min(site.variants), original, arms)
        text += source[start : site.start] + (b"{%b}" if site.is_block else b"(%b)") % switch
        start = site.end
    return text + source[start:end]
