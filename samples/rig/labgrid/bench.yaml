# One bench with one receiver. In a lab with a coordinator, replace the resource by a RemotePlace.
targets:
  main:
    resources:
      RawSerialPort:
        port: !template $LG_RECEIVER_PORT
        speed: 115200
    drivers:
      SerialDriver: {}
      ReceiverDriver:
        timeout: 60
imports:
  - receiver_driver.py
