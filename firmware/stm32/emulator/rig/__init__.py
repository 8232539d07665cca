"""An STM32F303VC with its panel and a USB host, modelled after RM0316. Nothing analog is modelled."""
