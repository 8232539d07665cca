use embassy_time::Duration;
use embassy_usb::driver::Event;
use pavu_desk_protocol::{Channel, DeskMessage, HostMessage, PACKET_BYTES};
use pavu_desk_simulator::panel::{BusFault, Lights};
use pavu_desk_simulator::usb::Refusal;

use crate::host::{BULK_OUT, Host, MESSAGES_IN, MESSAGES_OUT, SET_CONFIGURATION, picture};

fn descriptor(host: &mut Host, kind: u8, index: u8) -> Vec<u8> {
    host.desk.control([0x80, 6, index, kind, 0, 0, 255, 0], &[]).unwrap()
}

fn assert_in_working_order(host: &mut Host) {
    host.send(HostMessage::Dark);
    assert_eq!(host.settled_lights(), Lights::default());
    host.light_up();
    assert!(host.panel().icon(0) == picture(1));
    host.slide(Channel::Two, 2000, 20);
    host.received();
    host.press(Channel::Main);
    host.slide(Channel::Two, 0, 20);
    assert_eq!(host.received(), [DeskMessage::Press(Channel::Main), DeskMessage::Fader(Channel::Two, 0.0)]);
}

#[test]
fn the_descriptors_are_those_of_version_2() {
    let mut host = Host::new();
    let device = [18, 1, 0x00, 0x02, 0xff, 0, 0, 64, 0x5f, 0xde, 0x20, 0x3d, 0x10, 0x01, 1, 2, 3, 1];
    assert_eq!(descriptor(&mut host, 1, 0), device);
    let configuration: [&[u8]; 5] = [
        &[9, 2, 39, 0, 1, 1, 0, 0x80, 200],
        &[9, 4, 0, 0, 3, 0xff, 0xc3, 0xc3, 0],
        &[7, 5, MESSAGES_OUT, 3, 64, 0, 1],
        &[7, 5, MESSAGES_IN, 3, 64, 0, 1],
        &[7, 5, BULK_OUT, 2, 64, 0, 0],
    ];
    assert_eq!(descriptor(&mut host, 2, 0), configuration.concat());
    let serial: Vec<u8> = descriptor(&mut host, 3, 3).into_iter().skip(2).step_by(2).collect();
    assert_eq!(serial, b"53494D554C41544544303031");
}

#[test]
fn after_hours_without_a_host_only_the_newest_positions_are_left() {
    let mut host = Host::new();
    let lit = host.light_up();
    host.is_listening = false;
    // Six hours, in which microseconds overflow 32 bits five times.
    for round in 0..120 {
        host.slide(Channel::ALL[round % 2], 100 + 20 * round as u16, 5);
        host.press(Channel::ALL[round % 5]);
        host.desk.skip(Duration::from_secs(180));
    }
    host.panel().faders[..2].copy_from_slice(&[1488, 3000]);
    host.wait(50);
    host.is_listening = true;
    host.wait(2000);
    assert_eq!(
        host.received(),
        [DeskMessage::Fader(Channel::One, 0.5), DeskMessage::Fader(Channel::Two, 1.0)]
    );
    assert_eq!(host.panel().lights(), lit, "a version 1 host is never timed out");
    assert_in_working_order(&mut host);
}

#[test]
fn a_press_in_the_endpoint_lapses() {
    let mut host = Host::new();
    host.is_listening = false;
    host.press(Channel::One);
    host.wait(1000);
    host.collect();
    assert_eq!(host.received(), []);
}

#[test]
fn bad_messages_change_nothing() {
    let mut host = Host::new();
    let lit = host.light_up();
    let vectors: serde_json::Value =
        serde_json::from_str(include_str!("../../../../schemas/wire-vectors.json")).unwrap();
    for vector in vectors["invalidHost"].as_array().unwrap() {
        host.put(MESSAGES_OUT, &hex::decode(vector["hex"].as_str().unwrap().replace(' ', "")).unwrap());
        assert_eq!((host.settled_lights(), host.received()), (lit, vec![]), "{vector}");
    }
}

#[test]
fn a_halted_endpoint_works_again_once_cleared() {
    let mut host = Host::new();
    for endpoint in [MESSAGES_OUT, MESSAGES_IN, BULK_OUT] {
        host.desk.control([0x02, 3, 0, 0, endpoint, 0, 0, 0], &[]).unwrap();
        assert_eq!(host.desk.usb().take(endpoint).err(), Some(Refusal::Stall));
        host.slide(Channel::One, 10 * u16::from(endpoint), 20);
        host.desk.control([0x02, 1, 0, 0, endpoint, 0, 0, 0], &[]).unwrap();
        assert_in_working_order(&mut host);
    }
}

fn do_anything(host: &mut Host, random: &mut fastrand::Rng) {
    let mut bytes = [0; PACKET_BYTES];
    random.fill(&mut bytes);
    match random.u8(..100) {
        0..50 => {
            (bytes[0], bytes[1], bytes[2]) = (random.u8(..10), random.u8(..6), random.u8(..4));
            let length = random.choice([1, 2, 2, 3, 6, 21, usize::from(bytes[3] % 65)]).unwrap();
            host.put(MESSAGES_OUT, &bytes[..length]);
        }
        50..60 => host.put(BULK_OUT, &bytes[..random.usize(..=PACKET_BYTES)]),
        60 => host.send_icon(Channel::ALL[random.usize(..5)], &picture(5)),
        61..70 => host.panel().faders[random.usize(..5)] = random.u16(..4096),
        70..80 => host.panel().set_button(random.usize(..5), random.bool()),
        80 => {
            host.panel().bus_fault =
                random.choice([BusFault::None, BusFault::Stuck, BusFault::Flaky(0.2)]).unwrap()
        }
        81 => host.is_listening = random.bool(),
        82 => {
            host.desk.usb().signal(Event::Suspend);
            host.wait(random.u64(..50));
            host.desk.usb().signal(Event::Resume);
        }
        83 => host.enumerate(),
        84 => drop(host.desk.control(SET_CONFIGURATION, &[]).unwrap()),
        _ => host.wait(random.u64(..20)),
    }
}

#[test]
fn a_fuzzed_desk_keeps_petting_its_watchdog_and_still_works() {
    for seed in 0..4 {
        let (mut host, mut random) = (Host::new(), fastrand::Rng::with_seed(seed));
        (0..5000).for_each(|_| do_anything(&mut host, &mut random));

        (host.is_listening, host.panel().bus_fault) = (true, BusFault::None);
        (0..5).for_each(|channel| host.panel().set_button(channel, false));
        host.wait(2000);
        assert_in_working_order(&mut host);
        // The watchdog bites after 500 ms; with its oscillator at the fastest, after 400.
        assert!(host.panel().longest_without_pet < Duration::from_millis(100), "seed {seed}");
    }
}
