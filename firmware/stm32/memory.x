/* STM32F303VC. The last 2K page of flash holds the faders' ends. The 8K of CCM is unused: DMA cannot reach it. */
MEMORY
{
  FLASH : ORIGIN = 0x08000000, LENGTH = 254K
  RAM   : ORIGIN = 0x20000000, LENGTH = 40K
}
