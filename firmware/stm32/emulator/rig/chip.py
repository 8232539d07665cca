from __future__ import annotations

import heapq
import itertools
import struct
from collections import defaultdict
from collections.abc import Callable
from typing import TYPE_CHECKING

import unicorn
from unicorn import arm_const as arm
from unicorn.unicorn import UcContext

from rig.basics import MHZ, Failure, bits, expect
from rig.facts import APB1, APB2, FLASH, FLASH_BYTES, HSI_HZ, PAGE, RAM, RAM_BYTES, UID
from rig.peripherals.adc import Adc
from rig.peripherals.base import Peripheral
from rig.peripherals.dma import Dma
from rig.peripherals.exti import Exti
from rig.peripherals.flash import FlashInterface
from rig.peripherals.gpio import Gpio
from rig.peripherals.i2c import I2c
from rig.peripherals.passive import Debug, Pwr, Syscfg
from rig.peripherals.rcc import Rcc
from rig.peripherals.spi import Spi
from rig.peripherals.system_control import SystemControl
from rig.peripherals.timer import Timer
from rig.peripherals.usb import PacketMemory, Usb
from rig.peripherals.watchdog import Watchdog

if TYPE_CHECKING:
    from rig.panel.board import Board

CYCLES_PER_INSTRUCTION = 1.5  # An estimate: Unicorn does not count cycles.
SLICE = 128  # Instructions between two looks at the clock and the interrupts.
PAINT = b"\xa5\x5a\xc3\x3c"
HANDLER_RETURN = 0x1FFF_0000
WFE, SEV = b"\x20\xbf", b"\x40\xbf"


