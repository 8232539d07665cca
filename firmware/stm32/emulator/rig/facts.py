"""The chip's sizes and the panel's wiring. This does not read wiring.json, so that a mistake there shows."""

from rig.basics import MHZ

FLASH, FLASH_BYTES, PAGE = 0x0800_0000, 256 * 1024, 2048
RAM, RAM_BYTES = 0x2000_0000, 40 * 1024
UID = bytes(range(0x31, 0x3D))
HSE_HZ = HSI_HZ = 8 * MHZ
# The clock enable registers in RCC.
AHB, APB2, APB1 = 0x14, 0x18, 0x1C

# Channels 1 to 4 and then main. Expander bits count P0.0 as 0.
FADER_PINS = ["A0", "A1", "A2", "A3", "F4"]  # ADC1 inputs 1 to 5
LEVEL_PINS = ["E9", "E11", "E13", "E14"]  # TIM1 channels 1 to 4
BUTTON_BITS = [4, 7, 10, 13, 1]  # The button LED's leads A and B are the next two bits.
ICON_CORNERS = [(10, 10), (10, 130), (130, 10), (130, 130)]
