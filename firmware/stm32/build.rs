//! Turns the processor's half of `schemas/wiring.json` into macros, and sets up the linker.

#[path = "../board_build.rs"]
mod board_build;

fn main() {
    board_build::set_up_linker(&["link.x"]);
    let wiring = board_build::read_wiring();
    let tables = [&wiring["signals"], &wiring["discoverySignals"]];
    board_build::write_wiring(&board_build::pin_macros(&tables, "embassy_stm32", str::to_owned));
}
