//! Turns the panel's half of `schemas/wiring.json` into `wiring.rs`.

use std::{env, fs, path::Path};

use serde_json::Value;

const WIRING: &str = "../../schemas/wiring.json";

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(", "))
}

fn corners(places: &[Value], key: &str) -> String {
    list(places.iter().filter_map(|place| place.get(key)).map(|at| format!("({}, {})", at["x"], at["y"])))
}

/// A macro that picks these pins from the `Parts` of a port-expander driver.
fn pin_picker<'a>(name: &str, pins: impl Iterator<Item = &'a Value>) -> String {
    let fields = pins.map(|pin| match (pin["chip"].as_str(), pin["bit"].as_u64()) {
        (Some("PCA9555"), Some(bit)) => format!("$parts.io{}_{}", bit / 8, bit % 8),
        (Some("PCA9536"), Some(bit)) => format!("$parts.io{bit}"),
        _ => panic!("{pin} is no pin of an expander"),
    });
    format!("macro_rules! {name} {{ ($parts:ident) => {{ {} }} }}\npub(crate) use {name};", list(fields))
}

fn lamps_of(chip: &str, channels: &[Value]) -> String {
    let mut lamps = Vec::new();
    for (index, channel) in channels.iter().enumerate() {
        for (key, lamp) in [("ledA", "LeadA"), ("ledB", "LeadB"), ("warning", "Warning")] {
            if channel[key]["chip"] == chip {
                lamps.push((&channel[key], format!("Lamp::{lamp}({index})")));
            }
        }
    }
    let picker = pin_picker(&format!("{}_lamp_pins", chip.to_lowercase()), lamps.iter().map(|lamp| lamp.0));
    let count = lamps.len();
    let names = list(lamps.into_iter().map(|lamp| lamp.1));
    format!("{picker}\npub const {chip}_LAMPS: [Lamp; {count}] = {names};")
}

fn main() {
    println!("cargo::rerun-if-changed={WIRING}");
    let wiring: Value = serde_json::from_str(&fs::read_to_string(WIRING).unwrap()).unwrap();
    let (polarity, bar) = (&wiring["polarity"], &wiring["bar"]);
    let channels = wiring["channels"].as_array().unwrap();

    let address = wiring["expanders"]["PCA9555"]["address"].as_u64().unwrap();
    assert_eq!(address & !7, 0x20, "a PCA9555 cannot have this address");
    assert_eq!(wiring["expanders"]["PCA9536"]["address"], 0x41, "a PCA9536 cannot have this address");
    assert_eq!(polarity["faderHighAt"], "top", "the firmware cannot turn a fader round");

    let straps = [1, 2, 4].map(|bit| address & bit != 0);
    let pico_screen = wiring["pico"]["screen"].as_array().unwrap();
    let leads = |colour: &str| ["ledA", "ledB"].map(|lead| polarity["buttonLed"][colour][lead] == 1);
    let segments = bar["segmentOutputs"].as_array().unwrap().len();
    let lines = [
        pin_picker("button_pins", channels.iter().map(|channel| &channel["button"])),
        lamps_of("PCA9555", channels),
        lamps_of("PCA9536", channels),
        format!("pub const PCA9536_ADDRESS: u8 = {};", wiring["expanders"]["PCA9536"]["address"]),
        format!("pub const PCA9555_STRAPS: [bool; 3] = {straps:?};"),
        format!("pub const BUTTON_PRESSED: bool = {};", polarity["buttonPressed"] == 1),
        format!("pub const WARNING_LIT: bool = {};", polarity["warningLit"] == 1),
        format!("pub const LEADS_OFF: [bool; 2] = {:?};", leads("off")),
        format!("pub const LEADS_GREEN: [bool; 2] = {:?};", leads("green")),
        format!("pub const LEADS_RED: [bool; 2] = {:?};", leads("red")),
        format!(
            "pub const PLAIN_SCREEN: Screen = Screen {{ icons: {}, numbers: None }};",
            corners(channels, "icon")
        ),
        format!(
            "pub const NUMBERED_SCREEN: Screen = Screen {{ icons: {}, numbers: Some({}) }};",
            corners(pico_screen, "icon"),
            corners(pico_screen, "number")
        ),
        format!("pub const BAR_LIT: bool = {};", bar["lit"] == 1),
        format!("pub const BAR_OUTPUTS: u8 = {};", 8 * bar["registers"].as_u64().unwrap()),
        format!("pub const BAR_SEGMENT_OUTPUTS: [u8; {segments}] = {};", bar["segmentOutputs"]),
    ];
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("wiring.rs"), lines.join("\n")).unwrap();
}
