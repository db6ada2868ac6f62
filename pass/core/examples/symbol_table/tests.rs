use fastrand::Rng;

use super::*;

#[test]
fn a_macro_does_not_capture_its_arguments() {
    assert_eq!(rename(SWAP).unwrap(), "var t.0 ; var u.1 ; { var t.2 = t.0 ; t.0 = u.1 ; u.1 = t.2 }");
}

#[test]
fn a_macro_sees_the_names_of_its_definition() {
    let renamed = rename("var x macro get { x } { var x get x } x");
    assert_eq!(renamed.unwrap(), "var x.0 { var x.1 { x.0 } x.1 } x.0");
}

#[test]
fn malformed_programs_are_refused() {
    for program in ["}", "{", "var", "macro m a", "macro m }", "macro m a { a } m"] {
        assert!(rename(program).is_err(), "{program}");
    }
}

/// A word, and the expansions that introduced it.
type Name<'a> = (&'a str, Vec<usize>);
type Environment<'a> = Vec<(Name<'a>, Binding<'a>)>;

#[derive(Clone)]
enum Binding<'a> {
    Variable(usize),
    Macro { parameter: Name<'a>, body: Vec<Name<'a>>, defined_in: Environment<'a> },
}

/// Clinger and Rees's expansion as they define it, with environments that are copied and searched.
/// Every macro has one parameter.
fn naive_rename(program: &str) -> String {
    let mut input: Vec<Name> = program.split_whitespace().rev().map(|word| (word, vec![])).collect();
    let (mut environment, mut blocks, mut expansions) = (Environment::new(), vec![], vec![]);
    let (mut output, mut variables) = (vec![], 0..);
    while let Some(name) = input.pop() {
        match (name.0, look_up(&name, &environment, &expansions)) {
            (word, Some(Binding::Variable(number))) => output.push(format!("{word}.{number}")),
            (_, Some(Binding::Macro { parameter, body, defined_in })) => {
                let argument = input.pop().unwrap();
                for name in body.into_iter().rev() {
                    let painted = (name.0, [&name.1[..], &[expansions.len()]].concat());
                    input.push(if name == parameter { argument.clone() } else { painted });
                }
                expansions.push(defined_in);
            }
            ("macro", None) => {
                let (name, parameter, mut body) = (input.pop().unwrap(), input.pop().unwrap(), vec![]);
                let count = |body: &[Name], brace| body.iter().filter(|name| name.0 == brace).count();
                while body.is_empty() || count(&body, "{") > count(&body, "}") {
                    body.extend(input.pop());
                }
                environment.push((name, Binding::Macro { parameter, body, defined_in: environment.clone() }));
            }
            (word, None) => {
                output.push(word.to_owned());
                match word {
                    "var" => environment
                        .push((input[input.len() - 1].clone(), Binding::Variable(variables.next().unwrap()))),
                    "{" => blocks.push(environment.len()),
                    "}" => environment.truncate(blocks.pop().unwrap()),
                    _ => {}
                }
            }
        }
    }
    output.join(" ")
}

fn look_up<'a>(
    name: &Name,
    environment: &Environment<'a>,
    expansions: &[Environment<'a>],
) -> Option<Binding<'a>> {
    let found = environment.iter().rev().find(|(bound, _)| bound == name).map(|(_, binding)| binding.clone());
    found.or_else(|| {
        let (&latest, earlier) = name.1.split_last()?;
        look_up(&(name.0, earlier.to_vec()), &expansions[latest], expansions)
    })
}

fn random_statements(rng: &mut Rng, depth: usize) -> String {
    let statement = |rng: &mut Rng| {
        let (variable, name) = (["x", "y", "z"][rng.usize(..3)], ["m", "n"][rng.usize(..2)]);
        match rng.usize(..if depth == 0 { 3 } else { 5 }) {
            0 => format!("{variable} "),
            1 => format!("var {variable} "),
            2 => format!("{name} {variable} "),
            3 => format!("{{ {}}} ", random_statements(rng, depth - 1)),
            _ => format!("macro {name} {variable} {{ {}}} ", random_statements(rng, depth - 1)),
        }
    };
    (0..rng.usize(2..8)).map(|_| statement(rng)).collect()
}

#[test]
fn it_agrees_with_searching_environments() {
    for seed in 0..1000 {
        let program = random_statements(&mut Rng::with_seed(seed), 3);
        assert_eq!(rename(&program).unwrap(), naive_rename(&program), "seed {seed}: {program}");
    }
}
