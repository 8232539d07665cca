/* RP2040 with the Pico's 2M of flash, whose last 4K sector holds the faders' ends. */
MEMORY
{
  BOOT2 : ORIGIN = 0x10000000, LENGTH = 0x100
  FLASH : ORIGIN = 0x10000100, LENGTH = 2044K - 0x100
  RAM   : ORIGIN = 0x20000000, LENGTH = 256K
}
