use embassy_time::{Duration, Instant};
use pavu_desk_protocol::{Channel, DeskMessage, HostMessage, State};
use pavu_desk_simulator::panel::BusFault;

use crate::host::{Host, picture, white_noise};

const ORIGINAL_TOP: u16 = 3308;
const FULL_SCALE: u16 = 4095;

/// Every fader has been at its top, and is back at the bottom.
fn run_in(top: u16) -> Host {
    let mut host = Host::with(|panel| (panel.faders, panel.noise) = ([top; 5], white_noise(8)));
    host.wait(1200);
    host.panel().faders = [8; 5];
    host.wait(500);
    host.received();
    host
}

fn sweep(host: &mut Host, readings: impl Iterator<Item = u16>) -> Vec<f32> {
    readings.for_each(|reading| host.slide(Channel::Two, reading, 2));
    host.wait(500);
    host.positions(Channel::Two)
}

#[test]
fn a_sweep_has_over_500_steps_in_order_and_exact_ends() {
    for top in [3000, ORIGINAL_TOP, FULL_SCALE] {
        let mut host = run_in(top);
        let up = sweep(&mut host, 8..=top);
        let down = sweep(&mut host, (8..=top).rev());
        println!("top {top}: {} steps up, {} down", up.len(), down.len());
        assert!(up.len() >= 500 && down.len() >= 500);
        assert!(up.is_sorted_by(|a, b| a < b) && down.is_sorted_by(|a, b| a > b));
        assert_eq!((up.last(), down.last()), (Some(&1.0), Some(&0.0)));
    }
}

#[test]
fn the_ends_are_exact_on_a_new_board_whatever_its_top() {
    for top in (3000..=FULL_SCALE).step_by(219) {
        let mut host = Host::with(|panel| panel.noise = white_noise(8));
        for (reading, end) in [(top, 1.0), (8, 0.0), (top - 20, 1.0), (0, 0.0)] {
            host.slide(Channel::Main, reading, 400);
            assert_eq!(host.positions(Channel::Main), [end], "top {top}");
        }
    }
}

#[test]
fn half_travel_is_a_half_on_either_board_also_after_a_restart() {
    for top in [ORIGINAL_TOP, FULL_SCALE] {
        let mut host = Host::plug_in(run_in(top).desk.halt());
        host.panel().noise = white_noise(0);
        for channel in Channel::ALL {
            host.slide(channel, top / 2, 10);
            let positions = host.positions(channel);
            assert!((positions.last().unwrap() - 0.5).abs() < 0.01, "top {top}: {positions:?}");
        }
    }
}

#[test]
fn flash_is_written_once_and_never_during_a_move() {
    let mut host = Host::with(|panel| (panel.faders, panel.noise) = ([FULL_SCALE; 5], white_noise(8)));
    sweep(&mut host, (3000..4000).rev());
    assert_eq!(*host.panel().flash.erases.borrow(), 0);
    for reading in [0, FULL_SCALE, 0, FULL_SCALE] {
        host.slide(Channel::Two, reading, 1500);
    }
    assert_eq!(*host.panel().flash.erases.borrow(), 1);
}

#[test]
fn a_damaged_record_of_the_tops_is_ignored() {
    let panel = run_in(ORIGINAL_TOP).desk.halt();
    panel.flash.bytes.borrow_mut()[254 * 1024 + 3] |= 0x0f;
    let mut host = Host::plug_in(panel);
    host.slide(Channel::One, ORIGINAL_TOP, 10);
    assert_eq!(host.positions(Channel::One), [1.0]);
}

/// What Bourns allows at the bottom of a 10 kΩ fader.
const WORST_BOTTOM: u16 = 205;

#[test]
fn every_fader_within_its_data_sheet_reaches_0_and_leaves_it_soon() {
    for bottom in [0, 41, 120, WORST_BOTTOM] {
        let mut host = Host::with(|panel| (panel.faders, panel.noise) = ([1000; 5], white_noise(8)));
        host.slide(Channel::Two, bottom, 10);
        assert_eq!(host.positions(Channel::Two), [0.0], "before {bottom} is learnt");
        host.wait(1500);

        let mut host = Host::plug_in(host.desk.halt());
        host.wait(500);
        host.slide(Channel::Two, bottom + 70, 10);
        assert!(host.positions(Channel::Two)[0] > 0.0, "{bottom} was learnt and kept");
        let down = sweep(&mut host, (bottom..bottom + 60).rev());
        assert_eq!(down.last(), Some(&0.0));
    }
}

#[test]
fn the_tops_that_firmware_1_0_saved_give_the_same_positions() {
    let record = hex::decode("5431ec0cff0fa00fb80b000013f300f05ff047f4ffff0000").unwrap();
    let mut host = Host::with(|panel| {
        panel.flash.bytes.borrow_mut()[254 * 1024..][..record.len()].copy_from_slice(&record);
        panel.faders = [2000; 5];
    });
    host.send(HostMessage::Report);
    host.wait(10);
    let spans = [3308, 4095, 4000, 3000, 3000].map(|top| (top - 64 - 40) as f32);
    assert_eq!(
        host.received(),
        Channel::ALL.map(|channel| DeskMessage::Fader(channel, 1960.0 / spans[channel.index()]))
    );
}

