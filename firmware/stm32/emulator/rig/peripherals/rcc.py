from __future__ import annotations

from rig.basics import MHZ, US, bits
from rig.facts import AHB, APB1, APB2, HSE_HZ, HSI_HZ
from rig.peripherals.base import Peripheral

CR, CFGR, APB2RSTR, APB1RSTR, BDCR, CSR, AHBRSTR, CFGR2, CFGR3 = 0, 4, 0xC, 0x10, 0x20, 0x24, 0x28, 0x2C, 0x30


class Rcc(Peripheral):
    REGISTERS = {CR: 0x83, AHB: 0x14, BDCR: 0x18, CSR: 0x0C00_0000} | dict.fromkeys(
        [CFGR, APB2RSTR, APB1RSTR, APB2, APB1, AHBRSTR, CFGR2, CFGR3], 0
    )
    RESETS = {AHBRSTR: AHB, APB2RSTR: APB2, APB1RSTR: APB1}

    def pll_output(self) -> float:
        source = HSE_HZ / (bits(self.r[CFGR2], 0, 4) + 1) if bits(self.r[CFGR], 16) else HSI_HZ / 2
        return source * min(bits(self.r[CFGR], 18, 4) + 2, 16)

    def pll(self) -> float:
        return self.pll_output() if bits(self.r[CR], 25) else 0

    def system(self) -> float:
        return [HSI_HZ, HSE_HZ, self.pll()][bits(self.r[CFGR], 2, 2)]

    def hclk(self) -> float:
        return self.system() / ([1] * 8 + [2, 4, 8, 16, 64, 128, 256, 512])[bits(self.r[CFGR], 4, 4)]

    def pclk(self, bus: int) -> float:
        return self.hclk() / [1, 1, 1, 1, 2, 4, 8, 16][bits(self.r[CFGR], 8 if bus == APB1 else 11, 3)]

    def timer(self, bus: int) -> float:
        return min(self.hclk(), 2 * self.pclk(bus))

    def usb(self) -> float:
        return self.pll() / (1 if bits(self.r[CFGR], 22) else 1.5) if bits(self.r[CFGR], 16) else 0

    def adc(self) -> float:
        code = bits(self.r[CFGR2], 4, 5)
        return (
            self.pll() / [1, 2, 4, 6, 8, 10, 12, 16, 32, 64, 128, 256][min(code - 16, 11)] if code & 16 else 0
        )

    def ready(self, bit: int) -> None:
        self.r[CR] |= bits(self.r[CR], bit - 1) << bit

    def write(self, offset: int, value: int) -> None:
        old = self.r[offset]
        self.r[offset] = value
        if offset == CR:
            self.r[CR] = value & ~0x0202_0002 | old & value << 1 & 0x0202_0000 | (value & 1) << 1
            self.rule(not (bits(old, 16) and bits(old ^ value, 18)), "HSEBYP changed while HSE is on")
            if bits(value & ~old, 16):
                self.rule(bits(value, 18), "HSE without bypass, but the board has no crystal")
                self.later(self.chip.board.clock_delay, lambda: self.ready(17))
            if bits(value & ~old, 24):
                self.rule(not bits(self.r[CFGR], 16) or bits(old, 17), "PLL started before HSE was ready")
                self.rule(16 * MHZ <= self.pll_output() <= 72 * MHZ, "PLL out of range")
                self.later(200 * US, lambda: self.ready(25))
        elif offset == CFGR:
            self.rule(not (bits(self.r[CR], 24) and (old ^ value) & 0x3F_0000), "PLL changed while on")
            self.rule(not (bits(self.r[APB1], 23) and bits(old ^ value, 22)), "USBPRE changed while in use")
            is_ready = self.rule(bits(self.r[CR], [1, 17, 25, 31][value & 3]), "switched to a stopped clock")
            self.r[CFGR] = value & ~12 | ((value & 3) << 2 if is_ready else old & 12)
            self.rule(self.pclk(APB1) <= 36 * MHZ, "APB1 above 36 MHz")
            self.chip.clock_changed()
        elif offset == BDCR:
            self.rule(bits(self.chip.pwr.r[0], 8), "BDCR written without DBP")
        elif offset == CSR:
            self.r[offset] = value & ~2 | (value & 1) << 1
        elif offset == CFGR2:
            self.rule(not (bits(self.r[CR], 24) and (old ^ value) & 15), "PREDIV changed while the PLL is on")
        for part in self.chip.parts.values():
            if part.gate and part.gate[0] == offset:
                part.clocked = bool(bits(value, part.gate[1]))
            if part.gate and part.gate[0] == self.RESETS.get(offset) and bits(value, part.gate[1]):
                part.reset()
