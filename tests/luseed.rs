//! What cannot be put in a small luseed program with fixed output: generated programs at the limits,
//! the `info` prompt, and the absence of dynamic operations from code that has one kind of value.

use quadrille::{Guide, Options, Program, Source, Stage, Tier};

const LONG: usize = 20_000;
const DEEP: usize = 1_000;

fn compile(text: &str) -> Program {
    Program::compile(&Source::new("test.lusd", text))
        .unwrap_or_else(|refusal| panic!("{:.300}", refusal.to_string()))
}

fn run(text: &str, input: &str) -> String {
    let mut output = Vec::new();
    let outcome =
        compile(text).run(&Options::default().tier(Tier::Interp), input.as_bytes(), &mut output);
    assert_eq!(outcome.exit_status(), 0);
    String::from_utf8(output).unwrap()
}

#[test]
fn chains_of_suffixes_are_not_nesting() {
    let counter = "class Counter: { int n; func Up(this): { this.n++; return this; } }";
    assert_eq!(
        run(&format!("{counter} display(Counter(){}.n);", ".Up()".repeat(LONG)), ""),
        "20000"
    );
    assert_eq!(
        run(&format!("list l[1]; l[1] = l; display(l{});", "[1]".repeat(LONG / 4)), ""),
        "[[...]]"
    );
}

#[test]
fn a_chain_of_mixed_cells_is_not_nesting() {
    assert_eq!(
        run(&format!("list l = [1, 0.5]; display(0{});", " + l[1] + l[2]".repeat(LONG / 4)), ""),
        "7500"
    );
}

#[test]
fn every_bracket_nests_to_the_limit_and_no_further() {
    for (open, close) in [("Same(", ")"), ("int(", ")"), ("one[", "]"), ("(0 + ", ")")] {
        let nested = |depth| {
            format!(
                "func Same(x): {{ return x; }} list one = [1]; int n = {}1{}; display(n);",
                open.repeat(depth),
                close.repeat(depth)
            )
        };
        assert_eq!(run(&nested(DEEP), ""), "1");
        let refusal = Program::compile(&Source::new("test.lusd", nested(DEEP + 1))).err().unwrap();
        assert!(refusal.to_string().contains("nested too deeply"));
    }
}

#[test]
fn a_type_crosses_any_number_of_lists_against_the_order_of_statements() {
    let count = LONG / 4;
    let lists: String = (0..=count).map(|n| format!("list l{n}[1];\n")).collect();
    let copies: String = (0..count).map(|n| format!("l{n}[1] = l{}[1];\n", n + 1)).collect();
    assert_eq!(
        run(&format!("{lists}{copies}l{count}[1] = 0.5; display(l0, l{count});"), ""),
        "[null][0.5]"
    );
}

#[test]
fn the_prompt_shows_pages_until_quit() {
    let output = run(
        "info(); display(\"after \", ask());",
        " swap \n\ninfo(\"loop\")\nnonsense\nquit\nrest\n",
    );
    assert!(output.starts_with("Welcome") && output.ends_with("info > after rest"));
    assert_eq!(output.matches("info > ").count(), 5);
    assert_eq!(output.matches(&Guide::index()).count(), 2);
    assert!(["swap", "loop"].iter().all(|topic| output.contains(Guide::page(topic).unwrap())));
    assert!(run("info(); display(\"after\");", "").ends_with("info > \nafter"));
}

#[test]
fn a_topic_is_a_keyword_a_word_or_any_text() {
    let output = run(
        "str topic = \"loop-naming\"; information(integer); info(swap); info(topic);",
        "unread\n",
    );
    assert_eq!(
        output,
        ["int", "swap", "loop-naming"].map(|topic| Guide::page(topic).unwrap()).concat()
    );
}

/// The lines of a program's register code that read or make a value of any kind in a list.
fn mixed_cells(text: &str) -> Vec<String> {
    let listing = compile(text).listing(Stage::Ir).unwrap();
    listing
        .lines()
        .filter(|line| !line.starts_with(";;") && line.contains("et.any"))
        .map(str::to_owned)
        .collect()
}

#[test]
fn lists_of_different_kinds_stay_apart_through_shared_functions() {
    let functions = "
        func Filled(int n, value): { list l[n]; for(int i = 1; i <= n; i++): { l[i] = value; } return l; }
        func Blank(int n): { list l[n]; return l; }
        func Reverse(list l): { for(int i = 1; i <= len(l) ~ 2; i++): { swap(l[i], l[len(l) + 1 - i]); } }
        list whole = Filled(3, 1), real = Filled(3, 0.5), flags = Blank(2), letters = Blank(2);
        flags[1] = true;
        letters[1] = 'a';
        Reverse(whole); Reverse(real); Reverse(flags); Reverse(letters);";
    assert_eq!(mixed_cells(functions), [""; 0]);
    assert_ne!(mixed_cells(&format!("{functions} whole[1] = real[1];")), [""; 0]);
}

/// A program in which `pet` can be of any of `count` classes, and of one that lacks their members.
fn with_classes(count: usize, statements: &str) -> String {
    let class =
        |n| format!("class C{n}(Base): {{ func Add(this, int k): {{ return {n} + k; }} }}\n");
    let classes: String = (1..=count).map(class).collect();
    let objects: Vec<_> = (1..=count).map(|n| format!("C{n}()")).collect();
    format!(
        "class Base: {{ double weight = 1; private int secret = 7; func Tell(this): {{ return this.secret; }} }}
        class Stone: {{ pass; }}
        {classes}
        list pets = [{}, Stone(), null];
        {statements}",
        objects.join(", ")
    )
}

#[test]
fn members_work_alike_on_few_classes_and_on_very_many() {
    let statements = r#"
        double total = 0;
        foreach (pet in pets): {
            try: {
                pet.weight += 0.5;
                total += pet.Add(1) + pet.Add(5 / 2) + pet.weight + pet.Tell();
                try: { pet.Add("text"); } catch (TypeError): { total += 1000; }
                try: { total += pet.secret; } catch (AttributeError): { total += 0.5; }
            } catch (AttributeError): { display("no "); }
        }
        display(total, check(pets[2].Add(1)));"#;
    for count in [3, 500] {
        let total = count * (count + 1) + count * (3 + 2 + 7 + 1000);
        assert_eq!(run(&with_classes(count, statements), ""), format!("no no {total}[true, 3]"));
    }
}

#[test]
fn a_member_that_none_of_very_many_classes_has_is_refused() {
    let text = with_classes(500, "display(pets[1].wieght);");
    let refusal = Program::compile(&Source::new("test.lusd", text)).err().unwrap();
    assert!(refusal.to_string().contains("did you mean `weight`?"), "{refusal}");
}

#[test]
fn code_does_not_grow_with_the_classes_times_the_calls() {
    let length = |count: usize| {
        let program = compile(&with_classes(count, &"pets[1].Add(1);\n".repeat(count)));
        program.listing(Stage::Ir).unwrap().len()
    };
    assert!(length(600) < 4 * length(200));
}
