//! `quadrille info`: the pages of the built-in functions, and of luseed's guide.

use quadrille::{Builtin, Guide};

use super::{Done, USAGE, console};

const WIDTH: usize = 80;

pub fn info(topic: Option<&str>) -> Done {
    let Some(topic) = topic else { return console::print(Guide::index() + &index()) };
    let forms = Builtin::all().filter(|builtin| builtin.name() == topic).map(page);
    let pages: Vec<_> = Guide::page(topic).map(str::to_owned).into_iter().chain(forms).collect();
    if pages.is_empty() {
        let longer = || Builtin::all().map(Builtin::name).find(|name| name.starts_with(topic));
        let guess = longer().or_else(|| Guide::closest(topic)).or_else(|| closest(topic));
        let help = guess.map_or("`quadrille info` lists them".to_owned(), |meant| {
            format!("did you mean `{meant}`?")
        });
        return Err(console::fail(
            USAGE,
            format!("there is no page for `{}`; {help}", console::plain(topic)),
        ));
    }
    console::print(pages.join("\n"))
}

fn closest(word: &str) -> Option<&'static str> {
    let distance = |name: &&str| strsim::osa_distance(&word.to_lowercase(), name);
    Builtin::all()
        .map(Builtin::name)
        .min_by_key(distance)
        .filter(|name| distance(name) <= name.len() / 3)
}

fn page(builtin: Builtin) -> String {
    let (summary, (example, value)) = (builtin.summary(), builtin.example());
    let gives = paragraph(format!("Gives {summary}.").split(' '));
    format!("{builtin}\n{gives}    Example, in Lucas: {example}\n    is {value}\n")
}

fn index() -> String {
    let all: Vec<_> = Builtin::all().collect();
    let groups = all.chunk_by(|one, other| one.group() == other.group()).map(|group| {
        let mut names: Vec<_> = group.iter().map(|builtin| builtin.name()).collect();
        names.dedup();
        format!("\nBuilt in: {}\n{}", group[0].group().to_lowercase(), paragraph(names))
    });
    groups.collect()
}

/// Indented lines of these words.
fn paragraph<'w>(words: impl IntoIterator<Item = &'w str>) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut().filter(|line| line.len() + word.len() < WIDTH) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(format!("    {word}")),
        }
    }
    lines.join("\n") + "\n"
}
