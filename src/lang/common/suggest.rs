//! Guesses which name was meant.

/// Names longer than this are not typed by hand, and comparing them is quadratic.
const LONGEST_NAME: usize = 64;

/// The candidate that `name` most likely misspells. One that differs only in letter case wins; among
/// equals, the first in alphabetical order, so that the order of `candidates` does not matter.
pub(crate) fn closest<'c>(
    name: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Option<&'c str> {
    if name.len() > LONGEST_NAME {
        return None;
    }
    let folded = name.to_lowercase();
    let allowed = folded.chars().count() / 3;
    candidates
        .into_iter()
        .filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&folded, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// Help that names the [`closest`] candidate.
pub(crate) fn did_you_mean<'c>(
    name: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Option<String> {
    let meant = closest(name, candidates)?;
    Some(if meant.to_lowercase() == name.to_lowercase() {
        format!("letter case matters: write `{meant}`")
    } else {
        format!("did you mean `{meant}`?")
    })
}

/// Help for a name that is one capital letter, as a grade or an answer would be.
pub(crate) fn unquoted_letter(name: &str) -> Option<String> {
    matches!(name.as_bytes(), [b'A'..=b'Z']).then(|| {
        format!("for the letter itself, write `'{name}'`; a variable must be declared first")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_typing_slips_and_nothing_far() {
        assert_eq!(closest("totla", ["count", "total"]), Some("total"));
        assert_eq!(closest("Total", ["totals", "total"]), Some("total"));
        assert_eq!(closest("x", ["y"]), None);
        assert_eq!(did_you_mean("n", ["N"]).unwrap(), "letter case matters: write `N`");
    }
}
