use embassy_usb::driver::Event;
use pavu_desk_protocol::DeskMessage::{Blank, Fader};
use pavu_desk_protocol::{Channel, HostMessage};
use pavu_desk_simulator::panel::Lights;

use crate::host::{Host, picture};

fn watched(seconds: u8) -> (Host, Lights) {
    let mut host = Host::with(|panel| panel.faders[4] = 1488);
    let lit = host.light_up();
    host.send(HostMessage::Watch(seconds));
    (host, lit)
}

fn stop_listening(host: &mut Host, ms: u64) {
    host.is_listening = false;
    host.wait(ms);
    host.is_listening = true;
}

fn timed_out() -> Host {
    let (mut host, _) = watched(1);
    stop_listening(&mut host, 3000);
    host
}

fn suspend_and_resume(host: &mut Host) {
    host.desk.usb().signal(Event::Suspend);
    stop_listening(host, 3000);
    assert_eq!(host.panel().lights(), Lights::default());
    host.desk.usb().signal(Event::Resume);
}

fn blanks_within(host: &mut Host, ms: u64) -> usize {
    host.wait(ms);
    host.received().into_iter().filter(|&message| message == Blank).count()
}

#[test]
fn a_silent_host_that_listens_gets_mains_position_each_period() {
    let (mut host, lit) = watched(2);
    host.wait(9000);
    assert_eq!(host.received(), [Fader(Channel::Main, 0.5); 4]);
    assert_eq!(host.panel().lights(), lit);
}

#[test]
fn other_messages_put_the_repeat_off() {
    let (mut host, _) = watched(1);
    (1..=6).for_each(|step| host.slide(Channel::One, step * 100, 800));
    assert_eq!(host.positions(Channel::One).len(), 6);
}

#[test]
fn a_stopped_host_leaves_the_desk_dark_after_two_periods() {
    let (mut host, lit) = watched(2);
    stop_listening(&mut host, 3900);
    assert_eq!(host.panel().lights(), lit);
    stop_listening(&mut host, 300);
    assert_eq!(host.panel().lights(), Lights::default());
    assert!(host.is_lcd_black());
}

#[test]
fn working_the_controls_does_not_put_the_time_out_off() {
    let (mut host, _) = watched(2);
    host.is_listening = false;
    host.press(Channel::One);
    (1..=21).for_each(|step| host.slide(Channel::One, step * 100, 100));
    assert_eq!(host.panel().lights(), Lights::default());
}

#[test]
fn a_pause_shorter_than_the_period_is_forgiven_though_its_press_has_lapsed() {
    let (mut host, lit) = watched(3);
    host.is_listening = false;
    host.press(Channel::One);
    stop_listening(&mut host, 2000);
    host.wait(10);
    assert_eq!(host.received(), [Fader(Channel::Main, 0.5)]);
    assert_eq!(blanks_within(&mut host, 5000), 0);
    assert_eq!(host.panel().lights(), lit);
}

fn without_meters(lights: Lights) -> Lights {
    Lights { levels: [0; 4], bar: [false; 20], ..lights }
}

#[test]
fn a_host_that_comes_back_gets_its_lights_without_a_word_and_is_still_watched() {
    for lose in [|host: &mut Host| stop_listening(host, 3000), suspend_and_resume] {
        let (mut host, _) = watched(1);
        host.send(HostMessage::Warnings(5));
        let lit = host.settled_lights();
        lose(&mut host);
        assert_eq!(blanks_within(&mut host, 3000), 0);
        assert_eq!(host.panel().lights(), without_meters(lit));
        assert!(host.panel().icon(0) == picture(1));
        stop_listening(&mut host, 3000);
        assert_eq!(host.panel().lights(), Lights::default());
    }
}

#[test]
fn blank_answers_the_first_version_2_message_after_a_loss() {
    for lose in [|host: &mut Host| stop_listening(host, 3000), suspend_and_resume] {
        let (mut host, _) = watched(1);
        lose(&mut host);
        for blanks in [1, 0] {
            host.send(HostMessage::Levels([0.5; 5]));
            assert_eq!(blanks_within(&mut host, 100), blanks);
        }
    }
}

#[test]
fn a_version_1_host_that_takes_over_never_sees_blank_and_inherits_nothing_that_it_cannot_change() {
    let lit = Host::new().light_up();
    for delay_ms in [0, 400, 600, 10_000] {
        let (mut host, _) = watched(1);
        host.send(HostMessage::Warnings(0x1f));
        host.send(HostMessage::Backlight(9));
        stop_listening(&mut host, 3000);
        host.wait(delay_ms);
        host.light_up();
        host.send(HostMessage::Report);
        assert_eq!(blanks_within(&mut host, 3000), 0);
        assert_eq!(host.panel().lights(), lit);
    }
}

#[test]
fn a_blank_that_is_not_collected_at_once_does_not_lie_in_wait_for_the_next_host() {
    for has_collected_the_probe in [false, true] {
        let mut host = timed_out();
        host.wait(if has_collected_the_probe { 20 } else { 0 });
        host.is_listening = false;
        host.send(HostMessage::Backlight(9));
        stop_listening(&mut host, 30);
        assert_eq!(blanks_within(&mut host, 3000), 0);
    }
}

#[test]
fn a_version_2_host_that_is_slow_to_listen_keeps_its_warnings() {
    let mut host = timed_out();
    host.is_listening = false;
    host.send(HostMessage::Warnings(1));
    stop_listening(&mut host, 100);
    host.send(HostMessage::Report);
    assert!(host.settled_lights().warnings[0]);
}

#[test]
fn report_and_watch_0_disarm() {
    for message in [HostMessage::Report, HostMessage::Watch(0)] {
        let (mut host, lit) = watched(1);
        host.send(message);
        stop_listening(&mut host, 5000);
        assert_eq!(blanks_within(&mut host, 1000), 0);
        assert_eq!(host.panel().lights(), lit);
    }
}

#[test]
fn dark_is_the_power_up_state() {
    let (mut host, _) = watched(1);
    host.send(HostMessage::Warnings(0x1f));
    host.send(HostMessage::Backlight(9));
    host.send_icon(Channel::Two, &picture(2)[..640]);
    host.send(HostMessage::Dark);
    host.put_bulk(&picture(2)[640..]);
    host.wait(3000);
    assert_eq!((host.received(), host.settled_lights()), (vec![], Lights::default()));
    assert!(host.is_lcd_black());
    assert_eq!(host.light_up(), Host::new().light_up());
}

#[test]
fn a_version_1_host_gets_its_lights_back_after_a_resume_and_no_blank() {
    let mut host = Host::new();
    let lit = host.light_up();
    suspend_and_resume(&mut host);
    host.wait(2000);
    assert_eq!(host.received(), []);
    assert_eq!(host.panel().lights(), without_meters(lit));
    assert!(host.panel().icon(0) == picture(1));
}

#[test]
fn a_reset_ends_a_suspend_and_forgets_the_host() {
    let (mut host, lit) = watched(1);
    host.desk.usb().signal(Event::Suspend);
    host.wait(10);
    host.enumerate();
    assert_eq!(blanks_within(&mut host, 2000), 0);
    assert_eq!(host.panel().lights(), Lights::default());
    assert_eq!(host.light_up(), lit);
}
