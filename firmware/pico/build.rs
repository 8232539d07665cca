//! Turns the Pico's part of `schemas/wiring.json` into code, and sets up the linker.

#[path = "../board_build.rs"]
mod board_build;

fn main() {
    board_build::set_up_linker(&["link.x", "link-rp.x"]);
    let wiring = board_build::read_wiring();
    let pico = &wiring["pico"];
    let macros = board_build::pin_macros(&[&pico["signals"]], "embassy_rp", |pin| pin.replace("GP", "PIN_"));
    let input = |channel: &serde_json::Value| {
        pico["multiplexer"][channel["fader"].as_str().unwrap()].as_u64().unwrap()
    };
    let inputs: Vec<_> = wiring["channels"].as_array().unwrap().iter().map(input).collect();
    board_build::write_wiring(&format!("{macros}const FADER_INPUTS: [u8; {}] = {inputs:?};", inputs.len()));
}
