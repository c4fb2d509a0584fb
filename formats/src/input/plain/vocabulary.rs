//! Splitting words such as `xyz` or `x_0x_2` into the variables that they multiply.

use crate::input::error::{Result, clip, refuse};
use crate::input::names;

/// The plain names that words may be made of.
pub struct Vocabulary {
    names: Vec<String>,
    /// Each way to write a name, with that name's place.
    spellings: Vec<(String, usize)>,
}

enum Split {
    Into(Vec<usize>),
    Ambiguous,
    Impossible,
}

/// `x0` for `x_0`, and `x_0` for `x0`.
pub fn other_spelling(name: &str) -> Option<String> {
    let (stem, indices) = names::split_indices(name);
    let digits = Some(&name[stem.len()..]).filter(|_| !indices.is_empty())?;
    Some(stem.strip_suffix('_').map_or(format!("{stem}_{digits}"), |stem| format!("{stem}{digits}")))
}

impl Vocabulary {
    pub fn new(names: Vec<String>) -> Self {
        let mut spellings: Vec<(String, usize)> = names.iter().cloned().zip(0..).collect();
        let others =
            names.iter().enumerate().filter_map(|(place, name)| Some((other_spelling(name)?, place)));
        spellings.extend(others.filter(|(spelling, _)| !names.contains(spelling)));
        Vocabulary { names, spellings }
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn spells(&self, word: &str) -> bool {
        !matches!(self.split(&names::plain(word)), Split::Impossible)
    }

    fn split(&self, word: &str) -> Split {
        if let Some((_, place)) = self.spellings.iter().find(|(spelling, _)| spelling == word) {
            return Split::Into(vec![*place]);
        }
        // For each tail of the word: in how many ways it splits, up to 2, and the first piece of one.
        let mut tails = vec![(0_u8, 0); word.len() + 1];
        tails[word.len()].0 = 1;
        for start in (0..word.len()).rev() {
            for (index, (spelling, _)) in self.spellings.iter().enumerate() {
                if word[start..].starts_with(spelling.as_str()) && tails[start + spelling.len()].0 > 0 {
                    tails[start] = ((tails[start].0 + tails[start + spelling.len()].0).min(2), index);
                }
            }
        }
        match tails[0].0 {
            0 => return Split::Impossible,
            1 => {}
            _ => return Split::Ambiguous,
        }
        let (mut start, mut places) = (0, Vec::new());
        while start < word.len() {
            let (spelling, place) = &self.spellings[tails[start].1];
            places.push(*place);
            start += spelling.len();
        }
        Split::Into(places)
    }

    /// The places of the names that `word`, which is written at `at`, multiplies.
    pub fn places(&self, word: &str, at: usize) -> Result<Vec<usize>> {
        match self.split(&names::plain(word)) {
            Split::Into(places) => Ok(places),
            Split::Ambiguous => refuse(
                at,
                format!("`{}` is ambiguous: it splits into variables in several ways", clip(word)),
                "write `*` between the factors",
            ),
            Split::Impossible => refuse(
                at,
                format!(
                    "`{}` is not among the declared names ({})",
                    clip(word),
                    clip(&self.names.join(", "))
                ),
                "declare an algebraic number by its minimal polynomial, as in `field: a^2 + a + 1`, and a variable \
                 with `variables:`; write powers with `^`, and start comments with `#`",
            ),
        }
    }
}
