//! Reads the weighted grammars that programs are drawn from.
//!
//! `grammars/common.txt` is the model of a program that the languages share. A language's own file
//! says how to print that model, and adds what only it has. `grammars/README.md` has the notation.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use quadrille::Language;

/// How far the second and later lines of a form are indented.
const CONTINUATION: &str = "      ";

pub struct Form {
    pub weight: u32,
    pub template: String,
}

pub struct Grammar {
    pub language: Language,
    rules: BTreeMap<String, Vec<Form>>,
}

impl Grammar {
    pub fn of(language: Language) -> Self {
        let mut grammar = Self { language, rules: BTreeMap::new() };
        grammar.read(&language.to_string().to_lowercase());
        grammar.read("common");
        if language != Language::Lexor {
            grammar.read("library");
        }
        grammar
    }

    pub fn forms(&self, rule: &str) -> &[Form] {
        self.rules.get(rule).unwrap_or_else(|| panic!("{} has no rule `{rule}`", self.language))
    }

    /// The simplest value of a type. None if the rule is not that of a type.
    pub fn plain(&self, rule: &str) -> Option<&str> {
        Some(&self.rules.get(&format!("{rule}_plain"))?[0].template)
    }

    fn read(&mut self, name: &str) {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/differential/grammars");
        let text = fs::read_to_string(folder.join(name).with_extension("txt")).unwrap();
        let mut open = Vec::new();
        for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            if let Some(more) = line.strip_prefix(CONTINUATION) {
                for rule in &open {
                    let form = self.rules.get_mut(rule).unwrap().last_mut().unwrap();
                    form.template = format!("{}\n{more}", form.template);
                }
            } else if line.starts_with(' ') {
                let (weight, template) = line.trim().split_once(' ').unwrap_or((line.trim(), ""));
                self.add(&open, weight.parse().expect(line), template);
            } else if let Some((names, template)) = line.split_once(" = ") {
                open = self.named(names);
                self.add(&open, 1, template);
            } else {
                open = self.named(line.strip_suffix(':').expect(line));
            }
        }
    }

    /// The rules that a heading names. `@group` stands for each form of that rule.
    fn named(&self, heading: &str) -> Vec<String> {
        let members = |name: &str| match name.strip_prefix('@') {
            Some(group) => self.forms(group).iter().map(|form| form.template.clone()).collect(),
            None => vec![name.to_owned()],
        };
        heading.split(' ').flat_map(members).collect()
    }

    fn add(&mut self, rules: &[String], weight: u32, template: &str) {
        for rule in rules {
            let form = Form { weight, template: template.to_owned() };
            self.rules.entry(rule.clone()).or_default().push(form);
        }
    }
}