class Chip:
    """Unicorn's Cortex-M4. Using a register that is not modelled, or has no clock, is a complaint."""

    # The HAL selects the ADCs' clock mode before their bus clock is on. The chip ignores that, as we do.
    UNCLOCKED_BY_THE_HAL = (0x5000_0308, 0x5000_0708)

    def __init__(self, image: bytes, board: Board, now: float = 0.0) -> None:
        self.image, self.board, self.now = image, board, now
        self.events: list[tuple[float, int, Callable[[], object]]] = []
        self.order = itertools.count()
        self.ended: Failure | None = None
        self.interrupted: tuple[UcContext, int] | None = None
        self.is_asleep = self.has_event = self.has_started = False
        self.slept, self.cycle = 0.0, 1 / HSI_HZ
        self.taken: dict[int, int] = defaultdict(int)
        self.rcc, self.pwr, self.syscfg, self.exti = Rcc(self), Pwr(self), Syscfg(self), Exti(self)
        self.flash, self.watchdog, self.scs = FlashInterface(self), Watchdog(self), SystemControl(self)
        self.tim1, self.tim2 = Timer(self, (APB2, 11), has_break=True), Timer(self, (APB1, 0), width=32)
        self.tim3, self.adc, self.dma, self.spi = Timer(self, (APB1, 1)), Adc(self), Dma(self), Spi(self)
        self.i2c, self.usb, self.pma = I2c(self), Usb(self), PacketMemory(self)
        self.gpio = {port: Gpio(self, port) for port in "ABCDEF"}
        self.parts: dict[int, Peripheral] = {
            0x4000_0000: self.tim2,
            0x4000_0400: self.tim3,
            0x4000_3000: self.watchdog,
            0x4000_5400: self.i2c,
            0x4000_5C00: self.usb,
            0x4000_6000: self.pma,
            0x4000_7000: self.pwr,
            0x4001_0000: self.syscfg,
            0x4001_0400: self.exti,
            0x4001_2C00: self.tim1,
            0x4001_3000: self.spi,
            0x4002_0000: self.dma,
            0x4002_1000: self.rcc,
            0x4002_2000: self.flash,
            0x5000_0000: self.adc,
            0xE000_E000: self.scs,
            0xE004_2000: Debug(self),
            **{0x4800_0000 + 0x400 * index: port for index, port in enumerate(self.gpio.values())},
        }
        self.lines = [(13, self.dma), (20, self.usb), (28, self.tim2), (40, self.exti)]
        self.registers = {base + at: (part, at) for base, part in self.parts.items() for at in part.r}
        board.chip = self
        self.build_core()
        self.has_started = True

    def build_core(self) -> None:
        self.cpu = cpu = unicorn.Uc(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB | unicorn.UC_MODE_MCLASS)
        cpu.ctl_set_cpu_model(arm.UC_CPU_ARM_CORTEX_M4)
        code, page = unicorn.UC_PROT_READ | unicorn.UC_PROT_EXEC, self.board.last_page
        for base, size, rights, content in [
            (FLASH, FLASH_BYTES - PAGE, code, self.image.ljust(FLASH_BYTES - PAGE, b"\xff")),
            (RAM, RAM_BYTES, unicorn.UC_PROT_READ | unicorn.UC_PROT_WRITE, PAINT * (RAM_BYTES // 4)),
            (0x1FFF_F400, 0x400, unicorn.UC_PROT_READ, bytes(0x3AC) + UID),
            (HANDLER_RETURN, 0x400, code, b"\xfe\xe7"),
        ]:
            cpu.mem_map(base, size, rights)
            cpu.mem_write(base, content)
        cpu.mmio_map(
            FLASH + FLASH_BYTES - PAGE,
            PAGE,
            lambda _, at, size, __: int.from_bytes(page[at : at + size], "little"),
            None,
            lambda _, at, size, value, __: self.flash.program(at, size, value),
            None,
        )
        for base, size in (0x4000_0000, 0x2000_0000), (0xE000_0000, 0x10_0000):
            cpu.mmio_map(base, size, self.load, base, self.store, base)
        # A match in data is harmless: a hook fires only where code runs.
        hooks: dict[bytes, Callable[..., None]] = {WFE: self.on_wfe, SEV: self.on_sev}
        for at in range(0, len(self.image), 2):
            if hook := hooks.get(self.image[at : at + 2]):
                cpu.hook_add(unicorn.UC_HOOK_CODE, hook, None, FLASH + at, FLASH + at)
        cpu.hook_add(unicorn.UC_HOOK_CODE, lambda *_: cpu.emu_stop(), None, HANDLER_RETURN, HANDLER_RETURN)
        stack, self.pc = struct.unpack_from("<II", self.image)
        cpu.reg_write(arm.UC_ARM_REG_SP, stack)

    def on_wfe(self, cpu: unicorn.Uc, *_: object) -> None:
        self.is_asleep = True
        cpu.emu_stop()

    def on_sev(self, *_: object) -> None:
        self.has_event = True

    def complain(self, complaint: str) -> None:
        self.board.complaints.setdefault(complaint, self.cpu.reg_read(arm.UC_ARM_REG_PC))

    def refuse(self, address: int, part: Peripheral | None) -> int:
        if address not in self.UNCLOCKED_BY_THE_HAL:
            self.complain(f"{part.name}: used without its clock" if part else f"no register at {address:#x}")
        return 0

    def load(self, _: object, offset: int, size: int, base: int) -> int:
        part, at = self.registers.get(base + offset & ~3, (None, 0))
        if part is None or not part.clocked:
            return self.refuse(base + offset, part)
        self.now += 3 * self.cycle
        return part.read(at) if size == 4 else bits(part.read(at), 8 * (offset & 3), 8 * size)

    def store(self, _: object, offset: int, size: int, value: int, base: int) -> None:
        part, at = self.registers.get(base + offset & ~3, (None, 0))
        if part is None or not part.clocked:
            self.refuse(base + offset, part)
            return
        if size < 4 and base + offset < 0x4002_0000:
            value *= 0x0101_0101 if size == 1 else 0x1_0001  # The APB bridge repeats a narrow write.
        elif size < 4:
            value = part.r[at] & ~((1 << 8 * size) - 1 << 8 * (offset & 3)) | value << 8 * (offset & 3)
        self.now += 2 * self.cycle
        fault = self.board.faults.get(base + offset)
        part.write(at, fault(value) if fault else value)

    def clock_changed(self) -> None:
        hertz = self.rcc.hclk()
        self.cycle = 1 / hertz
        for timer in self.tim1, self.tim2, self.tim3:
            timer.follow_clock()
        self.flash.rule(hertz <= 24 * MHZ * (1 + (self.flash.r[0] & 7)), "too few wait states")

    def mode(self, pin: str) -> str:
        r, number = self.gpio[pin[0]].r, int(pin[1:])
        function = bits(r[0x20 + 4 * (number // 8)], 4 * (number % 8), 4)
        return ["input", "output", f"AF{function}", "analog"][bits(r[0], 2 * number, 2)]

    def output(self, pin: str) -> int | None:
        """The level that a plain output drives, or None."""
        r, number = self.gpio[pin[0]].r, int(pin[1:])
        if bits(r[0], 2 * number, 2) == 1 and not bits(r[4] & r[0x14], number):
            return bits(r[0x14], number)
        return None

    def at(self, time: float, action: Callable[[], object]) -> None:
        heapq.heappush(self.events, (time, next(self.order), action))

    def pending_interrupt(self) -> int | None:
        for number, part in self.lines:
            if self.scs.enabled >> number & 1 and part.interrupts():
                return number
        return None

    def take_interrupt(self) -> None:
        number = self.pending_interrupt()
        if number is None:
            return
        cpu = self.cpu
        if cpu.reg_read(arm.UC_ARM_REG_PRIMASK) or cpu.reg_read(arm.UC_ARM_REG_XPSR) & 0x0600_FC00:
            return
        self.interrupted, self.is_asleep = (cpu.context_save(), self.pc), False
        stack = cpu.reg_read(arm.UC_ARM_REG_SP) - 104 & ~7  # The frame with the FPU's registers.
        cpu.mem_write(stack, bytes(104))
        cpu.reg_write(arm.UC_ARM_REG_SP, stack)
        cpu.reg_write(arm.UC_ARM_REG_LR, HANDLER_RETURN | 1)
        (self.pc,) = struct.unpack_from("<I", self.image, 64 + 4 * number)
        self.taken[number] += 1
        self.now += 24 * self.cycle

    def run(self, duration: float) -> None:
        end, cpu, events = self.now + duration, self.cpu, self.events
        while True:
            while events and events[0][0] <= self.now:
                # Each happens at its own time, so that a chain of them goes on while the core is stalled.
                now, (self.now, _, action) = self.now, heapq.heappop(events)
                action()
                self.now = now
            if self.ended:
                raise self.ended
            if self.now >= end:
                return
            if not self.interrupted:
                self.take_interrupt()
            if self.is_asleep and not self.has_event:
                wake = min(end, events[0][0]) if events else end
                self.slept, self.now = self.slept + wake - self.now, wake
                continue
            if self.is_asleep:
                self.is_asleep = self.has_event = False
            try:
                cpu.emu_start(self.pc | 1, 0xFFFF_FFFE, count=SLICE)
            except unicorn.UcError as error:
                self.ended = Failure(f"hard fault near {cpu.reg_read(arm.UC_ARM_REG_PC):#x}: {error}")
            except Failure as failure:
                self.ended = failure
            self.pc = cpu.reg_read(arm.UC_ARM_REG_PC)
            # Unicorn does not tell how far a slice got that ended early.
            is_cut = self.is_asleep or self.pc == HANDLER_RETURN
            self.now += (SLICE / 2 if is_cut else SLICE) * CYCLES_PER_INSTRUCTION * self.cycle
            if self.is_asleep:
                self.pc += 2
            elif is_cut and self.interrupted:
                context, self.pc = self.interrupted
                cpu.context_restore(context)
                self.interrupted, self.has_event = None, True

    def stack(self) -> tuple[int, int]:
        """Bytes used and bytes never touched, from the first long run of paint."""
        memory = bytes(self.cpu.mem_read(RAM, RAM_BYTES))
        start = end = memory.find(PAINT * 16)
        expect(start >= 0, "the stack has reached the static data")
        while memory[end : end + 4] == PAINT:
            end += 4
        return RAM_BYTES - end, end - start
