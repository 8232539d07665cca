//! What the build scripts of the board crates share.

use std::{env, fs, path::Path};

use serde_json::Value;

const WIRING: &str = "../../schemas/wiring.json";

pub fn read_wiring() -> Value {
    println!("cargo::rerun-if-changed={WIRING}");
    serde_json::from_str(&fs::read_to_string(WIRING).unwrap()).unwrap()
}

pub fn set_up_linker(scripts: &[&str]) {
    println!("cargo::rerun-if-changed=memory.x");
    println!("cargo::rustc-link-search={}", env::var("CARGO_MANIFEST_DIR").unwrap());
    println!("cargo::rustc-link-arg-bins=--nmagic");
    scripts.iter().for_each(|script| println!("cargo::rustc-link-arg-bins=-T{script}"));
}

/// The macros `pin!` and `is_active_high!`. `in_hal` gives the HAL's name for a pin.
pub fn pin_macros(tables: &[&Value], hal: &str, in_hal: impl Fn(&str) -> String) -> String {
    let (mut pins, mut polarities) = (String::new(), String::new());
    for (name, signal) in tables.iter().flat_map(|table| table.as_object().unwrap()) {
        let pin = in_hal(signal["pin"].as_str().unwrap());
        pins += &format!("(type {name}) => {{ {hal}::peripherals::{pin} }};\n");
        pins += &format!("($peripherals:ident.{name}) => {{ $peripherals.{pin} }};\n");
        if let Some(active) = signal["active"].as_str() {
            polarities += &format!("({name}) => {{ {} }};\n", active == "high");
        }
    }
    format!("macro_rules! pin {{\n{pins}}}\nmacro_rules! is_active_high {{\n{polarities}}}\n")
}

pub fn write_wiring(code: &str) {
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("wiring.rs"), code).unwrap();
}
