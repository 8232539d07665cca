/** Names of the pins on the STM32F3DISCOVERY's headers, from pin 1 on. They caption the symbols. */
export const P1_NAMES = `
  3V 3V GND NRST PC1 PC0 PC3 PC2 PA1 PF2
  PA3 PA0 PF4 PA2 PA5 PA4 PA7 PA6 PC5 PC4
  PB1 PB0 PE7 PB2 PE9 PE8 PE11 PE10 PE13 PE12
  PE15 PE14 PB11 PB10 PB13 PB12 PB15 PB14 PD9 PD8
  PD11 PD10 PD13 PD12 PD15 PD14 PC6 PC7 GND GND`.match(/\S+/g) as string[];

export const P2_NAMES = `
  5V 5V PF9 PF10 PF0 PF1 PC14 PC15 PE6 PC13
  PE4 PE5 PE2 PE3 PE0 PE1 PB8 PB9 BOOT0 VDD
  PB6 PB7 PB4 PB5 PD7 PB3 PD5 PD6 PD3 PD4
  PD1 PD2 PC12 PD0 PC10 PC11 PA14 PA15 PF6 PA13
  PA12 PA11 PA10 PA9 PA8 PC9 PC8 NC GND GND`.match(/\S+/g) as string[];

/** This pin of P2 is clipped off and its hole in J2 is plugged, so that the Discovery fits only one way. */
export const KEY_PIN = 48;
