#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| quadrille_fuzz::judge(
    quadrille::Language::Square,
    text
));
