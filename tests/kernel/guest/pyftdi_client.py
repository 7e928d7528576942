"""Lights a corner of an SSD1306 through pyftdi, to hold the FTDI double against a driver that is not ours."""
import sys

COMMANDS = bytes.fromhex("8d14 a1 c8 2000 af")
PICTURE = bytes([0x07, 0x05, 0x01]) + bytes(1021)

if sys.argv[1] == "i2c":
    from pyftdi.i2c import I2cController, I2cNackError

    bus = I2cController()
    bus.configure("ftdi://ftdi:232h/1", frequency=400000)
    panel = bus.get_port(0x3C)
    panel.write(b"\x00" + COMMANDS)
    panel.write(b"\x40" + PICTURE)
    print("status", panel.read(1).hex())
    try:
        bus.get_port(0x3D).write(b"\x00")
    except I2cNackError:
        print("0x3d is absent")
else:
    from pyftdi.spi import SpiController

    DC = 0x10
    bus = SpiController(cs_count=1)
    bus.configure("ftdi://ftdi:232h/1")
    panel = bus.get_port(cs=0, freq=1e6, mode=0)
    gpio = bus.get_gpio()
    gpio.set_direction(DC, DC)
    for level, payload in ((0, COMMANDS), (DC, PICTURE)):
        gpio.write(level)
        panel.write(payload)
    gpio.read()