#[test]
fn a_wiper_that_lifts_on_its_way_does_not_move_the_top() {
    let mut host = run_in(ORIGINAL_TOP);
    host.slide(Channel::One, FULL_SCALE, 100);
    host.slide(Channel::One, 1000, 400);
    host.slide(Channel::One, ORIGINAL_TOP, 10);
    assert_eq!(host.positions(Channel::One).last(), Some(&1.0));
}

#[test]
fn nothing_is_reported_at_rest_under_any_noise_of_8_lsb() {
    let square = |half_period_ms: u64| -> Box<dyn FnMut() -> i32> {
        Box::new(move || if (Instant::now().as_millis() / half_period_ms).is_multiple_of(2) { 8 } else { -8 })
    };
    for noise in [white_noise(8), square(1), square(10), square(700)] {
        let mut host = Host::with(|panel| (panel.faders, panel.noise) = ([0, 40, 1500, 2936, 4095], noise));
        host.wait(10_000);
        assert_eq!(host.received(), []);

        host.panel().faders = [2000, 2936, 40, 777, 1234];
        host.wait(1000);
        host.received();
        host.wait(10_000);
        assert_eq!(host.received(), []);
    }
}

#[test]
fn a_single_spike_is_not_a_move() {
    let mut count = 0;
    let spikes = move || {
        count += 1;
        [2000, -2000].get(count % 101).copied().unwrap_or(0)
    };
    let mut host = Host::with(|panel| (panel.faders, panel.noise) = ([2000; 5], Box::new(spikes)));
    assert_eq!(host.received(), []);
}

/// The longest time from a move to its packet being in the endpoint, while `work` goes on.
fn worst_delay(host: &mut Host, mut work: impl FnMut(&mut Host, usize)) -> Duration {
    let mut random = fastrand::Rng::with_seed(3);
    let delays = (0..300).map(|round| {
        let channel = Channel::ALL[round % 5];
        let at = Instant::now() + Duration::from_micros(random.u64(..30_000));
        host.panel().coming_move = Some((channel.index(), 1000 + 20 * (round % 2) as u16, at));
        work(host, round);
        host.wait(at.saturating_duration_since(Instant::now()).as_millis() + 10);
        let is_the_move = |message| matches!(message, DeskMessage::Fader(moved, _) if moved == channel);
        host.inbox.drain(..).find(|(message, _)| is_the_move(*message)).expect("the move is reported").1 - at
    });
    delays.max().unwrap()
}

#[test]
fn a_move_is_ready_to_send_within_3_ms() {
    let idle = worst_delay(&mut Host::new(), |_, _| {});
    let work = |host: &mut Host, round: usize| {
        host.panel().set_button(0, round.is_multiple_of(2));
        host.put_message(HostMessage::State(
            Channel::ALL[round % 5],
            [State::Running, State::Muted][round % 2],
        ));
        host.put_message(HostMessage::Warnings(round as u8));
        host.put_message(HostMessage::Levels([(round % 2) as f32; 5]));
        host.send_icon(Channel::ALL[round % 4], &picture(0));
    };
    let busy = worst_delay(&mut Host::new(), work);
    let stuck = worst_delay(&mut Host::with(|panel| panel.bus_fault = BusFault::Stuck), work);
    println!(
        "worst delay: {} us idle, {} us busy, {} us with I2C stuck",
        idle.as_micros(),
        busy.as_micros(),
        stuck.as_micros()
    );
    assert!(idle.max(busy).max(stuck) <= Duration::from_millis(3));
}

#[test]
fn a_slow_host_gets_the_newest_values_of_each_channel_in_turn() {
    let mut host = Host::new();
    host.is_listening = false;
    for step in 1..=25 {
        for reading in [step * 100 - 50, step * 100] {
            host.panel().faders = [reading; 5];
            host.wait(15);
        }
        host.collect();
    }
    for (index, message) in host.received().into_iter().enumerate() {
        let newest = (100.0 * (index + 1) as f32 - 40.0) / 2896.0;
        assert_eq!(message, DeskMessage::Fader(Channel::ALL[index % 5], newest));
    }
}

#[test]
fn a_fader_that_never_rests_does_not_starve_the_others() {
    let mut host = Host::new();
    for step in 1..=100 {
        host.panel().faders = [step * 25; 5];
        host.wait(1);
    }
    let received = host.received();
    for channel in Channel::ALL {
        let count =
            received.iter().filter(|message| matches!(message, DeskMessage::Fader(of, _) if *of == channel));
        assert!(count.count() >= 18, "{channel:?} in {received:?}");
    }
}

#[test]
fn a_report_gives_all_five_positions() {
    let mut host = Host::with(|panel| panel.faders = [0, 764, 1488, 2212, 3000]);
    host.send(HostMessage::Report);
    host.wait(10);
    let expected = Channel::ALL.map(|channel| DeskMessage::Fader(channel, channel.index() as f32 / 4.0));
    assert_eq!(host.received(), expected);
}
